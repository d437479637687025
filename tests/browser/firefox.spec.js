// The site and embedded figures in Firefox. Playwright drives only its own build, so Puppeteer drives this one.

import puppeteer from "puppeteer-core";
import { bowl, glance, ITERATIONS, MAP, pageOf, SCRIPT, SMALL, tag, test as withHost } from "./host.js";
import { expect } from "./lab.js";

/** Firefox's own traffic is turned off. With no name look-ups, anything that is left goes nowhere. */
const QUIET = {
  "app.normandy.enabled": false,
  "app.update.auto": false,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.search.update": false,
  "browser.topsites.contile.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.enabled": false,
};

const test = withHost.extend({
  firefox: [
    async ({ browserName: _ }, use) => {
      const options = { browser: "firefox", executablePath: process.env.FIREFOX, extraPrefsFirefox: QUIET };
      const firefox = await puppeteer.launch({
        ...options,
        timeout: 90_000,
        defaultViewport: { width: 1280, height: 800 },
      });
      await use(firefox);
      await firefox.close();
    },
    { scope: "worker", timeout: 120_000 },
  ],

  faults: ({ browserName: _ }, use) => use([]),

  tab: async ({ firefox, faults }, use) => {
    const tab = await firefox.newPage();
    tab.on("pageerror", (error) => faults.push(error.message));
    await use(tab);
    await tab.close();
    expect(faults).toEqual([]);
  },
});

test.describe.configure({ mode: "default" });

/** A figure's runs and first canvas, once it is finished, maps included. */
async function finished(tab, selector = "descent-lab") {
  await tab.evaluate(() => customElements.whenDefined("descent-lab").then(() => {}));
  const settled = (lab) => lab.ready.then(() => !lab.shadowRoot.querySelector("progress"));
  await expect.poll(() => tab.$eval(selector, settled), { timeout: 60_000 }).toBe(true);
  return {
    ...(await tab.$eval(selector, (lab) => ({ runs: lab.result.runs, scenario: lab.scenario }))),
    canvas: await tab.$eval(`${selector} >>> canvas`, glance),
  };
}

const COUNT_REPLIES = `<script>replies = 0;
  Worker = class extends Worker { constructor(url) { super(url); this.addEventListener("message", () => replies++); } };
</script>`;

test("the site gives Chromium's numbers, draws, and keeps a change in its address", async ({ tab, site, lab }) => {
  await tab.goto(site);
  const first = await finished(tab);
  expect(first.runs).toEqual(await lab.runs());
  expect(first.canvas.colors).toBeGreaterThan(200);

  await (await tab.$('descent-lab >>> [data-path="problem.nu"] input[type="range"]')).press("ArrowRight");
  const changed = await finished(tab);
  expect(changed.scenario.problem.nu).toBeGreaterThan(first.scenario.problem.nu);
  expect(changed.canvas.digest).not.toBe(first.canvas.digest);

  await expect.poll(() => tab.evaluate(() => location.hash.length)).toBeGreaterThan(1);
  await tab.reload();
  expect((await finished(tab)).runs).toEqual(changed.runs);
});

test("a figure works from a file, and a worker fills its map", async ({ tab, host }) => {
  const movable = bowl({ panels: ["contour"], controls: ["start"] });
  host.write("page.html", pageOf(COUNT_REPLIES + SCRIPT + tag(movable) + tag(MAP, 'id="map"')));
  await tab.goto(host.file("page.html"));
  for (const { runs, canvas } of [await finished(tab), await finished(tab, "#map")]) {
    expect(runs).toMatchObject([{ status: "converged", iterations: ITERATIONS }]);
    expect(canvas.colors).toBeGreaterThan(200);
    expect(canvas.paper).toEqual([255, 255, 255]);
  }
  expect(await tab.evaluate(() => replies)).toBeGreaterThan(0);

  await (await tab.$("descent-lab >>> .handle")).press("ArrowUp");
  expect((await finished(tab)).scenario.start[1]).toBeGreaterThan(1);

  await tab.evaluate(() => document.body.style.setProperty("color", "white"));
  await expect.poll(async () => (await tab.$eval("descent-lab >>> canvas", glance)).paper).toEqual([0x14, 0x18, 0x1e]);
});

test("under a strict policy a figure is styled, and its map fills with no worker", async ({ tab, host, faults }) => {
  host.headers = { "Content-Security-Policy": "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'" };
  host.write("page.html", pageOf(SCRIPT + tag(SMALL) + tag(MAP, 'id="map"')));
  await tab.goto(host.http("page.html"));
  expect((await finished(tab, "#map")).canvas.colors).toBeGreaterThan(200);
  expect((await finished(tab)).runs).toMatchObject([{ iterations: ITERATIONS }]);
  expect(await tab.$eval("descent-lab >>> .lab", (lab) => getComputedStyle(lab).fontSize)).toBe("14px");
  // Firefox reports each refusal as an error, that of its own request for an icon too.
  const refused = faults.splice(0).filter((message) => !message.includes("favicon.ico"));
  expect(refused).toEqual([expect.stringContaining("blocked a worker script")]);
});

test("a figure in a background tab gets ready, and draws a change once the tab is shown", async ({
  firefox,
  tab,
  host,
}) => {
  host.write("page.html", pageOf(SCRIPT));
  await tab.goto(host.file("page.html"));
  const front = await firefox.newPage();
  await front.bringToFront();
  await expect.poll(() => tab.evaluate(() => document.visibilityState)).toBe("hidden");
  await tab.evaluate((markup) => document.body.insertAdjacentHTML("beforeend", markup), tag(SMALL));
  const { runs, canvas } = await finished(tab);
  expect(runs).toMatchObject([{ iterations: ITERATIONS }]);
  expect(canvas.colors).toBeGreaterThan(200);

  await tab.$eval("descent-lab", (lab) => void Object.assign(lab, { scenario: { ...lab.scenario, start: [3, 3] } }));
  await front.close();
  await tab.bringToFront();
  await expect.poll(async () => (await tab.$eval("descent-lab >>> canvas", glance)).digest).not.toBe(canvas.digest);
});
