// No scenario within the limits traps, hangs or passes the budget of memory. CASES=1000 sets a longer hunt.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Worker } from "node:worker_threads";

const CASES = Number(process.env.CASES ?? 110);
/** This tells a hang from a slow machine, and is no measure of speed. */
const HANG = 20_000;
/** The runs' budget, and the problem's own data. */
const MOST_BYTES = 900e6;

test("scenarios of every size are accepted, and are worked on in slices that end", async () => {
  const seeds = Array.from({ length: CASES }, (_, i) => i);
  const worker = new Worker(new URL("fuzz/exercise.js", import.meta.url), { workerData: seeds });
  const ends = [];
  let [latest, watchdog] = [{}, undefined];
  await new Promise((resolve, reject) => {
    const fail = (cause) => reject(new Error(`Case ${latest.seed}, in “${latest.name}”: ${cause}`, { cause }));
    worker.on("message", (message) => {
      latest = message;
      if (message.name === "end") ends.push(message);
      if (message.bytes > MOST_BYTES) fail(`${message.bytes} bytes`);
      clearTimeout(watchdog);
      watchdog = setTimeout(() => fail("it hangs"), HANG);
    });
    worker.on("error", fail).on("exit", resolve);
  }).finally(() => {
    clearTimeout(watchdog);
    worker.terminate();
  });
  const refusals = ends.flatMap(({ seed, refusal }) => (refusal ? `${seed}: ${refusal}` : []));
  assert.equal(ends.length, CASES);
  assert.ok(refusals.length <= 0.05 * CASES, refusals.join("\n"));
});
