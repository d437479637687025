// Reads a run's history a page at a time, so that wasm never holds it whole.

/** About this many numbers make a page. */
const PAGE = 20_000;
/** Where each value of J reads a long table, a page is this many iterates, so that it too is soon made. */
const COSTLY_PAGE = 4;

/**
 * @param {import("./types.js").Lab} lab
 * @param {number} index
 * @param {import("../../build/wasm/core.js").RunOutcome} run
 */
export function* historyPages(lab, index, { iterations, x, evaluations }) {
  const numbers = x.length + 10 + (4 * evaluations.value) / (iterations + 1);
  const size = lab.isCostly() ? COSTLY_PAGE : Math.ceil(PAGE / numbers);
  for (let from = 0; from <= iterations; from += size) yield lab.history(index, from, from + size);
}
