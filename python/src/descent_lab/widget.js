// The browser's half of the widget; _figure.py is the other. Every figure has its own copy of this file, so the
// script that defines the element is not in it.

/** @import { DescentLab, Scenario } from "../../../www/api.js" */
/** @import { Inside } from "../../../www/page/lab.js" */

/** @typedef {Scenario & { problem: Record<string, unknown> }} Sent */
/** @typedef {{ id: string, revision: number, lesson: string | null, scenario: Sent | null, history: boolean, lang: string | null }} Request */
/**
 * `kept` names the problem's bulk data, which is left out where it is still the request's.
 * @typedef {{ revision?: number, scenario?: Sent, kept?: string, result?: DescentLab["result"], error?: string }} Report
 */
/**
 * @typedef {object} Model
 * @property {((name: "_request") => Request) & ((name: "_report") => Report)} get
 * @property {(name: "_report", report: Report) => void} set
 * @property {() => void} save_changes
 * @property {(message: unknown) => void} send
 * @property {(event: string, listener: (message: { code: string }) => void) => void} on
 * @property {(event: string, listener: (message: { code: string }) => void) => void} off
 */

/** A reader's changes are reported once they have stood for this many milliseconds. */
const CALM = 150;
/** A figure waits this many milliseconds for the script that another has asked for. */
const PATIENCE = 3000;
/** Jupyter's server hangs up on a message of 10 MiB. */
const LARGEST_REPORT = 9e6;

/**
 * Asks the kernel for the script, unless the page gets it in another way, and for a language's catalogue.
 * @param {Model} model
 * @param {() => void} arrived
 */
function load(model, arrived) {
  const asked = Symbol.for("descent-lab.asked");
  const ask = () => customElements.get("descent-lab") || model.send({ need: "script" });
  model.on("msg:custom", async ({ code }) => {
    await import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
    arrived();
  });
  setTimeout(ask, asked in globalThis ? PATIENCE : 0);
  Reflect.set(globalThis, asked, true);
  const { lang } = model.get("_request");
  if (lang && !Reflect.get(globalThis, "descentLabWords")?.[lang]) model.send({ need: "catalogue" });
  return customElements.whenDefined("descent-lab");
}

/**
 * Removes the copies that stand in for this figure where there is no kernel, now and as they are written again.
 * @param {string} id
 */
function removeStills(id) {
  const remove = () => {
    for (const still of document.querySelectorAll(`descent-lab[data-still="${id}"]`)) still.remove();
  };
  Reflect.set(globalThis, Symbol.for(`descent-lab.${id}`), remove);
  remove();
}

/**
 * @param {HTMLElement & DescentLab} lab A figure that is ready.
 * @param {Request} request
 * @returns {Report}
 */
function reportOf(lab, { revision, scenario: asked, history }) {
  const { figure } = /** @type {Inside} */ (Reflect.get(lab, Symbol.for("descent-lab.inside")));
  const [scenario, result] = [/** @type {Sent | null} */ (lab.scenario), lab.result];
  const fault = figure.drafts.faultAt("");
  if (fault || !scenario || !result) return { revision, error: fault?.message };
  const { problem } = scenario;
  const kept = Object.keys(problem).find(
    (name) => Array.isArray(problem[name]) && problem[name] === asked?.problem[name],
  );
  if (kept) problem[kept] = null;
  const fits = (/** @type {Report} */ report) => JSON.stringify(report).length < LARGEST_REPORT;
  const report = { revision, scenario, kept };
  let error = "This figure has too many numbers to send back to Python.";
  try {
    if (history) for (const [i, run] of result.runs.entries()) run.history = lab.history(i);
    if (fits({ ...report, result })) return { ...report, result };
  } catch (cause) {
    error = /** @type {Error} */ (cause).message;
  }
  return fits(report) ? { ...report, error } : { revision, error };
}

/** @param {Request} request */
const isLesson = ({ lesson, scenario }) => Boolean(lesson || scenario?.lesson);

/**
 * The scenario as it stands: the reader's, if there is one since Python's. A lesson is opened as it was given.
 * @param {Model} model
 */
function latest(model) {
  const [request, { revision, scenario, kept }] = [model.get("_request"), model.get("_report")];
  if (!scenario || revision !== request.revision || isLesson(request)) return request.scenario;
  return kept ? { ...scenario, problem: { ...scenario.problem, [kept]: request.scenario?.problem[kept] } } : scenario;
}

/** @param {{ model: Model, el: HTMLElement }} view */
function render({ model, el }) {
  const lab = /** @type {HTMLElement & DescentLab} */ (document.createElement("descent-lab"));
  const { id, lesson, lang } = model.get("_request");
  lab.textContent = "Waiting for the kernel…";
  lab.style.setProperty("--descent-lab-background", "transparent");
  // Otherwise a key pressed on a slider or a button would be one of JupyterLab's commands.
  lab.dataset.lmSuppressShortcuts = "true";
  if (lesson) lab.setAttribute("lesson", lesson);
  if (lang) lab.lang = lang;

  /** What the last report, from this view of the figure or another, was about. */
  let reported = "";
  const subjectOf = (/** @type {Report} */ { revision, scenario, error }) =>
    JSON.stringify([revision, scenario, error]);
  let timer = 0;
  const report = async () => {
    const [request, turn] = [model.get("_request"), timer];
    await defined;
    await lab.ready;
    if (turn !== timer) return;
    const fresh = reportOf(lab, request);
    if (subjectOf(fresh) === reported) return;
    reported = subjectOf(fresh);
    model.set("_report", fresh);
    model.save_changes();
  };
  const reportSoon = () => {
    clearTimeout(timer);
    timer = window.setTimeout(report, CALM);
  };
  // A catalogue changes the words of a result.
  const defined = load(model, () => {
    reported = "";
    if (timer) reportSoon();
  });
  const show = () => {
    const scenario = latest(model);
    if (scenario) lab.scenario = scenario;
    reportSoon();
  };
  const followOtherView = () => {
    const subject = subjectOf(model.get("_report"));
    if (subject === reported || isLesson(model.get("_request"))) return;
    reported = subject;
    show();
  };

  show();
  lab.addEventListener("change", reportSoon);
  model.on("change:_request", show);
  model.on("change:_report", followOtherView);
  el.append(lab);
  removeStills(id);
  return () => {
    clearTimeout(timer);
    timer = 0;
    model.off("change:_request", show);
    model.off("change:_report", followOtherView);
    lab.remove();
  };
}

export default { render };
