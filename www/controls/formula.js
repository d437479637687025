// A box for a formula. An error points at its place, and the text stays as it was typed.

import { html, nothing } from "lit/html.js";
import { errorOf, target, typing } from "./widgets.js";

/** Characters shown on each side of an error. */
const CONTEXT = 24;
/** The box grows to so many lines of pasted code, and then scrolls. */
const MOST_LINES = 6;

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
  const lines = text.split("\n").length;
  // In one line Enter submits, as in any box. In code, or with Shift, it starts a line.
  const keydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || target(event).value.includes("\n"))
      return box.keydown(event);
    event.preventDefault();
    box.change(event);
  };
  return html`<div class="formula-box">
    <textarea rows=${Math.min(lines, MOST_LINES)} wrap="off" aria-label=${label} placeholder=${label} autocomplete="off" autocapitalize="off" spellcheck="false"
      .value=${box.text} aria-invalid=${box.invalid} @input=${box.input} @change=${box.change} @keydown=${keydown}></textarea>
    ${box.invalid ? html`<div class="error callout">${span ? place(span) : nothing}${errorOf(figure, at)}</div>` : nothing}
  </div>`;
}
