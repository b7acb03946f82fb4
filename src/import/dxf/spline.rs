//! A DXF spline, as arcs that follow it.

use super::record::Record;
use crate::base::Problem;
use crate::geometry::{Bounds, Edge, Point, fit_arcs};

/// Bounds the cost of a point, which grows with the square of the degree. Most splines are cubic.
const HIGHEST_DEGREE: usize = 15;

/// The group codes that differ between a SPLINE and an edge of a hatch.
#[derive(Clone, Copy)]
pub struct Codes {
    degree: i16,
    weight: i16,
}

pub const AS_ENTITY: Codes = Codes { degree: 71, weight: 41 };
pub const IN_HATCH: Codes = Codes { degree: 94, weight: 42 };

pub fn edges(spline: Record, codes: Codes) -> Result<Vec<Edge>, Problem> {
    let controls = spline.points(10)?;
    if controls.is_empty() { through_fit_points(spline) } else { by_control_points(spline, codes, &controls) }
}

fn by_control_points(spline: Record, codes: Codes, controls: &[Point]) -> Result<Vec<Edge>, Problem> {
    let (degree, knots) = (spline.required(codes.degree)? as usize, spline.numbers(40)?);
    let mut weights = spline.numbers(codes.weight)?;
    if weights.is_empty() {
        weights = vec![1.0; controls.len()];
    }
    if !(1..=HIGHEST_DEGREE).contains(&degree) {
        return Err(spline
            .problem(&format!("is not of a degree from 1 to {HIGHEST_DEGREE}"))
            .help("rebuild it as a cubic"));
    }
    if knots.len() != controls.len() + degree + 1 || !knots.is_sorted() || knots[degree] >= knots[controls.len()] {
        return Err(spline.damaged("has knots that do not fit its control points"));
    }
    if weights.len() != controls.len() || weights.iter().any(|weight| *weight < 1e-30) {
        return Err(spline.damaged("lacks a positive weight for each control point"));
    }
    let (extent, mut edges) = (Bounds::around(controls.iter().copied()), Vec::new());
    for span in (degree..controls.len()).filter(|span| knots[*span] < knots[span + 1]) {
        // De Boor's algorithm, in homogeneous coordinates.
        let at = |t: f64| {
            let mut points: Vec<(Point, f64)> =
                (span - degree..=span).map(|index| (controls[index] * weights[index], weights[index])).collect();
            for level in 1..=degree {
                for slot in (level..=degree).rev() {
                    let (low, high) = (knots[span - degree + slot], knots[span + 1 + slot - level]);
                    let (share, a, b) = ((t - low) / (high - low), points[slot - 1], points[slot]);
                    points[slot] = (a.0 * (1.0 - share) + b.0 * share, a.1 * (1.0 - share) + b.1 * share);
                }
            }
            points[degree].0 / points[degree].1
        };
        fit_arcs(at, [knots[span], knots[span + 1]], extent, &mut edges)?;
    }
    Ok(edges)
}

/// The interpolating cubic spline that CAD programs draw when a file gives only fit points. It has chord-length
/// parameters, and natural ends (no curvature) where no tangent is stated.
fn through_fit_points(spline: Record) -> Result<Vec<Edge>, Problem> {
    let (mut points, is_closed) = (spline.points(11)?, spline.has_flag(1)?);
    points.extend(points.first().copied().filter(|_| is_closed));
    points.dedup_by(|a, b| (*a - *b).length() == 0.0);
    if points.len() < 2 {
        return Err(spline.damaged("has neither control points nor fit points"));
    }
    let tangent = |code: i16| Ok(spline.points(code)?.pop().filter(|tangent| tangent.length() > 0.0).map(Point::unit));
    let chords: Vec<Point> = points.windows(2).map(|ends| ends[1] - ends[0]).collect();
    let slopes = slopes(&chords, is_closed, [tangent(12)?, tangent(13)?]);
    let (extent, mut edges) = (Bounds::around(points.iter().copied()), Vec::new());
    for (index, chord) in chords.iter().enumerate() {
        let [first, last] = [index, index + 1].map(|end| slopes[end] * chord.length() - *chord);
        let at = |t: f64| points[index] + *chord * t + (first * (1.0 - t) - last * t) * (t * (1.0 - t));
        fit_arcs(at, [0.0, 1.0], extent, &mut edges)?;
    }
    Ok(edges)
}

/// The derivatives at the points that make the curvature continuous.
fn slopes(chords: &[Point], is_closed: bool, tangents: [Option<Point>; 2]) -> Vec<Point> {
    let count = chords.len();
    let mut slopes = vec![Point::origin(); count + 1];
    // Gauss–Seidel iteration. Each row's diagonal is twice the sum of the rest, so a sweep at least halves the error,
    // and one sweep for each bit of the mantissa is enough.
    for _ in 0..f64::MANTISSA_DIGITS {
        for index in 0..=count {
            slopes[index] = if !is_closed && index == 0 {
                tangents[0].unwrap_or((chords[0].unit() * 3.0 - slopes[1]) / 2.0)
            } else if !is_closed && index == count {
                tangents[1].unwrap_or((chords[count - 1].unit() * 3.0 - slopes[count - 1]) / 2.0)
            } else {
                let (before, after) = ((index + count - 1) % count, index % count);
                let share = chords[after].length() / (chords[before].length() + chords[after].length());
                (chords[before].unit() * 3.0 - slopes[before]) * (share / 2.0)
                    + (chords[after].unit() * 3.0 - slopes[after + 1]) * ((1.0 - share) / 2.0)
            };
        }
    }
    slopes
}
