// Typed text that the server refused, or asked about. It stays in its box, and is never dropped unsaid.
import { say } from "../logic/words.js";
import { flushSync } from "../react.js";
import { notify, store } from "./state.js";

/**
 * `choices` are each (text, label).
 * @typedef {{ message: string, choices: [string, string][] }} Doubt
 */
/**
 * `after` is the last step for Undo at the time that the text was typed.
 * @typedef {Doubt & { text: string, after: import("../logic/undo.js").Step | undefined }} Refusal
 */

const LONGEST_QUOTE = 40;

/**
 * @param {string} name of the box
 * @param {string} text
 * @param {Doubt} doubt
 */
export function refuse(name, text, doubt) {
  const { refusals, trail } = store.get();
  const earlier = refusals[name];
  const after = earlier?.text === text ? earlier.after : trail.past.at(-1);
  store.set({ refusals: { ...refusals, [name]: { ...doubt, text, after } } });
}

/** @param {import("./state.js").State} state */
export const refusedSinceLastStep = ({ refusals, trail }) =>
  Object.keys(refusals).filter((name) => refusals[name]?.after === trail.past.at(-1));

/**
 * For text that its user has replaced or discarded.
 * @param {string[]} names
 */
export function forgetRefusals(names) {
  const all = Object.entries(store.get().refusals);
  const left = all.filter(([name]) => !names.includes(name));
  if (left.length < all.length) store.set({ refusals: Object.fromEntries(left) });
}

/** @param {string[]} texts */
export function sayUnused(texts) {
  const sentences = texts
    .filter((text) => text.trim())
    .map((text) => (text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text))
    .map((text) => say("What you typed, “{text}”, was not used.", { text }));
  if (sentences.length) notify(sentences.join(" "));
}

/** For text that something else has overtaken. */
export function dropRefusals(names = Object.keys(store.get().refusals)) {
  const texts = names.map((name) => store.get().refusals[name]?.text ?? "");
  forgetRefusals(names);
  sayUnused(texts);
}

/** @param {HTMLElement} box */
function reveal(box) {
  const fold = box.closest("details");
  if (fold) fold.open = true;
  if (box.offsetParent === null) flushSync(() => store.set({ drawer: true }));
  box.focus();
  box.scrollIntoView({ block: "center" });
}

/**
 * For an action that would pass over a refused box, such as saving or leaving. It shows that box instead.
 *
 * @template Result
 * @param {() => Result} action
 * @returns {() => Result | undefined}
 */
export const unlessRefused = (action) => () => {
  const [box] = Object.keys(store.get().refusals).flatMap(
    (name) => document.getElementById(`${name}-box`) ?? [],
  );
  if (!box) return action();
  reveal(box);
  notify(say("First correct what is in the marked box, or discard it."));
};
