// The element's attributes, properties and events.

import { expectBowl, SCRIPT, SMALL, tag, test } from "./host.js";
import { expect } from "./lab.js";

test("lesson opens a lesson, and follows the attribute", async ({ visit }) => {
  const lab = await visit(`${SCRIPT}<descent-lab lesson="zigzag"></descent-lab>`);
  expect((await lab.scenario()).runs).toMatchObject([{ step: { rule: "exact" } }]);
  await expect(lab.element.getByRole("heading")).toContainText("zigzag");
  await lab.element.evaluate((lab) => lab.setAttribute("lesson", "step-size"));
  expect(await lab.runs()).toHaveLength(3);
  await lab.element.evaluate((lab) => lab.removeAttribute("lesson"));
  await expect(lab.element.getByRole("heading")).toHaveCount(0);
  expect(await lab.runs()).toHaveLength(3);
});

test("JSON in the tag replaces a lesson's scenario and keeps its text", async ({ visit }) => {
  const lab = await visit(SCRIPT + tag(SMALL, 'lesson="zigzag"'));
  await expectBowl(lab);
  await expect(lab.element.getByRole("heading")).toContainText("zigzag");
});

test("an empty tag shows the default comparison", async ({ visit }) => {
  expect(await (await visit(`${SCRIPT}<descent-lab></descent-lab>`)).runs()).toHaveLength(4);
});

test("ready waits for the latest scenario's long run", async ({ visit }) => {
  const lab = await visit(SCRIPT + tag(SMALL));
  const iterations = await lab.element.evaluate(async (lab, scenario) => {
    const runs = [{ step: { rule: "constant", gamma: 1e-7 } }];
    for (const maxIterations of [5, 300_000]) lab.scenario = { ...scenario, runs, stop: { maxIterations } };
    await lab.ready;
    return lab.result.runs[0].iterations;
  }, SMALL);
  expect(iterations).toBe(300_000);
});

test("scenario spells out its defaults, and is a copy both ways", async ({ visit }) => {
  const lab = await visit(SCRIPT + tag(SMALL));
  const saved = await lab.scenario();
  expect(saved).toMatchObject({ version: 1, ...SMALL, stop: { gradient: 1e-6, maxIterations: 1000 } });
  await lab.element.evaluate((lab) => {
    const given = lab.scenario;
    lab.scenario = given;
    given.problem.nu = 2;
    lab.scenario.problem.nu = 3;
  });
  expect(await lab.scenario()).toEqual(saved);
});

test("change fires once for each new scenario, with its result in place", async ({ page, visit }) => {
  const listen = `<script>heard = [];
    addEventListener("change", ({ target }) => heard.push([target.id, target.result.runs[0].status]));</script>`;
  const lab = await visit(listen + SCRIPT + tag(SMALL, 'id="first"') + tag(SMALL));
  await lab.ready();
  await lab.set(SMALL);
  await lab.set({ problem: { kind: "quadratic", nu: -1 } });
  expect(await page.evaluate(() => heard)).toEqual([]);
  await lab.type("runs.0.step.gamma", "0.2");
  await lab.set(SMALL);
  expect(await page.evaluate(() => heard)).toEqual([
    ["first", "diverged"],
    ["first", "converged"],
  ]);
});
