// Running other programs from the build and test scripts. Set-up runs before any package is
// installed, so this file and its users import only from Node.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {Record<string, string>} Env */

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Tools that are slow to build are kept here, for every checkout. */
export const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "descent-lab");

/**
 * Progress goes to standard error: `npm pack` prints its result on standard output.
 * @param {string} message
 */
export function say(message) {
  console.error(`▸ ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * Runs a program in view, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {Env} [env]
 */
export function attempt(program, args, env = {}) {
  const shell = process.platform === "win32" && program === "npm";
  return (
    spawnSync(program, args, {
      cwd: root,
      stdio: ["ignore", process.env.npm_lifecycle_event === "test" ? 1 : 2, 2],
      env: { ...process.env, ...env },
      shell,
    }).status === 0
  );
}

/**
 * Runs a program in view, and stops the script if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Env} [env]
 */
export function run(program, args, env) {
  if (!attempt(program, args, env)) fail(`Failed: ${program} ${args.join(" ")}`);
}

/**
 * What a program prints, or null if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 */
export function output(program, args) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8", maxBuffer: 1e8 });
  return result.status === 0 ? result.stdout.trim() : null;
}

/**
 * The first of these programs that is on PATH.
 * @param {...string} names
 */
export function find(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/**
 * Installs Debian packages, or prints the command for someone who may.
 * @param {string} purpose
 * @param {string[]} packages
 */
export function installDebian(purpose, packages) {
  const install = ["install", "-y", "--no-install-recommends", ...packages];
  if (!find("apt-get")) fail(`Install ${purpose}, then run this again. CONTRIBUTING.md lists what is needed.`);
  if (process.getuid?.() !== 0) {
    fail(`To install ${purpose}, run this and try again:\n  sudo apt-get update && sudo apt-get ${install.join(" ")}`);
  }
  say(`Installing ${purpose}: ${packages.join(", ")}`);
  run("apt-get", ["update", "-qq"]);
  run("apt-get", install, { DEBIAN_FRONTEND: "noninteractive" });
}
