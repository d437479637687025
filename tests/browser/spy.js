// A look at what a page does behind the scenes. `spy` is an init script, and leaves its counts in `seen`.

import { expect } from "./lab.js";

/** Counts what the page compiles and schedules, and what its workers send. */
export function spy() {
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

/** Nothing is scheduled, and nothing runs while the test looks on. */
export async function expectIdle(page) {
  await expect.poll(() => page.evaluate(() => seen.waiting.size)).toBe(0);
  const before = await page.evaluate(() => seen.callbacks + seen.replies);
  await page.waitForTimeout(500);
  expect(await page.evaluate(() => [seen.callbacks + seen.replies, seen.waiting.size])).toEqual([before, 0]);
}
