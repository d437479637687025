// What a reader has answered, and that as a file of plain text.

import { say } from "../words/index.js";

/**
 * One page's answers. `outcome` is missing until the question is settled.
 * @typedef {{ question: string, given: string[], outcome?: "right" | "shown" }} Line
 */

/** A lesson's title, its number of questions, and its lines by page. @typedef {{ title: string, questions: number, lines: Record<number, Line> }} Sheet */

const OUTCOMES = /** @type {const} */ ({ right: "record.right", shown: "record.shown", open: "record.open" });

/** @param {Sheet[]} sheets */
export function saveRecord(sheets) {
  const lessons = sheets.map(({ title, lines }) => {
    const pages = Object.entries(lines).map(([index, { question, given, outcome }]) => {
      const ending = OUTCOMES[outcome ?? "open"];
      const answers = given.map((answer) => `   ${say("record.answer", { answer })}\n`).join("");
      return `${Number(index) + 1}. ${question}\n${answers}   ${say(ending)}\n`;
    });
    return [`${title}\n`, ...pages].join("\n");
  });
  const text = [`${say("record.heading", { date: new Date().toISOString().slice(0, 10) })}\n`, ...lessons].join("\n\n");
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  Object.assign(document.createElement("a"), { href, download: "answers.txt" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Whether what a browser has kept is still a sheet.
 * @param {Sheet | null | undefined} sheet
 */
export const isSheet = (sheet) =>
  typeof sheet?.questions === "number" &&
  Object.values(sheet.lines ?? [null]).every((line) => Array.isArray(line?.given));
