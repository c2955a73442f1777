import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { createAddressBar, GAP_MS, RETRY_MS } from "../../assets/js/logic/address-bar.js";

let browser;
let bar;

beforeEach((context) => {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  browser = { entries: ["/"], writes: 0, refuses: false, isWaiting: false };
  bar = createAddressBar({
    current: () => browser.entries.at(-1),
    write(address, isNewEntry) {
      browser.writes++;
      if (browser.refuses) throw new Error("SecurityError");
      browser.entries = [...(isNewEntry ? browser.entries : browser.entries.slice(0, -1)), address];
    },
    onWaiting(isWaiting) {
      browser.isWaiting = isWaiting;
    },
  });
});

test("a key held for 30 seconds stays under Safari's 100 writes, and ends on its last value", (context) => {
  bar.push("/0");
  for (let step = 1; step <= 1000; step++) {
    context.mock.timers.tick(30);
    bar.replace(`/${step}`);
  }
  assert.ok(browser.isWaiting);
  context.mock.timers.tick(GAP_MS);
  assert.deepEqual([browser.entries, browser.isWaiting], [["/", "/1000"], false]);
  assert.ok(browser.writes < 100);
});

test("a new entry first completes the last one, and is never a repeat", () => {
  bar.push("/a");
  bar.replace("/b");
  bar.push("/c");
  bar.push("/c");
  assert.deepEqual(browser.entries, ["/", "/b", "/c"]);
});

test("a refused entry is written later, as an entry, with the newest address", (context) => {
  browser.refuses = true;
  bar.push("/a");
  bar.replace("/b");
  context.mock.timers.tick(RETRY_MS);
  browser.refuses = false;
  context.mock.timers.tick(RETRY_MS);
  assert.deepEqual(browser.entries, ["/", "/b"]);
});

test("Back drops what was still to be written", (context) => {
  bar.replace("/a");
  bar.forget();
  context.mock.timers.tick(RETRY_MS);
  assert.deepEqual([browser.entries, browser.isWaiting], [["/"], false]);
});
