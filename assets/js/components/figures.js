// The large figures that lead a page.
import { h } from "../react.js";

/** @import { Props } from "../types/server.js" */

/** @param {Props["Figures"]} props */
export function Figures({ figures, look }) {
  const items = figures.map(({ title, value, meaning, before, change }, place) =>
    h(
      "div",
      { key: place },
      h("dt", null, title, change && h("span", { className: "change" }, change)),
      h(
        "dd",
        { className: "value" },
        before !== null && h("span", { className: "before" }, `${before} → `),
        h("span", { className: "after" }, value),
      ),
      h("dd", null, meaning),
    ),
  );
  return h("dl", { className: `figures ${look}` }, items);
}
