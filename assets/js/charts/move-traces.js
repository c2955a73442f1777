// Gives drawn traces new points, and draws the traces alone.
//
// `Plotly.animate` does the same, but first works out every default of the chart again, which is over half of
// its time. These are the steps that remain. They are internals of the vendored release, so a test holds the
// result equal to a whole redraw.

/** @import { Trace } from "../types/server.js" */
/** @import { PlotElement } from "../types/window.js" */

/**
 * @param {PlotElement} element
 * @param {Trace[]} data every trace, as it should be
 * @param {number[]} places those that have moved
 */
export function moveTraces(element, data, places) {
  for (const place of places) {
    const [trace, filled] = [data[place], element._fullData[place]];
    if (!trace || !filled) continue;
    const { x = [], y = [], text, textposition, textfont } = trace;
    element.data[place] = structuredClone(trace);
    Object.assign(filled, { x, y, _length: Math.min(x.length, y.length) });
    if (text) Object.assign(filled, { text, textposition, textfont: { ...filled.textfont, ...textfont } });
    const points = filled._module.calc(element, filled);
    Object.assign(points[0], { t: {}, trace: filled });
    element.calcdata[place] = points;
  }
  // All of them, since Plotly would stack those that it is given in the wrong order among the rest.
  element._fullLayout._basePlotModules[0].plot(element, [...data.keys()], { duration: 0 });
  element._fullLayout._rehover?.();
  element.emit("plotly_animated");
}
