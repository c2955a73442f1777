// Scenarios saved in this browser, each as { name, link }. A link carries its format, so it always opens.
import { includes, parseList, renamed, withAdded, without, withRestored } from "../logic/library.js";
import { createStore } from "../logic/store.js";
import { say } from "../logic/words.js";
import { setup } from "./setup.js";
import { useStore } from "./state.js";

/** @import { Deleted } from "../logic/library.js" */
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
// What was deleted can be restored until the page is closed or reloaded.
const library = createStore({ ...load(), deleted: /** @type {Deleted[]} */ ([]) });
window.addEventListener("storage", () => library.set(load()));

export const savedScenarios = () => library.get().saved;
export const useLibrary = () => useStore(library, (held) => held);

/**
 * Reads first, as another tab may have saved since. Throws if nothing could be stored.
 * @param {(saved: SavedScenario[]) => SavedScenario[]} edit
 */
function changeSaved(edit) {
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
 * @param {SavedScenario[]} [replaced] saved ones that give way to these
 * @returns the entries as they were saved
 */
export function save(entries, replaced = []) {
  let added = entries;
  changeSaved((before) => {
    const kept = before.filter((entry) => !includes(replaced, entry));
    const after = withAdded(kept, entries, setup.mostSaved);
    added = after.added;
    return after.saved;
  });
  return added;
}

/**
 * @param {SavedScenario} entry
 * @param {string} name
 */
export function renameSaved(entry, name) {
  changeSaved((entries) => {
    if (entries.some((other) => other.name === name))
      throw new Error(say("Name: “{name}” is taken.", { name }));
    return renamed(entries, entry, name);
  });
}

/** @param {Deleted} deleted */
export function deleteSaved(deleted) {
  changeSaved((entries) => without(entries, deleted.entry));
  library.set({ deleted: [...library.get().deleted, deleted] });
}

/**
 * @param {Deleted} deleted
 * @returns the entry as it was saved
 */
export function restoreSaved(deleted) {
  const others = library.get().deleted.filter(({ row }) => row !== deleted.row);
  let { entry } = deleted;
  changeSaved((before) => {
    const after = withRestored(before, deleted, others, setup.mostSaved);
    entry = after.entry;
    return after.saved;
  });
  library.set({ deleted: others });
  return entry;
}
