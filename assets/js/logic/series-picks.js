// The picks that take a series out of its file.

/** @import { Fields, PackedSeries } from "../types/server.js" */

/**
 * What a new value of each pick leaves without meaning.
 * @type {Record<string, string[]>}
 */
const VOIDED = {
  time: ["period", "wrap", "dates", "from", "to"],
  period: ["from", "to"],
  wrap: ["from", "to"],
  value: ["count", "running", "unit"],
  count: ["value", "total", "running", "period", "repeats", "unit"],
  total: ["unit"],
  among: ["unit"],
};

/**
 * @param {Fields} picks
 * @param {Fields} changes an empty one clears its pick
 * @returns {Fields}
 */
export function withPicks(picks, changes) {
  const isAnotherTable = "sheet" in changes || "encoding" in changes;
  const voided = Object.keys(changes).flatMap((name) => (changes[name] && VOIDED[name]) || []);
  const kept = Object.entries(isAnotherTable ? {} : picks).filter(([name]) => !voided.includes(name));
  const all = { ...Object.fromEntries(kept), ...changes };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
}

/**
 * Whether a fit of one is a fit of the other.
 *
 * @param {PackedSeries | null | undefined} one
 * @param {PackedSeries | null} other
 */
export const isSameSeries = (one, other) =>
  Boolean(one && other) &&
  one?.times === other?.times &&
  one?.values === other?.values &&
  one?.step === other?.step &&
  one?.isIndex === other?.isIndex;
