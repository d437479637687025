// What the element does with a scenario or a lesson that it refuses.

import { BOWL, errorOf, expectBowl, nth, SCRIPT, SMALL, tag, test } from "./host.js";
import { expect } from "./lab.js";

for (const [what, markup, message] of [
  ["bad JSON", tag(SMALL).replace("}</", ",}</"), /not valid JSON/],
  ["a bad field", tag({ problem: { kind: "quadratic", nu: -1 } }), /problem\.nu.*[-−]1/],
  ["an unknown field", tag({ ...BOWL, veiw: {} }), /veiw/],
  ["JSON that is no scenario", tag(null), /problem: is missing/],
  ["an unknown lesson", '<descent-lab lesson="zagzig"></descent-lab>', /no lesson "zagzig".*zigzag/],
]) {
  test(`${what} stays in its figure, which can recover`, async ({ page, visit }) => {
    const bad = await visit(SCRIPT + markup + tag(SMALL));
    await bad.ready();
    await expect(errorOf(bad)).toHaveText(message);
    expect(await bad.element.evaluate((lab) => [lab.scenario, lab.result])).toEqual([null, null]);
    await expectBowl(nth(page, 1));
    await expect(errorOf(nth(page, 1))).toHaveCount(0);
    await bad.set(SMALL);
    await expectBowl(bad);
    await expect(errorOf(bad)).toHaveCount(0);
  });
}

test("an unknown lesson is reported beside a good scenario too", async ({ visit }) => {
  const lab = await visit(SCRIPT + tag(SMALL, 'lesson="zagzig"'));
  await expectBowl(lab);
  await expect(errorOf(lab)).toContainText('no lesson "zagzig"');
});

test("a refused scenario leaves the last good one on show", async ({ visit }) => {
  const lab = await visit(SCRIPT + tag(SMALL));
  const before = await lab.picture();
  await lab.set({ ...SMALL, start: [1, 2, 3] });
  await expect(errorOf(lab)).toContainText("start");
  expect(await lab.picture()).toEqual(before);
  await expectBowl(lab);
});
