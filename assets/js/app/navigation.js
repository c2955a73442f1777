// Moves from link to link: edits, steps for Undo and Back, and the address bar.
import { createAddressBar } from "../logic/address-bar.js";
import { continues, recorded, taken } from "../logic/undo.js";
import { messageOf, say } from "../logic/words.js";
import { wording } from "./language.js";
import { catchUpInPause, loadPage } from "./page-loader.js";
import { dropRefusals, forgetRefusals, refusedSinceLastStep } from "./refusals.js";
import { setBusy } from "./settled.js";
import { links } from "./setup.js";
import { destination, notify, store } from "./state.js";

/** @import { Move } from "../logic/links.js" */
/** @import { Effect } from "../logic/undo.js" */
/** @import { State } from "./state.js" */

const addressBar = createAddressBar({
  current: () => location.pathname + location.search + location.hash,
  write: (address, isNewEntry) => history[isNewEntry ? "pushState" : "replaceState"](null, "", address),
  onWaiting: (isWaiting) => setBusy("address", isWaiting),
});
/** @type {import("../logic/undo.js").Press} */
let lastPress = { control: null, at: 0 };

/**
 * Shows where a move leads, as part of a step that has not ended.
 * @param {Move} move
 */
export function preview(move, dragging = true) {
  store.set({ ...destination(move), opened: null, notice: "", dragging });
  forgetRefusals(Object.keys(move.changes ?? {}));
  if (move.scenario) dropRefusals();
  loadPage();
}

/**
 * Ends a step: one entry for Undo, and one for Back.
 *
 * @param {string | null} control the one whose key was pressed, if that is what moved it
 * @param {Effect} [effect]
 */
export function endStep(control = null, effect = undefined) {
  const press = { control, at: Date.now() };
  const merge = continues(lastPress, press);
  const state = store.get();
  lastPress = press;
  store.set({ dragging: false, trail: recorded(state.trail, links.undoable(state), { merge, effect }) });
  addressBar[merge ? "replace" : "push"](links.href(state));
  catchUpInPause();
}

/**
 * @param {Move} move
 * @param {Effect} [effect] what the same action did outside the link
 */
export function go(move, effect) {
  const isLeaving = (move.page ?? store.get().page) !== store.get().page;
  preview(move, false);
  if (links.onlyPrefers(move)) addressBar.replace(links.href(store.get()));
  else endStep(null, effect);
  if (isLeaving) {
    // The link that was followed is about to go, and would take the keyboard's place with it.
    if (document.activeElement?.closest("main")) document.getElementById("results")?.focus();
    store.set({ drawer: false });
    window.scrollTo(0, 0);
  }
}

/**
 * @param {State} state
 * @param {"past" | "future"} from
 */
const hasStep = ({ trail, page }, from) => trail[from].some((step) => links.shows(page, step));

/** @param {"past" | "future"} from */
function travel(from) {
  const { trail, page: shown } = store.get();
  const next = taken(trail, from, (step) => links.shows(shown, step));
  if (!next) return;
  const { page, scenario, changes, effect } = next.step;
  try {
    effect?.undo();
  } catch (fault) {
    return notify(messageOf(fault));
  }
  store.set({ trail: { ...next.trail, present: links.undoable(destination({ scenario, changes })) } });
  go({ scenario, changes });
  if (page === shown) return;
  // What it changed may not stand out on this page.
  const title = wording.get().titles[page] ?? page;
  notify(
    from === "past"
      ? say("A change made on the page “{title}” was undone.", { title })
      : say("A change made on the page “{title}” was made again.", { title }),
  );
}

/** Text that was refused is the last thing that its user did, so it goes first. */
export function undo() {
  const refused = refusedSinceLastStep(store.get());
  if (refused.length) forgetRefusals(refused);
  else travel("past");
}

export const redo = () => travel("future");

/** @param {State} state */
export const canUndo = (state) => refusedSinceLastStep(state).length > 0 || hasStep(state, "past");

/** @param {State} state */
export const canRedo = (state) => hasStep(state, "future");

/** Back and Forward keep the reader's preferences, such as the language. */
export function openAddress() {
  const { page, query } = links.read(location);
  const { reply, settings } = store.get();
  const opened = reply ? links.withPreferences(query, settings) : query;
  addressBar.forget();
  if (opened !== query) addressBar.replace(links.address(page, opened));
  store.set({ page, opened, notice: "" });
  dropRefusals();
  loadPage();
}
