// Reads a lesson's small Markdown into pieces. No piece is markup: text.js makes elements of them.

/**
 * @typedef {{ kind: "text" | "math" | "value" | "code", text: string }
 *   | { kind: "strong" | "emphasis", pieces: Piece[] }
 *   | { kind: "link", pieces: Piece[], target: string }} Piece
 */

const INLINE =
  /\\([\\$*`[{])|\$\$?([^$]+)\$\$?|\{\{(.+?)\}\}|`([^`]+)`|\*\*(.+?)\*\*|(?<![\p{L}\p{N}])\*([^\s*][^*]*)\*|\[([^[\]]+)\]\(((?:[^()]|\([^()]*\))+)\)/gsu;

/**
 * @param {string} text
 * @returns {Piece[]}
 */
export function inline(text) {
  /** @type {Piece[]} */
  const pieces = [];
  let end = 0;
  for (const found of text.matchAll(INLINE)) {
    const [whole, escaped, math, value, code, strong, emphasis, label, target] = found;
    pieces.push({ kind: "text", text: text.slice(end, found.index) + (escaped ?? "") });
    end = found.index + whole.length;
    if (label) pieces.push({ kind: "link", pieces: inline(label), target });
    else if (strong ?? emphasis)
      pieces.push({ kind: strong ? "strong" : "emphasis", pieces: inline(strong ?? emphasis) });
    else if (!escaped) pieces.push({ kind: math ? "math" : value ? "value" : "code", text: math ?? value ?? code });
  }
  return [...pieces, { kind: "text", text: text.slice(end) }];
}

/**
 * Paragraphs end at an empty line, and a line that begins with a dash is an item of a list.
 * @param {string} text
 */
export const blocks = (text) =>
  text
    .split(/\n\s*\n|\n(?=- )/)
    .map((block) => ({ item: block.startsWith("- "), pieces: inline(block.replace(/^- /, "")) }));

/** @param {string} target */
export const isWebLink = (target) => /^https?:\/\/\S+$/i.test(target);

/**
 * The changes of a link such as `set:problem.nu=4&start=[1, 2]`; null if it is no such link.
 * @param {string} target
 * @returns {import("../api.js").Changes | null}
 */
export function changesOf(target) {
  if (!target.startsWith("set:")) return null;
  const pairs = target
    .slice(4)
    .split("&")
    .map((pair) => {
      const [path, value = ""] = pair.split(/=(.*)/s);
      try {
        return [path.trim(), JSON.parse(value)];
      } catch {
        // A word needs no quotes.
        return [path.trim(), value.trim()];
      }
    });
  return Object.fromEntries(pairs);
}

/** A live value inside `$…$`. It holds a path, which tells it from TeX's own double braces. */
export const VALUE_IN_MATH = /\{\{([^{}]*[a-z]\.\w[^{}]*)\}\}/;
