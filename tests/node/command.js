// Runs the shipped command line.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const program = fileURLToPath(new URL("../../dist/lib/cli.js", import.meta.url));

export const command = (args, input = "") =>
  spawnSync(process.execPath, [program, ...args], {
    input: typeof input === "string" ? input : JSON.stringify(input),
    encoding: "utf8",
    maxBuffer: 1e8,
  });
