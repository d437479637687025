// One figure's scenario, and the lab that runs it. A scenario is either accepted whole, or refused with
// everything left as it was.

import { source as worker } from "../../build/worker.js";
import { clone, fill, join, part, width } from "../core/bulk.js";
import { loadCore } from "../core/load.js";
import { pause } from "../core/turns.js";
import { failure } from "../words/index.js";
import { ENGLISH, speak } from "../words/language.js";

/** @import { Control, Core, Fault, Lab, Saved } from "../core/types.js" */
/** @import { Language } from "../words/language.js" */
/** @import { Bulk, Methods, Sheet } from "../../build/wasm/core.js" */

/**
 * What a figure shows. `numbers` counts its bulk data, and is 0 if it has none.
 * @typedef {{ core: Core, methods: Methods, lab: Lab, saved: Saved, sheet: Sheet & { controls: Control[] }, numbers: number, language: Language }} State
 */

/**
 * @typedef {object} Options
 * @property {(scenario: Saved, fault: Fault) => boolean} [mend] Repairs a refused scenario, for another try.
 * @property {(fault: Fault | null) => void} [after] Hears the outcome, unless a later scenario came first.
 * @property {boolean} [foreign] It comes from outside, so its data may have changed in place.
 */

/** Enough to mend every run and then try each fallback start. */
const MOST_MENDS = 40;

export class Session {
  #waiting;
  #accepted;
  /** @type {State | null} */
  #state = null;
  /** @type {number | null} */
  #loading = null;
  #settled = Promise.resolve();
  /** @type {Core | null} */
  #core = null;
  /** The data in wasm that `state` uses. @type {{ bulk: Bulk, name: string, entries: unknown[] } | null} */
  #data = null;
  /** The scenario being taken in, while that is slow. @type {unknown} */
  #pending = null;
  /** @type {Options} */
  #options = {};
  /** The scenario before the accepted one, and how often that one has trapped. @type {Saved | undefined} */
  #before;
  #strikes = 0;
  #turn = 0;
  #language = ENGLISH;
  #text = "";
  /** How many times bulk data has been replaced. */
  #loads = 0;

  /**
   * @param {() => void} waiting Told of progress in `loading`.
   * @param {(changed: boolean) => void} accepted
   */
  constructor(waiting, accepted) {
    this.#waiting = waiting;
    this.#accepted = accepted;
  }

  /**
   * Every word of a figure, from Rust or not, is made just after reading this. So this is where the figure's
   * language is put in use.
   * @returns {Readonly<State> | null}
   */
  get state() {
    speak(this.#language);
    return this.#state;
  }

  get language() {
    return this.#language;
  }

  /**
   * Reads the scenario again, for the words that are made with it. Nothing is rerun.
   * @param {Language} language
   */
  translate(language) {
    if (language.entries === this.#language.entries) return;
    this.#language = language;
    if (this.#state && !this.#pending) this.apply(this.scenario);
    this.#waiting();
  }

  /** The fraction done of taking in a scenario, while that is slow. */
  get loading() {
    return this.#loading;
  }

  /** Settles when the latest scenario has been accepted or refused. */
  async settled() {
    for (let settled; settled !== this.#settled; await settled) settled = this.#settled;
  }

  /** A copy of the latest scenario that has not been refused. */
  get scenario() {
    return /** @type {Saved | null} */ (clone(this.#pending ?? this.#state?.saved ?? null));
  }

  async #loadCore() {
    const core = await loadCore();
    this.#core ??= { ...core, worker };
  }

  /**
   * Takes effect at once, unless the core or bulk data has to be loaded first.
   * @param {unknown} scenario
   * @param {Options} [options]
   */
  apply(scenario, options = {}) {
    const before = this.#state?.saved;
    const after = (/** @type {Fault | null} */ fault) => {
      if (!fault) [this.#before, this.#strikes] = [before, 0];
      // This trap is not held against the accepted scenario.
      if (fault?.code === "core.crashed") this.#strikes = -1;
      options.after?.(fault);
    };
    this.#options = options;
    this.#settled = this.#take(scenario, { ...options, after }, this.#begin(scenario));
  }

  /** @param {unknown} scenario */
  #begin(scenario) {
    this.#pending = scenario;
    return ++this.#turn;
  }

  /**
   * @param {unknown} scenario
   * @param {Options} options
   * @param {number} turn
   */
  async #take(scenario, { mend, after, foreign }, turn) {
    /** @type {Fault | null} */
    let fault = null;
    /** @type {Bulk | null} */
    let fresh = null;
    const wait = async (/** @type {number} */ done, /** @type {Promise<unknown>} */ until) => {
      this.#loading = done;
      this.#waiting();
      await until;
      // Nobody hears of this: a later scenario has taken over.
      if (turn !== this.#turn) throw new Error();
    };
    try {
      if (!this.#core) await wait(0, this.#loadCore());
      speak(this.#language);
      const core = /** @type {Core} */ (this.#core);
      let parts = part(scenario);
      let data = this.#data;
      if (!data || data.name !== parts.name || (parts.name && (foreign || data.entries !== parts.entries))) {
        fresh = new core.wasm.Bulk(parts.name, parts.entries.length);
        data = { bulk: fresh, name: parts.name, entries: parts.entries };
        for (const done of fill(fresh, parts)) {
          await wait(done / 2, pause());
          speak(this.#language);
        }
      }
      for (let done = 0; parts.name === "rows" && done < 1; ) {
        done = data.bulk.factorise(parts.small);
        if (done < 1) await wait((1 + done) / 2, pause());
      }
      for (let mends = 0; ; mends++) {
        try {
          this.#open(core, data, parts.small);
          fresh = null;
          break;
        } catch (error) {
          if (mends === MOST_MENDS || !mend?.(/** @type {Saved} */ (scenario), /** @type {Fault} */ (error)))
            throw error;
          parts = part(scenario);
        }
      }
    } catch (error) {
      fault = /** @type {Fault} */ (error);
    }
    fresh?.free();
    // Another figure has just trapped. This one is about to be revived, and will then take the scenario.
    if (fault?.code === "core.crashed" && !fault.cause) await pause();
    if (turn !== this.#turn) return;
    this.#pending = this.#loading = null;
    after?.(fault);
    const text = this.#text;
    if (fault) this.#waiting();
    else this.#accepted(text !== this.#remember());
  }

  /** The accepted scenario as text, to tell whether the next differs. */
  #remember() {
    this.#text = `${JSON.stringify(part(this.#state?.saved).small)} ${this.#loads}`;
    return this.#text;
  }

  /**
   * @param {Core} core
   * @param {{ bulk: Bulk, name: string, entries: unknown[] }} data
   * @param {unknown} small
   */
  #open(core, data, small) {
    const [{ bulk }, old] = [data, this.state];
    const reshaped = old?.lab.set(small, bulk);
    const lab = old?.lab ?? new core.wasm.Lab(small, bulk);
    if (data !== this.#data) {
      this.#data?.bulk.free();
      if (data.name) this.#loads++;
    }
    this.#data = data;
    const saved = /** @type {Saved} */ (join(lab.scenario(bulk), data));
    const sheet = lab.sheet();
    const translated = old?.language !== this.#language;
    const renamed = translated || JSON.stringify(old?.sheet.symbols) !== JSON.stringify(sheet.symbols);
    this.#state = {
      core,
      methods: old && !renamed ? old.methods : lab.methods(),
      lab,
      saved,
      sheet: { ...sheet, controls: old && !reshaped && !translated ? old.sheet.controls : lab.controls() },
      numbers: data.entries.length * width(data.entries),
      language: this.#language,
    };
  }

  /**
   * Makes the lab again after a trap. A scenario that traps twice gives way to the one before it.
   * @param {unknown} culprit The object whose call trapped.
   * @param {(fault: Fault | null) => void} complain
   */
  async revive(culprit, complain) {
    const [state, pending, options] = [this.#state, this.#pending, this.#options];
    if (state && culprit === state.lab) this.#strikes++;
    const [strikes, loads] = [this.#strikes, this.#loads];
    this.close();
    const scenario = strikes < 2 ? state?.saved : strikes === 2 && this.#before;
    if (scenario) {
      // The same data is no change.
      if (state?.numbers && strikes < 2) this.#loads = loads - 1;
      const after = (/** @type {Fault | null} */ fault) =>
        (fault || strikes === 2) && complain(fault ?? failure("core.went-back"));
      this.#settled = this.#take(scenario, { after }, this.#begin(scenario));
    } else if (state) complain(failure("core.crashed"));
    const turn = this.#turn;
    await this.#settled;
    if (pending && pending !== scenario && turn === this.#turn) this.apply(pending, options);
  }

  /** Releases the wasm memory, and returns the scenario with which to start again. */
  close() {
    const scenario = this.scenario;
    this.#turn++;
    this.#state?.lab.free();
    this.#data?.bulk.free();
    this.#state = this.#data = this.#pending = this.#loading = null;
    return scenario;
  }
}
