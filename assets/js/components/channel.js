// The components that draw nothing, and only join the page to Dash's callbacks.
import { channelNamed } from "../app/server.js";
import { useSettledQuery } from "../app/state.js";
import { useEffect, useLatest, useLayoutEffect } from "../react.js";

/** @import { Reporting } from "../types/elements.js" */
/** @import { Props } from "../types/server.js" */

/** @param {Props["Channel"] & Reporting<Props["Channel"]>} props */
export function Channel({ id, reply, setProps }) {
  const report = useLatest(setProps);
  useEffect(() => {
    channelNamed(id)?.connect((request) => report.current({ request }));
  }, [id, report]);
  useLayoutEffect(() => {
    if (reply) channelNamed(id)?.receive(JSON.parse(reply));
  }, [id, reply]);
  return null;
}

/** @param {Props["ScenarioLink"] & Reporting<Props["ScenarioLink"]>} props */
export function ScenarioLink({ query, setProps }) {
  const shown = useSettledQuery();
  useEffect(() => {
    if (shown !== null && shown !== query) setProps({ query: shown });
  }, [shown, query, setProps]);
  return null;
}
