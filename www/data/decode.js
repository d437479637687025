// Turns a file's bytes into text. Spreadsheets and editors save in several encodings and seldom say which.

import { failure, say } from "../words/index.js";

/** The same limit as the table reader's. */
const MAX_BYTES = 50 * 1024 * 1024;

/** Enough of a file's opening to tell its kind. */
const SAMPLE = 8192;

/** @type {[signature: string, refusal: import("../words/index.js").Key][]} */
const NOT_TEXT = [
  ["PK\x03\x04", "data.is-zip"],
  ["\xd0\xcf\x11\xe0", "data.is-xls"],
  ["%PDF-", "data.is-pdf"],
  ["\x1f\x8b", "data.is-gzip"],
  ["\xff\xfe\0\0", "data.is-utf-32"],
  ["\0\0\xfe\xff", "data.is-utf-32"],
];

/**
 * Refuses a table by its size alone, before it is read.
 * @param {number} bytes
 */
export function ensureTableSize(bytes) {
  if (bytes > MAX_BYTES) {
    throw failure("data.too-large");
  }
}

/**
 * The text of a table's file.
 *
 * @param {Uint8Array} bytes The whole file.
 * @param {string[]} [notes]
 * @returns {string} Its text, without a byte-order mark.
 * @throws {Error} If the file is over 50 MB or is not text. The message says what to do.
 */
export function decodeTable(bytes, notes) {
  ensureTableSize(bytes.length);
  for (const [signature, refusal] of NOT_TEXT) {
    if (startsWith(bytes, signature)) throw failure(refusal);
  }
  const text = decodeText(bytes, notes);
  if (isBinary(text)) {
    throw failure("data.is-binary");
  }
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text.slice(0, SAMPLE))) {
    throw failure("data.is-markup");
  }
  return text;
}

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252.
 *
 * @param {Uint8Array} bytes
 * @param {string[]} [notes] Is told of Windows-1252, which is only a guess.
 * @returns {string}
 */
export function decodeText(bytes, notes) {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: !startsWith(bytes, "\xef\xbb\xbf") }).decode(bytes);
  } catch {
    notes?.push(say("data.legacy-encoding"));
    // Without `stream`, some Node releases take a Latin-1 shortcut that loses € and the rest of 0x80–0x9F.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/**
 * Without a byte-order mark, UTF-16 shows by its digits and separators, each of which has one zero byte.
 *
 * @param {Uint8Array} bytes
 * @returns {"utf-16le" | "utf-16be" | undefined}
 */
function utf16Order(bytes) {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  const length = Math.min(bytes.length, SAMPLE);
  let lead = 0;
  for (let i = 0; i < length; i++) {
    if (bytes[i] === 0) lead += i % 2 ? 1 : -1;
  }
  // A quarter of the characters, so that names in any script leave it recognisable.
  if (Math.abs(lead) <= length / 8) return undefined;
  return lead > 0 ? "utf-16le" : "utf-16be";
}

/**
 * Whether the opening has more control characters than the odd stray one.
 *
 * @param {string} text
 * @returns {boolean}
 */
function isBinary(text) {
  const length = Math.min(text.length, SAMPLE);
  let controls = 0;
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code < 9 || (code > 13 && code < 32)) controls++;
  }
  return controls > 1 + length / 50;
}

/**
 * @param {Uint8Array} bytes
 * @param {string} signature One character a byte.
 * @returns {boolean}
 */
function startsWith(bytes, signature) {
  return [...signature].every((character, i) => bytes[i] === character.charCodeAt(0));
}
