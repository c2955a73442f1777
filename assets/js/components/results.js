// The page that the server sent, and what a screen reader hears of it.
import { jobs } from "../app/jobs.js";
import { useWording } from "../app/language.js";
import { links } from "../app/setup.js";
import { destination, useApp, useStore } from "../app/state.js";
import { say } from "../logic/words.js";
import { Fragment, h, useEffect, useMemo, useState } from "../react.js";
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

export function Results() {
  const reply = useApp((state) => (state.reply?.page === state.page ? state.reply : null));
  const hasFailed = useApp((state) => state.failure !== "");
  const outside = useApp(
    ({ options }) => options.embed === "1" && links.href(destination({ changes: { embed: null } })),
  );
  const content = useMemo(
    () => reply && h("div", { key: reply.page, className: "page" }, draw(reply.content)),
    [reply],
  );
  return h(
    Fragment,
    null,
    content ?? (!hasFailed && h("p", { className: "note" }, say("Working…"))),
    outside &&
      h("p", { className: "small" }, h("a", { href: outside, target: "_blank" }, say("Open in hsdash"))),
    h(Announcer, {}),
  );
}
