// Reads a scenario file, and the table that goes into it, and opens a lab on them.

import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { openLab } from "../www/core/bulk.js";
import { loadCore } from "../www/core/load.js";
import { rowsOf, signalOf } from "../www/data/columns.js";
import { decodeTable, ensureTableSize } from "../www/data/decode.js";
import { failure, messageOf, say } from "../www/words/index.js";

/** @typedef {{ data?: string, column?: string, decimal?: string, header?: string }} TableOptions */

/** @type {Record<string, import("../www/words/index.js").Key | undefined>} */
const FILE_FAULTS = { ENOENT: "cli.no-such-file", EISDIR: "cli.is-a-folder", EACCES: "cli.no-permission" };

/**
 * @param {string} file
 * @returns {(error: NodeJS.ErrnoException) => never}
 */
export const fileFault =
  (file, { writing = false } = {}) =>
  (error) => {
    const known = FILE_FAULTS[error.code ?? ""];
    throw failure(writing ? "cli.cannot-write" : "cli.cannot-read", {
      file,
      cause: known ? say(known) : error.message,
    });
  };

/**
 * An option's place among its two words, as false or true.
 * @param {string} name
 * @param {string | undefined} given
 * @param {string[]} words
 */
export function either(name, given, words) {
  if (given !== undefined && !words.includes(given))
    throw failure("cli.either", { name, given, first: words[0], second: words[1] });
  return given === undefined ? undefined : given === words[1];
}

/** @param {string} file */
const bytesOf = (file) => (file === "-" ? buffer(process.stdin) : readFile(file).catch(fileFault(file)));

/** @param {string} file */
async function readScenario(file) {
  const bytes = await bytesOf(file);
  // Windows PowerShell redirects to UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw failure(file === "-" ? "cli.input-not-json" : "cli.file-not-json", { file, cause: messageOf(error) });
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
    throw failure("cli.data-unwanted");
  }
  const answers = /** @type {const} */ ([
    either("decimal", decimal, ["point", "comma"]),
    either("header", header, ["no", "yes"]),
  ]);
  if (data !== "-") ensureTableSize((await stat(data).catch(fileFault(data))).size);
  const bytes = await bytesOf(data);
  try {
    const table = wasm.readTable(decodeTable(bytes), ...answers);
    if (problem.kind === "regression") {
      Object.assign(problem, { columns: table.columns, rows: rowsOf(table) });
      return table.notes;
    }
    const index = column === undefined ? table.columns.length - 1 : table.columns.indexOf(column);
    if (index < 0) throw failure("cli.unknown-column", { column: String(column), columns: table.columns.join(", ") });
    const { signal, notes } = signalOf(table, index);
    problem.signal = signal;
    return [
      ...table.notes,
      ...notes,
      ...(table.columns.length > 1 ? [say("cli.column-used", { column: table.columns[index] })] : []),
    ];
  } catch (error) {
    const { message, ambiguous } = /** @type {import("../www/core/types.js").Fault} */ (error);
    throw failure(ambiguous ? "cli.ambiguous-table" : "cli.bad-table", { file: data, cause: message });
  }
}

/**
 * @param {string} file
 * @param {TableOptions} options
 */
export async function open(file, options) {
  if (file === "-" && options.data === "-") throw failure("cli.input-twice");
  const [{ wasm }, scenario] = await Promise.all([loadCore(), readScenario(file)]);
  const notes = options.data === undefined ? [] : await fill(wasm, scenario?.problem, options.data, options);
  const lab = openLab(wasm, scenario);
  for (const note of [...notes, ...lab.sheet().notes]) console.error(say("cli.note", { note }));
  return { wasm, lab };
}
