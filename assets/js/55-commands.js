// Links and buttons.
((app, components) => {
  const { h } = app;
  const NOTICE_MS = 4000;

  app.notify = (notice) => {
    app.set({ notice });
    setTimeout(() => app.get().notice === notice && app.set({ notice: "" }), NOTICE_MS);
  };

  app.saveFile = (name, content, type) => {
    const href = URL.createObjectURL(new Blob([content], { type }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };

  app.saveBase64 = (name, text, type) => app.saveFile(name, Uint8Array.from(atob(text), (c) => c.charCodeAt(0)), type);

  // The clipboard API needs HTTPS or localhost, and a classroom server often has neither.
  function copyTheOldWay(text) {
    const focused = document.activeElement;
    const box = document.body.appendChild(Object.assign(document.createElement("textarea"), { value: text }));
    box.style.position = "fixed";
    box.select();
    const copied = document.execCommand("copy");
    box.remove();
    focused.focus();
    return copied;
  }

  async function copy(text, done) {
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    if (copied || copyTheOldWay(text)) app.notify(done);
    else window.prompt("Copy this:", text);
  }

  function toggleDrawer() {
    const drawer = !app.get().drawer;
    app.set({ drawer });
    const charts = [...document.querySelectorAll(".chart")];
    if (drawer) charts.find((chart) => chart.getBoundingClientRect().bottom > 150)?.scrollIntoView();
  }

  const projecting = (state) => state.options.projector === "1";
  const COMMANDS = {
    undo: { run: () => app.travel("undo", "redo"), disabled: (state) => !state.undo.length },
    redo: { run: () => app.travel("redo", "undo"), disabled: (state) => !state.redo.length },
    reset: { run: () => app.go({ scenario: {} }) },
    copy: { run: () => copy(location.origin + app.href(), "Link copied.") },
    embed: {
      run: () => copy(location.origin + app.href(app.destination({ changes: { embed: "1" } })), "Link for embedding copied."),
    },
    projector: { run: () => app.go({ changes: { projector: projecting(app.get()) ? null : "1" } }), pressed: projecting },
    drawer: { run: toggleDrawer, expanded: (state) => state.drawer },
    print: { run: () => window.print(), disabled: (state) => Boolean(state.jobs.brief?.running) },
    skip: { run: () => document.getElementById("results").focus() },
  };

  components.Command = function Command({ label, command, look }) {
    const { run, ...tests } = COMMANDS[command];
    const [disabled, pressed, expanded] = ["disabled", "pressed", "expanded"].map((name) => app.use((state) => tests[name]?.(state)));
    const states = { "aria-disabled": disabled, "aria-pressed": pressed, "aria-expanded": expanded };
    return h("button", { className: look, "data-command": command, onClick: run, ...states }, label);
  };

  components.Link = function Link({ children, look, page, scenario, changes }) {
    const move = { page, scenario, changes: changes ?? {} };
    const href = app.use(() => app.href(app.destination(move)));
    const current = app.use((state) => look === "menu-item" && state.page === page);
    function onClick(event) {
      if (event.ctrlKey || event.metaKey || event.shiftKey || !app.get().reply) return;
      event.preventDefault();
      app.go(move);
      if ("lesson" in move.changes) window.scrollTo(0, 0);
    }
    return h("a", { href, onClick, className: look || undefined, "aria-current": current ? "page" : undefined }, children);
  };
})(window.hsdashApp, window.hsdash);
