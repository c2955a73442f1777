// The request queue. A channel carries one request at a time, as a promise of its reply.
import { pause } from "./pause.js";
import { say } from "./words.js";

/** @typedef {{ reply: object } | { status: number | null }} Outcome `status` is null if nothing answered */

// A proxy gives these while a server is restarting, overloaded or slow.
const PASSING_STATUSES = [408, 425, 429, 502, 503, 504];
const LONGEST_WAIT_MS = 2000;

/** @param {number} timeoutMs */
export function createChannel(timeoutMs) {
  let serial = 0;
  /** @type {((outcome: Outcome) => void) | null} */
  let finish = null;
  /** @type {(request: Record<string, unknown>) => void} */
  let transmit = () => {};
  let markReady = () => {};
  /** @type {Promise<unknown>} */
  let queue = new Promise((resolve) => {
    markReady = () => resolve(null);
  });

  /**
   * @param {() => object} request
   * @returns {Promise<Outcome>}
   */
  const send = (request) =>
    new Promise((resolve) => {
      const timer = setTimeout(() => finish?.({ status: null }), timeoutMs);
      finish = (outcome) => {
        clearTimeout(timer);
        finish = null;
        resolve(outcome);
      };
      transmit({ ...request(), serial: ++serial });
    });

  return {
    /**
     * Requests wait until there is a way to send them.
     * @param {typeof transmit} sender
     */
    connect(sender) {
      transmit = sender;
      markReady();
    },
    /** @param {() => object} request made when its turn comes, so that it is up to date */
    call(request) {
      const outcome = queue.then(() => send(request));
      queue = outcome;
      return outcome;
    },
    /** @param {{ serial: number | null }} reply with no serial if the server could not read the request */
    receive(reply) {
      if ((reply.serial ?? serial) === serial) finish?.({ reply });
    },
    /** @param {number | null} status */
    fail(status) {
      finish?.({ status });
    },
  };
}

/** @param {number} status */
function refusal(status) {
  if (status === 413) {
    return say(
      "The server, or a proxy in front of it, refused the request as too large (HTTP 413). Use fewer draws or a smaller file, or ask whoever runs it to allow 8 MB.",
    );
  }
  if ([401, 403, 407].includes(status)) {
    return say("The server refused access (HTTP {status}). Reload the page, and sign in if it asks.", {
      status,
    });
  }
  return say("The server could not take the request (HTTP {status}). Reload the page to try again.", {
    status,
  });
}

/**
 * Tries again through an outage, which is safe since every request is stateless. A lasting error ends it.
 *
 * @param {() => Promise<Outcome>} attempt
 * @param {() => boolean} wanted
 * @param {(isOut: boolean) => void} onOutage
 * @returns {Promise<object>} the reply, or an object with an `error`
 */
export async function persist(attempt, wanted, onOutage) {
  for (let failures = 0; wanted(); failures++) {
    const outcome = await attempt();
    if ("reply" in outcome) {
      onOutage(false);
      return outcome.reply;
    }
    if (outcome.status !== null && !PASSING_STATUSES.includes(outcome.status)) {
      onOutage(false);
      return { error: refusal(outcome.status) };
    }
    if (failures > 0) onOutage(true);
    await pause(Math.min(150 * 2 ** failures, LONGEST_WAIT_MS));
  }
  onOutage(false);
  return { error: say("The request was cancelled.") };
}
