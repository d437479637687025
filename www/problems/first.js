// The first screen: four rules on the bowl, with the first backtracking search under the microscope.

/** @type {import("../api.js").Scenario} */
export const FIRST_SCREEN = {
  problem: { kind: "quadratic", nu: 10 },
  view: { panels: ["contour", "microscope"], run: 3, iteration: 0 },
};
