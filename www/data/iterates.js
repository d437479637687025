// Reads the path that a student's program printed. Whatever had to be guessed is said in a note.

import { failure, say } from "../words/index.js";
import { bracketed, lined, plain } from "./printout.js";

/** @import { Row } from "./printout.js" */
/** @typedef {{ points: number[][], notes: string[] }} Path */

/** The core's limit on a run's `iterates`. */
const MOST_NUMBERS = 50_000;
/** Room for that many in a wordy log, and still quick to read. */
const MOST_CHARACTERS = 2_000_000;

const POINT = /(?:^| )(?:x|w|theta|θ|point)k?(?: k)?$/i;
const COORDINATE = /^(?:x|w|theta|θ)\d+$/;
const NO_COORDINATE = /^(?:[kinfj]|fx|jx|it|iter\w*|step\w*|epoch|loss|cost|val\w*|obj\w*|grad\w*|gamma|alpha|lr)$/;

/**
 * A name without its ornaments: x₁, x_1 and X(1) are all x1.
 * @param {string} name
 */
const bare = (name) =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");

/**
 * The rows that were printed most often, unless nearly as many are called x.
 * @param {Row[]} rows
 * @param {number} dimension
 */
function likeliest(rows, dimension) {
  /** @type {Map<string, Row[]>} */
  const kinds = new Map();
  for (const row of rows) kinds.get(row.key)?.push(row) ?? kinds.set(row.key, [row]);
  const weight = (/** @type {Row[]} */ alike) => {
    const width = alike[0].numbers.length;
    const fit = width === dimension ? 1 : width > dimension || alike.length % dimension === 0 ? 0.4 : 0;
    return alike.length * fit * (POINT.test(alike[0].key) ? 3 : 1);
  };
  return [...kinds.values()].reduce((best, alike) => (weight(alike) > weight(best) ? alike : best), rows.slice(0, 1));
}

/**
 * Which columns of a wider table are the coordinates, and whether its names say so.
 * @param {Row[]} rows
 * @param {string[]} variables
 * @param {number} dimension
 */
function coordinates(rows, variables, dimension) {
  const { numbers: first } = rows[0];
  const [names, all] = [first.map((_, i) => bare(rows[0].names[i] ?? "")), [...first.keys()]];
  const numbered = all.filter((i) => COORDINATE.test(names[i]));
  const own = variables.map((name) => names.indexOf(bare(name)));
  const named = [own, numbered].find((columns) => columns.length === dimension && !columns.includes(-1));
  if (named) return { columns: named, sure: true };
  const counts = Number.isInteger(first[0]) && rows.every(({ numbers }, k) => numbers[0] === first[0] + k);
  const rest = all.slice(counts && rows.length > 1 ? 1 : 0);
  const likely = rest.filter((i) => !NO_COORDINATE.test(names[i]));
  const columns = likely.length < dimension ? rest : likely;
  return { columns: columns.slice(0, dimension), sure: columns.length === dimension };
}

/**
 * @param {Row[]} all
 * @param {string[]} variables
 * @param {number} dimension
 * @returns {Path}
 */
function arrange(all, variables, dimension) {
  if (all.length === 0) throw failure("pasted.no-numbers");
  const rows = likeliest(all, dimension);
  const [table, width] = [rows.map(({ numbers }) => numbers), rows[0].numbers.length];
  const odd = table.findIndex(({ length }) => length !== width);
  if (odd >= 0) throw failure("pasted.ragged", { row: odd + 1, length: table[odd].length, width });
  const notes = rows.length < all.length ? [say("pasted.passed-over", { count: all.length - rows.length })] : [];
  if (width === dimension) return { points: table, notes };
  if (width === 1 && table.length % dimension === 0) {
    const point = (/** @type {number} */ k) => table.slice(k * dimension, (k + 1) * dimension).flat();
    const points = Array.from({ length: table.length / dimension }, (_, k) => point(k));
    return { points, notes: [...notes, say("pasted.grouped", { dimension })] };
  }
  const { columns, sure } = coordinates(rows, variables, dimension);
  if (table.length === dimension && !(width > dimension && sure)) {
    const points = table[0].map((_, k) => table.map((row) => row[k]));
    return { points, notes: dimension > 1 ? [...notes, say("pasted.transposed")] : notes };
  }
  if (width < dimension) throw failure("pasted.too-narrow", { width, dimension });
  if (!sure) notes.push(say("pasted.columns", { width, columns: columns.map((i) => i + 1).join(", ") }));
  return { points: table.map((row) => columns.map((i) => row[i])), notes };
}

/**
 * @param {string} printed
 * @param {{ variables: string[], dimension: number }} problem
 * @returns {Path}
 * @throws {Error} If no path can be found. The message says why.
 */
export function readIterates(printed, { variables, dimension }) {
  if (printed.length > MOST_CHARACTERS) throw failure("pasted.too-long", { limit: MOST_CHARACTERS });
  const text = plain(printed);
  if (/(?:^|[\s,[])(?:\.\.\.|…|⋮)(?:[\s,\]]|$)/.test(text)) throw failure("pasted.elided");
  // A log may have brackets round something else, such as its counter.
  const lists = bracketed(text);
  const useful = lists.some(({ numbers }) => numbers.length > 1) || /\[\s*\[/.test(text);
  const { points, notes } = arrange(useful ? lists : lined(text, dimension), variables, dimension);

  const broken = points.findIndex((point) => !point.every(Number.isFinite));
  const most = Math.floor(MOST_NUMBERS / dimension);
  if (broken === 0) throw failure("pasted.no-start");
  if (broken > 0 && broken <= most) notes.push(say("pasted.not-finite", { iterate: broken }));
  else if (points.length > most) notes.push(say("pasted.cut", { count: most }));
  return { points: points.slice(0, Math.min(broken < 0 ? most : broken, most)), notes };
}

/**
 * Whether a path sets off from a start, as far as three digits can tell. Programs often print only after a step.
 * @param {number[]} first
 * @param {number[]} start
 */
export const startsAt = (first, start) =>
  start.every((x, i) => Math.abs(first[i] - x) <= 5e-3 * Math.max(Math.abs(x), 0.1));
