//! Diagrams along thin walls: the sectorial coordinate, the shear flow and the stresses.

use super::Purpose;
use super::axes::PendingLabel;

use super::plane::Plane;
use super::purpose::DIGITS;
use crate::base::Problem;
use crate::document::captions::load_text;
use crate::document::{Color, Drawing, Label, Medium, Pen, ReportOptions};
use crate::eval::SectionResults;
use crate::geometry::{Point, Vector, chained, polygon};
use crate::number::{Notation, Scalar, significant};
use crate::section::{Plot, PointResult, ResultDimension, Spot};

/// The longest ordinate, as a share of the figure's size.
const HEIGHT: f64 = 0.16;
/// Each wall is sampled this often, unless that would give more than `MOST_SAMPLES` in all.
const SAMPLES: usize = 24;
const MOST_SAMPLES: usize = 4000;
/// With more walls, only the greatest value is written.
const MOST_LABELLED: usize = 24;

const POSITIVE: Color = Color(0xf3, 0xb8, 0x9d);
const NEGATIVE: Color = Color(0xa5, 0xc9, 0xe5);

/// A point of a wall on the page.
#[derive(Clone, Copy)]
struct Ordinate {
    foot: Point,
    along: Point,
    value: f64,
}

pub fn along_walls<S: Scalar>(results: &SectionResults<S>, plot: Plot, medium: Medium) -> Result<Drawing, Problem> {
    let (view, walls) = (&results.view, results.view.section.walls()?);
    let loaded = (plot != Plot::Warping).then(|| view.loaded_walls()).transpose()?;
    // Open walls carry a torque with no flow at all.
    let is_flow = plot == Plot::Shear && loaded.as_ref().is_some_and(|loaded| loaded.has_flow());
    let (title, dimension) = match plot {
        Plot::Warping => ("Sectorial coordinate about the shear centre", PointResult::Sectorial.dimension()),
        Plot::Shear if is_flow => ("Shear flow", PointResult::Flow.dimension()),
        Plot::Shear => ("Shear stress at the faces", ResultDimension::Stress),
        Plot::Normal => ("Normal stress", ResultDimension::Stress),
        Plot::VonMises => ("Von Mises stress", ResultDimension::Stress),
    };
    let value = |spot: &Spot<S>| match &loaded {
        None => walls.omega(spot),
        Some(loaded) if is_flow => Ok(loaded.flow(spot)),
        Some(loaded) => loaded.value(plot, spot),
    };
    let center = Vec::from_iter((plot == Plot::Warping).then(|| view.shear_center()).transpose()?);
    let (mut plane, unit) =
        (Plane::new(results, Purpose::Problem, medium, &center), results.quantity(S::one(), dimension));
    let (all, centroid) = (&walls.network.walls, view.section.centroid());
    let count = (MOST_SAMPLES / all.len()).clamp(2, SAMPLES);
    let mut curves: Vec<Vec<Ordinate>> = Vec::new();
    for (index, wall) in all.iter().enumerate() {
        let at = |share: f64| {
            let spot = walls.spot(index, S::approximate(share, ""));
            let foot = plane.on_page(centroid + Vector::in_plane(spot.station.place));
            Ok(Ordinate { foot, along: wall.direction(share).value(), value: value(&spot)?.value() * unit.value() })
        };
        let mut shares: Vec<f64> = (0..=count).map(|step| step as f64 / count as f64).collect();
        if all.len() <= MOST_LABELLED {
            shares.extend(
                [1.0, -1.0]
                    .map(|sign| wall.best_share(|share| at(share).map_or(0.0, |ordinate| sign * ordinate.value))),
            );
            shares.sort_by(f64::total_cmp);
            shares.dedup();
        }
        curves.push(shares.into_iter().map(at).collect::<Result<_, Problem>>()?);
    }
    let mut names = plane.ordinates(&curves, plane.on_page(centroid), is_flow);
    for piece in &view.section.composite.pieces {
        plane.layout.path(chained(plane.edges(piece)).concat(), None, Some(Pen::solid(Color::INK, 2.0)));
    }
    for lobe in curves.iter().filter(|_| is_flow).flat_map(|curve| lobes(curve)).take(2 * MOST_LABELLED) {
        let middle = lobe[lobe.len() / 2];
        let direction = middle.along * lobe.iter().map(|ordinate| ordinate.value).sum::<f64>().signum();
        let (back, aside) = (middle.foot - direction * 5.0, direction.left() * 4.5);
        plane.layout.path(
            polygon(&[middle.foot + direction * 7.0, back + aside, back - aside]),
            Some(Color::INK),
            None,
        );
    }
    names.extend(loaded.as_ref().and_then(|_| plane.load_point()));
    names.extend((plot == Plot::Warping).then(|| plane.shear_center()).flatten());
    names.into_iter().for_each(|(label, near)| plane.layout.label(label, near));
    let heading = match unit.unit.label(Notation::Typeset) {
        label if label.is_empty() => title.to_owned(),
        label => format!("{title}, in {label}"),
    };
    let under = loaded.and(load_text(results, &ReportOptions { digits: DIGITS, ..ReportOptions::default() }));
    let lines = [heading].into_iter().chain(under.map(|load| format!("Under {load}")));
    Ok(plane.layout.finish(title, lines.map(|line| (None, Label::new(line, Color::INK).small())).collect()))
}

impl<S: Scalar> Plane<'_, S> {
    /// They all point away from `center`, so that few overlap, and the colour gives the sign. A flow's sign is only its direction.
    fn ordinates(&mut self, curves: &[Vec<Ordinate>], center: Point, is_flow: bool) -> Vec<PendingLabel> {
        let greatest = curves.iter().flatten().map(|ordinate| ordinate.value.abs()).fold(0.0, f64::max);
        let scale = if greatest == 0.0 { 0.0 } else { HEIGHT * self.body.size() / greatest };
        let (mut names, mut written): (Vec<PendingLabel>, Vec<(Point, String)>) = (Vec::new(), Vec::new());
        for curve in curves {
            let middle = curve[curve.len() / 2];
            let side = if middle.along.left().dot(middle.foot - center) < -1e-6 { -1.0 } else { 1.0 };
            let shown = |ordinate: &Ordinate| if is_flow { ordinate.value.abs() } else { ordinate.value };
            let tip =
                |ordinate: &Ordinate| ordinate.foot + ordinate.along.left() * (side * scale * ordinate.value.abs());
            let lobes = lobes(curve);
            for run in &lobes {
                let color = if run.iter().any(|ordinate| shown(ordinate) < 0.0) { NEGATIVE } else { POSITIVE };
                let corners: Vec<Point> =
                    run.iter().map(tip).chain(run.iter().rev().map(|ordinate| ordinate.foot)).collect();
                self.layout.path(polygon(&corners), Some(color), Some(Pen::THIN));
            }
            let peaks =
                lobes.iter().filter_map(|lobe| lobe.iter().max_by(|a, b| a.value.abs().total_cmp(&b.value.abs())));
            for ordinate in [&curve[0], &curve[curve.len() - 1]].into_iter().chain(peaks) {
                let text = significant(shown(ordinate), DIGITS);
                let is_wanted = if curves.len() <= MOST_LABELLED {
                    ordinate.value.abs() > 1e-9 * greatest
                } else {
                    ordinate.value.abs() == greatest && names.is_empty()
                };
                // Walls that meet share a value, and a constant one is written once.
                let is_known = |(place, known): &(Point, String)| {
                    *known == text
                        && ((*place - ordinate.foot).length() < 2.0
                            || curve.iter().all(|other| significant(shown(other), DIGITS) == text)
                                && curve.iter().any(|other| (other.foot - *place).length() < 2.0))
                };
                let is_new = !written.iter().any(is_known);
                if is_wanted && is_new {
                    names.push((Label::new(&text, Color::INK).small(), (tip(ordinate), ordinate.along.left() * side)));
                }
                written.push((ordinate.foot, text));
            }
        }
        names
    }
}

/// The stretches of one sign, each from zero to zero or to an end.
fn lobes(curve: &[Ordinate]) -> Vec<Vec<Ordinate>> {
    let mut all = vec![curve[0]];
    for (from, to) in curve.iter().zip(&curve[1..]) {
        if from.value * to.value < 0.0 {
            let foot = from.foot + (to.foot - from.foot) * (from.value / (from.value - to.value));
            all.extend([Ordinate { foot, value: 0.0, ..*from }; 2]);
        }
        all.extend(std::iter::repeat_n(*to, if to.value == 0.0 { 2 } else { 1 }));
    }
    all.chunk_by(|a, b| a.value != 0.0 || b.value != 0.0).filter(|lobe| lobe.len() > 1).map(<[_]>::to_vec).collect()
}
