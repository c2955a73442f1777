// The user's time series, and its fit. It outlives its page, and is kept nowhere but here.
import { runFitSteps } from "../logic/fit-steps.js";
import { createStore } from "../logic/store.js";
import { wording } from "./language.js";
import { ask } from "./server.js";
import { busyWith } from "./settled.js";
import { links } from "./setup.js";
import { store } from "./state.js";

/** @import { Fields, SeriesReply, Tree } from "../types/server.js" */
/** @typedef {{ fileName?: string, content?: string, example?: string }} Data */
/** @typedef {Data & { serial: number }} Opened */
/**
 * @typedef {object} FitState
 * @property {string} basis of the scenario that it was run on
 * @property {string[] | null} parts once every step is done
 * @property {number} progress
 * @property {Tree} content
 */
/**
 * @typedef {object} SeriesState
 * @property {Opened | null} data
 * @property {Fields} picks
 * @property {SeriesReply | null} reading
 * @property {boolean} isReading
 * @property {string} error
 * @property {FitState | null} fit
 */

/** @type {SeriesState} */
const EMPTY = { data: null, picks: {}, reading: null, isReading: false, error: "", fit: null };
export const series = createStore(EMPTY);

// Whatever was asked for before the latest request is no longer wanted.
let requests = 0;
/** @type {Promise<unknown>} */
let lastRead = Promise.resolve();

function newRequest() {
  const own = ++requests;
  return () => own === requests;
}

/**
 * @param {Data} data
 * @param {Fields} picks
 * @param {() => boolean} [wanted]
 */
const askToRead = ({ content, example }, picks, wanted) =>
  ask("series", () => ({ details: { content, example, picks } }), wanted);

/**
 * A file that cannot be read leaves the last one in place.
 *
 * @param {Opened} data
 * @param {Fields} picks
 */
function read(data, picks) {
  const wanted = newRequest();
  const { fit } = series.get();
  series.set({ isReading: true, error: "", fit: fit?.parts ? fit : null });
  lastRead = askToRead(data, picks, wanted).then((reply) => {
    if (!wanted()) return;
    if ("error" in reply) series.set({ isReading: false, error: reply.error });
    else series.set({ ...EMPTY, data, picks, reading: reply });
  });
  return busyWith(lastRead);
}

/** @param {Data} data */
export const openSeries = (data) => read({ ...data, serial: requests }, {});

/**
 * @param {string} name
 * @param {string} value empty to leave it to the server again
 */
export function pick(name, value) {
  const { data, picks } = series.get();
  const { [name]: _, ...others } = name === "sheet" || name === "encoding" ? {} : picks;
  const changed = value ? { ...others, [name]: value } : others;
  series.set({ picks: changed });
  if (data) read(data, changed);
}

export function closeSeries() {
  newRequest();
  series.set(EMPTY);
}

export function stopFit() {
  newRequest();
  series.set({ fit: null });
}

/** The results follow the scenario, since the offer to use them depends on it. */
export async function showFit() {
  const { reading, fit } = series.get();
  if (!fit?.parts || !reading?.points) return;
  const details = { points: reading.points, parts: fit.parts };
  const query = () => links.query(store.get().scenario);
  const reply = await busyWith(ask("fitted", () => ({ query: query(), details })));
  if (series.get().fit?.parts !== fit.parts) return;
  if ("error" in reply) series.set({ fit: null, error: reply.error });
  else series.set({ fit: { ...fit, content: reply.content ?? null } });
}

/** @param {() => string} currentBasis */
export async function startFit(currentBasis) {
  await lastRead;
  const points = series.get().reading?.points;
  if (!points) return;
  const started = { basis: currentBasis(), parts: null, progress: 0, content: null };
  const run = { query: links.query(store.get().scenario), points, wanted: newRequest() };
  series.set({ fit: started, error: "" });
  const outcome = await runFitSteps(ask, run, (progress) => series.set({ fit: { ...started, progress } }));
  if (!outcome) return;
  if ("error" in outcome) return series.set({ fit: null, error: outcome.error });
  series.set({ fit: { ...started, ...outcome, progress: 1 } });
  await showFit();
}

/** The same series and fit, in another language. */
async function retell() {
  const { data, picks, reading } = series.get();
  series.set({ error: "" });
  if (!data) return;
  const reply = await askToRead(data, picks);
  if ("error" in reply || series.get().reading !== reading) return;
  series.set({ reading: reply });
  await showFit();
}

wording.subscribe(() => busyWith(retell()));
