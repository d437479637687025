// Play, step and scrub through the iterations.

import { html } from "lit/html.js";
import { SPEEDS } from "../figure/player.js";
import { numberBox } from "./slider.js";
import { button, errorOf, icon, onRender, select, target } from "./widgets.js";

/** @param {import("../figure/figure.js").Figure} figure */
export function playback(figure) {
  const { player, say } = figure;
  const { k = 0, last = 0 } = figure.progress ?? {};
  // Presses may come faster than frames, so a step counts from the scenario and not from the picture.
  const step = (/** @type {number} */ by) => {
    const saved = Math.min(figure.state.saved.view.iteration ?? last, last);
    player.goTo((player.playing ? k : saved) + by);
  };
  const follow = onRender((thumb) => {
    thumb.value = String(k);
  });
  return html`<div class="playback" role="group" aria-label=${say("playback.label")}>
    <span class="tools">
      ${button(say("playback.first"), icon("first"), () => player.goTo(0), { disabled: k === 0 })}
      ${button(say("playback.back"), icon("back"), () => step(-1), { disabled: k === 0 })}
      <span class="play">${button(say(player.playing ? "playback.pause" : "playback.play"), icon(player.playing ? "pause" : "play"), () => player.toggle())}</span>
      ${button(say("playback.forward"), icon("forward"), () => step(1), { disabled: k >= last })}
      ${button(say("playback.last"), icon("last"), () => player.goTo(Infinity), { disabled: k >= last })}
    </span>
    <input type="range" aria-label=${say("playback.iteration")} min="0" max=${last} step="1"
      @input=${(/** @type {Event} */ event) => player.goTo(target(event).valueAsNumber)} ${follow} />
    <span class="slider count"><span class="symbol"><span class="by">${say("playback.step")}</span> ${figure.symbol("k")}</span>
      ${numberBox(
        figure,
        "view.iteration",
        say("playback.iteration"),
        k,
        (to, options) => {
          player.stop();
          figure.set("view.iteration", to, options);
        },
        { whole: true },
      )}
      ${errorOf(figure, "view.iteration")}
    </span>
    ${select(
      say("playback.speed"),
      player.speed,
      SPEEDS.map((speed) => [
        speed,
        speed ? say("playback.per-second", { speed: String(speed) }) : say("playback.story"),
      ]),
      (speed) => player.setSpeed(Number(speed)),
    )}
  </div>`;
}
