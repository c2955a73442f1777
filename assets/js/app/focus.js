// Keeps the keyboard's place when the link or button that has it goes from the page.

/** @type {HTMLElement[]} the focused control, and then all that it is in */
let lineage = [];

function focusWhatIsLeft() {
  const [control, ...holders] = lineage;
  if (control?.isConnected || document.activeElement !== document.body) return;
  const holder = holders.find((each) => each.isConnected && each.getClientRects().length > 0);
  if (!holder) return;
  if (!holder.hasAttribute("tabindex")) holder.tabIndex = -1;
  holder.focus({ preventScroll: true });
}

const watcher = new MutationObserver(focusWhatIsLeft);

/**
 * It does not watch during a slider's drag, which changes the page many times a second.
 * @param {FocusEvent} event
 */
export function followFocus({ target }) {
  watcher.disconnect();
  if (!(target instanceof HTMLElement) || !target.matches("a, button")) return;
  lineage = [];
  for (let part = /** @type {HTMLElement | null} */ (target); part; part = part.parentElement)
    lineage.push(part);
  watcher.observe(document.body, { childList: true, subtree: true });
}
