// Where a time series comes from: a file, pasted text or an example.
import { readUpload } from "../app/files.js";
import { openSeries, series } from "../app/series.js";
import { busyWith } from "../app/settled.js";
import { messageOf, say } from "../logic/words.js";
import { Fragment, h, useState } from "../react.js";
import { UploadButton } from "./upload-button.js";

/**
 * @param {Blob} file
 * @param {number} largest
 * @param {string} [fileName]
 */
async function openFile(file, largest, fileName) {
  try {
    await openSeries({ fileName, content: await readUpload(file, largest) });
  } catch (fault) {
    series.set({ error: messageOf(fault) });
  }
}

/** @param {{ largest: number }} props */
function PasteForm({ largest }) {
  const [text, setText] = useState("");
  const onClick = () => busyWith(openFile(new Blob([text]), largest));
  return h(
    "div",
    { className: "answer paste" },
    h("label", { htmlFor: "pasted" }, say("Paste two or more columns, from a spreadsheet or a CSV file")),
    h("textarea", {
      id: "pasted",
      rows: 5,
      autoFocus: true,
      spellCheck: false,
      value: text,
      onChange: ({ target }) => setText(target.value),
    }),
    h("div", { className: "row" }, h("button", { type: "button", onClick }, say("Read it"))),
  );
}

/** @param {{ examples: [string, string][], largest: number }} props */
export function SeriesSource({ examples, largest }) {
  const [isPasting, setPasting] = useState(false);

  /** @param {File} file */
  const onFile = (file) => busyWith(openFile(file, largest, file.name));

  const offers = examples.map(([example, label]) =>
    h("button", { key: example, type: "button", onClick: () => openSeries({ example }) }, label),
  );
  return h(
    Fragment,
    null,
    h(
      "div",
      { className: "row" },
      h(UploadButton, { id: "series-upload", label: say("Upload CSV or xlsx"), onFile }),
      h(
        "button",
        { type: "button", "aria-expanded": isPasting, onClick: () => setPasting(!isPasting) },
        say("Paste data"),
      ),
      h("div", { className: "row examples" }, say("Or try an example:"), offers),
    ),
    isPasting && h(PasteForm, { largest }),
  );
}
