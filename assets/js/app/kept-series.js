// The loaded series, kept for a reload in this tab's own storage. A browser can bring that back with a closed tab.

/** @import { Fields } from "../types/server.js" */
/** @typedef {{ fileName?: string, content?: string, example?: string }} Data */
/** @typedef {{ data: Data, picks: Fields, isFitted: boolean }} Kept */

const KEY = "hsdash.series";

/**
 * @param {Kept | null} kept
 * @returns whether the browser let it be stored
 */
export function keepSeries(kept) {
  try {
    sessionStorage.removeItem(KEY); // first, so that a file with no room never brings back the one before
    if (kept) sessionStorage.setItem(KEY, JSON.stringify(kept));
    return true;
  } catch {
    return false;
  }
}

/** @returns {Kept | null} */
export function keptSeries() {
  try {
    const kept = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
    return kept?.data && kept.picks ? kept : null;
  } catch {
    return null;
  }
}
