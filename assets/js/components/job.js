// A long analysis on the page: its button, its progress and its results.
import { jobOf, jobs, showJobAgain, startJob, stopJob } from "../app/jobs.js";
import { useApp, useStore } from "../app/state.js";
import { afterResults } from "../app/typing.js";
import { say } from "../logic/words.js";
import { h, useEffect, useLatest, useMemo } from "../react.js";
import { draw } from "./tree.js";

/** @import { Props } from "../types/server.js" */

/**
 * @param {import("../app/jobs.js").JobState} job
 * @param {boolean} isStale
 */
function statusOf({ error, running, progress, content, signature }, isStale) {
  const done = { percent: Math.round(progress * 100) };
  if (error) return error;
  if (running) {
    return content && !isStale
      ? say("{percent}% done; these are early results.", done)
      : say("{percent}% done.", done);
  }
  if (isStale) return say("Stale: these results are for inputs that have since changed.");
  if (!signature || progress >= 1) return "";
  return content
    ? say("Stopped at {percent}%; these are partial results.", done)
    : say("Stopped at {percent}%.", done);
}

/** @param {Props["JobDetail"]} props */
export function JobDetail({ kind }) {
  const { content, shown, signature } = useStore(jobs, () => jobOf(kind));
  return shown === signature ? draw([content].flat().slice(1)) : null;
}

/** @param {Props["Job"]} props */
export function Job({ kind, plan, detail, label, start, children, settings, has_detail }) {
  const job = useStore(jobs, () => jobOf(kind));
  const dragging = useApp((state) => state.dragging);
  const begin = useLatest(() => startJob(kind, plan, detail));
  const isOutdated = useLatest(job.signature !== plan.signature);

  useEffect(() => {
    const { running, progress } = jobOf(kind);
    if (start !== "asked" && (isOutdated.current || progress < 1) && !running) begin.current();
    return () => stopJob(kind);
  }, [kind, start, begin, isOutdated]);

  useEffect(() => {
    const current = jobOf(kind);
    if (!current.signature || dragging) return;
    if (current.signature !== plan.signature) {
      if (start === "always") begin.current();
      else if (job.running) stopJob(kind);
    } else if (current.detail !== detail && !current.running && current.parts.length)
      showJobAgain(kind, detail);
  }, [kind, start, begin, plan.signature, detail, dragging, job.running]);

  const parts = useMemo(() => [job.content].flat().map(draw), [job.content]);
  const isStale = Boolean(job.content) && job.shown !== plan.signature;
  // A summary states the current scenario as fact, so a stale one gives way to its stand-in.
  const summary = isStale || job.detail !== detail ? [children] : parts.slice(0, 1);
  const shown = job.content ? (has_detail ? summary : parts) : [children];
  const above = settings ? 1 : 0;
  const status = statusOf(job, isStale);
  const isFinished = Boolean(job.content) && !status;
  const button = job.running
    ? { onClick: () => stopJob(kind), label: say("Cancel") }
    : {
        onClick: () => afterResults(() => void begin.current()),
        label: job.content ? say("Run again") : label,
      };
  return h(
    "div",
    { className: `job${isStale ? " stale" : ""}${isFinished ? " finished" : ""}`, id: `job-${kind}` },
    h("div", { className: "job-results" }, ...shown.slice(0, above)),
    draw(settings),
    h(
      "div",
      { className: "job-bar" },
      h(
        "button",
        { type: "button", className: job.running || isFinished ? "" : "primary", onClick: button.onClick },
        button.label,
      ),
      job.running && h("progress", { value: job.progress, "aria-label": label }),
      h("span", { role: job.running ? undefined : "status" }, isFinished ? say("Done.") : status),
    ),
    h("div", { className: "job-results" }, ...shown.slice(above)),
  );
}
