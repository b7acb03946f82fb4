//! The area between the graphs of two functions.

use std::f64::consts::PI;

use super::parametric::{SAMPLES, check_count};
use super::point::point;
use super::{Affine, CurveKind, Edge, closed};
use crate::base::{Code, Problem, limits};
use crate::number::{Formula, Identity, Scalar, integrate, plain, sign_changes};

/// The closed outlines that make up the area between `sides` for x in `start..end`.
/// A new one begins wherever a side has a kink or a step, or the two cross.
pub fn strips_between<S: Scalar>(
    sides: [&Formula<S>; 2],
    start: S,
    end: S,
    variable: &str,
) -> Result<Vec<Vec<Edge<S>>>, Problem> {
    let place = |x: f64| format!("{variable} = {}", plain(x));
    let height = largest_value(&sides, [start, end], &place)?;
    let noise = 64.0 * f64::EPSILON * height;
    let mut strips = Vec::new();
    for ([from, to], [first, second]) in smooth_stretches(sides, [start, end])? {
        let gap = |x: f64| second.value_at(x) - first.value_at(x);
        for [from, to] in subintervals([from, to], zeros(&(second.clone() - first.clone()), [from, to], noise))? {
            let area = integrate(gap, from.value(), to.value(), 0.0).value;
            if area.abs() <= noise * (to - from).value() {
                continue;
            }
            let (lower, upper) = if area > 0.0 { (&first, &second) } else { (&second, &first) };
            strips.push(closed(vec![
                graph(lower, from, to, height, variable)?,
                graph(upper, from, to, height, variable)?.reversed(),
            ]));
        }
    }
    Ok(strips)
}

/// A point inside an interval, at an arbitrary fraction: the midpoint is too often a zero or a point of symmetry.
pub fn off_center(from: f64, to: f64) -> f64 {
    from + (to - from) * 0.437_213
}

/// The largest size that the formulas reach in the range, where all must have a value. `place` names one of it.
pub fn largest_value<S: Scalar>(
    formulas: &[&Formula<S>],
    range: [S; 2],
    place: &dyn Fn(f64) -> String,
) -> Result<f64, Problem> {
    let ([low, high], mut largest) = (range.map(S::value), 0.0_f64);
    for x in
        (0..=SAMPLES).map(|step| if step == SAMPLES { high } else { low + (high - low) * step as f64 / SAMPLES as f64 })
    {
        for y in formulas.iter().map(|formula| formula.value_at(x).abs()) {
            if y.is_nan() || y > limits::LARGEST_LENGTH {
                return Err(undefined(&place(x)));
            }
            largest = largest.max(y);
        }
    }
    Ok(largest)
}

/// A range, with formulas that have no kink or step in it.
pub type SmoothStretch<S, const N: usize> = ([S; 2], [Formula<S>; N]);

pub fn smooth_stretches<S: Scalar, const N: usize>(
    formulas: [&Formula<S>; N],
    range: [S; 2],
) -> Result<Vec<SmoothStretch<S, N>>, Problem> {
    let switches = formulas.iter().flat_map(|formula| formula.switches());
    let stretches = subintervals(range, switches.flat_map(|switch| zeros(&switch, range, 0.0)).collect())?;
    let stretch = |[from, to]: [S; 2]| {
        ([from, to], formulas.map(|formula| formula.branch_at(off_center(from.value(), to.value()))))
    };
    Ok(stretches.into_iter().map(stretch).collect())
}

/// Where the formula changes sign.
pub fn zeros<S: Scalar>(formula: &Formula<S>, range: [S; 2], noise: f64) -> Vec<S> {
    let found = sign_changes(|x| formula.value_at(x), range[0].value(), range[1].value(), SAMPLES, noise);
    found.into_iter().map(|x| as_zero_of(formula, x, range)).collect()
}

/// A zero that was found numerically, with its formula if it is that of a linear function or a multiple of 7.5°.
pub fn as_zero_of<S: Scalar>(formula: &Formula<S>, x: f64, range: [S; 2]) -> S {
    let guesses = || {
        let intercept = formula.at(S::zero());
        let of_a_line = formula.is_linear().then(|| intercept / (intercept - formula.at(S::one())));
        of_a_line.into_iter().chain([S::pi() * (x * 24.0 / PI).round() / 24.0])
    };
    let is_it = |guess: &S| {
        (guess.value() - x).abs() <= 1e-12 * (range[1] - range[0]).value()
            && formula.at(*guess).with_value(0.0).compared_with(S::zero()) == Identity::Same
    };
    let exact = S::EXACT.then(|| guesses().find(is_it)).flatten();
    exact.map_or(S::approximate(x, "the kinks and crossings of a curve are found numerically"), |exact| {
        exact.with_value(x)
    })
}

pub fn subintervals<S: Scalar>([start, end]: [S; 2], mut cuts: Vec<S>) -> Result<Vec<[S; 2]>, Problem> {
    let margin = 1e-12 * (end - start).value();
    cuts.retain(|cut| start.value() + margin < cut.value() && cut.value() < end.value() - margin);
    cuts.sort_by(|a, b| a.value().total_cmp(&b.value()));
    cuts.dedup_by(|a, b| a.value() - b.value() <= margin);
    check_count(cuts.len())?;
    let knots: Vec<S> = [start].into_iter().chain(cuts).chain([end]).collect();
    Ok(knots.windows(2).map(|pair| [pair[0], pair[1]]).collect())
}

fn graph<S: Scalar>(side: &Formula<S>, from: S, to: S, height: f64, variable: &str) -> Result<Edge<S>, Problem> {
    if side.is_linear() {
        return Ok(Edge::line(point(from, side.at(from)), point(to, side.at(to))));
    }
    let (low, high) = (from.value(), to.value());
    if let Some(x) = [low, high].into_iter().find(|x| !side.value_at(*x).is_finite()) {
        return Err(undefined(&format!("{variable} = {}", plain(x))));
    }
    // A pole between the samples shows as an integral that does not converge. The 1e-11 is 1000 times the quadrature's
    // goal, to let merely steep curves pass.
    let square = integrate(|x| side.value_at(x).powi(2), low, high, 0.0);
    if !square.value.is_finite() || square.error > 1e-11 * height * height * (high - low) {
        return Err(Problem::new(
            Code::BadShape,
            format!(
                "a side of this region cannot be integrated between {variable} = {} and {}",
                plain(low),
                plain(high)
            ),
        )
        .help("it runs off to infinity or swings too fast there; narrow the range"));
    }
    // A second derivative below this bends the curve by no more than rounding, so its sign is ignored.
    let curvature_noise = 1e-13 * height / (high - low).powi(2);
    // Derivatives may be infinite at the very ends.
    let margin = 1e-9 * (high - low);
    let inflections =
        sign_changes(|x| side.jet(x).second_derivative, low + margin, high - margin, SAMPLES, curvature_noise);
    check_count(inflections.len())?;
    Ok(Edge::along(Affine::identity(), CurveKind::Graph(side.clone(), inflections.into()), from, to))
}

fn undefined(place: &str) -> Problem {
    Problem::new(Code::BadShape, format!("this curve has no finite value at {place}"))
        .help("look for a division by zero, or a root or logarithm of a negative number, and narrow the range")
}
