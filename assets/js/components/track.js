// A slider's native range input. It reports each value, and the end of the gesture or key press.
import { createTouchFilter } from "../logic/gesture.js";
import { h, useEffect, useLatest, useState } from "../react.js";

/** @import { JSX, PointerEvent, RefObject } from "react" */

/**
 * @param {object} props
 * @param {RefObject<HTMLInputElement>} props.thumb
 * @param {JSX.IntrinsicElements["input"]} props.attributes
 * @param {(value: string) => void} props.onSlide
 * @param {(byKey: boolean) => void} props.onRelease
 */
export function Track({ thumb, attributes, onSlide, onRelease }) {
  const listeners = useLatest({ onSlide, onRelease });
  const [gesture] = useState(() => {
    let hasMoved = false;
    let byKey = false;
    return {
      touch: createTouchFilter((value) => {
        hasMoved = true;
        listeners.current.onSlide(value);
      }),
      /** @param {boolean} isKey */
      begin(isKey) {
        byKey = isKey;
        this.touch.end();
      },
      release() {
        if (hasMoved) listeners.current.onRelease(byKey);
        hasMoved = false;
      },
    };
  });

  // React's onChange fires on every move. The browser's own change event marks the end of one.
  useEffect(() => {
    thumb.current?.addEventListener("change", gesture.release);
    return gesture.release;
  }, [thumb, gesture]);

  /** @param {PointerEvent} event */
  const pointOf = ({ clientX, clientY }) => ({ x: clientX, y: clientY });

  /** @param {() => void} decide */
  function letGo(decide) {
    decide();
    setTimeout(gesture.release); // there is no change event if the thumb ends where it began
  }

  const endTouch = () => setTimeout(gesture.touch.end);
  return h("input", {
    ...attributes,
    ref: thumb,
    type: "range",
    onChange: ({ target }) => gesture.touch.offer(target.value),
    onKeyDown: () => gesture.begin(true),
    onPointerDown(event) {
      gesture.begin(false);
      if (event.pointerType !== "mouse") gesture.touch.land(pointOf(event));
    },
    onPointerMove: (event) => gesture.touch.move(pointOf(event)),
    onPointerUp: () => letGo(gesture.touch.lift),
    onPointerCancel: () => letGo(gesture.touch.cancel),
    onTouchEnd: endTouch,
    onTouchCancel: endTouch,
  });
}
