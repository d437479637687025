// The editor of A and b. Each is text, so it can be pasted from a spreadsheet, NumPy or MATLAB.

import { html } from "lit/html.js";
import { parseNumber } from "../controls/numbers.js";
import { errorOf, typing } from "../controls/widgets.js";
import { failure } from "../words/index.js";

/** @import { Figure } from "../figure/figure.js" */

const AT = "problem.A";

/**
 * Rows of numbers. A comma is a decimal mark where something else parts the cells, or in a column.
 * @param {"A" | "b"} name
 * @param {string} symbol What the figure calls it.
 * @param {string} typed
 */
function read(name, symbol, typed) {
  let text = typed.trim().replace(/^(\w+\s*=\s*)?(np\.array|array)?\(?(?=\[)|(?<=\])\)?;?$/g, "");
  const code = text.includes("[");
  // In brackets, or on a single line, a semicolon ends a row.
  if (code || !text.includes("\n")) text = text.replace(/\]\s*,?\s*\[|;\s*/g, "\n").replace(/[[\]]/g, "");
  const lines = text
    .split(/\r?\n/)
    .map((line) => line.trim().replace(/[,;]$/, ""))
    .filter(Boolean);
  const parted = lines.some((line) => /[\s;]/.test(line)) || (name === "b" && lines.length > 1);
  const separator = code || /,\s/.test(lines.join("|")) || !parted ? /\s*[,;]\s*|\s+/ : /\s*;\s*| *\t *| +/;
  const rows = lines.map((line) => line.split(separator));
  for (const [i, row] of rows.entries()) {
    const word = row.find((cell) => Number.isNaN(parseNumber(cell)));
    if (word === "") throw failure("matrix-editor.empty-cell", { row: i + 1, symbol });
    if (word) throw failure("matrix-editor.not-a-number", { row: i + 1, symbol, cell: word.slice(0, 20) });
    if (row.length !== rows[0].length)
      throw failure("matrix-editor.ragged", { row: i + 1, symbol, length: row.length, first: rows[0].length });
  }
  return rows.map((row) => row.map((cell) => parseNumber(cell)));
}

/**
 * @param {Figure} figure
 * @param {{ A: number[][], b: number[] }} problem
 */
export function matrixEditor(figure, { A, b }) {
  if (figure.state.numbers > 0)
    return html`<p class="note">${figure.say("matrix-editor.too-long", { rows: A.length })}</p>`;
  const saved = { A: A.map((row) => row.join("  ")).join("\n"), b: b.join("\n") };
  const commit = () => {
    try {
      const [A, b] = /** @type {const} */ (["A", "b"]).map((name) =>
        read(name, figure.symbol(name), figure.drafts.text(`problem.${name}`) ?? saved[name]),
      );
      figure.edit(({ problem }) => Object.assign(problem, { A, b: b.flat() }), { at: AT, mend: true });
    } catch (fault) {
      figure.complain(fault, AT);
    }
  };
  const box = (/** @type {"A" | "b"} */ name) => {
    const box = typing(figure, `problem.${name}`, saved[name], commit);
    return html`<label class="matrix ${name}"><i>${figure.symbol(name)}</i> =<textarea rows="3" wrap="off" spellcheck="false" .value=${box.text}
      aria-invalid=${Boolean(figure.drafts.faultAt(AT))} @input=${box.input} @change=${box.change} @keydown=${box.keydown}></textarea></label>`;
  };
  return html`<div class="line editor">${box("A")}${box("b")}${errorOf(figure, AT)}</div>`;
}
