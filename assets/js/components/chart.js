// A chart with its title, its table and its downloads.
import { go } from "../app/navigation.js";
import { unlessRefused } from "../app/refusals.js";
import { afterResults, afterTyping } from "../app/typing.js";
import { saveCsv, saveImage, saveWorkbook } from "../charts/downloads.js";
import { Plot } from "../charts/plot.js";
import { headingsOf, tableOf } from "../logic/chart-data.js";
import { say } from "../logic/words.js";
import { h, useLatest, useLayoutEffect, useRef, useState } from "../react.js";
import { Table } from "./table.js";

/** @import { Props, Reading } from "../types/server.js" */

/**
 * @param {import("../types/window.js").ClickedPoint[]} points
 * @param {Props["Chart"]["sets"]} sets
 */
function goToCell(points, sets) {
  const cell = points.find((point) => point.data.type === "heatmap");
  if (!cell || !sets) return;
  const [[row, column], [across, up]] = [cell.pointIndex, sets];
  const changes = { [across.name]: across.values[column] ?? null, [up.name]: up.values[row] ?? null };
  afterTyping(() => go({ changes }));
}

/**
 * @param {string} label
 * @param {string} spoken
 * @param {() => unknown} onClick
 * @param {boolean} [expanded]
 */
const tool = (label, spoken, onClick, expanded) =>
  h("button", { type: "button", onClick, "aria-label": spoken, "aria-expanded": expanded }, label);

/** @param {Props["Chart"]} props */
export function Chart({ name, title, figure, reading, children, look, sets }) {
  const element = useRef(/** @type {HTMLDivElement | null} */ (null));
  const plot = useRef(/** @type {Plot | null} */ (null));
  const latest = useLatest({ title, reading, sets });
  const [isZoomed, setZoomed] = useState(false);
  const [hasTable, setTable] = useState(false);

  useLayoutEffect(() => {
    if (!element.current) return;
    const made = new Plot(name, element.current, {
      onZoom: setZoomed,
      onClick: (points) => goToCell(points, latest.current.sets),
    });
    plot.current = made;
    return () => made.close();
  }, [name, latest]);
  useLayoutEffect(() => {
    if (!plot.current) return;
    plot.current.hasTable = hasTable;
    plot.current.receive(figure);
  });

  /** @param {(plot: Plot, reading: Reading, title: string) => unknown} save */
  const download = (save) => () =>
    afterResults(
      unlessRefused(() => plot.current && save(plot.current, latest.current.reading, latest.current.title)),
    );

  const shown = figure ?? plot.current?.figure;
  const meaning = shown?.layout.meta;
  const described = say("Chart: {title}. The Table button gives its numbers.", { title });
  return h(
    "figure",
    { className: `chart ${look}${sets ? " clickable" : ""}${figure ? "" : " behind"}`, id: `chart-${name}` },
    h("h2", null, title),
    h("p", { className: "unit" }, meaning?.unit ?? meaning?.z ?? meaning?.y),
    h(
      "div",
      { className: "chart-tools" },
      isZoomed &&
        tool(say("Reset zoom"), say("Reset zoom: see all of {title}", { title }), () =>
          plot.current?.resetZoom(),
        ),
      tool(
        say("Table"),
        say("Table: the numbers of {title}", { title }),
        () => setTable(!hasTable),
        hasTable,
      ),
      tool("CSV", say("CSV: download {title}", { title }), download(saveCsv)),
      tool("xlsx", say("xlsx: download {title}", { title }), download(saveWorkbook)),
      tool(say("Image"), say("Image: download {title}", { title }), download(saveImage)),
    ),
    h("div", { className: "plot", role: "img", "aria-label": described }, h("div", { ref: element })),
    hasTable &&
      shown &&
      h(Table, { caption: title, headings: headingsOf(shown), rows: tableOf(shown), look: "long" }),
    children && h("figcaption", null, children),
  );
}
