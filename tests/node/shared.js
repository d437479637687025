// What the Node tests share. They test dist/, as it is shipped.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { init, Stepper } from "../../dist/lib/index.js";

await init();

export { Stepper };

export function finish(scenario, options) {
  const stepper = new Stepper(scenario);
  stepper.run();
  const { runs } = stepper.result(options);
  stepper.free();
  return runs;
}

/** |got − expected| ≤ tolerance · max(1, |expected|), for each number. */
export function near(got, expected, tolerance, context = "") {
  const [a, b] = [[got].flat(), [expected].flat()];
  const close =
    a.length === b.length && a.every((x, i) => Math.abs(x - b[i]) <= tolerance * Math.max(1, Math.abs(b[i])));
  assert.ok(close, `${context} got ${a}, expected ${b}`);
}

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "descent-lab-"));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return (name) => join(folder, name);
}
