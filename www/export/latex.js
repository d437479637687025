// A plot's label as LaTeX: `‖∇J‖ at x⁽²⁾` becomes `$\|\nabla J\|$ at $x^{(2)}$`.
//
// Every character is looked up, and none but letters, digits and plain punctuation passes as it is. So whether
// a piece is taken for mathematics changes only its font: what a user typed is never a command.

import { ACCENTS, LOWERED, OPERANDS, OPERATORS, RAISED, SIGNS } from "./glyphs.js";

/**
 * A `letter`, a `sign` or a `number` may be text or mathematics, as its neighbours suggest.
 * @typedef {"symbol" | "operand" | "operator" | "script" | "number" | "letter" | "sign" | "space" | "text"} Kind
 * @typedef {{ kind: Kind, text: string, math: boolean }} Piece
 */

/** The command that stands round a character which pdflatex may lack. */
export const RARE = "\\DescentLabLetter";

/** A symbol between the marks that src/words/notation.rs gives it, a number, a word, or one character. */
const PIECES = /\u2062[^\u2063]*\u2063?|\d+(?:[.,\u202f]\d+)*(?![a-zA-Z\d])|(?:[a-zA-Z\dßæÆœŒøØłŁı]\p{M}*)+|.\p{M}*/gsu;

/** @param {string} text */
function kindOf(text) {
  if (text[0] === "\u2062") return "symbol";
  if (OPERANDS.has(text[0])) return "operand";
  if (OPERATORS.has(text)) return "operator";
  if (RAISED.has(text) || LOWERED.has(text)) return "script";
  if (/^\d[\d.,\u202f]*$/.test(text)) return "number";
  if (/^[a-z]\p{M}*$/iu.test(text)) return "letter";
  if (/^[=<>+/,()|]$/.test(text)) return "sign";
  return text === " " ? "space" : "text";
}

/** @param {Piece | undefined} piece */
const joins = (piece) => piece?.kind === "operator" || /^[=<>+/,]$/.test(piece?.text ?? "");

/** @param {string} label */
function piecesOf(label) {
  /** @type {Piece[]} */
  const pieces = (
    label
      .normalize("NFD")
      .replace(/=\u0338/g, "≠")
      .match(PIECES) ?? []
  ).map((text) => {
    const kind = kindOf(text);
    return { kind, text, math: ["symbol", "operand", "operator", "script"].includes(kind) };
  });
  const wordless = pieces.every(({ kind }) => kind !== "text");
  /** The nearest piece on one side that is no space. @type {(i: number, side: number) => Piece | undefined} */
  const beside = (i, side) => pieces[i + (pieces[i + side]?.kind === "space" ? 2 : 1) * side];
  /** @type {(piece: Piece, i: number) => unknown} */
  const isDrawnIn = (piece, i) => {
    const [before, after] = [beside(i, -1), beside(i, 1)];
    const touches = pieces[i - 1]?.math || pieces[i + 1]?.math;
    if (piece.kind === "text") return piece.text === "*" && pieces[i - 1]?.kind === "symbol";
    if (piece.kind === "space") return pieces[i - 1]?.math && pieces[i + 1]?.math && (joins(before) || joins(after));
    if (wordless) return true;
    if (piece.text === ",") return before?.math && after?.kind === "number";
    if (piece.kind === "sign") return joins(piece) ? before?.math || after?.math : touches;
    // Beside an operator, "a" or "y" may still be a word.
    const operated = [before, after].some((other) => other?.math && joins(other));
    return touches || (operated && (piece.kind === "number" || after?.kind !== "text"));
  };
  for (let grown = true; grown; ) {
    const drawnIn = pieces.filter((piece, i) => !piece.math && isDrawnIn(piece, i));
    for (const piece of drawnIn) piece.math = true;
    grown = drawnIn.length > 0;
  }
  return pieces;
}

/**
 * A character with its accents, or undefined if LaTeX has no command for one of them.
 * @param {string} base
 * @param {string[]} marks
 * @param {0 | 1} mode Text, or mathematics.
 */
const accented = (base, marks, mode) =>
  marks.every((mark) => ACCENTS[mark]?.[mode])
    ? marks.reduce((inner, mark) => `\\${ACCENTS[mark]?.[mode]}{${inner}}`, base)
    : undefined;

/** @param {string} text */
function asText(text) {
  const written = text.replace(/\P{M}\p{M}*|\p{M}+/gsu, (cluster) => {
    const [base, ...marks] = cluster;
    if (/[\p{C}\p{Zl}\p{Zp}]/u.test(base)) return "";
    const plain = SIGNS.get(base) ?? (/[ -~]/.test(base) ? base : undefined);
    const known = plain && accented(plain, /[a-z]/i.test(base) ? marks : [], 0);
    return known ?? [...cluster.normalize("NFC")].map((c) => (c <= "~" ? c : `${RARE}{${c}}`)).join("");
  });
  // TeX would join these into dashes and quotation marks.
  return written.replace(/([-',])(?=\1)/g, "$1{}");
}

/** @param {Piece} piece */
function operand({ kind, text }) {
  if (kind === "symbol") return asMath(piecesOf(text.replace(/[\u2062\u2063]/g, ""))).replace(/^(?=[_^]|$)/, "{}");
  if (kind === "number") return text.replaceAll(",", "{,}").replaceAll("\u202f", "\\,");
  if (kind === "sign" || kind === "space") return text;
  const [base, ...marks] = text;
  if (kind === "text") return /^[a-z\d]+$/i.test(text) ? `\\mathit{${text}}` : `\\mbox{${asText(text)}}`;
  return accented(OPERANDS.get(base) ?? OPERATORS.get(base) ?? base, marks, 1) ?? `\\mbox{${asText(text)}}`;
}

/**
 * @param {Piece[]} pieces
 * @returns {string}
 */
function asMath(pieces) {
  let [out, open, scripts] = ["", "", ""];
  /** @param {string} more */
  const add = (more) => {
    out += /\\[a-z]+$/i.test(out) && /^[a-z]/i.test(more) ? ` ${more}` : more;
  };
  for (const piece of pieces) {
    const script = piece.text === "*" ? "*" : (RAISED.get(piece.text) ?? LOWERED.get(piece.text));
    const side = script ? (LOWERED.has(piece.text) ? "_" : "^") : "";
    if (open !== side) {
      // TeX allows a base one script on each side, and a symbol may have brought its own.
      out += (open && "}") + (side && `${scripts.includes(side) ? "{}" : ""}${side}{`);
      [open, scripts] = [side, scripts + side];
    }
    const written = script ?? operand(piece);
    if (!script) scripts = piece.kind === "symbol" ? written.replace(/[^_^]/g, "") : "";
    add(written);
  }
  return out + (open && "}");
}

/** @param {string} label */
export function toLatex(label) {
  /** @type {Piece[][]} */
  const stretches = [];
  for (const piece of piecesOf(label)) {
    if (stretches.at(-1)?.[0].math !== piece.math) stretches.push([]);
    stretches[stretches.length - 1].push(piece);
  }
  return stretches
    .map((pieces) => (pieces[0].math ? `$${asMath(pieces)}$` : asText(pieces.map(({ text }) => text).join(""))))
    .join("");
}
