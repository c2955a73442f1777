import assert from "node:assert/strict";
import { test } from "node:test";
import { isSameSeries, withPicks } from "../../assets/js/logic/series-picks.js";

test("a pick clears only those that it leaves without meaning", () => {
  const picks = { value: "n", unit: "percent", from: "2020" };
  assert.deepEqual(withPicks(picks, { count: "week" }), { from: "2020", count: "week" });
  assert.deepEqual(withPicks(picks, { among: "5m", from: "" }), { value: "n", among: "5m" });
  assert.deepEqual(withPicks(picks, { value: "m" }), { value: "m", from: "2020" });
  assert.deepEqual(withPicks(picks, { among: "" }), picks);
  assert.deepEqual(withPicks(picks, { sheet: "B" }), { sheet: "B" });
});

test("a fit outlasts a pick that leaves the points as they are", () => {
  const points = { times: "a", values: "b", step: 1, isIndex: false, sharesOf: null };
  assert.ok(isSameSeries(points, { ...points, sharesOf: "posts" }));
  assert.ok(!isSameSeries(points, { ...points, step: 7 }));
  assert.ok(!isSameSeries(null, null));
});
