// A fit, as one short step after another. The page carries the trials, so that any server can take the next.
import { pauseWhileBusy } from "./pause.js";

/** @import { Ask } from "../types/requests.js" */
/** @import { PackedSeries } from "../types/server.js" */

/**
 * @param {Ask} ask
 * @param {{ query: string, points: PackedSeries, wanted(): boolean }} run
 * @param {(progress: number) => void} onProgress
 * @returns {Promise<{ parts: string[] } | { error: string } | null>} null once it is no longer wanted
 */
export async function runFitSteps(ask, { query, points, wanted }, onProgress) {
  /** @type {string[]} */
  const parts = [];
  let refusals = 0;
  while (wanted()) {
    const reply = await ask("fit", () => ({ query, details: { points, parts } }), wanted);
    if (!wanted()) break;
    if ("error" in reply) return reply;
    if ("busy" in reply) {
      await pauseWhileBusy(refusals++);
      continue;
    }
    refusals = 0;
    parts.push(reply.trials);
    onProgress(parts.length / reply.steps);
    if (parts.length >= reply.steps) return { parts };
  }
  return null;
}
