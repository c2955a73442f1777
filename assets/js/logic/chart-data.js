// A chart's numbers, as a table and as a download.
import { local, say } from "./words.js";

/** @import { Figure, Reading, Trace } from "../types/server.js" */
/** @typedef {string | number | null} Cell */

/** @param {Figure} figure */
const seriesOf = ({ data }) => data.filter((trace) => trace.meta);

/**
 * One row a point: its own name or else its series, x, y, and z for a map.
 *
 * @param {Trace} trace
 * @returns {Cell[][]}
 */
function rowsOf({ meta = "", customdata, x = [], y = [], z, text }) {
  const rows = z
    ? y.flatMap((up, i) => x.map((across, j) => [meta, across, up, text?.[i]?.[j] ?? z[i]?.[j] ?? null]))
    : x.map((across, i) => [customdata?.[i] ?? meta, across, y[i] ?? null]);
  return rows.filter(([, across, up]) => across !== null && up !== null);
}

/** @param {Figure} figure */
export const headingsOf = ({ layout: { meta } }) => [
  say("Series"),
  meta.x,
  meta.y,
  ...(meta.z ? [meta.z] : []),
];

/**
 * The reading of each series, by position, since two series can have one name.
 *
 * @param {Figure} figure
 * @param {Reading} reading the chart's own
 */
export const readingsOf = (figure, reading) =>
  figure.layout.meta.readings ?? seriesOf(figure).map(() => reading);

/**
 * @param {Cell} value
 * @param {boolean} isShare
 */
function shown(value, isShare) {
  if (typeof value !== "number") return value ?? say("none");
  return local(isShare ? `${Number((value * 100).toPrecision(4))}%` : Number(value.toPrecision(5)));
}

/** @type {Record<string, string>} */
const ESCAPED = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&#37;": "%" };

/**
 * The page's table names a series as the chart does, which a download need not.
 * @param {Trace} trace
 */
const asOnChart = (trace) => ({
  ...trace,
  meta: trace.name?.replace(/&(amp|lt|gt|#37);/g, (escaped) => ESCAPED[escaped] ?? escaped) ?? trace.meta,
});

/** @param {Figure} figure */
export function tableOf(figure) {
  const { xShare, yShare } = figure.layout.meta;
  const isShare = [false, xShare, yShare];
  const rows = seriesOf(figure).map(asOnChart).flatMap(rowsOf);
  return rows.map((row) => row.map((value, column) => shown(value, isShare[column] ?? false)));
}

/**
 * A leading apostrophe stops a spreadsheet from running a name as a formula.
 * @param {Cell} value
 */
const csvCell = (value) =>
  typeof value === "string"
    ? `"${value.replace(/^[=+\-@'\t\r]/, "'$&").replaceAll('"', '""')}"`
    : (value ?? "");

/**
 * What a download holds: the headings, then every point with its reading and the release.
 *
 * @param {Figure} figure
 * @param {Reading} reading
 * @param {string} version
 */
export function sheetOf(figure, reading, version) {
  const readings = readingsOf(figure, reading);
  const rows = seriesOf(figure).flatMap((trace, i) =>
    rowsOf(trace).map((row) => [...row, readings[i] ?? reading, version]),
  );
  return [[...headingsOf(figure), "model", "hsdash_version"], ...rows];
}

/** @param {Cell[][]} sheet */
export const csvOf = (sheet) => `\ufeff${sheet.map((row) => row.map(csvCell).join(",")).join("\r\n")}\r\n`;
