// Draws a tree of components that the server sent. Dash's renderer would keep each node in its own store,
// which is too slow for a drag. Strings always stay text.
import { Fragment, h } from "../react.js";

/** @import { ReactNode } from "react" */
/** @import { Props, Tree, TreeNode } from "../types/server.js" */

// Tags and props are only known when the tree arrives.
const anyElement = /** @type {(type: unknown, props: object, ...children: ReactNode[]) => ReactNode} */ (h);

/**
 * Looked up as Dash does it, so that a component can hold a tree without importing every other.
 * @param {TreeNode} node
 */
function typeOf({ namespace, type }) {
  if (namespace === "hsdash") return Reflect.get(window.hsdash, type);
  if (namespace === "dash_html_components") return type.toLowerCase();
  throw new Error(
    `Only Dash can run ${namespace}.${type}. Put it in a layout, not in a page's results or its Frame.`,
  );
}

/**
 * @param {Tree} tree
 * @returns {ReactNode}
 */
export function draw(tree) {
  if (Array.isArray(tree)) return h(Fragment, null, ...tree.map(draw));
  if (tree === null || typeof tree !== "object") return tree;
  const { children, ...props } = tree.props;
  const parts = Array.isArray(children)
    ? children
    : children === undefined || children === null
      ? []
      : [children];
  return anyElement(typeOf(tree), props, ...parts.map(draw));
}

/** @param {Props["Element"]} props */
export function Element({ tag, attributes, children }) {
  return anyElement(tag, attributes, children);
}
