import assert from "node:assert/strict";
import { test } from "node:test";
import {
  fromSlots,
  isSame,
  parseList,
  renamed,
  rowsOf,
  tickedInOrder,
  toSlots,
  withAdded,
  withRestored,
} from "../../assets/js/logic/library.js";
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

test("deletions keep their rows, and restoring them in any order gives the list and its ticks back", () => {
  const all = ["A", "B", "C", "D"].map((name) => ({ name, link: "v=1" }));
  const orders = [
    [0, 1, 3],
    [0, 3, 1],
    [1, 0, 3],
    [1, 3, 0],
    [3, 0, 1],
    [3, 1, 0],
  ];
  for (const order of orders) {
    let deleted = order.toReversed().map((row) => ({ entry: all[row], row }));
    let [saved, ticked] = [[all[2]], [all[2]]];
    for (const row of order) {
      assert.deepEqual(
        rowsOf(saved, deleted).map((each) => each.entry ?? each),
        all,
      );
      const others = deleted.filter((each) => each.row !== row);
      saved = withRestored(saved, { entry: all[row], row }, others, 10).saved;
      [ticked, deleted] = [tickedInOrder(ticked, all[row], saved), others];
    }
    assert.deepEqual([saved, ticked], [all, all]);
  }
});

test("a restored scenario whose name has been taken overwrites nothing", () => {
  const [old, taken] = [
    { name: "A", link: "v=1" },
    { name: "A", link: "v=1&b=1" },
  ];
  assert.deepEqual(withRestored([taken], { entry: old, row: 0 }, [], 10).saved, [
    { ...old, name: "A (2)" },
    taken,
  ]);
});

test("the order of a link's fields does not make it another scenario", () => {
  assert.ok(isSame({ name: "A", link: "v=1&a=2&b=1" }, { name: "A", link: "v=1&b=1&a=2" }));
  assert.ok(!isSame({ name: "A", link: "v=1&a=2&b=1" }, { name: "A", link: "v=1&b=1" }));
});
