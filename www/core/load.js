// Unpacks and compiles the wasm that is inside this script, once.

import * as wasm from "../../build/wasm/core.js";
import { gzipped } from "../../build/wasm/payload.js";
import { fromBase64 } from "./base64.js";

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
    throw new Error("Descent Lab needs WebAssembly, which this browser lacks or has turned off.");
  }
  if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE)) || typeof DecompressionStream !== "function") {
    throw new Error("Descent Lab needs a newer browser: one from 2023 or later, with WebAssembly SIMD.");
  }
  const unpacked = new Blob([fromBase64(gzipped)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = await new Response(unpacked).arrayBuffer();
  const module = await WebAssembly.compile(bytes).catch((cause) => {
    const advice = "If the page has a Content-Security-Policy, its script-src must allow 'wasm-unsafe-eval'.";
    throw new Error(`Descent Lab's WebAssembly was blocked from loading. ${advice}`, { cause });
  });
  await wasm.default({ module_or_path: module });
  return { wasm, module };
}
