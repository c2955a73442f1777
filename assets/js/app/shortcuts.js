// Keys that work anywhere on the page.
import { redo, undo } from "./navigation.js";
import { store } from "./state.js";
import { afterTyping } from "./typing.js";

const HAS_OWN_UNDO = "textarea, input:not([type=range], [type=radio], [type=checkbox], [type=file])";

/** @param {KeyboardEvent} event */
export function onShortcut(event) {
  if (event.key === "Escape") store.set({ drawer: false });
  const isTyping = event.target instanceof Element && event.target.matches(HAS_OWN_UNDO);
  if (isTyping || !(event.ctrlKey || event.metaKey) || !/^[zy]$/i.test(event.key)) return;
  event.preventDefault();
  afterTyping(event.shiftKey || /y/i.test(event.key) ? redo : undo);
}
