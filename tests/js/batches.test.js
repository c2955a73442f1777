import assert from "node:assert/strict";
import { test } from "node:test";
import { runBatches } from "../../assets/js/logic/batches.js";
import { waitOut } from "./time.js";

const PLAN = { signature: "s", batches: 5, target: 50 };
const batch = ({ index }) => ({ part: `p${index}`, useful: 10, signature: "s" });

function start(server, plan = PLAN, wanted = () => true) {
  const [shown, progress, asked] = [[], [], []];
  const answers = { batch, results: ({ count }) => ({ content: count }), ...server };
  async function ask(action, request) {
    asked.push(action);
    return answers[action](request().details);
  }
  const run = {
    kind: "map",
    query: "",
    parts: [],
    wanted: () => wanted(asked),
    onResults: (it) => shown.push(it),
  };
  return { shown, progress, asked, error: runBatches(ask, run, plan, (share) => progress.push(share)) };
}

test("results are shown as they double, and at the end", async () => {
  const { error, shown, progress } = start();
  assert.equal(await error, null);
  assert.deepEqual(shown, [2, 4, 5]);
  assert.deepEqual(progress, [0.2, 0.4, 0.6, 0.8, 1]);
});

test("it ends early once it has enough useful rows", async () => {
  const { error, shown } = start({}, { ...PLAN, target: 30 });
  await error;
  assert.deepEqual(shown, [2, 3]);
});

test("batches are sent to a server that lacks them", async () => {
  const { error, shown } = start({ results: ({ parts }) => (parts ? { content: parts.join() } : {}) });
  await error;
  assert.equal(shown.at(-1), "p0,p1,p2,p3,p4");
});

test("a busy server is asked for the same batch again", async (context) => {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const indices = [];
  const { error } = start({
    batch: (wanted) => (indices.push(wanted.index) === 2 ? { busy: true } : batch(wanted)),
  });
  assert.equal(await waitOut(context, error), null);
  assert.deepEqual(indices, [0, 1, 1, 2, 3, 4]);
});

test("a refusal or another release stops it with the cause", async () => {
  assert.equal(await start({ results: () => ({ error: "Too large." }) }).error, "Too large.");
  assert.match(await start({}, { ...PLAN, signature: "other" }).error, /has been updated/);
});

test("once cancelled, it asks for nothing more and shows nothing late", async () => {
  const { error, asked, shown } = start({}, PLAN, (sent) => sent.length < 3);
  await error;
  assert.deepEqual([asked, shown], [["batch", "batch", "results"], []]);
});
