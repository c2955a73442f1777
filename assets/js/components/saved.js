// The list of saved scenarios, from which a comparison is put together.
import { go } from "../app/navigation.js";
import { changeSaved, save, useSaved } from "../app/saved.js";
import { accepted, ask } from "../app/server.js";
import { busyWith } from "../app/settled.js";
import { links } from "../app/setup.js";
import { notify, store, useApp } from "../app/state.js";
import { afterTyping, check } from "../app/typing.js";
import { fromSlots, includes, isSame, renamed, toSlots, without } from "../logic/library.js";
import { messageOf, say } from "../logic/words.js";
import { h, useRef, useState } from "../react.js";

/** @import { Props, SavedScenario } from "../types/server.js" */

/** @param {string} text */
const checkedName = async (text) => accepted(await check("pin_name", text)).text ?? text;

/** @param {SavedScenario} entry */
async function open({ link }) {
  const { scenario, problems } = accepted(await ask("read", () => ({ query: link })));
  if (problems[0]) throw new Error(problems[0].message);
  go({ page: "", scenario });
}

/** @param {SavedScenario} entry */
const pin = ({ name, link }) => go({ page: "", changes: { pin: link, pin_name: name } });

/** @param {SavedScenario} entry */
function isPinned(entry) {
  const { pin: link = "", pin_name: name = "" } = store.get().options;
  return isSame(entry, { name, link });
}

/**
 * @param {object} props
 * @param {string} props.id
 * @param {string} props.label
 * @param {string} props.action
 * @param {string} [props.initial]
 * @param {(text: string) => Promise<boolean>} props.onSubmit says whether it worked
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
const tick = (label, checked, onChange) =>
  h(
    "label",
    null,
    h("input", { type: "checkbox", checked, onChange: ({ target }) => onChange(target.checked) }),
    label,
  );

/** @param {Props["Saved"]} props */
export function Saved({ slots, most }) {
  const saved = useSaved();
  const options = useApp((state) => state.options);
  const [error, setError] = useState("");
  const [renaming, setRenaming] = useState(/** @type {SavedScenario | null} */ (null));
  const [deleted, setDeleted] = useState(/** @type {SavedScenario | null} */ (null));
  const list = useRef(/** @type {HTMLUListElement | null} */ (null));
  const compared = () => fromSlots(store.get().options, slots);

  /**
   * @param {SavedScenario[]} entries
   * @param {Record<string, string | null>} [more]
   */
  const compare = (entries, more) => go({ changes: { ...toSlots(entries, slots), ...more } });

  /** @param {() => unknown} action */
  async function attempt(action) {
    try {
      setError("");
      await busyWith(afterTyping(action));
      return true;
    } catch (fault) {
      setError(messageOf(fault));
      return false;
    }
  }

  /** @param {string} text */
  async function saveCurrent(text) {
    const link = links.query(store.get().scenario);
    for (const entry of save([{ name: await checkedName(text), link }], most)) {
      if (compared().length < slots) compare([...without(compared(), entry), entry]);
      notify(say("Saved as “{name}”.", { name: entry.name }));
    }
  }

  /**
   * @param {SavedScenario} entry
   * @param {string} text
   */
  async function rename(entry, text) {
    const name = await checkedName(text);
    changeSaved((entries) => {
      const isTaken = name !== entry.name && entries.some((other) => other.name === name);
      if (isTaken) throw new Error(say("Name: “{name}” is taken.", { name }));
      return renamed(entries, entry, name);
    });
    compare(renamed(compared(), entry, name), isPinned(entry) ? { pin_name: name } : {});
    setRenaming(null);
    list.current?.focus();
  }

  /** @param {SavedScenario} entry */
  function remove(entry) {
    changeSaved((entries) => without(entries, entry));
    compare(without(compared(), entry), isPinned(entry) ? { pin: null, pin_name: null } : {});
    setDeleted(entry);
    list.current?.focus();
  }

  /** @param {SavedScenario} entry */
  function restore(entry) {
    save([entry], most);
    setDeleted(null);
  }

  /**
   * @param {SavedScenario} entry
   * @param {boolean} isOn
   */
  function toggle(entry, isOn) {
    if (isOn && compared().length >= slots) {
      throw new Error(say("At most {slots} saved scenarios fit in one comparison.", { slots }));
    }
    compare(isOn ? [...compared(), entry] : without(compared(), entry));
  }

  /**
   * @param {string} label
   * @param {string | undefined} spoken
   * @param {() => unknown} action
   */
  const button = (label, spoken, action) =>
    h("button", { type: "button", onClick: () => attempt(action), "aria-label": spoken }, label);

  const ticked = fromSlots(options, slots);

  /**
   * @param {SavedScenario} entry
   * @param {number} place
   */
  function item(entry, place) {
    const { name } = entry;
    const isOwn = place < saved.length; // the others came with the link
    if (renaming && isSame(renaming, entry)) {
      const form = h(NameForm, {
        id: "new-name",
        label: say("New name"),
        action: say("Rename"),
        initial: name,
        onSubmit: (text) => attempt(() => rename(entry, text)),
        onCancel: () => setRenaming(null),
      });
      return h("li", { key: place }, form);
    }
    return h(
      "li",
      { key: place },
      tick(name, includes(ticked, entry), (isOn) => attempt(() => toggle(entry, isOn))),
      h(
        "span",
        { className: "actions" },
        button(say("Open"), say("Open {name}", { name }), () => open(entry)),
        button(say("Pin"), say("Pin {name}", { name }), () => pin(entry)),
        isOwn && button(say("Rename"), say("Rename {name}", { name }), () => setRenaming(entry)),
        isOwn && button(say("Delete"), say("Delete {name}", { name }), () => remove(entry)),
        !isOwn && button(say("Save"), say("Save {name}", { name }), () => save([entry], most)),
      ),
    );
  }

  const current = tick(say("Current, as the sliders stand"), options.current !== "0", (isOn) =>
    attempt(() => go({ changes: { current: isOn ? null : "0" } })),
  );
  const entries = [...saved, ...ticked.filter((entry) => !includes(saved, entry))];
  return h(
    "div",
    { id: "saved" },
    h(NameForm, {
      id: "scenario-name",
      label: say("Name the current scenario"),
      action: say("Save"),
      onSubmit: (text) => attempt(() => saveCurrent(text)),
    }),
    error && h("p", { className: "error", role: "alert" }, error),
    h("ul", { ref: list, tabIndex: -1 }, ticked.length > 0 && h("li", null, current), entries.map(item)),
    deleted &&
      h(
        "p",
        { role: "status" },
        say("Deleted “{name}”.", { name: deleted.name }),
        " ",
        button(say("Restore"), undefined, () => restore(deleted)),
      ),
    h(
      "p",
      { className: "small" },
      say("Scenarios stay in this browser. Tick some to compare them, or pin one as a grey line on Explore."),
    ),
  );
}
