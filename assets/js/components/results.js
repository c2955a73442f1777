// The page that the server sent, and what a screen reader hears of it.
import { jobs } from "../app/jobs.js";
import { useWording } from "../app/language.js";
import { links } from "../app/setup.js";
import { destination, useApp, useStore } from "../app/state.js";
import { say } from "../logic/words.js";
import { Fragment, h, useEffect, useMemo, useRef, useState } from "../react.js";
import { draw } from "./tree.js";

const ANNOUNCE_AFTER_MS = 800;

function Announcer() {
  const reply = useApp((state) => state.reply);
  const { language } = useWording();
  const analyses = useStore(jobs, (all) => all);
  const [announced, announce] = useState({ text: "", language });

  useEffect(() => {
    const spoken = () => [...document.querySelectorAll(".headline, .spoken")].map((part) => part.textContent);
    const timer = setTimeout(() => announce({ text: spoken().join(" "), language }), ANNOUNCE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [reply, analyses, language]);

  return h(
    "p",
    { id: "announcer", className: "unseen", role: "status" },
    announced.language === language ? announced.text : "",
  );
}

/** @param {import("../app/state.js").State} state */
const isAtRest = ({ reply, settings, dragging }) =>
  !dragging && Object.entries(reply?.settings ?? {}).every(([key, text]) => settings[key] === text);

/**
 * Scrolls to the part of a page that has `data-in-view` whenever that changes, but never under a held thumb.
 * A part that has just arrived is left where it is, so that a page is read from its top.
 *
 * @param {import("react").ReactNode} content
 */
function useKeptInView(content) {
  const canScroll = useApp(isAtRest);
  const last = useRef({ part: /** @type {Element | null} */ (null), shows: "" });

  useEffect(() => {
    if (!canScroll) return;
    const part = document.querySelector("[data-in-view]");
    const shows = part?.getAttribute("data-in-view") ?? "";
    if (part === last.current.part && shows !== last.current.shows) {
      const behavior = matchMedia("(prefers-reduced-motion)").matches ? "instant" : "smooth";
      part?.scrollIntoView({ block: "nearest", behavior });
    }
    last.current = { part, shows };
  }, [content, canScroll]);
}

export function Results() {
  const reply = useApp((state) => (state.reply?.page === state.page ? state.reply : null));
  const hasFailed = useApp((state) => state.failure !== "");
  const outside = useApp(
    ({ settings }) => settings.embed === "1" && links.href(destination({ changes: { embed: null } })),
  );
  const content = useMemo(
    () => reply && h("div", { key: reply.page, className: "page" }, draw(reply.content)),
    [reply],
  );
  useKeptInView(content);
  return h(
    Fragment,
    null,
    content ?? (!hasFailed && h("p", { className: "note" }, say("Working…"))),
    outside &&
      h("p", { className: "small" }, h("a", { href: outside, target: "_blank" }, say("Open in hsdash"))),
    h(Announcer, {}),
  );
}
