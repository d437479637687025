//! The same few functions, as each language and each kind of page writes them.

use super::*;

#[test]
fn rosenbrock_in_two_variables() {
    let [x, y, ..] = X;
    let texts = [
        "lambda x, y: (1-x)**2 + 100*(y-x**2)**2",
        ">>> f = lambda v: (1-v[0])**2 + 100*(v[1]-v[0]**2)**2",
        "```python\nimport numpy as np\n\ndef f(p: np.ndarray, a=1, b=100.0) -> float:\n    \"\"\"Doc.\"\"\"\n    \
         x1, x2 = p  # unpack\n    term1 = (a - x1)**2\n    return term1 + b * (x2 - x1**2)**2\n```",
        "def f(X):\r\n    x, y = X[0], X[1]\r\n    return (1 - x)**2 + \\\r\n        100*(y - x**2)**2",
        "def f(params): return (1 - params[0])**2 + 100*np.square(params[1] - params[0]**2)",
        "def f(y, x):\n    x, y = y, x\n    return (1 - x)**2 + 100*(y - x**2)**2",
        "const f = ([x, y]) => Math.pow(1 - x, 2) + 100*(y - x*x)**2;",
        "function f(x, y) {\n  // banana\n  let r = y - x*x;\n  return (1 - x)**2 + 100*r*r;\n}",
        "fun = @(x)100*(x(2) - x(1)^2)^2 + (1 - x(1))^2;",
        "function [f] = rosen(x)\n% Banana\nf = 100*(x(2) - x(1).^2).^2 ...\n  + (1 - x(1)).^2; % done\nend",
        "f(x) = (1.0 - x[1])^2 + 100.0 * (x[2] - x[1]^2)^2",
        "function f(x::Vector{Float64})::Float64\n    (1 - x[1])^2 + 100(x[2] - x[1]^2)^2\nend",
        "(u, v) -> (1 - u)^2 + 100(v - u^2)^2",
        "fr <- function(x) {   ## Banana\n  x1 <- x[1]\n  x2 <- x[2]\n  100 * (x2 - x1 * x1)^2 + (1 - x1)^2\n}",
        "f <- function(par) { return((1 - par[1])^2 + 100*(par[2] - par[1]^2)^2) }",
        "In[1]:= f[u_, v_] := (1 - u)^2 + 100 (v - u^2)^2;",
        "Function[{x, y}, Power[1 - x, 2] + 100 (y - x^2)^2]",
        "Minimize[(1 - u)^2 + 100 (v - u^2)^2, {u, v}]",
        "FindMinimum[(1 - x)^2 + 100 (y - x^2)^2, {{x, -1}, {y, 1}}]",
        "syms x y; f = (1-x)^2 + 100*(y-x^2)^2",
        "f[x_] := (1 - x[[1]])^2 + 100 (x[[2]] - x[[1]]^2)^2",
        r"f ( x , y ) = ( 1 − x ) 2 {\displaystyle f(x,y)=(1-x)^{2}+100(y-x^{2})^{2}.}",
        r"\begin{equation}\label{eq:r} f(\mathbf{x}) &= (1-x_1)^2 \\ &\quad + 100(x_2-x^2_1)^2, \end{equation}",
        r"$$\min_{x_1, x_2 \in \mathbb{R}} \; (1-x_1)^2 + {200 \over 2}(x_2-x^{2}_{1})^2$$",
        r"(x, y) \mapsto (1-x)^2 + 100{,}0(y-x^2)^2;",
        "minimize z = f(x, y) = (1-x)^2 + 100(y-x^2)^2",
        "(1 − X₁)² + 100(X₂ − X₁²)²",
        "(1-w0)^2 + 100(w1-w0^2)^2",
        r"J(\theta_0, \theta_1) = (1-\theta_0)^2 + 100(\theta_1-\theta_0^2)^2",
        "(1 − х)² + 100(у − х²)²",
        "𝑓(𝐱) = (1 − 𝑥₁)² + 100(𝑥₂ − 𝑥²₁)²",
        "a = 1\nb = 100\n(a-x)^2 + b*(y-x^2)^2",
    ];
    assert_all(&texts, &Given::default(), 2, (1.0 - x).powi(2) + 100.0 * (y - x * x).powi(2));
}

#[test]
fn rosenbrock_in_as_many_variables_as_the_start_has() {
    let texts = [
        r"{\displaystyle f(\mathbf {x} )=\sum _{i=1}^{N-1}[100(x_{i+1}-x_{i}^{2})^{2}+(1-x_{i})^{2}]}",
        r"f(x_1, \dots, x_n) = \sum\limits^{n-1}_{i=1} 100(x_{i+1}-x_i^2)^2 + (1-x_i)^2",
        r"\sum_{k=0}^{n-2} \left(100(x_{k+1}-x_k^2)^2 + (1-x_k)^2\right)",
        "∑ᵢ₌₁ⁿ⁻¹ (100(xᵢ₊₁ − xᵢ²)² + (1 − xᵢ)²)",
        "sum_(i=2)^n (100(x_i - x_(i-1)^2)^2 + (1 - x_(i-1))^2)",
        "sum(100.0*(x[1:]-x[:-1]**2.0)**2.0 + (1-x[:-1])**2.0)",
        "def f(x):\n    x = np.asarray(x, dtype=float)\n    r = x[1:] - x[:-1]**2\n    return 100*r @ r + ((1 - x[:-1])**2).sum()",
        "lambda x: sum([100*(x[i+1]-x[i]**2)**2 + (1-x[i])**2 for i in range(x.shape[0] - 1)])",
        "def f(x):\n    n = len(x)\n    total = 0\n    for i in range(1, n):\n        \
         total += 100*(x[i]-x[i-1]**2)**2 + (1-x[i-1])**2\n    return total",
        "@(x) sum(100*(x(2:end)-x(1:end-1).^2).^2 + (1-x(1:end-1)).^2)",
        "function s = f(xx)\ns = 0;\nfor ii = 1:(numel(xx)-1)\ns = s + 100*(xx(ii+1)-xx(ii)^2)^2 + (1-xx(ii))^2;\nend\nend",
        "x -> sum(100(x[i+1] - x[i]^2)^2 + (1 - x[i])^2 for i in 1:length(x)-1)",
        "f(x) = sum(100 .* (x[2:end] .- x[1:end-1].^2).^2 .+ abs2.(1 .- x[1:end-1]))",
        "function(x) { n <- length(x); sum(100*(x[-1] - x[-n]^2)^2 + (1 - x[1:n-1])^2) }",
        "Sum[100 (x[[i + 1]] - x[[i]]^2)^2 + (1 - x[[i]])^2, {i, 1, Length[x] - 1}]",
    ];
    let term = |x: &[f64]| 100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2);
    assert_all(&texts, &given("", Some(4)), 4, X.windows(2).map(term).sum());
    assert_all(&texts, &Given::default(), 2, term(&X));
}

#[test]
fn hubers_loss_takes_each_branch() {
    let texts = [
        "x^2/2 if |x| <= d else d(|x| - d/2)",
        "np.where(np.abs(x) > d, d*(np.abs(x) - d/2), 0.5*x**2)",
        "def huber(r):\n    if -d <= r <= d:\n        return r**2/2\n    return d*(abs(r) - d/2)",
        "def huber(r):\n    if r > d:\n        v = d*r - d*d/2\n    elif not r < -d:\n        v = r*r/2\n    \
         else:\n        v = -d*r - d*d/2\n    return v",
        "@(x) (abs(x)<=d).*x.^2/2 + ~(abs(x)<=d).*d.*(abs(x) - d/2)",
        "function y = h(x)\nif x > d || x < -d\n  y = d*(abs(x) - d/2);\nelse\n  y = x^2/2;\nend\nend",
        "h(x) = x ≥ -d && x ≤ d ? x^2/2 : d*(abs(x) - d/2)",
        "h <- function(x) ifelse((x > d) | (x < -d), d*(abs(x) - d/2), x^2/2)",
        "h <- function(x) {\n  if (abs(x) <= d) {\n    return(x^2/2)\n  } else {\n    d*(abs(x) - d/2)\n  }\n}",
        "Piecewise[{{x^2/2, Abs[x] <= d}}, d (Abs[x] - d/2)]",
        "If[Abs[x] <= d, x^2/2, d (Abs[x] - d/2)]",
        r"{\displaystyle L_{d}(a)={\begin{cases}{\frac {1}{2}}{a^{2}}&{\text{for }}|a|\leq d ,\\[4pt]d \cdot \left(|a|-{\frac {1}{2}}d \right),&{\text{otherwise.}}\end{cases}}}",
        r"\left\{ \begin{array}{ll} x^2/2, & \text{if } |x| \le d \\ d|x| - d^2/2, & \text{if } |x| > d \end{array} \right.",
    ];
    assert_all(&texts, &given(r#""d": 1"#, None), 1, 0.7 * 0.7 / 2.0);
    assert_all(&texts, &given(r#""d": 0.5"#, None), 1, 0.5 * (0.7 - 0.25));
}

#[test]
fn the_functions_of_other_schools_and_libraries() {
    let x = X[0];
    for (text, expected) in [
        ("lg x + tgx + ctg(x) + arctg x", x.log10() + x.tan() + 1.0 / x.tan() + x.atan()),
        ("sh(x) + ch(x) + coth(x)", x.exp() + 1.0 / x.tanh()),
        (r"-\log\sigma(x) - F.logsigmoid(x)", 2.0 * (-x).exp().ln_1p()),
        ("E^x + Log[2, x] + ArcTan[-1, x]", x.exp() + x.log2() + x.atan2(-1.0)),
        ("math.log(x, 3) + np.expm1(x) + np.clip(x, 0, 0.5) + 7//2", x.log(3.0) + x.exp_m1() + 3.5),
        ("atan2(-x, -1) + atan2(x, 2) + (x-1)_+", (-x).atan2(-1.0) + x.atan2(2.0)),
    ] {
        assert_all(&[text], &Given::default(), 1, expected);
    }
}

#[test]
fn a_saved_figure_keeps_its_meaning() {
    let [x, y, z, _] = X;
    for (text, parameters, start, expected) in [
        ("x[1] + 2x[2]", "", 3, y + 2.0 * z),
        ("x[1] + 2x[2]", "", 2, x + 2.0 * y),
        ("x(1) + x(2)", "", 1, 3.0 * x),
        ("x(1) + 2x(2)", "", 2, x + 2.0 * y),
        ("E^x", r#""E": 3"#, 1, 3_f64.powf(x)),
        ("σ(x)", r#""σ": 3"#, 1, 3.0 * x),
        ("lg x", r#""l": 2, "g": 3"#, 1, 6.0 * x),
        ("x^T x", r#""T": 2"#, 1, x.powi(3)),
        ("||x||", "", 1, x),
        ("f(θ) = θ₀²", r#""θ₀": 3"#, 1, 9.0),
        ("f[y_, x_] := x - y", "", 2, x - y),
        ("x[i]", r#""i": 3"#, 1, 3.0 * x),
        (r"n \sum_{i=1}^n x_i", r#""n": 3"#, 3, 3.0 * (x + y + z)),
    ] {
        assert_all(&[text], &given(parameters, Some(start)), start, expected);
    }
}
