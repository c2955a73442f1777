// A box whose text the server turns into changes to the link. It may first ask what was meant.
import { dropRefusals } from "../app/refusals.js";
import { answer } from "../app/typing.js";
import { h, useEffect } from "../react.js";
import { useTypedBox } from "./typed-box.js";

/** @import { Props } from "../types/server.js" */

/** @param {Props["Answer"]} props */
export function Answer({ name, title, value, example, help, of }) {
  const field = of ? `${name}_${of}` : name;
  const { attributes, problem } = useTypedBox(field, value, (text) => answer(name, of, text));
  const described = problem ? `${field}-error` : help ? `${field}-help` : undefined;

  // Something else, such as a series, has answered it.
  useEffect(() => dropRefusals([field]), [field, value]);

  return h(
    "div",
    { className: "answer" },
    h("label", { htmlFor: attributes.id }, title),
    h("input", { ...attributes, placeholder: example, "aria-describedby": described }),
    problem ?? (help && h("p", { id: `${field}-help`, className: "help" }, help)),
  );
}
