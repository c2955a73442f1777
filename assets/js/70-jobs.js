// A long analysis. The page asks for one short batch after another and holds the results itself,
// so any server can answer, and the work stops with the tab.
((app, components) => {
  const { h } = app;
  const FIRST_LOOK_BATCHES = 2;

  const jobOf = (kind) => app.get().jobs[kind];
  const update = (kind, changes) => app.set({ jobs: { ...app.get().jobs, [kind]: { ...jobOf(kind), ...changes } } });

  function stop(kind, error) {
    app.busy(`job ${kind}`, false);
    update(kind, { running: false, error });
  }

  async function show(kind, query, parts, wanted) {
    const reply = await app.persist("work", () => ({ action: "results", query, details: { kind, parts } }), wanted);
    if (!wanted()) return;
    if (reply.error) stop(kind, reply.error);
    else update(kind, { content: reply.content, shown: jobOf(kind).signature });
  }

  async function run(kind, { signature, batches, target }, detail, query) {
    const parts = [];
    const wanted = () => jobOf(kind).parts === parts && jobOf(kind).running;
    app.busy(`job ${kind}`, true);
    update(kind, { signature, detail, parts, running: true, progress: 0, error: null });
    for (let useful = 0, nextLook = FIRST_LOOK_BATCHES, refusals = 0; wanted(); ) {
      const reply = await app.persist("work", () => ({ action: "batch", query, details: { kind, index: parts.length } }), wanted);
      if (!wanted()) return;
      if (reply.busy) {
        await app.pause(Math.min(100 * 2 ** refusals++, 2000) * (0.5 + Math.random()));
        continue;
      }
      if (reply.error) return stop(kind, reply.error);
      if (reply.signature !== signature) return stop(kind, "The server has been updated. Reload the page.");
      refusals = 0;
      parts.push(reply.part);
      useful += reply.useful;
      const progress = Math.max(useful / target, parts.length / batches);
      if (progress >= 1 || parts.length >= nextLook) await show(kind, query, parts, wanted);
      if (!wanted()) return;
      if (parts.length >= nextLook) nextLook *= 2;
      update(kind, { progress });
      if (progress >= 1) stop(kind);
    }
  }

  // A result follows a change that needs no new draws, such as the user's own tax.
  async function showAgain(kind, detail, query) {
    const { parts } = jobOf(kind);
    const task = Symbol(kind);
    app.busy(task, true);
    update(kind, { detail });
    await show(kind, query, parts, () => jobOf(kind).parts === parts && jobOf(kind).detail === detail);
    app.busy(task, false);
  }

  function status(job, stale) {
    if (job.error) return job.error;
    if (job.running) return `${Math.round(job.progress * 100)}% done${job.content && !stale ? "; these are early results" : ""}.`;
    if (stale) return "Stale: these results are for inputs that have since changed.";
    return job.signature && job.progress < 1 ? `Stopped at ${Math.round(job.progress * 100)}%${job.content ? "; these are partial results" : ""}.` : "";
  }

  components.Job = function Job({ kind, plan, detail, label, start, children }) {
    const job = app.use((state) => state.jobs[kind]) ?? {};
    const dragging = app.use((state) => state.dragging);
    // The link that this plan was made for, which the controls may already have left.
    const query = () => app.query({ ...app.get().reply.scenario, ...app.get().reply.options });
    const begin = () => run(kind, plan, detail, query());
    const outdated = job.signature !== plan.signature;
    const stale = Boolean(job.content) && job.shown !== plan.signature;

    React.useEffect(() => {
      if (start !== "asked" && (outdated || job.progress < 1) && !job.running) begin();
      return () => jobOf(kind)?.running && stop(kind);
    }, []);
    React.useEffect(() => {
      const current = jobOf(kind);
      if (!current || dragging) return;
      if (current.signature !== plan.signature) {
        if (start === "always") begin();
        else if (current.running) stop(kind);
      } else if (current.detail !== detail && !current.running && current.parts.length) showAgain(kind, detail, query());
    }, [plan.signature, detail, dragging, job.running]);

    const content = React.useMemo(() => job.content && app.render(job.content), [job.content]);
    const message = status(job, stale);
    const finished = job.content && !message;
    return h(
      "div",
      { className: `job${stale ? " stale" : ""}${finished ? " finished" : ""}`, id: `job-${kind}` },
      h(
        "div",
        { className: "job-bar" },
        h("button", { className: job.running || finished ? "" : "primary", onClick: job.running ? () => stop(kind) : begin },
          job.running ? "Cancel" : job.content ? "Run again" : label),
        job.running && h("progress", { value: job.progress, "aria-label": label }),
        h("span", { role: job.running ? undefined : "status" }, message || (finished && "Done.")),
      ),
      h("div", { className: "job-results" }, content ?? children),
    );
  };
})(window.hsdashApp, window.hsdash);
