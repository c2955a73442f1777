// Typed values. The server has the only number parser, so each takes a round trip, and commands wait for that.
import { pause } from "../logic/pause.js";
import { pageLoaded } from "./page-loader.js";
import { ask } from "./server.js";
import { busyWith } from "./settled.js";
import { links } from "./setup.js";
import { shownScenario, store } from "./state.js";

/** @import { AnswerName, QuestionReply } from "../types/server.js" */
/** @import { Doubt } from "./refusals.js" */

/** @type {Set<Promise<unknown>>} */
const unfinished = new Set();

/**
 * @param {{ error: string } | QuestionReply} reply
 * @returns {Doubt}
 */
const doubtIn = (reply) =>
  "error" in reply
    ? { message: reply.error, choices: [] }
    : { message: reply.question, choices: reply.choices };

/**
 * Reads the text for one field of the link.
 *
 * @param {string} key
 * @param {string} text
 * @returns {Promise<{ text: string | null } | Doubt>} the text to keep, or null for the default
 */
export async function check(key, text) {
  const reply = await ask("check", () => {
    const { [key]: _, ...others } = { ...links.fieldsOf(store.get()), ...shownScenario(store.get()) };
    return { query: links.query(others), details: { name: key, text } };
  });
  if (!("problems" in reply)) return doubtIn(reply);
  const problem = reply.problems.find(({ field }) => field === key || !field);
  return problem
    ? doubtIn({ error: problem.message })
    : { text: reply.scenario[key] ?? reply.settings[key] ?? null };
}

/**
 * Reads text that is no field, such as a sum of money, as changes to the link.
 *
 * @param {AnswerName} name
 * @param {string} of
 * @param {string} text
 */
export async function answer(name, of, text) {
  const query = () => links.query(store.get().scenario);
  const reply = await ask("answer", () => ({ query: query(), details: { name, of, text } }));
  return "changes" in reply ? reply : doubtIn(reply);
}

/** @param {Promise<unknown>} edit ends once its value is in the link, or refused */
export function trackEdit(edit) {
  unfinished.add(edit);
  busyWith(edit.finally(() => unfinished.delete(edit)));
}

/**
 * For an edit that builds on those before it.
 * @param {() => Promise<unknown>} edit
 */
export const inTurn = (edit) => trackEdit(Promise.all(unfinished).then(edit));

/** Submits the box in use, which a tap on a button does not do on every phone. Says whether any edit is unfinished. */
export function submitTyping() {
  const box = document.activeElement;
  if (box instanceof HTMLInputElement && box.dataset.draft) box.blur();
  return unfinished.size > 0;
}

/**
 * Runs at once if it can, since a browser allows some things only during a click.
 *
 * @template Result
 * @param {() => Result} action
 * @returns {Promise<Result>}
 */
export async function afterTyping(action) {
  if (!submitTyping()) return action();
  return busyWith(Promise.all(unfinished).then(action));
}

/** @type {Promise<unknown>} */
let laterResults = Promise.resolve();

/** @param {Promise<unknown>} results that follow the page in a request of their own */
export function trackResults(results) {
  laterResults = results;
}

/**
 * For an action that reads the results, and not only the link.
 *
 * @template Result
 * @param {() => Result} action
 */
export function afterResults(action) {
  const drawn = () => pause(0); // React has then handed the results to its components
  const later = () => laterResults;
  return busyWith(afterTyping(pageLoaded).then(drawn).then(later).then(drawn).then(action));
}
