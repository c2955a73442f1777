// What can be done with a saved scenario. Each action keeps the comparison's ticks and the pin in step.
import { fromSlots, includes, isSame, renamed, tickedInOrder, toSlots, without } from "../logic/library.js";
import { say } from "../logic/words.js";
import { go } from "./navigation.js";
import { deleteSaved, renameSaved, restoreSaved, save, savedScenarios } from "./saved.js";
import { accepted, ask } from "./server.js";
import { links, setup } from "./setup.js";
import { notify, store } from "./state.js";
import { check } from "./typing.js";

/** @import { Deleted } from "../logic/library.js" */
/** @import { SavedScenario } from "../types/server.js" */

const { slots } = setup;
const ticked = () => fromSlots(store.get().settings, slots);

/** @param {SavedScenario | null} entry */
const pinning = (entry) => ({ pin: entry?.link ?? null, pin_name: entry?.name ?? null });

/** @param {SavedScenario} entry */
function isPinned(entry) {
  const { pin: link = "", pin_name: name = "" } = store.get().settings;
  return isSame(entry, { name, link });
}

/** @param {string} text */
async function checkedName(text) {
  const verdict = await check("pin_name", text);
  if ("message" in verdict) throw new Error(verdict.message);
  return verdict.text ?? text;
}

/** The scenario that the sliders show, by the name that it was saved under, if any. */
export function currentScenario() {
  const link = links.query(store.get().scenario);
  const twin = [...savedScenarios(), ...ticked()].findLast((entry) => isSame(entry, { ...entry, link }));
  return twin ?? { name: say("Current"), link };
}

/** What is being compared, each scenario once. */
export function comparedScenarios() {
  const current = currentScenario();
  const isLeftOut = store.get().settings.current === "0" && ticked().length > 0;
  return isLeftOut || includes(ticked(), current) ? ticked() : [current, ...ticked()];
}

/** @param {string} text its name */
export async function saveCurrent(text) {
  const link = links.query(store.get().scenario);
  for (const entry of save([{ name: await checkedName(text), link }])) {
    const { name } = entry;
    const others = without(ticked(), entry);
    if (others.length < slots) {
      go({ changes: toSlots([...others, entry], slots) });
      notify(say("Saved as “{name}”.", { name }));
    } else {
      notify(say("Saved as “{name}”. To compare it, untick another: only {slots} fit.", { name, slots }));
    }
  }
}

/** @param {SavedScenario} entry */
export async function open({ link }) {
  const { scenario, problems } = accepted(await ask("read", () => ({ query: link })));
  if (problems[0]) throw new Error(problems[0].message);
  go({ page: "", scenario });
}

/** @param {SavedScenario} entry */
export const pin = (entry) => go({ page: "", changes: pinning(entry) });

/**
 * @param {SavedScenario} entry
 * @param {boolean} isOn
 */
export function tick(entry, isOn) {
  if (isOn && ticked().length >= slots) {
    throw new Error(say("At most {slots} saved scenarios fit in one comparison.", { slots }));
  }
  go({ changes: toSlots(isOn ? [...ticked(), entry] : without(ticked(), entry), slots) });
}

/**
 * @param {SavedScenario} entry
 * @param {string} text
 */
export async function rename(entry, text) {
  const name = await checkedName(text);
  if (name === entry.name) return;
  const after = { ...entry, name };
  const changes = {
    ...toSlots(renamed(ticked(), entry, name), slots),
    ...(isPinned(entry) && pinning(after)),
  };
  renameSaved(entry, name);
  go({ changes }, { undo: () => renameSaved(after, entry.name), redo: () => renameSaved(entry, name) });
}

/**
 * @param {SavedScenario} entry
 * @param {number} row
 */
export function remove(entry, row) {
  const deleted = { entry, row, wasTicked: includes(ticked(), entry), wasPinned: isPinned(entry) };
  const changes = { ...toSlots(without(ticked(), entry), slots), ...(deleted.wasPinned && pinning(null)) };
  deleteSaved(deleted);
  go({ changes }, { undo: () => restoreSaved(deleted), redo: () => deleteSaved(deleted) });
}

/** @param {Deleted} deleted */
export function restore(deleted) {
  const entry = restoreSaved(deleted);
  const others = without(ticked(), entry);
  const fits = others.length < slots;
  const changes = {
    ...(deleted.wasTicked && fits && toSlots(tickedInOrder(others, entry, savedScenarios()), slots)),
    ...(deleted.wasPinned && !store.get().settings.pin && pinning(entry)),
  };
  const again = { ...deleted, entry };
  go({ changes }, { undo: () => deleteSaved(again), redo: () => restoreSaved(again) });
  if (deleted.wasTicked && !fits)
    notify(say("At most {slots} saved scenarios fit in one comparison.", { slots }));
  else if (entry.name !== deleted.entry.name) notify(say("Saved as “{name}”.", { name: entry.name }));
}
