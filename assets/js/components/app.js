// The frame around the page.
import { useWording } from "../app/language.js";
import { setup } from "../app/setup.js";
import { store, useApp } from "../app/state.js";
import { say } from "../logic/words.js";
import { Fragment, h, useLayoutEffect } from "../react.js";
import { draw } from "./tree.js";

/** @import { Props } from "../types/server.js" */

const MOST_PROBLEMS = 8;

/**
 * Read from the address until the server has answered, so that the frame does not jump.
 * @param {string} name
 */
const useSwitch = (name) =>
  useApp(
    ({ reply, settings, opened }) =>
      (reply ? settings[name] : new URLSearchParams(opened ?? "").get(name)) === "1",
  );

/** @param {Props["App"]} props */
export function App({ children }) {
  const page = useApp((state) => state.page);
  const drawer = useApp((state) => state.drawer);
  const embed = useSwitch("embed");
  const projector = useSwitch("projector");
  const title = useWording().titles[page] ?? "";
  const hasControls = setup.pages[page]?.hasControls;

  useLayoutEffect(() => {
    document.title = `${title} · hsdash`;
    document.documentElement.classList.toggle("projector", projector);
  }, [title, projector]);

  const looks = [
    "app",
    `page-${page || "explore"}`,
    embed && "embed",
    drawer && "drawer-open",
    !hasControls && "plain",
  ];
  return h("div", { className: looks.filter(Boolean).join(" ") }, children);
}

/** @param {Props["OnPage"]} props */
export function OnPage({ slug, children }) {
  const isShown = useApp(({ page }) => page === slug);
  return h("div", { hidden: !isShown }, children);
}

/** @param {Props["OnlyOn"]} props */
export function OnlyOn({ slugs, children, otherwise }) {
  return useApp(({ page }) => slugs.includes(page)) ? children : draw(otherwise);
}

/** @type {Record<Props["When"]["holds"], (state: import("../app/state.js").State) => boolean>} */
const CONDITIONS = {
  today: ({ reply }) => Boolean(reply?.sidebar.derived),
  free: ({ reply }) => !reply?.sidebar.derived,
  sized: ({ scenario }) => "users" in scenario,
  packaged: ({ scenario }) => "package" in scenario,
  own: ({ scenario }) => [...setup.caseKeys, ...setup.packageKeys].some((key) => key in scenario),
};

/** @param {Props["When"]} props */
export function When({ holds, children, otherwise }) {
  return useApp(CONDITIONS[holds]) ? children : draw(otherwise);
}

export function Messages() {
  useWording();
  const problems = useApp((state) => state.problems);
  const failure = useApp((state) => state.failure);
  const isFromLink = useApp((state) => state.opened !== null);
  const offline = useApp((state) => state.offline);
  const notice = useApp((state) => state.notice);
  const messages = failure ? [failure] : problems.slice(0, MOST_PROBLEMS).map(({ message }) => message);
  const outage = say("The server is not answering, so these results may be out of date. Trying again…");
  return h(
    Fragment,
    null,
    messages.length > 0 &&
      h(
        "div",
        { className: "problem", role: "alert" },
        isFromLink &&
          !failure &&
          problems.some(({ mended }) => !mended) &&
          h("b", null, say("Part of this link could not be used, so the results below leave it out.")),
        messages.map((message, i) => h("p", { key: i }, message)),
        h(
          "button",
          { type: "button", onClick: () => store.set({ problems: [], failure: "" }) },
          say("Dismiss"),
        ),
      ),
    h("div", { className: "toast", role: "status" }, offline ? outage : notice || null),
  );
}
