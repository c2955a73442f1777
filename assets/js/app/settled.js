// <html data-settled> is true once nothing is being fetched or waits to be drawn.

const unfinished = new Set();

/**
 * @param {unknown} task anything that tells it from the others
 * @param {boolean} isBusy
 */
export function setBusy(task, isBusy) {
  if (isBusy) unfinished.add(task);
  else unfinished.delete(task);
  const { dataset } = document.documentElement;
  const settled = String(unfinished.size === 0);
  if (dataset.settled !== settled) dataset.settled = settled;
}

/**
 * Busy until this has ended, and whatever it set off has begun.
 *
 * @template Result
 * @param {Promise<Result>} work
 */
export function busyWith(work) {
  const task = Symbol();
  setBusy(task, true);
  return work.finally(() => setTimeout(() => setBusy(task, false)));
}
