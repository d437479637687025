//! Random expressions, printed in each dialect with as few brackets as it needs, read back as the same function.

use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A wrapper round `#`, a variable numbered `#`, that number for x₁, and brackets.
const DIALECTS: [(&str, &str, usize, &str); 7] = [
    ("J(θ) = #", "θ#", 0, "(#)"),
    ("def f(v):\n    return #", "v[#]", 0, "(#)"),
    ("f = @(x) #;", "x(#)", 1, "(#)"),
    ("function f(x::Vector)\n    #\nend", "x[#]", 1, "(#)"),
    ("f <- function(p) {\n  #\n}", "p[#]", 1, "(#)"),
    ("f[x_] := #", "x[[#]]", 1, "(#)"),
    (r"{\displaystyle f(\mathbf {x} )=#,}", "x_{#}", 1, r"\left(#\right)"),
];

/// How tightly a form binds.
const CHOICE: u8 = 0;
const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const POWER: u8 = 3;
const ATOM: u8 = 4;

/// Its own tightness and what it asks of its operands § and ¶, its spelling in each dialect, and its value.
type Form = ([u8; 3], [&'static str; 7], fn(f64, f64) -> f64);

#[rustfmt::skip]
const FORMS: [Form; 13] = [
    ([SUM, SUM, PRODUCT], ["§ + ¶"; 7], |a, b| a + b),
    ([SUM, SUM, PRODUCT], ["§ − ¶", "§ - ¶", "§-¶", "§ .- ¶", "§ - ¶", "§ - ¶", "§-¶"], |a, b| a - b),
    ([SUM, PRODUCT, ATOM], ["−§", "-§", "-§", "-§", "-§", "-§", "-§"], |a, _| -a),
    ([PRODUCT, PRODUCT, POWER], ["§·¶", "§*¶", "§.*¶", "§ * ¶", "§ * ¶", "§*¶", r"§\cdot ¶"], |a, b| a * b),
    ([PRODUCT, PRODUCT, ATOM], ["§/(2 + ¶²)", "§/(2 + ¶**2)", "§./(2+¶.^2)", "§/(2 + ¶^2)", "§/(2 + ¶^2)", "§/(2 + ¶^2)", r"{§ \over 2+¶^{2}}"], |a, b| a / (2.0 + b * b)),
    ([POWER, ATOM, ATOM], ["§³", "§**3", "§.^3", "§^3", "§^3", "§^3", "§^{3}"], |a, _| a * a * a),
    ([POWER, SUM, ATOM], ["e^sin(§)", "np.exp(math.sin(§))", "exp(sin(§))", "exp.(sin.(§))", "exp(sin(§))", "E^Sin[§]", r"\mathrm {e} ^{\sin(§)}"], |a, _| a.sin().exp()),
    ([ATOM, SUM, ATOM], ["arctg(§)", "torch.atan(§)", "atan(§)", "atan(§)", "atan(§)", "ArcTan[§]", r"\operatorname {arctan} (§)"], |a, _| a.atan()),
    ([ATOM, SUM, ATOM], ["abs(§)", "np.absolute(§)", "abs(§)", "abs(§)", "abs(§)", "Abs[§]", r"\left|§\right|"], |a, _| a.abs()),
    ([ATOM, SUM, SUM], ["max(§, ¶)", "np.maximum(§, ¶)", "max([§, ¶])", "max(§, ¶)", "pmax(§, ¶)", "Max[§, ¶]", r"\max\{§,¶\}"], f64::max),
    ([ATOM, SUM, SUM], ["‖[§, ¶]‖", "np.linalg.norm([§, ¶])", "norm([§; ¶])", "norm([§, ¶])", "norm(c(§, ¶))", "Norm[{§, ¶}]", r"\|[§,¶]\|_{2}"], f64::hypot),
    ([CHOICE, SUM, SUM], ["where(§ ≤ 0.123, ¶, 1)", "¶ if § <= 0.123 else 1", "(§ <= 0.123).*(¶) + ~(§ <= 0.123)", "§ ≤ 0.123 ? ¶ : 1", "ifelse(§ <= 0.123, ¶, 1)", "If[§ <= 0.123, ¶, 1]", r"{\begin{cases}¶&{\text{if }}§\leq 0{,}123\\1&{\text{otherwise}}\end{cases}}"], |a, b| if a <= 0.123 { b } else { 1.0 }),
    ([CHOICE, ATOM, ATOM], ["∑ᵢ₌₁³ i·§", "sum(i*§ for i in range(4))", "sum((1:3)*§)", "sum(i*§ for i in 1:3)", "sum(1:3*§)", "Sum[i*§, {i, 3}]", r"\sum _{i=1}^{3}i\cdot §"], |a, _| 6.0 * a),
];

#[derive(Clone, Debug)]
enum Tree {
    Variable(usize),
    Number(f64),
    Form(usize, Box<[Tree; 2]>),
}

impl Tree {
    fn value(&self) -> f64 {
        match self {
            Tree::Variable(i) => X[*i],
            Tree::Number(number) => *number,
            Tree::Form(form, operands) => FORMS[*form].2(operands[0].value(), operands[1].value()),
        }
    }

    fn print(&self, dialect: usize, least: u8) -> String {
        let (_, variable, first, brackets) = DIALECTS[dialect];
        match self {
            Tree::Variable(i) => variable.replace('#', &(i + first).to_string()),
            Tree::Number(number) => number.to_string(),
            Tree::Form(form, operands) => {
                let ([own, a, b], spellings, _) = FORMS[*form];
                let [a, b] = [operands[0].print(dialect, a), operands[1].print(dialect, b)];
                let text = spellings[dialect].replace('§', &a).replace('¶', &b);
                if own < least { brackets.replace('#', &text) } else { text }
            }
        }
    }
}

fn trees() -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![
        (0..3_usize).prop_map(Tree::Variable),
        (1..9).prop_map(|n| Tree::Number(f64::from(n) / 2.0))
    ];
    leaf.prop_recursive(4, 16, 2, |inner| {
        (0..FORMS.len(), [inner.clone(), inner])
            .prop_map(|(form, operands)| Tree::Form(form, operands.into()))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_dialect_reads_back_the_same_function(tree in trees()) {
        // Adding the first and the last variable fixes the dimension.
        let tree = [0, 2].into_iter().fold(tree, |sum, i| Tree::Form(0, [sum, Tree::Variable(i)].into()));
        let texts: Vec<String> = (0..DIALECTS.len()).map(|i| DIALECTS[i].0.replace('#', &tree.print(i, CHOICE))).collect();
        assert_all(&texts.iter().map(String::as_str).collect::<Vec<_>>(), &Given::default(), 3, tree.value());
    }
}
