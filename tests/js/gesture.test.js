import assert from "node:assert/strict";
import { test } from "node:test";
import { createTouchFilter } from "../../assets/js/logic/gesture.js";

function landed() {
  const applied = [];
  const touch = createTouchFilter((value) => applied.push(value));
  touch.land({ x: 100, y: 100 });
  touch.offer("first");
  touch.move({ x: 103, y: 98 });
  assert.deepEqual(applied, []);
  return { touch, applied };
}

test("a tap sets the value when the finger lifts", () => {
  const { touch, applied } = landed();
  touch.lift();
  assert.deepEqual(applied, ["first"]);
});

test("a drag sets every value once it shows itself, wherever it then strays", () => {
  const { touch, applied } = landed();
  touch.move({ x: 112, y: 103 });
  touch.move({ x: 114, y: 190 });
  touch.offer("second");
  assert.deepEqual(applied, ["first", "second"]);
});

for (const [name, scroll] of [
  ["a vertical swipe", (touch) => touch.move({ x: 104, y: 80 })],
  ["a touch that the browser takes", (touch) => touch.cancel()],
]) {
  test(`${name} sets nothing, and the slider works again afterwards`, () => {
    const { touch, applied } = landed();
    scroll(touch);
    touch.offer("second");
    touch.lift();
    touch.end();
    touch.offer("by key");
    assert.deepEqual(applied, ["by key"]);
  });
}
