//! No sampled point refutes what was proved, and the standard examples do get proved.

use super::*;
use crate::analysis::minimum_near;
use crate::base::Interval;
use crate::base::spectrum::Spectrum;
use crate::formula::{Encloser, Formula, Grade, Region};
use crate::problem::{Constants, Given, Objective, Problem};
use crate::testing::{formulas, seeded};
use proptest::prelude::*;
use std::rc::Rc;

const EVERYTHING: &str = "#+& #-& #*& #/& #^2 #^3 #^-2 #^21 #^1.5 #^-0.3 #^& 2^# -# sqrt# cbrt# abs# exp# ln# log2# log10# sin# \
    cos# tan# asin# acos# atan# sinh# cosh# ln(cosh#) tanh# asinh# acosh# atanh# sigmoid# softplus# logsumexp(#,&) max(#,&) \
    min(#,&) sign# floor# 3.7#";
/// Terms that are often, but not always, convex and bounded below.
pub const BOWLS: &str =
    "#+& #+& #^2 #^4 #*&/4 -#/2 e^(#/2) softplus# cosh(#/2) ln(cosh#) sin#/2 ln(1+#^2) sqrt(1+#^2)";
const KINKED: &str = "#+& #+& #-& #*& #^2 #^3 #^4 abs# max(#,&) min(#,&) cos# e^#";

fn objective(formula: &str) -> Rc<dyn Objective> {
    let problem = json!({ "kind": "formula", "formula": format!("f(x, y) = {formula}") });
    Problem::read(&value_of(&problem), None).unwrap().objective
}

fn shares() -> impl Strategy<Value = Vec<[f64; 2]>> {
    let share = || prop_oneof![6 => 0.0..1.0, 1 => Just(0.0), 1 => Just(1.0), 1 => Just(0.5)];
    prop::collection::vec([share(), share()], 24)
}

fn constants(formula: &str, start: [f64; 2]) -> Constants {
    Constants::of(&*objective(formula), Given::default(), &start)
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn intervals_hold_the_sampled_values_slopes_and_curvatures(
        formula in formulas(EVERYTHING), corner in [-3.0..3.0f64, -3.0..3.0f64], power in -6.0..1.0f64, far: bool, endless: bool, shares in shares(),
    ) {
        let encloser = Encloser::new(Formula::objective(&format!("f(x, y) = {formula}"), &Default::default()).unwrap().compile());
        let sides = corner.map(|low| Interval::new(low, low + 10.0_f64.powf(power)));
        let mut region = Region { from: far.then_some(2.0), ..Region::of(sides) };
 if endless && !far {
 region.sides[0] = if sides[0].lo > 0.0 { Interval::new(sides[0].lo, f64::INFINITY) } else { Interval::new(f64::NEG_INFINITY, sides[0].hi) };
 }
        let (first, second) = (encloser.gradient(&region), encloser.hessian_times(&region, &[1.0, 0.0]));
        for share in shares {
            // A power of two scales a point without rounding it.
            let t = if far { (1.0 + 6.0 * share[0] * share[1]).round().exp2() } else { 1.0 };
            let x = [0, 1].map(|i| t * (sides[i].lo + share[i] * sides[i].width()).min(sides[i].hi));
            let (mut gradient, mut column) = ([0.0; 2], [0.0; 2]);
            let value = encloser.tape.value_and_gradient(&x, &mut gradient);
            encloser.tape.hessian_times(&x, &[1.0, 0.0], &mut column);
            prop_assert!(first.grade == Grade::Partial || !value.is_nan() || encloser.tape.overflows(&x), "undefined at {x:?}");
            let smooth = first.grade == Grade::Smooth;
            let sampled = [value].into_iter().chain(gradient).chain(column.into_iter().filter(|_| smooth));
            let enclosed = [first.value].into_iter().chain(first.derivatives.clone()).chain(second.derivatives.clone());
            // On a box, floating point's own result is enclosed too. Along rays it has its own rounding.
            let slack = |sample: f64| if far || endless { 1e-9 * sample.abs().max(1.0) } else { 0.0 };
            for (sample, range) in sampled.zip(enclosed).filter(|(sample, _)| sample.is_finite() && value.is_finite()) {
                prop_assert!(range.lo - slack(sample) <= sample && sample <= range.hi + slack(sample), "{sample} is outside {range:?} at {x:?}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_nearby_point_is_below_a_claimed_minimum(formula in formulas(KINKED), start in [-2..3, -2..3], shares in shares()) {
        let objective = objective(&format!("({formula}) + 0.1y^4"));
        let Some(minimum) = minimum_near(&objective, &start.map(f64::from)) else { return Ok(()) };
        for (share, radius) in shares.iter().zip([1e-3, 1e-4, 1e-5].iter().cycle()) {
            let x = [0, 1].map(|i| minimum.x[i] + radius * (2.0 * share[i] - 1.0));
            let value = objective.value(&x);
            prop_assert!(value.is_nan() || value >= minimum.value - 1e-12 * minimum.value.abs().max(1.0), "{x:?} is below {:?}", minimum.x);
        }
    }

    #[test]
    fn no_point_refutes_mu_l_convexity_the_floor_or_the_extent(
        formula in formulas(BOWLS), weight in prop::sample::select(vec![0.0, 0.3, 2.0]), start in [-2.0..2.0f64, -2.0..2.0f64], shares in shares(),
    ) {
        let objective = objective(&format!("({formula}) + {weight}(x^2 + y^2) + 0.01x^4"));
        let found = Constants::of(&*objective, Given::default(), &start);
        let convex_everywhere = objective.prover().unwrap().is_convex(&start);
        for (share, radius) in shares.iter().flat_map(|share| [0.5, 2.0, 8.0, 50.0].map(|radius| (share, radius))) {
            let x = share.map(|share| radius * (2.0 * share - 1.0));
            let (value, curvatures) = (objective.value(&x), Spectrum::of(&objective.hessian(&x)).values);
            let slack = 1e-9 * curvatures[1].abs().max(1.0);
            prop_assert!(found.floor.is_none_or(|floor| value.is_nan() || value >= floor), "floor at {x:?}");
            prop_assert!(!(convex_everywhere && curvatures[0] < -slack), "convexity at {x:?}");
            if value <= found.level && value.is_finite() {
                prop_assert!(!(found.convex && curvatures[0] < found.mu.unwrap_or(0.0) - slack), "μ at {x:?}");
                prop_assert!(found.l.is_none_or(|l| curvatures.iter().all(|c| c.abs() <= l + slack)), "L at {x:?}");
            }
            let inside = |extent: &Vec<Interval>| extent[0].contains(x[0]) && extent[1].contains(x[1]);
            prop_assert!(value > objective.value(&start) || value.is_nan() || found.extent.as_ref().is_none_or(inside), "extent at {x:?}");
        }
    }
}

#[test]
fn mu_and_l_are_close_to_their_closed_forms() {
    // The least and greatest curvature on the sublevel set.
    let sech = |x: f64| 1.0 / x.cosh();
    for (formula, start, mu, l) in [
        ("x^2 + y^2 + ln(1 + e^(x + y))", [3.0, -1.0], 2.0, 2.5),
        ("x^2 + sin(x) + y^2", [3.0, 0.0], 1.0, 3.0),
        ("ln(cosh(x)) + y^2/2", [2.0, 0.0], sech(2.0).powi(2), 1.0),
        ("cosh(x) + cosh(y)", [2.0, 0.0], 1.0, 2.0_f64.cosh()),
        ("x^4 + x^2 + y^2", [1.0, 0.0], 2.0, 14.0),
        ("(x - 100)^4 + (x - 100)^2 + y^2", [101.0, 0.0], 2.0, 14.0),
    ] {
        let found = constants(formula, start);
        let close = found.mu.is_some_and(|got| got <= mu && got > 0.85 * mu)
            && found.l.is_some_and(|got| got >= l && got < 1.15 * l);
        assert!(close, "{formula}: {:?} to {:?}", found.mu, found.l);
    }
}

#[test]
fn the_courses_examples_are_proved_strongly_convex_and_their_lookalikes_are_not() {
    for (formula, start, strongly) in [
        ("e^(x + 3y - 0.1) + e^(x - 3y - 0.1) + e^(-x - 0.1)", [-2.0, 0.9], true),
        ("x + 2y - ln(x) - ln(y) - ln(4 - x - y)", [1.0, 1.0], true),
        ("sqrt(1 + x^2 + y^2)", [2.0, 1.0], true),
        ("x^4 + x^2 + x y + y^2", [1.0, 2.0], true),
        ("x^4 + x^3 + x^2 + y^2", [1.0, 2.0], true),
        ("x^2 + ln(1 + x^2) + y^2", [1.0, 2.0], true),
        ("x^4 + y^2", [1.0, 1.0], false),
        ("e^(-x) + cosh(y)", [1.0, 1.0], false),
        // Each of the two wells is strongly convex this low, but the set is in two parts.
        ("(x^2 - 1)^2 + y^2", [1.1, 0.0], false),
        ("x^2 + y^2 - 400e^(-(x - 10)^2)", [1.0, 1.0], false),
    ] {
        let found = constants(formula, start);
        assert_eq!(found.mu.is_some(), strongly, "{formula}: {:?}, {:?}", found.l, found.extent);
    }
}

#[test]
fn convexity_is_proved_from_the_hessian_where_composition_fails() {
    let convex = |formula| objective(formula).prover().unwrap().is_convex(&[1.0, 1.0]);
    for formula in
        ["ln(cosh(x))", "x^4 + x^2 + x y + y^2", "x^2 + cos(x)", "x^4 + x^3 + x^2", "x^2 + ln(1 + x^2)"]
    {
        assert!(convex(formula), "{formula}");
    }
    for formula in ["x^4 + x y + y^2", "x^2 + 3cos(x)", "x^4 + x^3", "1/x^2", "ln(1 + x^2)", "x^2 - |x|"] {
        assert!(!convex(formula), "{formula}");
    }
}
