// Reads a run's history a page at a time, so that wasm never holds it whole.

import { failure } from "../words/index.js";

/** As JavaScript objects, a history of more numbers than this would take gigabytes. */
const HISTORY_LIMIT = 50_000_000;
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

/**
 * Refuses runs whose histories are too long to hold at once.
 * @param {import("../../build/wasm/core.js").RunOutcome[]} runs
 */
export function ensureHistoryFits(runs) {
  let numbers = 0;
  for (const { iterations, x, evaluations } of runs) {
    numbers += (iterations + 1) * (x.length + 4) + 3 * Math.min(evaluations.value, 1000 * (iterations + 1));
  }
  if (numbers > HISTORY_LIMIT) throw failure("api.history-too-long", { numbers, limit: HISTORY_LIMIT });
}

/**
 * @param {import("./types.js").Lab} lab
 * @param {number} index
 * @param {import("../../build/wasm/core.js").RunOutcome} run
 */
export function historyOf(lab, index, run) {
  ensureHistoryFits([run]);
  return [...historyPages(lab, index, run)].flat();
}
