/** Lets every promise that can settle do so. */
export const settle = () => new Promise(setImmediate);

/** Runs a test's mocked timers, and what waits on them, until the promise has settled. */
export async function waitOut(context, promise) {
  let isDone = false;
  promise.finally(() => {
    isDone = true;
  });
  for (let turns = 0; turns < 100 && !isDone; turns++) {
    await settle();
    context.mock.timers.tick(5000);
  }
  return promise;
}
