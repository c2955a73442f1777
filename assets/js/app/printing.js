// A browser prints as soon as `beforeprint` returns, so whatever is still to come is fetched and drawn here.
import { drawEveryChart } from "../charts/plots.js";
import { flushSync } from "../react.js";
import { loadPageNow } from "./page-loader.js";

// How many letters of prose each sheet of the brief holds at its usual size of type.
const SHEET_LETTERS = [2000, 3900];

/** A sheet with more to say, as in a wordier language, gets smaller type and stays one page. */
function fitSheets() {
  for (const [place, sheet] of [...document.querySelectorAll(".brief > div")].entries()) {
    const letters = [...sheet.querySelectorAll("p, li")].map((part) => part.textContent).join("").length;
    const fit = Math.min(1, Math.sqrt((SHEET_LETTERS[place] ?? letters) / letters));
    if (sheet instanceof HTMLElement) sheet.style.setProperty("--fit", String(fit));
  }
}

export function prepareToPrint() {
  flushSync(loadPageNow);
  fitSheets();
  drawEveryChart();
}
