// The list of saved scenarios, from which a comparison is put together.
import { open, pin, remove, rename, restore, saveCurrent, tick } from "../app/comparison.js";
import { go } from "../app/navigation.js";
import { unlessRefused } from "../app/refusals.js";
import { save, useLibrary } from "../app/saved.js";
import { busyWith } from "../app/settled.js";
import { setup } from "../app/setup.js";
import { useApp } from "../app/state.js";
import { afterTyping } from "../app/typing.js";
import { fromSlots, includes, isSame, rowsOf } from "../logic/library.js";
import { messageOf, say } from "../logic/words.js";
import { h, useRef, useState } from "../react.js";

/** @import { Deleted } from "../logic/library.js" */
/** @import { SavedScenario } from "../types/server.js" */

/**
 * @param {object} props
 * @param {string} props.id
 * @param {string} props.label
 * @param {string} props.action
 * @param {string} [props.initial]
 * @param {(text: string) => Promise<unknown>} props.onSubmit gives true to empty the box
 * @param {() => void} [props.onCancel]
 */
function NameForm({ id, label, action, initial = "", onSubmit, onCancel }) {
  const [text, setText] = useState(initial);
  /** @param {import("react").FormEvent} event */
  async function submit(event) {
    event.preventDefault();
    if (await onSubmit(text)) setText("");
  }
  return h(
    "form",
    { className: "row", onSubmit: submit, onKeyDown: ({ key }) => key === "Escape" && onCancel?.() },
    h("label", { htmlFor: id }, label),
    h("input", {
      id,
      type: "text",
      value: text,
      autoFocus: Boolean(onCancel),
      autoComplete: "off",
      onChange: ({ target }) => setText(target.value),
    }),
    h("button", { type: "submit", className: "primary" }, action),
    onCancel && h("button", { type: "button", onClick: onCancel }, say("Cancel")),
  );
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => unknown} onChange
 */
const checkbox = (label, checked, onChange) =>
  h(
    "label",
    null,
    h("input", { type: "checkbox", checked, onChange: ({ target }) => onChange(target.checked) }),
    label,
  );

export function Saved() {
  const { saved, deleted } = useLibrary();
  const settings = useApp((state) => state.settings);
  const [error, setError] = useState("");
  const [renaming, setRenaming] = useState(/** @type {SavedScenario | null} */ (null));
  const list = useRef(/** @type {HTMLUListElement | null} */ (null));
  const ticked = fromSlots(settings, setup.slots);

  /** @param {() => unknown} action */
  async function attempt(action) {
    try {
      setError("");
      return await busyWith(afterTyping(action));
    } catch (fault) {
      setError(messageOf(fault));
    }
  }

  /**
   * @param {string} label
   * @param {string} spoken
   * @param {() => unknown} action
   */
  const button = (label, spoken, action) =>
    h("button", { type: "button", onClick: () => attempt(action), "aria-label": spoken }, label);

  /** @param {SavedScenario} entry */
  function renameForm(entry) {
    function close() {
      setRenaming(null);
      list.current?.focus();
    }
    return h(NameForm, {
      id: "new-name",
      label: say("New name"),
      action: say("Rename"),
      initial: entry.name,
      onSubmit: (text) => attempt(() => rename(entry, text).then(close)),
      onCancel: close,
    });
  }

  /**
   * @param {Deleted} gone
   * @param {number} row
   */
  function deletedItem(gone, row) {
    const { name } = gone.entry;
    return h(
      "li",
      { key: `deleted ${row}`, className: "deleted" },
      h("span", { role: "status" }, say("Deleted “{name}”.", { name })),
      h(
        "span",
        { className: "actions" },
        button(say("Restore"), say("Restore {name}", { name }), () => restore(gone)),
      ),
    );
  }

  /**
   * @param {SavedScenario | Deleted} entry
   * @param {number} row
   */
  function item(entry, row) {
    if ("entry" in entry) return deletedItem(entry, row);
    if (renaming && isSame(renaming, entry)) return h("li", { key: row }, renameForm(entry));
    const { name } = entry;
    const isOwn = row < saved.length + deleted.length; // the others came with the link
    return h(
      "li",
      { key: row },
      checkbox(name, includes(ticked, entry), (isOn) => attempt(() => tick(entry, isOn))),
      h(
        "span",
        { className: "actions" },
        button(say("Open"), say("Open {name}", { name }), () => open(entry)),
        button(say("Pin"), say("Pin {name}", { name }), () => pin(entry)),
        isOwn && button(say("Rename"), say("Rename {name}", { name }), () => setRenaming(entry)),
        isOwn && button(say("Delete"), say("Delete {name}", { name }), () => remove(entry, row)),
        !isOwn && button(say("Save"), say("Save {name}", { name }), () => save([entry])),
      ),
    );
  }

  const current = checkbox(say("Current, as the sliders stand"), settings.current !== "0", (isOn) =>
    attempt(() => go({ changes: { current: isOn ? null : "0" } })),
  );
  const rows = [...rowsOf(saved, deleted), ...ticked.filter((entry) => !includes(saved, entry))];
  return h(
    "div",
    { id: "saved" },
    h(NameForm, {
      id: "scenario-name",
      label: say("Name the current scenario"),
      action: say("Save"),
      onSubmit: (text) => attempt(unlessRefused(() => saveCurrent(text).then(() => true))),
    }),
    error && h("p", { className: "error", role: "alert" }, error),
    h("ul", { ref: list, tabIndex: -1 }, ticked.length > 0 && h("li", null, current), rows.map(item)),
    h(
      "p",
      { className: "small" },
      say("Scenarios stay in this browser. Tick some to compare them, or pin one as a grey line on Explore."),
    ),
  );
}
