import assert from "node:assert/strict";
import { test } from "node:test";
import { local, say, sayCount, speak } from "../../assets/js/logic/words.js";

const FRENCH = {
  language: "fr",
  decimalMark: ",",
  percentSign: "\u00a0%",
  messages: { "{name} is {value}": "{name} vaut {value}" },
  plurals: { "{count} day": { one: "{count} jour", other: "{count} jours" } },
};
/** @param {number} count */
const days = (count) => sayCount("{count} day", "{count} days", count);

test("English needs no catalogue", () => {
  assert.deepEqual([0, 1, 1.5].map(days), ["0 days", "1 day", "1.5 days"]);
});

test("numbers and plurals follow the language, and a user's text stays as it is", () => {
  speak(FRENCH);
  assert.equal(say("{name} is {value}", { name: "v1.2 {value}", value: 0.5 }), "v1.2 {value} vaut 0,5");
  assert.deepEqual([0, 1.5, 2, 1e6].map(days), ["0 jour", "1,5 jour", "2 jours", "1000000 jours"]);
  assert.equal(local("9.354%"), "9,354\u00a0%");
});
