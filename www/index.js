// The package's entry: the stepper, for a browser, a worker or Node. api.d.ts documents it.

import { openLab } from "./core/bulk.js";
import { historyPages } from "./core/history.js";
import { loadCore } from "./core/load.js";
import { failure } from "./words/index.js";

/** As JavaScript objects, a history of more numbers than this would take gigabytes. */
const HISTORY_LIMIT = 50_000_000;

/** @type {import("./core/types.js").Wasm | undefined} */
let wasm;

export async function init() {
  wasm = (await loadCore()).wasm;
}

export class Stepper {
  /** @type {import("./core/types.js").Lab | null} */
  #lab;

  /** @param {import("./api.js").Scenario} scenario */
  constructor(scenario) {
    if (!wasm) throw failure("api.before-init");
    this.#lab = openLab(wasm, scenario);
  }

  get #live() {
    if (!this.#lab) throw failure("api.freed");
    return this.#lab;
  }

  step(steps = 1) {
    if (!(Number.isInteger(steps) && steps >= 0) && steps !== Infinity) {
      throw failure("api.bad-steps", { steps: String(steps) });
    }
    return this.#live.step(Math.min(steps, 2 ** 32 - 1));
  }

  run() {
    this.step(Infinity);
  }

  result({ history = false } = {}) {
    const result = this.#live.result();
    if (!history) return result;
    let numbers = 0;
    for (const { iterations, x, evaluations } of result.runs) {
      numbers += (iterations + 1) * (x.length + 4) + 3 * Math.min(evaluations.value, 1000 * (iterations + 1));
    }
    if (numbers > HISTORY_LIMIT) {
      throw failure("api.history-too-long", { numbers, limit: HISTORY_LIMIT });
    }
    result.runs.forEach((run, index) => {
      run.history = [...historyPages(this.#live, index, run)].flat();
    });
    return result;
  }

  reset() {
    this.#live.reset();
  }

  free() {
    this.#lab?.free();
    this.#lab = null;
  }
}
