import { say } from "../logic/words.js";
import { notify } from "./state.js";

/**
 * The clipboard API needs HTTPS or localhost, and a classroom server often has neither.
 * @param {string} text
 */
function copyTheOldWay(text) {
  const focused = document.activeElement;
  const box = document.body.appendChild(Object.assign(document.createElement("textarea"), { value: text }));
  box.style.position = "fixed";
  box.select();
  const copied = document.execCommand("copy");
  box.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return copied;
}

/**
 * Safari allows a copy only during the click, so the clipboard is given the promise itself.
 * @param {Promise<string | undefined>} text
 */
async function copyTheNewWay(text) {
  try {
    const content = text.then((ready) => {
      if (ready === undefined) throw new Error("There is nothing to copy.");
      return new Blob([ready], { type: "text/plain" });
    });
    content.catch(() => {}); // a browser with no clipboard API never takes it
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": content })]);
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {Promise<string | undefined>} text without which nothing is copied
 * @param {string} notice
 */
export async function copy(text, notice) {
  const [isCopied, ready] = await Promise.all([copyTheNewWay(text), text]);
  if (ready === undefined) return;
  if (isCopied || copyTheOldWay(ready)) notify(notice);
  else window.prompt(say("Copy this:"), ready);
}
