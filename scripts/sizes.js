// The download budgets, which `npm test` checks and `npm run bench` prints.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "./shell.js";

/** @param {string[]} files */
const gzipped = (files) =>
  files.reduce((sum, name) => sum + gzipSync(readFileSync(join(root, "dist", name))).length, 0);

/** A browser test checks that this is all that the first screen asks for. */
export const FIRST_LOAD = ["index.html", "page.css", "page.js", "starter.js"];

export const downloads = () => [
  { name: "The site's first load", bytes: gzipped(FIRST_LOAD), budget: 250_000 },
  { name: "dist/descent-lab.js", bytes: gzipped(["descent-lab.js"]), budget: 330_000 },
];
