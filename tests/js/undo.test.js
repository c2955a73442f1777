import assert from "node:assert/strict";
import { test } from "node:test";
import { createLinks } from "../../assets/js/logic/links.js";
import { continues, MOST_STEPS, NO_TRAIL, recorded, taken } from "../../assets/js/logic/undo.js";

const links = createLinks({
  scenarioKeys: ["b"],
  everywhere: ["lang", "units"],
  preferences: ["lang"],
  pages: {
    "": { settings: ["pin"], showsScenario: true },
    compare: { settings: ["c1"], showsScenario: true },
    learn: { settings: ["lesson"], showsScenario: false },
  },
});
const at = (b, settings = {}, page = "") => links.undoable({ page, scenario: { b }, settings });
const through = (...places) => places.reduce((trail, place) => recorded(trail, place), NO_TRAIL);
const after = (...values) => through(...values.map((b) => at(b)));

function travelled(trail, from, page) {
  const next = taken(trail, from, (step) => links.shows(page, step));
  if (!next) return trail;
  next.step.effect?.undo();
  const { scenario, changes } = next.step;
  return {
    ...next.trail,
    present: links.destination(trail.present, trail.present.scenario, { scenario, changes }),
  };
}
const undone = (trail, page = "") => travelled(trail, "past", page);
const redone = (trail, page = "") => travelled(trail, "future", page);

test("undo and redo walk the steps, and stop at the ends", () => {
  const trail = after("1", "2", "3");
  const start = undone(undone(trail));
  assert.deepEqual(start.present, at("1"));
  assert.equal(undone(start), start);
  assert.deepEqual(redone(redone(start)), trail);
  assert.equal(redone(trail), trail);
});

test("a step that changes nothing keeps redo, and a new one ends it", () => {
  const back = undone(after("1", "2"));
  assert.deepEqual(recorded(back, at("1")), back);
  assert.deepEqual(recorded(back, at("5")), after("1", "5"));
});

test("a merged step is undone together with the last", () => {
  assert.deepEqual(recorded(after("1", "2"), at("3"), { merge: true }), after("1", "3"));
  const slid = through(at("1"), at("1", { pin: "a" }));
  assert.deepEqual(undone(recorded(slid, at("1", { pin: "b" }), { merge: true })).present, at("1"));
});

test("a page takes back only the steps that it shows", () => {
  const trail = through(
    at("1"),
    at("2"),
    at("2", { units: "model" }),
    at("2", { units: "model", lesson: "3" }),
  );
  const inLesson = undone(undone(trail, "learn"), "learn");
  assert.deepEqual(inLesson.present, at("2", { units: "model" }));
  assert.deepEqual(undone(undone(trail)).present, at("1", { lesson: "3" }));
  assert.equal(redone(inLesson), inLesson);
  assert.deepEqual(redone(inLesson, "learn").present, trail.present);
});

test("a preference is no step", () => {
  assert.deepEqual(through(at("1"), at("1", { lang: "de" })).past, []);
  assert.ok(links.onlyPrefers({ changes: { lang: "de" } }));
  assert.ok(!links.onlyPrefers({ page: "", changes: { lang: "de" } }));
  assert.equal(links.withPreferences("v=1&lang=fr&b=2", { lang: "de" }), "v=1&b=2&lang=de");
  assert.equal(links.withPreferences("v=1&amp;lang=de&lang=de", { lang: "de" }), "v=1&amp;lang=de&lang=de");
});

test("what a step did outside the link is undone and redone, on its own page alone", () => {
  const log = [];
  const effect = { undo: () => log.push("undo"), redo: () => log.push("redo") };
  const trail = recorded(after("1"), at("1", {}, "compare"), { effect });
  assert.equal(undone(trail), trail);
  undone(redone(undone(trail, "compare"), "compare"), "compare");
  assert.deepEqual(log, ["undo", "redo", "undo"]);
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
  assert.deepEqual([past.length, past[0].scenario], [MOST_STEPS, { b: "5" }]);
});
