// How little of a chart has to be drawn again.

/** @import { Trace } from "../types/server.js" */
/** @typedef {{ data: Trace[], layout: object }} Picture */

/**
 * @param {unknown} one
 * @param {unknown} other
 */
const equal = (one, other) => one === other || JSON.stringify(one) === JSON.stringify(other);

/**
 * During a drag an axis may grow to hold the curve, and otherwise keeps still. A reversed axis stays so.
 *
 * @param {number[] | undefined} wanted
 * @param {number[] | undefined} held
 */
export function heldRange(wanted, held) {
  if (!wanted || !held) return wanted;
  const ends = [...wanted, ...held];
  const range = [Math.min(...ends), Math.max(...ends)];
  return wanted[0] === Math.min(...wanted) ? range : range.reverse();
}

/**
 * A trace without its points and their labels.
 * @param {Trace} trace
 */
const lookOf = ({ x, y, text, textposition, textfont, ...look }) => ({
  ...look,
  has: [x, y, text, textposition, textfont].map((part) => part !== undefined),
});

/**
 * Plotly drops a trace with no points.
 * @param {Trace} trace
 */
const isDrawn = ({ x, visible }) => Boolean(x?.length) && visible !== false;

/**
 * The places of the traces whose points have moved, or null if more than that has changed.
 * Only lines, markers and labels can move by themselves, on a chart with no bars or map.
 *
 * @param {Picture} drawn
 * @param {Picture} wanted
 */
export function movedTraces(drawn, wanted) {
  if (drawn.data.length !== wanted.data.length || !equal(drawn.layout, wanted.layout)) return null;
  const moved = [];
  for (const [place, trace] of wanted.data.entries()) {
    const before = drawn.data[place] ?? {};
    if (equal(before, trace)) continue;
    if (!isDrawn(before) || !isDrawn(trace) || !equal(lookOf(before), lookOf(trace))) return null;
    moved.push(place);
  }
  return moved.length && wanted.data.some(({ type }) => type !== "scatter") ? null : moved;
}
