// A chart's numbers, as a table and as CSV.
((app) => {
  // One row a point: series, x, y, and z for a map.
  app.chartRows = ({ data }) =>
    data
      .filter((trace) => trace.meta)
      .flatMap(({ meta, x, y, z, text, type }) =>
        type === "heatmap"
          ? y.flatMap((up, i) => x.map((across, j) => [meta, across, up, text?.[i][j] ?? z[i][j]]))
          : x.map((across, i) => [meta, across, y[i]]),
      )
      .filter(([, x, y]) => x !== null && y !== null);

  app.chartHeadings = ({ layout: { meta } }) => ["Series", meta.x, meta.y, ...(meta.z ? [meta.z] : [])];

  app.chartTable = (figure) => {
    const { xShare, yShare } = figure.layout.meta;
    const show = (value, share) => {
      if (typeof value !== "number") return value ?? "none";
      return share ? `${+(value * 100).toPrecision(4)}%` : String(+value.toPrecision(5));
    };
    return app.chartRows(figure).map(([name, x, y, ...z]) => [name, show(x, xShare), show(y, yShare), ...z.map((v) => show(v))]);
  };

  // A leading apostrophe stops a spreadsheet from running a name as a formula.
  const cell = (value) =>
    typeof value === "string" ? `"${value.replace(/^[=+\-@'\t\r]/, "'$&").replaceAll('"', '""')}"` : (value ?? "");

  app.chartCsv = (figure, reading) => {
    const readings = new Map(figure.layout.meta.readings);
    const rows = app.chartRows(figure).map((row) => [...row, readings.get(row[0]) ?? reading, app.setup.version]);
    const lines = [[...app.chartHeadings(figure), "model", "hsdash_version"], ...rows];
    return `\ufeff${lines.map((line) => line.map(cell).join(",")).join("\r\n")}\r\n`;
  };
})(window.hsdashApp);
