// A page of a lesson as the fields of "Add a question", and back.

import { failure, say } from "../words/index.js";

/** @import { Page, Question } from "../api.js" */

/**
 * @typedef {Record<"text" | "kind" | "options" | "right" | "number" | "point" | "condition" | "solution" | "hint" | "explain", string> & { hide: boolean }} Fields
 */

const ITERATION = "view.iteration";
/** Between an option and its reply. */
const REPLY = " -- ";

/**
 * Each kind of question that the page does not ask gets an example.
 * @param {Page} page
 * @returns {Fields}
 */
export function fieldsOf({ text, ask, hint = "", explain = "", reveal }) {
  const choice = ask?.kind === "choice" ? ask : null;
  return {
    text,
    kind: ask?.kind ?? (text ? "none" : "choice"),
    options:
      choice?.options.map((option, i) => [option, choice.replies?.[i]].filter(Boolean).join(REPLY)).join("\n") ??
      say("question.example-options"),
    right: typeof choice?.answer === "string" ? choice.answer : String((choice?.answer ?? 0) + 1),
    number: ask?.kind === "number" ? String(ask.answer) : "runs.0.history.0.gamma",
    point: ask?.kind === "point" ? ask.answer.join("; ") : "runs.0.history.1.x.0; runs.0.history.1.x.1",
    condition: ask?.kind === "goal" ? ask.condition : "runs.0.status == 'converged' && runs.0.iterations < 100",
    solution: JSON.stringify(ask?.kind === "goal" ? ask.solution : {}),
    hint,
    explain,
    hide: !text || ITERATION in (reveal ?? {}),
  };
}

/** @param {string} text */
function amount(text) {
  const number = Number(text.trim().replace(/^(-?\d+),(\d+)$/, "$1.$2") || Number.NaN);
  return Number.isFinite(number) ? number : text.trim();
}

/**
 * @param {Fields} fields
 * @returns {Question | undefined}
 */
function questionOf({ kind, options, right, number, point, condition, solution }) {
  if (kind === "number") return { kind, answer: amount(number) };
  if (kind === "point") return { kind, answer: point.split(";").map(amount) };
  if (kind === "choice") {
    const lines = options.split("\n").flatMap((line) => (line.trim() ? [line.split(REPLY)] : []));
    const [replies, place] = [lines.map(([, ...reply]) => reply.join(REPLY).trim() || null), amount(right)];
    if (lines.length < 2) throw failure("question.few-options");
    if (typeof place === "number" && !lines[place - 1]) throw failure("question.bad-right", { last: lines.length });
    const answer = typeof place === "number" ? place - 1 : place;
    return {
      kind,
      options: lines.map(([option]) => option.trim()),
      answer,
      replies: replies.some(Boolean) ? replies : undefined,
    };
  }
  if (kind !== "goal") return undefined;
  try {
    return { kind, condition, solution: JSON.parse(solution) };
  } catch {
    throw failure("question.bad-solution");
  }
}

/**
 * @param {Fields} fields
 * @param {Page} before It keeps what the form has no field for.
 * @returns {Page}
 */
export function pageOf(fields, before) {
  const ask = questionOf(fields);
  const [set, reveal] = [{ ...before.set }, { ...before.reveal }];
  const hides = fields.hide && ask && ask.kind !== "goal";
  if (hides && !(ITERATION in reveal)) [reveal[ITERATION], set[ITERATION]] = [set[ITERATION] || null, 0];
  if (!hides && ITERATION in reveal) {
    set[ITERATION] = reveal[ITERATION];
    delete reveal[ITERATION];
  }
  const some = (/** @type {import("../api.js").Changes} */ changes) =>
    Object.keys(changes).length > 0 ? changes : undefined;
  return {
    ...before,
    text: fields.text,
    set: some(set),
    ask: ask && { ...(before.ask?.kind === ask.kind ? before.ask : {}), ...ask },
    hint: (ask && fields.hint) || undefined,
    reveal: some(reveal),
    explain: fields.explain || undefined,
  };
}
