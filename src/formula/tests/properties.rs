//! Facts that hold for every formula, tried on seeded random ones.

use super::*;
use crate::testing::{formulas, seeded};
use proptest::prelude::*;
use proptest::sample::select;

/// Templates, in which # and & are operands.
const ARITHMETIC: &str = "#+& #-& #*& #/& #^2 #^3 #^-1 -# abs# sqrt#";
const SMOOTH: &str = "#+& #-& #*& #/(2+&^2) #^3 (1+#^2)^sin& (1+#^2)^-1.5 sin# cos# tan(sin#) e^sin# atan# tanh# \
    sinh(cos#) cosh(sin#) asinh# acosh(2+#^2) atanh(sin#/2) asin(sin#/2) acos(sin#/2) ln(1+#^2) log2(2+sin#) \
    log10(2+sin#) sqrt(1+#^2) cbrt(1+#^2) sigmoid# softplus# logsumexp(#,&) max(sin#,2+&^2) min(sin#,2+&^2)";
const CURVED: &str = "#+& #-& #*& 2# -# #/-2 1/# #^2 #^3 #^6 #^1.5 #^0.3 #^-2 #^-0.5 e^# 0.5^# ln# sqrt# abs# cosh# \
    max(#,&) min(#,&) softplus# #*ln# hypot(#,&)";
const FRAGMENTS: &str = r"x y x1 x_ x[ 0 1 2.5 e E - + * / ^ ** ( ) [ ] { } | , . = f(x)= \ \frac \sqrt \left \right \mathrm sin log _ max mod np. var ² ⁻ ₁ √ π 𝑥 ⌊ $ < &";
const CODE: &str = r"x y i n A 0 1 2 - + * ^ ( ) [ ] { } | \| , ; : = == < ' . @ _ ? & \\ -> <- += ^T x[ x( x_i def lambda function return if else for in end range sum len norm Sum Piecewise Function min \min_ \sum _{i=1} ^n \over \begin{cases} \end{cases} \begin{array} \underset \text{ ∑ ᵢ # % ...";

fn points() -> impl Strategy<Value = [f64; 2]> {
    [-1.5..1.5, -1.5..1.5]
}

fn along(x: [f64; 2], step: f64, v: [f64; 2]) -> [f64; 2] {
    [x[0] + step * v[0], x[1] + step * v[1]]
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn derivatives_match_finite_differences(text in formulas(SMOOTH), x in points(), v in points()) {
        const H: f64 = 1e-6;
        let tape = tape(&text);
        let (ahead, behind) = (along(x, H, v), along(x, -H, v));
        let mut g = [0.0; 2];
        let value = tape.value_and_gradient(&x, &mut g);
        prop_assert_eq!(value.to_bits(), tape.value(&x).to_bits());
        // Rounding in a difference grows with the size of what is subtracted.
        let tolerance = 1e-5 + 1e-9 * value.abs();
        let slope = (tape.value(&ahead) - tape.value(&behind)) / (2.0 * H);
        prop_assert!(close(g[0] * v[0] + g[1] * v[1], slope, tolerance));
        for (i, exact) in hessian_times(&tape, x, v).into_iter().enumerate() {
            let difference = (gradient(&tape, ahead)[i] - gradient(&tape, behind)[i]) / (2.0 * H);
            prop_assert!(close(exact, difference, tolerance));
        }
    }

    #[test]
    fn bulk_arithmetic_is_bit_identical(text in formulas(ARITHMETIC), x in points(), count in 0..300_usize) {
        let tape = tape(&text);
        let steps: Vec<f64> = (0..count).map(|i| i as f64 / 64.0 - 1.0).collect();
        let mut values = vec![0.0; count];
        for direction in [[1.0, 0.0], [0.0, 1.0], [0.3, -0.7], [0.0, 0.0]] {
            tape.values_along(&x, &direction, &steps, &mut values);
            for (&step, &bulk) in steps.iter().zip(&values) {
                let one = tape.value(&along(x, step, direction));
                prop_assert!(bulk.to_bits() == one.to_bits() || (bulk.is_nan() && one.is_nan()));
            }
        }
    }

    #[test]
    fn parallel_lines_share_work_and_keep_their_values(text in formulas(ARITHMETIC)) {
        let (tape, steps, ys) = (tape(&text), [-1.0, 0.25, 2.0], [0.5, -0.75]);
        let mut values = [0.0; 6];
        let lines = crate::formula::Lines { origin: &[0.0; 2], direction: &[1.0, 0.0], steps: &steps, across: Some((1, &ys)) };
        tape.values_on(&lines, &mut values);
        for (i, bulk) in values.into_iter().enumerate() {
            let one = tape.value(&[steps[i % 3], ys[i / 3]]);
            prop_assert!(bulk == one || (bulk.is_nan() && one.is_nan()));
        }
    }

    #[test]
    fn proved_convex_functions_lie_below_their_chords(
        text in formulas(CURVED),
        chords in prop::collection::vec((points(), points()), 30),
    ) {
        let tape = tape(&text);
        for (x, v) in chords.into_iter().filter(|_| tape.is_convex()) {
            let chord = (tape.value(&along(x, 1.0, v)) + tape.value(&along(x, -1.0, v))) / 2.0;
            prop_assert!(!chord.is_finite() || tape.value(&x) <= chord + 1e-9 * (1.0 + chord.abs()));
        }
    }

    #[test]
    fn no_text_panics(
        pieces in prop::collection::vec(select(FRAGMENTS.split(' ').chain(CODE.split(' ')).chain([" ", " ", " ", "\n"]).collect::<Vec<_>>()), 0..12),
        noise in prop::collection::vec(any::<char>(), 0..6),
    ) {
        let prefixes = (0..=pieces.len()).map(|count| pieces[..count].concat());
        for text in prefixes.chain([noise.into_iter().collect()]) {
            match Formula::objective(&text, &Given::default()) {
                Ok(mut formula) => {
                    formula.mathml(None);
                    formula.compile().overflows(&vec![0.5; formula.variables().len()]);
                }
                Err(error) => {
                    let [start, end] = error.span;
                    prop_assert!(start <= end && end <= text.encode_utf16().count());
                }
            }
        }
    }
}
