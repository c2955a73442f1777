// One run at a time, and then one more if it was asked for meanwhile. So a drag repaints all along and ends right.

/** @param {() => Promise<void>} work */
export function createNewest(work) {
  let isAsked = false;
  /** @type {Promise<void> | null} */
  let running = null;

  async function runWhileAsked() {
    try {
      while (isAsked) {
        isAsked = false;
        await work();
      }
    } finally {
      running = null;
    }
  }

  return {
    /** Resolves once no run is left. */
    run() {
      isAsked = true;
      running ??= runWhileAsked();
      return running;
    },
    finished: () => running ?? Promise.resolve(),
  };
}
