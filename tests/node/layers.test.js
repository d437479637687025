// The source's shape: no import runs upward, and no files form a circle.

import assert from "node:assert/strict";
import { posix } from "node:path";
import { test } from "node:test";
import { filesIn, read } from "./source.js";

/** Each uses only those before it. */
const LAYERS = [
  "words",
  "api.d.ts",
  "data",
  "core",
  "export",
  "index.js",
  "lessons",
  "figure",
  "controls",
  "panels",
  "problems",
  "element",
  "page",
];

/** The files of www/ that each one imports, for their types too. */
const imports = new Map(
  filesIn("www", /\.(js|ts)$/).map((path) => {
    const named = [...read(path).matchAll(/\b(?:from |import\(|import )"(\.[^"]+)"/g)];
    const paths = named.map(([, name]) => posix.join(path, "..", name).replace("api.js", "api.d.ts"));
    return [path, paths.filter((other) => other.startsWith("www/"))];
  }),
);

/** A circle for each link that closes one, as "a → b → a". */
function circles(links) {
  const [found, seen] = [[], new Set()];
  const visit = (file, trail) => {
    if (trail.includes(file)) return found.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of new Set(links.get(file))) visit(next, [...trail, file]);
  };
  for (const file of links.keys()) visit(file, []);
  return found;
}

test("a circle is found, and a diamond is none", () => {
  const links = (pairs) => new Map(Object.entries(pairs));
  assert.deepEqual(circles(links({ a: ["b", "c"], b: ["d"], c: ["d"] })), []);
  assert.deepEqual(circles(links({ a: ["b"], b: ["c"], c: ["b"] })), ["b → c → b"]);
});

test("no import in www/ runs upward", () => {
  const height = (path) => LAYERS.indexOf(path.split("/")[1]);
  const unplaced = [...imports.keys()].filter((path) => height(path) < 0);
  assert.deepEqual(unplaced, []);
  const upward = [...imports].flatMap(([path, others]) =>
    others.filter((other) => height(other) > height(path)).map((other) => `${path} → ${other}`),
  );
  assert.deepEqual(upward, []);
});

test("no files in www/ form a circle", () => {
  assert.ok(imports.get("www/figure/figure.js").includes("www/figure/session.js"));
  assert.deepEqual(circles(imports), []);
});
