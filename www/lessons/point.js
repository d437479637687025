// A question that is answered on the contour plot: the layer that takes the click, and the marks that it leaves.

import { html, nothing } from "lit/html.js";
import { roundTo, showNumber } from "../controls/numbers.js";
import { tutorOf } from "./tutor.js";

/** @param {import("../panels/plot.js").Plot} plot */
export function pointLayer(plot) {
  const { figure, painter } = plot;
  const { attempt } = tutorOf(figure);
  const ask = attempt?.page.ask;
  if (!attempt || ask?.kind !== "point" || plot.panel !== "contour" || !painter) return nothing;
  const mark = (/** @type {number[]} */ point, /** @type {string} */ name) => {
    const [x, y] = point;
    const place = painter.placeOf(x, y ?? figure.state.lab.value(Float64Array.of(x)));
    return plot.inFrame(place) ? html`<i class="guess ${name}" .style=${plot.position(place)}></i>` : nothing;
  };
  const pick = (/** @type {MouseEvent} */ event) => {
    const [x, y] = plot.place(event);
    if (!plot.inFrame([x, y])) return;
    const [here, beside] = [painter.dataAt(x, y), painter.dataAt(x + 1, y + 1)];
    attempt.typed = [0, 1].map((i) => showNumber(roundTo(here[i], 5 * Math.abs(beside[i] - here[i]))));
    attempt.submit();
  };
  // Without this the plot would capture the pointer, and move the start.
  const keep = (/** @type {Event} */ event) => event.stopPropagation();
  return [
    attempt.misses.slice(-3).map((point) => mark(point, "miss")),
    attempt.outcome
      ? attempt.answer.length > 0 && mark(attempt.answer, "hit")
      : html`<div class="aim" @pointerdown=${keep} @click=${pick}></div>`,
  ].filter(Boolean);
}
