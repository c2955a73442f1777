// React, which Dash loads, and the one way that we make elements with it.

export const { Fragment, useEffect, useLayoutEffect, useMemo, useRef, useState, useSyncExternalStore } =
  window.React;
export const { flushSync } = window.ReactDOM;
const { createElement } = window.React;

/** @import { ReactNode } from "react" */

/**
 * @param {ReactNode} child
 * @param {number} position
 * @returns {ReactNode}
 */
function boxed(child, position) {
  if (Array.isArray(child)) return child.map(boxed);
  const isText = (typeof child === "string" && child !== "") || typeof child === "number";
  return isText ? createElement("span", { key: `text ${position}` }, child) : child;
}

/**
 * A page translator swaps text nodes for its own, and React then updates the ones that have left the page.
 * Text that is alone in its element is safe, so text with siblings gets an element of its own.
 *
 * @param {import("react").ElementType} type
 * @param {import("react").Attributes | null} props
 * @param {ReactNode[]} children
 */
function element(type, props, ...children) {
  const isComponent = typeof type === "function";
  const isAlone = type !== Fragment && children.length === 1 && !Array.isArray(children[0]);
  return createElement(type, props, ...(isComponent || isAlone ? children : children.map(boxed)));
}

export const h = /** @type {import("./types/elements.js").MakeElement} */ (element);

/**
 * A value as it was at the last render, for code that has had to wait.
 *
 * @template Value
 * @param {Value} value
 */
export function useLatest(value) {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}
