// Written by `python3 scripts/run.py types` from the Python classes. Edit those, not this.
import type { ReactNode } from "react";

export type TreeNode = { namespace: string; type: string; props: { children?: Tree } };
export type Tree = TreeNode | string | null | Tree[];
export type Fields = Record<string, string>;
export type Reading = "published" | "conserving";
export type ChannelName = "view" | "ask" | "work";
export type AnalysisName = "uncertainty" | "brief" | "sobol" | "map" | "search" | "range" | "package";
export type AnswerName = "users" | "earnings" | "victim_cost" | "level" | "outside" | "speed_up" | "title" | "cost";
export type ExportKind = "json" | "workbook" | "options" | "template-csv" | "template-xlsx";
export type FramePart = "header" | "controls" | "start" | "footer";
export type CommandName = "undo" | "redo" | "reset" | "copy" | "embed" | "projector" | "drawer" | "sliders" | "print" | "skip";

export interface PageSetup {
  settings: Array<string>;
  hasControls: boolean;
  showsScenario: boolean;
}

export interface Setup {
  base: string;
  format: string;
  version: string;
  scenarioKeys: Array<string>;
  caseKeys: Array<string>;
  packageKeys: Array<string>;
  everywhere: Array<string>;
  preferences: Array<string>;
  pages: Record<string, PageSetup>;
  mostSaved: number;
  slots: number;
}

export interface LinkProblem {
  field: string;
  message: string;
  mended: boolean;
}

export interface ReadReply {
  scenario: Fields;
  settings: Fields;
  problems: Array<LinkProblem>;
}

export interface Sidebar {
  derived: Fields | null;
  taxScale: number | null;
  currency: string;
}

export interface Wording {
  language: string;
  decimalMark: string;
  groupMark: string;
  percentSign: string;
  months: Array<string>;
  messages: Fields;
  plurals: Record<string, Record<string, string>>;
  readings: Fields;
  titles: Fields;
  frame: Record<string, Tree>;
}

export interface PageReply {
  scenario: Fields;
  settings: Fields;
  problems: Array<LinkProblem>;
  page: string;
  content: Tree;
  taxSpan: number;
  assumedTax: string | null;
  sidebar: Sidebar;
  standIn: Fields | null;
  wording: Wording | null;
}

export interface SavedScenario {
  name: string;
  link: string;
}

export interface EncodingChoice {
  name: string;
  title: string;
  sample: string;
}

export interface ImportReply {
  scenarios: Array<SavedScenario>;
  warnings: Array<string>;
  encoding: string | null;
  encodings: Array<EncodingChoice>;
}

export interface ExportReply {
  name: string;
  type: string;
  content: string;
}

export interface BatchReply {
  part: string;
  useful: number;
  signature: string;
}

export interface BusyReply {
  busy: true;
}

export interface ResultsReply {
  content?: Tree;
}

export interface AcceptedReply {
  changes: Record<string, string | null>;
  notice: string;
}

export interface QuestionReply {
  question: string;
  choices: Array<[string, string]>;
}

export interface SeriesControl {
  name: string;
  title: string;
  value: string;
  choices: Array<[string, string]>;
  hint: string;
}

export interface PackedSeries {
  name: string;
  times: string;
  values: string;
  isIndex: boolean;
  isDated: boolean;
  isSimulated: boolean;
  sharesOf: string | null;
  endsEarly: boolean;
  step: number;
}

export interface SeriesReply {
  controls: Array<SeriesControl>;
  problem: string | null;
  asked: string | null;
  about: Tree;
  chart: Tree;
  points: PackedSeries | null;
}

export interface FitStepReply {
  trials: string;
  steps: number;
}

export interface KeyFigure {
  title: string;
  value: string;
  meaning: string;
  before: string | null;
  change: string | null;
}

export interface PresetChoice {
  name: string;
  title: string;
  shows: string;
  fields: Fields;
}

export interface Stroke {
  color?: string;
  dash?: string;
  width?: number;
}

export interface Marker {
  color?: string;
  symbol?: string | Array<string>;
  size?: number;
  line?: Stroke;
}

export interface TextFont {
  color: Array<string>;
}

export interface Trace {
  type?: "scatter" | "bar" | "heatmap";
  name?: string;
  meta?: string;
  customdata?: Array<string>;
  x?: Array<number | null> | Array<string>;
  y?: Array<number | null> | Array<string>;
  z?: Array<Array<number | null>>;
  mode?: string;
  visible?: boolean;
  line?: Stroke;
  marker?: Marker;
  cliponaxis?: boolean;
  fill?: string;
  fillcolor?: string;
  text?: Array<string> | Array<Array<string | number>>;
  textposition?: string | Array<string>;
  textfont?: TextFont;
  constraintext?: string;
  hoverinfo?: string;
  hovertemplate?: string;
  orientation?: string;
  width?: number;
  error_x?: Record<string, unknown>;
  colorscale?: Array<[number, string]>;
  colorbar?: Record<string, number | string>;
  showscale?: boolean;
  zmin?: number;
  zmax?: number;
}

export interface AxisTitle {
  text: string;
  standoff: number;
}

export interface AxisLayout {
  range?: Array<number>;
  title?: AxisTitle;
  type?: string;
  layer?: string;
  automargin?: boolean;
  hoverformat?: string;
  linecolor?: string;
  showgrid?: boolean;
  gridcolor?: string;
  zeroline?: boolean;
  zerolinecolor?: string;
  ticks?: string;
  nticks?: number;
  dtick?: number;
  tickangle?: number;
  tickcolor?: string;
  tickformat?: string;
  tickvals?: Array<string>;
  ticktext?: Array<string>;
  ticklabelstandoff?: number;
}

export interface Meaning {
  x: string;
  y: string;
  xShare: boolean;
  yShare: boolean;
  z?: string;
  unit?: string;
  readings?: Array<Reading>;
}

export interface Layout {
  xaxis: AxisLayout;
  yaxis: AxisLayout;
  margin: Record<string, number>;
  showlegend: boolean;
  hovermode: string;
  barmode?: string;
  meta: Meaning;
}

export interface Figure {
  data: Array<Trace>;
  layout: Layout;
}

export interface MapAxis {
  name: string;
  values: Array<string>;
}

export interface Plan {
  signature: string;
  batches: number;
  target: number;
}

export interface Props {
  Channel: {
    id?: string;
    request: Record<string, unknown> | null;
    reply: string | null;
  };
  ScenarioLink: {
    id?: string;
    query: string | null;
  };
  App: {
    id?: string;
    children: ReactNode;
  };
  Messages: {
    id?: string;
  };
  Results: {
    id?: string;
  };
  OnPage: {
    id?: string;
    slug: string;
    children: ReactNode;
  };
  OnlyOn: {
    id?: string;
    slugs: Array<string>;
    children: ReactNode;
    otherwise: Tree;
  };
  When: {
    id?: string;
    holds: "today" | "free" | "sized" | "packaged" | "own";
    children: ReactNode;
    otherwise: Tree;
  };
  Element: {
    id?: string;
    tag: string;
    attributes: Record<string, string>;
    children: ReactNode;
  };
  Frame: {
    id?: string;
    part: FramePart;
  };
  LanguageSwitch: {
    id?: string;
    languages: Array<[string, string]>;
  };
  Table: {
    id?: string;
    caption: string;
    headings: Array<Tree>;
    rows: Array<Array<Tree>>;
    look: string;
  };
  Figures: {
    id?: string;
    figures: Array<KeyFigure>;
    look: string;
  };
  Slider: {
    id?: string;
    name: string;
    title: string;
    symbol: string;
    meaning: string;
    low: number;
    high: number;
    step: number;
    usual: string | null;
    checked: boolean;
    fitted: boolean;
    percent: boolean;
    assumed: string | null;
    stops: Array<string> | null;
    heading: Tree;
  };
  Tick: {
    id?: string;
    name: string;
    value: string;
    among: Array<string>;
    label: string;
  };
  Choice: {
    id?: string;
    name: string;
    title: string;
    choices: Array<[string, string]>;
    usual: string | null;
    dropdown: boolean;
  };
  Answer: {
    id?: string;
    name: AnswerName;
    title: string;
    value: string;
    example: string;
    help: string;
    of: string;
  };
  Presets: {
    id?: string;
    presets: Array<PresetChoice>;
  };
  Remainder: {
    id?: string;
    shares: Record<string, number>;
  };
  ChangeCount: {
    id?: string;
    names: Array<string>;
  };
  Command: {
    id?: string;
    label: string;
    command: CommandName;
    look: string;
    changes: Record<string, string | null> | null;
  };
  Link: {
    id?: string;
    children: ReactNode;
    page: string | null;
    scenario: Fields | null;
    changes: Record<string, string | null> | null;
    look: string;
    scrolls_to_top: boolean;
    covers: Array<string> | null;
  };
  Chart: {
    id?: string;
    name: string;
    title: string;
    figure: Figure | null;
    reading: Reading;
    children: ReactNode;
    look: string;
    sets: [MapAxis, MapAxis] | null;
  };
  Job: {
    id?: string;
    kind: AnalysisName;
    plan: Plan;
    detail: string;
    label: string;
    start: "asked" | "first" | "always";
    children: ReactNode;
    settings: Tree;
    has_detail: boolean;
  };
  JobDetail: {
    id?: string;
    kind: AnalysisName;
  };
  TimeSeries: {
    id?: string;
    examples: Array<[string, string]>;
    largest: number;
    basis: string;
  };
  SeriesPicks: {
    id?: string;
    label: string;
    picks: Record<string, string>;
    pressed: boolean | null;
    refits: boolean;
  };
  Saved: {
    id?: string;
  };
  Download: {
    id?: string;
    label: string;
    kind: ExportKind;
  };
  Files: {
    id?: string;
    largest: number;
  };
}
