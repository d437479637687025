// "Check my code". On the bowl a step multiplies x₁ by 1 − 2γ and x₂ by 1 − 20γ.

import { expect, test } from "./lab.js";

/** As NumPy prints it. */
function printout(gammas) {
  const path = [[-8, 3]];
  for (const gamma of gammas) path.push([path.at(-1)[0] * (1 - 2 * gamma), path.at(-1)[1] * (1 - 20 * gamma)]);
  return path.map((x) => `[${x.map((part) => part.toFixed(6)).join(" ")}]`).join("\n");
}

test.beforeEach(async ({ lab, page }) => {
  await lab.set({
    problem: { kind: "quadratic", nu: 10 },
    runs: [{ step: { rule: "exact" } }, { step: { rule: "backtracking", alpha: 0.3, beta: 0.7 } }],
  });
  await page.getByLabel("Step rule of Backtracking").selectOption("iterates");
});

test("a pasted path is checked, and the microscope opens where it departs", async ({ lab, page }) => {
  const [box, card] = [page.getByLabel("Iterates of My code"), page.getByRole("group", { name: "My code" })];
  // Armijo's test accepts up to 0.074 at the start, and up to 0.18 after that step.
  await box.fill(printout([0.7 ** 8, 0.7 ** 5]));
  await expect(card).toContainText("All 2 steps follow Backtracking");
  await expect(lab.panel("microscope")).toHaveCount(0);

  await box.fill(printout(Array(6).fill(0.7 ** 8)));
  await expect(card).toContainText("γ is not reset");
  await expect(lab.element.locator(".story")).toContainText(
    "step from k = 1: your γ is 0.05765, and the rule's is 0.1681.",
  );
  await expect(lab.panel("scoreboard")).toContainText("It departs from its rule");
  expect((await lab.runs())[1].departs.k).toBe(2);

  await box.fill("[-8 3]\n[1 2 3]");
  await expect(card.getByRole("alert")).toContainText("Row 2 has 3");
  await expect(box).toHaveValue("[-8 3]\n[1 2 3]");
  expect((await lab.runs())[1].iterations).toBe(6);
});

test("a dropped file is drawn and scored with no rule, and a missing start is offered", async ({ lab, page }) => {
  const card = page.getByRole("group", { name: "My code" });
  await page.getByLabel("The rule that My code should follow").selectOption("");
  const before = await lab.picture();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["x1,x2\n-4,2\n-2,-1\n1,0.5\n"], "simplex.csv"));
    return transfer;
  });
  await card.dispatchEvent("drop", { dataTransfer });
  await card.getByRole("button", { name: "Put the start first" }).click();
  await expect(card).toContainText("4 points");
  expect((await lab.runs())[1]).toMatchObject({ iterations: 3, value: 3.5, departs: null });
  expect((await lab.scenario()).runs[1].step).toBeUndefined();
  expect((await lab.picture()).digest).not.toBe(before.digest);

  await page.getByLabel("Step rule of My code").selectOption("wolfe");
  expect((await lab.scenario()).runs[1].iterates).toBeUndefined();
});
