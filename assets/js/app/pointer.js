// A button acts once on a double click. By the second click, another may have moved under the pointer.

let beganOnButton = false;

/** @param {MouseEvent} event */
export function ignoreSecondClick(event) {
  if (event.detail === 1) {
    beganOnButton = event.target instanceof Element && event.target.closest("main :is(a, button)") !== null;
  } else if (event.detail > 1 && beganOnButton) {
    event.preventDefault();
    event.stopPropagation();
  }
}
