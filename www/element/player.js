// Playback. While it plays, the iteration on show changes without touching the scenario; pausing saves it.

import { inFrame } from "./turns.js";

/** Steps a second. */
export const SPEEDS = [1, 3, 10, 30, 100, 1000];

export class Player {
  playing = false;
  speed = 3;
  #position = 0;
  #time = 0;

  /** @param {import("./figure.js").Figure} figure */
  constructor(figure) {
    this.figure = figure;
  }

  toggle() {
    const { k = 0, last = 0 } = this.figure.progress ?? {};
    if (this.playing) return this.goTo(k);
    this.playing = true;
    this.#position = k >= last ? 0 : k;
    this.#time = performance.now();
    this.figure.probe = {};
    this.resume();
  }

  stop() {
    this.playing = false;
  }

  /**
   * Pauses at an iteration. The end is saved as null, so that it follows the runs as they change.
   * @param {number} k
   */
  goTo(k) {
    this.stop();
    this.figure.probe = {};
    const atEnd = k > 0 && k >= (this.figure.progress?.last ?? 0);
    this.figure.set("view.iteration", atEnd ? null : Math.max(0, k));
  }

  /** Carries on, after a new scenario has set the lab to its own iteration. */
  resume() {
    if (!this.playing) return;
    this.#show();
    inFrame(this.#tick);
  }

  #show() {
    this.figure.state.lab.seek(Math.floor(this.#position));
    this.figure.restart();
  }

  #tick = () => {
    if (!this.playing) return;
    const [now, shown] = [performance.now(), Math.floor(this.#position)];
    if (!this.figure.visible) return this.goTo(shown);
    // Time spent in a hidden tab, or waiting for the runs, does not count.
    if (this.figure.done) this.#position += (Math.min(now - this.#time, 100) / 1000) * this.speed;
    this.#time = now;
    if (this.figure.done && this.#position >= (this.figure.progress?.last ?? 0)) return this.goTo(Infinity);
    if (Math.floor(this.#position) !== shown) this.#show();
    inFrame(this.#tick);
  };
}
