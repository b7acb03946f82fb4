//! The elementary functions and operations on plain numbers.

use super::Scalar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Negate,
    Sqrt,
    Abs,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Exp,
    Ln,
    Floor,
    Ceil,
    Round,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Atan2,
}

impl Function {
    pub fn apply<S: Scalar>(self, x: S) -> S {
        // √(1 − x²). An x that is a few roundings beyond ±1 gives 0 instead of NaN.
        let cofunction = || (S::one() - x * x).snapped(4.0 * f64::EPSILON).sqrt();
        // A value within a few roundings of a multiple of ½ counts as that multiple: 0.3/0.1 is just under 3, but its
        // floor should be 3.
        let stepped = |step: fn(f64) -> f64| {
            let half = (x.value() * 2.0).round() / 2.0;
            let is_on_a_step = (x.value() - half).abs() <= 4.0 * f64::EPSILON * half.abs();
            S::of(step(if is_on_a_step { half } else { x.value() }))
        };
        match self {
            Self::Negate => -x,
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Sin => x.sin_cos().0,
            Self::Cos => x.sin_cos().1,
            Self::Tan => {
                let (sin, cos) = x.sin_cos();
                sin / cos
            }
            Self::Asin => x.atan2(cofunction()),
            Self::Acos => cofunction().atan2(x),
            Self::Atan => x.atan2(S::one()),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Floor => stepped(f64::floor),
            Self::Ceil => stepped(f64::ceil),
            Self::Round => stepped(f64::round),
        }
    }
}

impl Operation {
    pub fn apply<S: Scalar>(self, a: S, b: S) -> S {
        // A sum that cancels to within rounding becomes 0; otherwise sqrt(r² − x²) could fail at x = r.
        let noise = f64::EPSILON * a.value().abs().min(f64::MAX) * 2.0;
        match self {
            Self::Add => (a + b).snapped(noise),
            Self::Subtract => (a - b).snapped(noise),
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => a.pow(b),
            Self::Min => a.smaller(b),
            Self::Max => a.larger(b),
            Self::Atan2 => a.atan2(b),
        }
    }
}
