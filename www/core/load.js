// Unpacks and compiles the wasm that is inside this script, once.

import * as wasm from "../../build/wasm/core.js";
import { gzipped } from "../../build/wasm/payload.js";
import { failure } from "../words/index.js";
import { translated } from "../words/language.js";
import { fromBase64 } from "./base64.js";
import { guarded } from "./traps.js";

/** The smallest module that uses SIMD: one function, which makes a v128 and drops it. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11];

/** @type {Promise<import("./types.js").Core> | undefined} */
let loading;

/** Rejects with a sentence for the user. */
export function loadCore() {
  loading ??= compile();
  return loading;
}

async function compile() {
  if (typeof WebAssembly !== "object") {
    throw failure("load.no-wasm");
  }
  if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE)) || typeof DecompressionStream !== "function") {
    throw failure("load.old-browser");
  }
  const unpacked = new Blob([fromBase64(gzipped)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = await new Response(unpacked).arrayBuffer();
  const module = await WebAssembly.compile(bytes).catch((cause) => {
    throw failure("load.blocked", {}, { cause });
  });
  await wasm.default({ module_or_path: module });
  return { wasm: guarded(wasm, () => wasm.translateWith({ translated })), module };
}
