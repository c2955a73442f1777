import assert from "node:assert/strict";
import { test } from "node:test";
import { csvOf, headingsOf, sheetOf, tableOf } from "../../assets/js/logic/chart-data.js";
import { heldRange, movedTraces } from "../../assets/js/logic/redraw.js";

const line = (more) => ({ type: "scatter", meta: "A", x: [0, 1], y: [0.1, 0.123456], ...more });
const figure = (data, meta) => ({ data, layout: { meta: { x: "Day", y: "Share", yShare: true, ...meta } } });

test("a table has the series alone, with no gaps, and shares as percentages", () => {
  const data = [line({ meta: undefined }), line({ x: [0, null, 2.123456], y: [0.5, null, 0.123456] })];
  assert.deepEqual(tableOf(figure(data)), [
    ["A", "0", "50%"],
    ["A", "2.1235", "12.35%"],
  ]);
});

test("a point with a name of its own has it in the table and in a download", () => {
  const drawn = figure([line({ customdata: ["Fines", "Fines & <b>"] })]);
  const names = (rows) => rows.map(([name]) => name);
  assert.deepEqual(names(tableOf(drawn)), ["Fines", "Fines & <b>"]);
  assert.deepEqual(names(sheetOf(drawn, "conserving", "1.0")), ["Series", "Fines", "Fines & <b>"]);
});

test("a map has a row for each cell, with its words where it has no number", () => {
  const map = {
    type: "heatmap",
    meta: "Tax",
    x: [1, 2],
    y: [5],
    z: [[0.3, null]],
    text: [[0.3, "Breaks down"]],
  };
  const drawn = figure([map], { z: "Tax", yShare: false });
  assert.deepEqual(headingsOf(drawn), ["Series", "Day", "Share", "Tax"]);
  assert.deepEqual(tableOf(drawn), [
    ["Tax", "1", "5", "0.3"],
    ["Tax", "2", "5", "Breaks down"],
  ]);
});

test("in a CSV a name stays text, and each series has its own reading", () => {
  const point = line({ meta: '=A"1', x: [0], y: [0.1] });
  const drawn = figure([line({ meta: undefined }), point, point], { readings: ["published", "conserving"] });
  assert.deepEqual(csvOf(sheetOf(drawn, "published", "1.0")).split("\r\n"), [
    '\ufeff"Series","Day","Share","model","hsdash_version"',
    `"'=A""1",0,0.1,"published","1.0"`,
    `"'=A""1",0,0.1,"conserving","1.0"`,
    "",
  ]);
  assert.match(csvOf(sheetOf(figure([point]), "conserving", "1.0")), /0\.1,"conserving"/);
});

test("a held axis grows and never shrinks or turns round", () => {
  assert.deepEqual(heldRange([0, 2], [-1, 1]), [-1, 2]);
  assert.deepEqual(heldRange([0, 1], [0, 3]), [0, 3]);
  assert.deepEqual(heldRange([13.5, -0.5], [14.5, -0.5]), [14.5, -0.5]);
  assert.deepEqual(heldRange([0, 1], undefined), [0, 1]);
});

test("traces move alone only when nothing but their points and labels has changed", () => {
  const drawn = figure([line(), line({ text: ["a"] })]);
  const after = (...data) => movedTraces(drawn, figure(data));
  assert.deepEqual(after(line(), line({ text: ["a"] })), []);
  assert.deepEqual(after(line(), line({ x: [3], y: [4], text: ["b"] })), [1]);
  assert.equal(after(line()), null);
  assert.equal(after(line(), line()), null);
  assert.equal(after(line({ meta: "B" }), line({ text: ["a"] })), null);
  assert.equal(after(line({ x: [], y: [] }), line({ text: ["a"] })), null);
  assert.equal(movedTraces(drawn, figure(drawn.data, { x: "Tax" })), null);
  assert.equal(movedTraces(figure([line({ x: [], y: [] })]), figure([line()])), null);
  assert.equal(
    movedTraces(figure([line({ type: "bar" })]), figure([line({ type: "bar", y: [1, 2] })])),
    null,
  );
});
