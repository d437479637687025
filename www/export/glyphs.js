// How LaTeX writes each character, with no package and in any font encoding.

/**
 * @param {string} pairs Each character, followed at once by its LaTeX.
 * @returns {Map<string, string>}
 */
const table = (pairs) =>
  new Map(
    pairs
      .trim()
      .split(/\s+/)
      .map((pair) => [pair[0], pair.slice(1)]),
  );

/** Letters and other signs that stand for a quantity. */
export const OPERANDS = table(`
  α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta ϑ\\vartheta ι\\iota κ\\kappa
  λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho ϱ\\varrho σ\\sigma ς\\varsigma τ\\tau υ\\upsilon φ\\varphi
  ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi
  Ω\\Omega ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX ℓ\\ell ∇\\nabla ∂\\partial ∞\\infty ‖\\| √\\surd ½\\frac{1}{2}
  ∑\\sum ⌈\\lceil ⌉\\rceil ⌊\\lfloor ⌋\\rfloor ⟨\\langle ⟩\\rangle ★\\star`);

export const OPERATORS = table(`
  −- ×\\times ·\\cdot ÷\\div ±\\pm ≤\\leq ≥\\geq ≠\\neq ≈\\approx ∈\\in →\\to ←\\gets ↑\\uparrow ↓\\downarrow
  ↗\\nearrow ↘\\searrow ⇒\\Rightarrow`);

export const RAISED = table(`
  ⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻- ⁽( ⁾) ⁿn ⁱi ᵏk ᵗt ᵀ\\top ′\\prime ″\\prime\\prime °\\circ`);

export const LOWERED = table("₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9 ₊+ ₋- ₍( ₎) ᵢi ⱼj ₖk ₘm ₙn ₜt");

/** In text: what TeX would act on or print as something else, and what is not in ASCII. */
export const SIGNS = new Map([
  ...table(`
  #\\# %\\% &\\& _\\_ {\\{ }\\} $\\symbol{36} \\\\textbackslash{} ~\\textasciitilde{} ^\\textasciicircum{}
  <\\textless{} >\\textgreater{} |\\textbar{} "\\texttt{\\symbol{34}} –\\textendash{} —\\textemdash{} …\\dots{}
  ‘\\textquoteleft{} ’\\textquoteright{} “\\textquotedblleft{} ”\\textquotedblright{} ¿\\textquestiondown{}
  ¡\\textexclamdown{} ß\\ss{} æ\\ae{} Æ\\AE{} œ\\oe{} Œ\\OE{} ø\\o{} Ø\\O{} ł\\l{} Ł\\L{} ı\\i{} €\\texteuro{}
  £\\pounds{}`),
  ["`", "\\`{}"],
  ["\u00a0", "~"],
  ["\u2009", "\\,"],
  ["\u202f", "\\,"],
]);

/** Each combining mark's command in text, and in mathematics. @type {Record<string, string[] | undefined>} */
export const ACCENTS = {
  "\u0300": ["`", "grave"],
  "\u0301": ["'", "acute"],
  "\u0302": ["^", "hat"],
  "\u0303": ["~", "tilde"],
  "\u0304": ["=", "bar"],
  "\u0306": ["u", "breve"],
  "\u0307": [".", "dot"],
  "\u0308": ['"', "ddot"],
  "\u030a": ["r", "mathring"],
  "\u030b": ["H"],
  "\u030c": ["v", "check"],
  "\u0323": ["d"],
  "\u0327": ["c"],
};
