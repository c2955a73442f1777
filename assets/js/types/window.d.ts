// The scripts that load before ours, as far as we use them.
import type { Layout, Trace } from "./server.js";

export interface Drawing {
  data: Trace[];
  layout: Omit<Layout, "xaxis" | "yaxis"> & { xaxis: object; yaxis: object };
}

export interface ClickedPoint {
  data: Trace;
  pointIndex: [row: number, column: number];
}

/** A trace with Plotly's defaults filled in. */
interface FilledTrace extends Trace {
  _module: { calc(element: PlotElement, trace: FilledTrace): [object, ...object[]] };
}

export interface PlotElement extends HTMLElement {
  data: Trace[];
  calcdata: object[][];
  _fullData: FilledTrace[];
  _fullLayout: {
    _basePlotModules: [{ plot(element: PlotElement, places: number[], transition: { duration: 0 }): void }];
    _rehover?: (() => void) | null;
  };
  emit(event: "plotly_animated"): void;
  on(event: "plotly_relayout", listener: (change: Record<string, number | undefined>) => void): void;
  on(event: "plotly_click", listener: (click: { points: ClickedPoint[] }) => void): void;
  on(event: "plotly_doubleclick", listener: () => void): void;
}

/** A failed callback's error is the server's response, if there was one. */
export type CallbackResolved = (callback: { output: string }, result: { error?: Response | Error }) => void;

declare global {
  interface Window {
    hsdash: object;
    React: typeof import("react");
    ReactDOM: { flushSync(work: () => void): void };
    DashRenderer: new (hooks: { callback_resolved: CallbackResolved }) => object;
    Plotly: {
      react(element: HTMLElement, figure: Drawing & { config: object }): Promise<unknown>;
      toImage(figure: Drawing & { config: object }, options: object): Promise<string>;
      purge(element: HTMLElement): void;
    };
  }
}
