import assert from "node:assert/strict";
import { test } from "node:test";
import { createLinks, LONGEST_ADDRESS, same } from "../../assets/js/logic/links.js";

const links = createLinks({
  base: "/tools/",
  format: "1",
  scenarioKeys: ["model", "beta0", "b"],
  everywhere: ["embed"],
  pages: { "": { settings: ["pin"] }, compare: { settings: ["n1", "n2", "n3"] } },
});
const opened = (href) => links.read(new URL(href, "http://localhost"));

test("a link has its inputs in order, and only its own page's settings", () => {
  const place = {
    page: "compare",
    scenario: { b: "1", beta0: "0.4" },
    settings: { pin: "x", n1: "A&B", embed: "1" },
  };
  assert.equal(links.href(place), "/tools/compare?v=1&beta0=0.4&b=1&embed=1&n1=A%26B");
});

test("a link of any length reads back whole, and what a server is sent stays short", () => {
  for (let length = 1300; length < 1400; length++) {
    const settings = { n1: "a".repeat(length), n2: "b".repeat(length), n3: "c".repeat(length) };
    for (const more of [{}, { n1: "#é".repeat(length) }]) {
      const href = links.href({ page: "compare", scenario: { b: "1" }, settings: { ...settings, ...more } });
      assert.ok(href.split("#")[0].length <= LONGEST_ADDRESS);
      const fields = Object.fromEntries(new URLSearchParams(opened(href).query));
      assert.deepEqual(fields, { v: "1", b: "1", ...settings, ...more });
    }
  }
});

test("a fragment that is not ours is no part of the link", () => {
  assert.deepEqual(opened("/tools/compare/?v=1&b=1#_=_"), { page: "compare", query: "v=1&b=1" });
});

test("an edit of an input starts from the example on show, and any other move leaves it", () => {
  const [from, shown] = [{ page: "", scenario: {}, settings: { pin: "x" } }, { beta0: "0.18" }];
  assert.deepEqual(links.destination(from, shown, { changes: { b: "1" } }).scenario, {
    beta0: "0.18",
    b: "1",
  });
  assert.deepEqual(links.destination(from, shown, { page: "compare", changes: { pin: null } }), {
    page: "compare",
    scenario: {},
    settings: {},
  });
  assert.deepEqual(from.settings, { pin: "x" });
});

test("a link whose & was escaped as &#38; is read from the fragment too, and an ordinary one is not", () => {
  const queryOf = (hash) => links.read({ pathname: "/", search: "?v=1&", hash }).query;
  assert.equal(queryOf("#038;b=1&#038;a=2"), "v=1&&b=1&#038;a=2");
  assert.equal(queryOf("#results"), "v=1&");
});

test("the server's reading replaces one page's settings, and other pages keep theirs", () => {
  assert.deepEqual(links.mergeSettings({ pin: "x", n1: "bad", n2: "B " }, "compare", { n2: "B" }), {
    pin: "x",
    n2: "B",
  });
});

test("fields are the same in any order, and not if one is missing", () => {
  assert.ok(same({ a: "1", b: "2" }, { b: "2", a: "1" }));
  assert.ok(!same({ a: "1" }, { a: "1", b: "2" }));
});
