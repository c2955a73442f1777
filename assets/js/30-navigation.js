// The link is the state: edits, undo and redo, the address bar, and fetching the page that goes with it.
((app) => {
  const KEY_REPEAT_MS = 700;
  const MAX_UNDO = 200;
  let committed = null; // the scenario at the last finished step
  let lastStep = {};
  let revision = 0;
  let fetching = false;
  let edited = false; // since the server last read the link
  let everything = false; // whether to ask for the charts out of view too

  app.query = (fields) => new URLSearchParams({ v: app.setup.format, ...fields }).toString();

  const optionsOf = (page) => [...app.setup.everywhere, ...(app.setup.pages[page]?.options ?? [])];
  const only = (fields, keys) => Object.fromEntries(keys.filter((key) => key in fields).map((k) => [k, fields[k]]));

  app.fields = ({ page, scenario, options } = app.get()) => ({
    ...only(scenario, app.setup.scenarioKeys),
    ...only(options, optionsOf(page)),
  });
  app.href = (place = app.get()) => `${app.setup.base}${place.page}?${app.query(app.fields(place))}`;

  // While a page draws an example, the controls show it, and an edit starts from it.
  app.shownScenario = ({ page, reply, scenario }) =>
    (reply?.page === page && reply.standIn && app.same(reply.scenario, scenario) && reply.standIn) || scenario;

  // Where a move would lead. In `changes`, null clears a field.
  app.destination = ({ page, scenario, changes = {} }) => {
    const state = app.get();
    const isInput = (key) => app.setup.scenarioKeys.includes(key);
    const start = scenario ?? (Object.keys(changes).some(isInput) ? app.shownScenario(state) : state.scenario);
    const place = { page: page ?? state.page, scenario: { ...start }, options: { ...state.options } };
    for (const [key, text] of Object.entries(changes)) {
      const fields = isInput(key) ? place.scenario : place.options;
      if (text === null) delete fields[key];
      else fields[key] = text;
    }
    return place;
  };

  function adopt(reply) {
    edited = false;
    const kept = Object.entries(app.get().options).filter(([key]) => !optionsOf(reply.page).includes(key));
    const options = { ...Object.fromEntries(kept), ...reply.options };
    app.set({ scenario: reply.scenario, options, problems: reply.problems });
    if (app.get().opened !== null) remember();
  }

  // One request in flight and the newest state next, so that a drag repaints all along and ends right.
  async function refresh(withUnseen = false) {
    revision++;
    if (!withUnseen) edited = true;
    everything = withUnseen;
    if (fetching) return;
    fetching = true;
    app.busy("page", true);
    let asked;
    while (asked !== revision) {
      const reply = await app.persist("view", () => {
        const { page, opened } = app.get();
        asked = revision;
        const address = location.origin + app.setup.base;
        return { action: "render", page, query: opened ?? app.query(app.fields()), address, unseen: everything ? [] : app.unseenCharts() };
      });
      if (reply.error) app.set({ problems: [{ message: reply.error }] });
      else if (reply.page === app.get().page) {
        if (asked === revision && edited) adopt(reply);
        app.set({ reply });
      }
    }
    fetching = false;
    setTimeout(() => app.busy("page", fetching));
  }

  app.fetchAllCharts = () => refresh(true);

  function remember(merge = false) {
    const { scenario, undo } = app.get();
    if (committed && !app.same(committed, scenario)) {
      app.set({ undo: merge && undo.length ? undo : [...undo, committed].slice(-MAX_UNDO), redo: [] });
    }
    committed = scenario;
  }

  function writeAddress(replace) {
    if (app.href() !== location.pathname + location.search) {
      history[replace ? "replaceState" : "pushState"](null, "", app.href());
    }
  }

  // Ends a step: one entry for Undo and one for Back. Quick key presses on one control are one step.
  app.commit = (repeatOf) => {
    const merge = Boolean(repeatOf) && repeatOf === lastStep.repeatOf && Date.now() - lastStep.at < KEY_REPEAT_MS;
    lastStep = { repeatOf, at: Date.now() };
    app.set({ dragging: false });
    remember(merge);
    writeAddress(merge);
  };

  app.preview = (move, dragging = true) => {
    const fieldErrors = move.scenario ? {} : { ...app.get().fieldErrors };
    Object.keys(move.changes ?? {}).forEach((key) => delete fieldErrors[key]);
    app.set({ ...app.destination(move), opened: null, fieldErrors, notice: "", dragging });
    refresh();
  };

  app.go = (move) => {
    const leaving = move.page != null && move.page !== app.get().page;
    app.preview(move, false);
    app.commit();
    if (leaving) {
      app.set({ drawer: false });
      window.scrollTo(0, 0);
    }
  };

  app.travel = (from, to) => {
    const state = app.get();
    if (!state[from].length) return;
    committed = state[from].at(-1);
    app.set({ [from]: state[from].slice(0, -1), [to]: [...state[to], state.scenario] });
    app.go({ scenario: committed });
  };

  // The server has the only number parser. Resolves to the text to keep, or to { error }.
  app.check = async (key, text) => {
    const task = Symbol(key);
    app.busy(task, true);
    const reply = await app.persist("ask", () => {
      const fields = { ...app.fields(), ...app.shownScenario(app.get()) };
      delete fields[key]; // last in the link, so that a clash between fields is laid to this one
      return { action: "read", query: app.query({ ...fields, [key]: text }) };
    });
    setTimeout(() => app.busy(task, false));
    const error = reply.error ?? reply.problems.find(({ field }) => field === key || !field)?.message;
    return error ? { error } : { text: reply.scenario[key] ?? reply.options[key] ?? null };
  };

  app.pageInAddress = () => location.pathname.slice(app.setup.base.length).replace(/^\/+|\/+$/g, "");

  app.openAddress = () => {
    app.set({ page: app.pageInAddress(), opened: location.search.slice(1), fieldErrors: {}, notice: "" });
    refresh();
  };
})(window.hsdashApp);
