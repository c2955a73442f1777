// A chart with its title, its table and its downloads.
((app, components) => {
  const { h } = app;

  async function saveImage(plot, name, title, source) {
    await plot.currentFigure();
    const { data, layout } = JSON.parse(plot.wanted);
    const subtitle = { text: `${layout.meta.z ?? layout.meta.y} · ${source}` };
    Object.assign(layout, { title: { text: title, subtitle, x: 0.02, y: 0.95 }, margin: { ...layout.margin, t: 84 } });
    const image = await Plotly.toImage({ data, layout }, { format: "png", width: 860, height: 520, scale: 2 });
    app.saveBase64(`hsdash-${name}.png`, image.split(",")[1], "image/png");
  }

  components.Chart = function Chart({ name, title, figure: sent, children, sets, reading, look = "" }) {
    const element = React.useRef();
    const plot = React.useRef();
    const [zoomed, setZoomed] = React.useState(false);
    const [tabled, setTabled] = React.useState(false);
    const figure = sent ?? plot.current?.figure;
    const reply = app.use((state) => state.reply);
    const dragging = app.use((state) => state.dragging);
    const model = () => reading ?? app.get().scenario.model ?? "published";

    React.useLayoutEffect(() => {
      plot.current = new app.Plot(name, element.current, setZoomed);
      return () => plot.current.close();
    }, []);
    React.useLayoutEffect(() => {
      plot.current.tabled = tabled;
      plot.current.receive(sent);
      plot.current.onClick = (points) => {
        const cell = sets && points.find((point) => point.data.type === "heatmap");
        if (!cell) return;
        const [row, column] = cell.pointIndex;
        app.go({ changes: { [sets.x]: sets.xValues[column], [sets.y]: sets.yValues[row] } });
      };
    }, [sent, reply, dragging, tabled, sets]);

    const button = (label, purpose, onClick, more) => h("button", { onClick, "aria-label": `${label}: ${purpose} ${title}`, ...more }, label);
    const source = () => `${app.setup.readings[model()] ?? model()} · hsdash ${app.setup.version}`;
    const saveCsv = async () => app.saveFile(`hsdash-${name}.csv`, app.chartCsv(await plot.current.currentFigure(), model()), "text/csv");
    const meta = figure?.layout.meta ?? {};
    return h(
      "figure",
      { className: `chart ${look}${sets ? " clickable" : ""}${sent ? "" : " behind"}`, id: `chart-${name}` },
      h("h2", null, title),
      h("p", { className: "unit" }, meta.unit ?? meta.z ?? meta.y),
      h(
        "div",
        { className: "chart-tools" },
        zoomed && button("Reset zoom", "see all of", () => plot.current.resetZoom()),
        button("Table", "the numbers of", () => setTabled(!tabled), { "aria-expanded": tabled }),
        button("CSV", "download", saveCsv),
        button("Image", "download", () => saveImage(plot.current, name, title, source())),
      ),
      h("div", { className: "plot", role: "img", "aria-label": `Chart: ${title}. The Table button gives its numbers.` }, h("div", { ref: element })),
      tabled && h(components.Table, { caption: title, headings: app.chartHeadings(figure), rows: app.chartTable(figure), look: "long" }),
      children && h("figcaption", null, children),
    );
  };
})(window.hsdashApp, window.hsdash);
