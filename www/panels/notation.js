// The choice of notation, among the sets that courses use.

import { html } from "lit/html.js";
import { errorOf, select } from "../controls/widgets.js";

/** @import { Notation } from "../api.js" */
/** @import { Figure } from "../figure/figure.js" */

const AT = "view.notation";

/** @type {Record<string, Notation>} */
const SETS = {
  usual: {},
  "gamma-t": { objective: "f", index: "t" },
  "eta-t": { objective: "f", step: "η", index: "t" },
  "alpha-k": { objective: "f", step: "α" },
  "t-k": { objective: "f", step: "t", smoothness: "M", convexity: "m" },
};

/** @type {Required<Notation>} */
const USUAL = {
  objective: "J",
  point: "x",
  step: "γ",
  index: "k",
  alpha: "α",
  beta: "β",
  smoothness: "L",
  convexity: "μ",
};

const ROLES = /** @type {(keyof Notation)[]} */ (Object.keys(USUAL));

/**
 * @param {Figure} figure
 * @param {Notation} notation
 */
function describe({ say }, notation) {
  const { objective, step, index, smoothness, convexity } = { ...USUAL, ...notation };
  const symbols = [objective, step, index].join(", ");
  const usualBounds = smoothness === USUAL.smoothness && convexity === USUAL.convexity;
  return usualBounds ? symbols : say("notation-menu.with-bounds", { symbols, convexity, smoothness });
}

/** @param {Figure} figure */
export function notationMenu(figure) {
  const { say } = figure;
  const asked = { ...USUAL, ...figure.state.saved.view.notation };
  const isAsked = (/** @type {Notation} */ set) => ROLES.every((role) => (set[role] ?? USUAL[role]) === asked[role]);
  const chosen = Object.keys(SETS).find((id) => isAsked(SETS[id]));
  // A formula's own letters may have moved some, so the set in use is named by what is on show.
  const inUse = describe(figure, Object.fromEntries(ROLES.map((role) => [role, figure.symbol(USUAL[role])])));
  /** @type {import("../controls/widgets.js").Option[]} */
  const options = Object.entries(SETS).map(([id, set]) => [id, id === chosen ? inUse : describe(figure, set)]);
  if (!chosen) options.push(["custom", say("notation-menu.custom", { symbols: inUse })]);
  const choose = (/** @type {string} */ id) => {
    // A schedule may have been typed in the old index.
    figure.drafts.dropRuns();
    figure.set(AT, id === "usual" ? undefined : SETS[id], { at: AT });
  };
  return html`<label class="notation"><span>${say("notation-menu.label")}</span>
      ${select(say("notation-menu.label"), chosen ?? "custom", options, choose)}</label>
    ${errorOf(figure, AT)}`;
}
