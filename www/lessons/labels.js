// A built-in lesson's names for its runs are in the scenario, so they have to follow a change of language.

/** @import { Saved } from "../core/types.js" */

/** @param {unknown} course */
function labelsOf(course) {
  /** @type {string[]} */
  const labels = [];
  JSON.stringify(course, (field, value) => {
    if (field === "label") labels.push(value);
    return field === "rows" || field === "language" ? null : value;
  });
  return labels;
}

/**
 * What gives a scenario's runs the names that they have in another wording of their lesson.
 * @param {unknown} before
 * @param {unknown} after
 * @returns {(saved: Saved) => Saved}
 */
export function relabeller(before, after) {
  const [old, now] = [before, after].map(labelsOf);
  return (saved) => ({
    ...saved,
    runs: saved.runs.map((run) => ({ ...run, label: now[old.indexOf(run.label ?? "")] ?? run.label })),
  });
}
