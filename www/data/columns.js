// From the table reader's flat numbers to the lists of a scenario.

import { say } from "../words/index.js";

/** @typedef {import("../../build/wasm/core.js").Table} Table */

/** @param {Table} table */
export const rowCount = (table) => table.values.length / table.columns.length;

/**
 * Some rows, with null for a missing value.
 * @param {Table} table
 */
export function rowsOf(table, from = 0, to = Infinity) {
  const { values, columns, words } = table;
  /** @type {(number | string | null)[][]} */
  const rows = [];
  for (let row = from; row < Math.min(to, rowCount(table)); row++) {
    rows.push(
      columns
        .map((_, i) => values[row * columns.length + i])
        .map((x, i) => (Number.isNaN(x) ? null : (words[i]?.[x] ?? x))),
    );
  }
  return rows;
}

/**
 * One column without its missing values, and a note that counts them if there are any.
 * @param {Table} table
 * @param {number} column
 */
export function signalOf({ values, columns }, column) {
  const signal = [];
  for (let i = column; i < values.length; i += columns.length) if (!Number.isNaN(values[i])) signal.push(values[i]);
  const [all, missing] = [values.length / columns.length, values.length / columns.length - signal.length];
  return { signal, notes: missing ? [say("data.samples-left-out", { missing, all })] : [] };
}
