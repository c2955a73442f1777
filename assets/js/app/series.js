// The user's time series, and its fit. It outlives its page, and never stays on the server.
import { runFitSteps } from "../logic/fit-steps.js";
import { isSameSeries, withPicks } from "../logic/series-picks.js";
import { createStore } from "../logic/store.js";
import { keepSeries, keptSeries } from "./kept-series.js";
import { wording } from "./language.js";
import { ask } from "./server.js";
import { busyWith } from "./settled.js";
import { links } from "./setup.js";
import { store } from "./state.js";

/** @import { Fields, SeriesReply, Tree } from "../types/server.js" */
/** @import { Data } from "./kept-series.js" */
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
 * @property {boolean} isKept whether it will survive a reload
 * @property {string} error
 * @property {Tree} offer what it can set with no fit
 * @property {FitState | null} fit
 */

const MOST_EARLIER = 50;

/** @type {SeriesState} */
const EMPTY = {
  data: null,
  picks: {},
  reading: null,
  isReading: false,
  isKept: true,
  error: "",
  offer: null,
  fit: null,
};
export const series = createStore(EMPTY);

// Whatever was asked for before the latest request is no longer wanted.
let requests = 0;
/** @type {Promise<unknown>} */
let lastRead = Promise.resolve();
// Of the scenario on show. A fit holds for as long as this stays the same.
let basis = "";

/** @param {string} current */
export function setBasis(current) {
  basis = current;
}

function newRequest() {
  const own = ++requests;
  return () => own === requests;
}

function keep() {
  const { data, picks, fit } = series.get();
  series.set({ isKept: keepSeries(data && { data, picks, isFitted: Boolean(fit?.parts) }) });
}

/**
 * @param {Data} data
 * @param {Fields} picks
 * @param {() => boolean} [wanted]
 */
const askToRead = ({ content, example }, picks, wanted) =>
  ask("series", () => ({ details: { content, example, picks } }), wanted);

/** The latest ones, oldest first. The series' own Undo finds among them what it replaced. */
function earlierScenarios() {
  const { trail, scenario } = store.get();
  const steps = "from_data" in scenario ? trail.past : [];
  return steps.flatMap((step) => (step.scenario ? [links.query(step.scenario)] : [])).slice(-MOST_EARLIER);
}

/** What the series and its fit say. It follows the scenario, since the offers depend on that. */
export async function showResults() {
  const { reading, fit } = series.get();
  if (!reading?.points) return;
  const parts = fit?.basis === basis ? fit.parts : null;
  const details = { points: reading.points, parts: parts ?? [], earlier: earlierScenarios() };
  const query = () => links.query(store.get().scenario);
  const reply = await busyWith(ask("fitted", () => ({ query: query(), details })));
  const now = series.get();
  if (now.reading !== reading || (parts && now.fit?.parts !== parts)) return;
  if ("error" in reply) series.set({ fit: null, error: reply.error });
  else if (parts && now.fit) series.set({ fit: { ...now.fit, content: reply.content ?? null } });
  else series.set({ offer: reply.content ?? null });
}

/**
 * A file that cannot be read leaves the last one in place. A fit stays if its points do.
 *
 * @param {Opened} data
 * @param {Fields} picks
 */
function read(data, picks) {
  const wanted = newRequest();
  const running = series.get().fit;
  series.set({ isReading: true, error: "", fit: running?.parts ? running : null });
  lastRead = askToRead(data, picks, wanted).then((reply) => {
    if (!wanted()) return;
    if ("error" in reply) return series.set({ isReading: false, error: reply.error });
    const { reading, offer, fit } = series.get();
    const held = isSameSeries(reading?.points, reply.points) ? { offer, fit } : {};
    series.set({ ...EMPTY, ...held, data, picks, reading: reply });
    keep();
    return showResults();
  });
  return busyWith(lastRead);
}

/** @param {Data} data */
export const openSeries = (data) => read({ ...data, serial: requests }, {});

/** @param {Fields} changes an empty one leaves that pick to the server again */
export function pick(changes) {
  const { data, picks } = series.get();
  const changed = withPicks(picks, changes);
  series.set({ picks: changed });
  if (data) read(data, changed);
}

export function closeSeries() {
  newRequest();
  series.set(EMPTY);
  keep();
}

export function stopFit() {
  newRequest();
  series.set({ fit: null });
  showResults();
}

export async function startFit() {
  await lastRead;
  const { reading } = series.get();
  if (!reading?.points || reading.problem) return;
  const started = { basis, parts: null, progress: 0, content: null };
  const run = { query: links.query(store.get().scenario), points: reading.points, wanted: newRequest() };
  series.set({ fit: started, error: "" });
  const outcome = await runFitSteps(ask, run, (progress) => series.set({ fit: { ...started, progress } }));
  if (!outcome) return;
  if ("error" in outcome) return series.set({ fit: null, error: outcome.error });
  series.set({ fit: { ...started, ...outcome, progress: 1 } });
  keep();
  await showResults();
}

/** After a reload. The fit is run again, since its trials may be an earlier release's. */
export async function restoreSeries() {
  const kept = requests ? null : keptSeries();
  if (!kept) return;
  await read({ ...kept.data, serial: requests }, kept.picks);
  if (!series.get().data) keep(); // it could not be read, so no button is there to remove it
  if (kept.isFitted && requests === 1) await startFit();
}

/** The same series and fit, in another language. */
async function retell() {
  const { data, picks, reading } = series.get();
  series.set({ error: "" });
  if (!data) return;
  const reply = await askToRead(data, picks);
  if ("error" in reply || series.get().reading !== reading) return;
  series.set({ reading: reply });
  await showResults();
}

wording.subscribe(() => busyWith(retell()));
