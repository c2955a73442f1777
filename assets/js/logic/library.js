// The list of saved scenarios, and its slots in a comparison's link.
import { same } from "./links.js";
import { say } from "./words.js";

/** @import { Fields, SavedScenario } from "../types/server.js" */
/** @typedef {{ entry: SavedScenario, row: number, wasTicked: boolean, wasPinned: boolean }} Deleted */

// The server's limit on a name, less room for a number.
const LONGEST_STEM = 73;

/** @param {string} link */
const fieldsIn = (link) => Object.fromEntries(new URLSearchParams(link));

/**
 * The server may write a link's fields in another order.
 *
 * @param {SavedScenario} one
 * @param {SavedScenario} other
 */
export const isSame = (one, other) =>
  one.name === other.name && same(fieldsIn(one.link), fieldsIn(other.link));

/**
 * @param {SavedScenario[]} entries
 * @param {SavedScenario} entry
 */
export const includes = (entries, entry) => entries.some((other) => isSame(other, entry));

/**
 * @param {SavedScenario[]} entries
 * @param {SavedScenario} entry
 */
export const without = (entries, entry) => entries.filter((other) => !isSame(other, entry));

/**
 * @param {SavedScenario[]} entries
 * @param {SavedScenario} entry
 * @param {string} name
 */
export const renamed = (entries, entry, name) =>
  entries.map((other) => (isSame(other, entry) ? { ...other, name } : other));

/**
 * @param {string} text
 * @returns {SavedScenario[] | null} null if the text is no such list
 */
export function parseList(text) {
  /** @param {Partial<Record<string, unknown>> | null} entry */
  const isEntry = (entry) => typeof entry?.name === "string" && typeof entry.link === "string";
  try {
    const list = JSON.parse(text);
    return Array.isArray(list) && list.every(isEntry) ? list : null;
  } catch {
    return null;
  }
}

/**
 * Nothing is overwritten: a name that is taken gets a number. `added` has the entries as they were saved.
 *
 * @param {SavedScenario[]} before
 * @param {SavedScenario[]} entries
 * @param {number} most
 */
export function withAdded(before, entries, most) {
  const saved = [...before];
  const links = new Map(saved.map(({ name, link }) => [name, link]));
  const added = entries.map(({ name: wanted, link }) => {
    let name = wanted;
    for (let number = 2; (links.get(name) ?? link) !== link; number++) {
      name = `${[...wanted].slice(0, LONGEST_STEM).join("")} (${number})`;
    }
    if (!links.has(name)) saved.push({ name, link });
    links.set(name, link);
    return { name, link };
  });
  if (saved.length > most) {
    throw new Error(say("A browser keeps at most {most} scenarios, so nothing was added.", { most }));
  }
  return { saved, added };
}

/**
 * The rows of the list. What was deleted keeps its row, so that no other moves under the pointer.
 *
 * @param {SavedScenario[]} saved
 * @param {Deleted[]} deleted
 */
export function rowsOf(saved, deleted) {
  /** @type {(SavedScenario | Deleted)[]} */
  const rows = [...saved];
  for (const each of deleted.toSorted((one, other) => one.row - other.row)) rows.splice(each.row, 0, each);
  return rows;
}

/**
 * The list with a deleted entry back in its row.
 *
 * @param {SavedScenario[]} before
 * @param {Deleted} deleted
 * @param {Deleted[]} others that are still deleted
 * @param {number} most
 */
export function withRestored(before, deleted, others, most) {
  const [entry = deleted.entry] = withAdded(before, [deleted.entry], most).added;
  const place = deleted.row - others.filter(({ row }) => row < deleted.row).length;
  return { saved: without(before, entry).toSpliced(place, 0, entry), entry };
}

/**
 * The ticked entries and one more, which goes before those that follow it in the list.
 *
 * @param {SavedScenario[]} ticked
 * @param {SavedScenario} entry
 * @param {SavedScenario[]} saved
 */
export function tickedInOrder(ticked, entry, saved) {
  const following = saved.slice(saved.findIndex((other) => isSame(other, entry)) + 1);
  const next = ticked.findIndex((other) => includes(following, other));
  return ticked.toSpliced(next < 0 ? ticked.length : next, 0, entry);
}

/** @param {number} slots */
const numbered = (slots) => Array.from({ length: slots }, (_, i) => i + 1);

/**
 * @param {Fields} settings
 * @param {number} slots
 * @returns {SavedScenario[]}
 */
export const fromSlots = (settings, slots) =>
  numbered(slots).flatMap((number) => {
    const link = settings[`c${number}`];
    return link ? [{ name: settings[`n${number}`] ?? say("Scenario {number}", { number }), link }] : [];
  });

/**
 * @param {SavedScenario[]} entries
 * @param {number} slots
 * @returns {Record<string, string | null>}
 */
export const toSlots = (entries, slots) =>
  Object.fromEntries(
    numbered(slots).flatMap((number) => [
      [`n${number}`, entries[number - 1]?.name ?? null],
      [`c${number}`, entries[number - 1]?.link ?? null],
    ]),
  );
