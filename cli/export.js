// descent-lab export

import { readFile, writeFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { wholePage } from "../www/export/html.js";
import { failure } from "../www/words/index.js";
import { fileFault, open } from "./input.js";
import { site } from "./site.js";

const TABLES = ["scoreboard", "guarantees", "iterates"];
const [WIDTH, HEIGHT] = [640, 420];

/**
 * @param {Awaited<ReturnType<typeof open>>} opened
 * @param {import("../www/core/types.js").Saved} saved
 * @param {string | undefined} asked
 */
function svg({ wasm, lab }, saved, asked) {
  const plots = lab.sheet().panels.filter((name) => !TABLES.includes(name));
  const panel = asked ?? saved.view.panels.find((name) => plots.includes(name)) ?? plots[0];
  if (!plots.includes(panel)) throw failure("cli.unknown-panel", { panel, panels: plots.join(", ") });
  lab.show(panel);
  lab.work(Infinity);
  lab.prove(Infinity);
  lab.planSweep(panel, WIDTH, HEIGHT);
  lab.computeCells(panel, Infinity);
  return lab.svg(panel, WIDTH, HEIGHT, wasm.palette(saved.view.theme === "dark"));
}

/**
 * @param {string} file
 * @param {import("./input.js").TableOptions & { output?: string, panel?: string }} options
 */
export async function exportFigure(file, options) {
  const { output = "", panel } = options;
  const kind = extname(output).toLowerCase();
  if (kind !== ".html" && kind !== ".svg") throw failure(output ? "cli.bad-output" : "cli.no-output", { output });
  if (kind === ".html" && panel) throw failure("cli.panel-for-page");
  const opened = await open(file, options);
  const saved = opened.lab.scenario(new opened.wasm.Bulk("", 0));
  const text =
    kind === ".svg"
      ? svg(opened, saved, panel)
      : wholePage(saved, await readFile(join(site, "descent-lab.js"), "utf8"));
  await writeFile(output, text).catch(fileFault(output, { writing: true }));
}
