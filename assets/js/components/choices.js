// The controls other than sliders, and the notes among them.
import { go } from "../app/navigation.js";
import { setup } from "../app/setup.js";
import { shownScenario, store, useApp, useField } from "../app/state.js";
import { afterTyping } from "../app/typing.js";
import { only, same } from "../logic/links.js";
import { say, sayCount } from "../logic/words.js";
import { h } from "../react.js";

/** @import { Fields, Props } from "../types/server.js" */
/** @typedef {{ target: { value: string } }} Picked */

/** @param {Props["Choice"]} props */
export function Choice({ name, title, choices, usual, dropdown }) {
  const set = useField(name);
  const value = choices.some(([key]) => key === set) ? set : usual;
  /** @param {Picked} event */
  const onChange = ({ target: { value: picked } }) =>
    afterTyping(() => go({ changes: { [name]: picked === usual ? null : picked } }));
  if (dropdown) {
    const options = choices.map(([key, label]) => h("option", { key, value: key }, label));
    return h(
      "label",
      { className: "pick" },
      title,
      h("select", { id: name, value: value ?? "", onChange }, options),
    );
  }
  const radios = choices.map(([key, label]) => {
    const radio = h("input", {
      id: `${name}-${key}`,
      type: "radio",
      name,
      value: key,
      checked: key === value,
      onChange,
    });
    return h("label", { key }, radio, label);
  });
  return h(
    "fieldset",
    { className: `choice choice-${name}` },
    h("legend", null, title),
    h("div", null, radios),
  );
}

/** @param {Props["Tick"]} props */
export function Tick({ name, value, among, label }) {
  const isTicked = (useField(name) ?? "").split(" ").includes(value);
  const onChange = () =>
    afterTyping(() => {
      const ticked = (store.get().scenario[name] ?? store.get().settings[name] ?? "").split(" ");
      const wanted = among.filter((each) => (each === value ? !isTicked : ticked.includes(each)));
      go({ changes: { [name]: wanted.join(" ") || null } });
    });
  const box = h("input", { id: `${name}-${value}`, type: "checkbox", checked: isTicked, onChange });
  return h("label", { className: "tick" }, box, label);
}

/**
 * The user's own people, money and package stay when a preset is picked.
 *
 * @param {Fields} fields
 * @param {boolean} isOwn
 */
const partOf = (fields, isOwn) =>
  Object.fromEntries(
    Object.entries(fields).filter(
      ([key]) => !setup.packageKeys.includes(key) && setup.caseKeys.includes(key) === isOwn,
    ),
  );

/** @param {Fields} fields */
const inputsOf = ({ model: _, ...inputs }) => partOf(inputs, false);

/** @param {Props["Presets"]} props */
export function Presets({ presets }) {
  const exact = useApp((state) =>
    presets.find(({ fields }) => same(partOf(fields, false), partOf(shownScenario(state), false))),
  );
  const alike = useApp((state) =>
    presets.find(({ fields }) => same(inputsOf(fields), inputsOf(shownScenario(state)))),
  );
  const current = exact ?? alike;
  /** @param {Picked} event */
  const onChange = ({ target: { value } }) =>
    afterTyping(() => {
      const preset = presets.find(({ name }) => name === value);
      if (!preset) return;
      const sums = partOf(store.get().scenario, true);
      const chosen = only(store.get().scenario, setup.packageKeys);
      // A package's costs mean nothing without the people and money beside them, even a preset's.
      const hasCosts = Object.keys(chosen).some((key) => key.startsWith("cost_"));
      const isPresets = current && same(sums, partOf(current.fields, true)) && !hasCosts;
      const isOwn = Object.keys(sums).length > 0 && !isPresets;
      const picked = isOwn ? { ...partOf(preset.fields, false), ...sums } : preset.fields;
      go({ scenario: { ...picked, ...chosen } });
    });
  const switched = alike && `${alike.shows} ${say("You have switched the reading.")}`;
  return h(
    "div",
    { className: "presets" },
    h(
      "label",
      { className: "pick" },
      say("Preset"),
      h(
        "select",
        { id: "preset", value: current?.name ?? "", onChange, "aria-describedby": "preset-help" },
        !current && h("option", { value: "" }, say("Custom")),
        presets.map(({ name, title }) => h("option", { key: name, value: name }, title)),
      ),
    ),
    h("p", { id: "preset-help", className: "help" }, exact?.shows ?? switched ?? say("Your own inputs.")),
  );
}

/** @param {Props["Remainder"]} props */
export function Remainder({ shares }) {
  const rest = useApp((state) =>
    Object.entries(shares).reduce(
      (left, [name, usual]) => left - Number(shownScenario(state)[name] ?? usual),
      1,
    ),
  );
  const share = Math.abs(Number(rest.toFixed(12)));
  return h(
    "p",
    { id: "S0", className: "help" },
    say("Everyone else starts susceptible: S₀ = {share}.", { share }),
  );
}

/** @param {Props["ChangeCount"]} props */
export function ChangeCount({ names }) {
  const count = useApp((state) => names.filter((name) => name in shownScenario(state)).length);
  return count
    ? h("span", { className: "count" }, sayCount("{count} changed", "{count} changed", count))
    : null;
}
