// Scenario files as people save them, and JSON as they mistype it.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { parseJson } from "../../www/data/json.js";
import { command } from "./command.js";
import { scratch } from "./shared.js";

const file = scratch();

test("a JSON error gives its line and its cause", () => {
  for (const [text, cause, line] of [
    ['{\n"a": [1, 2],\n}', "trailing-comma", 2],
    ['{"a":\r\n[1,\r\n2,\r\n]}', "trailing-comma", 3],
    ['{\n"a": "http://b", // why\n"c": 1}', "comment", 2],
    ['{\n"a": 1/* why */}', "comment", 2],
    ['# why\n{"a": 1}', "comment", 1],
    ['```json\n{"a": 1}\n```', "fence", 1],
    ['Here it is:\n```\n{"a": 1}\n```', "fence", 2],
    ['{"a": 1}\n```', "fence", 2],
    ["{\n'a': 1}", "single-quotes", 2],
    ["{\n“a”: 1}", "curly-quotes", 2],
    ['{"a": "b”\n}', "curly-quotes", 1],
    ["{&quot;a&quot;: 1}", "entity", 1],
    ['{\n\u00a0"a": 1}', "invisible", 2],
    ["{\na: 1}", "bare-name", 2],
    ['{"a": True}', "bare-word", 1],
    ['{"a": .5}', "number", 1],
    ['{"a": −2}', "number", 1],
    ['{"a": 0,5}', "decimal-comma", 1],
    ['{\n"a": "\\sin x"}', "backslash", 2],
    ['{"a": "b\n}', "open-text", 1],
    ['{"a": 1\n"b": 2}', "missing-comma", 2],
    ['{"a" = 1}', "missing-colon", 1],
    ['{"a": {},\n"b": [[]', "unclosed", 2],
    ['{"a": [1\n}', "wrong-bracket", 2],
    ['{"a": 1}\n}', "after-end", 2],
    ['{"a": 1,,\n"b": 2}', "unexpected", 1],
    ['{"a":\n}', "unexpected", 2],
    ['scenario = {"a": 1}', "not-an-object", 1],
    [`${"[".repeat(1e5)}\n{`, "unclosed", 2],
  ]) {
    const expected = { code: `json.${cause}`, message: new RegExp(`[Ll]ine ${line}\\b`) };
    assert.throws(() => parseJson(text), expected, text.slice(0, 40));
  }
  assert.throws(() => parseJson(" \n"), { code: "json.empty" });
});

test("whichever character is lost, the error has a line", () => {
  const whole = JSON.stringify({ a: [1.5, -2e-7, { b: null, c: 'd\\"é' }, []], e: {}, f: true }, null, 1);
  let refusals = 0;
  for (let at = 0; at < whole.length; at++) {
    try {
      parseJson(whole.slice(0, at) + whole.slice(at + 1));
    } catch ({ message }) {
      assert.match(message, /[Ll]ine \d/);
      refusals++;
    }
  }
  assert.ok(refusals > 30);
});

test("a scenario file keeps its labels in any encoding that a table may have", () => {
  const text = JSON.stringify({ problem: { kind: "quadratic" }, runs: [{ step: { rule: "exact" }, label: "Größe" }] });
  for (const bytes of [Buffer.from(text, "latin1"), Buffer.from(text, "utf16le").swap16(), Buffer.from(text)]) {
    writeFileSync(file("s.json"), bytes);
    const { stdout, stderr } = command(["run", file("s.json")]);
    assert.equal(JSON.parse(stdout).runs[0].label, "Größe");
    assert.equal(stderr.includes("Windows-1252"), bytes.length === text.length);
  }
  assert.match(command(["run", "-"], '{\n"problem": {},\n}').stderr, /Line 2 has a trailing comma/);
});
