// Reads and writes a scenario at paths such as "runs.0.step.gamma".

/**
 * @param {unknown} scenario
 * @param {string} path
 * @returns {unknown}
 */
export function get(scenario, path) {
  return path
    .split(".")
    .reduce((value, key) => /** @type {Record<string, unknown> | undefined} */ (value)?.[key], scenario);
}

/**
 * @param {unknown} scenario
 * @param {string} path
 * @param {unknown} value Undefined asks for the default.
 */
export function put(scenario, path, value) {
  const keys = path.split(".");
  const last = keys.pop() ?? "";
  let place = /** @type {Record<string, unknown>} */ (scenario);
  for (const key of keys) {
    place[key] ??= {};
    place = /** @type {Record<string, unknown>} */ (place[key]);
  }
  place[last] = value;
}
