// A matrix as people type it, or paste it from a spreadsheet, NumPy or MATLAB.

import { failure } from "../words/index.js";
import { parseNumber } from "./numbers.js";

/**
 * Rows of numbers. A comma is a decimal mark where something else parts the cells, or in a column.
 * @param {string} symbol What the figure calls it.
 * @param {string} typed
 * @param {boolean} [column] Whether a single column is expected.
 */
export function readRows(symbol, typed, column = false) {
  let text = typed.trim().replace(/^(\w+\s*=\s*)?(np\.array|array|torch\.tensor)?\(?(?=\[)|(?<=\])\)?;?$/g, "");
  const code = text.includes("[");
  // In brackets, or on a single line, a semicolon ends a row.
  if (code || !text.includes("\n")) text = text.replace(/\]\s*,?\s*\[|;\s*/g, "\n").replace(/[[\]]/g, "");
  const lines = text
    .split(/\r?\n/)
    .map((line) => line.trim().replace(/[,;]$/, ""))
    .filter(Boolean);
  const parted = lines.some((line) => /[\s;]/.test(line)) || (column && lines.length > 1);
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

/** @param {number[] | number[][]} rows */
export const showRows = (rows) => rows.map((row) => [row].flat().join("  ")).join("\n");
