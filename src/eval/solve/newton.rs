//! The search for several unknowns: Newton's method, damped, from starts spread over the ranges.

use super::residual::{Attempt, Residual, Solutions, magnitude, round_number};

/// Starts for each unknown, and how many of the most promising are followed even after a root is found.
const STARTS: usize = 24;
const ALWAYS_FOLLOWED: usize = 5;
/// Far from the root, a power law brings Newton's method nearer by only a fixed factor at each step.
const ITERATIONS: usize = 100;

struct Newton<'a, 'b> {
    attempt: &'a mut Attempt<'b>,
    ranges: &'a [[f64; 2]],
}

pub fn search(attempt: &mut Attempt, ranges: &[[f64; 2]]) -> Solutions {
    let mut newton = Newton { attempt, ranges };
    let mut starts: Vec<(f64, Vec<f64>)> = Vec::new();
    for start in (0..STARTS * ranges.len()).map(|index| spread_point(index, ranges)) {
        starts.extend(newton.equations(&start).map(|equations| (merit(&equations, &equations), start)));
    }
    starts.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut values: Vec<Vec<f64>> = Vec::new();
    for (rank, (_, start)) in starts.into_iter().enumerate() {
        if rank >= ALWAYS_FOLLOWED && !values.is_empty() {
            break;
        }
        let is_new = |root: &Vec<f64>| {
            let differs =
                |known: &Vec<f64>, at: usize| (known[at] - root[at]).abs() > 1e-6 * magnitude(root[at], ranges[at]);
            values.iter().all(|known| (0..root.len()).any(|at| differs(known, at)))
        };
        let root = newton.follow(start).filter(is_new);
        values.extend(root);
    }
    values.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    Solutions { values, ..Solutions::default() }
}

/// An additive recurrence with irrational steps, whose points cover the box evenly however many are taken. Every other
/// one is drawn towards the lower ends, where the root of a generous range lies.
fn spread_point(index: usize, ranges: &[[f64; 2]]) -> Vec<f64> {
    let primes = (2_u32..).filter(|number| (2..*number).all(|divisor| number % divisor != 0));
    let coordinate = |([low, high], prime): (&[f64; 2], u32)| {
        let share = (0.5 + (index / 2 + 1) as f64 * f64::from(prime).sqrt()).fract();
        low + (high - low) * if index.is_multiple_of(2) { share } else { share.powi(3) }
    };
    ranges.iter().zip(primes).map(coordinate).collect()
}

fn weight(residual: &Residual) -> f64 {
    if residual.scale > 0.0 { 1.0 / residual.scale } else { 1.0 }
}

/// The sum of the squared residuals, each over its scale in `reference`.
fn merit(equations: &[Residual], reference: &[Residual]) -> f64 {
    equations.iter().zip(reference).map(|(equation, reference)| (equation.difference * weight(reference)).powi(2)).sum()
}

impl Newton<'_, '_> {
    fn equations(&mut self, x: &[f64]) -> Option<Vec<Residual>> {
        let equations: Vec<Residual> = (self.attempt)(x)?.into_iter().filter(Residual::is_equation).collect();
        (equations.len() >= x.len()).then_some(equations)
    }

    /// The derivatives of the weighted residuals by each unknown's relative change.
    fn jacobian(&mut self, x: &[f64], here: &[Residual]) -> Option<Vec<Vec<f64>>> {
        let share = here.iter().map(|equation| equation.accuracy.sqrt() / 10.0).fold(0.0, f64::max);
        let column = |at: usize| {
            [share, -share].into_iter().find_map(|share| {
                let mut moved = x.to_vec();
                moved[at] += share * magnitude(x[at], self.ranges[at]);
                let there = self.equations(&moved).filter(|there| there.len() == here.len())?;
                let slope =
                    |(there, here): (&Residual, &Residual)| (there.difference - here.difference) * weight(here) / share;
                Some(there.iter().zip(here).map(slope).collect())
            })
        };
        (0..x.len()).map(column).collect()
    }

    fn follow(&mut self, mut x: Vec<f64>) -> Option<Vec<f64>> {
        let mut here = self.equations(&x)?;
        let mut slopes = vec![0.0; here.len()];
        for _ in 0..ITERATIONS {
            if here.iter().all(|equation| equation.miss() <= 1e-3 * equation.accuracy * equation.scale) {
                break;
            }
            let columns = self.jacobian(&x, &here)?;
            slopes = (0..here.len())
                .map(|row| columns.iter().map(|column| column[row].abs()).sum::<f64>() / weight(&here[row]))
                .collect();
            let step = least_squares(
                &columns,
                &here.iter().map(|equation| -equation.difference * weight(equation)).collect::<Vec<_>>(),
            );
            let better = (0..12).find_map(|halvings| {
                let moved = |at: usize| {
                    let [low, high] = self.ranges[at];
                    (x[at] + step[at] * magnitude(x[at], self.ranges[at]) * 0.5_f64.powi(halvings)).clamp(low, high)
                };
                let next: Vec<f64> = (0..x.len()).map(moved).collect();
                let is_better = |there: &Vec<Residual>| {
                    there.len() == here.len() && merit(there, &here) < 0.999 * merit(&here, &here)
                };
                let there = next.iter().all(|part| part.is_finite()).then(|| self.equations(&next))?;
                Some((next, there.filter(is_better)?))
            });
            let Some(better) = better else { break };
            (x, here) = better;
        }
        let round = |(x, range): (&f64, &[f64; 2])| round_number(*x, 1e-13 * magnitude(*x, *range)).unwrap_or(*x);
        let root: Vec<f64> = x.iter().zip(self.ranges).map(round).collect();
        let (equations, others): (Vec<_>, Vec<_>) = (self.attempt)(&root)?.into_iter().partition(Residual::is_equation);
        // An equation with 0 on one side may have no scale, but its slopes say how far off the unknowns are.
        let is_met =
            |(equation, slope): (&Residual, &f64)| equation.holds_at_a_root() || equation.miss() <= 1e-12 * slope;
        (equations.iter().zip(&slopes).all(is_met) && others.iter().all(Residual::holds_at_a_root)).then_some(root)
    }
}

/// The weights of the columns whose sum comes nearest to `target`, by modified Gram–Schmidt. A column that depends on
/// those before it gets none.
fn least_squares(columns: &[Vec<f64>], target: &[f64]) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut rest: Vec<Vec<f64>> = columns.iter().cloned().chain([target.to_vec()]).collect();
    let count = columns.len();
    let mut shares = vec![vec![0.0; count + 1]; count];
    for at in 0..count {
        let (basis, size) = (rest[at].clone(), dot(&rest[at], &rest[at]));
        for later in (at + 1..=count).filter(|_| size > 1e-14 * dot(&columns[at], &columns[at])) {
            let share = dot(&basis, &rest[later]) / size;
            rest[later].iter_mut().zip(&basis).for_each(|(part, along)| *part -= share * along);
            shares[at][later] = share;
        }
    }
    let mut weights = vec![0.0; count];
    for at in (0..count).rev() {
        weights[at] = shares[at][count] - dot(&shares[at][at + 1..count], &weights[at + 1..]);
    }
    weights
}
