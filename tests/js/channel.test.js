import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { createChannel, persist } from "../../assets/js/logic/channel.js";
import { createNewest } from "../../assets/js/logic/newest.js";
import { settle, waitOut } from "./time.js";

beforeEach((context) => context.mock.timers.enable({ apis: ["setTimeout"] }));

test("requests wait for a connection, go one at a time, and are made when their turn comes", async () => {
  const [channel, sent] = [createChannel(1000), []];
  let value = "old";
  const [first, second] = [channel.call(() => ({ value })), channel.call(() => ({ value }))];
  await settle();
  channel.connect((request) => sent.push(request));
  await settle();
  assert.deepEqual(sent, [{ value: "old", serial: 1 }]);
  value = "new";
  channel.receive({ serial: 1 });
  assert.deepEqual(await first, { reply: { serial: 1 } });
  await settle();
  assert.deepEqual(sent[1], { value: "new", serial: 2 });
  channel.fail(502);
  assert.deepEqual(await second, { status: 502 });
});

test("a reply that comes after its time is not taken for the next one's", async (context) => {
  const channel = createChannel(1000);
  channel.connect(() => {});
  const [first, second] = [channel.call(() => ({})), channel.call(() => ({}))];
  await settle();
  context.mock.timers.tick(1000);
  assert.deepEqual(await first, { status: null });
  await settle();
  channel.receive({ serial: 1, late: true });
  channel.receive({ serial: 2 });
  assert.deepEqual(await second, { reply: { serial: 2 } });
});

function attempts(outcomes, wanted = () => true) {
  const outages = [];
  const reply = persist(
    async () => outcomes.shift(),
    wanted,
    (isOut) => outages.push(isOut),
  );
  return { outages, reply };
}

test("an outage is waited out, and reported from its second failure", async (context) => {
  const { outages, reply } = attempts([
    { status: null },
    { status: 502 },
    { status: 429 },
    { reply: { ok: 1 } },
  ]);
  assert.deepEqual(await waitOut(context, reply), { ok: 1 });
  assert.deepEqual(outages, [true, true, false]);
});

for (const [status, cause] of [
  [413, /too large \(HTTP 413\)/],
  [403, /refused access \(HTTP 403\)/],
  [404, /HTTP 404/],
  [500, /HTTP 500/],
]) {
  test(`a ${status} stops at once and names its cause`, async () => {
    const outcomes = [{ status }, { reply: {} }];
    const { outages, reply } = attempts(outcomes);
    assert.match((await reply).error, cause);
    assert.deepEqual([outcomes.length, outages], [1, [false]]);
  });
}

test("a request that is no longer wanted is not tried again", async (context) => {
  const outcomes = [{ status: 503 }, { status: 503 }, { reply: {} }];
  const { outages, reply } = attempts(outcomes, () => outcomes.length > 1);
  assert.match((await waitOut(context, reply)).error, /cancelled/);
  assert.deepEqual(outages, [true, false]);
});

test("however often it is asked during a run, one more run follows", async () => {
  const [seen, ends] = [[], []];
  let value = 0;
  const newest = createNewest(() => new Promise((end) => [seen.push(value), ends.push(end)]));
  for (value = 1; value <= 5; value++) newest.run();
  value = 5;
  ends[0]();
  await settle();
  ends[1]();
  await newest.finished();
  assert.deepEqual(seen, [1, 5]);
});
