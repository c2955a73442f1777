// Writes the address sparingly. Safari throws after 100 writes in a short time.

export const GAP_MS = 400;
export const RETRY_MS = 1000;

/**
 * @param {object} browser
 * @param {() => string} browser.current
 * @param {(address: string, isNewEntry: boolean) => void} browser.write
 * @param {(isWaiting: boolean) => void} browser.onWaiting
 */
export function createAddressBar({ current, write, onWaiting }) {
  /** @type {{ address: string, isNewEntry: boolean } | null} */
  let unwritten = null;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;

  function forget() {
    clearTimeout(timer);
    timer = undefined;
    unwritten = null;
    onWaiting(false);
  }

  function flush() {
    const wanted = unwritten;
    forget();
    if (!wanted || wanted.address === current()) return;
    try {
      write(wanted.address, wanted.isNewEntry);
    } catch {
      unwritten = wanted;
      timer = setTimeout(flush, RETRY_MS);
    }
  }

  return {
    /**
     * A new entry for Back, written at once.
     * @param {string} address
     */
    push(address) {
      flush();
      unwritten = { address, isNewEntry: true };
      flush();
    },
    /**
     * A correction of the last entry, which can wait for more of its kind.
     * @param {string} address
     */
    replace(address) {
      unwritten = { address, isNewEntry: unwritten?.isNewEntry ?? false };
      if (timer !== undefined) return;
      timer = setTimeout(flush, GAP_MS);
      onWaiting(true);
    },
    forget,
  };
}
