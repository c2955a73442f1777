// The link is the whole state. This turns one into the other.

/** @import { Fields, Setup } from "../types/server.js" */
/** @typedef {{ page: string, scenario: Fields, settings: Fields }} Place */
/**
 * In `changes`, null clears a field.
 * @typedef {{ page?: string | null, scenario?: Fields | null, changes?: Record<string, string | null> | null }} Move
 */

// Servers refuse a longer address, gunicorn from 4,094 bytes. The fragment is never sent to them.
export const LONGEST_ADDRESS = 4000;
const OVERFLOW = "#&";
// An & that was escaped as &#38; sends the rest of a link into the fragment too.
const CONTINUED = /^#(?:&|0*38;|x26;)/i;

/**
 * @param {Fields} one
 * @param {Fields} other
 */
export const same = (one, other) => Object.keys({ ...one, ...other }).every((key) => one[key] === other[key]);

/**
 * @param {Fields} fields
 * @param {string[]} keys
 * @returns {Fields}
 */
export const only = (fields, keys) =>
  Object.fromEntries(keys.flatMap((key) => (fields[key] === undefined ? [] : [[key, fields[key]]])));

/** @param {Setup} setup */
export function createLinks(setup) {
  /** @param {string} page */
  const settingsOf = (page) => [...setup.everywhere, ...(setup.pages[page]?.settings ?? [])];

  /** @param {string} key */
  const isInput = (key) => setup.scenarioKeys.includes(key);

  /** @param {Fields} fields */
  const query = (fields) => new URLSearchParams({ v: setup.format, ...fields }).toString();

  /** @param {Place} place */
  const fieldsOf = ({ page, scenario, settings }) => ({
    ...only(scenario, setup.scenarioKeys),
    ...only(settings, settingsOf(page)),
  });

  /**
   * @param {string} page
   * @param {string} search a query
   */
  function address(page, search) {
    const whole = `${setup.base}${page}?${search}`;
    if (whole.length <= LONGEST_ADDRESS) return whole;
    const cut = whole.lastIndexOf("&", LONGEST_ADDRESS);
    return whole.slice(0, cut) + OVERFLOW + whole.slice(cut + 1);
  }

  /** @param {Place} place */
  const href = (place) => address(place.page, query(fieldsOf(place)));

  /** @param {{ pathname: string, search: string, hash: string }} address */
  const read = ({ pathname, search, hash }) => ({
    page: pathname.slice(setup.base.length).replace(/^\/+|\/+$/g, ""),
    query: search.slice(1) + (CONTINUED.test(hash) ? hash.replace(CONTINUED, "&") : ""),
  });

  /**
   * Where a move leads. An edit of an input starts from `shown`, the scenario that the controls show.
   *
   * @param {Place} from
   * @param {Fields} shown
   * @param {Move} move
   * @returns {Place}
   */
  function destination(from, shown, { page, scenario, changes }) {
    const edits = Object.entries(changes ?? {});
    const start = scenario ?? (edits.some(([key]) => isInput(key)) ? shown : from.scenario);
    const place = { page: page ?? from.page, scenario: { ...start }, settings: { ...from.settings } };
    for (const [key, text] of edits) {
      const fields = isInput(key) ? place.scenario : place.settings;
      if (text === null) delete fields[key];
      else fields[key] = text;
    }
    // A link with today's level and no reading means the other one.
    if ("today_level" in place.scenario && changes?.model === null) place.scenario.model = "published";
    return place;
  }

  /**
   * One page's settings as the server read them, beside those that other pages still hold.
   *
   * @param {Fields} held
   * @param {string} page
   * @param {Fields} accepted
   */
  function mergeSettings(held, page, accepted) {
    const others = Object.keys(held).filter((key) => !settingsOf(page).includes(key));
    return { ...only(held, others), ...accepted };
  }

  /** @param {string} key */
  const isPreference = (key) => setup.preferences.includes(key);

  /** @param {Move} move */
  function onlyPrefers({ page, scenario, changes }) {
    const keys = Object.keys(changes ?? {});
    return typeof page !== "string" && !scenario && keys.length > 0 && keys.every(isPreference);
  }

  /**
   * A query with the preferences in `settings` in place of its own. If it has them already, it is untouched.
   *
   * @param {string} search
   * @param {Fields} settings
   */
  function withPreferences(search, settings) {
    const fields = new URLSearchParams(search);
    const others = setup.preferences.filter((key) => fields.get(key) !== (settings[key] ?? null));
    for (const key of others) fields.delete(key);
    for (const [key, text] of Object.entries(only(settings, others))) fields.set(key, text);
    return others.length ? fields.toString() : search;
  }

  /**
   * The part of a place that Undo covers.
   *
   * @param {Place} place
   * @returns {Place}
   */
  function undoable({ page, scenario, settings }) {
    const keys = Object.keys(settings).filter((key) => !isPreference(key));
    return { page, scenario, settings: only(settings, keys) };
  }

  /**
   * Whether a page shows anything that a step would change.
   *
   * @param {string} page
   * @param {import("./undo.js").Step} step
   */
  function shows(page, step) {
    const { showsScenario = false, settings = [] } = setup.pages[page] ?? {};
    const keys = showsScenario ? settingsOf(page) : settings;
    if (step.effect) return step.page === page;
    return step.scenario ? showsScenario : keys.some((key) => key in step.changes);
  }

  return {
    query,
    fieldsOf,
    address,
    href,
    read,
    destination,
    mergeSettings,
    onlyPrefers,
    withPreferences,
    undoable,
    shows,
  };
}
