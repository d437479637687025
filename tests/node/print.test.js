// Pictures for print: their size, and their labels as LaTeX. tests/print compiles them.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { toLatex } from "../../www/export/latex.js";
import { command } from "./command.js";

const folder = mkdtempSync(join(tmpdir(), "descent-lab-print-"));
after(() => rmSync(folder, { recursive: true }));

const BOWL = { problem: { kind: "quadratic", nu: 3 }, runs: [{ step: { rule: "constant", gamma: 0.25 } }] };

function exported(name, scenario, ...options) {
  const { status, stderr } = command(["export", "-", "-o", join(folder, name), ...options], scenario);
  return status === 0 ? readFileSync(join(folder, name), "utf8") : stderr;
}

test("symbols and numbers become mathematics, and words stay words", () => {
  for (const [label, latex] of [
    ["«J» − «J»*", "$J - J^{*}$"],
    ["‖∇«J»‖ at «x»⁽¹²⁾", "$\\|\\nabla J\\|$ at $x^{(12)}$"],
    ["«φ»(«γ») = «J»(«x» + «γ»«d»)", "$\\varphi(\\gamma) = J(x + \\gamma d)$"],
    ["(y − 3) / 10⁻⁹", "$(y - 3) / 10^{-9}$"],
    ["−1.5×10⁻⁶", "$-1.5\\times10^{-6}$"],
    ["1,200", "$1{,}200$"],
    ["x₁²", "$x_{1}^{2}$"],
    ["«loss»″ ≥ 0", "$\\mathit{loss}^{\\prime\\prime} \\geq 0$"],
    ["«d\u0303»", "$\\tilde{d}$"],
    ["γ = 0.1, slow", "$\\gamma = 0.1$, slow"],
    ["tangent (a lower bound)", "tangent (a lower bound)"],
    ["evaluaciones de «J» y ∇«J»", "evaluaciones de $J$ y $\\nabla J$"],
    ["Plan B, año 2", "Plan B, a\\~{n}o 2"],
    ["\\bf $a_b$ 5%", "\\textbackslash{}bf \\symbol{36}a\\_b\\symbol{36} 5\\%"],
  ]) {
    assert.equal(toLatex(label.replaceAll("«", "\u2062").replaceAll("»", "\u2063")), latex);
  }
});

test("an SVG has the size asked for, and its text the font size", () => {
  assert.match(exported("a.svg", BOWL), /width="640" height="420"/);
  const svg = exported("a.svg", BOWL, "--size", "4x3in", "--font-size", "8pt");
  const [, width, inner] = /width="(288)pt" height="216pt" viewBox="0 0 (\d+)/.exec(svg);
  for (const [, size] of svg.matchAll(/font-size="(.*?)"/g)) assert.ok(Math.abs((size * width) / inner - 8) < 1e-9);
  assert.doesNotMatch(svg, /[\u2062\u2063]/);
});

test("TikZ has the course's notation", () => {
  const view = { notation: { point: "w", objective: "f", index: "t" }, contours: { labels: 2 } };
  assert.match(exported("a.tex", { ...BOWL, view }), /\{\$w\^\{\(1\)\}\$\}/);
  assert.match(
    exported("a.tex", { ...BOWL, view }, "--panel", "convergence"),
    /\{iteration \$t\$\}.*\{\$f - f\^\{\*\}\$\}/s,
  );
});

test("a size that cannot be drawn is refused, with those that can", () => {
  for (const [name, options, message] of [
    ["a.tex", ["--size", "8x6"], /--size is "8x6".*8\.5x6cm/],
    ["a.tex", ["--size", "3x3cm"], /9 pt.*from 5\.3 × 4 cm to/],
    ["a.svg", ["--size", "900x900cm"], /to 79\.3 × 79\.3 cm/],
    ["a.svg", ["--font-size", "big"], /--font-size is "big"/],
    ["a.svg", ["--font-size", "0"], /from 4 to 48 pt/],
    ["a.html", ["--size", "8x6cm"], /--size is for \.svg and \.tex/],
  ]) {
    assert.match(exported(name, BOWL, ...options), message);
  }
});

test("the iterates' CSV ends with J − J* only where J* is known", () => {
  const table = (scenario) =>
    command(["run", "-", "--history", "--format", "csv"], { ...BOWL, ...scenario, stop: { maxIterations: 2 } })
      .stdout.trim()
      .split("\r\n")
      .map((line) => line.split(",").at(-1));
  // Each step halves x, and beside 10²⁰ the values of J would not show it.
  const lifted = { problem: { kind: "formula", formula: "x^2 + 1e20" }, start: [4] };
  assert.deepEqual(table(lifted), ["gap", "16", "4", "1"]);
  assert.equal(table({ problem: { kind: "formula", formula: "sin(x) + x^2/9" }, start: [4] })[0], "x1");
  // With classes even at each value, the best weights are 0, where J = 4 ln 2. At (1, 0), J = 2 ln(2 + 2 cosh 1).
  const rows = [0, 1, 2, 3].map((i) => [i >> 1, i % 2]);
  const [name, gap] = table({ problem: { kind: "logistic", columns: ["a", "y"], rows }, start: [1, 0] });
  assert.equal(name, "gap");
  assert.ok(Math.abs(gap - 2 * Math.log((2 + 2 * Math.cosh(1)) / 4)) < 1e-12);
});
