// One chart's figure, size and zoom, and whether it is in view.
import { loadEveryChart } from "../app/page-loader.js";
import { store } from "../app/state.js";
import { heldRange } from "../logic/redraw.js";
import { Canvas, withOwnPercentSign } from "./canvas.js";
import { drawOthersSoon, plots } from "./plots.js";

/** @import { Figure } from "../types/server.js" */
/** @import { ClickedPoint, PlotElement } from "../types/window.js" */
/** @typedef {Partial<Record<"xaxis" | "yaxis", number[]>>} Ranges */

const AXES = /** @type {const} */ (["xaxis", "yaxis"]);
const LEAST_IN_VIEW = 0.12;
const USUAL_FONT_PX = 12;
const hasTouch = matchMedia("(pointer: coarse)").matches;

export class Plot {
  /** @type {Figure | null} */
  figure = null;
  /** @type {import("./canvas.js").SizedDrawing | null} */
  wanted = null;
  isBehind = false; // the server skipped it, so `figure` is for earlier inputs
  isUndrawn = false;
  hasTable = false;
  #inView = false;
  #box = { width: 0, height: 0, fontSize: USUAL_FONT_PX, fontFamily: "" };
  /** @type {Ranges} */
  #zoom = {};
  /** @type {Ranges} */
  #ranges = {};
  #canvas;
  #watchers;

  /**
   * @param {string} name
   * @param {HTMLElement} element
   * @param {{ onZoom(isZoomed: boolean): void, onClick(points: ClickedPoint[]): void }} listeners
   */
  constructor(name, element, listeners) {
    this.name = name;
    this.listeners = listeners;
    this.#canvas = new Canvas(element, (drawn) => this.#listen(drawn));
    const threshold = [0, LEAST_IN_VIEW, LEAST_IN_VIEW + 0.01];
    this.#watchers = [
      new IntersectionObserver((entries) => this.#see(entries.at(-1)?.intersectionRatio ?? 0), { threshold }),
      new ResizeObserver(([entry]) => entry && this.#resize(entry)),
    ];
    for (const watcher of this.#watchers) watcher.observe(element);
    plots.add(this);
  }

  get canWait() {
    return this.figure !== null && !this.#inView && !this.hasTable;
  }

  /** @param {Figure | null} figure null if the server skipped it */
  receive(figure) {
    this.isBehind = !figure;
    if (figure && figure !== this.figure) {
      this.figure = figure;
      this.update();
    } else if (!figure && !this.canWait) loadEveryChart();
  }

  update() {
    if (!this.figure || !this.#box.width) return;
    for (const axis of AXES) {
      this.#ranges[axis] = heldRange(
        this.figure.layout[axis].range,
        store.get().dragging ? this.#ranges[axis] : undefined,
      );
    }
    this.wanted = { data: this.figure.data, layout: this.#layout(this.figure) };
    if (this.#inView) this.draw();
    else this.isUndrawn = !this.#canvas.shows(this.wanted);
    drawOthersSoon();
  }

  draw() {
    this.isUndrawn = false;
    if (this.wanted) this.#canvas.draw(this.wanted);
  }

  resetZoom() {
    this.#zoom = {};
    this.listeners.onZoom(false);
    this.update();
  }

  close() {
    plots.delete(this);
    for (const watcher of this.#watchers) watcher.disconnect();
    this.#canvas.close();
    this.figure = null;
    drawOthersSoon();
  }

  /** @param {number} share */
  #see(share) {
    this.#inView = share > LEAST_IN_VIEW;
    if (this.#inView && this.isBehind) loadEveryChart();
    else if (this.#inView && this.isUndrawn) this.draw();
  }

  /** @param {ResizeObserverEntry} entry */
  #resize({ contentRect, target }) {
    const { fontSize, fontFamily } = getComputedStyle(target);
    const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
    this.#box = { width, height, fontSize: Number.parseFloat(fontSize), fontFamily };
    this.update();
  }

  /** @param {Figure} figure */
  #layout({ layout }) {
    const { width, height, fontSize, fontFamily } = this.#box;
    const font = { family: fontFamily, size: fontSize, color: "#49535f" };
    const sides = Object.entries(layout.margin).map(([side, px]) => [side, (px * fontSize) / USUAL_FONT_PX]);
    /** @param {keyof Ranges} name */
    const axis = (name) => ({
      ...layout[name],
      range: this.#zoom[name] ?? this.#ranges[name],
      tickformat: withOwnPercentSign(layout[name].tickformat),
      hoverformat: withOwnPercentSign(layout[name].hoverformat),
      title: layout[name].title && { ...layout[name].title, font },
    });
    return {
      ...layout,
      width,
      height,
      font,
      xaxis: axis("xaxis"),
      yaxis: axis("yaxis"),
      margin: Object.fromEntries(sides),
      hoverlabel: {
        bgcolor: "#fff",
        bordercolor: "#b9c0c8",
        font: { ...font, color: "#1c2530" },
        namelength: -1,
      },
      dragmode: hasTouch ? false : "zoom",
    };
  }

  /** @param {PlotElement} element */
  #listen(element) {
    element.on("plotly_relayout", (change) => {
      for (const axis of AXES) {
        const [from, to] = [change[`${axis}.range[0]`], change[`${axis}.range[1]`]];
        if (from === undefined || to === undefined) continue;
        this.#zoom[axis] = [from, to];
        this.listeners.onZoom(true);
      }
      this.update();
    });
    element.on("plotly_doubleclick", () => this.resetZoom());
    element.on("plotly_click", ({ points }) => this.listeners.onClick(points));
  }
}
