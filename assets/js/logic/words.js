// Every sentence that users read passes through here whole, so that it can be translated.

/**
 * @param {string} sentence with placeholders such as {name}
 * @param {Record<string, string | number>} [values]
 */
export const say = (sentence, values = {}) =>
  sentence.replace(/\{(\w+)\}/g, (placeholder, name) => String(values[name] ?? placeholder));

/** @param {unknown} fault */
export const messageOf = (fault) => (fault instanceof Error ? fault.message : String(fault));
