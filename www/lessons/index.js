// The lessons, in course order. Each is a data file; its name here is public and never changes.

import engel from "../data/engel.json" with { type: "json" };
import { say } from "../words/index.js";
import alphaBetaMap from "./alpha-beta-map.json" with { type: "json" };
import armijo from "./armijo.json" with { type: "json" };
import basins from "./basins.json" with { type: "json" };
import boundedGradient from "./bounded-gradient.json" with { type: "json" };
import constantIllConditioned from "./constant-ill-conditioned.json" with { type: "json" };
import constantNonConvex from "./constant-non-convex.json" with { type: "json" };
import constantWellConditioned from "./constant-well-conditioned.json" with { type: "json" };
import convexity from "./convexity.json" with { type: "json" };
import cost from "./cost.json" with { type: "json" };
import denoising from "./denoising.json" with { type: "json" };
import halvingIllConditioned from "./halving-ill-conditioned.json" with { type: "json" };
import halvingNonConvex from "./halving-non-convex.json" with { type: "json" };
import halvingWellConditioned from "./halving-well-conditioned.json" with { type: "json" };
import longSteps from "./long-steps.json" with { type: "json" };
import manyMinimizers from "./many-minimizers.json" with { type: "json" };
import momentum from "./momentum.json" with { type: "json" };
import noMinimizer from "./no-minimizer.json" with { type: "json" };
import regression from "./regression.json" with { type: "json" };
import stepSize from "./step-size.json" with { type: "json" };
import stopping from "./stopping.json" with { type: "json" };
import surrogate from "./surrogate.json" with { type: "json" };
import vanishing from "./vanishing.json" with { type: "json" };
import wolfe from "./wolfe.json" with { type: "json" };
import zigzag from "./zigzag.json" with { type: "json" };

/** @import { Key } from "../words/index.js" */

/**
 * Its words are keys of the catalogue. `labels` are those of its runs, which `scenario` has in the usual notation.
 * @typedef {{ title: Key, text: Key, tries: Key[], labels: Key[], scenario: import("../api.js").Scenario }} Lesson
 */

/**
 * @param {unknown} file In a file, the runs' labels are keys too.
 * @returns {Lesson}
 */
function read(file) {
  const { scenario, ...words } = /** @type {Omit<Lesson, "labels">} */ (file);
  const labels = scenario.runs?.flatMap(({ label }) => label ?? []);
  const runs = scenario.runs?.map((run) => (run.label ? { ...run, label: say(/** @type {Key} */ (run.label)) } : run));
  return { ...words, labels: /** @type {Key[]} */ (labels), scenario: { ...scenario, runs } };
}

// The data set is shared with the problem picker, so the lesson's file only names it.
Object.assign(regression.scenario.problem, { rows: engel.rows });

/** @type {Map<string, Lesson>} */
export const lessons = new Map(
  Object.entries({
    surrogate,
    "step-size": stepSize,
    "constant-well-conditioned": constantWellConditioned,
    "constant-ill-conditioned": constantIllConditioned,
    "constant-non-convex": constantNonConvex,
    "halving-well-conditioned": halvingWellConditioned,
    "halving-ill-conditioned": halvingIllConditioned,
    "halving-non-convex": halvingNonConvex,
    zigzag,
    vanishing,
    armijo,
    cost,
    stopping,
    convexity,
    "bounded-gradient": boundedGradient,
    "many-minimizers": manyMinimizers,
    "no-minimizer": noMinimizer,
    regression,
    denoising,
    wolfe,
    "alpha-beta-map": alphaBetaMap,
    basins,
    "long-steps": longSteps,
    momentum,
  }).map(([name, file]) => [name, read(file)]),
);
