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
fn gauss_legendre<const N: usize>() -> [(f64, f64); N] {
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

pub struct Integral<T = f64> {
    pub value: T,
    /// An estimate, from comparing each interval with its halves.
    pub error: f64,
}

struct Subinterval<const N: usize> {
    start: f64,
    end: f64,
    halves: [[f64; N]; 2],
    error: f64,
}

/// ∫ f from `start` to `end`. The worst interval is halved until the error is below `noise` or at rounding level.
pub fn integrate(f: impl Fn(f64) -> f64, start: f64, end: f64, noise: f64) -> Integral {
    let Integral { value: [value], error } = integrate_each(&|x| [f(x)], [start, end], noise, RELATIVE_ERROR);
    Integral { value, error }
}

/// The integrals of several functions of like size, from the same samples. Their errors together are brought below
/// `noise`, or below the `share` of their sizes together.
pub fn integrate_each<const N: usize>(
    f: &dyn Fn(f64) -> [f64; N],
    [start, end]: [f64; 2],
    noise: f64,
    share: f64,
) -> Integral<[f64; N]> {
    let gauss = |a: f64, b: f64| {
        let (middle, half, mut sums) = ((a + b) / 2.0, (b - a) / 2.0, [0.0; N]);
        for (node, weight) in &*RULE {
            sums.iter_mut().zip(f(middle + half * node)).for_each(|(sum, value)| *sum += weight * value);
        }
        sums.map(|sum| half * sum)
    };
    let refine = |start: f64, end: f64, whole: [f64; N]| {
        let middle = (start + end) / 2.0;
        let halves = [gauss(start, middle), gauss(middle, end)];
        let error = (0..N).map(|index| (halves[0][index] + halves[1][index] - whole[index]).abs()).sum();
        Subinterval { start, end, halves, error }
    };
    let mut intervals = vec![refine(start, end, gauss(start, end))];
    loop {
        let error: f64 = intervals.iter().map(|interval| interval.error).sum();
        let halves = || intervals.iter().flat_map(|interval| interval.halves);
        let goal = noise.max(share * halves().flatten().map(f64::abs).sum::<f64>());
        if error <= goal || !error.is_finite() || intervals.len() > MAX_SPLITS {
            return Integral { value: std::array::from_fn(|index| halves().map(|half| half[index]).sum()), error };
        }
        let worst = (0..intervals.len()).max_by(|a, b| intervals[*a].error.total_cmp(&intervals[*b].error));
        let Subinterval { start, end, halves, .. } = intervals.swap_remove(worst.unwrap_or(0));
        let middle = (start + end) / 2.0;
        intervals.extend([refine(start, middle, halves[0]), refine(middle, end, halves[1])]);
    }
}

/// A point of the range for each `u` from 0 to 1, and its rate. It lingers at the ends, which makes an integrand smooth
/// that has a square root there, as the width of a circle does.
pub fn eased(u: f64, [start, end]: [f64; 2]) -> (f64, f64) {
    let (sin, cos) = (PI * u / 2.0).sin_cos();
    let place = if u < 0.5 { start + (end - start) * sin * sin } else { end - (end - start) * cos * cos };
    (place, (end - start) * PI * sin * cos)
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
