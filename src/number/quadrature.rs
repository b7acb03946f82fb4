//! Adaptive Gauss–Legendre quadrature.

use std::f64::consts::PI;
use std::sync::LazyLock;

/// Nodes per interval. The rule is exact for polynomials up to degree 2·12 − 1 = 23.
const ORDER: usize = 12;
/// About 45 times the machine epsilon: a tighter goal would chase the rounding of the sums.
const RELATIVE_ERROR: f64 = 1e-14;
/// Past this many halvings the integrand is taken to be singular or noisy.
const MAX_SPLITS: usize = 400;

static RULE: LazyLock<[(f64, f64); ORDER]> = LazyLock::new(gauss_legendre);

/// Nodes and weights on −1..1, by Newton's method on the Legendre polynomial. See Press et al., Numerical Recipes,
/// `gauleg`.
pub fn gauss_legendre<const N: usize>() -> [(f64, f64); N] {
    let order = N as f64;
    std::array::from_fn(|index| {
        // An asymptotic estimate of the root, close enough that eight Newton steps are ample.
        let mut x = (PI * (index as f64 + 0.75) / (order + 0.5)).cos();
        let mut slope = 0.0;
        for _ in 0..8 {
            // Pₙ(x) and Pₙ₋₁(x), by Bonnet's recurrence.
            let (value, lower) = (1..=N).fold((1.0, 0.0), |(value, lower), degree| {
                let degree = degree as f64;
                (((2.0 * degree - 1.0) * x * value - (degree - 1.0) * lower) / degree, value)
            });
            slope = order * (x * value - lower) / (x * x - 1.0);
            x -= value / slope;
        }
        (x, 2.0 / ((1.0 - x * x) * slope * slope))
    })
}

pub struct Integral {
    pub value: f64,
    /// An estimate, from comparing each interval with its halves.
    pub error: f64,
}

struct Interval {
    start: f64,
    end: f64,
    halves: [f64; 2],
    error: f64,
}

/// ∫ f from `start` to `end`. The worst interval is halved until the error is below `noise` or at rounding level.
pub fn integrate(f: impl Fn(f64) -> f64, start: f64, end: f64, noise: f64) -> Integral {
    let gauss = |a: f64, b: f64| {
        let (middle, half) = ((a + b) / 2.0, (b - a) / 2.0);
        half * RULE.iter().map(|(node, weight)| weight * f(middle + half * node)).sum::<f64>()
    };
    let refine = |start: f64, end: f64, whole: f64| {
        let middle = (start + end) / 2.0;
        let halves = [gauss(start, middle), gauss(middle, end)];
        Interval { start, end, halves, error: (halves[0] + halves[1] - whole).abs() }
    };
    let mut intervals = vec![refine(start, end, gauss(start, end))];
    loop {
        let error: f64 = intervals.iter().map(|interval| interval.error).sum();
        let halves = || intervals.iter().flat_map(|interval| interval.halves);
        let goal = noise.max(RELATIVE_ERROR * halves().map(f64::abs).sum::<f64>());
        if error <= goal || !error.is_finite() || intervals.len() > MAX_SPLITS {
            return Integral { value: halves().sum(), error };
        }
        let worst = (0..intervals.len()).max_by(|a, b| intervals[*a].error.total_cmp(&intervals[*b].error));
        let Interval { start, end, halves, .. } = intervals.swap_remove(worst.unwrap_or(0));
        let middle = (start + end) / 2.0;
        intervals.extend([refine(start, middle, halves[0]), refine(middle, end, halves[1])]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copes_with_upright_tangents_at_both_ends() {
        let half_disc = integrate(|x| (1.0 - x * x).sqrt(), -1.0, 1.0, 0.0);
        assert!((half_disc.value - PI / 2.0).abs() < 1e-13);
    }
}
