// Importing and exporting. The server reads and writes the files, and keeps none.
import { comparedScenarios, currentScenario } from "../app/comparison.js";
import { fromBase64, readUpload, saveFile } from "../app/files.js";
import { unlessRefused } from "../app/refusals.js";
import { save, savedScenarios, useLibrary } from "../app/saved.js";
import { accepted, ask } from "../app/server.js";
import { afterResults } from "../app/typing.js";
import { includes } from "../logic/library.js";
import { messageOf, say, sayCount } from "../logic/words.js";
import { h, useState } from "../react.js";
import { UploadButton } from "./upload-button.js";

/** @import { EncodingChoice, ExportKind, Props, SavedScenario } from "../types/server.js" */

/**
 * `fresh` is what the import added to the saved scenarios. The rest is for reading the file again.
 * @typedef {{ content: string, fresh: SavedScenario[], encoding: string | null, choices: EncodingChoice[] }} Upload
 * @typedef {{ done?: string, error?: string, upload?: Upload }} Outcome
 */

/**
 * @param {File} file
 * @param {number} largest
 * @returns {Promise<Upload>}
 */
async function uploadOf(file, largest) {
  return { content: await readUpload(file, largest), fresh: [], encoding: null, choices: [] };
}

/**
 * Reading a file again, in another encoding, replaces what it added before.
 *
 * @param {Upload} upload
 * @returns {Promise<Outcome>}
 */
async function importFile({ content, fresh, encoding, choices }) {
  const reply = accepted(await ask("import", () => ({ details: { content, encoding } })));
  const others = savedScenarios().filter((entry) => !includes(fresh, entry));
  const added = save(reply.scenarios, fresh);
  const done = sayCount(
    "Imported “{name}”, now in your saved scenarios at the top of this page.",
    "Imported {count} scenarios, now in your saved scenarios at the top of this page.",
    added.length,
    { name: added[0]?.name ?? "" },
  );
  const upload = {
    content,
    fresh: added.filter((entry) => !includes(others, entry)),
    encoding: encoding ?? reply.encoding,
    choices: encoding ? choices : reply.encodings,
  };
  return { done: [done, ...reply.warnings].join(" "), upload };
}

/** @param {{ upload: Upload, onPick(encoding: string): void }} props */
function EncodingPicker({ upload: { encoding, choices }, onPick }) {
  const options = choices.map(({ name, title, sample }) =>
    h("option", { key: name, value: name }, `${sample} (${title})`),
  );
  return h(
    "label",
    { className: "pick encoding" },
    say("If a name looks wrong, pick the encoding that reads rightly"),
    h(
      "select",
      { id: "encoding", value: encoding ?? "", onChange: ({ target }) => onPick(target.value) },
      !choices.some(({ name }) => name === encoding) && h("option", { value: "" }, "UTF-8"),
      options,
    ),
  );
}

/**
 * @param {ExportKind} kind
 * @param {SavedScenario[]} scenarios
 */
async function exportFile(kind, scenarios) {
  const { name, content, type } = accepted(await ask("export", () => ({ details: { kind, scenarios } })));
  saveFile(name, fromBase64(content), type);
  return {};
}

/** @param {Props["Download"]} props */
export function Download({ label, kind }) {
  const [error, setError] = useState("");
  function onClick() {
    setError("");
    afterResults(unlessRefused(() => exportFile(kind, [currentScenario()]))).catch((fault) =>
      setError(`${say("Nothing was exported.")} ${messageOf(fault)}`),
    );
  }
  return h(
    "div",
    { className: "row" },
    h("button", { type: "button", onClick }, label),
    error && h("p", { className: "error", role: "alert" }, error),
  );
}

/** @param {Props["Files"]} props */
export function Files({ largest }) {
  const hasSaved = useLibrary().saved.length > 0;
  const [outcome, setOutcome] = useState(/** @type {Outcome} */ ({}));

  /**
   * @param {() => Promise<Outcome> | undefined} action
   * @param {string} failure
   * @param {Upload} [upload] one whose choice of encodings stays on offer meanwhile
   */
  async function attempt(action, failure, upload) {
    setOutcome({ upload });
    try {
      setOutcome((await afterResults(action)) ?? {});
    } catch (fault) {
      setOutcome({ error: `${failure}\n${messageOf(fault)}`, upload });
    }
  }

  const notImported = say("Nothing was imported, and your saved scenarios are unchanged.");

  /** @param {File} file */
  const onFile = (file) => attempt(async () => importFile(await uploadOf(file, largest)), notImported);

  /** @param {Upload} upload */
  const picker = (upload) =>
    h(EncodingPicker, {
      upload,
      onPick: (encoding) => attempt(() => importFile({ ...upload, encoding }), notImported, upload),
    });

  /**
   * @param {string} label
   * @param {ExportKind} kind
   * @param {() => SavedScenario[]} scenarios
   */
  function download(label, kind, scenarios = () => [], disabled = false) {
    const onClick = () =>
      attempt(
        unlessRefused(() => exportFile(kind, scenarios())),
        say("Nothing was exported."),
      );
    return h("button", { type: "button", disabled, onClick }, label);
  }

  return h(
    "div",
    { id: "files" },
    h(
      "div",
      { className: "row" },
      h(UploadButton, { id: "upload", label: say("Import a file"), look: "button primary", onFile }),
      download(say("Template (CSV)"), "template-csv"),
      download(say("Template (xlsx)"), "template-xlsx"),
    ),
    outcome.error && h("div", { className: "problem", role: "alert" }, h("p", null, outcome.error)),
    h("p", { role: "status" }, outcome.done),
    outcome.upload?.encoding && picker(outcome.upload),
    h(
      "p",
      null,
      say(
        "The workbook has the inputs, outcomes and curves of the scenarios being compared. All three exports import again.",
      ),
    ),
    h(
      "div",
      { className: "row" },
      download(say("Workbook (xlsx)"), "workbook", comparedScenarios),
      download(say("Current scenario (JSON)"), "json", () => [currentScenario()]),
      download(say("All saved scenarios (JSON)"), "json", savedScenarios, !hasSaved),
    ),
  );
}
