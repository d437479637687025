// On a run's card: how it ended and what it cost, with the reason one click away.

import { html, nothing } from "lit/html.js";
import { unbroken } from "./widgets.js";

/**
 * @param {import("../figure/figure.js").Figure} figure
 * @param {number} index
 */
export function verdict(figure, index) {
  const { say } = figure;
  const score = figure.progress?.scores[index];
  if (!score || figure.state.saved.view.panels.includes("scoreboard")) return nothing;
  const steps = say("card.steps", { count: score.last });
  const cost =
    score.evaluations === null ? steps : `${steps} · ${say("card.evaluations", { count: score.evaluations })}`;
  const counts = say("card.counts", { values: score.valueEvaluations, gradients: score.gradientEvaluations });
  return html`<details class="verdict" data-status=${score.status}>
    <summary title=${score.verdict}>${score.arrived ? html`<i role="img" aria-label=${score.verdict}>✓</i> ${cost}` : html`<strong>${score.verdict}</strong> · ${steps}`}</summary>
    <p>${unbroken(score.reason)} ${score.evaluations === null ? nothing : counts} ${score.note}</p>
  </details>`;
}
