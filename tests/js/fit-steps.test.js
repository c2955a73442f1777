import assert from "node:assert/strict";
import { test } from "node:test";
import { runFitSteps } from "../../assets/js/logic/fit-steps.js";
import { waitOut } from "./time.js";

const step = ({ parts }) => ({ trials: `after ${parts.length}`, steps: 3 });

function start(server, wanted = () => true) {
  const progress = [];
  const ask = async (_action, request) => server(request().details);
  const run = { query: "", points: {}, wanted: () => wanted(progress) };
  return { progress, outcome: runFitSteps(ask, run, (share) => progress.push(share)) };
}

test("each step is sent all that came before, and a busy server is asked again", async (context) => {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  let calls = 0;
  const { outcome, progress } = start((details) => (++calls === 2 ? { busy: true } : step(details)));
  assert.deepEqual(await waitOut(context, outcome), { parts: ["after 0", "after 1", "after 2"] });
  assert.deepEqual(progress, [1 / 3, 2 / 3, 1]);
});

test("it stops at a refusal, and once it is no longer wanted", async () => {
  assert.deepEqual(await start(() => ({ error: "No." })).outcome, { error: "No." });
  assert.equal(await start(step, (progress) => progress.length < 2).outcome, null);
});
