// Where a value lies along its slider, and which value a place stands for.

/** @import { Control } from "../core/types.js" */

/** Within about this share of the stability limit the track is magnified, by this weight. */
const NEAR = 0.008;
const MAGNIFY = 0.36;

/**
 * @param {Control["parameter"]} parameter
 * @param {number[]} range
 * @param {number} [limit] Just below it a run's cost changes fastest, so the track is finest there.
 */
export function trackOf({ log, whole }, [low, high], limit) {
  const lens = (/** @type {number} */ x) => (limit && log ? MAGNIFY * Math.asinh(Math.log(x / limit) / NEAR) : 0);
  const place = (/** @type {number} */ x) => (log ? Math.log10(Math.max(x, low)) + lens(Math.max(x, low)) : x);
  const grain = 10 ** Math.floor(Math.log10((high - low) / 50));
  const step = log ? (high / low > 1e6 ? 0.1 : limit ? 0.03 : 0.01) : whole ? 1 : grain;
  const valueAt = (/** @type {number} */ at) => {
    if (!log) return whole ? Math.round(at) : at;
    if (!limit) return whole ? Math.round(Number((10 ** at).toPrecision(3))) : Number((10 ** at).toPrecision(3));
    let [below, above] = [low, high];
    for (let i = 0; i < 50; i++) {
      const middle = Math.sqrt(below) * Math.sqrt(above);
      [below, above] = place(middle) < at ? [middle, above] : [below, middle];
    }
    const roundings = [2, 3, 4, 5].map((digits) => Number(below.toPrecision(digits)));
    return roundings.find((x) => Math.abs(place(x) - at) < step / 2) ?? roundings[3];
  };
  return { place, valueAt, step };
}
