// The editor of A and b. Each is text, so it can be pasted from a spreadsheet, NumPy or MATLAB.

import { html } from "lit/html.js";
import { parseNumber } from "../controls/numbers.js";
import { errorOf, typing } from "../controls/widgets.js";
import { rowsOf } from "../data/columns.js";

/** @import { Fault } from "../core/types.js" */
/** @import { Figure } from "../element/figure.js" */

const AT = "problem.A";

/**
 * @param {Figure} figure
 * @param {string} name
 * @param {string} typed
 */
function read(figure, name, typed) {
  let text = typed.trim().replace(/^(\w+\s*=\s*)?(np\.array|array)?\(?(?=\[)|(?<=\])\)?;?$/g, "");
  // In brackets, or on a single line, a semicolon ends a row.
  if (text.includes("[") || !text.includes("\n")) text = text.replace(/\]\s*,?\s*\[|;\s*/g, "\n").replace(/[[\]]/g, "");
  text = text.replace(/[\d.]+\/[\d.]+/g, (fraction) => String(parseNumber(fraction))).replace(/^ +/gm, "");
  const attempt = (/** @type {boolean | undefined} */ comma) => figure.state.core.wasm.readTable(text, comma, false);
  try {
    /** @type {import("../data/columns.js").Table} */
    let table;
    try {
      table = attempt(undefined);
    } catch (error) {
      // In a matrix, "1,0" is two numbers.
      if (!(/** @type {Fault} */ (error).ambiguous) || (/[\t;]/.test(text) && text.includes(","))) throw error;
      table = attempt(false);
    }
    // The table reader sets words aside; in a matrix they are mistakes.
    const word = text.split(/[\s,;]+/).find((cell) => cell && Number.isNaN(parseNumber(cell)));
    if (word) throw new Error(`"${word.slice(0, 20)}" is not a number.`);
    return rowsOf(table);
  } catch (error) {
    throw new Error(`${name}: ${/** @type {Error} */ (error).message}`);
  }
}

/**
 * @param {Figure} figure
 * @param {{ A: number[][], b: number[] }} problem
 */
export function matrixEditor(figure, { A, b }) {
  if (figure.state.numbers > 0) return html`<p class="note">A has ${A.length} rows, too many to edit here.</p>`;
  const saved = { A: A.map((row) => row.join("  ")).join("\n"), b: b.join("\n") };
  const commit = () => {
    try {
      const [A, b] = /** @type {const} */ (["A", "b"]).map((name) =>
        read(figure, name, figure.drafts.get(`problem.${name}`) ?? saved[name]),
      );
      figure.edit(({ problem }) => Object.assign(problem, { A, b: b.flat() }), { at: AT, mend: true });
    } catch (fault) {
      figure.complain(fault, AT);
    }
  };
  const box = (/** @type {"A" | "b"} */ name) => {
    const box = typing(figure, `problem.${name}`, saved[name], commit);
    return html`<label class="matrix ${name}"><i>${name}</i> =<textarea rows="3" wrap="off" spellcheck="false" .value=${box.text}
      aria-invalid=${figure.trouble?.at === AT} @input=${box.input} @change=${box.change} @keydown=${box.keydown}></textarea></label>`;
  };
  return html`<div class="line editor">${box("A")}${box("b")}${errorOf(figure, AT)}</div>`;
}
