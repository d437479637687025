// The site fits its window.

import { presets } from "../../www/problems/presets.js";
import { expect, test } from "./lab.js";

/** The page, and each part of the figure, that would have to be scrolled. */
const overflowing = (lab) =>
  lab.element.evaluate((lab) =>
    [document.documentElement, ...lab.shadowRoot.querySelectorAll(".body, .panels, .cards")]
      .filter((part) => part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1)
      .map((part) => part.className || "page"),
  );

const frameOf = (lab, name) =>
  lab.element.evaluate((lab, name) => {
    const [left, right, top, bottom] = lab[Symbol.for("descent-lab.inside")].plots.get(name).rect;
    return { width: right - left, height: bottom - top };
  }, name);

test("every preset opens within 1280 × 800, on runs that arrive", async ({ lab, page }) => {
  for (const id of presets.keys()) {
    await page.getByLabel("Problem", { exact: true }).selectOption(id);
    const statuses = (await lab.runs()).map(({ status }) => status);
    expect(
      statuses.filter((status) => status !== "converged"),
      id,
    ).toEqual(id === "cubic" ? ["unbounded"] : []);
    expect(await overflowing(lab), id).toEqual([]);
    for (const name of (await lab.scenario()).view.panels)
      expect((await lab.panel(name).locator("canvas").boundingBox()).height, `${id}: ${name}`).toBeGreaterThan(190);
  }
});

test("spare height goes to the plots, and a square problem gets a square one", async ({ lab, page }) => {
  const before = await lab.panel("contour").boundingBox();
  await page.setViewportSize({ width: 1280, height: 1000 });
  await expect.poll(async () => (await lab.panel("contour").boundingBox()).height).toBeCloseTo(before.height + 200, -1);
  await page.setViewportSize({ width: 1280, height: 600 });
  await lab.set({ problem: { kind: "quadratic" }, view: { panels: ["contour"], window: { x: [-9, 9], y: [-9, 9] } } });
  const { width, height } = await frameOf(lab, "contour");
  expect(Math.abs(width / height - 1)).toBeLessThan(0.13);
});

test("a panel that is turned on appears in view, and playback stays", async ({ lab, page }) => {
  await lab.type("stop.maxIterations", "20");
  await page.getByText("Show", { exact: true }).click();
  for (const [offer, name] of [
    ["Convergence", "convergence"],
    ["Table of iterates", "iterates"],
    ["Surface in 3-D", "surface"],
    ["Guarantees: did", "guarantees"],
  ]) {
    await page.getByRole("checkbox", { name: offer }).click();
    await expect(lab.panel(name)).toBeInViewport({ ratio: 0.95 });
    await expect(page.getByLabel("Play", { exact: true })).toBeInViewport({ ratio: 1 });
  }
});

test("on a phone each slider is on screen with the plots, and at no width is a word of the scoreboard broken", async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  for (const path of ["problem.nu", "runs.0.step.gamma", "runs.3.step.alpha", "runs.3.step.beta"]) {
    await lab.slider(path).click();
    for (const part of [lab.slider(path), lab.panel("contour"), lab.panel("microscope")])
      await expect(part, path).toBeInViewport({ ratio: 0.99 });
  }
  await lab.set({ problem: { kind: "quadratic" } });
  for (const width of [360, 640, 860, 900, 960, 1100]) {
    await page.setViewportSize({ width, height: 800 });
    const broken = await lab.panel("scoreboard").evaluate((board) => {
      const texts = [...board.querySelectorAll("th, td:not(.reason)")].flatMap((cell) => [...cell.childNodes]);
      const words = texts.flatMap((text) =>
        [...(text.nodeType === 3 ? text.data : "").matchAll(/\S+/g)].map((word) => [text, word]),
      );
      const isBroken = ([text, { index, 0: word }]) => {
        const range = new Range();
        range.setStart(text, index);
        range.setEnd(text, index + word.length);
        return range.getClientRects().length > 1;
      };
      return words.filter(isBroken).map(([, [word]]) => word);
    });
    expect(broken, `${width} px`).toEqual([]);
  }
});
