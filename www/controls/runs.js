// One card per run, in its colour: its rule, its formula and its sliders.

import { live } from "lit/directives/live.js";
import { html, nothing } from "lit/html.js";
import { copy } from "../core/bulk.js";
import { batchLine, batchSwitch } from "./batch.js";
import { customCard, STARTER } from "./custom.js";
import { formulaBox } from "./formula.js";
import { dropping, findings, pasteBox, reveal } from "./given.js";
import { inspect, manualCard } from "./manual.js";
import { preconditionerBox } from "./preconditioner.js";
import { offered, slider } from "./slider.js";
import { verdict } from "./verdict.js";
import { button, checkbox, errorOf, icon, marker, scripted, select, target } from "./widgets.js";

/** @import { Saved, SavedRun } from "../core/types.js" */
/** @import { Figure } from "../figure/figure.js" */
/** @import { Option } from "./widgets.js" */

const MAX_RUNS = 12;
/** The rules that are the student's to fill in. */
const OWN = ["custom", "manual"];
/** In the menu of rules, a run with `iterates`. */
const PASTED = "iterates";
const FAMILIES = /** @type {const} */ ({
  schedule: "card.schedules",
  search: "card.searches",
  "gradient-only": "card.gradient-only",
});

/**
 * A rule with steps that suit the problem's curvature.
 * @param {Figure} figure
 * @param {string} rule
 * @returns {SavedRun["step"]}
 */
export function newStep(figure, rule, curvature = figure.state.sheet.curvature) {
  const scaled = (/** @type {number} */ share) => Number((share / curvature).toPrecision(2));
  const slope = Number((1.1 * figure.state.sheet.slope || 1).toPrecision(2));
  /** @type {Record<string, object>} */
  const suited = {
    constant: { gamma: scaled(1) },
    vanishing: { gamma0: scaled(1.8), power: 0.5 },
    schedule: { formula: `${scaled(1.8)} / sqrt(k + 1)` },
    "barzilai-borwein": { gamma0: scaled(0.2) },
    "bounded-gradient": { L: slope, epsilon: scaled(0.2 * slope * slope) },
    custom: STARTER,
    wolfe: { gamma0: null },
    adaptive: { gamma0: scaled(0.02) },
  };
  return { rule, ...suited[rule] };
}

/**
 * A run's step for a new direction. A constant step's natural size differs from one direction to another.
 * @param {Figure} figure
 * @param {SavedRun} run
 * @param {string} kind
 */
function stepAlong(figure, { step, direction }, kind) {
  /** @type {Record<string, number | undefined>} */
  const natural = { preconditioned: 1, newton: 1, adagrad: 1, rmsprop: 0.05, adam: 0.2 };
  if (step?.rule !== "constant" || natural[kind] === natural[direction.kind]) return step;
  return natural[kind] ? { rule: step.rule, gamma: natural[kind] } : newStep(figure, step.rule);
}

/**
 * Adds, removes or replaces runs.
 * @param {Figure} figure
 * @param {(scenario: Saved) => void} change
 */
function restructure(figure, change, at = "") {
  figure.drafts.dropRuns();
  figure.edit(change, { mend: true, at });
}

/**
 * @param {Figure} figure
 * @param {Partial<SavedRun>} run
 */
function add(figure, run) {
  restructure(figure, ({ runs }) => {
    const color = [...Array(MAX_RUNS).keys()].find((free) => runs.every((other) => other.color !== free));
    runs.push(/** @type {SavedRun} */ ({ ...copy(run), color, label: null, hidden: false }));
  });
}

/**
 * A schedule is saved in k, and shown in the notation's index. The core reads either.
 * @param {Figure} figure
 * @param {string} formula
 */
function inIndex(figure, formula) {
  const index = figure.symbol("k");
  // In a formula, a longer name would be a product of its letters.
  if (index === "k" || [...index].length > 1) return formula;
  return formula.replaceAll("k", index).replaceAll("ᵏ", `^${index}`);
}

/** @param {Figure} figure */
export function runCards(figure) {
  const { say } = figure;
  const { saved, methods } = figure.state;
  const cards = saved.runs.map((_, index) => card(figure, index));
  if (!figure.offers("runs")) return cards;
  const spare = methods.rules.filter(
    ({ name }) => !OWN.includes(name) && saved.runs.every((run) => run.step?.rule !== name),
  );
  const unused = spare.find(({ family }) => family === "search") ?? spare.findLast(({ name }) => name !== "silver");
  const plain = saved.runs.every(({ direction }) => direction.kind === "gradient");
  const full = saved.runs.length === MAX_RUNS;
  return html`<p class="rule key">${say(plain ? "card.update-by-gradient" : "card.update-by-direction")}</p>
    ${cards}
    <button class="add" aria-disabled=${full} @click=${() => full || add(figure, { step: newStep(figure, unused?.name ?? "constant") })}>
      ${full ? say("card.full", { most: MAX_RUNS }) : html`${icon("plus")} ${say("card.add")}`}
    </button>`;
}

/**
 * @param {Figure} figure
 * @param {number} index
 */
function card(figure, index) {
  const { say } = figure;
  const { saved, sheet, methods } = figure.state;
  const [run, label, path] = [saved.runs[index], sheet.labels[index], `runs.${index}`];
  const [editable, name] = [figure.offers("runs"), sheet.names[index]];
  const rule = methods.rules.find(({ name }) => name === run.step?.rule);
  const direction = methods.directions.find(({ name }) => name === run.direction.kind);
  const controls = offered(figure, "runs", `${path}.`);
  if (!direction || (!editable && controls.length === 0)) return nothing;

  const plain = direction.name === "gradient";
  const open = editable && figure.drafts.isOpen(run.color);
  const sliders = (/** @type {(path: string, control: import("../core/types.js").Control) => boolean} */ wanted) =>
    controls
      .filter((control) => wanted(control.path.slice(path.length + 1), control))
      .map((control) => {
        const bounded = plain && rule?.family === "schedule" && /\.gamma0?$/.test(control.path);
        return slider(figure, control, {
          owner: label,
          limit: bounded ? 2 / sheet.curvature : undefined,
          mark: control.path.endsWith(".gamma") && !run.batch,
        });
      });
  // A search's first trial, and ε, are seldom what a student came to change.
  const minor = (/** @type {string} */ name) =>
    editable && (/^start|\.(eps|seed)$/.test(name) || (rule?.family === "search" && /\.(gamma0|grow)$/.test(name)));
  const grow = run.step?.grow;
  const formula = rule && grow ? say("card.grows", { rule: rule.formula, factor: String(grow) }) : rule?.formula;
  const pastes = editable && run.iterates !== undefined;
  const drop = pastes ? dropping(figure, index) : nothing;

  return html`<div class="card ${run.hidden ? "hidden" : ""}" role="group" aria-label=${label} .style=${`--run: var(--run-${run.color + 1})`}
    @dragover=${drop} @drop=${drop}>
    <div class="head">${marker(run.color)} ${editable ? head(figure, index, open) : html`<b>${name}</b>`}</div>
    ${editable && (plain && name !== label ? rule?.title : name) !== (pastes ? say("given.title") : rule?.title) ? html`<p class="name">${name}</p>` : nothing}
    ${pastes ? [pasteBox(figure, index), claim(figure, index)] : nothing}
    ${formula && rule?.name !== "custom" ? html`<p class="rule">${scripted(formula)}</p>` : nothing}
    ${plain || !rule ? nothing : html`<p class="rule">${scripted(direction.formula)}</p>`}
    ${
      editable && typeof run.step?.formula === "string"
        ? formulaBox(
            figure,
            `${path}.step.formula`,
            say("card.schedule", { run: label }),
            inIndex(figure, run.step.formula),
            (text) => figure.set(`${path}.step.formula`, text, { at: `${path}.step.formula` }),
          )
        : nothing
    }
    ${sheet.rules[index].twin && !open ? nothing : customCard(figure, index)}
    ${batchLine(figure, index)}
    ${editable ? preconditionerBox(figure, index) : nothing}
    ${editable ? manualCard(figure, index) : nothing}
    ${sliders((name) => !minor(name))}
    ${run.iterates ? findings(figure, index) : nothing}
    ${editable ? verdict(figure, index) : nothing}
    ${open ? html`<div class="more">${sliders((name) => minor(name) && !name.startsWith("start"))} ${more(figure, index)} ${sliders((name) => name.startsWith("start"))}</div>` : nothing}
    ${errorOf(figure, path)}
  </div>`;
}

/**
 * The rules in their groups.
 * @param {Figure} figure
 * @param {SavedRun} run
 * @param {string[]} own Those to offer of the student's own.
 */
function ruleOptions({ say, state: { methods } }, run, own) {
  /** @type {Record<string, Option[]>} */
  const groups = {};
  for (const [family, title] of Object.entries(FAMILIES)) {
    const barred = family === "gradient-only" && run.direction.kind !== "gradient";
    const members = methods.rules.filter((rule) => rule.family === family && !OWN.includes(rule.name));
    groups[say(barred ? "card.gradient-only-barred" : title)] = members.map(({ name, title }) => [name, title, barred]);
  }
  const offered = methods.rules.filter(({ name }) => own.includes(name));
  groups[say("card.own")] = offered.map(({ name, title }) => [name, title]);
  return groups;
}

/**
 * The rule that a pasted path is checked against.
 * @param {Figure} figure
 * @param {number} index
 */
function claim(figure, index) {
  const { say } = figure;
  const { saved, sheet } = figure.state;
  const run = saved.runs[index];
  const rules = ruleOptions(
    figure,
    run,
    OWN.filter((name) => name !== "manual"),
  );
  rules[say("card.own")].push(["", say("pasted.no-claim")]);
  const choose = (/** @type {string} */ name) => {
    // Another run with this rule most likely has the settings that the program was meant to have.
    const twin = saved.runs.find(({ step }) => step?.rule === name)?.step;
    const step = name ? copy(twin ?? newStep(figure, name)) : undefined;
    figure.set(`runs.${index}.step`, step, { mend: true, at: `runs.${index}` });
    reveal(figure, index);
  };
  return html`<label class="row"><span>${say("pasted.claim")}</span>
    ${select(say("pasted.claim-of", { run: sheet.labels[index] }), run.step?.rule ?? "", rules, choose)}</label>`;
}

/**
 * @param {Figure} figure
 * @param {number} index
 * @param {boolean} open
 */
function head(figure, index, open) {
  const { say } = figure;
  const { saved, sheet } = figure.state;
  const [run, label, path] = [saved.runs[index], sheet.labels[index], `runs.${index}`];
  const rules = ruleOptions(figure, run, OWN);
  rules[say("card.own")].push([PASTED, say("pasted.option")]);
  const toggle = () => {
    figure.drafts.toggleCard(run.color);
    figure.scheduler.refresh();
  };
  const remove = () =>
    restructure(figure, ({ runs, view }) => {
      runs.splice(index, 1);
      if (view.run >= index) view.run = Math.max(0, view.run - 1);
      view.map = { cost: view.map.cost };
      if (view.curve?.field?.startsWith("runs.")) view.curve = { cost: view.curve.cost };
    });
  const choose = (/** @type {string} */ name) => {
    // A pasted path starts out by claiming the rule that was on the card.
    const kept = run.step?.rule === "manual" ? undefined : run.step;
    const method =
      name === PASTED
        ? { step: kept, iterates: [], start: null }
        : { step: newStep(figure, name), iterates: undefined };
    const change = (/** @type {Saved} */ scenario) => {
      Object.assign(scenario.runs[index], method, { label: null });
      if (name === "manual") inspect(scenario, index, 0);
    };
    restructure(figure, change, path);
  };
  return html`
    ${select(say("card.rule", { run: label }), run.iterates || !run.step ? PASTED : run.step.rule, rules, choose)}
    ${button(say("card.more", { run: label }), icon("more"), toggle, { pressed: open })}
    ${button(say("card.hide", { run: label }), icon(run.hidden ? "hidden" : "eye"), () => figure.set(`${path}.hidden`, !run.hidden), { pressed: run.hidden })}
    ${button(say("card.copy", { run: label }), icon("copy"), () => add(figure, run), { disabled: saved.runs.length === MAX_RUNS })}
    ${button(say("card.remove", { run: label }), icon("close"), remove)}`;
}

/**
 * @param {Figure} figure
 * @param {number} index
 */
function more(figure, index) {
  const { say } = figure;
  const { saved, sheet, methods } = figure.state;
  const [run, label, path] = [saved.runs[index], sheet.labels[index], `runs.${index}`];
  const fixed = methods.rules.find(({ name }) => name === run.step?.rule)?.family === "gradient-only";
  /** @type {Option[]} */
  const directions = methods.directions.map(({ name, title }) => [name, title, fixed && name !== "gradient"]);
  const turn = (/** @type {string} */ kind) =>
    restructure(
      figure,
      ({ runs }) => Object.assign(runs[index], { direction: { kind }, step: stepAlong(figure, run, kind) }),
      path,
    );
  const ownStart = (/** @type {boolean} */ own) =>
    figure.set(`${path}.start`, own ? saved.start : null, { mend: true });
  return html`
    <label class="row"><span>${say("card.direction")}</span>${select(say("card.direction-of", { run: label }), run.direction.kind, directions, turn)}</label>
    ${fixed ? html`<p class="note">${say("card.fixed-direction")}</p>` : nothing}
    <label class="row"><span>${say("card.name")}</span><input .value=${live(figure.drafts.text(`${path}.label`) ?? run.label ?? "")} placeholder=${label}
      @input=${(/** @type {Event} */ event) => {
        figure.drafts.type(`${path}.label`, target(event).value);
        figure.set(`${path}.label`, target(event).value.trim() || null);
      }} /></label>
    ${run.iterates ? nothing : batchSwitch(figure, index)}
    ${saved.start && !run.iterates ? checkbox(say("card.own-start"), run.start !== null, ownStart) : nothing}`;
}
