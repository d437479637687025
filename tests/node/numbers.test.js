import assert from "node:assert/strict";
import { test } from "node:test";
import { parseNumber, showNumber } from "../../www/controls/numbers.js";

test("a box reads numbers as people type them", () => {
  const typed = {
    "1e-3": 0.001,
    "1/3": 1 / 3,
    "0,5": 0.5,
    " −2 ": -2,
    ".5": 0.5,
    "10^-6": 1e-6,
    "2×10⁻³": 0.002,
    "1,5/3": 0.5,
    "1,000": 1,
  };
  for (const [text, value] of Object.entries(typed)) assert.equal(parseNumber(text), value, text);
  for (const text of ["10,000", "10.000", "10 000", "1e4"]) assert.equal(parseNumber(text, true), 10_000);
  for (const text of ["", "abc", "1/0", "1/2/3", "1e999", "0x10", "1..2"])
    assert.ok(Number.isNaN(parseNumber(text)), text);
});

test("a box never shows a number as a whole one that it is not", () => {
  assert.deepEqual([0.05, 1e-6, 1 / 3, 0.9999999, 1e6, 123456789].map(showNumber), [
    "0.05",
    "1e-6",
    "0.333333",
    "0.9999999",
    "1000000",
    "1.23457e8",
  ]);
});
