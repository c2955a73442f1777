// Our three lines to the server, each a Dash callback.
import { createChannel, persist } from "../logic/channel.js";
import { wording } from "./language.js";
import { setup } from "./setup.js";
import { store } from "./state.js";

/** @import { Actions, Answer, Ask } from "../types/requests.js" */
/** @import { ChannelName } from "../types/server.js" */

// A slider's request never waits behind a file or an analysis.
/** @type {Record<keyof Actions, ChannelName>} */
const CHANNEL_FOR = {
  render: "view",
  read: "ask",
  check: "ask",
  import: "ask",
  export: "ask",
  spreadsheet: "ask",
  answer: "ask",
  series: "ask",
  fit: "work",
  fitted: "work",
  batch: "work",
  results: "work",
};
/** @type {Record<ChannelName, ReturnType<typeof createChannel>>} */
const CHANNELS = { view: createChannel(15_000), ask: createChannel(30_000), work: createChannel(60_000) };

/** @param {string | undefined} id */
export const channelNamed = (id) => Object.entries(CHANNELS).find(([name]) => name === id)?.[1];

/** @param {boolean} offline */
function setOffline(offline) {
  if (store.get().offline !== offline) store.set({ offline });
}

/** @type {Ask} */
export function ask(action, request, wanted = () => true) {
  const attempt = () =>
    CHANNELS[CHANNEL_FOR[action]].call(() => ({ action, language: wording.get().language, ...request() }));
  return /** @type {Promise<Answer<typeof action>>} */ (persist(attempt, wanted, setOffline));
}

/**
 * For callers that treat a refusal like any other fault.
 *
 * @template {object} Reply
 * @param {Reply | { error: string }} answer
 */
export function accepted(answer) {
  if ("error" in answer) throw new Error(answer.error);
  return answer;
}

/** @type {import("../types/window.js").CallbackResolved} */
export function callbackResolved({ output }, { error }) {
  if (error) channelNamed(output.split(".")[0])?.fail(error instanceof Response ? error.status : null);
}

/**
 * The page, while everything else waits. Only printing needs that, so this goes round Dash's renderer.
 *
 * @param {Actions["render"]["request"]} request
 * @returns {Answer<"render"> | null}
 */
export function renderNow(request) {
  const id = CHANNEL_FOR.render;
  const inputs = [{ id, property: "request", value: { ...request, action: "render", serial: 0 } }];
  const call = new XMLHttpRequest();
  try {
    call.open("POST", `${setup.base}_dash-update-component`, false);
    call.setRequestHeader("Content-Type", "application/json");
    call.send(JSON.stringify({ output: `${id}.reply`, outputs: { id, property: "reply" }, inputs }));
    return JSON.parse(JSON.parse(call.responseText).response[id].reply);
  } catch {
    return null;
  }
}
