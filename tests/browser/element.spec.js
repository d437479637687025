// The element itself: how it loads, what it offers, and what it costs.

import { readFileSync } from "node:fs";
import { BOWL, bowl, expectBowl, glance, ITERATIONS, MAP, nth, pageOf, SCRIPT, SMALL, tag, test } from "./host.js";
import { expect, Lab } from "./lab.js";

/** Counts what the page compiles and schedules, and what its workers send. */
function spy() {
  const seen = { compiled: 0, memories: [], callbacks: 0, waiting: new Set(), replies: 0, violations: [] };
  globalThis.seen = seen;
  const { compile, instantiate } = WebAssembly;
  WebAssembly.compile = (bytes) => {
    seen.compiled++;
    return compile(bytes);
  };
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    seen.memories.push(instance.exports.memory);
    return instance;
  };
  for (const [start, cancel] of [
    ["requestAnimationFrame", "cancelAnimationFrame"],
    ["setTimeout", "clearTimeout"],
    ["setInterval", "clearInterval"],
  ]) {
    const [begin, end] = [globalThis[start], globalThis[cancel]];
    globalThis[start] = (job, ...rest) => {
      const id = begin(
        (...args) => {
          seen.callbacks++;
          if (start !== "setInterval") seen.waiting.delete(start + id);
          job(...args);
        },
        ...rest,
      );
      seen.waiting.add(start + id);
      return id;
    };
    globalThis[cancel] = (id) => {
      seen.waiting.delete(start + id);
      end(id);
    };
  }
  globalThis.MessageChannel = class extends MessageChannel {
    constructor() {
      super();
      seen.callbacks++;
    }
  };
  globalThis.Worker = class extends Worker {
    constructor(address) {
      super(address);
      this.addEventListener("message", () => seen.replies++);
    }
  };
  addEventListener("securitypolicyviolation", (event) => seen.violations.push(event.effectiveDirective));
}

test.beforeEach(({ page }) => page.addInitScript(spy));

/** Nothing is scheduled, and nothing runs while the test looks on. */
async function expectIdle(page) {
  await expect.poll(() => page.evaluate(() => seen.waiting.size)).toBe(0);
  const before = await page.evaluate(() => seen.callbacks + seen.replies);
  await page.waitForTimeout(500);
  expect(await page.evaluate(() => [seen.callbacks + seen.replies, seen.waiting.size])).toEqual([before, 0]);
}

const errorOf = (lab) => lab.element.getByRole("alert");

test.describe("loading", () => {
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
});

test.describe("Content-Security-Policy", () => {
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

  test("a blocked script leaves the tag's own text on show, and a loaded one hides it", async ({
    page,
    visit,
    host,
  }) => {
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
});

test.describe("view and layout", () => {
  test("the view goes down to one plot with one slider", async ({ visit }) => {
    const lab = await visit(SCRIPT + tag(SMALL));
    const before = await lab.picture();
    await expect(lab.element.locator("canvas")).toHaveCount(1);
    await expect(lab.element.locator("input, select, button, table")).toHaveCount(2);
    await expect(lab.box("runs.0.step.gamma")).toHaveValue("0.05");
    await lab.slider("runs.0.step.gamma").press("ArrowRight");
    expect((await lab.scenario()).runs[0].step.gamma).toBeGreaterThan(0.05);
    expect(await lab.picture()).not.toEqual(before);
  });

  test("the view chooses the panels and the window", async ({ visit }) => {
    const view = {
      panels: ["contour", "iterates"],
      controls: [],
      equalScales: false,
      window: { x: [0, 4], y: [1, 2] },
    };
    const lab = await visit(SCRIPT + tag(bowl(view)));
    await lab.ready();
    const names = await lab.element.locator("[data-panel]").evaluateAll((all) => all.map((one) => one.dataset.panel));
    expect(names).toEqual(view.panels);
    const box = await lab.element.locator("canvas").boundingBox();
    const [[left, bottom], [right, top]] = [await lab.place("contour", 0, 1), await lab.place("contour", 4, 2)];
    for (const share of [(right - left) / box.width, (bottom - top) / box.height]) {
      expect(share).toBeGreaterThan(0.8);
      expect(share).toBeLessThan(1);
    }
  });

  test("the layout follows the element's own width, as that changes", async ({ visit }) => {
    const lab = await visit(SCRIPT + tag(BOWL));
    for (const width of [1200, 340, 700, 1000]) {
      await lab.element.evaluate((lab, width) => lab.style.setProperty("width", `${width}px`), width);
      const canvas = lab.panel("contour").locator("canvas");
      await expect.poll(() => canvas.evaluate((canvas) => canvas.width - canvas.clientWidth)).toBe(0);
      const [plot, card] = [await canvas.boundingBox(), await lab.element.locator(".card").first().boundingBox()];
      expect(card.x >= plot.x + plot.width, `cards beside the plot at ${width}`).toBe(width >= 1000);
      expect(await lab.element.evaluate((lab) => lab.scrollWidth)).toBe(width);
    }
  });

  for (const style of ["display: flex", "display: grid; justify-items: center", "display: table", "float: right"]) {
    test(`it neither collapses nor overflows in a parent with ${style}`, async ({ page, visit }) => {
      const lab = await visit(`${SCRIPT}<div style="${style}">${tag(SMALL)}</div>`);
      await expectBowl(lab);
      expect((await lab.element.boundingBox()).width).toBeGreaterThan(500);
      await page.setViewportSize({ width: 360, height: 700 });
      expect((await lab.element.boundingBox()).width).toBe(360 - 16);
    });
  }
});

test.describe("attributes, properties and events", () => {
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
});

test.describe("errors", () => {
  for (const [what, markup, message] of [
    ["bad JSON", tag(SMALL).replace("}</", ",}</"), /not valid JSON/],
    ["a bad field", tag({ problem: { kind: "quadratic", nu: -1 } }), /problem\.nu.*[-−]1/],
    ["an unknown field", tag({ ...BOWL, veiw: {} }), /veiw/],
    ["JSON that is no scenario", tag(null), /problem: is missing/],
    ["an unknown lesson", '<descent-lab lesson="zagzig"></descent-lab>', /no lesson "zagzig".*zigzag/],
  ]) {
    test(`${what} stays in its figure, which can recover`, async ({ page, visit }) => {
      const bad = await visit(SCRIPT + markup + tag(SMALL));
      await bad.ready();
      await expect(errorOf(bad)).toHaveText(message);
      expect(await bad.element.evaluate((lab) => [lab.scenario, lab.result])).toEqual([null, null]);
      await expectBowl(nth(page, 1));
      await expect(errorOf(nth(page, 1))).toHaveCount(0);
      await bad.set(SMALL);
      await expectBowl(bad);
      await expect(errorOf(bad)).toHaveCount(0);
    });
  }

  test("an unknown lesson is reported beside a good scenario too", async ({ visit }) => {
    const lab = await visit(SCRIPT + tag(SMALL, 'lesson="zagzig"'));
    await expectBowl(lab);
    await expect(errorOf(lab)).toContainText('no lesson "zagzig"');
  });

  test("a refused scenario leaves the last good one on show", async ({ visit }) => {
    const lab = await visit(SCRIPT + tag(SMALL));
    const before = await lab.picture();
    await lab.set({ ...SMALL, start: [1, 2, 3] });
    await expect(errorOf(lab)).toContainText("start");
    expect(await lab.picture()).toEqual(before);
    await expectBowl(lab);
  });
});

test.describe("cost", () => {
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
});
