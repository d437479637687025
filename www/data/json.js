// Reads a scenario's JSON. An engine's own errors differ and seldom name the cause, so a fault is found again here.

import { failure } from "../words/index.js";
import { decodeText } from "./decode.js";

/** The inside of a text: anything but a control character, a quote, or a backslash that escapes nothing. */
const PLAIN = String.raw`[ !#-[\]-\uffff]*`;
const INSIDE = String.raw`${PLAIN}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${PLAIN})*`;
/** A text up to its closing quote or its first fault, a sign, or a run of anything else. */
const TOKEN = new RegExp(String.raw`[ \t\r\n]*("${INSIDE}("?)|[{}[\],:]|[^ \t\r\n{}[\],:"]+)`, "y");
const LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;
const LONGEST_QUOTED = 24;

/**
 * @param {string} whole
 * @param {number} offset
 */
const lineAt = (whole, offset) => String(whole.slice(0, offset).split(/\r\n?|\n/).length);

/**
 * The cause, for a token that is wrong wherever it stands.
 * @param {string} text
 * @param {string} line
 */
function foreign(text, line) {
  const invisible = /[\s\p{C}]/u.exec(text)?.[0].codePointAt(0);
  if (/^(```|~~~)/.test(text)) return failure("json.fence", { line });
  if (/^#|\/[/*]/.test(text)) return failure("json.comment", { line });
  if (/^[“”„‘’«»]/.test(text)) return failure("json.curly-quotes", { line });
  if (text.startsWith("'")) return failure("json.single-quotes", { line });
  if (/^&#?\w+;/.test(text)) return failure("json.entity", { line, text: text.slice(0, text.indexOf(";") + 1) });
  if (invisible === undefined) return null;
  return failure("json.invisible", { line, code: invisible.toString(16).toUpperCase().padStart(4, "0") });
}

/**
 * The cause, for a text that stops before its closing quote.
 * @param {string} token
 * @param {string} rest What follows it.
 * @param {string} line
 */
function unfinished(token, rest, line) {
  const text = /^\\\w*/.exec(rest)?.[0];
  if (text) return failure("json.backslash", { line, text });
  return failure(/[“”]/.test(token) ? "json.curly-quotes" : "json.open-text", { line });
}

/** @typedef {"value" | "name" | "colon" | "comma"} Wanted */

/**
 * The cause, for a token that is not what is wanted there.
 * @param {Wanted} wanted
 * @param {string} text
 * @param {string} line
 */
function misplaced(wanted, text, line) {
  if (wanted === "colon") return failure("json.missing-colon", { line, text });
  if (/^[\]},:]/.test(text) || (wanted === "name" && /^[[{]/.test(text)))
    return failure("json.unexpected", { line, text });
  if (wanted === "comma") return failure("json.missing-comma", { line, text });
  if (wanted === "name") return failure("json.bare-name", { line, text });
  return failure(/^[-+−.]*\d/.test(text) ? "json.number" : "json.bare-word", { line, text });
}

/**
 * The first fault of a text that is not JSON.
 * @param {string} whole
 */
function faultIn(whole) {
  /** The offsets of the brackets that are open. @type {number[]} */
  const open = [];
  /** @type {Wanted} */
  let wanted = "value";
  let [previous, previousAt] = ["", 0];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(whole); match; match = TOKEN.exec(whole)) {
    const [, token, closed] = match;
    const at = TOKEN.lastIndex - token.length;
    const opener = open.at(-1);
    const closer = opener === undefined ? "" : whole[opener] === "{" ? "}" : "]";
    if (closed === "")
      return unfinished(token, whole.slice(TOKEN.lastIndex, TOKEN.lastIndex + LONGEST_QUOTED), lineAt(whole, at));
    if (wanted === "value" && (token === "{" || token === "[")) {
      open.push(at);
      wanted = token === "{" ? "name" : "value";
    } else if (token === closer && (wanted === "comma" || previousAt === opener)) {
      open.pop();
      wanted = "comma";
    } else if (closer && wanted === "value" && (closed || LITERAL.test(token))) wanted = "comma";
    else if (closer && wanted === "comma" && token === ",") wanted = closer === "}" ? "name" : "value";
    else if (wanted === "name" && closed) wanted = "colon";
    else if (wanted === "colon" && token === ":") wanted = "value";
    else {
      const [line, text] = [lineAt(whole, at), token.slice(0, LONGEST_QUOTED)];
      // Words before a fence are a chat's reply, and the fence is the plainer sign of it.
      const fence = previous ? -1 : whole.indexOf("```");
      if (fence >= 0) return failure("json.fence", { line: lineAt(whole, fence) });
      const cause = closed ? null : foreign(text, line);
      if (cause) return cause;
      if (opener === undefined) return failure(previous ? "json.after-end" : "json.not-an-object", { line, text });
      if (previous === "," && token === closer)
        return failure("json.trailing-comma", { line: lineAt(whole, previousAt), text });
      if (wanted === "name" && /^\d,\d/.test(whole.slice(at - 2, at + 1)))
        return failure("json.decimal-comma", { line });
      if (wanted !== "comma" || (token !== "}" && token !== "]")) return misplaced(wanted, text, line);
      return failure("json.wrong-bracket", { line, text, opened: lineAt(whole, opener), closer });
    }
    [previous, previousAt] = [token, at];
  }
  const opener = open.at(-1);
  if (opener === undefined) return failure("json.empty");
  return failure("json.unclosed", { line: lineAt(whole, opener), text: whole[opener] });
}

/**
 * Like `JSON.parse`, but an error gives the line and the cause, and has a `code`.
 * @param {string | Uint8Array} source A text, or a file in any encoding that a table may have.
 * @param {string[]} [notes]
 */
export function parseJson(source, notes) {
  const text = typeof source === "string" ? source : decodeText(source, notes);
  try {
    return JSON.parse(text);
  } catch {
    throw faultIn(text);
  }
}
