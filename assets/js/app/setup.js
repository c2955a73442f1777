// What the server wrote into the page for the scripts.
import { createLinks } from "../logic/links.js";

/** @param {string} id */
export const writtenIn = (id) => JSON.parse(document.getElementById(id)?.textContent ?? "");

/** @type {import("../types/server.js").Setup} */
export const setup = writtenIn("setup");
export const links = createLinks(setup);
