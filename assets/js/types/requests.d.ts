import type * as Server from "./server.js";

interface Analysis {
  kind: Server.AnalysisName;
}

interface FitProgress {
  query: string;
  details: { points: Server.PackedSeries; parts: string[] };
}

/** Each action that the server takes: what it is sent, and what it answers. */
export interface Actions {
  read: { request: { query: string }; reply: Server.ReadReply };
  check: {
    request: { query: string; details: { name: string; text: string } };
    reply: Server.ReadReply | Server.QuestionReply;
  };
  render: {
    request: { page: string; query: string; address: string; unseen: string[] };
    reply: Server.PageReply;
  };
  import: { request: { details: { content: string; encoding: string | null } }; reply: Server.ImportReply };
  export: {
    request: { details: { kind: Server.ExportKind; scenarios: Server.SavedScenario[] } };
    reply: Server.ExportReply;
  };
  spreadsheet: { request: { details: { rows: (string | number | null)[][] } }; reply: Server.ExportReply };
  answer: {
    request: { query: string; details: { name: Server.AnswerName; of: string; text: string } };
    reply: Server.AcceptedReply | Server.QuestionReply;
  };
  series: {
    request: { details: { content?: string; example?: string; picks: Server.Fields } };
    reply: Server.SeriesReply;
  };
  fit: { request: FitProgress; reply: Server.FitStepReply | Server.BusyReply };
  fitted: { request: FitProgress & { details: { earlier: string[] } }; reply: Server.ResultsReply };
  batch: {
    request: { query: string; details: Analysis & { index: number } };
    reply: Server.BatchReply | Server.BusyReply;
  };
  results: {
    request: { query: string; details: Analysis & ({ count: number } | { parts: string[] }) };
    reply: Server.ResultsReply;
  };
}

export interface ErrorReply {
  error: string;
}

export type Answer<Action extends keyof Actions> = Actions[Action]["reply"] | ErrorReply;

/** `request` is called afresh for each try. Once `wanted` is false, the tries stop with a refusal. */
export type Ask = <Action extends keyof Actions>(
  action: Action,
  request: () => Actions[Action]["request"],
  wanted?: () => boolean,
) => Promise<Answer<Action>>;
