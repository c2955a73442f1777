// A button that picks one file.
import { h } from "../react.js";

/** @param {{ id: string, label: string, look?: string, onFile: (file: File) => void }} props */
export function UploadButton({ id, label, look = "button", onFile }) {
  /** @param {import("react").ChangeEvent<HTMLInputElement>} event */
  function onChange({ target }) {
    const file = target.files?.[0];
    target.value = ""; // so that the same file, once mended, can be chosen again
    if (file) onFile(file);
  }

  return h("label", { className: `${look} upload` }, label, h("input", { id, type: "file", onChange }));
}
