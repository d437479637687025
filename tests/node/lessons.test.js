// Each lesson's text, and each thing that it says to try, as claims on its real result.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { openLab } from "../../www/core/bulk.js";
import { loadCore } from "../../www/core/load.js";
import { put } from "../../www/core/paths.js";
import { lessons } from "../../www/lessons/index.js";
import { finish, near } from "./shared.js";

const { wasm } = await loadCore();
const checked = [];

/** `run(changes)` gives the lesson's runs after some changes, and `lab(changes)` what the page would say. */
function lesson(name, claims) {
  checked.push(name);
  const changed = (changes = {}) => {
    const scenario = structuredClone(lessons.get(name).scenario);
    for (const [path, value] of Object.entries(changes)) put(scenario, path, value);
    return scenario;
  };
  const lab = (changes) => {
    const lab = openLab(wasm, changed(changes));
    lab.work(Infinity);
    lab.prove(Infinity);
    return lab;
  };
  test(name, () => claims((changes) => finish(changed(changes), { history: true }), lab));
}

const GAMMA = "runs.0.step.gamma";
const statuses = (runs) => runs.map(({ status }) => status);
const gammas = ({ history }) => history.slice(0, -1).map(({ gamma }) => gamma);
const falls = ({ history }) => history.slice(1).every(({ value }, k) => value < history[k].value);
const cost = ({ evaluations }) => evaluations.value + evaluations.gradient;
const well = ({ x }) => x.map(Math.sign).join();
const spread = (from, to, n) => Array.from({ length: n }, (_, i) => from + ((to - from) * i) / (n - 1));
const fact = (lab, name) => lab.progress().facts.find((fact) => fact.name === name).value;

lesson("surrogate", (run) => {
  const keepsPromise = (changes) => {
    const [from, to] = run(changes)[0].history;
    return to.value <= from.value - (from.gamma * from.gradientNorm ** 2) / 2;
  };
  assert.deepEqual([keepsPromise(), keepsPromise({ [GAMMA]: 0.4 })], [true, false]);
});

lesson("step-size", (run) => {
  const [small, , large] = run();
  assert.deepEqual(statuses(run()), ["max-iterations", "converged", "diverged"]);
  assert.ok(Math.abs(small.x[0]) > 2);
  assert.ok(large.history.slice(1).every(({ x }, k) => x[1] / large.history[k].x[1] < -1));
  assert.equal(run({ "runs.2.step.gamma": 0.2 })[2].status, "converged");
});

lesson("constant-well-conditioned", (run) => {
  assert.ok(run()[0].iterations < 20 && run({ start: [5, -6] })[0].iterations < 20);
  assert.equal(
    run({ [GAMMA]: 0.4 })[0].iterations,
    Math.min(...spread(0.2, 0.6, 41).map((gamma) => run({ [GAMMA]: gamma })[0].iterations)),
  );
});

lesson("constant-ill-conditioned", (run, lab) => {
  const [{ history, iterations }] = run();
  assert.ok(fact(lab(), "κ") === "30" && history[0].x[1] * history[1].x[1] < 0 && iterations > 200);
  const converged = spread(0.001, 0.04, 200)
    .map((gamma) => run({ [GAMMA]: gamma })[0])
    .filter(({ status }) => status === "converged");
  assert.ok(converged.length > 50 && converged.every(({ iterations }) => iterations > 200));
});

lesson("constant-non-convex", (run) => {
  assert.equal(
    new Set(
      run()
        .filter(({ stationary }) => stationary === "minimum")
        .map(well),
    ).size,
    3,
  );
  const steep = run({ "runs.2.step.gamma": 0.02 })[2];
  assert.ok(steep.status !== "converged" || well(steep) !== "-1,-1");
});

lesson("halving-well-conditioned", (run) => {
  const [constant, halving] = run();
  assert.ok(halving.iterations < 1.5 * constant.iterations && halving.evaluations.value < 3 * halving.iterations);
  for (const gamma0 of [10, 0.001])
    assert.ok(run({ "runs.1.step.gamma0": gamma0 })[1].iterations < halving.iterations + 12);
});

lesson("halving-ill-conditioned", (run) => {
  const [constant, halving] = run();
  assert.ok(halving.iterations > 100 && halving.iterations < constant.iterations);
  assert.ok(Math.max(...gammas(halving)) >= 8 * Math.min(...gammas(halving)));
  assert.deepEqual(statuses(run({ "problem.nu": 40 })), ["diverged", "converged"]);
});

lesson("halving-non-convex", (run) => {
  assert.deepEqual(statuses(run()), ["max-iterations", "converged"]);
  assert.ok(falls(run()[1]) && run({ [GAMMA]: 0.015 })[0].status === "converged");
  assert.equal(
    new Set(
      [
        [2, 2],
        [-2, 2],
        [2, -2],
        [-2, -2],
      ].map((start) => well(run({ start })[1])),
    ).size,
    4,
  );
});

lesson("zigzag", (run) => {
  const [a, b, c] = run()[0].history.map(({ x }) => x);
  near((b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]), 0, 1e-12);
  near([Math.hypot(...b) / Math.hypot(...a), Math.hypot(...c) / Math.hypot(...b)], [9 / 11, 9 / 11], 1e-12);
  assert.deepEqual([run({ "problem.nu": 1 })[0].iterations, run({ start: [10, 0] })[0].iterations], [1, 1]);
});

lesson("vanishing", (run) => {
  const [short, longer] = [run()[1], run({ "stop.maxIterations": 100_000 })[1]];
  assert.deepEqual(statuses(run()), ["converged", "max-iterations"]);
  assert.ok(
    run()[0].history[0].gamma === short.history[0].gamma &&
      longer.x[0] < -2 &&
      Math.abs(longer.x[0] - short.x[0]) < 0.15,
  );
});

lesson("armijo", (run) => {
  const first = (changes) => run(changes)[0].history[0];
  const { trials } = first();
  assert.deepEqual(
    trials.map(({ accepted }) => accepted),
    [false, false, false, false, false, true],
  );
  const strict = first({ "runs.0.step.alpha": 0.99 });
  assert.ok(strict.gamma > 0 && strict.gamma < first().gamma / 10);
  assert.ok(first({ "runs.0.step.beta": 0.2 }).trials.length < trials.length);
});

lesson("cost", (run) => {
  const [constant, crude, careful] = run();
  assert.ok(careful.iterations < crude.iterations && crude.iterations < constant.iterations);
  assert.ok(
    cost(constant) < cost(crude) &&
      2 * cost(crude) < cost(careful) &&
      careful.evaluations.value > 24 * careful.iterations,
  );
});

lesson("stopping", (run) => {
  const [sensible, tiny] = run();
  assert.deepEqual(statuses(run()), ["converged", "converged"]);
  assert.ok(Math.hypot(...sensible.x) < 0.1 && Math.hypot(...tiny.x) > 4);
  assert.ok(run({ "runs.1.step.gamma": 0.001 })[1].iterations < tiny.iterations);
});

lesson("convexity", (_, lab) => {
  const guarantee = (c) => lab({ "problem.parameters.c": c }).progress().guarantees[0];
  assert.deepEqual([guarantee(0.5).predicted, guarantee(0.1).predicted], ["0.64", "0.9216"]);
  assert.match(guarantee(0).statement, /R²\/\(2γk\)/);
  assert.match(guarantee(-0.5).statement, /No bound: J is not convex/);
});

lesson("bounded-gradient", (run, lab) => {
  const [{ iterations, best, history }] = run();
  assert.ok(iterations < 100 && best.value - 1 < 0.1 && history.every(({ gradientNorm }) => gradientNorm < 1));
  assert.match(lab().progress().guarantees[0].assumptions, /= 1600/);
  assert.match(lab({ "runs.0.step.epsilon": 0.05 }).progress().guarantees[0].assumptions, /= 6400/);
  assert.match(lab({ "runs.0.step.L": 0.5 }).progress().guarantees[0].warning, /breaks/);
});

lesson("many-minimizers", (run, lab) => {
  assert.equal(fact(lab(), "rank"), "2 of 4");
  // The minimizers are x₁ = 1 and x₃ − x₄ = −½; the nearest keeps x₂ and x₃ + x₄.
  for (const { x, value, history } of [...run(), run({ "start.1": 7 })[0]]) {
    const [, b, c, d] = history[0].x;
    near([...x, value], [1, b, (c + d) / 2 - 0.25, (c + d) / 2 + 0.25, 0.5], 1e-6);
  }
});

lesson("no-minimizer", (run) => {
  const [right, left] = run();
  assert.deepEqual([right.status, right.stationary, left.status], ["converged", "degenerate", "unbounded"]);
  assert.ok(
    right.x[0] > 0 &&
      right.x[0] < 0.001 &&
      run({ start: [0.35] })[0].history[1].x[0] < 0 &&
      run({ start: [0.35] })[0].status === "unbounded",
  );
});

lesson("regression", (run, lab) => {
  const [[raw], [standardized]] = [run(), run({ "problem.standardize": true })];
  assert.match(fact(lab(), "κ"), /×10⁶$/);
  assert.equal(fact(lab({ "problem.standardize": true }), "κ"), "1");
  assert.ok(raw.iterations === 1000 && raw.weights[0] < 1 && Math.abs(raw.history[5].x[1] - raw.weights[1]) < 0.02);
  assert.ok(standardized.status === "converged" && standardized.iterations < 20);
  // The least-squares line of Engel's data, by the textbook's formula for one feature.
  const { rows } = lessons.get("regression").scenario.problem;
  const mean = (of) => rows.reduce((sum, row) => sum + of(row), 0) / rows.length;
  const [x, y] = [mean(([x]) => x), mean(([, y]) => y)];
  const slope = mean((row) => (row[0] - x) * (row[1] - y)) / mean((row) => (row[0] - x) ** 2);
  near(standardized.weights, [y - slope * x, slope], 1e-8);
});

lesson("denoising", (run, lab) => {
  const [{ history, x, iterations, status }] = run();
  const truth = spread(0, 1, 200).map((t) => Math.sin(2 * Math.PI * t * (1 + t)));
  const error = (signal) => Math.hypot(...signal.map((sample, t) => sample - truth[t]));
  const roughness = (signal) => Math.hypot(...signal.slice(1).map((sample, t) => sample - signal[t]));
  assert.ok(
    status === "converged" &&
      error(x) < error(history[0].x) / 2 &&
      roughness(history[2].x) < roughness(history[0].x) / 3,
  );
  const [heavier] = run({ "problem.weight": 60 });
  assert.ok(fact(lab(), "κ") === "81" && roughness(heavier.x) < roughness(x) && heavier.iterations > 2 * iterations);
});

lesson("wolfe", (run) => {
  const [wolfe, armijo] = run();
  assert.deepEqual(statuses(run()), ["converged", "max-iterations"]);
  assert.ok(gammas(armijo).every((gamma) => gamma === 0.01));
  assert.ok(wolfe.history[0].trials[0].gamma === 0.01 && wolfe.history[0].gamma > 0.05);
  // The exact step is 208/1280, and c₂ is the share by which a step may miss it.
  near(run({ "runs.0.step.c2": 0.01 })[0].history[0].gamma / 0.1625, 1, 0.01);
  assert.equal(run({ "runs.0.step.c2": 0.95 })[0].history[0].gamma, 0.01);
});

lesson("alpha-beta-map", (run) => {
  for (const nu of [10, 20]) {
    const at = (alpha, beta) =>
      cost(run({ "runs.0.step.alpha": alpha, "runs.0.step.beta": beta, "problem.nu": nu })[0]);
    const middle = spread(0.2, 0.6, 9).map((beta) => at(0.3, beta));
    assert.ok(
      spread(0.1, 0.9, 9).every((other) => Math.min(at(other, 0.99), at(0.99, other)) > 2 * Math.max(...middle)),
    );
    const turns = middle.slice(2).filter((next, i) => (next - middle[i + 1]) * (middle[i + 1] - middle[i]) < 0);
    assert.ok(turns.length >= 2);
  }
});

lesson("basins", (run) => {
  assert.notEqual(well(run()[0]), well(run()[1]));
  const along = spread(-4.9, 4.9, 60).map((x) => run({ start: [x, 4.5] }).map(well));
  const borders = (which) => along.slice(1).filter((wells, i) => wells[which] !== along[i][which]).length;
  assert.ok(borders(1) === 1 && borders(0) >= 3);
});

lesson("long-steps", (run) => {
  const [constant, ...long] = run();
  assert.ok(falls(constant));
  for (const other of long)
    assert.ok(!falls(other) && Math.max(...gammas(other)) > 5 * (2 / 60) && other.iterations < constant.iterations / 4);
  assert.ok(Math.abs(run({ "runs.1.step.L": 60 })[1].x[1]) > 1e-3);
});

lesson("momentum", (run) => {
  const [exact, momentum] = run();
  assert.ok(momentum.status === "converged" && momentum.iterations < exact.iterations / 3);
  assert.equal(run({ "runs.1.direction.momentum": 0 })[1].status, "diverged");
  assert.ok(run({ "runs.1.direction.momentum": 0.95 })[1].history.some(({ x }) => x[0] > 2));
});

test("every lesson file is in the course, and has its claims checked here", () => {
  const files = readdirSync(new URL("../../www/lessons", import.meta.url)).filter((name) => name.endsWith(".json"));
  assert.deepEqual([...lessons.keys()], checked);
  assert.deepEqual(files.sort(), checked.map((name) => `${name}.json`).sort());
});
