// npm test: sets up what is missing, builds, and runs every check.
// `npm test -- STAGE [FILTER]` runs one stage, handing FILTER to its test runner.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { bindgenFolder, browsers, WASM, wasmToolchain } from "./setup.js";
import { fail, root, run, say } from "./shell.js";

const [only, ...filter] = process.argv.slice(2);

/**
 * @param {string} program Its path under node_modules.
 * @param {string[]} args
 * @param {import("./shell.js").Env} [env]
 */
const tool = (program, args, env) => run(process.execPath, [join(root, "node_modules", program), ...args], env);

/** @param {string} folder */
function nodeTests(folder) {
  const files = readdirSync(join(root, folder)).filter(
    (name) => name.endsWith(".test.js") && name.includes(filter[0] ?? ""),
  );
  run(process.execPath, ["--test", "--test-reporter=spec", ...files.map((name) => join(folder, name))], browsers());
}

/** @type {Record<string, () => void>} */
const STAGES = {
  lint() {
    const { cargo, env } = wasmToolchain();
    const strictly = ["--locked", "--", "-D", "warnings"];
    run("cargo", ["fmt", "--check"]);
    run("cargo", ["clippy", "--all-targets", ...strictly]);
    run(cargo, ["clippy", "--target", WASM, "--lib", "--tests", ...strictly], env);
    tool("@biomejs/biome/bin/biome", ["ci", "--error-on-warnings"]);
    tool("typescript/bin/tsc", []);
  },
  rust: () => run("cargo", ["test", "--locked", ...filter]),
  wasm() {
    const { cargo, env } = wasmToolchain();
    const runner = { CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: join(bindgenFolder(), "wasm-bindgen-test-runner") };
    const found = { ...browsers(), WASM_BINDGEN_TEST_TIMEOUT: "120" };
    run(cargo, ["test", "--locked", "--target", WASM, "--lib", ...filter], {
      ...env,
      ...runner,
      ...found,
    });
  },
  node: () => nodeTests("tests/node"),
  browser: () => tool("@playwright/test/cli.js", ["test", ...filter], browsers()),
  package: () => nodeTests("tests/package"),
};

if (only && !STAGES[only]) fail(`There is no stage "${only}". The stages are: ${Object.keys(STAGES).join(", ")}.`);
if (only !== "rust") await import("./build.js");
for (const [name, stage] of Object.entries(STAGES)) {
  if (only && name !== only) continue;
  say(`Checking: ${name}`);
  stage();
}
say("All checks passed");
