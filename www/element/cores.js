// The core that a page's figures share. The site opens on the starter, and fetches descent-lab.js for the
// whole core when a scenario needs it; every other page has the whole core from the start.

import { starter } from "../../build/wasm/payload.js";
import { source as worker } from "../../build/worker.js";
import { loadCore } from "../core/load.js";

/** @import { Core } from "../core/types.js" */

/** What descent-lab.js offers to the site: its core, and its own source for exported pages. */
/** @typedef {{ load(): Promise<Core>, script?: () => void }} Whole */

/** scripts/bundle.js adds `script` under the same key. */
const WHOLE = Symbol.for("descent-lab.whole");
const page = /** @type {Record<symbol, Whole | undefined>} */ (/** @type {unknown} */ (globalThis));

/** @returns {Promise<Core>} */
export async function firstCore() {
  return { ...(await loadCore()), worker };
}

if (!starter) page[WHOLE] ??= { load: firstCore };

/** @type {Promise<Whole> | null} */
let fetching = null;

/** @returns {Promise<Whole>} */
export function whole() {
  const present = page[WHOLE];
  if (present) return Promise.resolve(present);
  fetching ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: "descent-lab.js" });
    script.onload = script.onerror = () => {
      const loaded = page[WHOLE];
      fetching = null;
      script.remove();
      if (loaded) resolve(loaded);
      else
        reject(new Error("This needs descent-lab.js, which could not be loaded. Check the connection and try again."));
    };
    document.head.append(script);
  });
  return fetching;
}
