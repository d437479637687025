// Finds the rows of numbers in what a program printed: bracketed lists, MATLAB's display, or lines of a log.

/** Numbers that were printed together, under a key that is the same for all that were printed alike. */
/** @typedef {{ key: string, numbers: number[], names: string[] }} Row */

const NUMBER =
  /(?:[+-]|(?<![\p{L}\d_.]))(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|nan|inf(?:inity)?)(?![\p{L}\d_]|\.\d)/giu;

/**
 * MATLAB's common factor goes into the exponent, which keeps the digits as they were printed.
 * @param {string} text
 */
const numbersIn = (text, power = 0) =>
  (text.match(NUMBER) ?? []).map((word) => Number(power && !/e/i.test(word) ? `${word}e${power}` : word));

/** @param {string} text */
const wordsIn = (text) =>
  text
    .replace(NUMBER, " ")
    .replace(/\P{L}+/gu, " ")
    .trim();

/**
 * Takes out what languages put round their numbers.
 * @param {string} text
 */
export function plain(text) {
  const commaIsDecimal = !/[.[(]/.test(text) && /[;\t]/.test(text);
  return (commaIsDecimal ? text.replace(/(?<=\d),(?=\d)/g, ".") : text)
    .replace(/\r\n?/g, "\n")
    .replaceAll("−", "-")
    .replace(/\b(?:np\.)?float\d\d\(([^()]{1,40})\)/g, "$1")
    .replace(/, ?(?:dtype|grad_fn|requires_grad|device)=[^,)]{1,40}/g, "")
    .replace(/\b(?:np\.)?(?:array|tensor|matrix)\(/gi, "(")
    .replace(/\[(?:\d+,|,\d+)\]|^ {0,9}\[\d+\](?= {1,30}[-\d])/gm, "")
    .replace(/,(?=,)/g, ",nan");
}

/**
 * Each innermost bracket that holds only numbers. Its key is the words before it, such as "iter x".
 * @param {string} text
 * @returns {Row[]}
 */
export function bracketed(text) {
  const rows = [];
  let [end, depth, place, key] = [0, 0, 0, ""];
  for (const { 0: whole, 1: inside, index } of text.matchAll(/[[({]([^[\](){}]*)[\])}]/g)) {
    // The bracket of x[3] or x(3) is an index.
    if (wordsIn(inside) || !/\d|nan|inf/i.test(inside) || /[\p{L}_]/u.test(text[index - 1] ?? "")) continue;
    const gap = text.slice(end, index);
    const lead = gap.slice(Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("{")) + 1);
    const closed = depth - (gap.match(/[\])}]/g)?.length ?? 0);
    depth = Math.max(closed + (gap.match(/[[({]/g)?.length ?? 0), 0);
    place = gap.includes("\n") || end === 0 ? 0 : place + 1;
    // The rows of one list share a key, while two lists side by side do not.
    if (closed <= 0 || wordsIn(lead)) key = wordsIn(lead) || String(place);
    for (const row of inside.split(";")) rows.push({ key, numbers: numbersIn(row), names: [] });
    end = index + whole.length;
  }
  return rows;
}

/**
 * The lines that hold numbers. Each value that MATLAB displays under a name is one row, if there are several.
 * @param {string} text
 * @param {number} dimension
 * @returns {Row[]}
 */
export function lined(text, dimension) {
  const SCALE = /^1(?:\.0*)?e([+-]\d+) ?\*$/;
  const lines = text.split("\n").map((line) => line.trim());
  const manyScales = lines.filter((line) => SCALE.test(line)).length > 1;
  /** @type {{ name: string, rows: Row[] }[]} */
  const blocks = [{ name: "", rows: [] }];
  let [power, scaled, continued, header] = [0, 0, -1, ""];
  for (const line of lines) {
    const { name, rows } = blocks[blocks.length - 1];
    const [factor, columns] = [SCALE.exec(line), /^Columns? (\d+)/.exec(line)];
    if (/^\w+ ?=$/.test(line)) {
      blocks.push({ name: wordsIn(line), rows: [] });
      [power, continued] = [0, -1];
    } else if (factor) {
      // With disp in a loop, a factor is for one point only.
      [power, scaled] = [Number(factor[1]), !name && (manyScales || rows.length > 0) ? dimension : Infinity];
    } else if (columns) {
      continued = columns[1] === "1" ? -1 : 0;
    } else {
      const numbers = line.startsWith("#") ? [] : numbersIn(line, scaled > 0 ? power : 0);
      const key = wordsIn(line);
      scaled -= numbers.length;
      if (rows.length === 0 && key && numbersIn(line.replace(/[[(]\d+[\])]/g, "")).length === 0) header = line;
      if (numbers.length === 0 || line === header) continue;
      const earlier = continued < 0 ? undefined : rows[continued++];
      if (earlier) earlier.numbers = earlier.numbers.concat(numbers);
      else
        rows.push({
          key,
          numbers,
          names: rows.at(-1)?.key === key ? rows[rows.length - 1].names : namesOf(line, header),
        });
    }
  }
  const named = blocks.filter(({ name }) => name);
  if (new Set(named.map(({ name }) => name)).size === named.length)
    return blocks.flatMap(({ name, rows }) => rows.map((row) => ({ ...row, key: `${name} ${row.key}`.trim() })));
  return named.map(({ name, rows }) => ({
    key: name,
    numbers: rows.flatMap(({ key, numbers }) => (key ? [] : numbers)),
    names: [],
  }));
}

/**
 * What a line's numbers are called: by the words before them, as in "x = 1", or else by the header.
 * @param {string} line
 * @param {string} header
 */
function namesOf(line, header) {
  const before = line.split(NUMBER).slice(0, -1);
  if (/[=:]/.test(line)) return before.map((gap) => /([\p{L}\d_]*)\W*$/u.exec(gap.slice(-30))?.[1] ?? "");
  const cells = header
    .replace(/^#|"/g, "")
    .trim()
    .split(/[,;\t]/.test(header) ? /[,;\t]/ : / +/);
  // An index column often has no name, so the names are lined up from the right.
  return before.map((_, i) => cells[cells.length - before.length + i]?.trim() ?? "");
}
