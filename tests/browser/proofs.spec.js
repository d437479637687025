// What is proved about a typed J, and what the lecturer gives, as the page shows them.

import { expect, test } from "./lab.js";

const scenario = (formula, start) => ({
  problem: { kind: "formula", formula },
  start,
  runs: [{ step: { rule: "constant", gamma: 0.1 } }],
  view: { panels: ["contour", "guarantees"] },
});

test("μ and L are proved anew when the start moves", async ({ lab, page }) => {
  await lab.set(scenario("cosh(x)", [2]));
  // J″ = cosh x, which on the sublevel set is at most J at the start.
  const smoothness = async () => Number(/L\s=\s([\d.]+\d)/.exec(await lab.panel("guarantees").innerText())[1]);
  expect((await smoothness()) / Math.cosh(2)).toBeGreaterThan(0.999);
  expect((await smoothness()) / Math.cosh(2)).toBeLessThan(1.03);
  await page.mouse.click(...(await lab.place("contour", 1, 2)));
  await lab.ready();
  const [start] = (await lab.scenario()).start;
  expect(start).toBeCloseTo(1, 1);
  expect((await smoothness()) / Math.cosh(start)).toBeGreaterThan(0.999);
  expect((await smoothness()) / Math.cosh(start)).toBeLessThan(1.03);
});

test("a given L is labelled, flagged when it is false, and kept in the scenario", async ({ lab, page }) => {
  await lab.set(scenario("cosh(x)", [2]));
  await page.getByText("Give μ and L yourself").click();
  await lab.type("given.L", "4");
  await expect(lab.panel("guarantees")).toContainText("L is given, not proved.");
  await lab.type("given.L", "2");
  await expect(lab.panel("guarantees")).toContainText("contradicts the given L = 2");
  expect((await lab.scenario()).given).toEqual({ mu: null, L: 2 });
});
