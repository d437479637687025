// The element and the site under a Content-Security-Policy, and without WebAssembly.

import { readFileSync } from "node:fs";
import { BOWL, errorOf, expectBowl, MAP, nth, SCRIPT, SMALL, tag, test } from "./host.js";
import { expect, Lab } from "./lab.js";
import { spy } from "./spy.js";

test.beforeEach(({ page }) => page.addInitScript(spy));

const manual = readFileSync(new URL("../../docs/embedding.md", import.meta.url), "utf8");
const [FIGURE, SITE] = [...manual.matchAll(/^Content-Security-Policy: (.*)/gm)].map((match) => match[1]);

test("the manual's policy for a figure is enough, and changes no pixel", async ({ page, visit, host }) => {
  const pictures = [];
  for (host.headers of [{}, { "Content-Security-Policy": FIGURE }]) {
    const lab = await visit(SCRIPT + tag(BOWL) + tag(MAP));
    await expectBowl(lab);
    await nth(page, 1).element.scrollIntoViewIfNeeded();
    await nth(page, 1).ready();
    pictures.push((await page.screenshot({ fullPage: true })).toString("base64"));
  }
  expect(pictures[1] === pictures[0]).toBe(true);
  expect(await page.evaluate(() => seen.violations)).toEqual([]);
  expect(await page.evaluate(() => seen.replies)).toBeGreaterThan(0);
});

test("the manual's policy for the site is enough", async ({ page, host }) => {
  host.headers = { "Content-Security-Policy": SITE };
  await page.goto(host.http(""));
  const lab = new Lab(page);
  await lab.ready();
  await lab.set(MAP);
  expect((await lab.picture("map")).colors).toBeGreaterThan(50);
  expect(await page.evaluate(() => seen.violations)).toEqual([]);
});

test("without workers, maps fill in to the same picture", async ({ page, visit, host }) => {
  const body = SCRIPT + tag(MAP) + tag(MAP);
  const expected = await (await visit(body)).picture("map");
  host.headers = { "Content-Security-Policy": FIGURE.replace("; worker-src blob:", "") };
  await visit(body);
  for (const i of [0, 1]) expect(await nth(page, i).picture("map")).toEqual(expected);
  expect(await page.evaluate(() => [seen.replies, seen.violations])).toEqual([0, ["worker-src"]]);
});

test("a blocked compile gives each figure a message that names the cure", async ({ page, visit, host }) => {
  host.headers = { "Content-Security-Policy": FIGURE.replace(" 'wasm-unsafe-eval'", "") };
  await visit(SCRIPT + tag(SMALL) + tag(SMALL));
  for (const lab of [nth(page, 0), nth(page, 1)]) {
    await lab.ready();
    await expect(errorOf(lab)).toContainText("must allow 'wasm-unsafe-eval'");
  }
});

test("a blocked script leaves the tag's own text on show, and a loaded one hides it", async ({ page, visit, host }) => {
  const body = `${SCRIPT}<descent-lab>The figure did not load.</descent-lab>`;
  await (await visit(body)).ready();
  expect(await page.locator("body").innerText()).not.toContain("did not load");
  host.headers = { "Content-Security-Policy": "default-src 'none'" };
  await visit(body);
  expect(await page.locator("body").innerText()).toContain("did not load");
});

test("a browser without WebAssembly gets a sentence", async ({ page, visit }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  const lab = await visit(SCRIPT + tag(SMALL));
  await expect(errorOf(lab)).toHaveText("Descent Lab needs WebAssembly, which this browser lacks or has turned off.");
});
