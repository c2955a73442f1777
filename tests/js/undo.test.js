import assert from "node:assert/strict";
import { test } from "node:test";
import { continues, MOST_STEPS, NO_TRAIL, recorded, redone, undone } from "../../assets/js/logic/undo.js";

const after = (...values) => values.reduce((trail, b) => recorded(trail, { b }), NO_TRAIL);

test("undo and redo walk the steps, and stop at the ends", () => {
  const trail = after("1", "2", "3");
  const start = undone(undone(trail));
  assert.deepEqual(start.present, { b: "1" });
  assert.equal(undone(start), start);
  assert.deepEqual(redone(redone(start)), trail);
  assert.equal(redone(trail), trail);
});

test("a step that changes nothing keeps redo, and a new one ends it", () => {
  const back = undone(after("1", "2"));
  assert.deepEqual(recorded(back, { b: "1" }), back);
  assert.deepEqual(recorded(back, { b: "5" }), after("1", "5"));
});

test("a merged step is undone together with the last", () => {
  assert.deepEqual(recorded(after("1", "2"), { b: "3" }, true), after("1", "3"));
});

test("only quick key presses on one control merge", () => {
  const last = { control: "b", at: 1000 };
  assert.ok(continues(last, { control: "b", at: 1100 }));
  assert.ok(!continues(last, { control: "a", at: 1100 }));
  assert.ok(!continues(last, { control: "b", at: 2000 }));
  assert.ok(!continues({ control: null, at: 1000 }, { control: null, at: 1100 }));
});

test("the oldest steps are dropped", () => {
  const { past } = after(...Array.from({ length: MOST_STEPS + 6 }, (_, i) => String(i)));
  assert.deepEqual([past.length, past[0]], [MOST_STEPS, { b: "5" }]);
});
