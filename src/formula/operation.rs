//! The primitive operations and their values: the one place that says where a formula is defined.
//!
//! NaN means undefined and propagates, except from a branch that is not taken.
//! An infinity means overflow and nothing else, so 1/0 and ln 0 are NaN here although IEEE
//! arithmetic makes them infinite.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    /// The chain rule's product, in which 0 times anything is 0. Far out on 1/(1 + e⁻ˣ) one factor of the
    /// derivative vanishes and another overflows, and the true product is 0.
    Chain,
    Divide,
    Power,
    Min,
    Max,
    /// ln(eᵃ + eᵇ), without forming either exponential.
    LogAddExp,
    /// A comparison is 1 where it holds, and 0 where it does not.
    Less,
    LessOrEqual,
    Equal,
    /// b where the condition a is 1. Where a is 0 it is 0, even if b is undefined or infinite. So a choice
    /// between u and v is When(c, u) + When(1 − c, v). A condition is built from comparisons alone.
    When,
    Sqrt,
    Cbrt,
    Exp,
    Ln,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    /// ln cosh a, which is nearly |a| long before cosh a overflows.
    LnCosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Sigmoid,
    Abs,
    Sign,
    Floor,
    /// A leaf of the graph, whose value is given and never computed.
    Constant,
    /// Likewise.
    Input,
}

impl Operation {
    /// Operations of one operand ignore `b`. Arithmetic is tested first and inline, as it is most of any tape.
    #[inline(always)]
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Chain if a != 0.0 && b != 0.0 => a * b,
            Self::Chain => 0.0,
            _ => self.apply_function(a, b),
        }
    }

    #[inline(never)]
    fn apply_function(self, a: f64, b: f64) -> f64 {
        if self == Self::When && a == 0.0 {
            return 0.0;
        } else if a.is_nan() || b.is_nan() {
            return f64::NAN;
        }
        match self {
            Self::Divide if b != 0.0 => a / b,
            Self::Power if a > 0.0 || (a == 0.0 && b >= 0.0) || (a < 0.0 && b == b.floor()) => a.powf(b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::LogAddExp if a == b => a + std::f64::consts::LN_2,
            Self::LogAddExp => a.max(b) + (-(a - b).abs()).exp().ln_1p(),
            Self::Less => f64::from(a < b),
            Self::LessOrEqual => f64::from(a <= b),
            Self::Equal => f64::from(a == b),
            Self::When => b,
            Self::Sqrt => a.sqrt(),
            Self::Cbrt => a.cbrt(),
            Self::Exp => a.exp(),
            Self::Ln if a > 0.0 => a.ln(),
            Self::Log2 if a > 0.0 => a.log2(),
            Self::Log10 if a > 0.0 => a.log10(),
            Self::Sin => a.sin(),
            Self::Cos => a.cos(),
            Self::Tan => a.tan(),
            Self::Asin => a.asin(),
            Self::Acos => a.acos(),
            Self::Atan => a.atan(),
            Self::Sinh => a.sinh(),
            Self::Cosh => a.cosh(),
            Self::LnCosh if a.abs() > 700.0 => a.abs() - std::f64::consts::LN_2,
            Self::LnCosh => a.cosh().ln(),
            Self::Tanh => a.tanh(),
            Self::Asinh => a.asinh(),
            Self::Acosh => a.acosh(),
            Self::Atanh if a.abs() < 1.0 => a.atanh(),
            Self::Sigmoid => 1.0 / (1.0 + (-a).exp()),
            Self::Abs => a.abs(),
            Self::Sign if a == 0.0 => 0.0,
            Self::Sign => a.signum(),
            Self::Floor => a.floor(),
            _ => f64::NAN,
        }
    }

    pub fn is_leaf(self) -> bool {
        matches!(self, Self::Constant | Self::Input)
    }
}
