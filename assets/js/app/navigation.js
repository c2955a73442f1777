// Moves from link to link: edits, steps for Undo and Back, and the address bar.
import { createAddressBar } from "../logic/address-bar.js";
import { continues, recorded, redone, undone } from "../logic/undo.js";
import { catchUpInPause, loadPage } from "./page-loader.js";
import { setBusy } from "./settled.js";
import { links } from "./setup.js";
import { destination, store } from "./state.js";

/** @import { Move } from "../logic/links.js" */

const addressBar = createAddressBar({
  current: () => location.pathname + location.search + location.hash,
  write: (address, isNewEntry) => history[isNewEntry ? "pushState" : "replaceState"](null, "", address),
  onWaiting: (isWaiting) => setBusy("address", isWaiting),
});
/** @type {import("../logic/undo.js").Step} */
let lastStep = { control: null, at: 0 };

/**
 * Shows where a move leads, as part of a step that has not ended.
 * @param {Move} move
 */
export function preview(move, dragging = true) {
  const fieldErrors = move.scenario ? {} : { ...store.get().fieldErrors };
  for (const key of Object.keys(move.changes ?? {})) delete fieldErrors[key];
  store.set({ ...destination(move), opened: null, fieldErrors, notice: "", dragging });
  loadPage();
}

/**
 * Ends a step: one entry for Undo, and one for Back.
 * @param {string | null} control the one whose key was pressed, if that is what moved it
 */
export function endStep(control = null) {
  const step = { control, at: Date.now() };
  const merge = continues(lastStep, step);
  const { trail, scenario } = store.get();
  lastStep = step;
  store.set({ dragging: false, trail: recorded(trail, scenario, merge) });
  addressBar[merge ? "replace" : "push"](links.href(store.get()));
  catchUpInPause();
}

/** @param {Move} move */
export function go(move) {
  const isLeaving = (move.page ?? store.get().page) !== store.get().page;
  preview(move, false);
  endStep();
  if (isLeaving) {
    // The link that was followed is about to go, and would take the keyboard's place with it.
    if (document.activeElement?.closest("main")) document.getElementById("results")?.focus();
    store.set({ drawer: false });
    window.scrollTo(0, 0);
  }
}

/** @param {typeof undone} direction */
function travel(direction) {
  const trail = direction(store.get().trail);
  if (trail === store.get().trail) return;
  store.set({ trail });
  go({ scenario: trail.present });
}

export const undo = () => travel(undone);
export const redo = () => travel(redone);

export function openAddress() {
  const { page, query } = links.read(location);
  addressBar.forget();
  store.set({ page, opened: query, fieldErrors: {}, notice: "" });
  loadPage();
}
