import { h } from "../react.js";
import { draw } from "./tree.js";

/** @import { Props, Tree } from "../types/server.js" */

/** @param {Props["Table"]} props */
export function Table({ caption, headings, rows, look }) {
  // A stacked table repeats each heading beside its cell on a narrow screen.
  const repeated = look.includes("stacked") ? headings.slice(1).map(String) : [];
  /**
   * @param {Tree[]} cells
   * @param {number} i
   */
  const row = ([first = null, ...rest], i) =>
    h(
      "tr",
      { key: i },
      h("th", { scope: "row" }, draw(first)),
      rest.map((cell, j) => h("td", { key: j, "data-heading": repeated[j] }, draw(cell))),
    );
  const columns = headings.map((cell, j) => h("th", { key: j, scope: "col" }, draw(cell)));
  return h(
    "div",
    { className: `table ${look}`, role: "group", "aria-label": caption, tabIndex: 0 },
    h(
      "table",
      null,
      h("caption", { className: "unseen" }, caption),
      h("thead", null, h("tr", null, columns)),
      h("tbody", null, rows.map(row)),
    ),
  );
}
