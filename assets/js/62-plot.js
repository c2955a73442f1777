// A Plotly chart that draws only when it has changed, first if it is in view, and keeps its zoom.
((app) => {
  const QUIET_MS = 300;
  const LONG_PAUSE_MS = 2500;
  const AXES = ["xaxis", "yaxis"];
  const CONFIG = { displayModeBar: false, showSendToCloud: false, doubleClick: false, showTips: false, showAxisDragHandles: false };
  const touch = matchMedia("(pointer: coarse)").matches;

  // Charts out of view catch up one at a time, once the user pauses.
  const waiting = new Set();
  let timer;
  function catchUp(delay) {
    clearTimeout(timer);
    app.busy("charts", waiting.size > 0);
    if (!waiting.size) return;
    timer = setTimeout(() => {
      const { dragging } = app.get();
      if (!dragging) [...waiting][0]?.draw();
      catchUp(dragging ? QUIET_MS : 30);
    }, delay);
  }
  window.addEventListener("beforeprint", () => [...waiting].forEach((plot) => plot.draw()));

  // The server skips charts that are out of view. They are fetched when one is needed, or in a long pause.
  const plots = new Set();
  let pause;
  app.unseenCharts = () => [...plots].filter((plot) => plot.figure && !plot.needed()).map(({ name }) => name);
  function fetchInPause() {
    clearTimeout(pause);
    if (![...plots].some((plot) => plot.behind)) return;
    pause = setTimeout(() => (app.get().dragging ? fetchInPause() : app.fetchAllCharts()), LONG_PAUSE_MS);
  }

  app.Plot = class Plot {
    constructor(name, element, onZoom) {
      Object.assign(this, { name, element, onZoom, zoom: {}, ranges: {}, awaiting: [] });
      plots.add(this);
      this.sight = new IntersectionObserver((entries) => {
        this.inView = entries.at(-1).intersectionRatio > 0.12;
        if (this.inView && this.behind) app.fetchAllCharts();
        else if (this.inView && waiting.has(this)) this.draw();
      }, { threshold: [0, 0.12, 0.13] });
      this.sizes = new ResizeObserver(([{ contentRect }]) => {
        this.size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
        this.scale = parseFloat(getComputedStyle(element).fontSize) / 12;
        this.update();
      });
      this.sight.observe(element);
      this.sizes.observe(element);
    }

    // During a drag an axis may grow to hold the curve, and otherwise keeps still.
    range(axis) {
      const [wanted, held] = [this.figure.layout[axis].range, this.ranges[axis]];
      const holding = wanted && held && app.get().dragging;
      this.ranges[axis] = holding ? [Math.min(wanted[0], held[0]), Math.max(wanted[1], held[1])] : wanted;
      return (this.zoom[axis] ?? this.ranges[axis])?.slice();
    }

    layout() {
      const { layout } = this.figure;
      const font = { family: getComputedStyle(document.body).fontFamily, size: 12 * this.scale, color: "#49535f" };
      const margin = Object.fromEntries(Object.entries(layout.margin).map(([side, px]) => [side, px * this.scale]));
      const axes = AXES.map((axis) => [axis, { ...layout[axis], range: this.range(axis) }]);
      const hoverlabel = { bgcolor: "#fff", bordercolor: "#b9c0c8", font: { ...font, color: "#1c2530" }, namelength: -1 };
      for (const [, axis] of axes) axis.title &&= { ...axis.title, font };
      return { ...layout, ...Object.fromEntries(axes), ...this.size, font, margin, hoverlabel, dragmode: touch ? false : "zoom" };
    }

    needed() {
      return this.inView || this.tabled || this.awaiting.length > 0;
    }

    // Takes the server's figure, or null if it was skipped.
    receive(figure) {
      this.behind = !figure;
      this.figure = figure ?? this.figure;
      if (figure) {
        this.update();
        this.awaiting.splice(0).forEach((resolve) => resolve(figure));
      } else if (this.needed() || !this.figure) app.fetchAllCharts();
      fetchInPause();
    }

    async currentFigure() {
      if (!this.behind) return this.figure;
      const figure = new Promise((resolve) => this.awaiting.push(resolve));
      app.fetchAllCharts();
      return figure;
    }

    update() {
      const { figure } = this;
      if (!figure || !this.size?.width) return;
      this.wanted = JSON.stringify({ data: figure.data, layout: this.layout() });
      if (this.wanted === this.drawn) waiting.delete(this);
      else if (this.inView) this.draw();
      else waiting.add(this);
      catchUp(QUIET_MS);
    }

    draw() {
      waiting.delete(this);
      const first = !this.drawn;
      this.drawn = this.wanted;
      Plotly.react(this.element, { ...JSON.parse(this.wanted), config: CONFIG });
      // With a viewBox, a chart can scale to a printed page without being drawn again.
      const { width, height } = this.size;
      this.element.querySelectorAll(".main-svg").forEach((svg) => svg.setAttribute("viewBox", `0 0 ${width} ${height}`));
      if (first) this.listen();
      app.busy("charts", waiting.size > 0);
    }

    listen() {
      this.element.on("plotly_relayout", (change) => {
        for (const axis of AXES.filter((name) => `${name}.range[0]` in change)) {
          this.zoom[axis] = [change[`${axis}.range[0]`], change[`${axis}.range[1]`]];
          this.onZoom(true);
        }
      });
      this.element.on("plotly_doubleclick", () => this.resetZoom());
      this.element.on("plotly_click", ({ points }) => this.onClick?.(points));
    }

    resetZoom() {
      Object.assign(this, { zoom: {}, drawn: "zoomed" });
      this.onZoom(false);
      this.update();
    }

    close() {
      plots.delete(this);
      this.sight.disconnect();
      this.sizes.disconnect();
      waiting.delete(this);
      catchUp(QUIET_MS);
      Plotly.purge(this.element);
    }
  };
})(window.hsdashApp);
