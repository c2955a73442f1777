// Every sentence that users read passes through here whole, and comes out in the page's language.

/** @import { Wording } from "../types/server.js" */
/** @typedef {Record<string, string | number>} Values */
/** @typedef {Pick<Wording, "language" | "decimalMark" | "percentSign" | "messages" | "plurals">} Words */

/** @type {Words} */
let words = { language: "en", decimalMark: ".", percentSign: "%", messages: {}, plurals: {} };

/** @param {Words} wanted */
export function speak(wanted) {
  words = wanted;
}

/**
 * A number as a link holds it, perhaps with a percent sign, with the language's own marks.
 * @param {string | number} number
 */
export const local = (number) =>
  String(number).replace(".", words.decimalMark).replace("%", words.percentSign);

/**
 * @param {string} sentence
 * @param {Values} values
 */
const filled = (sentence, values) =>
  sentence.replace(/\{(\w+)\}/g, (placeholder, name) => {
    const value = values[name] ?? placeholder;
    return typeof value === "number" ? local(value) : value;
  });

/**
 * @param {string} english with placeholders such as {name}
 * @param {Values} [values]
 */
export const say = (english, values = {}) => filled(words.messages[english] ?? english, values);

/**
 * The form that goes with this number, which is also the value of {count}.
 *
 * @param {string} one
 * @param {string} several
 * @param {number} count
 * @param {Values} [values]
 */
export function sayCount(one, several, count, values = {}) {
  const forms = words.plurals[one];
  const form = forms?.[new Intl.PluralRules(words.language).select(count)] ?? forms?.other;
  return filled(form ?? (count === 1 ? one : several), { count, ...values });
}

/** @param {unknown} fault */
export const messageOf = (fault) => (fault instanceof Error ? fault.message : String(fault));
