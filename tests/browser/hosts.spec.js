// The recipes of docs/embedding.md, built with the real tools, and the sample notes.

import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pythonTools } from "../../scripts/setup.js";
import { root } from "../../scripts/shell.js";
import { expectBowl, glance, middle, nth, swipe, test } from "./host.js";
import { dist, expect } from "./lab.js";

// In one worker, so that only one installs the Python tools.
test.describe.configure({ mode: "default" });

let tools;
test.beforeAll(() => {
  test.setTimeout(600_000);
  tools = pythonTools();
});

/** Copies an example project into the host's folder, and puts the script where its recipe says. */
function project(host, name, scriptFolder = "") {
  const folder = join(host.folder, name);
  cpSync(join(root, "examples/hosts", name), folder, { recursive: true });
  cpSync(join(dist, "descent-lab.js"), join(folder, scriptFolder, "descent-lab.js"));
  return folder;
}

/** Each gives the path of the page that it built. */
const BUILDS = {
  "plain HTML"(host) {
    project(host, "html");
    return "html/index.html";
  },
  Sphinx(host) {
    execFileSync(join(tools, "sphinx-build"), ["-W", "-q", ".", "_build"], { cwd: project(host, "sphinx", "_static") });
    return "sphinx/_build/index.html";
  },
  MkDocs(host) {
    execFileSync(join(tools, "mkdocs"), ["build", "--strict", "--quiet"], { cwd: project(host, "mkdocs", "docs") });
    return "mkdocs/site/index.html";
  },
};

const paper = async (lab) => (await lab.element.locator("canvas").first().evaluate(glance)).paper;

for (const [name, build] of Object.entries(BUILDS)) {
  test(`${name}: both figures work, and fit a phone`, async ({ page, host }) => {
    const path = build(host);
    // MkDocs' own search needs a server.
    for (const scheme of name === "MkDocs" ? ["http"] : ["file", "http"]) {
      await page.goto(host[scheme](path));
      const [own, lesson] = [nth(page, 0), nth(page, 1)];
      await expectBowl(own);
      expect((await own.scenario()).problem.formula).toBe("x*x + 10*y*y");
      await own.type("runs.0.step.gamma", "0.11");
      expect(await own.runs()).toMatchObject([{ status: "diverged" }]);
      await lesson.type("problem.nu", "1");
      expect(await lesson.runs()).toMatchObject([{ iterations: 1 }]);
      expect((await lesson.picture()).colors).toBeGreaterThan(50);
    }
    await page.setViewportSize({ width: 360, height: 700 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
}

test("MkDocs: a figure follows the theme into its dark mode, and typing sets off no shortcut", async ({
  page,
  host,
}) => {
  await page.goto(host.http(BUILDS.MkDocs(host)));
  const lab = nth(page, 0);
  await lab.ready();
  await lab.box("runs.0.step.gamma").selectText();
  await page.keyboard.type("s?");
  await expect(lab.box("runs.0.step.gamma")).toHaveValue("s?");
  expect(await paper(lab)).toEqual([255, 255, 255]);
  await page.evaluate(() => document.documentElement.setAttribute("data-bs-theme", "dark"));
  await expect.poll(() => paper(lab)).toEqual([0x14, 0x18, 0x1e]);
});

test.describe("reveal.js", () => {
  test.use({ hasTouch: true, viewport: { width: 1600, height: 1000 } });

  const slide = (page) => page.evaluate(() => Reveal.getIndices().h);

  async function open(page, host, hash = "") {
    cpSync(join(root, "node_modules/reveal.js/dist"), join(project(host, "reveal"), "reveal"), { recursive: true });
    await page.goto(host.file("reveal/index.html") + hash);
    await expect(page.locator(".reveal.ready")).toBeVisible();
  }

  test("keys turn the slides unless a control has focus, and a figure draws when its slide comes", async ({
    page,
    host,
  }) => {
    await open(page, host);
    await page.keyboard.press("ArrowRight");
    const lab = nth(page, 0);
    await expect.poll(() => paper(lab)).toEqual([0x19, 0x19, 0x19]);
    await expectBowl(lab);
    await expect(lab.element).toBeInViewport({ ratio: 1 });
    await lab.slider("runs.0.step.gamma").press("ArrowRight");
    expect((await lab.scenario()).runs[0].step.gamma).toBeGreaterThan(0.05);
    expect(await slide(page)).toBe(1);
    await page.locator(".present h3").click();
    await page.keyboard.press("ArrowRight");
    expect(await slide(page)).toBe(2);
    await expect(page).toHaveURL(/#\/2$/);
    await expect(page.locator(".aria-status")).toHaveText("An exact search.");
  });

  test("a click and a drag land where they should on the scaled slide, and the drag is no swipe", async ({
    page,
    host,
  }) => {
    await open(page, host, "#/2");
    const lab = nth(page, 1);
    await lab.ready();
    expect(await page.evaluate(() => Reveal.getScale())).toBeGreaterThan(1.2);
    await lab.element.locator("canvas").hover();
    const expectStart = async (x, y) => {
      const { start } = await lab.scenario();
      expect(Math.hypot(start[0] - x, start[1] - y)).toBeLessThan(0.05);
    };
    await page.mouse.click(...(await lab.place("contour", 8, 2)));
    await expectStart(8, 2);
    const [from, to] = [await lab.place("contour", 8, 2), await lab.place("contour", 3, 2)];
    await swipe(page, from, [to[0] - from[0], 0]);
    await expectStart(3, 2);
    await swipe(page, await middle(lab.slider("problem.nu")), [-150, 0]);
    expect(await slide(page)).toBe(2);
    await swipe(page, await middle(page.locator(".present h3")), [-300, 0]);
    await expect.poll(() => slide(page)).toBe(3);
  });
});

test("what the sample notes say is what their figures compute", async ({ page, host }) => {
  cpSync(join(root, "examples/notes.html"), join(host.folder, "notes.html"));
  await page.goto(host.file("notes.html"));
  const [constant, exact, backtracking, cost] = [0, 1, 2, 3].map((i) => nth(page, i));
  const statuses = async (lab) => (await lab.runs()).map(({ status }) => status);

  await constant.type("runs.0.step.gamma", "0.098");
  expect(await statuses(constant)).toEqual(["converged"]);
  await constant.type("runs.0.step.gamma", "0.105");
  expect(await statuses(constant)).toEqual(["diverged"]);

  const [{ x, iterations }] = await exact.runs();
  expect((Math.hypot(...x) / Math.hypot(10, 1)) ** (1 / iterations)).toBeCloseTo(9 / 11, 9);
  await exact.type("problem.nu", "1");
  expect(await exact.runs()).toMatchObject([{ iterations: 1 }]);

  await backtracking.set({ ...(await backtracking.scenario()), stop: { maxIterations: 1 } });
  expect(await backtracking.runs()).toMatchObject([
    { x: [10 - 20 * 0.125, 1 - 20 * 0.125], evaluations: { value: 1 + 4 } },
  ]);

  const runs = await cost.runs();
  await expect(page.locator("main")).toContainText(
    `needs ${runs[0].iterations} iterations and the exact search ${runs[1].iterations}.`,
  );
  await cost.type("problem.nu", "12");
  expect(await statuses(cost)).toEqual(["diverged", "converged", "converged"]);

  await page.setViewportSize({ width: 360, height: 700 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
