// How the element and the site load: from a file, a server or a frame, early or late.

import { bowl, expectBowl, ITERATIONS, MAP, nth, pageOf, SCRIPT, SMALL, tag, test } from "./host.js";
import { expect, Lab } from "./lab.js";
import { spy } from "./spy.js";

test.beforeEach(({ page }) => page.addInitScript(spy));

for (const scheme of ["file", "http"]) {
  test(`a figure and a map work from ${scheme}, in a sub-folder`, async ({ page, visit }) => {
    await expectBowl(await visit(SCRIPT + tag(SMALL) + tag(MAP), scheme));
    expect((await nth(page, 1).picture("map")).colors).toBeGreaterThan(50);
    expect(await page.evaluate(() => seen.replies)).toBeGreaterThan(0);
  });

  test(`the whole site works from ${scheme}, and fetches its second script from its own folder`, async ({
    page,
    host,
  }) => {
    await page.goto(host[scheme]("index.html"));
    const lab = new Lab(page);
    expect((await lab.picture()).colors).toBeGreaterThan(50);
    expect(await lab.runs()).toHaveLength(4);
    await lab.set(MAP);
    expect((await lab.picture("map")).colors).toBeGreaterThan(50);
    expect(await lab.runs()).toMatchObject([{ iterations: ITERATIONS }]);
  });
}

test("the script is the only file that a figure asks for", async ({ page, visit, host }) => {
  await expectBowl(await visit(SCRIPT + tag(SMALL) + tag(MAP)));
  await nth(page, 1).ready();
  expect(host.requests).toEqual(["page.html", "descent-lab.js"]);
});

test("a figure and a map work in a frame that allows only scripts", async ({ page, visit, host }) => {
  host.write("inner.html", pageOf(SCRIPT + tag(SMALL) + tag(MAP)));
  await visit('<iframe sandbox="allow-scripts" src="inner.html" width="700" height="780"></iframe>');
  const [lab, map] = [0, 1].map((i) => new Lab(page, page.frameLocator("iframe").locator("descent-lab").nth(i)));
  await expectBowl(lab);
  expect(await lab.element.evaluate(() => origin)).toBe("null");
  expect((await map.picture("map")).colors).toBeGreaterThan(50);
  await lab.type("runs.0.step.gamma", "0.2");
  expect(await lab.runs()).toMatchObject([{ status: "diverged" }]);
});

test("the site works in such a frame, and ?embed hides its header", async ({ page, visit }) => {
  await visit('<iframe sandbox="allow-scripts" src="./?embed#lesson=zigzag" width="900" height="780"></iframe>');
  const frame = page.frameLocator("iframe");
  const lab = new Lab(page, frame.locator("descent-lab"));
  await lab.type("problem.nu", "1");
  expect(await lab.runs()).toMatchObject([{ iterations: 1 }]);
  await expect(frame.locator("header")).toBeHidden();
});

for (const [where, body] of Object.entries({
  "before the tag": SCRIPT + tag(SMALL),
  "after the tag": tag(SMALL) + SCRIPT,
  twice: SCRIPT + tag(SMALL) + SCRIPT,
  deferred: SCRIPT.replace("src", "defer src") + tag(SMALL),
  "as a module": SCRIPT.replace("src", 'type="module" src') + tag(SMALL),
})) {
  test(`the script may come ${where}`, async ({ page, visit }) => {
    await expectBowl(await visit(body));
    expect(await page.evaluate(() => seen.compiled)).toBe(1);
  });
}

test("the script may come late, after a scenario was set on the tag", async ({ page, visit }) => {
  const lab = await visit("<descent-lab></descent-lab>");
  await lab.element.evaluate((lab, scenario) => Object.assign(lab, { scenario }), SMALL);
  await page.addScriptTag({ url: "descent-lab.js" });
  await expectBowl(lab);
  await lab.set({ ...SMALL, start: [0, 0] });
  expect(await lab.runs()).toMatchObject([{ iterations: 0 }]);
});

test("tags may come late, as markup or from createElement", async ({ page, visit }) => {
  await visit(SCRIPT);
  await page.evaluate(
    ([markup, scenario]) => {
      document.body.insertAdjacentHTML("beforeend", markup);
      document.body.append(Object.assign(document.createElement("descent-lab"), { scenario }));
      document.body.appendChild(document.createElement("descent-lab")).scenario = scenario;
    },
    [tag(SMALL), SMALL],
  );
  for (const i of [0, 1, 2]) await expectBowl(nth(page, i));
});

test("symbols are right on a page that is not in UTF-8", async ({ page, host }) => {
  const body = SCRIPT + tag(bowl({ panels: ["microscope", "convergence", "scoreboard", "iterates"] }));
  const texts = [];
  for (const charset of ["utf-8", "windows-1252"]) {
    host.write(`${charset}.html`, pageOf(body).replace("utf-8", charset));
    await page.goto(host.http(`${charset}.html`));
    await new Lab(page).ready();
    texts.push(await page.locator(".lab").innerText());
  }
  expect(texts[0]).toContain("γ");
  expect(texts[1]).toBe(texts[0]);
});

test("a link that is followed while the script loads is the one that opens", async ({ page, site }) => {
  await page.route("**/descent-lab.js", async (route) => {
    await page.evaluate(() => location.assign("#lesson=zigzag"));
    await route.continue();
  });
  await page.goto(`${site}#lesson=armijo`);
  await expect(page.locator("descent-lab")).toHaveAttribute("lesson", "zigzag");
  await expect(page.locator("descent-lab .lesson")).toContainText("Exact search zigzags");
});
