import { go } from "../app/navigation.js";
import { unlessRefused } from "../app/refusals.js";
import { links } from "../app/setup.js";
import { destination, store, useApp } from "../app/state.js";
import { afterResults, afterTyping, submitTyping } from "../app/typing.js";
import { h, useLatest, useRef } from "../react.js";

/** @import { Props } from "../types/server.js" */

/**
 * Nobody can follow a link during a drag, so its address waits for the end of that.
 * @param {() => string} address
 */
function useAddress(address) {
  const held = useRef("");
  held.current = useApp(({ dragging }) => (dragging && held.current) || address());
  return held.current;
}

/** @param {Props["Link"]} props */
export function Link({ children, page, scenario, changes, look, scrolls_to_top, covers }) {
  const move = { page, scenario, changes };
  const latest = useLatest({ move, children });
  const address = () => links.href(destination(move));
  const href = useAddress(address);
  const isCurrent = useApp((state) => covers?.includes(state.page));

  function follow() {
    // The newest page may have put another link in this one's place.
    go(latest.current.children === children ? latest.current.move : move);
    if (!scrolls_to_top) return;
    document.getElementById("results")?.focus();
    window.scrollTo(0, 0);
  }

  /** @param {import("react").MouseEvent} event */
  function onClick(event) {
    if (!store.get().reply || event.button > 1) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.button === 1) {
      // The browser would open `href`, which does not have the typed value yet.
      if (!submitTyping()) return;
      afterTyping(() => window.open(address()));
    } else {
      const isLeaving = (page ?? store.get().page) !== store.get().page;
      // The server worked out a link's changes, so they are stale until it has seen the last edit.
      const when = scenario || changes ? afterResults : afterTyping;
      when(isLeaving ? unlessRefused(follow) : follow);
    }
    event.preventDefault();
  }

  const current = isCurrent ? "page" : undefined;
  return h(
    "a",
    { href, onClick, onAuxClick: onClick, className: look || undefined, "aria-current": current },
    children,
  );
}
