// What the server wrote into the page for the scripts.
import { createLinks } from "../logic/links.js";

/** @type {import("../types/server.js").Setup} */
export const setup = JSON.parse(document.getElementById("setup")?.textContent ?? "");
export const links = createLinks(setup);
