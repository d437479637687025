// A formula may have thousands of parameters. Their controls are made only as the reader asks for them.

import { html } from "lit/html.js";

const PAGE = 40;

/**
 * @template Item
 * @param {import("../figure/figure.js").Figure} figure
 * @param {string} at Where the drafts keep how many are on show.
 * @param {Item[]} items
 * @param {(item: Item) => unknown} control
 */
export function paged(figure, at, items, control) {
  const shown = Number(figure.drafts.text(at) ?? PAGE);
  const more = () => {
    figure.drafts.type(at, String(shown + PAGE));
    figure.scheduler.refresh();
  };
  const count = items.length - shown;
  const button = () => html`<button class="link" @click=${more}>${figure.say("paged.more", { count })}</button>`;
  return [...items.slice(0, shown).map(control), ...(count > 0 ? [button()] : [])];
}
