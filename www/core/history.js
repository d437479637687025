// Reads a run's history a page at a time, so that wasm never holds it whole.

/** About this many numbers make a page. */
const PAGE = 20_000;

/**
 * @param {import("./types.js").Lab} lab
 * @param {number} index
 * @param {import("../../build/wasm/core.js").RunOutcome} run
 */
export function* historyPages(lab, index, { iterations, x, evaluations }) {
  const size = Math.ceil(PAGE / (x.length + 10 + (4 * evaluations.value) / (iterations + 1)));
  for (let from = 0; from <= iterations; from += size) yield lab.history(index, from, from + size);
}
