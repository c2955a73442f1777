// The parts of the page that change with its language alone, and the switch.
import { useWording } from "../app/language.js";
import { go } from "../app/navigation.js";
import { useApp } from "../app/state.js";
import { afterTyping } from "../app/typing.js";
import { say } from "../logic/words.js";
import { h } from "../react.js";
import { draw } from "./tree.js";

/** @import { Props } from "../types/server.js" */

/** @param {Props["Frame"]} props */
export function Frame({ part }) {
  return draw(useWording().frame[part] ?? null);
}

/** @param {Props["LanguageSwitch"]} props */
export function LanguageSwitch({ languages }) {
  const { language } = useWording();
  const wanted = useApp(({ settings }) => settings.lang) ?? language.replace("-", "_");
  const hasLink = useApp(({ reply }) => reply !== null);
  const options = languages.map(([code, name]) =>
    h("option", { key: code, value: code, lang: code.replace("_", "-") }, name),
  );
  return h(
    "span",
    { className: "button language" },
    h("span", { "aria-hidden": true }, language.toUpperCase()),
    h(
      "select",
      {
        "aria-label": say("Language"),
        value: wanted,
        disabled: !hasLink,
        onChange: ({ target: { value: lang } }) => afterTyping(() => go({ changes: { lang } })),
      },
      options,
    ),
  );
}
