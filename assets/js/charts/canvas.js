// Plotly on one element. While the axes hold still, only the traces are drawn again.
import { wording } from "../app/language.js";
import { movedTraces } from "../logic/redraw.js";
import { moveTraces } from "./move-traces.js";

/** @import { Drawing, PlotElement } from "../types/window.js" */
/** @typedef {Drawing & { layout: { width: number, height: number } }} SizedDrawing */

const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  doubleClick: false,
  showTips: false,
  showAxisDragHandles: false,
};

/** Plotly's own locales are not in its bundle, so it is given the little that the charts need. */
export function localeConfig() {
  const { language, months, decimalMark, groupMark, percentSign } = wording.get();
  const dayFirst = { dayMonth: "%-d %b", dayMonthYear: "%-d %b %Y" };
  const format = {
    shortMonths: months,
    decimal: decimalMark,
    thousands: groupMark,
    currency: ["", percentSign],
    ...dayFirst,
  };
  return { locale: language, locales: { [language]: { format } } };
}

/**
 * A locale cannot set Plotly's percent sign, so a percentage asks for the currency's, which stands in for it.
 * @param {string | undefined} format
 */
export const withOwnPercentSign = (format) => format?.replace(/^.*~[%p]$/, (percent) => `$${percent}`);

export class Canvas {
  /** @type {SizedDrawing | null} */
  #drawn = null;
  #isNew = true;

  /**
   * @param {HTMLElement} element
   * @param {(element: PlotElement) => void} listen called once Plotly's events exist
   */
  constructor(element, listen) {
    this.element = /** @type {PlotElement} */ (element);
    this.listen = listen;
  }

  /** @param {SizedDrawing} wanted */
  shows(wanted) {
    return this.#drawn !== null && movedTraces(this.#drawn, wanted)?.length === 0;
  }

  /** @param {SizedDrawing} wanted */
  draw(wanted) {
    const moved = this.#drawn && movedTraces(this.#drawn, wanted);
    this.#drawn = wanted;
    if (!moved) this.#drawWhole(wanted);
    else if (moved.length) moveTraces(this.element, wanted.data, moved);
  }

  close() {
    window.Plotly.purge(this.element);
  }

  /** @param {SizedDrawing} wanted */
  #drawWhole(wanted) {
    // Plotly writes into what it is given.
    window.Plotly.react(this.element, {
      ...structuredClone(wanted),
      config: { ...CONFIG, ...localeConfig() },
    });
    // With a viewBox, a chart can scale to a printed page without being drawn again.
    for (const svg of this.element.querySelectorAll(".main-svg")) {
      svg.setAttribute("viewBox", `0 0 ${wanted.layout.width} ${wanted.layout.height}`);
    }
    if (this.#isNew) this.listen(this.element);
    this.#isNew = false;
  }
}
