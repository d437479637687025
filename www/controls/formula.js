// A box for a formula. An error points at its place, and the text stays as it was typed.

import { html, nothing } from "lit/html.js";
import { errorOf, typing } from "./widgets.js";

/** Characters shown on each side of an error. */
const CONTEXT = 24;

/**
 * @param {import("../figure/figure.js").Figure} figure
 * @param {string} at The formula's path.
 * @param {string} label
 * @param {string} saved
 * @param {(text: string) => void} commit
 */
export function formulaBox(figure, at, label, saved, commit) {
  const box = typing(figure, at, saved, commit);
  const [text, span] = [figure.drafts.text(at) ?? saved, figure.drafts.faultAt(at)?.span];
  const place = ([from, to] = [0, 0]) =>
    html`<code>${text.slice(Math.max(0, from - CONTEXT), from)}<mark>${text.slice(from, Math.min(to, from + CONTEXT)) || " "}</mark>${text.slice(to, to + CONTEXT)}</code>`;
  return html`<div class="formula-box">
    <input aria-label=${label} placeholder=${label} autocomplete="off" autocapitalize="off" spellcheck="false"
      .value=${box.text} aria-invalid=${box.invalid} @input=${box.input} @change=${box.change} @keydown=${box.keydown} />
    ${box.invalid ? html`<div class="error callout">${span ? place(span) : nothing}${errorOf(figure, at)}</div>` : nothing}
  </div>`;
}
