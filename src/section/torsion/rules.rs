//! Symmetric quadrature rules on a triangle: barycentric coordinates, with weights that sum to the reference triangle's
//! area of 1/2.

pub type QuadratureRule = Vec<([f64; 3], f64)>;

/// Radon's seven points.
pub fn of_degree_five() -> QuadratureRule {
    let [(a, of_a), (b, of_b)] =
        [-1.0, 1.0].map(|sign| ((6.0 + sign * 15_f64.sqrt()) / 21.0, (155.0 + sign * 15_f64.sqrt()) / 1200.0));
    permuted(9.0 / 40.0, &[(a, a, of_a), (b, b, of_b)])
}

/// Dunavant's sixteen points (International Journal for Numerical Methods in Engineering 21, 1985).
pub fn of_degree_eight() -> QuadratureRule {
    let orbits = [
        (0.459_292_588_292_723_2, 0.459_292_588_292_723_2, 0.095_091_634_267_284_62),
        (0.170_569_307_751_760_2, 0.170_569_307_751_760_2, 0.103_217_370_534_718_25),
        (0.050_547_228_317_030_98, 0.050_547_228_317_030_98, 0.032_458_497_623_198_08),
        (0.008_394_777_409_957_605, 0.263_112_829_634_638_1, 0.027_230_314_174_434_99),
    ];
    permuted(0.144_315_607_677_787_17, &orbits)
}

/// Each orbit is two coordinates of a point, and the weight that it shares with its mirror images.
fn permuted(at_the_centroid: f64, orbits: &[(f64, f64, f64)]) -> QuadratureRule {
    let orbit = |&(a, b, weight): &(f64, f64, f64)| {
        let c = 1.0 - a - b;
        let points = [[a, b, c], [b, c, a], [c, a, b], [b, a, c], [a, c, b], [c, b, a]];
        points.into_iter().take(if a == b { 3 } else { 6 }).map(move |point| (point, weight / 2.0))
    };
    [([1.0 / 3.0; 3], at_the_centroid / 2.0)].into_iter().chain(orbits.iter().flat_map(orbit)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn monomials_up_to_the_degree_are_exact() {
        let factorial = |n: i32| (1..=n).map(f64::from).product::<f64>();
        for (rule, degree) in [(of_degree_five(), 5), (of_degree_eight(), 8)] {
            for (i, j) in (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j))) {
                let sum: f64 = rule.iter().map(|([x, y, _], weight)| weight * x.powi(i) * y.powi(j)).sum();
                assert!((sum * factorial(i + j + 2) / (factorial(i) * factorial(j)) - 1.0).abs() < 1e-14, "{i} {j}");
            }
        }
    }
}
