// The site: the element, a header, and the scenario kept in the URL's fragment.

import { undoByKey } from "../element/changing.js";
import { fromFragment, toFragment } from "../export/link.js";
import { FIRST_SCREEN } from "../problems/first.js";
import { failure, messageOf, say } from "../words/index.js";
import { byId, fragmentOf, inside, lab, lessonName, SCRIPT } from "./lab.js";
import { setUpShare } from "./share.js";

/** @import { Scenario } from "../api.js" */

/** Browsers throttle a page that rewrites its address more often. */
const ADDRESS_DELAY = 350;
/** A table of 50 MB, with room for JSON's brackets. */
const LARGEST_FILE = 120e6;

let timer = 0;
/** Counts the addresses read and the changes made, so that slow work on an old one is dropped. */
let turn = 0;
/** While an address is being opened, the change that it causes need not be written back. */
let opening = false;

/**
 * @param {string | null} lesson
 * @param {unknown} scenario Undefined opens the lesson's own, or else the default.
 */
function show(lesson, scenario) {
  if (lesson) lab.setAttribute("lesson", lesson);
  else lab.removeAttribute("lesson");
  if (scenario !== undefined || !lesson)
    lab.scenario = /** @type {Scenario} */ (scenario === undefined ? FIRST_SCREEN : scenario);
}

/** Their titles may hold symbols, so they follow the figure's notation. */
function nameLessons() {
  const { figure, lessons } = inside();
  const [, ...options] = byId("lessons", "select").options;
  [...lessons.values()].forEach(({ title }, i) => {
    const text = say("site.numbered-lesson", { number: i + 1, title: figure.say(title) });
    if (options[i].text !== text) options[i].text = text;
  });
}

function followScenario() {
  nameLessons();
  byId("intro").hidden = Boolean(inside().figure.lesson);
  document.documentElement.dataset.theme = inside().figure.session.state?.saved.view.theme;
  byId("lessons").value = lessonName() ?? "";
}

async function writeAddress() {
  const mine = ++turn;
  const fragment = await fragmentOf(inside().figure.state.saved);
  if (mine !== turn) return;
  byId("status").textContent = fragment ? "" : say("site.too-large-for-link");
  try {
    history.replaceState(null, "", `#${fragment ?? ""}`);
  } catch {
    // A sandboxed frame may not touch its history.
  }
}

/** @param {() => Promise<unknown>} [loadElement] */
async function readAddress(loadElement) {
  const mine = ++turn;
  clearTimeout(timer);
  const link = await fromFragment(location.hash).catch((/** @type {Error} */ fault) => fault);
  if (mine !== turn && !loadElement) return;
  opening = true;
  if (!(link instanceof Error)) show(link.lesson, link.scenario);
  await loadElement?.();
  const { figure, opened } = inside();
  await opened();
  // A bad link leaves the last good picture, or else the default, and stays in the address bar.
  const fault = link instanceof Error ? link : figure.drafts.fault;
  if (fault && !figure.session.state) {
    show(null, undefined);
    await opened();
  }
  if (fault) figure.complain(fault);
  opening = false;
  followScenario();
}

async function openFile() {
  const { figure } = inside();
  const [file] = byId("file").files ?? [];
  try {
    if (file.size > LARGEST_FILE) figure.complain(failure("site.file-too-large", { file: file.name }));
    else {
      const scenario = inside().parseJson(new Uint8Array(await file.arrayBuffer()));
      lab.removeAttribute("lesson");
      figure.open(scenario, { undoable: true });
    }
  } catch (error) {
    figure.complain(failure("site.not-a-scenario", { file: file.name, cause: messageOf(error) }));
  }
  byId("file").value = "";
}

/**
 * The fragment that opens a lesson in the notation on show.
 * @param {string} name Empty for the first screen.
 */
function addressOf(name) {
  const { figure, lessons } = inside();
  const notation = figure.session.state?.saved.view.notation;
  if (!notation) return name && `lesson=${name}`;
  const scenario = lessons.get(name)?.scenario ?? FIRST_SCREEN;
  return toFragment({ ...scenario, view: { ...scenario.view, notation } }, name);
}

function setUpHeader() {
  const picker = byId("lessons", "select");
  for (const name of inside().lessons.keys()) picker.add(new Option("", name));
  nameLessons();
  // A lesson is a place to come back from, so it gets an entry in the history.
  picker.onchange = async () => location.assign(`#${await addressOf(picker.value)}`);
  byId("open").onclick = () => byId("file").click();
  byId("file").onchange = openFile;
  setUpShare();
  byId("begin", "a").hash = `lesson=${[...inside().lessons.keys()][0]}`;
  // Here the figure is the page, so it needs no focus to be undone.
  addEventListener("keydown", (event) => document.querySelector("dialog[open]") || undoByKey(inside().figure, event));
  addEventListener("hashchange", () => readAddress());
  lab.addEventListener("change", () => {
    followScenario();
    clearTimeout(timer);
    if (!opening) timer = window.setTimeout(writeAddress, ADDRESS_DELAY);
  });
}

document.documentElement.classList.toggle("framed", new URLSearchParams(location.search).has("embed"));
readAddress(async () => {
  await new Promise((onload) => {
    const onerror = () => lab.replaceWith(say("site.script-lost", { script: SCRIPT }));
    document.head.append(Object.assign(document.createElement("script"), { src: SCRIPT, onload, onerror }));
  });
  setUpHeader();
});
