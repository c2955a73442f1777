import { say } from "../logic/words.js";
import { h, useEffect, useRef, useState } from "../react.js";
import { draw } from "./tree.js";

/** @import { Props, Tree } from "../types/server.js" */

/** Whether a table is wider than its holder, and whether any of it is still to the right. */
function useOverflow() {
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [isWide, setWide] = useState(false);
  const [hasMore, setMore] = useState(false);

  function measure() {
    if (!holder.current) return;
    const { scrollWidth, clientWidth, scrollLeft } = holder.current;
    setWide(scrollWidth - clientWidth > 1);
    setMore(scrollWidth - clientWidth - scrollLeft > 1);
  }

  useEffect(() => {
    const observer = new ResizeObserver(measure);
    for (const part of [holder.current, holder.current?.querySelector("table")])
      if (part) observer.observe(part);
    return () => observer.disconnect();
  }, []);
  return { holder, isWide, hasMore, measure };
}

/** @param {Props["Table"]} props */
export function Table({ caption, headings, rows, look }) {
  const { holder, isWide, hasMore, measure } = useOverflow();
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
    {
      ref: holder,
      className: `table ${look}${hasMore ? " has-more" : ""}`,
      role: "group",
      "aria-label": caption,
      tabIndex: 0,
      onScroll: measure,
    },
    isWide && h("div", { className: "scroll-hint", "aria-hidden": true }, say("Scroll sideways for more →")),
    h(
      "table",
      null,
      h("caption", { className: "unseen" }, caption),
      h("thead", null, h("tr", null, columns)),
      h("tbody", null, rows.map(row)),
    ),
  );
}
