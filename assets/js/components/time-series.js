// A time series on the page: its picks, its chart, and the fit.
import {
  closeSeries,
  pick,
  restoreSeries,
  series,
  setBasis,
  showResults,
  startFit,
  stopFit,
} from "../app/series.js";
import { busyWith } from "../app/settled.js";
import { useSettledQuery, useStore } from "../app/state.js";
import { afterResults, trackResults } from "../app/typing.js";
import { say } from "../logic/words.js";
import { h, useEffect, useMemo } from "../react.js";
import { SeriesSource } from "./series-source.js";
import { draw } from "./tree.js";

/** @import { Props, SeriesControl } from "../types/server.js" */

/** @param {{ control: SeriesControl, picked: string | undefined, isAsked: boolean }} props */
function Control({ control: { name, title, value, choices, hint }, picked, isAsked }) {
  const shared = {
    id: `series-${name.replace(/\s/g, "-")}`,
    "aria-invalid": isAsked,
    "aria-describedby": isAsked ? "series-problem" : undefined,
  };
  /** @param {{ currentTarget: HTMLInputElement }} event */
  const submit = ({ currentTarget: box }) =>
    box.value.trim() !== (picked ?? "") && pick({ [name]: box.value.trim() });
  const chosen = [picked, value].find((wanted) => choices.some(([key]) => key === wanted));
  const field = choices.length
    ? h(
        "select",
        { ...shared, value: chosen ?? "", onChange: ({ target }) => pick({ [name]: target.value }) },
        chosen === undefined && h("option", { value: "" }, say("Choose…")),
        choices.map(([key, label]) => h("option", { key, value: key }, label)),
      )
    : h("input", {
        ...shared,
        key: value,
        type: "text",
        autoComplete: "off",
        defaultValue: value,
        placeholder: hint,
        "data-draft": "true",
        onBlur: submit,
        onKeyDown: (event) => event.key === "Enter" && submit(event),
      });
  return h("div", { className: "answer" }, h("label", { htmlFor: shared.id }, title), field);
}

/** @param {{ fit: import("../app/series.js").FitState | null, isStale: boolean, onStart(): void }} props */
function FitBar({ fit, isStale, onStart }) {
  const isRunning = fit !== null && !fit.content;
  const button = isRunning
    ? { onClick: stopFit, label: say("Cancel") }
    : { onClick: onStart, label: fit ? say("Fit again") : say("Fit the model") };
  const done = isStale ? say("Inputs that the fit rests on have changed.") : say("Done.");
  const percent = Math.round((fit?.progress ?? 0) * 100);
  return h(
    "div",
    { className: "job-bar" },
    h(
      "button",
      { type: "button", className: !fit || isStale ? "primary" : "", onClick: button.onClick },
      button.label,
    ),
    isRunning && h("progress", { value: fit.progress, "aria-label": say("Fit the model") }),
    h(
      "span",
      { role: isRunning ? undefined : "status" },
      isRunning ? say("{percent}% done.", { percent }) : fit && done,
    ),
  );
}

/** @param {Props["SeriesPicks"]} props */
export function SeriesPicks({ label, picks, pressed, refits }) {
  function onClick() {
    pick(picks);
    if (refits) afterResults(startFit);
  }
  return h("button", { type: "button", "aria-pressed": pressed ?? undefined, onClick }, label);
}

/** @param {Props["TimeSeries"]} props */
export function TimeSeries({ examples, largest, basis }) {
  const { data, picks, reading, isReading, isKept, error, offer, fit } = useStore(series, (state) => state);
  const query = useSettledQuery();
  const isStale = Boolean(fit?.content) && fit?.basis !== basis;
  const results = isStale ? null : fit?.content;
  const shown = useMemo(() => draw(results ?? [reading?.chart ?? null, offer]), [results, reading, offer]);

  useEffect(() => {
    setBasis(basis);
    if (query !== null) trackResults(showResults());
  }, [query, basis]);
  useEffect(() => {
    busyWith(restoreSeries());
  }, []);

  const onStart = () => afterResults(startFit);
  const controls = reading?.controls.map((control) =>
    h(Control, {
      key: control.name,
      control,
      picked: picks[control.name],
      isAsked: control.name === reading.asked,
    }),
  );
  return h(
    "div",
    { id: "series", "aria-busy": isReading },
    h(SeriesSource, { examples, largest }),
    error && h("div", { className: "problem", role: "alert" }, h("p", null, error)),
    data &&
      reading &&
      h(
        "div",
        { key: data.serial },
        h(
          "div",
          { className: "row" },
          h(
            "h3",
            null,
            data.fileName ?? examples.find(([name]) => name === data.example)?.[1] ?? say("Pasted data"),
          ),
          h("button", { type: "button", onClick: closeSeries }, say("Remove from this browser")),
        ),
        reading.problem &&
          h("p", { id: "series-problem", className: "banner", role: "alert" }, reading.problem),
        h("div", { className: "answers picks" }, controls),
        draw(reading.about),
        !isKept &&
          h(
            "p",
            { className: "note" },
            say("This browser cannot store the series, so a reload will lose it."),
          ),
        reading.points && !reading.problem && h(FitBar, { fit, isStale, onStart }),
        h("div", { key: results ? "fit" : "preview", className: "series-results" }, shown),
      ),
  );
}
