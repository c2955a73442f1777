// Importing and exporting. The server reads and writes the files, and keeps none.
((app, components) => {
  const { h } = app;

  async function ask(action, details) {
    const reply = await app.persist("ask", () => ({ action, details }));
    if (reply.error) throw new Error(reply.error);
    return reply;
  }

  const asBase64 = (file) =>
    new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
      reader.onerror = () => reject(new Error("The file could not be opened."));
      reader.readAsDataURL(new Blob([file]));
    });

  components.Files = function Files({ compared, most, largest }) {
    const saved = app.use((state) => state.saved);
    const scenario = app.use((state) => state.scenario);
    const [outcome, setOutcome] = React.useState({});

    async function attempt(action, lead) {
      app.busy("files", true);
      setOutcome({});
      try {
        setOutcome({ done: await action() });
      } catch (fault) {
        setOutcome({ error: `${lead}\n${fault.message}` });
      }
      app.busy("files", false);
    }

    async function importFile(file) {
      if (file.size > largest) throw new Error(`The file is too large: the limit is ${largest / 2 ** 20} MB.`);
      const { scenarios, warnings } = await ask("import", { content: await asBase64(file) });
      app.save(scenarios, most);
      const count = scenarios.length === 1 ? `“${scenarios[0].name}”` : `${scenarios.length} scenarios`;
      return [`Imported ${count}, now in your saved scenarios at the top of this page.`, ...warnings].join(" ");
    }

    function onChoose({ target }) {
      const [file] = target.files;
      target.value = ""; // so that the same file, once mended, can be chosen again
      if (file) attempt(() => importFile(file), "Nothing was imported, and your saved scenarios are unchanged.");
    }

    const download = (label, kind, scenarios = [], disabled = false) => {
      async function save() {
        const { name, content, type } = await ask("export", { kind, scenarios });
        app.saveBase64(name, content, type);
      }
      return h("button", { disabled, onClick: () => attempt(save, "Nothing was exported.") }, label);
    };

    const link = app.query(scenario);
    const current = saved.findLast((entry) => entry.link === link) ?? { name: "Current", link };
    return h(
      "div",
      { id: "files" },
      h(
        "div",
        { className: "row" },
        h("label", { className: "button primary upload" }, "Import a file", h("input", { id: "upload", type: "file", onChange: onChoose })),
        download("Template (CSV)", "template-csv"),
        download("Template (xlsx)", "template-xlsx"),
      ),
      outcome.error && h("div", { className: "problem", role: "alert" }, h("p", null, outcome.error)),
      h("p", { role: "status" }, outcome.done),
      h("p", null, "The workbook has the inputs, outcomes and curves of the scenarios being compared. All three exports import again."),
      h(
        "div",
        { className: "row" },
        download("Workbook (xlsx)", "workbook", compared.length > 1 ? compared : [current]),
        download("Current scenario (JSON)", "json", [current]),
        download("All saved scenarios (JSON)", "json", saved, !saved.length),
      ),
    );
  };
})(window.hsdashApp, window.hsdash);
