const LONGEST_WAIT_MS = 2000;

/**
 * @param {number} ms
 * @returns {Promise<void>}
 */
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Longer after each refusal, and at random, so that a class does not all ask again at once.
 * @param {number} refusals
 */
export const pauseWhileBusy = (refusals) =>
  pause(Math.min(100 * 2 ** refusals, LONGEST_WAIT_MS) * (0.5 + Math.random()));
