// A change to the problem or to a run can leave other fields without a meaning: a start of the wrong
// length, a map of a parameter that is gone. This puts each such field right, as the core names it.

import { get, put } from "../core/paths.js";

/** @import { Progress, Sheet } from "../../build/wasm/core.js" */
/** @import { Fault, Saved } from "../core/types.js" */

/** Tried in turn, repeated along the coordinates, when the start is outside a new formula's domain. */
const STARTS = [
  [1.5, 1],
  [0.5, 0.25],
  [0.1, 0.2],
  [3, 2],
  [2, 3],
  [-1.5, -1],
  [-1.5, 1],
  [1.5, -1],
  [12, 11],
];

/**
 * @param {Sheet} sheet Of the scenario before the change.
 * @param {Progress | null} progress
 * @returns {(scenario: Saved, fault: Fault) => boolean}
 */
export function mender(sheet, progress) {
  let starts = 0;
  return (scenario, { field = "", code, count = 0 }) => {
    const set = (/** @type {string} */ path, /** @type {unknown} */ value) => {
      const changes = get(scenario, path) !== value;
      put(scenario, path, value);
      return changes;
    };
    const length = code === "field.point" ? count : 0;
    const reset =
      /^(view\.(map|curve|plane|run|controls|window)|stop\.gap|runs\.\d+\.(start|batch|direction\.matrix))/.exec(
        field,
      )?.[0];
    if (reset) return set(reset, undefined);
    // A letter that a typed rule no longer has.
    const [, letters, letter] = /^(runs\.\d+\.step\.parameters)\.(.+)/.exec(field) ?? [];
    if (letter && code?.startsWith("field.")) {
      const listed = /** @type {object} */ (get(scenario, letters));
      return letter in listed && Reflect.deleteProperty(listed, letter);
    }
    if (field === "start" && length) {
      // Another dimension: the window and the panels were chosen for the old one.
      set("view.window", undefined);
      set("view.panels", undefined);
    }
    if (field === "start" && scenario.problem.kind === "formula" && starts < STARTS.length) {
      const pattern = STARTS[starts++];
      set("view.window", undefined);
      return set(
        field,
        Array.from({ length: length || (scenario.start?.length ?? 2) }, (_, i) => pattern[i % 2]),
      );
    }
    if (field === "start") return Boolean(length) && set(field, undefined);
    if (/^runs\.\d+\.step\.optimum$/.test(field)) return set(field, Number(progress?.lowest?.toFixed(10)) || 0);
    if (/^runs\.\d+\.step\.L$/.test(field)) return set(field, Number(sheet.curvature.toPrecision(2)));
    return false;
  };
}

/**
 * Gives up a symbol of the notation that the new problem's formula has for a letter of its own.
 * @param {Saved} scenario
 * @param {Fault} fault
 */
export function yieldSymbol(scenario, { code, field = "" }) {
  if (code === "notation.in-formula") put(scenario, field, undefined);
  return code === "notation.in-formula";
}
