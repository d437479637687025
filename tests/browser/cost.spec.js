// What figures cost their page in work and memory, while on show, out of sight and removed.

import { bowl, expectBowl, glance, MAP, nth, SCRIPT, SMALL, tag, test } from "./host.js";
import { expect } from "./lab.js";
import { expectIdle, spy } from "./spy.js";

test.beforeEach(({ page }) => page.addInitScript(spy));

test("twenty figures share one module, draw once they are near, and then rest", async ({ page, visit }) => {
  await visit(SCRIPT + `${tag(SMALL)}<p style="height: 700px">Text</p>`.repeat(20));
  const canvases = page.locator("canvas");
  await expect(canvases).toHaveCount(20);
  const drawn = async () => {
    const indexes = [];
    for (let i = 0; i < 20; i++) if ((await canvases.nth(i).evaluate(glance)).colors > 1) indexes.push(i);
    return indexes;
  };
  await expectIdle(page);
  const first = await drawn();
  expect([[0], [0, 1]]).toContainEqual(first);
  const height = await page.evaluate(() => document.body.scrollHeight);

  await nth(page, 12).element.evaluate((lab) => lab.scrollIntoView({ block: "center" }));
  await expect.poll(drawn).toEqual([...first, 12]);
  await expectIdle(page);
  expect(await page.evaluate(() => [seen.compiled, seen.memories.length])).toEqual([1, 1]);
  expect(await page.evaluate(() => document.body.scrollHeight)).toBe(height);
});

test("playing, a long run and a map all rest when scrolled away", async ({ page, visit }) => {
  const slow = {
    problem: { kind: "formula", formula: "exp(x/1000) + 10000*(y - sin(x))^2" },
    runs: [{ step: { rule: "backtracking", beta: 0.99 } }],
    stop: { gradient: null, maxIterations: 1_000_000 },
    view: { panels: ["map"], controls: [] },
  };
  const playable = bowl({ panels: ["contour"], controls: ["playback"] });
  const lab = await visit(`${SCRIPT + tag(playable) + tag(slow)}<p style="height: 4000px">Text</p>`);
  await lab.element.getByRole("button", { name: "Play", exact: true }).click();
  await expect(nth(page, 1).element.locator("progress")).toHaveCount(2);
  await page.evaluate(() => scrollTo(0, 3000));
  await expect(lab.element.getByRole("button", { name: "Play", exact: true })).toHaveCount(1);
  await expectIdle(page);
  await expect.poll(() => page.workers().length).toBe(0);
});

test("removing a figure frees its wasm memory", async ({ page, visit }) => {
  await visit(SCRIPT);
  const sizes = (remove) =>
    page.evaluate(async (remove) => {
      const signal = Array.from({ length: 50_000 }, (_, i) => Math.sin(i));
      const scenario = { problem: { kind: "denoising", signal }, stop: { maxIterations: 3 } };
      const sizes = [];
      globalThis.kept ??= [];
      for (let i = 0; i < 8; i++) {
        const lab = Object.assign(document.createElement("descent-lab"), { scenario });
        // The reference keeps the garbage collector from doing the element's work.
        kept.push(lab);
        document.body.prepend(lab);
        await lab.ready;
        if (remove) lab.remove();
        await new Promise((resolve) => setTimeout(resolve));
        sizes.push(seen.memories[0].buffer.byteLength);
      }
      return sizes;
    }, remove);
  const freed = await sizes(true);
  expect(freed[7]).toBe(freed[2]);
  await expectIdle(page);
  expect((await sizes(false))[7]).toBeGreaterThan(2 * freed[7]);
});

test("a removed figure can be collected", async ({ page, visit }) => {
  await visit(SCRIPT);
  await page.evaluate(async (scenario) => {
    const lab = document.body.appendChild(Object.assign(document.createElement("descent-lab"), { scenario }));
    await lab.ready;
    globalThis.weak = new WeakRef(lab);
    lab.remove();
  }, MAP);
  await expect.poll(() => page.requestGC().then(() => page.evaluate(() => weak.deref() === undefined))).toBe(true);
});

for (const later of [false, true]) {
  test(`a figure keeps its state and works, ${later ? "put back later" : "moved"}`, async ({ page, visit }) => {
    const lab = await visit(`${SCRIPT + tag(SMALL)}<aside></aside>`);
    await lab.type("runs.0.step.gamma", "0.08");
    const [scenario, picture] = [await lab.scenario(), await lab.element.locator("canvas").evaluate(glance)];
    await lab.element.evaluate(async (lab, later) => {
      lab.remove();
      if (later) await new Promise((resolve) => setTimeout(resolve, 50));
      document.querySelector("aside").append(lab);
    }, later);
    await expect.poll(() => page.locator("aside canvas").evaluate(glance)).toEqual(picture);
    expect(await lab.scenario()).toEqual(scenario);
    await lab.type("runs.0.step.gamma", "0.05");
    await expectBowl(lab);
  });
}

test("a lesson chosen while a figure is out of the page opens when it is back", async ({ visit }) => {
  const lab = await visit(`${SCRIPT}<descent-lab lesson="zigzag"></descent-lab>`);
  await lab.ready();
  await lab.element.evaluate(async (lab) => {
    lab.remove();
    await new Promise((resolve) => setTimeout(resolve, 50));
    lab.setAttribute("lesson", "step-size");
    document.body.append(lab);
  });
  expect(await lab.runs()).toHaveLength(3);
});
