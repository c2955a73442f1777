// Undo and redo, over the scenarios at which steps ended.
import { same } from "./links.js";

/** @import { Fields } from "../types/server.js" */
/** @typedef {{ past: Fields[], present: Fields | null, future: Fields[] }} Trail */
/** @typedef {{ control: string | null, at: number }} Step */

export const MOST_STEPS = 200;
const REPEAT_MS = 700;

/** @type {Trail} */
export const NO_TRAIL = { past: [], present: null, future: [] };

/**
 * Quick key presses on one control are one step.
 *
 * @param {Step} last
 * @param {Step} next
 */
export const continues = (last, next) =>
  next.control !== null && next.control === last.control && next.at - last.at < REPEAT_MS;

/**
 * @param {Trail} trail
 * @param {Fields} scenario
 * @param {boolean} merge whether this replaces the last step
 * @returns {Trail}
 */
export function recorded(trail, scenario, merge = false) {
  const { past, present } = trail;
  if (!present || same(present, scenario)) return { ...trail, present: scenario };
  return {
    past: merge && past.length ? past : [...past, present].slice(-MOST_STEPS),
    present: scenario,
    future: [],
  };
}

/**
 * @param {Trail} trail
 * @returns {Trail}
 */
export function undone(trail) {
  const { past, present, future } = trail;
  const previous = past.at(-1);
  return previous && present
    ? { past: past.slice(0, -1), present: previous, future: [present, ...future] }
    : trail;
}

/**
 * @param {Trail} trail
 * @returns {Trail}
 */
export function redone(trail) {
  const { past, present } = trail;
  const [next, ...future] = trail.future;
  return next && present ? { past: [...past, present], present: next, future } : trail;
}
