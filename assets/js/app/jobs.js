// The state of each long analysis. It outlives its page, so that results are still there on return.
import { runBatches, showResults } from "../logic/batches.js";
import { createStore } from "../logic/store.js";
import { wording } from "./language.js";
import { ask } from "./server.js";
import { busyWith, setBusy } from "./settled.js";
import { links } from "./setup.js";
import { store } from "./state.js";

/** @import { AnalysisName, Plan, Tree } from "../types/server.js" */
/**
 * @typedef {object} JobState
 * @property {string | null} signature of the last run
 * @property {string | null} shown the signature of the run that `content` is from
 * @property {string} detail
 * @property {string} query that its results are for
 * @property {string[]} parts
 * @property {boolean} running
 * @property {number} progress
 * @property {string | null} error
 * @property {Tree} content
 */

/** @type {JobState} */
const NEVER_RUN = {
  signature: null,
  shown: null,
  detail: "",
  query: "",
  parts: [],
  running: false,
  progress: 0,
  error: null,
  content: null,
};

export const jobs = createStore(/** @type {Partial<Record<AnalysisName, JobState>>} */ ({}));

/** @param {AnalysisName} kind */
export const jobOf = (kind) => jobs.get()[kind] ?? NEVER_RUN;

/**
 * @param {AnalysisName} kind
 * @param {Partial<JobState>} changes
 */
function update(kind, changes) {
  jobs.set({ [kind]: { ...jobOf(kind), ...changes } });
  setBusy(`job ${kind}`, jobOf(kind).running);
}

/**
 * @param {AnalysisName} kind
 * @param {() => boolean} wanted
 * @returns {import("../logic/batches.js").Run}
 */
function runOf(kind, wanted) {
  const { parts, signature, query } = jobOf(kind);
  return {
    kind,
    parts,
    query,
    wanted: () => jobOf(kind).parts === parts && wanted(),
    onResults: (content) =>
      update(kind, { content: [content].flat().length ? content : null, shown: signature }),
  };
}

/** The link that a plan was made for, which the controls may already have left. */
function plannedQuery() {
  const { reply } = store.get();
  return links.query({ ...reply?.scenario, ...reply?.settings });
}

/** @param {AnalysisName} kind */
export const stopJob = (kind) => update(kind, { running: false });

/**
 * @param {AnalysisName} kind
 * @param {Plan} plan
 * @param {string} detail
 */
export async function startJob(kind, plan, detail) {
  update(kind, {
    signature: plan.signature,
    detail,
    query: plannedQuery(),
    parts: [],
    running: true,
    progress: 0,
    error: null,
  });
  const run = runOf(kind, () => jobOf(kind).running);
  const error = await runBatches(ask, run, plan, (progress) => update(kind, { progress }));
  if (run.wanted()) update(kind, { running: false, error });
}

/**
 * The results follow a change that needs no new draws, such as the user's own tax.
 *
 * @param {AnalysisName} kind
 * @param {string} detail
 */
export async function showJobAgain(kind, detail, query = plannedQuery()) {
  update(kind, { detail, query });
  const run = runOf(kind, () => jobOf(kind).detail === detail);
  const error = await busyWith(showResults(ask, run));
  if (run.wanted()) update(kind, { error });
}

wording.subscribe(() => {
  for (const kind of /** @type {AnalysisName[]} */ (Object.keys(jobs.get()))) {
    const { parts, detail, query, running } = jobOf(kind);
    if (parts.length && !running) showJobAgain(kind, detail, query);
  }
});
