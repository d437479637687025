// The link format: #s=1.<the scenario's JSON, zlib-compressed, in base64url>, with lesson=<name>& before it
// in a lesson. The 1 is the version of this packing; the scenario inside has its own. zlib's checksum is
// what tells a cut-off link from a whole one.

import { fromBase64, toBase64Url } from "../core/base64.js";
import { failure } from "../words/index.js";

/** A link is made only for this much JSON, and unpacked no further. */
const MOST_BYTES = 2_000_000;

/**
 * The fragment, without its #; null if the scenario is too large for one.
 * @param {unknown} scenario
 * @param {string | null} [lesson]
 */
export async function toFragment(scenario, lesson = null) {
  const json = new Blob([JSON.stringify(scenario)]);
  if (json.size > MOST_BYTES) return null;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  return `${lesson ? `lesson=${lesson}&` : ""}s=1.${toBase64Url(new Uint8Array(packed))}`;
}

/**
 * @param {string} fragment
 * @returns {Promise<{ lesson: string | null, scenario: unknown }>} `scenario` is undefined if there is none.
 */
export async function fromFragment(fragment) {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const [lesson, packed] = [fields.get("lesson"), fields.get("s")];
  if (packed === null) return { lesson, scenario: undefined };
  const [, version, text = ""] = /^(\d+)\.(.*)$/s.exec(packed) ?? [];
  if (Number(version) > 1) throw failure("link.newer", { version });
  const tooLarge = failure("link.too-large");
  if (text.length > 2 * MOST_BYTES) throw tooLarge;
  try {
    const bytes = fromBase64(text);
    // Fed in small pieces, because a decompressor expands each piece whole.
    const pieces = new ReadableStream({
      start(controller) {
        for (let at = 0; at < bytes.length; at += 1024) controller.enqueue(bytes.subarray(at, at + 1024));
        controller.close();
      },
    });
    const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
    const parts = [];
    for (let size = 0, part = await reader.read(); !part.done; part = await reader.read()) {
      size += part.value.length;
      if (size > MOST_BYTES) throw tooLarge;
      parts.push(part.value);
    }
    return { lesson, scenario: JSON.parse(await new Blob(parts).text()) };
  } catch (error) {
    throw error === tooLarge ? error : failure("link.damaged");
  }
}
