// Holds a built-in lesson to its claims, at every setting that its pages offer: each slider over its range, the
// start over the window, each change link, and each "Another one".

import assert from "node:assert/strict";
import { test } from "node:test";
import { loadCore } from "../../www/core/load.js";
import { changed, pageScenario } from "../../www/lessons/changes.js";
import { faultsOf, withValues } from "../../www/lessons/check.js";
import { builtIn, chapters } from "../../www/lessons/index.js";
import { changesOf } from "../../www/lessons/markdown.js";
import { isRight, rightAnswer } from "../../www/lessons/questions.js";
import { near } from "./shared.js";

const { wasm } = await loadCore();

export const spread = (from, to, n) => Array.from({ length: n }, (_, i) => from + ((to - from) * i) / (n - 1));
export const converged = ({ status }) => status === "converged";
export const cost = ({ evaluations }) => evaluations.value + evaluations.gradient;
export const gammas = ({ history }) => history.slice(0, -1).map(({ gamma }) => gamma);
export const falls = ({ history }) => history.slice(1).every(({ value }, k) => value < history[k].value);
export const well = ({ x }) => x.map(Math.sign).join();

/** On x₁² + νx₂², the iterations that a constant step needs to bring ‖∇J‖ to 10⁻⁶. */
export function iterationsOnBowl(nu, [x, y], gamma) {
  for (let k = 0; k <= 1000; k++) {
    if (Math.hypot(2 * x * (1 - 2 * gamma) ** k, 2 * nu * y * (1 - 2 * nu * gamma) ** k) <= 1e-6) return k;
  }
  return Infinity;
}

/** Hands `use` a scenario's fields, with each run's settings and result as one object, and the first run's. */
export function figure(scenario, use) {
  return withValues(wasm, scenario, (values, saved, lab) => {
    const runs = lab.result().runs.map((run, i) => ({
      ...saved.runs[i],
      ...run,
      get history() {
        Object.defineProperty(this, "history", { value: lab.history(i, 0, run.iterations + 1) });
        return this.history;
      },
    }));
    const vary = (changes, other) => figure(changed(saved, changes), other);
    return use({
      ...saved.problem,
      ...runs[0].step,
      start: saved.start,
      stop: saved.stop,
      runs,
      run: runs[0],
      values,
      saved,
      lab,
      vary,
    });
  });
}

const product = (axes) =>
  axes.reduce((all, axis) => all.flatMap((some) => axis.map((more) => ({ ...some, ...more }))), [{}]);

/** The changes that a page's controls can make, each alone from the solution and all together on a coarser grid. */
function settings({ saved, lab }, page) {
  const [left, right, bottom, top] = lab.window(false);
  const axes = (n) => {
    const sliders = lab.controls().filter(({ path }) => saved.view.controls.includes(path));
    const along = sliders.map(({ path, parameter: { slider, log } }) =>
      (log ? spread(...slider.map(Math.log), n).map(Math.exp) : spread(...slider, n)).map((x) => ({
        [path]: Number(x.toPrecision(3)),
      })),
    );
    const window = [spread(left, right, n), spread(bottom, top, n)].slice(
      0,
      saved.view.controls.includes("start") ? saved.start.length : 0,
    );
    return [...along, ...window.map((xs, i) => xs.map((x) => ({ [`start.${i}`]: x })))];
  };
  const solution = page.ask.solution ?? {};
  const alone = axes(61).flatMap((axis) => axis.map((change) => ({ ...solution, ...change })));
  return [{}, solution, ...alone, ...(axes(2).length > 1 ? product(axes(11)) : [])];
}

const lives = (text) => [...text.matchAll(/\{\{(.+?)\}\}/g)].map(([, expression]) => expression);

function holdPage(scenario, pages, index, { answer, option, goal, before, after, linked, tries = [] }) {
  const page = pages[index];
  const { ask } = page;
  assert.ok(
    after && (answer ?? option ?? ask.kind === "goal"),
    "A page's claims include its answer and its explanation.",
  );
  if (option) assert.match(ask.options[ask.answer], option);
  const links = [...`${page.text} ${page.explain}`.matchAll(/\]\((set:.*?)\)/g)].map(([, target]) => changesOf(target));
  assert.equal(Boolean(linked), links.length > 0, "A change link is a claim too.");
  const holds = (claim, at, changes) => assert.notEqual(claim?.(at), false, `${claim} at ${JSON.stringify(changes)}`);
  for (let round = 0; round <= (page.vary ? 12 : 0); round++) {
    const opening = pageScenario(scenario, pages, index, round);
    for (const changes of [...figure(opening, (at) => settings(at, page)), ...tries]) {
      let asked;
      const explained = figure(changed(opening, changes), (at) => {
        holds(before, at, changes);
        if (answer) near(rightAnswer(ask, at.values), answer(at), 1e-6, `round ${round}`);
        for (const live of lives(page.hint ?? "")) at.values.show(live);
        asked = lives(page.text).map((live) => at.values.show(live));
        const met = ask.kind !== "goal" || isRight(ask, at.values);
        if (goal) assert.equal(met, goal(at), JSON.stringify(changes));
        return met;
      });
      if (!explained) continue;
      figure(changed(opening, changes, page.reveal), (at) => {
        holds(after, at, changes);
        assert.deepEqual(
          lives(page.text).map((live) => at.values.show(live)),
          asked,
          "Answering changes the question.",
        );
        for (const live of lives(page.explain)) at.values.show(live);
      });
    }
    links.forEach((link, i) => void figure(changed(opening, page.reveal, link), (at) => holds(linked[i], at, link)));
  }
}

/**
 * A page's claims are functions of a `figure`, which assert or return false:
 * `answer` is the closed form, `option` matches the right option, and `goal` is the condition in closed form.
 * `before` holds at every setting, `after` wherever the explanation shows, and `linked` after each change link.
 * `tries` are further settings, for controls that have no range.
 */
export function chapter(place, lessons) {
  test(`chapter ${place + 1} has claims for all its lessons`, () =>
    assert.deepEqual(Object.keys(lessons), chapters[place].names));
  for (const [name, claims] of Object.entries(lessons)) {
    const { scenario, lesson } = builtIn(name);
    test(`${name} is a lesson in the public format, with no faults`, () => {
      assert.equal(claims.length, lesson.pages.length);
      assert.deepEqual(faultsOf(wasm, { ...scenario, lesson }, lesson.pages), []);
    });
    claims.forEach(
      (claim, index) => void test(`${name}/${index + 1}`, () => holdPage(scenario, lesson.pages, index, claim)),
    );
  }
}
