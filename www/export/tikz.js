// A panel's SVG as TikZ. Reading the SVG, which holds just four kinds of shape, keeps the two pictures the same
// and this code out of the embeddable script.

import { say } from "../words/index.js";
import { RARE, toLatex } from "./latex.js";
import { rounded, TEXT } from "./size.js";

/** @import { Size } from "./size.js" */
/** @typedef {Record<string, string>} Attributes */

/** The SVG's coordinates have this many to a unit of the panel. */
const SUBPIXELS = 16;

/** @type {Record<string, string>} */
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
/** @type {Record<string, string>} */
const ANCHORS = { start: "mid west", middle: "mid", end: "mid east" };

/** XeTeX and LuaTeX take any character. pdfTeX takes those of the document's encoding, and stops at others. */
const DEFINE_RARE = String.raw`\def${RARE}#1{\ifdefined\Umathcode#1\else\ifnum\pdfstrcmp{\csname f@encoding\endcsname}{OT1}=0 ?%
  \else\ifcsname u8:\detokenize{#1}\endcsname#1\else?\fi\fi\fi}`;

/** @param {string} svg */
function* shapesOf(svg) {
  for (const [, tag, listed, content] of svg.matchAll(/<(polyline|polygon|circle|text) ([^>]*)>([^<]*)/g)) {
    const attributes = Object.fromEntries([...listed.matchAll(/([\w-]+)="([^"]*)"/g)].map((pair) => pair.slice(1)));
    const text = content.trim().replace(/&(\w+);/g, (_, name) => ENTITIES[name]);
    yield { tag, text, attributes: /** @type {Attributes} */ (attributes) };
  }
}

/**
 * @param {string} svg
 * @param {Size} size
 * @returns {{ tex: string, notes: string[] }} The notes are for whoever will compile it.
 */
export function toTikz(svg, { width, height, font }) {
  const scale = font / TEXT / SUBPIXELS;
  const length = (/** @type {string} */ given) => rounded(Number(given) * scale);
  /** @type {(x: string, y: string) => number[]} */
  const place = (x, y) => [length(x), rounded(height - Number(y) * scale)];
  /** @type {Set<string>} */
  const colors = new Set();
  const color = (/** @type {string} */ hex) => {
    colors.add(hex.slice(1));
    return `dl${hex.slice(1)}`;
  };
  /** @type {string[][]} */
  const [drawing, labels] = [[], []];
  /** What has been set, so that it is not set again. @type {Attributes} */
  const state = {};
  /** @type {(name: string, value: string) => string} */
  const set = (name, value) => {
    const changed = state[name] !== value;
    state[name] = value;
    return changed ? `\\pgfset${name}{${value}}` : "";
  };

  for (const { tag, text, attributes } of shapesOf(svg)) {
    const { fill, stroke, opacity, points, x, y, cx, cy, r, transform } = attributes;
    if (tag === "text") {
      const options = [`anchor=${ANCHORS[attributes["text-anchor"]]}`, `text=${color(fill)}`];
      if (transform) options.push("rotate=90");
      labels.push(`\\node[${options.join(", ")}] at (${place(x, y)}) {${toLatex(text)}};`);
      continue;
    }
    const corners = points?.trim().split(" ") ?? [];
    const path = corners.map((pair, i) => {
      const [across, up] = pair.split(",");
      return `${i === 0 ? "\\M" : i % 8 ? "\\L" : "\n\\L"}${place(across, up).join(" ")} `;
    });
    if (tag === "polyline") {
      const pen = set("strokecolor", color(stroke)) + set("strokeopacity", opacity);
      drawing.push(`${pen}${set("linewidth", `${length(attributes["stroke-width"])}bp`)}${path.join("")}\\S`);
    } else {
      const outline = tag === "circle" ? `\\C${place(cx, cy).join(" ")} ${length(r)} ` : path.join("");
      drawing.push(`${set("fillcolor", color(fill))}${set("fillopacity", opacity)}${outline}\\F`);
    }
  }

  const rare = new Set(labels.flatMap((label) => label.split(`${RARE}{`).slice(1)).map(([letter]) => letter));
  const notes = rare.size > 0 ? [say("print.rare-letters", { letters: [...rare].join(" ") })] : [];
  const picture = [
    ...[...colors].map((hex) => `\\definecolor{dl${hex}}{HTML}{${hex}}`),
    `\\useasboundingbox (0,0) rectangle (${rounded(width)},${rounded(height)});`,
    "\\begin{pgfscope}\\begingroup\\pgfsetroundjoin",
    PENS,
    ...drawing,
    "\\endgroup\\end{pgfscope}",
    ...(rare.size > 0 ? [DEFINE_RARE] : []),
    ...labels,
  ];
  return { tex: wrapped(picture.join("\n"), { width, height, font }, notes), notes };
}

/** Move, line, circle, stroke and fill. TikZ's own paths would take minutes over the cells of a map. */
const PENS = String.raw`\def\M#1 #2 {\pgfpathqmoveto{#1bp}{#2bp}}\def\L#1 #2 {\pgfpathqlineto{#1bp}{#2bp}}
\def\C#1 #2 #3 {\pgfpathcircle{\pgfqpoint{#1bp}{#2bp}}{#3bp}}\let\S\pgfusepathqstroke\let\F\pgfusepathqfill`;

/**
 * A file that is a document of one page when it is compiled, and only the picture when another inputs it.
 * @param {string} picture
 * @param {Size} size
 * @param {string[]} notes
 */
function wrapped(picture, { width, height, font }, notes) {
  const comments = [say("print.how"), ...notes].map((line) => `% ${line.replace(/\s+/g, " ")}\n`);
  return String.raw`${comments.join("")}\expandafter\ifx\csname @nodocument\endcsname\relax\def\DescentLabBegin{}\def\DescentLabEnd{}\else
\def\DescentLabBegin{\documentclass{article}\usepackage{tikz}
  \usepackage[papersize={${rounded(width)}bp,${rounded(height)}bp},margin=0pt]{geometry}
  \begin{document}\pagestyle{empty}\topskip=1sp\hfuzz=1pt\vbox to0pt\bgroup\noindent}
\def\DescentLabEnd{\par\vss\egroup\end{document}}\fi
\DescentLabBegin
\begin{tikzpicture}[x=1bp, y=1bp, every node/.style={overlay, inner sep=0pt, font=\fontsize{${font}}{${font}}\selectfont}]
${picture}
\end{tikzpicture}\DescentLabEnd
`;
}
