// A lesson's text on the page. It only ever becomes text nodes, inside elements that are made here.

import { html, render } from "lit/html.js";
import { marker, unbroken } from "../controls/widgets.js";
import { messageOf } from "../words/index.js";
import { blocks, changesOf, inline, isWebLink } from "./markdown.js";
import { math } from "./math.js";

/** @import { Piece } from "./markdown.js" */

/**
 * @typedef {object} Context
 * @property {import("./values.js").Values | null} values Null while the runs are being computed.
 * @property {(letter: string) => string} rename
 * @property {(changes: import("../api.js").Changes) => void} [change] Without it, a change link is plain text.
 */

/**
 * @param {Context} context
 * @param {string} expression
 */
function live({ values }, expression) {
  try {
    const { text, color } = values?.show(expression) ?? { text: "…" };
    if (color === undefined) return text;
    return html`<b class="run" .style=${`--run: var(--run-${color + 1})`}>${marker(color)}${text}</b>`;
  } catch (error) {
    return html`<abbr title=${messageOf(error)}>?</abbr>`;
  }
}

/**
 * @param {Context} context
 * @param {Piece[]} pieces
 * @returns {unknown[]}
 */
function show(context, pieces) {
  return pieces.map((piece) => {
    if ("text" in piece) {
      if (piece.kind === "math") return math(piece.text, context.rename, (expression) => live(context, expression));
      if (piece.kind === "value") return live(context, piece.text);
      return piece.kind === "code" ? html`<code>${piece.text}</code>` : unbroken(piece.text);
    }
    const inner = show(context, piece.pieces);
    if (piece.kind !== "link") return piece.kind === "strong" ? html`<b>${inner}</b>` : html`<em>${inner}</em>`;
    if (isWebLink(piece.target))
      return html`<a href=${piece.target} target="_blank" rel="noopener noreferrer">${inner}</a>`;
    const [changes, { change }] = [changesOf(piece.target), context];
    if (!changes || !change) return inner;
    // A button would not wrap with its sentence.
    const press = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      change(changes);
    };
    return html`<span class="change" role="button" tabindex="0" @click=${() => change(changes)} @keydown=${press}>${inner}</span>`;
  });
}

/**
 * One line, for a title or an option.
 * @param {Context} context
 * @param {string} text
 */
export const line = (context, text) => show({ ...context, change: undefined }, inline(text));

/**
 * @param {Context} context
 * @param {string} text
 * @param {unknown} [lead] What opens the first paragraph.
 */
export const prose = (context, text, lead = "") =>
  blocks(text).map(
    ({ item, pieces }, i) => html`<p class=${item ? "item" : ""}>${i ? "" : lead}${show(context, pieces)}</p>`,
  );

/**
 * The characters alone, for a menu or a record.
 * @param {Context} context
 * @param {string} text
 */
export function plain(context, text) {
  const holder = document.createElement("p");
  render(line(context, text), holder);
  for (const raised of holder.querySelectorAll("sup")) raised.before("^");
  return (holder.textContent ?? "").replace(/\s+/g, " ").trim();
}

/** The usual letters that a notation has a key for. */
const MAIN = "JxγkαβLμ";

/**
 * How a lesson's letters are shown. A letter that was the author's symbol for something follows that thing, a
 * letter of the formula stays, and any other is the usual one.
 * @param {import("../words/index.js").Symbols | null} authored Null for a built-in lesson.
 * @param {import("../words/index.js").Symbols} shown
 * @param {import("../api.js").Problem} problem
 */
export function renamer(authored, shown, problem) {
  const typed = problem.kind === "formula" ? (problem.parameters ?? {}) : {};
  return (/** @type {string} */ letter) => {
    const meant = Object.keys(authored ?? {}).find((usual) => authored?.[usual] === letter);
    if (Object.hasOwn(typed, letter) || (authored && !meant && !MAIN.includes(letter))) return letter;
    return shown[meant ?? letter] ?? meant ?? letter;
  };
}
