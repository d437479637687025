//! What is minimized. A method sees an [`Objective`]; the page also sees the [`Problem`] around it.

mod compiled;
mod denoising;
mod known;
mod least_squares;
mod quadratic;
mod regression;
mod signal;
mod typed;

pub use denoising::Denoising;
pub use known::{Known, Minimum};
pub use regression::{Regression, factorise};
pub use typed::formula_field;

use crate::base::spectrum::Spectrum;
use crate::base::{Control, Fields, Result, Value, linear, text};
use std::rc::Rc;

/// A function J. It is NaN where it is undefined, and infinite only by overflow.
pub trait Objective {
    fn dimension(&self) -> usize;
    fn value(&self, x: &[f64]) -> f64;
    fn value_and_gradient(&self, x: &[f64], gradient: &mut [f64]) -> f64;
    fn hessian_times(&self, x: &[f64], v: &[f64], out: &mut [f64]);

    /// What is known exactly, if J is quadratic.
    fn known(&self) -> Option<&Known>;

    /// Roughly the arithmetic in one evaluation, for slicing long work.
    fn cost(&self) -> usize {
        self.dimension()
    }

    /// ½dᵀHd, for a quadratic J.
    fn curvature(&self, d: &[f64]) -> f64 {
        let mut hd = vec![0.0; d.len()];
        self.hessian_times(d, d, &mut hd);
        linear::dot(d, &hd) / 2.0
    }

    /// J(origin + t·direction) for each t in `steps`. This version is for a quadratic J. It expands
    /// about the middle step, so that a close-up far from the origin loses no digits.
    fn values_along(&self, origin: &[f64], direction: &[f64], steps: &[f64], out: &mut [f64]) {
        let Some(&middle) = steps.get(steps.len() / 2) else { return };
        let mut gradient = vec![0.0; origin.len()];
        let value = self.value_and_gradient(&linear::moved(origin, middle, direction), &mut gradient);
        let (slope, curvature) = (linear::dot(&gradient, direction), self.curvature(direction));
        for (out, t) in out.iter_mut().zip(steps) {
            *out = value + (t - middle) * (slope + (t - middle) * curvature);
        }
    }

    /// J on a grid over two coordinates, a row of `xs` for each of `ys`. The first is 0 in `origin`.
    fn values_on_grid(&self, origin: &[f64], plane: [usize; 2], xs: &[f64], ys: &[f64], out: &mut [f64]) {
        let (mut origin, direction) = (origin.to_vec(), linear::unit(origin.len(), plane[0]));
        for (&y, row) in ys.iter().zip(out.chunks_mut(xs.len())) {
            origin[plane[1]] = y;
            self.values_along(&origin, &direction, xs, row);
        }
    }

    /// Newton's direction −H⁻¹g. Negative curvature is flipped, so that it leads downhill, and where
    /// there is none the direction is the gradient's.
    fn newton(&self, x: &[f64], gradient: &[f64], out: &mut [f64]) {
        match self.known() {
            Some(known) => known.spectrum.solve(gradient, 1.0, out),
            None => Spectrum::of(&self.hessian(x)).solve(gradient, 1.0, out),
        }
    }

    fn hessian(&self, x: &[f64]) -> Vec<Vec<f64>> {
        let column = |i| {
            let mut column = vec![0.0; x.len()];
            self.hessian_times(x, &linear::unit(x.len(), i), &mut column);
            column
        };
        (0..x.len()).map(column).collect()
    }

    /// Whether J(x) is not finite through overflow, as opposed to being undefined.
    fn overflows(&self, _x: &[f64]) -> bool {
        true
    }

    fn has_kinks(&self) -> bool {
        false
    }

    /// False means "not proved".
    fn is_convex(&self) -> bool {
        self.known().is_some_and(|known| known.mu >= 0.0)
    }
}

pub struct Problem {
    pub objective: Rc<dyn Objective>,
    /// The default start.
    pub start: Rc<[f64]>,
    /// The variables' names; where there are none, they are x₁, x₂, ….
    names: Vec<String>,
    /// J, typeset.
    pub mathml: String,
    /// What the user should know about how the input was read.
    pub notes: Vec<String>,
    pub data: Data,
    /// The `problem` of the scenario, with its defaults spelled out.
    pub saved: Value,
    pub controls: Vec<Control>,
}

/// What a problem's own picture draws.
pub enum Data {
    LeastSquares,
    None,
    Regression(Rc<Regression>),
    Denoising(Rc<Denoising>),
}

type Reader = fn(&mut Fields) -> Result<Problem>;

const KINDS: [(&str, Reader); 5] = [
    ("quadratic", quadratic::read),
    ("formula", typed::read),
    ("least-squares", least_squares::read),
    ("regression", regression::read),
    ("denoising", denoising::read),
];

impl Problem {
    pub fn read(value: &Value) -> Result<Self> {
        let mut fields = Fields::open("problem", Some(value))?;
        let kind = fields.required_word("kind", &KINDS.map(|(name, _)| name))?;
        let mut problem = KINDS[kind].1(&mut fields)?;
        problem.controls = std::mem::take(&mut fields.controls);
        problem.saved = fields.finish()?;
        Ok(problem)
    }

    /// `math` is the inside of a `<math>` element.
    fn new(objective: Rc<dyn Objective>, start: Vec<f64>, math: &str) -> Self {
        Self {
            objective,
            start: start.into(),
            names: Vec::new(),
            mathml: ["<math>", math, "</math>"].concat(),
            notes: Vec::new(),
            data: Data::None,
            saved: Value::Null,
            controls: Vec::new(),
        }
    }

    pub fn dimension(&self) -> usize {
        self.start.len()
    }

    pub fn known(&self) -> Option<&Known> {
        self.objective.known()
    }

    pub fn minimum(&self) -> Option<&Minimum> {
        self.known()?.minimum.as_ref()
    }

    pub fn has_many_minimizers(&self) -> bool {
        self.minimum().is_some_and(|minimum| !minimum.flat.is_empty())
    }

    /// Whether the default start is the signal, which a saved scenario does not repeat.
    pub fn starts_at_signal(&self) -> bool {
        matches!(self.data, Data::Denoising(_))
    }

    /// A variable's name without its meaning: "w₁" for "w₁ (income)".
    pub fn symbol(&self, i: usize) -> String {
        self.variable(i).split(' ').next().unwrap_or_default().into()
    }

    pub fn variable(&self, i: usize) -> String {
        self.names.get(i).cloned().unwrap_or_else(|| text::indexed("x", i + 1))
    }
}

/// MathML for ‖…‖².
fn squared_norm(inside: &str) -> String {
    let bar = r#"<mo stretchy="false" lspace="0" rspace="0">‖</mo>"#;
    ["<msup><mrow>", bar, inside, bar, "</mrow><mn>2</mn></msup>"].concat()
}
