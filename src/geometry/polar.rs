//! The area between two radii that depend on the angle.

use std::f64::consts::{PI, TAU};

use super::overlay::union;
use super::parametric::{Parametric, SAMPLES, check_count};
use super::region::{as_zero_of, largest_value, off_center, smooth_stretches, subintervals, zeros};
use super::{Affine, CurveKind, Edge, Figure, Point, TRACED, area_moments, closed, lifted};
use crate::base::{Code, Problem};
use crate::number::{Formula, Quantity, Scalar, Unit, integrate, plain, sign_changes};

/// Between two angles, from an inner curve or the pole out to another. Neither radius changes sign there.
struct Fan<S> {
    range: [S; 2],
    inner: Option<Edge<S>>,
    outer: Edge<S>,
}

/// A negative radius points the opposite way, as in the textbooks' roses.
pub fn polar_figure<S: Scalar>(radii: [&Formula<S>; 2], range: [S; 2], variable: &str) -> Result<Figure<S>, Problem> {
    check_count(((range[1] - range[0]).value() / PI) as usize)?;
    let place = |t: f64| format!("{variable} = {}", Quantity::new(t, Unit::ANGLE).text(6));
    let size = largest_value(&radii, range, &place)?;
    let noise = 64.0 * f64::EPSILON * size;
    let mut fans = Vec::new();
    for (range, [first, second]) in smooth_stretches(radii, range)? {
        let mut cuts: Vec<S> =
            [&first, &second].into_iter().flat_map(|radius| passes_of_the_pole(radius, range, noise)).collect();
        cuts.extend(zeros(&(second.clone() - first.clone()), range, noise));
        for range in subintervals(range, cuts)? {
            let side = |radius: &Formula<S>| curve(radius, range, size, &place);
            let [a, b] = [&first, &second]
                .map(|radius| radius.value_at(off_center(range[0].value(), range[1].value())).snapped(noise));
            let (inner, outer) = if a.abs() <= b.abs() { (&first, &second) } else { (&second, &first) };
            if a * b < 0.0 {
                fans.extend([side(inner)?, side(outer)?].map(|outer| Fan { range, inner: None, outer }));
            } else if (a - b).abs() > noise {
                fans.push(Fan { range, inner: (a * b != 0.0).then(|| side(inner)).transpose()?, outer: side(outer)? });
            }
        }
    }
    joined(&fans, size)
}

/// Where the radius changes sign, or touches zero as at a cardioid's cusp.
fn passes_of_the_pole<S: Scalar>(radius: &Formula<S>, range: [S; 2], noise: f64) -> Vec<S> {
    if radius.as_fixed().is_some() {
        return Vec::new();
    }
    let extremes = sign_changes(|t| radius.jet(t).slope, range[0].value(), range[1].value(), SAMPLES, noise);
    let touches = extremes.into_iter().filter(|t| radius.value_at(*t).abs() <= noise);
    touches.map(|t| as_zero_of(radius, t, range)).chain(zeros(radius, range, noise)).collect()
}

fn curve<S: Scalar>(
    radius: &Formula<S>,
    [from, to]: [S; 2],
    size: f64,
    place: &dyn Fn(f64) -> String,
) -> Result<Edge<S>, Problem> {
    if let Some(radius) = radius.as_fixed() {
        return Ok(Edge::arc(radius, from, to));
    }
    let (low, high) = (from.value(), to.value());
    // A pole between the samples shows as an integral that does not converge.
    let square = integrate(|t| radius.value_at(t).powi(2), low, high, 0.0);
    if !square.value.is_finite() || square.error > 1e-11 * size * size * (high - low) {
        return Err(Problem::new(
            Code::BadShape,
            format!("a radius cannot be integrated between {} and {}", place(low), place(high)),
        )
        .help("it runs off to infinity or swings too fast there; narrow the range"));
    }
    let [x, y] = CurveKind::Circle.formulas().map(|part| radius.clone() * part);
    let path = Parametric::new([x, y, Formula::fixed(S::zero())], [low, high])?;
    let edge = Edge::along(Affine::identity(), CurveKind::Polar(radius.clone(), path), from, to);
    let at_the_pole =
        |end: Point<S>| if end.max_norm() <= 1e-12 * size { end.map(|part| part.with_value(0.0)) } else { end };
    Ok(Edge { from: at_the_pole(edge.from), to: at_the_pole(edge.to), ..edge })
}

impl<S: Scalar> Fan<S> {
    fn outline(&self) -> Vec<Edge<S>> {
        closed(match &self.inner {
            Some(inner) => vec![self.outer.clone(), inner.clone().reversed()],
            None => vec![Edge::line(Point::origin(), self.outer.from), self.outer.clone()],
        })
    }

    /// In slices of at most a half turn, none of which can cover itself.
    fn slices(&self) -> Vec<Vec<Edge>> {
        let [from, to] = self.range.map(S::value);
        let count = ((to - from) / PI - 1e-9).ceil().max(1.0) as usize;
        let angle = |step: usize| if step == count { to } else { from + (to - from) * step as f64 / count as f64 };
        let slice = |step: usize| {
            let cut = |edge: &Edge<S>| {
                let mut edge = edge.map(S::value);
                if let Some(curve) = &mut edge.curve {
                    (curve.start, curve.end) = (angle(step), angle(step + 1));
                    edge.from = if step == 0 { edge.from } else { curve.at(curve.start) };
                    edge.to = if step + 1 == count { edge.to } else { curve.at(curve.end) };
                }
                edge
            };
            Fan { range: [angle(step), angle(step + 1)], inner: self.inner.as_ref().map(cut), outer: cut(&self.outer) }
                .outline()
        };
        (0..count).map(slice).collect()
    }
}

fn joined<S: Scalar>(fans: &[Fan<S>], size: f64) -> Result<Figure<S>, Problem> {
    let mut figure = Figure::new(fans.iter().flat_map(Fan::outline).collect());
    let sum = figure.moments.total.value();
    if sum <= 1e-14 * size * size {
        return Err(Problem::new(Code::BadShape, "this region has no area: its two radii are the same")
            .help("check the functions after `between`"));
    }
    if matches!(fans, [only] if (only.range[1] - only.range[0]).value() < TAU - 1e-9) {
        return Ok(figure);
    }
    let boundary = union(&fans.iter().flat_map(Fan::slices).collect::<Vec<_>>(), 0.0)?;
    let covered = area_moments(&boundary).total;
    // Far above the overlay's tolerance, and far below any overlap that was written.
    if covered < sum * (1.0 - 1e-8) {
        let message = format!(
            "this polar region covers itself: it sweeps an area of {}, but covers only {}",
            plain(sum),
            plain(covered)
        );
        return Err(Problem::new(Code::BadShape, message)
            .help("narrow the range until each point is passed once; where the radius is negative, it points the opposite way"));
    }
    figure.summands = std::mem::replace(&mut figure.edges, lifted(&boundary, TRACED));
    Ok(figure)
}
