// The frame, and the page inside it.
((app, components) => {
  const { h } = app;
  const ANNOUNCE_AFTER_MS = 800;

  // Dash rebuilds `children` on every update, which would drop focus and redraw each chart from nothing.
  // Handing the same tree to React lets it patch only what changed. Strings always stay text.
  app.render = function render(node) {
    if (Array.isArray(node)) return h(React.Fragment, null, ...node.map(render));
    if (node === null || typeof node !== "object") return node;
    const { children, ...props } = node.props;
    const type = node.namespace === "hsdash" ? components[node.type] : node.type.toLowerCase();
    return h(type, props, ...[children ?? []].flat().map(render));
  };

  function onKey(event) {
    const typing = event.target.matches("input[type=text]");
    if (event.key === "Escape") app.set({ drawer: false });
    if (typing || !(event.ctrlKey || event.metaKey) || !/^[zy]$/i.test(event.key)) return;
    event.preventDefault();
    if (event.shiftKey || /y/i.test(event.key)) app.travel("redo", "undo");
    else app.travel("undo", "redo");
  }

  components.App = function App({ setup, children }) {
    app.setup ??= setup;
    const page = app.use((state) => (state.reply ? state.page : app.pageInAddress()));
    const flag = (name) =>
      app.use((state) => (state.reply ? state.options[name] : new URLSearchParams(location.search).get(name)) === "1");
    const [embed, projector, drawer] = [flag("embed"), flag("projector"), app.use((state) => state.drawer)];
    const { title, hasControls } = setup.pages[page];

    React.useEffect(() => {
      window.addEventListener("popstate", app.openAddress);
      window.addEventListener("keydown", onKey);
      app.openAddress();
    }, []);
    React.useLayoutEffect(() => {
      document.title = `${title} · hsdash`;
      document.documentElement.classList.toggle("projector", projector);
    }, [title, projector]);

    const looks = ["app", `page-${page || "explore"}`, embed && "embed", drawer && "drawer-open", !hasControls && "plain"];
    return h("div", { className: looks.filter(Boolean).join(" ") }, children);
  };

  components.Page = function Page() {
    const reply = app.use((state) => state.reply);
    const page = app.use((state) => state.page);
    const embed = app.use((state) => state.options.embed === "1");
    const [announced, announce] = React.useState("");
    const jobs = app.use((state) => state.jobs);

    React.useEffect(() => {
      const read = () => announce([...document.querySelectorAll(".headline, .spoken")].map((el) => el.textContent).join(" "));
      const timer = setTimeout(read, ANNOUNCE_AFTER_MS);
      return () => clearTimeout(timer);
    }, [reply, jobs]);

    const content = React.useMemo(() => reply && app.render(reply.content), [reply]);
    const outside = embed && app.href(app.destination({ changes: { embed: null } }));
    return h(
      React.Fragment,
      null,
      reply?.page === page ? h("div", { key: page, className: "page" }, content) : h("p", { className: "note" }, "Working…"),
      embed && h("p", { className: "small" }, h("a", { href: outside, target: "_blank" }, "Open in hsdash")),
      h("p", { id: "announcer", className: "unseen", role: "status" }, announced),
    );
  };

  components.Messages = function Messages() {
    const problems = app.use((state) => state.problems);
    const fromLink = app.use((state) => state.opened !== null);
    const offline = app.use((state) => state.offline);
    const notice = app.use((state) => state.notice);
    const dismiss = h("button", { onClick: () => app.set({ problems: [] }) }, "Dismiss");
    return h(
      React.Fragment,
      null,
      problems.length > 0 &&
        h(
          "div",
          { className: "problem", role: "alert" },
          fromLink && h("b", null, "Part of this link could not be used, so the results below leave it out."),
          problems.slice(0, 8).map(({ message }, i) => h("p", { key: i }, message)),
          dismiss,
        ),
      h(
        "div",
        { className: "toast", role: "status" },
        offline ? "The server is not answering, so these results may be out of date. Trying again…" : notice || null,
      ),
    );
  };

  components.Table = function Table({ caption, headings, rows, look = "" }) {
    const row = ([first, ...rest], i) =>
      h("tr", { key: i }, h("th", { scope: "row" }, app.render(first)), rest.map((cell, j) => h("td", { key: j, "data-heading": look.includes("stacked") ? headings[j + 1] : undefined }, app.render(cell))));
    return h(
      "div",
      { className: `table ${look}`, role: "group", "aria-label": caption, tabIndex: 0 },
      h(
        "table",
        null,
        h("caption", { className: "unseen" }, caption),
        h("thead", null, h("tr", null, headings.map((cell, j) => h("th", { key: j, scope: "col" }, app.render(cell))))),
        h("tbody", null, rows.map(row)),
      ),
    );
  };
})(window.hsdashApp, window.hsdash);
