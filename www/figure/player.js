// Playback. While it plays, the iteration on show changes without touching the scenario; pausing saves it.

import { inFrame } from "../core/turns.js";

/** Steps a second. */
export const SPEEDS = [1, 3, 10, 30, 100, 1000];

export class Player {
  #session;
  #scheduler;
  #drafts;
  #save;
  #playing = false;
  #speed = 3;
  #position = 0;
  #time = 0;

  /**
   * @param {import("./session.js").Session} session
   * @param {import("./scheduler.js").Scheduler} scheduler
   * @param {import("./drafts.js").Drafts} drafts
   * @param {(k: number | null) => void} save Writes the iteration on show into the scenario.
   */
  constructor(session, scheduler, drafts, save) {
    this.#session = session;
    this.#scheduler = scheduler;
    this.#drafts = drafts;
    this.#save = save;
  }

  get playing() {
    return this.#playing;
  }

  get speed() {
    return this.#speed;
  }

  /** @param {number} speed */
  setSpeed(speed) {
    this.#speed = speed;
    this.#scheduler.refresh();
  }

  get #last() {
    return this.#scheduler.progress?.last ?? 0;
  }

  toggle() {
    const k = this.#scheduler.progress?.k ?? 0;
    if (this.#playing) return this.goTo(k);
    this.#playing = true;
    this.#position = k >= this.#last ? 0 : k;
    this.#time = performance.now();
    this.#drafts.examine({});
    this.resume();
  }

  stop() {
    this.#playing = false;
  }

  /**
   * Pauses at an iteration. The end is saved as null, so that it follows the runs as they change.
   * @param {number} k
   */
  goTo(k) {
    this.stop();
    this.#drafts.examine({});
    this.#save(k > 0 && k >= this.#last ? null : Math.max(0, k));
  }

  /** Carries on, after a new scenario has set the lab to its own iteration. */
  resume() {
    if (!this.#playing) return;
    this.#show();
    inFrame(this.#tick);
  }

  #show() {
    this.#session.state?.lab.seek(Math.floor(this.#position));
    this.#scheduler.restart();
  }

  #tick = () => {
    if (!this.#playing) return;
    const [now, shown] = [performance.now(), Math.floor(this.#position)];
    const { visible, done } = this.#scheduler;
    if (!visible) return this.goTo(shown);
    // Time spent in a hidden tab, or waiting for the runs, does not count.
    if (done) this.#position += (Math.min(now - this.#time, 100) / 1000) * this.#speed;
    this.#time = now;
    if (done && this.#position >= this.#last) return this.goTo(Infinity);
    if (Math.floor(this.#position) !== shown) this.#show();
    inFrame(this.#tick);
  };
}
