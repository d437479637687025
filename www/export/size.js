// A picture's size on paper. A panel's text is always 12 units high, so the font size sets the length of a unit,
// and the panel is laid out afresh for as many units as fit.

import { failure } from "../words/index.js";

/** In points, of which an inch has 72. @typedef {{ width: number, height: number, font: number }} Size */

/** Points in each unit of length. */
export const POINTS = { cm: 72 / 2.54, mm: 72 / 25.4, in: 72, pt: 1, px: 0.75 };

/** The size of a panel's text, in its own units. */
export const TEXT = 12;

/** 640 × 420 pixels. @type {Size} */
export const USUAL = { width: 480, height: 315, font: 9 };

const FONTS = [4, 48];
/** In a panel's units. Below the first, the axes' titles leave no room for a plot. */
const [LEAST, MOST] = [
  [200, 150],
  [3000, 3000],
];

/**
 * The width and height in a panel's units. Throws if the text does not suit the size.
 * @param {Size} size
 */
export function unitsOf({ width, height, font }) {
  if (!(font >= FONTS[0] && font <= FONTS[1])) throw failure("print.bad-font", { least: FONTS[0], most: FONTS[1] });
  const units = [width, height].map((points) => Math.round((points * TEXT) / font));
  if (units.every((side, i) => side >= LEAST[i] && side <= MOST[i])) return units;
  /** @type {(sides: number[], round: (x: number) => number) => string} */
  const inCm = (sides, round) => sides.map((side) => round((10 * side * font) / TEXT / POINTS.cm) / 10).join(" × ");
  throw failure("print.bad-size", { font: String(font), least: inCm(LEAST, Math.ceil), most: inCm(MOST, Math.floor) });
}

/** @param {number} x */
export const rounded = (x, places = 2) => Number(x.toFixed(places));

/**
 * @param {string} svg
 * @param {Size} size
 */
export const sizedSvg = (svg, { width, height }) =>
  svg.replace(/width="\d+" height="\d+"/, `width="${rounded(width)}pt" height="${rounded(height)}pt"`);

/**
 * A PNG with a chunk that gives its resolution, so that a word processor places it at its size.
 * @param {Blob} png As a canvas writes it, with no such chunk.
 * @param {number} dotsPerInch
 */
export function sizedPng(png, dotsPerInch) {
  const chunk = new DataView(new ArrayBuffer(21));
  const bytes = new Uint8Array(chunk.buffer);
  chunk.setUint32(0, 9);
  bytes.set(new TextEncoder().encode("pHYs"), 4);
  for (const at of [8, 12]) chunk.setUint32(at, Math.round(dotsPerInch / 0.0254));
  // The unit is the metre.
  bytes[16] = 1;
  let crc = -1;
  for (const byte of bytes.subarray(4, 17)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  chunk.setInt32(17, ~crc);
  const afterHeader = 33;
  return new Blob([png.slice(0, afterHeader), bytes, png.slice(afterHeader)]);
}
