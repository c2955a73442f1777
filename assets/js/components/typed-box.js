// What every box for typed text does: it sends the text to be read, and keeps it if it is refused.
import { go } from "../app/navigation.js";
import { pageLoaded } from "../app/page-loader.js";
import { dropRefusals, forgetRefusals, refuse, sayUnused } from "../app/refusals.js";
import { notify, useApp, useSettledQuery } from "../app/state.js";
import { inTurn } from "../app/typing.js";
import { say } from "../logic/words.js";
import { h, useEffect, useLatest, useRef, useState } from "../react.js";

/** @import { Doubt, Refusal } from "../app/refusals.js" */
/** @import { AcceptedReply } from "../types/server.js" */

/**
 * @param {string} name
 * @param {string} shown what the box holds when nothing is typed
 * @param {(text: string) => Promise<AcceptedReply | Doubt>} read
 * @param {boolean} [isUnset] whether what is shown is not in the link, so that sending it is a change
 */
export function useTypedBox(name, shown, read, isUnset = false) {
  const id = `${name}-box`;
  const refusal = useApp((state) => state.refusals[name]);
  // What was typed, until it is in the link or refused.
  const [draft, setDraft] = useState(/** @type {string | null} */ (null));
  const submitted = useRef(/** @type {string | null} */ (null));
  const latest = useLatest({ draft, shown, read });

  /** @param {string | null} text */
  function type(text) {
    submitted.current = null;
    setDraft(text);
  }

  function discard() {
    type(null);
    forgetRefusals([name]);
    if (refusal) notify(""); // it may have asked for this
  }

  /** @param {string} text */
  async function send(text) {
    const reply = await latest.current.read(text);
    if (submitted.current !== text) return; // more was typed since, or the slider has moved
    if ("message" in reply) {
      refuse(name, text, reply);
      return type(null);
    }
    forgetRefusals([name]);
    go({ changes: reply.changes });
    if (reply.notice) notify(reply.notice);
    pageLoaded().then(() => submitted.current === text && type(null));
  }

  /** @param {string | null} text */
  function submit(text) {
    if (text === null || text === submitted.current) return;
    if (text === shown && !isUnset) return discard();
    submitted.current = text;
    setDraft(text);
    inTurn(() => send(text));
  }

  // A change from elsewhere, such as Undo, ends a draft. One that is still being typed or read stays.
  useEffect(() => {
    if (document.activeElement?.id !== id && submitted.current === null) setDraft(null);
  }, [id, shown]);

  useEffect(
    () => () => {
      const { draft: left, shown: last } = latest.current;
      if (left !== null && left !== last && submitted.current === null) sayUnused([left]);
      dropRefusals([name]);
    },
    [name, latest],
  );

  /** @type {import("react").InputHTMLAttributes<HTMLInputElement> & { "data-draft"?: string }} */
  const attributes = {
    id,
    type: "text",
    autoComplete: "off",
    value: draft ?? refusal?.text ?? shown,
    "data-draft": draft === null ? undefined : "true",
    "aria-invalid": Boolean(refusal),
    onChange: ({ target }) => type(target.value),
    onBlur: () => submit(draft),
    onKeyDown({ key }) {
      if (key === "Enter") submit(draft ?? refusal?.text ?? null);
      if (key === "Escape") discard();
    },
  };
  const retry = () => draft === null && submit(refusal?.text ?? null);
  const problem = refusal && h(Refused, { name, refusal, submit, discard, retry });
  return { attributes, problem, type, discard };
}

/**
 * Why a box's text was refused, and the ways on. It is tried again whenever the scenario changes, since the
 * cause may have been another input.
 *
 * @param {object} props
 * @param {string} props.name
 * @param {Refusal} props.refusal
 * @param {(text: string) => void} props.submit
 * @param {() => void} props.discard
 * @param {() => void} props.retry
 */
function Refused({ name, refusal: { message, choices }, submit, discard, retry }) {
  const query = useSettledQuery();
  const triedOn = useRef(query);
  useEffect(() => {
    if (query === null || query === triedOn.current) return;
    triedOn.current = query;
    retry();
  });

  /**
   * @param {string} label
   * @param {() => void} action
   */
  function button(label, action) {
    function onClick() {
      action();
      document.getElementById(`${name}-box`)?.focus();
    }
    return h("button", { key: label, type: "button", onClick }, label);
  }

  return h(
    "div",
    { className: "refused" },
    h("p", { id: `${name}-error`, className: "error", role: "alert" }, message),
    h(
      "div",
      { className: "row" },
      choices.map(([text, label]) => button(label, () => submit(text))),
      button(say("Discard"), discard),
    ),
  );
}
