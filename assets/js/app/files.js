// Files to and from the user's disk.
import { say } from "../logic/words.js";

const DOWNLOAD_MS = 60_000;

/**
 * @param {string} name
 * @param {BlobPart} content
 * @param {string} type
 */
export function saveFile(name, content, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** @param {string} text */
export const fromBase64 = (text) => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));

/** @param {string} url */
export const base64In = (url) => url.split(",")[1] ?? "";

/**
 * @param {Blob} file
 * @param {number} largest in bytes
 * @returns {Promise<string>} its content, in base64
 */
export const readUpload = (file, largest) =>
  new Promise((resolve, reject) => {
    if (file.size > largest) {
      throw new Error(
        say("The file is too large: the limit is {megabytes} MB.", { megabytes: largest / 2 ** 20 }),
      );
    }
    const reader = new FileReader();
    reader.onload = () => resolve(base64In(String(reader.result)));
    reader.onerror = () => reject(new Error(say("The file could not be opened.")));
    reader.readAsDataURL(new Blob([file]));
  });
