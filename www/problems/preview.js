// Shows a table as written beside the table as read, and lets the user say where it starts.

import { live } from "lit/directives/live.js";
import { ref } from "lit/directives/ref.js";
import { html, nothing } from "lit/html.js";
import { target } from "../controls/widgets.js";
import { rowCount, rowsOf } from "../data/columns.js";
import { cut } from "../words/cut.js";

/** @import { Line, Options, Reading, Refusal } from "../data/table.js" */
/** @typedef {import("../figure/figure.js").Figure["say"]} Say */
/** @typedef {{ table: Reading | null, refusal: Refusal | null, options: Options, choose(answers: Options): void }} State */

const PREVIEW_ROWS = 5;

/** The lines that each box last brought into view. @type {WeakMap<Element, Line[]>} */
const revealed = new WeakMap();

/**
 * Scrolls to the line that matters, once for each reading, and never away from the user's hand.
 * @param {Element | undefined} box
 * @param {Line[]} lines
 */
function reveal(box, lines) {
  if (!box || revealed.get(box) === lines) return;
  revealed.set(box, lines);
  queueMicrotask(() => {
    const row = box.querySelector(".faulty") ?? box.querySelector(".names, .data");
    if (row instanceof HTMLElement && !box.matches(":focus-within"))
      box.scrollTop = row.offsetTop - 2 * row.offsetHeight;
  });
}

/**
 * @param {Say} say
 * @param {State} state
 * @param {Line[]} lines
 */
function rawLines(say, state, lines) {
  const { options, refusal } = state;
  const table = refusal ? null : state.table;
  const names = options.header && options.skip !== undefined ? options.skip + 1 : table?.headerLine;
  const first = options.firstRow ?? table?.firstLine;
  const isData = (/** @type {number} */ line) => table && line >= table.firstLine && line <= table.lastLine;

  const startAt = (/** @type {number} */ line) =>
    state.choose({ skip: line - 1, header: undefined, firstRow: undefined });
  /** @param {number} line */
  const namesAt = (line) =>
    state.choose({
      skip: line - 1,
      header: true,
      firstRow: (options.firstRow ?? 0) > line ? options.firstRow : undefined,
    });
  /** @param {number} line */
  const rowsAt = (line) =>
    state.choose(
      names !== undefined && names < line
        ? { skip: names - 1, header: true, firstRow: line }
        : { skip: undefined, header: options.header ? undefined : options.header, firstRow: line },
    );

  /** @type {(group: string, label: string, checked: boolean, pick: () => void) => unknown} */
  const radio = (group, label, checked, pick) =>
    html`<td><label><input type="radio" name=${group} aria-label=${label} .checked=${live(checked)} @change=${pick} /></label></td>`;
  /** @param {Line} line */
  const row = ({ number, text }) => {
    const kind = number === refusal?.line ? "faulty" : number === names ? "names" : isData(number) ? "data" : "";
    const line = String(number);
    return html`<tr class=${kind}>
      ${radio("names", say("intake.names-at", { line }), number === names, () => namesAt(number))}
      ${radio("first-row", say("intake.first-row-at", { line }), number === first, () => rowsAt(number))}
      <th scope="row">${line}</th>
      <td class="text" @click=${() => startAt(number)}>${text}</td>
    </tr>`;
  };
  /** A button that goes once it is pressed hands the focus to the summary. @type {(answers: Options) => (event: Event) => void} */
  const once = (answers) => (event) => {
    target(event).closest("details")?.querySelector("summary")?.focus();
    state.choose(answers);
  };
  const detect = once({ skip: undefined, header: undefined, firstRow: undefined });
  const chosen = options.skip !== undefined || options.firstRow !== undefined;
  return html`<div class="written">
    <p class="guide">
      ${refusal?.remedy === "columns" ? html`<button class="opener" @click=${once({ implied: "none" })}>${say("intake.leave-out")}</button>` : nothing}
      ${say(refusal ? "intake.refused" : "intake.as-written")}
      ${chosen ? html`<button class="link" @click=${detect}>${say("intake.detect-start")}</button>` : nothing}
    </p>
    <div class="lines" role="group" aria-label=${say("intake.lines")} ${ref((box) => reveal(box, lines))}><table>
      <thead><tr>${[say("intake.names"), say("intake.first-row"), say("intake.line"), say("intake.text")].map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
      <tbody>${lines.map(row)}</tbody>
    </table></div>
  </div>`;
}

/**
 * @param {Say} say
 * @param {Reading} table
 */
const firstRows = (say, table) => html`<div class="read">
    <p class="guide">${say("intake.as-read")}</p>
    <div class="scroll" tabindex="0" role="group" aria-label=${say("intake.preview")}><table class="numbers">
      <thead><tr>${table.columns.map((name) => html`<th scope="col">${cut(name)}</th>`)}</tr></thead>
      <tbody>${rowsOf(table, 0, PREVIEW_ROWS).map((row) => html`<tr>${row.map((cell) => html`<td>${cell ?? say("intake.missing")}</td>`)}</tr>`)}</tbody>
    </table></div>
  </div>`;

/**
 * One template serves a reading and a refusal, so that the focus stays when one turns into the other.
 * @param {Say} say
 * @param {State} state
 */
export function preview(say, state) {
  const { refusal } = state;
  const table = refusal ? null : state.table;
  const lines = (refusal ?? table)?.lines;
  if (!lines?.length) return nothing;
  return html`<details open class="preview">
    <summary>${table ? say("intake.read", { count: rowCount(table), width: table.columns.length }) : say("intake.not-read")}</summary>
    <div class="sides">${rawLines(say, state, lines)}${table ? firstRows(say, table) : nothing}</div>
    ${table ? html`<p class="notes">${table.notes.join(" ")}</p>` : nothing}
  </details>`;
}
