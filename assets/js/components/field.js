// How a slider and its box edit their field of the link.
import { endStep, go, preview } from "../app/navigation.js";
import { refuse } from "../app/refusals.js";
import { useField } from "../app/state.js";
import { afterTyping, check, trackEdit } from "../app/typing.js";
import { createNewest } from "../logic/newest.js";
import { useLatest, useRef, useState } from "../react.js";
import { useTypedBox } from "./typed-box.js";

/**
 * @param {string} name
 * @param {string | null} usual
 * @param {boolean} isChecked whether the server must approve even the slider's values
 * @param {import("../logic/notation.js").Notation} notation
 * @param {string | null} assumed shown until the field is set. Unlike `usual`, it can be set to that value too
 */
export function useFieldEditor(name, usual, isChecked, notation, assumed) {
  const set = useField(name);
  const text = set ?? usual ?? assumed ?? "";
  const shown = text && notation.inBox(text);
  const isAssumed = set === undefined && assumed !== null;
  // Where the thumb is, until the server has approved that.
  const [sliding, setSliding] = useState(/** @type {string | null} */ (null));
  const slidTo = useRef("");

  /** @param {string | null} value */
  const change = (value) => {
    const isUsual = value !== null && usual !== null && Number(value) === Number(usual);
    return { changes: { [name]: isUsual ? null : value } };
  };
  const latest = useLatest({ change, notation });

  /** @param {string} typed */
  async function read(typed) {
    const verdict = await check(name, typed);
    return "message" in verdict ? verdict : { ...latest.current.change(verdict.text), notice: "" };
  }

  const inBox = sliding === null ? shown : notation.inBox(sliding);
  const box = useTypedBox(name, inBox, read, isAssumed || sliding !== null);
  const [approvals] = useState(() =>
    createNewest(async () => {
      const typed = latest.current.notation.inBox(slidTo.current);
      const verdict = await check(name, slidTo.current);
      if ("message" in verdict) refuse(name, typed, verdict);
      else preview(latest.current.change(verdict.text));
    }),
  );

  return {
    text: shown,
    isAssumed,
    box,
    isSet: set !== undefined,
    thumbText: sliding ?? (text && notation.onTrack(text)),
    reset: () => afterTyping(() => go(change(null))),
    /** @param {string} position */
    slide(position) {
      const value = notation.inLink(position);
      box.type(null);
      if (!isChecked) return preview(change(value));
      slidTo.current = value;
      setSliding(value);
      trackEdit(approvals.run().then(() => setSliding(null)));
    },
    /** @param {boolean} byKey */
    release(byKey) {
      const end = () => endStep(byKey ? name : null);
      if (isChecked) trackEdit(approvals.finished().then(end));
      else end();
    },
  };
}
