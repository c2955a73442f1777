// A browser moves a slider as soon as a finger lands on its track, even if that finger goes on to scroll.
// This holds the value back until the touch shows itself to be a drag or a tap.

const SLOP_PIXELS = 8;

/** @typedef {{ x: number, y: number }} Point */

/** @param {(value: string) => void} apply */
export function createTouchFilter(apply) {
  /** @type {{ start: Point, value: string | null } | null} */
  let undecided = null;
  let isScrolling = false;

  /** @param {boolean} scrolls */
  function decide(scrolls) {
    if (!undecided) return;
    const { value } = undecided;
    undecided = null;
    isScrolling = scrolls;
    if (!scrolls && value !== null) apply(value);
  }

  return {
    /** @param {Point} start */
    land(start) {
      undecided = { start, value: null };
      isScrolling = false;
    },
    /** @param {string} value from the slider, whatever moved it */
    offer(value) {
      if (undecided) undecided.value = value;
      else if (!isScrolling) apply(value);
    },
    /** @param {Point} point */
    move({ x, y }) {
      if (!undecided) return;
      const [across, down] = [Math.abs(x - undecided.start.x), Math.abs(y - undecided.start.y)];
      if (Math.max(across, down) > SLOP_PIXELS) decide(down > across);
    },
    lift: () => decide(false),
    /** The browser has taken the touch for a scroll. */
    cancel: () => decide(true),
    /** The finger has left, so the next value comes from something else. */
    end() {
      isScrolling = false;
    },
  };
}
