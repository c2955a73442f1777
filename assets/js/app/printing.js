// A browser prints as soon as `beforeprint` returns, so whatever is still to come is fetched and drawn here.
import { drawEveryChart } from "../charts/plots.js";
import { flushSync } from "../react.js";
import { loadPageNow } from "./page-loader.js";

export function prepareToPrint() {
  flushSync(loadPageNow);
  drawEveryChart();
}
