import assert from "node:assert/strict";
import { test } from "node:test";
import { fromSlots, parseList, renamed, toSlots, withAdded } from "../../assets/js/logic/library.js";
import { say } from "../../assets/js/logic/words.js";

const entry = (name, link = "v=1") => ({ name, link });

test("a taken name gets a number, and the very same scenario is not saved twice", () => {
  const { saved, added } = withAdded([entry("A")], [entry("A"), entry("A", "b=1"), entry("A", "b=2")], 9);
  assert.deepEqual(added, [entry("A"), entry("A (2)", "b=1"), entry("A (3)", "b=2")]);
  assert.deepEqual(saved, added);
});

test("a numbered name is cut between characters, and still fits", () => {
  const name = "😀".repeat(80);
  assert.equal(withAdded([entry(name)], [entry(name, "b=1")], 9).added[0].name, `${"😀".repeat(73)} (2)`);
});

test("too many are refused, and nothing is added", () => {
  const before = [entry("A")];
  assert.throws(() => withAdded(before, [entry("B"), entry("C")], 2), /at most 2 scenarios/);
  assert.deepEqual(before, [entry("A")]);
});

test("only a list of names and links is read", () => {
  assert.deepEqual(parseList('[{"name":"A","link":"v=1"}]'), [entry("A")]);
  for (const text of ["", "{}", "null", "[null]", '[{"name":1,"link":""}]'])
    assert.equal(parseList(text), null);
});

test("a rename leaves another scenario of that name alone", () => {
  assert.deepEqual(renamed([entry("A"), entry("A", "b=1")], entry("A"), "B"), [
    entry("B"),
    entry("A", "b=1"),
  ]);
});

test("slots close up, and those left over are cleared", () => {
  const entries = fromSlots({ c2: "b=1", n3: "C", c3: "b=2" }, 3);
  assert.deepEqual(toSlots(entries, 3), {
    n1: "Scenario 2",
    c1: "b=1",
    n2: "C",
    c2: "b=2",
    n3: null,
    c3: null,
  });
});

test("a name in a sentence stays as it was typed", () => {
  assert.equal(say("{name} has {count}.", { name: "$& {count}", count: 0 }), "$& {count} has 0.");
});
