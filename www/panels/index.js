// The panels: their names, their tools, and which are plots and which are tables.

import { html, nothing } from "lit/html.js";
import { numberBox } from "../controls/slider.js";
import { button, errorOf, icon, marker, scripted, select } from "../controls/widgets.js";
import { guarantees, iterates, scoreboard } from "./tables.js";
import { fit, zoom } from "./window.js";

/** @import { Option } from "../controls/widgets.js" */
/** @import { Panel } from "../core/types.js" */
/** @import { Figure } from "../figure/figure.js" */
/** @import { Plot } from "./plot.js" */
/** @import { Plots } from "./plots.js" */

/**
 * @typedef {object} Kind
 * @property {string} title
 * @property {string} offer Its line in the Show menu.
 * @property {boolean} main Whether it is large, and stands above the playback controls.
 * @property {(figure: Figure, plots: Plots) => unknown} [tools]
 * @property {(figure: Figure) => unknown} [table] Its content, if it is not a plot.
 * @property {number} [lines] The room kept for its caption.
 */

/** In the order in which they appear when they are ticked. @type {Record<Panel, Kind>} */
export const PANELS = {
  fit: {
    title: "Data and fit",
    offer: "Data and fit",
    main: true,
    tools: (figure) => (figure.state.sheet.dimension > 2 ? runPicker(figure) : nothing),
  },
  signal: { title: "Signal", offer: "Signal", main: true, tools: runPicker },
  minimizers: { title: "Minimizers", offer: "The set of minimizers", main: true },
  contour: { title: "Paths", offer: "Paths on the landscape", main: true, tools: contourTools },
  microscope: { title: "Microscope", offer: "Microscope: why this step?", main: true, tools: runPicker, lines: 4 },
  map: { title: "Parameter map", offer: "Map: which settings are best?", main: true, tools: mapTools, lines: 1 },
  basins: {
    title: "Basins",
    offer: "Basins: which start ends where?",
    main: true,
    tools: (figure, plots) => [runPicker(figure), windowTools(plots.open("basins"))],
    lines: 1,
  },
  surface: {
    title: "Surface",
    offer: "Surface in 3-D",
    main: true,
    tools: () => html`<span class="hint">Drag to turn</span>`,
  },
  convergence: { title: "Convergence", offer: "Convergence", main: false, tools: convergenceTools },
  coordinates: { title: "Coordinates", offer: "Coordinates against k", main: false, tools: runPicker },
  guarantees: { title: "Guarantees", offer: "Guarantees: did the theorem hold?", main: false, table: guarantees },
  scoreboard: { title: "Scoreboard", offer: "Scoreboard", main: false, table: scoreboard },
  iterates: { title: "Iterates", offer: "Table of iterates", main: false, tools: runPicker, table: iterates },
};

/**
 * @param {Figure} figure
 * @param {Plots} plots
 * @param {Panel} name
 */
export function panel(figure, plots, name) {
  const { title, tools, table, lines } = PANELS[name];
  const { panels, controls } = figure.state.saved.view;
  const plot = table ? null : plots.open(name);
  const bare = controls?.length === 0;
  const caption = plot?.caption.map(
    (line, i) => html`<p class=${{ "✓": "pass", "✗": "fail" }[line[0]] ?? ""}>${i ? scripted(line) : line}</p>`,
  );
  const lonely = panels.length === 1 && !figure.offers("view") && name === "contour";
  return html`<div class="panel" data-panel=${name} role="group" aria-label=${title}>
    ${lonely ? nothing : html`<div class="bar"><b>${title}</b>${bare ? nothing : tools?.(figure, plots)}</div>`}
    ${plot?.element ?? table?.(figure)}
    ${name === "microscope" && !bare ? trialTools(figure) : nothing}
    ${lines ? html`<div class="caption" .style=${`--lines: ${lines}`}>${caption}</div>` : nothing}
  </div>`;
}

/** @param {Figure} figure */
function runPicker(figure) {
  const { saved, sheet } = figure.state;
  if (saved.runs.length < 2) return nothing;
  const choose = (/** @type {string} */ run) => {
    figure.drafts.examine({});
    figure.edit(({ view }) => Object.assign(view, { run: Number(run), map: { cost: view.map.cost } }));
  };
  return html`<span class="picker">${marker(saved.runs[saved.view.run].color)}
    ${select(
      "Selected run",
      saved.view.run,
      sheet.labels.map((label, i) => [i, label]),
      choose,
    )}</span>`;
}

/** @param {Plot} plot */
function windowTools(plot) {
  const { figure } = plot;
  if (!figure.offers("view")) return nothing;
  const pan = () => {
    plot.panning = !plot.panning;
    plot.element.classList.toggle("panning", plot.panning);
    figure.scheduler.refresh();
  };
  return html`<span class="tools">
    ${button("Zoom in (or Ctrl + wheel)", icon("plus"), () => zoom(plot, 0.5))}
    ${button("Zoom out", icon("minus"), () => zoom(plot, 2))}
    ${button("Pan by dragging (or hold Shift)", icon("pan"), pan, { pressed: plot.panning })}
    ${button("Fit the paths", icon("fit"), () => fit(figure))}
  </span>`;
}

/**
 * @param {Figure} figure
 * @param {Plots} plots
 */
function contourTools(figure, plots) {
  const { saved, sheet } = figure.state;
  const axis = (/** @type {number} */ which) =>
    select(
      ["Horizontal axis", "Vertical axis"][which],
      saved.view.plane[which],
      sheet.variables.map((name, i) => [i, name]),
      (chosen) =>
        figure.edit(({ view }) => {
          if (view.plane[1 - which] === Number(chosen)) view.plane[1 - which] = view.plane[which];
          view.plane[which] = Number(chosen);
          view.window = null;
        }),
    );
  const hint = figure.offers("start") ? html`<span class="hint">Click or drag to move the start</span>` : nothing;
  return [
    sheet.dimension > 2 && figure.offers("view") ? [axis(0), axis(1), runPicker(figure)] : hint,
    windowTools(plots.open("contour")),
  ];
}

/** @type {Option[]} */
const COSTS = [
  ["iterations", "iterations"],
  ["evaluations", "evaluations"],
];

/** @param {Figure} figure */
function convergenceTools(figure) {
  const { measure, against } = figure.state.saved.view;
  /** @type {Option[]} */
  const measures = [
    ["gap", "J − J*"],
    ["gradient", "‖∇J‖"],
    ["distance", "‖x − x*‖"],
    ["gamma", "step γ"],
  ];
  return html`${select("What to plot", measure, measures, (name) => figure.set("view.measure", name))}
    <span class="by">by</span>${select("What to plot it against", against, COSTS, (name) => figure.set("view.against", name))}`;
}

/** @param {Figure} figure */
function mapTools(figure) {
  const { saved, sheet } = figure.state;
  const cost = select("Cost to show", saved.view.map.cost ?? "", COSTS, (name) => figure.set("view.map.cost", name));
  if (!figure.offers("view") || sheet.map.length === 0) return cost;
  const run = sheet.map.map((path) => /^runs\.\d+\./.exec(path)?.[0]).find(Boolean) ?? `runs.${saved.view.run}.`;
  const numbers = sheet.controls.filter(
    ({ path, parameter }) => parameter.words.length === 0 && (!path.startsWith("runs.") || path.startsWith(run)),
  );
  /** @type {Option[]} */
  const options = numbers.map(({ path, symbol }) => [path, path.includes("start.") ? `start ${symbol}` : symbol]);
  const axis = (/** @type {number} */ which) =>
    select(["Across the map", "Up the map"][which], sheet.map[which], options, (field) =>
      figure.edit(({ view }) => {
        const [own, other] = /** @type {const} */ ([
          ["x", "y"],
          ["y", "x"],
        ])[which];
        const kept = sheet.map[sheet.map[1 - which] === field ? which : 1 - which];
        view.map[other] = view.map[other]?.field === kept ? view.map[other] : { field: kept };
        view.map[own] = { field };
      }),
    );
  return [runPicker(figure), axis(0), html`<span class="by">×</span>`, axis(1), cost];
}

/** @param {Figure} figure */
function trialTools(figure) {
  const all = figure.progress?.trials ?? 0;
  const shown = Math.min(figure.drafts.probe.trials ?? all, all);
  const show = (/** @type {number} */ trials) => figure.examine(trials < all ? { trials } : {});
  const byHand = (/** @type {number} */ gamma, /** @type {Parameters<Figure["edit"]>[1]} */ options) => {
    const fault = gamma > 0 ? null : new Error("A step must be above 0.");
    if (!fault) figure.examine({ gamma });
    if (!fault || !options?.quiet) figure.complain(fault, "probe");
    options?.after?.(fault);
  };
  return html`<div class="bar trials">
    ${
      all > 1
        ? html`<span class="tools">Trial
          ${button("First trial", icon("first"), () => show(1), { disabled: shown <= 1 })}
          ${button("Previous trial", icon("back"), () => show(shown - 1), { disabled: shown <= 1 })}
          ${button("Next trial", icon("forward"), () => show(shown + 1), { disabled: shown >= all })}
        </span>`
        : nothing
    }
    <span class="slider count"><span class="symbol">Drag on the plot, or try γ</span>
      ${numberBox(figure, "probe", "A step to try", figure.drafts.probe.gamma ?? null, byHand)}${errorOf(figure, "probe")}
    </span>
    ${button("Back to the rule's own step", icon("close"), () => figure.examine({}), { disabled: figure.drafts.probe.gamma === undefined })}
  </div>`;
}
