// Fetches the page that goes with the link. Charts out of view are skipped, and follow once the user pauses.
import { unseenCharts } from "../charts/plots.js";
import { createNewest } from "../logic/newest.js";
import { recorded } from "../logic/undo.js";
import { wording } from "./language.js";
import { dropRefusals } from "./refusals.js";
import { ask, renderNow } from "./server.js";
import { busyWith, setBusy } from "./settled.js";
import { links, setup } from "./setup.js";
import { store } from "./state.js";

/** @import { PageReply } from "../types/server.js" */

const PAUSE_MS = 150;

let edits = 0;
let editsShown = 0;
let wantsEveryChart = false;
let hasSkipped = false;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/** @param {string[]} unseen */
function request(unseen) {
  const state = store.get();
  const query = state.opened ?? links.query(links.fieldsOf(state));
  return { page: state.page, query, address: location.origin + setup.base, unseen };
}

/**
 * The link as the server read it.
 * @param {PageReply} reply
 */
function adopted({ page, scenario, settings: accepted, problems }) {
  const { trail, opened, dragging, settings: held } = store.get();
  const settings = links.mergeSettings(held, page, accepted);
  const place = links.undoable({ page, scenario, settings });
  // The server's tidying of an edit is no step of its own.
  const tidied = dragging ? trail : { ...trail, present: place };
  return { scenario, settings, problems, trail: opened === null ? tidied : recorded(trail, place) };
}

const loads = createNewest(async () => {
  let editsAsked = edits;
  let skips = false;
  const reply = await ask("render", () => {
    const unseen = wantsEveryChart ? [] : unseenCharts();
    [editsAsked, skips] = [edits, unseen.length > 0];
    return request(unseen);
  });
  hasSkipped = skips && !("error" in reply);
  if ("error" in reply) store.set({ failure: reply.error });
  else if (reply.page === store.get().page) {
    const isNewest = editsAsked === edits && editsShown !== edits;
    if (isNewest) editsShown = edits;
    if (reply.wording) wording.set(reply.wording);
    store.set({ ...(isNewest && adopted(reply)), ...(reply.wording && { notice: "" }), reply, failure: "" });
    if (reply.wording) dropRefusals(); // another language could read the same text as another number
  }
});

function load() {
  clearTimeout(timer);
  return busyWith(loads.run().then(catchUpInPause));
}

/** The link has changed. */
export function loadPage() {
  edits++;
  wantsEveryChart = false;
  load();
}

export function loadEveryChart() {
  wantsEveryChart = true;
  return load();
}

export function catchUpInPause() {
  const isDue = hasSkipped && !store.get().dragging;
  clearTimeout(timer);
  setBusy("skipped charts", isDue);
  if (isDue) timer = setTimeout(loadEveryChart, PAUSE_MS);
}

/** Resolves once the page, with every chart, is the one that the link names. */
export async function pageLoaded() {
  await loads.finished();
  if (hasSkipped) await loadEveryChart();
}

/** The same, for a caller that cannot wait. */
export function loadPageNow() {
  if (!hasSkipped && editsShown === edits) return;
  const reply = renderNow(request([]));
  if (reply && !("error" in reply)) store.set({ reply });
}
