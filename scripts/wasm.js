// Rust → optimised wasm and its JavaScript bindings, in build/wasm.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { bindgenFolder, WASM, wasmToolchain } from "./setup.js";
import { root, run, say } from "./shell.js";

export const wasmFolder = join(root, "build", "wasm");

const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

/**
 * Tells when the sources have changed. Optimising and packing are slow, even when cargo has nothing to do.
 * @param {string} cargo
 */
function fingerprint(cargo) {
  const sources = ["src", "words"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256").update(cargo);
  for (const name of [
    ...sources.sort(),
    "build.rs",
    "Cargo.toml",
    "Cargo.lock",
    ".cargo/config.toml",
    "scripts/wasm.js",
  ]) {
    if (statSync(join(root, name)).isFile()) hash.update(name).update(readFileSync(join(root, name)));
  }
  return hash.digest("hex");
}

/**
 * The wasm as a module of text. It is gzipped first, since gzip alone does badly on base64.
 * @param {string} file
 */
async function payload(file) {
  const { gzipAsync } = await import("@gfx/zopfli");
  const packed = Buffer.from(await gzipAsync(readFileSync(file), { numiterations: 3, blocksplittingmax: 0 }));
  return `export const gzipped = "${packed.toString("base64")}";\n`;
}

export async function buildWasm() {
  const { cargo, env, target } = wasmToolchain();
  const [stamp, sources] = [join(wasmFolder, "fingerprint"), fingerprint(cargo)];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === sources) return;
  rmSync(stamp, { force: true });

  say("Compiling the core");
  const bindgen = join(bindgenFolder(), "wasm-bindgen");
  // Panic messages hold source paths; the builder's folders do not belong in the download.
  const crates = join(process.env.CARGO_HOME || join(homedir(), ".cargo"), "registry", "src");
  const indexes = existsSync(crates) ? readdirSync(crates).map((index) => join(crates, index)) : [];
  const flags = JSON.stringify([crates, ...indexes].map((prefix) => `--remap-path-prefix=${prefix}=`));
  const build = ["rustc", "--crate-type", "cdylib", "--release", "--locked", "--lib", "--target", WASM];
  run(cargo, [...build, "--config", `target.${WASM}.rustflags=${flags}`], env);

  const [compiled, wasm] = [join(target, WASM, "release", "descent_lab.wasm"), join(wasmFolder, "core_bg.wasm")];
  const trim = ["--omit-default-module-path", "--remove-producers-section"];
  run(bindgen, [compiled, "--target", "web", ...trim, "--out-dir", wasmFolder, "--out-name", "core"]);
  const optimiser = join(root, "node_modules", "binaryen", "bin", "wasm-opt");
  // Functions with like names have like code, and gzip gains from their being neighbours.
  const passes = ["-Os", "--zero-filled-memory", "--reorder-functions-by-name"];
  run(process.execPath, [optimiser, wasm, ...passes, ...FEATURES.map((feature) => `--enable-${feature}`), "-o", wasm]);
  writeFileSync(join(wasmFolder, "payload.js"), await payload(wasm));
  writeFileSync(join(wasmFolder, "payload.d.ts"), "export const gzipped: string;\n");
  writeFileSync(stamp, sources);
}
