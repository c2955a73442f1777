// The page's language. It changes in place, so that Undo, a series and an analysis all outlast a switch.
import { createStore } from "../logic/store.js";
import { speak } from "../logic/words.js";
import { writtenIn } from "./setup.js";
import { useStore } from "./state.js";

/** @import { Wording } from "../types/server.js" */

export const wording = createStore(/** @type {Wording} */ (writtenIn("wording")));

export const useWording = () => useStore(wording, (held) => held);

function apply() {
  speak(wording.get());
  document.documentElement.lang = wording.get().language;
}

apply();
wording.subscribe(apply);
