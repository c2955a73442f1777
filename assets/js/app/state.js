// The state that the frame, the controls and the page share.
import { same } from "../logic/links.js";
import { createStore } from "../logic/store.js";
import { NO_TRAIL } from "../logic/undo.js";
import { useSyncExternalStore } from "../react.js";
import { links } from "./setup.js";

/** @import { Move } from "../logic/links.js" */
/** @import { Fields, PageReply, LinkProblem } from "../types/server.js" */
/**
 * @typedef {object} State
 * @property {string} page
 * @property {Fields} scenario the inputs that differ from their defaults
 * @property {Fields} settings those of every page visited
 * @property {string | null} opened a link's query exactly as it arrived, until the first edit
 * @property {PageReply | null} reply
 * @property {import("../logic/undo.js").Trail} trail
 * @property {Record<string, import("./refusals.js").Refusal>} refusals by box
 * @property {LinkProblem[]} problems with the link
 * @property {string} failure why the page could not be fetched
 * @property {string} notice
 * @property {boolean} offline
 * @property {boolean} dragging
 * @property {boolean} drawer
 */

const [LEAST_NOTICE_MS, LETTER_MS] = [4000, 70];

export const store = createStore(
  /** @type {State} */ ({
    page: "",
    scenario: {},
    settings: {},
    opened: null,
    reply: null,
    trail: NO_TRAIL,
    refusals: {},
    problems: [],
    failure: "",
    notice: "",
    offline: false,
    dragging: false,
    drawer: false,
  }),
);

/**
 * @template Held, Value
 * @param {{ get(): Held, subscribe(listener: () => void): () => void }} source
 * @param {(held: Held) => Value} select
 */
export const useStore = (source, select) =>
  useSyncExternalStore(source.subscribe, () => select(source.get()));

/**
 * @template Value
 * @param {(state: State) => Value} select
 */
export const useApp = (select) => useStore(store, select);

/**
 * While a page draws an example, the controls show it, and an edit starts from it.
 * @param {State} state
 */
export const shownScenario = ({ page, reply, scenario }) =>
  reply?.standIn && reply.page === page && same(reply.scenario, scenario) ? reply.standIn : scenario;

/** @param {string} name */
export const useField = (name) => useApp((state) => shownScenario(state)[name] ?? state.settings[name]);

/** The scenario that the results are for, as in a link. It is null during a drag. */
export const useSettledQuery = () =>
  useApp(({ reply, dragging }) => (reply && !dragging ? links.query(reply.scenario) : null));

/** @param {Move} move */
export const destination = (move) => links.destination(store.get(), shownScenario(store.get()), move);

/** @type {ReturnType<typeof setTimeout> | undefined} */
let noticeTimer;

/** @param {string} notice */
export function notify(notice) {
  store.set({ notice });
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(
    () => store.set({ notice: "" }),
    Math.max(LEAST_NOTICE_MS, LETTER_MS * notice.length),
  );
}
