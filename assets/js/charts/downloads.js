// A chart as a file that names its reading and the release.
import { base64In, fromBase64, saveFile } from "../app/files.js";
import { wording } from "../app/language.js";
import { ask } from "../app/server.js";
import { setup } from "../app/setup.js";
import { notify } from "../app/state.js";
import { csvOf, readingsOf, sheetOf } from "../logic/chart-data.js";
import { localeConfig } from "./canvas.js";

/** @import { Reading } from "../types/server.js" */
/** @import { Plot } from "./plot.js" */

/**
 * @param {Plot} plot
 * @param {Reading} reading
 */
export function saveCsv({ name, figure }, reading) {
  if (figure) saveFile(`hsdash-${name}.csv`, csvOf(sheetOf(figure, reading, setup.version)), "text/csv");
}

/**
 * @param {Plot} plot
 * @param {Reading} reading
 */
export async function saveWorkbook({ name, figure }, reading) {
  if (!figure) return;
  const rows = sheetOf(figure, reading, setup.version);
  const reply = await ask("spreadsheet", () => ({ details: { rows } }));
  if ("error" in reply) notify(reply.error);
  else saveFile(`hsdash-${name}.xlsx`, fromBase64(reply.content), reply.type);
}

/**
 * @param {Plot} plot
 * @param {Reading} reading
 * @param {string} title
 */
export async function saveImage({ name, figure, wanted }, reading, title) {
  if (!figure || !wanted) return;
  const { data, layout } = structuredClone(wanted);
  const readings = [...new Set(readingsOf(figure, reading))].map((each) => wording.get().readings[each]);
  const subtitle = {
    text: [layout.meta.unit ?? layout.meta.z ?? layout.meta.y, ...readings, `hsdash ${setup.version}`].join(
      " · ",
    ),
  };
  const heading = { title: { text: title, subtitle, x: 0.02, y: 0.95 }, margin: { ...layout.margin, t: 84 } };
  const size = { format: "png", width: 860, height: 520, scale: 2 };
  const image = await window.Plotly.toImage(
    { data, layout: { ...layout, ...heading }, config: localeConfig() },
    size,
  );
  saveFile(`hsdash-${name}.png`, fromBase64(base64In(image)), "image/png");
}
