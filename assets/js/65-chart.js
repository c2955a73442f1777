// A Plotly chart that draws only when it has changed, first if it is in view, and keeps its zoom.
((app, components) => {
  const { h } = app;
  const QUIET_MS = 450;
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

  class Plot {
    constructor(element, onZoom) {
      Object.assign(this, { element, onZoom, zoom: {}, ranges: {} });
      this.sight = new IntersectionObserver((entries) => {
        this.inView = entries.at(-1).intersectionRatio > 0.12;
        if (this.inView && waiting.has(this)) this.draw();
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

    update(figure = this.figure) {
      this.figure = figure;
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
      this.sight.disconnect();
      this.sizes.disconnect();
      waiting.delete(this);
      catchUp(QUIET_MS);
      Plotly.purge(this.element);
    }
  }

  async function saveImage(plot, name, title, source) {
    const { data, layout } = JSON.parse(plot.wanted);
    const subtitle = { text: `${layout.meta.z ?? layout.meta.y} · ${source}` };
    Object.assign(layout, { title: { text: title, subtitle, x: 0.02, y: 0.95 }, margin: { ...layout.margin, t: 84 } });
    const image = await Plotly.toImage({ data, layout }, { format: "png", width: 860, height: 520, scale: 2 });
    app.saveBase64(`hsdash-${name}.png`, image.split(",")[1], "image/png");
  }

  app.saveBase64 = (name, text, type) => app.saveFile(name, Uint8Array.from(atob(text), (c) => c.charCodeAt(0)), type);

  components.Chart = function Chart({ name, title, figure, children, sets, reading, look = "" }) {
    const element = React.useRef();
    const plot = React.useRef();
    const [zoomed, setZoomed] = React.useState(false);
    const [tabled, setTabled] = React.useState(false);
    const dragging = app.use((state) => state.dragging);
    const model = () => reading ?? app.get().scenario.model ?? "published";

    React.useLayoutEffect(() => {
      plot.current = new Plot(element.current, setZoomed);
      return () => plot.current.close();
    }, []);
    React.useLayoutEffect(() => {
      plot.current.update(figure);
      plot.current.onClick = (points) => {
        const cell = sets && points.find((point) => point.data.type === "heatmap");
        if (!cell) return;
        const [row, column] = cell.pointIndex;
        app.go({ changes: { [sets.x]: sets.xValues[column], [sets.y]: sets.yValues[row] } });
      };
    }, [figure, dragging, sets]);

    const button = (label, purpose, onClick, more) => h("button", { onClick, "aria-label": `${label}: ${purpose} ${title}`, ...more }, label);
    const source = () => `${app.setup.readings[model()] ?? model()} · hsdash ${app.setup.version}`;
    const { meta } = figure.layout;
    return h(
      "figure",
      { className: `chart ${look}${sets ? " clickable" : ""}`, id: `chart-${name}` },
      h("h2", null, title),
      h("p", { className: "unit" }, meta.unit ?? meta.z ?? meta.y),
      h(
        "div",
        { className: "chart-tools" },
        zoomed && button("Reset zoom", "see all of", () => plot.current.resetZoom()),
        button("Table", "the numbers of", () => setTabled(!tabled), { "aria-expanded": tabled }),
        button("CSV", "download", () => app.saveFile(`hsdash-${name}.csv`, app.chartCsv(figure, model()), "text/csv")),
        button("Image", "download", () => saveImage(plot.current, name, title, source())),
      ),
      h("div", { className: "plot", role: "img", "aria-label": `Chart: ${title}. The Table button gives its numbers.` }, h("div", { ref: element })),
      tabled && h(components.Table, { caption: title, headings: app.chartHeadings(figure), rows: app.chartTable(figure), look: "long" }),
      children && h("figcaption", null, children),
    );
  };
})(window.hsdash, window.hsdashComponents);
