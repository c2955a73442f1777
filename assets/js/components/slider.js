// A native range input with a typed box. Dash's own slider reads 0,5 as 5 and has no accessible name.
import { dropRefusals } from "../app/refusals.js";
import { useApp } from "../app/state.js";
import { inMoney, overStops, PERCENT, PLAIN } from "../logic/notation.js";
import { say } from "../logic/words.js";
import { h, useEffect, useRef } from "../react.js";
import { useFieldEditor } from "./field.js";
import { Track } from "./track.js";
import { draw } from "./tree.js";

/** @import { Props } from "../types/server.js" */

const LEAST_FITTED_STOPS = 200;

/** @param {{ symbol: string }} props */
function Symbols({ symbol }) {
  const [, base = symbol, index] = symbol.match(/^(c|γ)(I|H|max)$/) ?? [];
  return h("span", { className: "symbol" }, ` (${base}`, index && h("sub", null, index), ")");
}

/**
 * A tax slider's range follows the scenario, but never while the thumb is held.
 *
 * @param {boolean} fitted
 * @param {number} high
 * @param {number} step
 * @param {number} scale what one model unit is on the track
 */
function useRange(fitted, high, step, scale) {
  const held = useRef(1);
  const span = useApp((state) => (fitted && !state.dragging ? state.reply?.taxSpan : undefined));
  if (!fitted) return { max: high, step };
  if (span) held.current = Math.min(span, high);
  const max = scale === 1 ? held.current : Number((held.current * scale).toPrecision(2));
  return { max, step: Number(`1e${Math.floor(Math.log10(max / LEAST_FITTED_STOPS))}`) };
}

/**
 * Stands in for the slider of an input that today's figures set.
 * @param {{ name: string, title: string, symbol: string, value: string }} props
 */
function Derived({ name, title, symbol, value }) {
  return h(
    "div",
    { id: `${name}-derived`, className: "derived" },
    h("span", null, title, h(Symbols, { symbol })),
    h("b", null, value),
    h("p", { className: "help" }, say("Derived from today’s figures.")),
  );
}

/**
 * A tax is in money once the case has it.
 * @param {Pick<Props["Slider"], "fitted" | "percent" | "stops">} props
 */
function useNotation({ fitted, percent, stops }) {
  const scale = useApp((state) => (fitted ? state.reply?.sidebar.taxScale : null));
  const currency = useApp((state) => (scale ? state.reply?.sidebar.currency : ""));
  const notation = scale ? inMoney(scale) : percent ? PERCENT : PLAIN;
  return { scale, currency, notation: stops ? overStops(notation, stops) : notation };
}

/** @param {Props["Slider"]} props */
export function Slider({
  name,
  title,
  symbol,
  meaning,
  low,
  high,
  step,
  usual,
  checked,
  fitted,
  percent,
  assumed,
  stops,
  heading,
}) {
  const { scale, currency, notation } = useNotation({ fitted, percent, stops });
  const evenRange = { min: low, ...useRange(fitted, high, step, scale ?? 1) };
  const range = stops ? { min: 0, max: stops.length - 1, step: 1 } : evenRange;
  const sign = scale ? currency : symbol;
  const assumedTax = useApp((state) => (heading && fitted ? state.reply?.assumedTax : null));
  const field = useFieldEditor(name, usual, checked, notation, assumedTax ?? assumed);
  const derived = useApp((state) => state.reply?.sidebar.derived?.[name]);
  const disabled = useApp((state) => state.reply === null);
  const thumb = useRef(/** @type {HTMLInputElement | null} */ (null));
  const described = `${name}-help${field.box.problem ? ` ${name}-error` : ""}`;
  const isDerived = derived !== undefined;
  useEffect(() => {
    if (isDerived) dropRefusals([name]); // its box has gone
  }, [isDerived, name]);
  if (isDerived) return h(Derived, { name, title, symbol, value: derived });

  const reset = h(
    "button",
    {
      id: `${name}-reset`,
      type: "button",
      className: "reset",
      title: usual === null ? say("Clear") : say("Reset to {usual}", { usual: notation.inBox(usual) }),
      "aria-label":
        usual === null
          ? say("Clear {title}", { title })
          : say("Reset {title} to {usual}", { title, usual: notation.inBox(usual) }),
      disabled: !field.isSet && !field.box.problem,
      onClick() {
        field.reset();
        thumb.current?.focus();
      },
    },
    "↺",
  );
  const box = h("input", {
    ...field.box.attributes,
    inputMode: "decimal",
    placeholder: usual === null ? say("none") : undefined,
    disabled,
    "aria-label": say("{title}, typed value", { title }),
    "aria-describedby": described,
  });
  const attributes = {
    id: `${name}-slider`,
    ...range,
    disabled,
    value: field.thumbText || range.min,
    "aria-label": heading ? title : undefined,
    "aria-valuetext": field.text || say("not set"),
    "aria-describedby": described,
  };
  const markAt = /** @type {import("react").CSSProperties} */ ({
    "--at": (Number(usual) - low) / (range.max - low),
  });
  const end = notation.inBox(notation.inLink(String(range.max))).replaceAll(" ", "\u00a0");
  const unit = scale && say("A year, for each 1% of extra spread.");
  const about = [unit, meaning, fitted && say("Slider: 0 to {high}.", { high: end })]
    .filter(Boolean)
    .join(" ");
  const symbols = sign && h(Symbols, { symbol: sign });
  const label = heading
    ? h("div", { className: "heading" }, draw(heading), symbols)
    : h("label", { htmlFor: attributes.id }, title, symbols);
  const looks = [
    "control",
    field.isSet && "changed",
    (field.text === "" || field.isAssumed) && "unset",
    scale && "money",
  ];
  return h(
    "div",
    { className: looks.filter(Boolean).join(" ") },
    label,
    reset,
    box,
    h(
      "div",
      { className: "track" },
      usual !== null &&
        h("i", { style: markAt, title: say("Default: {usual}", { usual: notation.inBox(usual) }) }),
      h(Track, { thumb, attributes, onSlide: field.slide, onRelease: field.release }),
    ),
    h(
      "p",
      { id: `${name}-help`, className: "help" },
      field.isAssumed && h("b", null, assumedTax ? say("The best tax.") : say("Assumed."), " "),
      about,
    ),
    field.box.problem,
  );
}
