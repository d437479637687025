// The package's entry: the stepper, for a browser, a worker or Node. api.d.ts documents it.

import { openLab } from "./core/bulk.js";
import { ensureHistoryFits, historyOf } from "./core/history.js";
import { loadCore } from "./core/load.js";
import { failure } from "./words/index.js";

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
    ensureHistoryFits(result.runs);
    result.runs.forEach((run, index) => {
      run.history = historyOf(this.#live, index, run);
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
