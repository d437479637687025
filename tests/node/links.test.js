import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { fromFragment, toFragment } from "../../www/export/link.js";

const scenario = {
  problem: { kind: "formula", formula: "x² + ν·y²" },
  runs: [{ step: { rule: "exact" }, label: "a&b=#c" }],
};

test("a link is zlib and base64url, and reads back", async () => {
  const fragment = await toFragment(scenario, "zigzag");
  const [, packed] = /^lesson=zigzag&s=1\.([\w-]+)$/.exec(fragment);
  assert.deepEqual(JSON.parse(inflateSync(Buffer.from(packed, "base64url"))), scenario);
  assert.deepEqual(await fromFragment(`#${fragment}`), { lesson: "zigzag", scenario });
});

test("a link cut off anywhere says so", async () => {
  const fragment = await toFragment(scenario);
  for (let length = 2; length < fragment.length; length++)
    await assert.rejects(fromFragment(fragment.slice(0, length)), /cut off/);
});

test("a link with any one character changed is refused, or still reads the same", async () => {
  const fragment = await toFragment(scenario);
  let seed = 1;
  for (let i = 0; i < 400; i++) {
    seed = (seed * 48271) % 2147483647;
    const at = 4 + (seed % (fragment.length - 4));
    const changed = fragment.slice(0, at) + "Az0_-%&é "[i % 9] + fragment.slice(at + 1);
    await fromFragment(changed).then(
      (read) => assert.deepEqual(read.scenario, scenario),
      (error) => assert.match(error.message, /damaged/),
    );
  }
});

test("a newer format, and a link that expands past the limit, are refused by name", async () => {
  await assert.rejects(fromFragment("s=2.AAAA"), /format 2.*newer/);
  await assert.rejects(
    fromFragment(`s=1.${deflateSync(Buffer.alloc(2e8, " ")).toString("base64url")}`),
    /limit of 2 MB/,
  );
  assert.equal(await toFragment({ signal: Array(1e6).fill(0.5) }), null);
});
