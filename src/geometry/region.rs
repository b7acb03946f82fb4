//! The area between the graphs of two functions.

use super::point::point;
use super::{Affine, CurveKind, Edge, Point, closed};
use crate::base::{Code, Problem, limits};
use crate::number::{Formula, Scalar, integrate, plain, sign_changes};

/// Kinks, crossings and inflections are searched for at this many even steps. More steps cost time; two features within
/// one step may be missed.
const SAMPLES: usize = 2048;

/// The closed outlines that make up the area between `sides` for x in `start..end`.
/// A new one begins wherever a side has a kink or a step, or the two cross.
pub fn strips_between<S: Scalar>(
    sides: [&Formula<S>; 2],
    start: S,
    end: S,
    variable: &str,
) -> Result<Vec<Vec<Edge<S>>>, Problem> {
    let (low, high) = (start.value(), end.value());
    let mut height = 0.0_f64;
    for x in
        (0..=SAMPLES).map(|step| if step == SAMPLES { high } else { low + (high - low) * step as f64 / SAMPLES as f64 })
    {
        for y in sides.map(|side| side.value_at(x).abs()) {
            if y.is_nan() || y > limits::LARGEST_LENGTH {
                return Err(undefined(variable, x));
            }
            height = height.max(y);
        }
    }
    let noise = 64.0 * f64::EPSILON * height;
    let switches = sides.iter().flat_map(|side| side.switches());
    let kinks = switches.flat_map(|switch| sign_changes(|x| switch.value_at(x), low, high, SAMPLES, 0.0)).collect();
    let mut strips = Vec::new();
    for (from, to) in subintervals(start, end, kinks)? {
        let [first, second] = sides.map(|side| side.branch_at(off_center(from.value(), to.value())));
        let gap = |x: f64| second.value_at(x) - first.value_at(x);
        for (from, to) in subintervals(from, to, sign_changes(gap, from.value(), to.value(), SAMPLES, noise))? {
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
fn off_center(from: f64, to: f64) -> f64 {
    from + (to - from) * 0.437_213
}

fn subintervals<S: Scalar>(start: S, end: S, mut cuts: Vec<f64>) -> Result<Vec<(S, S)>, Problem> {
    let margin = 1e-12 * (end - start).value();
    cuts.retain(|cut| start.value() + margin < *cut && *cut < end.value() - margin);
    cuts.sort_by(f64::total_cmp);
    cuts.dedup_by(|a, b| *a - *b <= margin);
    check_count(cuts.len())?;
    let inner = cuts
        .into_iter()
        .map(|cut| S::approximate(cut, "the kinks and crossings of a region's sides are found numerically"));
    let knots: Vec<S> = [start].into_iter().chain(inner).chain([end]).collect();
    Ok(knots.windows(2).map(|pair| (pair[0], pair[1])).collect())
}

fn graph<S: Scalar>(side: &Formula<S>, from: S, to: S, height: f64, variable: &str) -> Result<Edge<S>, Problem> {
    if side.is_linear() {
        return Ok(Edge::line(point(from, side.at(from)), point(to, side.at(to))));
    }
    let (low, high) = (from.value(), to.value());
    if let Some(x) = [low, high].into_iter().find(|x| !side.value_at(*x).is_finite()) {
        return Err(undefined(variable, x));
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
    Ok(Edge::along(Affine::shift(Point::origin()), CurveKind::Graph(side.clone(), inflections.into()), from, to))
}

fn check_count(count: usize) -> Result<(), Problem> {
    if count <= limits::REGION_STRETCHES {
        return Ok(());
    }
    Err(Problem::new(
        Code::Limit,
        format!("the sides of this region have more than {} bends, kinks or crossings", limits::REGION_STRETCHES),
    )
    .help("split it into several regions"))
}

fn undefined(variable: &str, x: f64) -> Problem {
    Problem::new(Code::BadShape, format!("a side of this region has no finite value at {variable} = {}", plain(x)))
        .help("look for a division by zero, or a root or logarithm of a negative number, and narrow the range")
}
