// Undo and redo. A step holds what it replaced, so a page can take back those that it shows and leave the rest.
import { same } from "./links.js";

/** @import { Fields } from "../types/server.js" */
/** @import { Place } from "./links.js" */
/**
 * What an action did outside the link, such as deleting a saved scenario.
 * @typedef {{ undo(): void, redo(): void }} Effect
 */
/**
 * The move that takes an action back.
 * @typedef {object} Step
 * @property {string} page where the action ended
 * @property {Fields | null} scenario null if the action left it alone
 * @property {Record<string, string | null>} changes to the pages' settings
 * @property {Effect} [effect]
 */
/** @typedef {{ past: Step[], present: Place | null, future: Step[] }} Trail */
/** @typedef {{ control: string | null, at: number }} Press */

export const MOST_STEPS = 200;
const REPEAT_MS = 700;

/** @type {Trail} */
export const NO_TRAIL = { past: [], present: null, future: [] };

/**
 * Quick key presses on one control are one step.
 *
 * @param {Press} last
 * @param {Press} next
 */
export const continues = (last, next) =>
  next.control !== null && next.control === last.control && next.at - last.at < REPEAT_MS;

/**
 * @param {Fields} settings
 * @param {string[]} keys
 */
const valuesOf = (settings, keys) => Object.fromEntries(keys.map((key) => [key, settings[key] ?? null]));

/**
 * @param {Trail} trail
 * @param {Place} place where an action ended
 * @param {{ merge?: boolean, effect?: Effect }} [how] `merge` makes it part of the last step
 * @returns {Trail}
 */
export function recorded(trail, place, { merge = false, effect } = {}) {
  const { past, present } = trail;
  if (!present) return { ...trail, present: place };
  const keys = Object.keys({ ...present.settings, ...place.settings });
  const changed = keys.filter((key) => present.settings[key] !== place.settings[key]);
  const scenario = same(present.scenario, place.scenario) ? null : present.scenario;
  if (!scenario && !changed.length && !effect) return { ...trail, present: place };
  const last = merge ? past.at(-1) : undefined;
  const step = {
    page: place.page,
    scenario: last?.scenario ?? scenario,
    changes: { ...valuesOf(present.settings, changed), ...last?.changes },
    effect,
  };
  return {
    past: [...(last ? past.slice(0, -1) : past), step].slice(-MOST_STEPS),
    present: place,
    future: [],
  };
}

/**
 * Takes the latest step that is in view from one list, and puts its reverse on the other.
 *
 * @param {Trail} trail
 * @param {"past" | "future"} from
 * @param {(step: Step) => boolean} isInView
 * @returns {{ step: Step, trail: Trail } | null}
 */
export function taken(trail, from, isInView) {
  const { present, [from]: steps } = trail;
  const step = steps.findLast(isInView);
  if (!step || !present) return null;
  const reverse = {
    page: step.page,
    scenario: step.scenario && present.scenario,
    changes: valuesOf(present.settings, Object.keys(step.changes)),
    effect: step.effect && { undo: step.effect.redo, redo: step.effect.undo },
  };
  const to = from === "past" ? "future" : "past";
  const lists = { [from]: steps.filter((other) => other !== step), [to]: [...trail[to], reverse] };
  return { step, trail: { ...trail, ...lists } };
}
