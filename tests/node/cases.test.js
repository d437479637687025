// tests/cases.json through the shipped wasm and the JavaScript Stepper.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { finish, near } from "./shared.js";

const { about: _, ...groups } = JSON.parse(readFileSync(new URL("../cases.json", import.meta.url), "utf8"));

for (const [group, cases] of Object.entries(groups)) {
  // The cases about notes are in pasted.test.js.
  for (const { name, scenario, expect, errorMentions } of cases.filter(({ noteMatches }) => !noteMatches)) {
    test(`${group}: ${name}`, () => {
      if (errorMentions)
        return assert.throws(
          () => finish(scenario),
          (error) => error instanceof Error && error.message.includes(errorMentions),
        );
      const result = { runs: finish(scenario, { history: true }) };
      for (const { path, oneOf, below, matches, lacks, near: expected, tolerance } of expect) {
        const got = path.split(".").reduce((value, key) => value[key], result);
        if (oneOf) assert.ok(oneOf.includes(got), `${path} is ${got}`);
        else if (matches) assert.match(got, new RegExp(matches));
        else if (lacks) assert.doesNotMatch(got, new RegExp(lacks));
        else if (below !== undefined) assert.ok(got < below, `${path} is ${got}`);
        else near(got, expected, tolerance, path);
      }
    });
  }
}
