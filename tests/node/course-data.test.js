import engel from "../../www/data/engel.json" with { type: "json" };
import { chapter, converged, spread } from "./claims.js";
import { near } from "./shared.js";

// The least-squares line of Engel's data, by the textbook's formula for one feature.
const mean = (of) => engel.rows.reduce((sum, row) => sum + of(row), 0) / engel.rows.length;
const [income, food] = [mean(([x]) => x), mean(([, y]) => y)];
const slope = mean(([x, y]) => (x - income) * (y - food)) / mean(([x]) => (x - income) ** 2);
const intercept = food - slope * income;
const least = 235 * mean(([x, y]) => (y - intercept - slope * x) ** 2);

const roughness = (signal) => Math.hypot(...signal.slice(1).map((sample, t) => sample - signal[t]));

chapter(4, {
  regression: [
    {
      option: /wrong intercept/,
      after: ({ run, values }) =>
        run.iterations === 1000 &&
        run.weights[0] < 1 &&
        values.number("problem.L / problem.mu") > 1e6 &&
        near(intercept, 147.5, 5e-4),
    },
    {
      answer: () => 1 / (2 * engel.rows.length),
      after: ({ run }) => run.iterations === 1 && near(run.weights, [intercept, slope], 1e-9),
    },
    { after: ({ run }) => near(470 * run.history[0].gamma, 1, 0.15) },
  ],
  logistic: [
    { answer: () => 68 * Math.LN2, after: ({ run }) => converged(run) },
    {
      option: /grow/,
      after: ({ run: { iterations, history } }) =>
        iterations === 1000 && history.slice(1).every(({ x, value }, k) => x[1] > history[k].x[1] && value > 0),
    },
    { after: ({ ridge, run }) => ridge > 0 && run.stationary === "minimum" },
  ],
  "noisy-gradients": [
    {
      option: /wander/,
      after({ runs: [full, noisy] }) {
        const gaps = noisy.history.map(({ value }) => value - least);
        return converged(full) && gaps.slice(100).every((gap) => gap > 1 && gap < gaps[0] / 20);
      },
    },
    {
      answer: ({ runs }) => engel.rows.length / runs[1].batch.size,
      after: ({ runs: [full, noisy] }) =>
        converged(full) && converged(noisy) && (noisy.iterations * noisy.batch.size) / 235 < full.iterations / 5,
    },
    {
      goal: ({ run }) => run.value <= 1.001 * least,
      before: () => near(least, 3_033_805, 1e-6),
      after: ({ power }) => power > 0.3,
    },
  ],
  denoising: [
    {
      option: /jitter/,
      after: ({ run: { history, iterations } }) =>
        roughness(history[5].x) < roughness(history[0].x) / 3 && iterations > 400,
    },
    {
      answer: ({ weight }) => 1 + 4 * weight,
      // The greatest eigenvalue of the path's Laplacian is 2 + 2cos(π/n).
      after: ({ weight, values }) =>
        near(values.number("problem.L / problem.mu"), 1 + weight * (2 + 2 * Math.cos(Math.PI / 200)), 1e-9),
    },
    {
      tries: spread(3, 10, 8).map((weight) => ({ "problem.weight": weight })),
      after: ({ weight, vary }) =>
        weight < 20 &&
        vary(
          { "runs.0": { step: { rule: "constant", gamma: 1 }, direction: { kind: "newton" } } },
          ({ run }) => run.iterations === 1,
        ),
    },
  ],
});
