import { chapter, converged, falls, spread, well } from "./claims.js";
import { near } from "./shared.js";

const factors = ({ history }) => history.slice(1).map(({ value }, k) => value / history[k].value);

/** The minimizer of (x₁ + x₂ − 2)² that is nearest a point. */
const foot = ([x, y]) => [(x - y) / 2 + 1, (y - x) / 2 + 1];

/** How often the well that a run finds changes along the top of the map. */
function borders(vary, index) {
  const wells = spread(-4.9, 4.9, 60).map((x) => vary({ start: [x, 4.5] }, ({ runs }) => well(runs[index])));
  return wells.filter((one, i) => i > 0 && one !== wells[i - 1]).length;
}

chapter(2, {
  convexity: [
    {
      answer: ({ parameters: { c } }) => 1 - 0.4 * c,
      after: ({ parameters: { c }, run }) => c <= 1 && factors(run).every((factor) => factor < 1 - 0.4 * c),
    },
    { option: /\(0, 2\)/, after: ({ run }) => converged(run) && near(run.x, [0, 2], 1e-6) },
    {
      goal: ({ parameters: { c } }) => 4 * c * (1 - 0.4 * c) ** 200 < -1,
      after: ({ parameters: { c }, run }) => c < 0 && run.x[1] > 2,
    },
  ],
  "strong-convexity": [
    {
      answer: ({ parameters: { c } }) => 1 - 0.1 * c,
      after: ({ parameters: { c }, run }) =>
        converged(run) && near(run.x[0] / run.history.at(-2).x[0], 1 - 0.1 * c, 1e-9),
    },
    {
      option: /0\.05/,
      // The flow x′ = −4γx³ has x = 1/√(1 + 8γk).
      after: ({ run, vary }) =>
        vary({ "stop.maxIterations": 4000 }, (later) =>
          near([run.x[0], 2 * later.run.x[0]], [401 ** -0.5, 401 ** -0.5], 5e-4),
        ),
    },
    { after: ({ parameters: { c }, run }) => near(run.x[0] / run.history.at(-2).x[0], 1 - 0.1 * c, 1e-9) },
  ],
  "bounded-gradient": [
    {
      answer: ({ epsilon }) => (4 / epsilon) ** 2,
      after: ({ epsilon, run }) =>
        run.iterations <= (4 / epsilon) ** 2 &&
        run.best.value - 1 <= epsilon &&
        run.history.every(({ gradientNorm }) => gradientNorm < 1),
    },
    { option: /Under 100/, after: ({ run }) => converged(run) && run.iterations < 100 && run.gradientNorm <= 0.1 / 4 },
    { after: ({ epsilon, run }) => 16 / epsilon ** 2 <= 400 && run.value - 1 <= epsilon / 20 },
  ],
  kinks: [
    {
      option: /bounces/,
      after: ({ run }) =>
        run.status === "max-iterations" &&
        near(
          run.history
            .slice(-2)
            .map(({ x }) => x[0])
            .sort((a, b) => a - b),
          [-0.2, 0.1],
          1e-9,
        ),
    },
    {
      option: /jams/,
      after: ({ run }) => run.status === "stalled" && run.value > 1 && near(run.x[0], 3 * run.x[1], 1e-9),
    },
    {
      // The goal is one window of p, and no matter of where the last bounce lands.
      before: ({ power, run }) => {
        const met = run.history[199].value + run.value < 0.2;
        return power < 0.72 || power > 1.1 ? !met : power < 0.75 || power > 1.06 || met;
      },
      after: ({ run }) => !falls(run),
    },
  ],
  "many-minimizers": [
    {
      option: /start/,
      // The minimizers are x₁ = 1 and x₃ − x₄ = −½; the nearest keeps x₂ and x₃ + x₄.
      after({ runs }) {
        for (const { x, history } of runs) {
          const [, b, c, d] = history[0].x;
          near(x, [1, b, (c + d) / 2 - 0.25, (c + d) / 2 + 0.25], 1e-6);
        }
      },
    },
    {
      answer: ({ start }) => foot(start),
      after: ({ start: [x, y], run }) => near(run.history[1].x[0] - run.history[1].x[1], x - y, 1e-12),
    },
    { before: ({ start, run }) => near(run.x, foot(start), 1e-6), after: ({ start: [x, y] }) => Math.abs(x - y) < 0.3 },
  ],
  "no-minimizer": [
    {
      option: /converged/,
      after: ({ run }) => converged(run) && run.stationary !== "minimum" && run.x[0] > 0 && run.x[0] < 0.001,
    },
    { after: ({ start, run }) => start[0] > 1 / 3 && run.x[0] < -1 },
  ],
  "several-minima": [
    {
      option: /Three/,
      after: ({ runs }) => new Set(runs.map(well)).size === 3 && runs.every(({ value }) => value < 1e-12),
    },
    { option: /bands/, after: ({ vary }) => borders(vary, 0) === 1 && borders(vary, 1) >= 3 },
    { after: ({ runs }) => well(runs[0]) !== well(runs[1]) && runs.every(({ value }) => value < 1e-12) },
  ],
});
