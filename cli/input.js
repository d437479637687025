// Reads a scenario file, and the table that goes into it, and opens a lab on them.

import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { openLab } from "../www/core/bulk.js";
import { loadCore } from "../www/core/load.js";
import { rowsOf, signalOf } from "../www/data/columns.js";
import { decodeTable, ensureTableSize } from "../www/data/decode.js";

/** @typedef {{ data?: string, column?: string, decimal?: string, header?: string }} TableOptions */

/** @type {Record<string, string>} */
const FILE_FAULTS = { ENOENT: "no such file or folder", EISDIR: "it is a folder", EACCES: "permission denied" };

/**
 * @param {string} doing
 * @returns {(error: NodeJS.ErrnoException) => never}
 */
export const fileFault = (doing) => (error) => {
  throw new Error(`Cannot ${doing}: ${FILE_FAULTS[error.code ?? ""] ?? error.message}.`);
};

/**
 * An option's place among its two words, as false or true.
 * @param {string} name
 * @param {string | undefined} given
 * @param {string[]} words
 */
export function either(name, given, words) {
  if (given !== undefined && !words.includes(given))
    throw new Error(`--${name} is "${given}", but must be ${words.join(" or ")}.`);
  return given === undefined ? undefined : given === words[1];
}

/** @param {string} file */
const bytesOf = (file) => (file === "-" ? buffer(process.stdin) : readFile(file).catch(fileFault(`read ${file}`)));

/** @param {string} file */
async function readScenario(file) {
  const bytes = await bytesOf(file);
  // Windows PowerShell redirects to UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(
      `${file === "-" ? "Standard input" : file} is not valid JSON: ${/** @type {Error} */ (error).message}`,
    );
  }
}

/**
 * Puts a table into the problem, and returns notes on how it was read.
 * @param {import("../www/core/types.js").Wasm} wasm
 * @param {Record<string, unknown> | undefined} problem
 * @param {string} data
 * @param {TableOptions} options
 */
async function fill(wasm, problem, data, { column, decimal, header }) {
  if (problem?.kind !== "regression" && problem?.kind !== "denoising") {
    throw new Error('--data needs a problem whose kind is "regression" or "denoising".');
  }
  const answers = /** @type {const} */ ([
    either("decimal", decimal, ["point", "comma"]),
    either("header", header, ["no", "yes"]),
  ]);
  if (data !== "-") ensureTableSize((await stat(data).catch(fileFault(`read ${data}`))).size);
  const bytes = await bytesOf(data);
  try {
    const table = wasm.readTable(decodeTable(bytes), ...answers);
    if (problem.kind === "regression") {
      Object.assign(problem, { columns: table.columns, rows: rowsOf(table) });
      return table.notes;
    }
    const index = column === undefined ? table.columns.length - 1 : table.columns.indexOf(column);
    if (index < 0) throw new Error(`There is no numeric column "${column}". There are: ${table.columns.join(", ")}.`);
    const { signal, notes } = signalOf(table, index);
    problem.signal = signal;
    return [
      ...table.notes,
      ...notes,
      ...(table.columns.length > 1 ? [`The signal is "${table.columns[index]}"; --column picks another.`] : []),
    ];
  } catch (error) {
    const { message, ambiguous } = /** @type {import("../www/core/types.js").Fault} */ (error);
    throw new Error(`${data}: ${message}${ambiguous ? " Add --decimal point or --decimal comma." : ""}`);
  }
}

/**
 * @param {string} file
 * @param {TableOptions} options
 */
export async function open(file, options) {
  if (file === "-" && options.data === "-") throw new Error("The scenario and --data cannot both be standard input.");
  const [{ wasm }, scenario] = await Promise.all([loadCore(), readScenario(file)]);
  const notes = options.data === undefined ? [] : await fill(wasm, scenario?.problem, options.data, options);
  const lab = openLab(wasm, scenario);
  for (const note of [...notes, ...lab.sheet().notes]) console.error(`note: ${note}`);
  return { wasm, lab };
}
