// What a figure does when the core traps, or the browser takes something away.

import { expect, Lab, test } from "./lab.js";

const BOWL = { problem: { kind: "quadratic", nu: 3 }, view: { theme: "light" } };
const SIGNAL = {
  problem: { kind: "denoising", signal: Array.from({ length: 6000 }, (_, i) => Math.sin(i)) },
  stop: { maxIterations: 5 },
};

/** Makes the figure's next call into the core read outside its memory. */
const corrupt = (lab) =>
  lab.element.evaluate((lab) => {
    const { figure } = lab[Symbol.for("descent-lab.inside")];
    figure.state.lab.__wbg_ptr = 2 ** 32 - 64;
    figure.scheduler.restart();
  });

test("after a trap every figure is restored, and none reports a change", async ({ lab, page }) => {
  await page.evaluate(() => document.body.prepend(document.createElement("descent-lab")));
  const other = new Lab(page, page.locator("descent-lab").last());
  await lab.set(BOWL);
  await other.set(SIGNAL);
  const before = [await lab.picture(), await lab.runs(), await other.runs()];
  await page.evaluate(() => document.addEventListener("change", () => (document.title = "changed")));
  await corrupt(lab);
  expect([await lab.picture(), await lab.runs(), await other.runs()]).toEqual(before);
  expect(await page.title()).not.toBe("changed");
  await lab.type("problem.nu", "1");
  expect((await lab.scenario()).problem.nu).toBe(1);
});

test("a scenario that keeps trapping gives way to the one before it", async ({ lab, page }) => {
  await lab.set(BOWL);
  await page.evaluate(() => {
    const { fillRect } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillRect = function (...values) {
      if (this.fillStyle < "#8") throw new WebAssembly.RuntimeError("dark paper");
      fillRect.apply(this, values);
    };
  });
  await lab.set({ ...BOWL, view: { theme: "dark" } });
  await expect(lab.element.getByRole("alert")).toContainText("this is the one before it");
  expect((await lab.scenario()).view.theme).toBe("light");
  expect((await lab.picture()).colors).toBeGreaterThan(20);
});

test("canvases that the browser dropped are painted again", async ({ lab, page }) => {
  await page.evaluate(() => {
    const { drawImage } = CanvasRenderingContext2D.prototype;
    globalThis.canvases = new Set();
    CanvasRenderingContext2D.prototype.drawImage = function (spare, ...values) {
      canvases.add(spare).add(this.canvas);
      drawImage.call(this, spare, ...values);
    };
  });
  await lab.set(BOWL);
  const before = await lab.picture();
  await page.evaluate(() => {
    for (const canvas of [...canvases]) canvas.getContext("2d").reset();
    for (const canvas of [...canvases]) canvas.dispatchEvent(new Event("contextrestored"));
  });
  expect(await lab.picture()).toEqual(before);
});

test("a worker that fails at one map does the next", async ({ lab, page }) => {
  await page.evaluate(() => {
    globalThis.made = 0;
    globalThis.Worker = class extends Worker {
      constructor(address) {
        super(made++ === 0 ? URL.createObjectURL(new Blob(["throw new Error()"])) : address);
      }
    };
  });
  const map = (nu) => ({
    problem: { kind: "quadratic", nu },
    runs: [{ step: { rule: "backtracking" } }],
    stop: { maxIterations: 5 },
    view: { panels: ["map"] },
  });
  for (const nu of [2, 3]) await lab.set(map(nu));
  expect(await page.evaluate(() => made)).toBe(2);
});

test("a drag ends when its capture is lost", async ({ lab, page }) => {
  await lab.set(BOWL);
  const places = [];
  for (const x of [-4, -2, 1]) places.push(await lab.place("contour", x, -2));
  await page.mouse.move(...places[0]);
  await page.mouse.down();
  await page.mouse.move(...places[1]);
  const { start } = await lab.scenario();
  expect(start).not.toEqual([-8, 3]);
  await lab
    .panel("contour")
    .locator(".plot")
    .evaluate((plot) => plot.releasePointerCapture(1));
  await page.mouse.move(...places[2]);
  expect((await lab.scenario()).start).toEqual(start);
});

test("a small device is told when the runs may outgrow it", async ({ lab, page }) => {
  await page.evaluate(() => Object.defineProperty(navigator, "deviceMemory", { value: 0.5 }));
  await lab.set({ ...BOWL, stop: { maxIterations: 1e6 } });
  await expect(lab.element.getByRole("alert")).toContainText("which this device may not have");
  await lab.set(BOWL);
  await expect(lab.element.getByRole("alert")).toHaveCount(0);
});

test("long names and many parameters open, and only so much of them is laid out", async ({ lab }) => {
  const marks = `a${"\u0301".repeat(200_000)}`;
  const length = () => lab.element.evaluate((lab) => lab.shadowRoot.textContent.length);
  const runs = [{ step: { rule: "exact" }, label: marks }];
  const rows = [1, 2, 4].map((x, y) => [x, y]);
  await lab.set({ problem: { kind: "regression", columns: [marks, `b${marks}`], rows }, runs });
  expect((await lab.scenario()).runs[0].label === marks).toBe(true);
  expect(await length()).toBeLessThan(20_000);

  const names = Array.from({ length: 1900 }, (_, i) => `${"abc"[i % 3]}${Math.floor(i / 3)}`);
  await lab.set({ problem: { kind: "formula", formula: `x^2 + y^2 (${names.join("+")})` }, runs });
  expect(await lab.element.locator("[type=range]").count()).toBeLessThan(100);
  await lab.element.getByRole("button", { name: /more parameters/ }).click();
  await expect(lab.slider("problem.parameters.a₂₀")).toBeVisible();
});
