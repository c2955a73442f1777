// Controls that each edit fields of the link.
((app, components) => {
  const { h } = app;
  const LEAST_TAX_STOPS = 200;

  const useField = (name) => app.use((state) => app.shownScenario(state)[name] ?? state.options[name]);
  const refuse = (name, error) => app.set({ fieldErrors: { ...app.get().fieldErrors, [name]: error } });

  function Notation({ symbol }) {
    const [, base, index] = symbol.match(/^(c|γ)(I|H|max)$/) ?? [null, symbol];
    return h("span", { className: "symbol" }, " (", base, index && h("sub", null, index), ")");
  }

  // The tax slider's range follows the scenario, but never while the thumb is held.
  function useTaxRange(fitted, high, step) {
    const held = React.useRef(1);
    const span = app.use((state) => (fitted && !state.dragging ? state.reply?.taxSpan : undefined));
    if (span) held.current = Math.min(span, high);
    if (!fitted) return [high, step];
    return [held.current, Number(`1e${Math.floor(Math.log10(held.current / LEAST_TAX_STOPS))}`)];
  }

  components.Slider = function Slider({ name, title, symbol, meaning, low, usual, checked, fitted, ...range }) {
    const [high, step] = useTaxRange(fitted, range.reach ?? range.high, range.step);
    const set = useField(name);
    const error = app.use((state) => state.fieldErrors[name]);
    const ready = app.use((state) => state.reply !== null);
    const [draft, setDraft] = React.useState(null);
    const thumb = React.useRef();
    const moving = React.useRef({});
    const text = set ?? usual ?? "";
    const change = (value) => ({ changes: { [name]: value !== null && usual !== null && +value === +usual ? null : value } });

    React.useEffect(() => {
      if (!error) setDraft(null);
    }, [text, error]);

    const release = () => {
      if (!moving.current.checking) app.commit(moving.current.byKey && name);
      moving.current.released = true;
    };
    // React's onChange fires on every move. The browser's own change event marks the end of a drag.
    React.useEffect(() => {
      const input = thumb.current;
      input.addEventListener("change", release);
      return () => input.removeEventListener("change", release);
    });
    const letGo = () => setTimeout(() => app.get().dragging && release());

    async function slide({ target: { value } }) {
      const move = Object.assign(moving.current, { value, released: false });
      setDraft(checked ? value : null);
      if (!checked) return app.preview(change(value));
      if (move.checking) return;
      move.checking = true;
      for (let asked; asked !== move.value; ) {
        const verdict = await app.check(name, (asked = move.value));
        if (verdict.error) refuse(name, verdict.error);
        else app.preview(change(verdict.text));
      }
      move.checking = false;
      if (move.released) release();
    }

    async function submit() {
      if (draft === null || (draft === text && !error)) return;
      const verdict = await app.check(name, draft);
      if (verdict.error) return refuse(name, verdict.error);
      setDraft((current) => (current === draft ? null : current));
      app.go(change(verdict.text));
    }

    function onBoxKey({ key }) {
      if (key === "Enter") submit();
      if (key === "Escape") {
        setDraft(null);
        refuse(name, undefined);
      }
    }

    const described = `${name}-help${error ? ` ${name}-error` : ""}`;
    const mark = usual !== null && { "--at": (usual - low) / (high - low) };
    return h(
      "div",
      { className: `control${set === undefined ? "" : " changed"}${text === "" ? " unset" : ""}` },
      h("label", { htmlFor: `${name}-slider` }, title, symbol && h(Notation, { symbol })),
      h(
        "button",
        {
          id: `${name}-reset`,
          className: "reset",
          title: usual === null ? "Clear" : `Reset to ${usual}`,
          "aria-label": usual === null ? `Clear ${title}` : `Reset ${title} to ${usual}`,
          disabled: set === undefined && !error,
          onClick: () => {
            app.go(change(null));
            thumb.current.focus();
          },
        },
        "↺",
      ),
      h("input", {
        id: `${name}-box`,
        type: "text",
        inputMode: "decimal",
        autoComplete: "off",
        placeholder: usual === null ? "none" : undefined,
        disabled: !ready,
        value: draft ?? text,
        "aria-label": `${title}, typed value`,
        "aria-invalid": Boolean(error),
        "aria-describedby": described,
        onChange: (event) => setDraft(event.target.value),
        onBlur: submit,
        onKeyDown: onBoxKey,
      }),
      h(
        "div",
        { className: "track" },
        mark && h("i", { style: mark, title: `Default: ${usual}` }),
        h("input", {
          id: `${name}-slider`,
          ref: thumb,
          type: "range",
          min: low,
          max: high,
          step,
          disabled: !ready,
          value: (moving.current.checking && draft) || text || low,
          "aria-valuetext": text || "not set",
          "aria-describedby": described,
          onChange: slide,
          onKeyDown: () => (moving.current.byKey = true),
          onPointerDown: () => (moving.current.byKey = false),
          onPointerUp: letGo,
          onPointerCancel: letGo,
        }),
      ),
      h("p", { id: `${name}-help`, className: "help" }, meaning, fitted && ` Slider: 0 to ${high}.`),
      error && h("p", { id: `${name}-error`, className: "error", role: "alert" }, error),
    );
  };

  components.Choice = function Choice({ name, title, choices, usual, dropdown }) {
    const set = useField(name);
    const value = choices.some(([key]) => key === set) ? set : usual;
    const onChange = ({ target }) => app.go({ changes: { [name]: target.value === usual ? null : target.value } });
    if (dropdown) {
      const options = choices.map(([key, label]) => h("option", { key, value: key }, label));
      return h("label", { className: "pick" }, title, h("select", { id: name, value, onChange }, options));
    }
    const radio = ([key, label]) =>
      h("label", { key }, h("input", { id: `${name}-${key}`, type: "radio", name, value: key, checked: key === value, onChange }), label);
    return h("fieldset", { className: `choice choice-${name}` }, h("legend", null, title), h("div", null, choices.map(radio)));
  };

  components.Presets = function Presets({ presets }) {
    const scenario = app.use(app.shownScenario);
    const inputs = ({ model, ...rest }) => rest;
    const exact = presets.find(({ fields }) => app.same(fields, scenario));
    const current = exact ?? presets.find(({ fields }) => app.same(inputs(fields), inputs(scenario)));
    const onChange = ({ target }) => app.go({ scenario: presets.find(({ name }) => name === target.value).fields });
    const help = current ? `${current.shows}${exact ? "" : " You have switched the reading."}` : "Your own inputs.";
    return h(
      "div",
      { className: "presets" },
      h(
        "label",
        { className: "pick" },
        "Preset",
        h(
          "select",
          { id: "preset", value: current?.name ?? "", onChange, "aria-describedby": "preset-help" },
          !current && h("option", { value: "" }, "Custom"),
          presets.map(({ name, title }) => h("option", { key: name, value: name }, title)),
        ),
      ),
      h("p", { id: "preset-help", className: "help" }, help),
    );
  };

  components.Remainder = function Remainder({ shares }) {
    const scenario = app.use(app.shownScenario);
    const rest = Object.entries(shares).reduce((left, [name, usual]) => left - (scenario[name] ?? usual), 1);
    return h("p", { id: "S0", className: "help" }, `Everyone else starts susceptible: S₀ = ${Math.abs(+rest.toFixed(12))}.`);
  };

  components.ChangeCount = function ChangeCount({ names }) {
    const count = app.use((state) => names.filter((name) => name in app.shownScenario(state)).length);
    return count ? h("span", { className: "count" }, `${count} changed`) : null;
  };
})(window.hsdashApp, window.hsdash);
