// Scenarios saved in this browser, each as { name, link }. A link carries its format, so it always opens.
import { includes, parseList, withAdded } from "../logic/library.js";
import { createStore } from "../logic/store.js";
import { say } from "../logic/words.js";
import { useStore } from "./state.js";

/** @import { SavedScenario } from "../types/server.js" */

const KEY = "hsdash.scenarios";

function storedText() {
  try {
    return localStorage.getItem(KEY) ?? "[]";
  } catch {
    return "[]"; // storage is blocked
  }
}

const load = () => ({ saved: parseList(storedText()) ?? [] });
const library = createStore(load());
window.addEventListener("storage", () => library.set(load()));

export const savedScenarios = () => library.get().saved;
export const useSaved = () => useStore(library, ({ saved }) => saved);

/**
 * Reads first, as another tab may have saved since. Throws if nothing could be stored.
 * @param {(saved: SavedScenario[]) => SavedScenario[]} edit
 */
export function changeSaved(edit) {
  const text = storedText();
  const before = parseList(text);
  const saved = edit(before ?? []);
  try {
    if (!before) localStorage.setItem(`${KEY}.unreadable`, text);
    localStorage.setItem(KEY, JSON.stringify(saved));
  } catch {
    throw new Error(
      say("This browser’s storage is full or blocked, so nothing was changed. Copy the link instead."),
    );
  }
  library.set({ saved });
}

/**
 * @param {SavedScenario[]} entries
 * @param {number} most
 * @param {SavedScenario[]} [replaced] saved ones that give way to these
 * @returns the entries as they were saved
 */
export function save(entries, most, replaced = []) {
  let added = entries;
  changeSaved((before) => {
    const kept = before.filter((entry) => !includes(replaced, entry));
    const after = withAdded(kept, entries, most);
    added = after.added;
    return after.saved;
  });
  return added;
}
