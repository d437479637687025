#!/usr/bin/env node
// The command line. Bad input gets one message on standard error and exit status 2.

import { parseArgs } from "node:util";
import { exportFigure } from "./export.js";
import { run } from "./run.js";
import { serve } from "./serve.js";

const USAGE = `Usage:
  descent-lab serve [--port N]
      Serves the page on this computer and prints its address.
  descent-lab run FILE [--history] [--format json|csv] [TABLE OPTIONS]
      Prints the result of a scenario. FILE may be - for standard input.
  descent-lab export FILE -o OUT [--panel NAME] [TABLE OPTIONS]
      Writes OUT.html, one self-contained page, or OUT.svg, one panel.

Table options:
  --data TABLE            Fills a regression's columns and rows, or a signal.
  --column NAME           The column to denoise. The last, if this is left out.
  --decimal point|comma   Settles numbers such as 1,234.
  --header yes|no         Whether the first row holds names.
`;

const text = /** @type {const} */ ({ type: "string" });
const TABLE = { data: text, column: text, decimal: text, header: text };

/**
 * @template {import("node:util").ParseArgsConfig["options"]} Options
 * @param {string[]} args
 * @param {Options} options
 * @param {number} files
 */
function parse(args, options, files) {
  const parsed = parseArgs({ args, options, allowPositionals: true });
  if (parsed.positionals.length !== files)
    throw new Error(`Expected ${files ? "one scenario file" : "no file"}.\n\n${USAGE}`);
  return parsed;
}

/** @param {string[]} args */
async function main([command, ...args]) {
  if (command === "help" || [command, ...args].some((word) => word === "--help" || word === "-h")) {
    process.stdout.write(USAGE);
  } else if (command === "serve") {
    await serve(parse(args, { port: text }, 0).values.port);
  } else if (command === "run") {
    const { values, positionals } = parse(args, { ...TABLE, history: { type: "boolean" }, format: text }, 1);
    await run(positionals[0], values);
  } else if (command === "export") {
    const { values, positionals } = parse(args, { ...TABLE, output: { type: "string", short: "o" }, panel: text }, 1);
    await exportFigure(positionals[0], values);
  } else {
    throw new Error(`${command ? `There is no command "${command}".` : "Name a command."}\n\n${USAGE}`);
  }
}

// A reader such as `head` may leave early.
process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? 0 : 1));
main(process.argv.slice(2)).catch((error) => {
  console.error(`descent-lab: ${error.message}`);
  process.exitCode = 2;
});
