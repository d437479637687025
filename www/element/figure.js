// The hub of one figure. Controls read it and ask it for changes; it keeps the lab working in slices, and
// the panels drawn, only while someone is looking or waiting.

import { render } from "lit/html.js";
import { Plot } from "../panels/plot.js";
import { layout } from "./layout.js";
import { Look } from "./look.js";
import { mender } from "./mend.js";
import { put } from "./paths.js";
import { Player } from "./player.js";
import { Session } from "./session.js";
import { inFrame, pause } from "./turns.js";

/** @import { Fault, Panel, Saved } from "../core/types.js" */

/** Milliseconds of computing before a frame is drawn, and in each slice between frames. */
const FIRST_SLICE = 12;
const SLICE = 16;
/** While work goes on, drawing gets about this share of the time. */
const DRAWING_SHARE = 0.15;
/** Results are announced once they have stood for this many milliseconds. */
const CALM = 900;

export class Figure {
  /** @type {import("../../build/wasm/core.js").Progress | null} */
  progress = null;
  /** The error on show, and the control it came from, if one shows it. @type {{ fault: Fault, at: string } | null} */
  trouble = null;
  /** What the user has typed and the scenario does not hold, by control. @type {Map<string, string>} */
  drafts = new Map();
  /** Sliders' ranges that have grown to hold a value. @type {Map<string, number[]>} */
  ranges = new Map();
  /** @type {import("../lessons/index.js").Lesson | null} */
  lesson = null;
  /** What the user is doing in the microscope. @type {{ trials?: number, gamma?: number }} */
  probe = {};
  /** The table being taken in, if the problem has data. @type {import("../problems/intake.js").Intake | null} */
  intake = null;
  /** Data that the core refused, kept for the user to mend. @type {import("../api.js").Problem | null} */
  refused = null;
  /** The problems that the user has left, by their names in the picker. @type {Map<string, Saved>} */
  shelf = new Map();
  /** @type {Map<Panel, Plot>} */
  plots = new Map();
  /** Whether every run has ended and stands at the iteration on show. */
  done = true;
  /** Whether the plots lag behind the scenario. */
  stale = true;
  visible = false;
  announcement = "";
  /** Settles once the element has handed over its first scenario; null until it begins to. @type {Promise<void> | null} */
  begun = null;

  #working = false;
  #drawAfter = 0;
  #recaption = false;
  #announcer = 0;

  /**
   * @param {ShadowRoot} root
   * @param {() => void} changed Told of each new scenario after the first.
   */
  constructor(root, changed) {
    this.root = root;
    this.look = new Look(root, () => this.redraw());
    this.player = new Player(this);
    let first = true;
    this.session = new Session(
      () => this.refresh(),
      (differs) => {
        this.restart();
        this.player.resume();
        if (differs && !first) {
          changed();
          this.#announceSoon();
        }
        first = false;
      },
    );
  }

  /** Only for use while there is a scenario on show, as there is whenever a control exists. */
  get state() {
    return /** @type {import("./session.js").State} */ (this.session.state);
  }

  /**
   * Whether the view offers a group of controls, or one parameter.
   * @param {string} name
   */
  offers(name) {
    return this.state.saved.view.controls?.includes(name) ?? true;
  }

  /**
   * Replaces the scenario from outside.
   * @param {unknown} scenario
   */
  open(scenario) {
    this.player.stop();
    this.session.apply(scenario, {
      foreign: true,
      after: (fault) => {
        if (!fault) this.forget();
        this.complain(fault);
      },
    });
  }

  /** Drops what belonged to the last problem. */
  forget() {
    this.drafts.clear();
    this.ranges.clear();
    this.intake?.cancel();
    this.intake = this.refused = null;
    this.probe = {};
  }

  /**
   * A change by the user.
   * @param {(scenario: Saved) => void} change Edits a copy of the scenario.
   * @param {{ at?: string, mend?: boolean, quiet?: boolean, after?: (fault: Fault | null) => void }} [options]
   *   `at` names the control that will show an error; `mend` is for changes of structure.
   */
  edit(change, { at = "", mend = false, quiet = false, after } = {}) {
    const scenario = this.session.scenario;
    if (!scenario) return;
    change(scenario);
    this.session.apply(scenario, {
      mend: mend ? mender(this) : undefined,
      after: (fault) => {
        // A typing error stays on show for as long as the text does.
        const lasting = this.trouble && this.trouble.at !== at && this.drafts.has(this.trouble.at);
        if (fault ? !quiet : !lasting) this.complain(fault, at);
        after?.(fault);
      },
    });
  }

  /**
   * @param {string} path
   * @param {unknown} value
   * @param {Parameters<Figure["edit"]>[1]} [options]
   */
  set(path, value, options) {
    this.edit((scenario) => put(scenario, path, value), options);
  }

  /**
   * Shows an error, or with null clears it.
   * @param {unknown} fault
   */
  complain(fault, at = "") {
    this.trouble = fault ? { fault: /** @type {Fault} */ (fault), at } : null;
    this.refresh();
  }

  /** @param {{ trials?: number, gamma?: number }} probe */
  examine(probe) {
    this.probe = probe;
    this.redraw();
  }

  #announceSoon() {
    clearTimeout(this.#announcer);
    this.#announcer = window.setTimeout(() => {
      if (!this.session.state || !this.progress) return;
      if (!this.done && this.visible) return this.#announceSoon();
      const { labels } = this.state.sheet;
      const lines = this.progress.scores.map(
        ({ reason, figures }, i) => `${labels[i]}, at step ${figures[0]}: ${reason.split(":")[0]}.`,
      );
      this.announcement = lines.join(" ");
      this.refresh();
    }, CALM);
  }

  /** Has the lab find its place again, and redraws. */
  restart() {
    this.done = false;
    this.redraw();
  }

  /** Brings the controls up to date in a coming frame. */
  refresh() {
    inFrame(this.#frame);
  }

  /** The same, and the plots too. */
  redraw() {
    this.stale = true;
    this.refresh();
  }

  recaption() {
    this.#recaption = true;
  }

  #frame = () => {
    if (this.visible) this.update();
    else if (this.look.host.isConnected) {
      // Out of sight it takes its place in the page, but draws nothing.
      this.progress = this.session.state?.lab.progress() ?? null;
      this.#render();
    }
  };

  #render() {
    if (this.session.state) this.look.follow(this.state);
    render(layout(this), this.root);
  }

  /** Computes for a slice, then brings everything on screen up to date. */
  update() {
    const state = this.session.state;
    const stale = this.stale;
    if (state && stale) {
      this.stale = false;
      state.lab.probe(this.probe.trials, this.probe.gamma);
      if (!this.done && !this.#working) this.done = state.lab.work(FIRST_SLICE);
      this.progress = state.lab.progress();
    }
    const began = performance.now();
    this.#render();
    for (const [panel, plot] of this.plots) {
      if (!plot.canvas.isConnected) {
        plot.close();
        this.plots.delete(panel);
      } else if (stale || plot.stale) plot.draw();
    }
    // Captions come out of drawing.
    if (this.#recaption) this.#render();
    this.#recaption = false;
    if (stale) this.#drawAfter = began + (performance.now() - began) / DRAWING_SHARE;
    if (state && !this.done) this.#work();
  }

  /** @param {Panel} panel */
  plot(panel) {
    const plot = this.plots.get(panel) ?? new Plot(this, panel);
    this.plots.set(panel, plot);
    return plot;
  }

  async #work() {
    if (this.#working) return;
    this.#working = true;
    while (this.visible && this.session.state && !this.done) {
      await pause();
      this.hurry(SLICE);
    }
    this.#working = false;
  }

  /**
   * Computes for up to so many milliseconds, seen or not.
   * @param {number} milliseconds
   */
  hurry(milliseconds) {
    if (this.done || !this.session.state) return;
    this.done = this.state.lab.work(milliseconds);
    if (this.done || performance.now() > this.#drawAfter) this.redraw();
  }

  /** Settles when the latest scenario has been accepted or refused. */
  async opened() {
    await this.begun;
    for (let settled; settled !== this.session.settled; await settled) settled = this.session.settled;
  }

  /** Finishes the latest scenario and draws it, seen or not. */
  async finish() {
    for (await this.opened(); this.session.state && !this.done; await this.opened()) {
      this.hurry(SLICE);
      if (!this.done) await pause();
    }
    if (this.look.host.isConnected) this.update();
  }

  /** Releases everything, and returns the scenario with which to start again. */
  close() {
    this.player.stop();
    for (const plot of this.plots.values()) plot.close();
    this.plots.clear();
    this.shelf.clear();
    this.forget();
    this.progress = null;
    return this.session.close();
  }
}
