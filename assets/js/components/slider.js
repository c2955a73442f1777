// A native range input with a typed box. Dash's own slider reads 0,5 as 5 and has no accessible name.
import { useApp } from "../app/state.js";
import { local, say } from "../logic/words.js";
import { h, useRef } from "../react.js";
import { useFieldEditor } from "./field.js";
import { Track } from "./track.js";

/** @import { Props } from "../types/server.js" */

const LEAST_FITTED_STOPS = 200;

/** @param {{ symbol: string }} props */
function Notation({ symbol }) {
  const [, base = symbol, index] = symbol.match(/^(c|γ)(I|H|max)$/) ?? [];
  return h("span", { className: "symbol" }, ` (${base}`, index && h("sub", null, index), ")");
}

/**
 * A tax slider's range follows the scenario, but never while the thumb is held.
 *
 * @param {boolean} fitted
 * @param {number} high
 * @param {number} step
 */
function useRange(fitted, high, step) {
  const held = useRef(1);
  const span = useApp((state) => (fitted && !state.dragging ? state.reply?.taxSpan : undefined));
  if (!fitted) return { max: high, step };
  if (span) held.current = Math.min(span, high);
  return {
    max: held.current,
    step: Number(`1e${Math.floor(Math.log10(held.current / LEAST_FITTED_STOPS))}`),
  };
}

/** @param {Props["Slider"]} props */
export function Slider({ name, title, symbol, meaning, low, high, step, usual, checked, fitted }) {
  const range = useRange(fitted, high, step);
  const field = useFieldEditor(name, usual, checked);
  const disabled = useApp((state) => state.reply === null);
  const thumb = useRef(/** @type {HTMLInputElement | null} */ (null));
  const described = `${name}-help${field.error ? ` ${name}-error` : ""}`;

  const reset = h(
    "button",
    {
      id: `${name}-reset`,
      type: "button",
      className: "reset",
      title: usual === null ? say("Clear") : say("Reset to {usual}", { usual: local(usual) }),
      "aria-label":
        usual === null
          ? say("Clear {title}", { title })
          : say("Reset {title} to {usual}", { title, usual: local(usual) }),
      disabled: !field.isSet && !field.error,
      onClick() {
        field.reset();
        thumb.current?.focus();
      },
    },
    "↺",
  );
  const box = h("input", {
    id: `${name}-box`,
    type: "text",
    inputMode: "decimal",
    autoComplete: "off",
    placeholder: usual === null ? say("none") : undefined,
    disabled,
    value: field.draft ?? field.text,
    "data-draft": field.draft === null ? undefined : "true",
    "aria-label": say("{title}, typed value", { title }),
    "aria-invalid": Boolean(field.error),
    "aria-describedby": described,
    onChange: ({ target }) => field.type(target.value),
    onBlur: field.submit,
    onKeyDown({ key }) {
      if (key === "Enter") field.submit();
      if (key === "Escape") field.discard();
    },
  });
  const attributes = {
    id: `${name}-slider`,
    min: low,
    ...range,
    disabled,
    value: field.thumbText || low,
    "aria-valuetext": field.text || say("not set"),
    "aria-describedby": described,
  };
  const markAt = /** @type {import("react").CSSProperties} */ ({
    "--at": (Number(usual) - low) / (range.max - low),
  });
  const reach = say("Slider: 0 to {high}.", { high: range.max });
  return h(
    "div",
    { className: `control${field.isSet ? " changed" : ""}${field.text === "" ? " unset" : ""}` },
    h("label", { htmlFor: attributes.id }, title, symbol && h(Notation, { symbol })),
    reset,
    box,
    h(
      "div",
      { className: "track" },
      usual !== null && h("i", { style: markAt, title: say("Default: {usual}", { usual: local(usual) }) }),
      h(Track, { thumb, attributes, onSlide: field.slide, onRelease: field.release }),
    ),
    h("p", { id: `${name}-help`, className: "help" }, fitted ? `${meaning} ${reach}` : meaning),
    field.error && h("p", { id: `${name}-error`, className: "error", role: "alert" }, field.error),
  );
}
