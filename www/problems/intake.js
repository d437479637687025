// Takes in the user's table: dropped, picked or pasted. It shows what was read, and asks about what is unclear.

import { live } from "lit/directives/live.js";
import { html, nothing } from "lit/html.js";
import { errorOf, select, target } from "../controls/widgets.js";
import { readTable } from "../core/workers.js";
import { rowCount, rowsOf } from "../data/columns.js";

/** @import { Table } from "../data/columns.js" */
/** @import { Figure } from "../figure/figure.js" */
/** @import { Key } from "../words/index.js" */

/** The control that shows errors about data. */
export const AT = "table";
const PREVIEW_ROWS = 4;
/** A longer paste is read, but kept out of the text box, which would crawl. */
const LONGEST_SHOWN = 100_000;

const DECIMAL_MARK = /** @type {const} */ ({
  label: "intake.decimal",
  detect: "intake.decimal-detect",
  no: "intake.decimal-point",
  yes: "intake.decimal-comma",
});
const HEADER = /** @type {const} */ ({
  label: "intake.header",
  detect: "intake.header-detect",
  no: "intake.header-none",
  yes: "intake.header-names",
});

export class Intake {
  /** @type {string | File} */
  source = "";
  /** @type {boolean | undefined} */
  comma;
  /** @type {boolean | undefined} */
  header;
  /** What was last read. @type {Table | null} */
  table = null;
  /** @type {AbortController | null} */
  reading = null;
  #timer = 0;

  /**
   * @param {Figure} figure
   * @param {(table: Table, signal: AbortSignal) => unknown} use
   */
  constructor(figure, use) {
    this.figure = figure;
    this.use = use;
  }

  /** @param {string | File} source */
  take(source) {
    if (source !== this.source && (typeof source !== "string" || typeof this.source !== "string"))
      this.comma = this.header = undefined;
    this.source = source;
    this.read();
  }

  async read() {
    this.cancel();
    if (this.source === "") return this.figure.complain(null);
    const reading = new AbortController();
    this.reading = reading;
    try {
      const table = await readTable(
        this.figure.state.core,
        { source: this.source, comma: this.comma, header: this.header },
        reading.signal,
      );
      reading.signal.throwIfAborted();
      this.table = table;
      await this.use(table, reading.signal);
    } catch (fault) {
      if (!reading.signal.aborted) this.figure.complain(fault, AT);
    }
    if (this.reading === reading) this.reading = null;
    this.figure.scheduler.refresh();
  }

  cancel() {
    clearTimeout(this.#timer);
    this.reading?.abort();
    this.reading = null;
    this.figure.scheduler.refresh();
  }

  /** For the element that files may be dropped on. */
  drag = (/** @type {DragEvent} */ event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop" && event.dataTransfer.files[0]) this.take(event.dataTransfer.files[0]);
  };

  render() {
    const { figure, table, source } = this;
    const { say } = figure;
    const pick = (/** @type {Event} */ event) => {
      const file = target(event).files?.[0];
      if (file) this.take(file);
      target(event).value = "";
    };
    const paste = (/** @type {ClipboardEvent} */ event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (text.length <= LONGEST_SHOWN) return;
      event.preventDefault();
      this.take(new File([text], say("intake.pasted")));
    };
    const type = (/** @type {Event} */ event) => {
      this.cancel();
      this.source = target(event).value;
      this.#timer = window.setTimeout(() => this.read(), 250);
    };
    /** @type {(field: "comma" | "header", words: Record<"label" | "detect" | "no" | "yes", Key>) => unknown} */
    const choice = (field, { label, detect, no, yes }) =>
      select(
        say(label),
        String(this[field] ?? ""),
        [
          ["", say(detect)],
          ["false", say(no)],
          ["true", say(yes)],
        ],
        (value) => {
          this[field] = value === "" ? undefined : value === "true";
          this.read();
        },
      );
    return html`<div class="line editor">
        <label class="file">${say("intake.open")}<input type="file" class="unseen" @change=${pick} /></label>
        <textarea class="paste" rows=${source && typeof source === "string" ? 3 : 1} wrap="off" aria-label=${say("intake.paste")} .value=${live(typeof source === "string" ? source : "")}
          placeholder=${typeof source === "string" ? say("intake.drop") : source.name} @paste=${paste} @input=${type}></textarea>
        ${source ? [choice("comma", DECIMAL_MARK), choice("header", HEADER)] : nothing}
        ${this.reading ? html`<span role="status">${say("intake.reading")}</span><button class="link" @click=${() => this.cancel()}>${say("intake.cancel")}</button>` : nothing}
        ${errorOf(figure, AT)}
      </div>
      ${table ? preview(figure, table) : nothing}`;
  }
}

/**
 * @param {Figure} figure
 * @param {Table} table
 */
function preview({ say }, table) {
  return html`<details open class="preview">
    <summary>${say("intake.read", { count: rowCount(table), width: table.columns.length })} ${table.notes.join(" ")}</summary>
    <div class="scroll" tabindex="0" role="group" aria-label=${say("intake.preview")}><table class="numbers">
      <thead><tr>${table.columns.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
      <tbody>${rowsOf(table, 0, PREVIEW_ROWS).map((row) => html`<tr>${row.map((cell) => html`<td>${cell ?? say("intake.missing")}</td>`)}</tr>`)}</tbody>
    </table></div>
  </details>`;
}
