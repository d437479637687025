// The table's preview, where the user says how a text is to be read; and scenario files as people save them.

import { expect, test } from "./lab.js";

const REGRESSION = {
  problem: {
    kind: "regression",
    columns: ["a", "b"],
    rows: [
      [0, 0],
      [1, 7],
    ],
  },
  runs: [{ step: { rule: "constant", gamma: 1 }, direction: { kind: "newton" } }],
};

async function paste(lab, text) {
  await lab.set(REGRESSION);
  await lab.page.getByLabel("Paste a table").fill(text);
}

/** Waits until the problem has these columns and rows. */
const holds = (lab, columns, rows) =>
  expect.poll(async () => (await lab.scenario()).problem).toMatchObject({ columns, rows });

test("a refusal shows the lines, and a click on one starts the table there", async ({ lab, page }) => {
  await paste(lab, "3,2\n<b>x</b>,y\n1,3\n2,5\n4,9");
  await expect(page.getByRole("alert")).toContainText("Line 2");
  await expect(page.locator(".preview .faulty")).toContainText("<b>x</b>,y");
  await holds(lab, ["a", "b"], REGRESSION.problem.rows);
  await page.getByRole("cell", { name: "<b>x</b>,y" }).click();
  await holds(
    lab,
    ["<b>x</b>", "y"],
    [
      [1, 3],
      [2, 5],
      [4, 9],
    ],
  );
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.getByLabel("Names on line 2")).toBeChecked();
  await page.getByLabel("First row on line 4").click();
  await holds(
    lab,
    ["<b>x</b>", "y"],
    [
      [2, 5],
      [4, 9],
    ],
  );
  await page.getByRole("button", { name: "Detect again" }).click();
  await expect(page.getByRole("alert")).toContainText("Line 2");
});

test("the arrow keys move the header, and the choice does not outlive its text", async ({ lab, page }) => {
  await paste(lab, "x,y\n10,20\n1,3\n2,5\n4,9");
  await page.getByLabel("Names on line 1").press("ArrowDown");
  await holds(
    lab,
    ["10", "20"],
    [
      [1, 3],
      [2, 5],
      [4, 9],
    ],
  );
  await expect(page.getByLabel("Names on line 2")).toBeFocused();
  await page.getByLabel("Paste a table").fill("x,y\n10,20\n1,3\n2,6");
  await holds(
    lab,
    ["10", "20"],
    [
      [1, 3],
      [2, 6],
    ],
  );
  await page.getByLabel("Paste a table").fill("u,v\n7,8\n1,3");
  await holds(
    lab,
    ["u", "v"],
    [
      [7, 8],
      [1, 3],
    ],
  );
});

test("a faulty column of a long file is shown at its line, and can be left out", async ({ lab, page }) => {
  await lab.set(REGRESSION);
  // Long enough for the worker.
  const rows = Array.from({ length: 20_000 }, (_, x) => `${x},${x === 15_000 ? "oops" : x % 7},${1 + 2 * x}`);
  const buffer = Buffer.from(["x,z,y", ...rows].join("\n"));
  await lab.element.locator("input[type=file]").setInputFiles({ name: "t.csv", mimeType: "text/csv", buffer });
  await expect(page.getByRole("alert")).toContainText("Line 15002, under “z”");
  await expect(page.locator(".preview .faulty")).toBeInViewport();
  await page.getByRole("button", { name: "Leave out faulty columns" }).click();
  await expect(page.locator(".preview summary")).toBeFocused();
  await expect(page.locator(".preview")).toContainText("“z” has a fault and was set aside");
  await expect.poll(async () => (await lab.runs())[0].weights.map((w) => Number(w.toFixed(6)))).toEqual([1, 2]);
});

test("Open decodes a scenario as it does a table, and names a fault's line and cause", async ({ lab, page }) => {
  const open = (buffer) => page.locator("#file").setInputFiles({ name: "s.json", mimeType: "text/plain", buffer });
  const scenario = { problem: { kind: "quadratic" }, runs: [{ step: { rule: "exact" }, label: "Größe" }] };
  await open(Buffer.from(JSON.stringify(scenario), "latin1"));
  await expect.poll(async () => (await lab.scenario()).runs[0].label).toBe("Größe");
  await open(Buffer.from('{\n"problem": {} // none\n}'));
  await expect(page.getByRole("alert")).toContainText("Line 2 has a comment");
});

test("the element's JSON child gets the same causes", async ({ lab, page }) => {
  await lab.element.evaluate((first) => {
    const child = `<script type="application/json">{\n'problem': {}}</script>`;
    first.insertAdjacentHTML("afterend", `<descent-lab>${child}</descent-lab>`);
  });
  await expect(page.getByRole("alert")).toContainText("Line 2 has single quotes");
});
