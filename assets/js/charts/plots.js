// Every chart on the page. Those out of view are drawn one at a time, once the user pauses.
import { setBusy } from "../app/settled.js";
import { store } from "../app/state.js";

/** @import { Plot } from "./plot.js" */

const QUIET_MS = 100;
const BETWEEN_MS = 10;

/** @type {Set<Plot>} */
export const plots = new Set();
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

const nextUndrawn = () => [...plots].find((plot) => plot.isUndrawn);

export function drawOthersSoon(delay = QUIET_MS) {
  const isDue = Boolean(nextUndrawn()) && !store.get().dragging;
  clearTimeout(timer);
  setBusy("charts", isDue);
  if (!isDue) return;
  timer = setTimeout(() => {
    nextUndrawn()?.draw();
    drawOthersSoon(BETWEEN_MS);
  }, delay);
}

/** The charts that the server need not compute for now. */
export const unseenCharts = () => [...plots].filter((plot) => plot.canWait).map((plot) => plot.name);

export function drawEveryChart() {
  for (const plot of plots) plot.draw();
}

// Axes that were held during a drag take their own ranges when it ends.
let wasDragging = false;
store.subscribe(() => {
  if (store.get().dragging === wasDragging) return;
  wasDragging = !wasDragging;
  if (wasDragging) drawOthersSoon();
  else for (const plot of plots) plot.update();
});
