// Play, step and scrub through the iterations.

import { html } from "lit/html.js";
import { SPEEDS } from "../figure/player.js";
import { numberBox } from "./slider.js";
import { button, errorOf, icon, onRender, select, target } from "./widgets.js";

/** @param {import("../figure/figure.js").Figure} figure */
export function playback(figure) {
  const { player } = figure;
  const { k = 0, last = 0 } = figure.progress ?? {};
  // Presses may come faster than frames, so a step counts from the scenario and not from the picture.
  const step = (/** @type {number} */ by) => {
    const saved = Math.min(figure.state.saved.view.iteration ?? last, last);
    player.goTo((player.playing ? k : saved) + by);
  };
  const follow = onRender((thumb) => {
    thumb.value = String(k);
  });
  return html`<div class="playback" role="group" aria-label="Playback">
    <span class="tools">
      ${button("Reset to the start", icon("first"), () => player.goTo(0), { disabled: k === 0 })}
      ${button("Step back", icon("back"), () => step(-1), { disabled: k === 0 })}
      <span class="play">${button(player.playing ? "Pause" : "Play", icon(player.playing ? "pause" : "play"), () => player.toggle())}</span>
      ${button("Step forward", icon("forward"), () => step(1), { disabled: k >= last })}
      ${button("Go to the end", icon("last"), () => player.goTo(Infinity), { disabled: k >= last })}
    </span>
    <input type="range" aria-label="Iteration" min="0" max=${last} step="1"
      @input=${(/** @type {Event} */ event) => player.goTo(target(event).valueAsNumber)} ${follow} />
    <span class="slider count"><span class="symbol">k</span>
      ${numberBox(
        figure,
        "view.iteration",
        "Iteration",
        k,
        (to, options) => {
          player.stop();
          figure.set("view.iteration", to, options);
        },
        { whole: true },
      )}
      ${errorOf(figure, "view.iteration", "k")}
    </span>
    ${select(
      "Steps a second",
      player.speed,
      SPEEDS.map((speed) => [speed, `${speed}/s`]),
      (speed) => player.setSpeed(Number(speed)),
    )}
  </div>`;
}
