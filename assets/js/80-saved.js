// Scenarios saved in this browser, each as { name, link }. A link carries its format, so it always opens.
((app, components) => {
  const { h } = app;
  const KEY = "hsdash.scenarios";
  const MAX_NAME = 80;

  function load() {
    let text = null;
    try {
      const saved = JSON.parse((text = localStorage.getItem(KEY)) ?? "[]");
      if (saved.every(({ name, link }) => typeof name === "string" && typeof link === "string")) return { saved };
    } catch {
      // Storage is blocked, or holds something else.
    }
    return { saved: [], unreadable: text };
  }

  // Reads first, as another tab may have saved since. Throws if nothing could be stored.
  function change(edit) {
    const { saved, unreadable } = load();
    const next = edit(saved);
    try {
      if (unreadable) localStorage.setItem(`${KEY}.unreadable`, unreadable);
      localStorage.setItem(KEY, JSON.stringify(next));
    } catch {
      throw new Error("This browser’s storage is full or blocked, so nothing was changed. Copy the link instead.");
    }
    app.set({ saved: next });
  }
  app.set({ saved: load().saved });
  window.addEventListener("storage", () => app.set({ saved: load().saved }));

  const equal = (a, b) => a.name === b.name && a.link === b.link;

  // Nothing is overwritten: a name that is taken gets a number. Returns the entries as saved.
  app.save = (entries, most) => {
    const added = [];
    change((saved) => {
      const links = new Map(saved.map(({ name, link }) => [name, link]));
      for (const { name: wanted, link } of entries) {
        let name = wanted;
        for (let n = 2; (links.get(name) ?? link) !== link; n++) name = `${[...wanted].slice(0, MAX_NAME - 7).join("")} (${n})`;
        if (!links.has(name)) saved.push({ name, link });
        links.set(name, link);
        added.push({ name, link });
      }
      if (saved.length > most) throw new Error(`A browser keeps at most ${most} scenarios, so nothing was added.`);
      return saved;
    });
    return added;
  };

  const numbers = (slots) => Array.from({ length: slots }, (_, i) => i + 1);
  const comparedIn = (options, slots) =>
    numbers(slots).filter((i) => options[`c${i}`]).map((i) => ({ name: options[`n${i}`] ?? `Scenario ${i}`, link: options[`c${i}`] }));
  const asSlots = (entries, slots) =>
    Object.fromEntries(numbers(slots).flatMap((i) => [[`n${i}`, entries[i - 1]?.name ?? null], [`c${i}`, entries[i - 1]?.link ?? null]]));

  async function checkedName(text) {
    const verdict = await app.check("pin_name", text);
    if (verdict.error) throw new Error(verdict.error);
    return verdict.text;
  }

  async function open({ link }) {
    const { scenario, problems, error } = await app.persist("ask", () => ({ action: "read", query: link }));
    if (error || problems.length) throw new Error(error ?? problems[0].message);
    app.go({ page: "", scenario });
  }

  function NameForm({ id, label, action, initial = "", onSubmit, onCancel }) {
    const [text, setText] = React.useState(initial);
    async function submit(event) {
      event.preventDefault();
      if (await onSubmit(text)) setText("");
    }
    return h(
      "form",
      { className: "row", onSubmit: submit, onKeyDown: ({ key }) => key === "Escape" && onCancel?.() },
      h("label", { htmlFor: id }, label),
      h("input", { id, type: "text", value: text, autoFocus: Boolean(onCancel), autoComplete: "off", onChange: ({ target }) => setText(target.value) }),
      h("button", { className: "primary" }, action),
      onCancel && h("button", { type: "button", onClick: onCancel }, "Cancel"),
    );
  }

  components.Saved = function Saved({ slots, most }) {
    const saved = app.use((state) => state.saved);
    const options = app.use((state) => state.options);
    const [error, setError] = React.useState("");
    const [renaming, setRenaming] = React.useState(null);
    const [deleted, setDeleted] = React.useState(null);
    const list = React.useRef();
    const compared = comparedIn(options, slots);
    const compare = (entries, more) => app.go({ changes: { ...asSlots(entries, slots), ...more } });
    const without = (entries, entry) => entries.filter((other) => !equal(other, entry));
    const attempt = (action) => async (...given) => {
      try {
        setError("");
        await action(...given);
        return true;
      } catch (fault) {
        setError(fault.message);
      }
    };

    async function saveCurrent(text) {
      const [entry] = app.save([{ name: await checkedName(text), link: app.query(app.get().scenario) }], most);
      if (compared.length < slots) compare([...without(compared, entry), entry]);
      app.notify(`Saved as “${entry.name}”.`);
    }

    async function rename(entry, text) {
      const name = await checkedName(text);
      if (name !== entry.name && saved.some((other) => other.name === name)) throw new Error(`Name: “${name}” is taken.`);
      const swap = (entries) => entries.map((other) => (equal(other, entry) ? { ...other, name } : other));
      change(swap);
      compare(swap(compared), options.pin_name === entry.name && { pin_name: name });
      setRenaming(null);
      list.current.focus();
    }

    function remove(entry) {
      change((entries) => without(entries, entry));
      compare(without(compared, entry), options.pin_name === entry.name && { pin: null, pin_name: null });
      setDeleted(entry);
      list.current.focus();
    }

    function toggle(entry, on) {
      if (on && compared.length >= slots) throw new Error(`At most ${slots} saved scenarios fit in one comparison.`);
      compare(on ? [...compared, entry] : without(compared, entry));
    }

    const tick = (label, checked, onChange) =>
      h("label", null, h("input", { type: "checkbox", checked, onChange: ({ target }) => onChange(target.checked) }), label);

    function item(entry, i) {
      const button = (label, action) => h("button", { onClick: attempt(action), "aria-label": `${label} ${entry.name}` }, label);
      if (renaming === entry.name) {
        const form = { id: "new-name", label: "New name", action: "Rename", initial: entry.name, onCancel: () => setRenaming(null) };
        return h("li", { key: i }, h(NameForm, { ...form, onSubmit: attempt((text) => rename(entry, text)) }));
      }
      const own = i < saved.length;
      return h(
        "li",
        { key: i },
        tick(entry.name, compared.some((other) => equal(other, entry)), attempt((on) => toggle(entry, on))),
        h(
          "span",
          null,
          button("Open", () => open(entry)),
          button("Pin", () => app.go({ page: "", changes: { pin: entry.link, pin_name: entry.name } })),
          own ? button("Rename", () => setRenaming(entry.name)) : button("Save", () => app.save([entry], most)),
          own && button("Delete", () => remove(entry)),
        ),
      );
    }

    const fromLink = compared.filter((entry) => !saved.some((other) => equal(other, entry)));
    const restore = attempt(() => {
      app.save([deleted], most);
      setDeleted(null);
    });
    const current = tick("Current, as the sliders stand", options.current !== "0", (on) => app.go({ changes: { current: on ? null : "0" } }));
    return h(
      "div",
      { id: "saved" },
      h(NameForm, { id: "scenario-name", label: "Name the current scenario", action: "Save", onSubmit: attempt(saveCurrent) }),
      error && h("p", { className: "error", role: "alert" }, error),
      h("ul", { ref: list, tabIndex: -1 }, compared.length > 0 && h("li", null, current), [...saved, ...fromLink].map(item)),
      deleted && h("p", { role: "status" }, `Deleted “${deleted.name}”. `, h("button", { onClick: restore }, "Restore")),
      h("p", { className: "small" }, "Scenarios stay in this browser. Tick some to compare them, or pin one as a grey line on Explore."),
    );
  };
})(window.hsdashApp, window.hsdash);
