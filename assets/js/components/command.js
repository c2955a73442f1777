// The buttons that act on the whole page.
import { copy } from "../app/clipboard.js";
import { jobOf, jobs } from "../app/jobs.js";
import { canRedo, canUndo, go, redo, undo } from "../app/navigation.js";
import { unlessRefused } from "../app/refusals.js";
import { links } from "../app/setup.js";
import { destination, store, useApp, useStore } from "../app/state.js";
import { afterTyping, submitTyping } from "../app/typing.js";
import { say } from "../logic/words.js";
import { flushSync, h } from "../react.js";

/** @import { CommandName, Props } from "../types/server.js" */
/** @typedef {(state: import("../app/state.js").State) => boolean} Test */
/** @typedef {Props["Command"]["changes"]} Changes */

// A chart whose foot is above this has all but scrolled away.
const SCROLLED_PAST_PX = 150;

/** @param {import("../logic/links.js").Move} move */
const addressAfter = (move) =>
  afterTyping(unlessRefused(() => location.origin + links.href(destination(move))));

function toggleDrawer() {
  const drawer = !store.get().drawer;
  submitTyping();
  store.set({ drawer });
  if (!drawer) return;
  const charts = [...document.querySelectorAll(".chart")];
  charts.find((chart) => chart.getBoundingClientRect().bottom > SCROLLED_PAST_PX)?.scrollIntoView();
}

function goToSliders() {
  const isTuckedAway = document.getElementById("control-panel")?.offsetParent === null;
  if (isTuckedAway) flushSync(toggleDrawer);
  document.getElementById("tau-slider")?.focus();
}

/** @param {Changes} changes */
function copyForEmbedding(changes) {
  // The audience gets none of the teacher's own inputs.
  const fresh = { scenario: {}, changes: { ...changes, units: null, embed: "1" } };
  return copy(addressAfter(fresh), say("Link for embedding copied."));
}

/** @type {Test} */
const isProjecting = ({ settings }) => settings.projector === "1";

/** @type {Record<CommandName, { run(changes: Changes): unknown, disabled?: Test, pressed?: Test, expanded?: Test }>} */
const COMMANDS = {
  undo: { run: () => afterTyping(undo), disabled: (state) => !canUndo(state) },
  redo: { run: () => afterTyping(redo), disabled: (state) => !canRedo(state) },
  reset: { run: () => afterTyping(() => go({ scenario: {} })) },
  copy: { run: () => copy(addressAfter({}), say("Link copied.")) },
  embed: { run: copyForEmbedding },
  projector: {
    run: () => afterTyping(() => go({ changes: { projector: isProjecting(store.get()) ? null : "1" } })),
    pressed: isProjecting,
  },
  drawer: { run: toggleDrawer, expanded: ({ drawer }) => drawer },
  sliders: { run: goToSliders },
  print: { run: () => afterTyping(unlessRefused(() => window.print())) },
  skip: { run: () => document.getElementById("results")?.focus() },
};

/** @param {Props["Command"]} props */
export function Command({ label, command, look, changes }) {
  const { run, disabled, pressed, expanded } = COMMANDS[command];
  const awaitsDraws = useStore(jobs, () => command === "print" && jobOf("brief").running);
  const states = {
    "aria-disabled": useApp((state) => disabled?.(state)) || awaitsDraws || undefined,
    "aria-pressed": useApp((state) => pressed?.(state)),
    "aria-expanded": useApp((state) => expanded?.(state)),
  };
  return h(
    "button",
    {
      type: "button",
      className: look,
      "data-command": command,
      title: look === "icon" ? label : undefined,
      onClick: () => run(changes),
      ...states,
    },
    h("span", null, label),
  );
}
