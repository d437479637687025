// Sets the TeX of a lesson's `$…$` in the figure's own type, so that it wraps and matches the cards.

import { html } from "lit/html.js";
import { VALUE_IN_MATH } from "./markdown.js";

/** Each command's name, and then what it shows. */
const NAMED =
  "alphaα betaβ gammaγ deltaδ epsilonε varepsilonε zetaζ etaη thetaθ iotaι kappaκ lambdaλ muμ nuν xiξ piπ rhoρ sigmaσ " +
  "tauτ upsilonυ phiφ varphiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ LambdaΛ XiΞ PiΠ SigmaΣ PhiΦ PsiΨ OmegaΩ ellℓ " +
  "nabla∇ partial∂ infty∞ sum∑ prod∏ int∫ le≤ leq≤ ge≥ geq≥ ne≠ neq≠ lt< gt> ll≪ gg≫ approx≈ sim∼ equiv≡ propto∝ " +
  "to→ rightarrow→ gets← leftarrow← mapsto↦ Rightarrow⇒ implies⇒ iff⇔ in∈ subset⊂ subseteq⊆ succ≻ succeq⪰ prec≺ " +
  "preceq⪯ perp⊥ top⊤ cdot· times× pm± ast* star⋆ prime′ dots… ldots… cdots⋯ langle⟨ rangle⟩ lVert‖ rVert‖ Vert‖ " +
  "lvert| rvert| mid| lceil⌈ rceil⌉ lfloor⌊ rfloor⌋ forall∀ exists∃ quad\u2003 qquad\u2003";
const SIGNS = new Map([
  ...NAMED.split(" ").map((entry) => /** @type {[string, string]} */ ([`\\${entry.slice(0, -1)}`, entry.slice(-1)])),
  ...Object.entries({ "\\|": "‖", "\\,": "\u202f", "\\;": " ", "\\!": "", "-": "−", "'": "′", "~": "\u00a0" }),
]);
/** @type {Record<string, string | undefined>} */
const ACCENTS = { "\\hat": "\u0302", "\\bar": "\u0304", "\\tilde": "\u0303" };
const RELATION = /[=<>≤≥≠≈∼≡∝≪≫→←↦⇒⇔∈⊂⊆≻⪰≺⪯]/;
const TOKEN = new RegExp(
  `${VALUE_IN_MATH.source}|\\\\(?:text|mathrm|operatorname)\\{([^{}]*)\\}|\\\\[a-zA-Z]+|\\\\.|\\d+(?:[.,]\\d+)*|\\S`,
  "gu",
);
/** Braces nested deeper than this are shown as they are. */
const DEEPEST = 20;

/**
 * @param {string} tex
 * @param {(letter: string) => string} rename Puts a letter into the notation on show.
 * @param {(expression: string) => unknown} live
 */
export function math(tex, rename, live) {
  const tokens = [...tex.matchAll(TOKEN)].reverse();
  /** A short formula stays on one line. */
  const gap = tokens.length > 7 ? " " : "\u00a0";
  /** Whether a + or − here would stand between two terms. */
  let afterTerm = false;

  /** @type {(depth: number, tight: boolean) => unknown} */
  const next = (depth, tight) => {
    const [token = "", value, words] = tokens.pop() ?? [];
    const [sign, binary] = [SIGNS.get(token) ?? token, afterTerm && !tight];
    afterTerm = !/^[(,[{^_+−×·/]$/.test(sign) && !RELATION.test(sign);
    if (value) return live(value);
    if (words !== undefined) return words;
    if (depth > DEEPEST) return token;
    const inner = (small = tight) => next(depth + 1, small);
    if (token === "{") return group(depth + 1, tight);
    if (token === "_") return html`<sub>${inner(true)}</sub>`;
    if (token === "^") return html`<sup>${inner(true)}</sup>`;
    if (/^\\[dt]?frac$/.test(token))
      return html`<span class="fraction"><span>${inner()}</span><span class="unseen">/</span><span>${inner()}</span></span>`;
    if (token === "\\sqrt") return html`√<span class="root">${inner()}</span>`;
    if (/^\\(mathb[bf]|boldsymbol|vec)$/.test(token)) return html`<b>${inner()}</b>`;
    if (ACCENTS[token]) return [inner(), ACCENTS[token]];
    if (/^\\(left|right|[bB]igg?[lr]?|displaystyle|mathcal)$/.test(token)) return "";
    // Any other word is a function, such as \ln.
    if (sign.startsWith("\\"))
      return sign.slice(1) + (/^[\p{L}\d\\]/u.test(tokens.at(-1)?.[0] ?? "") && sign.length > 2 ? "\u202f" : "");
    if (/^\p{L}$/u.test(sign)) return html`<var>${rename(sign)}</var>`;
    if (RELATION.test(sign) ? !tight : binary && /[+−×·±]/.test(sign)) return `\u00a0${sign}${gap}`;
    return sign === "," && !tight ? ",\u00a0" : sign;
  };

  /** @type {(depth: number, tight: boolean) => unknown[]} */
  const group = (depth, tight) => {
    const parts = [];
    while (tokens.length > 0 && !(depth > 0 && tokens.at(-1)?.[0] === "}")) parts.push(next(depth, tight));
    tokens.pop();
    afterTerm = true;
    return parts;
  };
  return group(0, false);
}
