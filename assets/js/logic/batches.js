// A long analysis, as one short batch after another. The page holds the results itself, so that any server
// can answer, and the work stops with the tab.
import { pauseWhileBusy } from "./pause.js";
import { say } from "./words.js";

/** @import { Ask } from "../types/requests.js" */
/** @import { AnalysisName, Plan, Tree } from "../types/server.js" */
/**
 * @typedef {object} Run
 * @property {AnalysisName} kind
 * @property {string} query
 * @property {string[]} parts the batches so far
 * @property {() => boolean} wanted
 * @property {(content: Tree) => void} onResults
 */

const FIRST_LOOK_BATCHES = 2;

/**
 * Shows the batches so far. They run to megabytes, so they are sent only to a server that has not kept them.
 *
 * @param {Ask} ask
 * @param {Run} run
 * @returns {Promise<string | null>} an error
 */
export async function showResults(ask, { kind, query, parts, wanted, onResults }) {
  let reply = await ask("results", () => ({ query, details: { kind, count: parts.length } }), wanted);
  if (!("error" in reply || "content" in reply)) {
    reply = await ask("results", () => ({ query, details: { kind, parts } }), wanted);
  }
  if ("error" in reply) return reply.error;
  if (wanted()) onResults(reply.content ?? null);
  return null;
}

/**
 * Runs to the end, with a look at the results each time that their number has doubled.
 *
 * @param {Ask} ask
 * @param {Run} run
 * @param {Plan} plan
 * @param {(progress: number) => void} onProgress
 * @returns {Promise<string | null>} an error
 */
export async function runBatches(ask, run, plan, onProgress) {
  const { kind, query, parts, wanted } = run;
  let [useful, progress, refusals, nextLook] = [0, 0, 0, FIRST_LOOK_BATCHES];
  while (progress < 1 && wanted()) {
    const reply = await ask("batch", () => ({ query, details: { kind, index: parts.length } }), wanted);
    if (!wanted()) break;
    if ("error" in reply) return reply.error;
    if ("busy" in reply) {
      await pauseWhileBusy(refusals++);
      continue;
    }
    if (reply.signature !== plan.signature) return say("The server has been updated. Reload the page.");
    refusals = 0;
    parts.push(reply.part);
    useful += reply.useful;
    progress = Math.max(useful / plan.target, parts.length / plan.batches);
    if (progress >= 1 || parts.length >= nextLook) {
      const error = await showResults(ask, run);
      if (error) return error;
      nextLook *= 2;
    }
    if (wanted()) onProgress(progress);
  }
  return null;
}
