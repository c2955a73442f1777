// Importing and exporting. The server reads and writes the files, and keeps none.
import { fromBase64, readBase64, saveFile } from "../app/files.js";
import { save, savedScenarios, useSaved } from "../app/saved.js";
import { accepted, ask } from "../app/server.js";
import { links } from "../app/setup.js";
import { store } from "../app/state.js";
import { afterResults } from "../app/typing.js";
import { messageOf, say } from "../logic/words.js";
import { h, useLatest, useState } from "../react.js";

/** @import { ExportKind, Props, SavedScenario } from "../types/server.js" */

function currentScenario() {
  const link = links.query(store.get().scenario);
  return savedScenarios().findLast((entry) => entry.link === link) ?? { name: say("Current"), link };
}

/**
 * @param {File} file
 * @param {number} most
 * @param {number} largest
 */
async function importFile(file, most, largest) {
  if (file.size > largest) {
    throw new Error(
      say("The file is too large: the limit is {megabytes} MB.", { megabytes: largest / 2 ** 20 }),
    );
  }
  const content = await readBase64(file);
  const { scenarios, warnings } = accepted(await ask("import", () => ({ details: { content } })));
  const [first, ...others] = save(scenarios, most);
  const done =
    first && !others.length
      ? say("Imported “{name}”, now in your saved scenarios at the top of this page.", { name: first.name })
      : say("Imported {count} scenarios, now in your saved scenarios at the top of this page.", {
          count: scenarios.length,
        });
  return [done, ...warnings].join(" ");
}

/**
 * @param {ExportKind} kind
 * @param {SavedScenario[]} scenarios
 */
async function exportFile(kind, scenarios) {
  const { name, content, type } = accepted(await ask("export", () => ({ details: { kind, scenarios } })));
  saveFile(name, fromBase64(content), type);
  return "";
}

/** @param {Props["Files"]} props */
export function Files({ compared, most, largest }) {
  const hasSaved = useSaved().length > 0;
  const latest = useLatest(compared);
  const [outcome, setOutcome] = useState(/** @type {{ done?: string, error?: string }} */ ({}));

  /**
   * @param {() => Promise<string>} action
   * @param {string} failure
   */
  async function attempt(action, failure) {
    setOutcome({});
    try {
      setOutcome({ done: await afterResults(action) });
    } catch (fault) {
      setOutcome({ error: `${failure}\n${messageOf(fault)}` });
    }
  }

  /** @param {import("react").ChangeEvent<HTMLInputElement>} event */
  function onChoose({ target }) {
    const file = target.files?.[0];
    target.value = ""; // so that the same file, once mended, can be chosen again
    const failure = say("Nothing was imported, and your saved scenarios are unchanged.");
    if (file) attempt(() => importFile(file, most, largest), failure);
  }

  /**
   * @param {string} label
   * @param {ExportKind} kind
   * @param {() => SavedScenario[]} scenarios
   */
  function download(label, kind, scenarios = () => [], disabled = false) {
    const onClick = () => attempt(() => exportFile(kind, scenarios()), say("Nothing was exported."));
    return h("button", { type: "button", disabled, onClick }, label);
  }

  const upload = h("input", { id: "upload", type: "file", onChange: onChoose });
  return h(
    "div",
    { id: "files" },
    h(
      "div",
      { className: "row" },
      h("label", { className: "button primary upload" }, say("Import a file"), upload),
      download(say("Template (CSV)"), "template-csv"),
      download(say("Template (xlsx)"), "template-xlsx"),
    ),
    outcome.error && h("div", { className: "problem", role: "alert" }, h("p", null, outcome.error)),
    h("p", { role: "status" }, outcome.done),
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
      download(say("Workbook (xlsx)"), "workbook", () =>
        latest.current.length > 1 ? latest.current : [currentScenario()],
      ),
      download(say("Current scenario (JSON)"), "json", () => [currentScenario()]),
      download(say("All saved scenarios (JSON)"), "json", savedScenarios, !hasSaved),
    ),
  );
}
