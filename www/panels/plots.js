// One figure's plots. Each is made when its panel is first laid out, and released when the panel goes.

import { knob } from "./armijo.js";
import { listen } from "./gestures.js";
import { Plot } from "./plot.js";
import { starts } from "./starts.js";
import { steer } from "./steering.js";
import { SweepRunner } from "./sweep.js";

/** @import { Panel } from "../core/types.js" */
/** @import { Figure } from "../figure/figure.js" */

/** @param {Plot} plot */
const sweep = (plot) => (["map", "cost", "basins"].includes(plot.panel) ? new SweepRunner(plot) : null);

export class Plots {
  #figure;
  #over;
  /** @type {Map<Panel, Plot>} */
  #plots = new Map();

  /**
   * @param {Figure} figure
   * @param {(plot: Plot) => unknown} over What a lesson lays over a plot.
   */
  constructor(figure, over) {
    this.#figure = figure;
    this.#over = over;
  }

  /** @param {Panel} panel */
  get(panel) {
    return this.#plots.get(panel);
  }

  /** @param {Panel} panel */
  open(panel) {
    let plot = this.#plots.get(panel);
    if (!plot) {
      const own = panel === "microscope" ? knob : starts;
      plot = new Plot(this.#figure, panel, { handles: (plot) => [own(plot), this.#over(plot)], sweep });
      steer(plot);
      listen(plot);
      this.#plots.set(panel, plot);
    }
    return plot;
  }

  /**
   * Composes those that ask for it, or all. Returns whether a caption changed.
   * @param {boolean} all
   */
  compose(all) {
    let recaptioned = false;
    for (const [panel, plot] of this.#plots) {
      const before = JSON.stringify(plot.caption);
      if (!plot.canvas.isConnected) {
        plot.close();
        this.#plots.delete(panel);
      } else if (all || plot.stale) plot.compose();
      recaptioned ||= JSON.stringify(plot.caption) !== before;
    }
    return recaptioned;
  }

  paint() {
    for (const plot of this.#plots.values()) plot.paint();
  }

  /**
   * Fills the maps in and sharpens every picture, without waiting for a frame.
   * @param {number} milliseconds The most for each map, and for each sharpening.
   */
  finish(milliseconds) {
    for (const plot of this.#plots.values()) {
      if (plot.sweep && plot.sweep.done < 1) {
        this.#figure.state.lab.computeCells(plot.panel, milliseconds);
        plot.sweep.stop();
        plot.compose();
      }
      const deadline = performance.now() + milliseconds;
      for (plot.paint(); plot.stale && performance.now() < deadline; plot.paint()) plot.compose();
    }
  }

  close() {
    for (const plot of this.#plots.values()) plot.close();
    this.#plots.clear();
  }
}
