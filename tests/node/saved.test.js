// Published figures must not rot. tests/saved holds scenario files, and links to them, as a release wrote
// them. They are never edited; a new kind, rule, direction or panel adds its own.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { openLab } from "../../www/core/bulk.js";
import { loadCore } from "../../www/core/load.js";
import { fromFragment } from "../../www/export/link.js";
import { finish, near } from "./shared.js";

const { wasm } = await loadCore();
const folder = new URL("../saved/", import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), "utf8");
const names = readdirSync(folder)
  .filter((name) => name.endsWith(".link"))
  .map((name) => name.replace(".link", ""));
const scenarios = names.map((name) => JSON.parse(read(`${name}.json`)));

/** Everything in `saved` is in `now`, which may have gained fields. */
function assertWhole(now, saved, path) {
  if (typeof saved !== "object" || saved === null) return assert.equal(now, saved, path);
  if (Array.isArray(saved)) assert.equal(now.length, saved.length, path);
  for (const key of Object.keys(saved)) assertWhole(now[key], saved[key], `${path}.${key}`);
}

for (const [i, name] of names.entries()) {
  test(`${name} opens whole from its file and its link, and takes the steps that it took`, async () => {
    assert.deepEqual((await fromFragment(read(`${name}.link`).trim())).scenario, scenarios[i]);
    assertWhole(openLab(wasm, scenarios[i]).scenario(new wasm.Bulk("", 0)), scenarios[i], name);
    // These record what was published, not what is right; tests/cases.json does that.
    const published = JSON.parse(read(`${name}.ends`));
    for (const [run, { status, iterations, x }] of finish(scenarios[i]).entries()) {
      assert.deepEqual([status, iterations], published[run].slice(0, 2));
      near(x, published[run][2], 1e-7, `run ${run}`);
    }
  });
}

test("every problem kind, rule, direction and panel is among the saved figures", () => {
  const allowed = (scenario) => {
    try {
      finish(scenario);
    } catch ({ message }) {
      return /one of: (.*)\./.exec(message)[1].split(", ").sort();
    }
  };
  const used = (pick) => [...new Set(scenarios.flatMap(pick))].sort();
  const problem = { kind: "quadratic" };
  assert.deepEqual(
    used(({ problem }) => problem.kind),
    allowed({ problem: { kind: "?" } }),
  );
  assert.deepEqual(
    used(({ runs }) => runs.flatMap(({ step }) => step?.rule ?? [])),
    allowed({ problem, runs: [{ step: { rule: "?" } }] }),
  );
  const turned = { step: { rule: "exact" }, direction: { kind: "?" } };
  assert.deepEqual(
    used(({ runs }) => runs.map(({ direction }) => direction.kind)),
    allowed({ problem, runs: [turned] }),
  );
  assert.deepEqual(
    used(({ view }) => view.panels),
    allowed({ problem, view: { panels: ["?"] } }),
  );
});
