// The download budgets, which `npm test` checks and `npm run bench` prints.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "./shell.js";

/** @param {string} name */
const gzipped = (name) => gzipSync(readFileSync(join(root, "dist", name))).length;

export const downloads = () => [{ name: "dist/descent-lab.js", bytes: gzipped("descent-lab.js"), budget: 420_000 }];
