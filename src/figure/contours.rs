//! Stresses and the warping function as filled contours, and the marks of the design results.

use std::collections::BTreeMap;

use super::Purpose;
use super::axes::PendingLabel;
use super::diagrams::along_walls;
use super::layout::{circle, exit, rectangle};
use super::plane::Plane;
use super::purpose::DIGITS;
use crate::base::Problem;
use crate::document::captions::load_text;
use crate::document::{Color, Drawing, Label, Medium, Pen, ReportOptions};
use crate::eval::SectionResults;
use crate::geometry::{Bounds, Edge, Point, Vector, chained, clipped, point, polygon};
use crate::number::{Notation, Scalar, significant};
use crate::section::{Axis, Load, Plot, ResultDimension, Torsion};

/// The range is divided by this, and the step then rounded up. More bands would be hard to tell apart by colour.
const MOST_BANDS: f64 = 12.0;
/// Colour scales: a diverging one for signed values, from the most negative up, and a sequential one for magnitudes,
/// from zero up.
const DIVERGING: [Color; 5] = [
    Color(0x2c, 0x5f, 0xa8),
    Color(0x8f, 0xbc, 0xdf),
    Color(0xf6, 0xf4, 0xf0),
    Color(0xf0, 0xa3, 0x80),
    Color(0xb3, 0x22, 0x2c),
];
const SEQUENTIAL: [Color; 5] = [
    Color(0xfd, 0xf7, 0xd3),
    Color(0xf8, 0xce, 0x6d),
    Color(0xee, 0x8a, 0x3e),
    Color(0xc5, 0x37, 0x42),
    Color(0x5e, 0x1a, 0x5c),
];

const BLUE: Color = Color(0x1d, 0x5f, 0xb0);

fn shade(stops: [Color; 5], share: f64) -> Color {
    let position = (4.0 * share).clamp(0.0, 3.999);
    let (from, to) = (stops[position as usize], stops[position as usize + 1]);
    let mixed = |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * position.fract()) as u8;
    Color(mixed(from.0, to.0), mixed(from.1, to.1), mixed(from.2, to.2))
}

/// The outline of the region where the field lies between two levels. Corners are snapped to 1/20 pixel, so that the
/// sides shared by neighbouring cells match and cancel.
fn band(cells: &[[(Point, f64); 3]], low: f64, high: f64) -> Vec<Edge> {
    let mut sides: BTreeMap<[[i64; 2]; 2], i32> = BTreeMap::new();
    for cell in cells
        .iter()
        .filter(|cell| cell.iter().any(|corner| corner.1 >= low) && cell.iter().any(|corner| corner.1 < high))
    {
        let corners: Vec<[i64; 2]> = clipped(&clipped(cell, low, 1.0), high, -1.0)
            .iter()
            .map(|(p, _)| [p.x, p.y].map(|part| (part * 20.0).round() as i64))
            .collect();
        for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)).filter(|(from, to)| from != to) {
            *sides.entry([*from.min(to), *from.max(to)]).or_default() += if from < to { 1 } else { -1 };
        }
    }
    let place = |[x, y]: [i64; 2]| point(x as f64, y as f64) / 20.0;
    let edges = sides.into_iter().flat_map(|([a, b], count)| {
        std::iter::repeat_n(
            if count > 0 { Edge::line(place(a), place(b)) } else { Edge::line(place(b), place(a)) },
            count.unsigned_abs() as usize,
        )
    });
    chained(edges.collect()).concat()
}

/// The value that only 0.1% of the area exceeds. It tops the colour scale, so that a singular peak does not wash out
/// the rest.
fn ceiling(cells: &[[(Point, f64); 3]]) -> f64 {
    let weigh = |[a, b, c]: &[(Point, f64); 3]| (a.1.max(b.1).max(c.1), (b.0 - a.0).left().dot(c.0 - a.0).abs());
    let mut peaks: Vec<(f64, f64)> = cells.iter().map(weigh).collect();
    peaks.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut area_left = 1e-3 * peaks.iter().map(|peak| peak.1).sum::<f64>();
    let first_beyond = peaks.iter().find(|peak| {
        area_left -= peak.1;
        area_left < 0.0
    });
    first_beyond.map_or(0.0, |peak| peak.0)
}

/// What is shown unless a stress is named: von Mises if there is shear.
pub fn usual_plot<S: Scalar>(results: &SectionResults<S>) -> Plot {
    if results.view.load.is_some_and(|load| load.has_shear()) { Plot::VonMises } else { Plot::Normal }
}

pub fn contours<S: Scalar>(results: &SectionResults<S>, plot: Plot, medium: Medium) -> Result<Drawing, Problem> {
    let section = &results.view.section;
    if section.is_of_walls() {
        return along_walls(results, plot, medium);
    }
    let load = if plot == Plot::Warping { Load::none() } else { *results.view.loaded()? };
    section.composite.require_outlines(|piece| {
        matches!(piece.form, crate::shapes::Form::Given { .. } | crate::shapes::Form::Rod(..))
    })?;
    let unit = results
        .quantity(S::one(), if plot == Plot::Warping { ResultDimension::Length(2) } else { ResultDimension::Stress });
    let mut plane = Plane::new(results, Purpose::Problem, medium, &[]);
    let on_page = |p: Point| plane.on_page(Vector::in_plane(p.map(|part| S::approximate(part, ""))));
    // A circle does not warp, so values this small are discretisation error and are not plotted.
    let noise = if plot == Plot::Warping { 1e-4 * section.size * section.size } else { 0.0 };
    let mut cells: Vec<_> = Torsion::field(section, &load, plot)?
        .into_iter()
        .map(|cell| cell.map(|(p, value)| (on_page(p), value)))
        .collect();
    let is_zero = cells.iter().flatten().all(|corner| corner.1.abs() <= noise)
        && (plot != Plot::Warping || results.number("Iw").is_some_and(|constant| constant.value() == 0.0));
    cells.iter_mut().flatten().for_each(|corner| corner.1 *= if is_zero { 0.0 } else { unit.value() });
    let (least, most) = cells
        .iter()
        .flatten()
        .fold((0.0_f64, 0.0_f64), |(least, most), corner| (least.min(corner.1), most.max(corner.1)));
    let is_singular = matches!(plot, Plot::Shear | Plot::VonMises) && results.view.has_singular_peak();
    let most = if is_singular { ceiling(&cells).min(most) } else { most };
    let rough = if most > least { (most - least) / MOST_BANDS } else { 1.0 };
    let decade = 10_f64.powf(rough.log10().floor());
    let step = decade * [1.0, 2.0, 2.5, 5.0].into_iter().find(|factor| factor * decade >= rough).unwrap_or(10.0);
    let first = (least / step + 1e-3).floor() as i32;
    let bands = first..((most / step - 1e-3).ceil() as i32).max(first + 1);
    let (height, corner) =
        (if medium.is_page() { 22.0 } else { Medium::CELL.y }, point(plane.frame.max.x + 50.0, plane.frame.center().y));
    let mut names: Vec<PendingLabel> = Vec::new();
    for index in bands.clone() {
        let middle = f64::from(index) + 0.5;
        let color = if matches!(plot, Plot::Normal | Plot::Warping) {
            shade(DIVERGING, 0.5 + middle / f64::from(2 * bands.end.max(-bands.start)))
        } else {
            shade(SEQUENTIAL, middle / f64::from(bands.end))
        };
        let (low, high) = (
            if index == bands.start { f64::MIN } else { f64::from(index) * step },
            if index + 1 == bands.end { f64::MAX } else { f64::from(index + 1) * step },
        );
        plane.layout.fill(band(&cells, low, high), color);
        let foot = corner + point(0.0, height * (f64::from(index) - f64::from(bands.start + bands.end) / 2.0));
        plane.layout.fill(rectangle(Bounds { min: foot, max: foot + point(16.0, height) }), color);
        let ticks = [(index, 0.0)].into_iter().chain((index + 1 == bands.end).then_some((index + 1, height)));
        // A terminal has no room for a number at every step.
        let has_room = |(tick, _): &(i32, f64)| medium.is_page() || tick % 2 == 0 || bands.len() < 2;
        names.extend(ticks.filter(has_room).map(|(tick, rise)| {
            (
                Label::new(significant(f64::from(tick) * step, DIGITS), Color::INK).small(),
                (foot + point(19.0, rise), point(1.0, 0.0)),
            )
        }));
    }
    for piece in &section.composite.pieces {
        let edges = plane.edges(piece);
        let outline =
            if edges.is_empty() { circle(plane.on_page(piece.pose.origin), 4.0) } else { chained(edges).concat() };
        plane.layout.path(outline, None, Some(Pen::OUTLINE));
    }
    names.extend(plane.stress_marks(plot));
    names.extend((plot != Plot::Warping).then(|| plane.load_point()).flatten());
    names.into_iter().for_each(|(label, near)| plane.layout.label(label, near));
    let title = match plot {
        Plot::Normal => "Normal stress",
        Plot::Shear => "Shear stress",
        Plot::VonMises => "Von Mises stress",
        Plot::Warping => "Warping function about the shear centre",
    };
    let label = unit.unit.label(Notation::Typeset);
    let under = load_text(results, &ReportOptions { digits: DIGITS, ..ReportOptions::default() })
        .filter(|_| plot != Plot::Warping)
        .map(|load| format!("Under {load}"));
    let lines = [if label.is_empty() { title.to_owned() } else { format!("{title}, in {label}") }]
        .into_iter()
        .chain(under)
        .chain(is_singular.then(|| "The peak at a sharp corner is singular, and off the scale".to_owned()));
    Ok(plane.layout.finish(title, lines.map(|line| (None, Label::new(line, Color::INK).small())).collect()))
}

impl<S: Scalar> Plane<'_, S> {
    /// A line across the frame, unless it passes outside.
    fn across(&mut self, through: Point, direction: Point, pen: Pen) -> Option<(Point, Point)> {
        let frame = self.frame.grown(16.0);
        let start = Some(through + direction * direction.dot(frame.center() - through))
            .filter(|start| frame.contains(*start))?;
        let end = start + direction * exit(frame, start, direction);
        self.layout.line(start - direction * exit(frame, start, -direction), end, pen);
        Some((end, direction))
    }

    /// Where the forces act, if that was given and lies in the frame.
    pub fn load_point(&mut self) -> Option<PendingLabel> {
        let place = self.on_page(Vector::in_plane(self.results.view.load?.eccentric?.place));
        self.frame.grown(1.0).contains(place).then(|| {
            self.layout.mark(place, '◉', 5.0, Color::ORANGE, |layout| {
                layout.path(circle(place, 4.0), Some(Color::ORANGE), Some(Pen::OUTLINE))
            });
            (Label::new("load", Color::ORANGE).small(), (place + point(3.0, 3.0), point(0.7, 0.7)))
        })
    }

    pub fn neutral_axis(&mut self) -> Option<PendingLabel> {
        let view = &self.results.view;
        let (through, angle) = view.section.neutral_axis(view.load.as_ref()?).ok()?;
        let pen = Pen { dashes: &[8.0, 4.0], ..Pen::solid(Color::INK, 1.2) };
        let end = self.across(self.on_page(Vector::in_plane(through)), -Point::towards(angle.value()), pen)?;
        Some((Label::new("neutral axis", Color::INK).small(), end))
    }

    /// The neutral axis, and the peaks with their values.
    fn stress_marks(&mut self, plot: Plot) -> Vec<PendingLabel> {
        let (results, view) = (self.results, &self.results.view);
        let mut names =
            Vec::from_iter(matches!(plot, Plot::Normal | Plot::VonMises).then(|| self.neutral_axis()).flatten());
        let peaks = match plot {
            Plot::Normal => vec![view.extreme_stress(1.0).ok(), view.extreme_stress(-1.0).ok()],
            Plot::Shear => vec![view.greatest_shear().ok().and_then(|(value, place)| Some((value, place?)))],
            Plot::VonMises => vec![view.greatest_von_mises().ok()],
            Plot::Warping => return self.shear_center().into_iter().collect(),
        };
        for (value, place) in peaks.into_iter().flatten() {
            let place = self.on_page(place);
            self.layout.dot(place, Color::INK);
            let outward = Some(place - self.body.center())
                .filter(|away| away.length() > 1.0)
                .map_or(point(0.0, 1.0), Point::unit);
            names.push((
                Label::new(significant(results.quantity(value, ResultDimension::Stress).reading(), DIGITS), Color::INK),
                (place + outward * 3.0, outward),
            ));
        }
        names
    }

    pub fn shear_center(&mut self) -> Option<PendingLabel> {
        let center = self.on_page(self.results.view.shear_center().ok()?);
        self.layout.mark(center, '×', 5.0, BLUE, |layout| {
            [point(7.0, 7.0), point(7.0, -7.0)]
                .into_iter()
                .for_each(|arm| layout.line(center - arm, center + arm, Pen::solid(BLUE, 1.6)))
        });
        Some((Label::new("S", BLUE), (center + point(5.0, 5.0), point(0.7, 0.7))))
    }

    /// The kern, the plastic neutral axes and the shear centre, each with its line of the legend.
    pub fn design_marks(&mut self, names: &mut Vec<PendingLabel>) -> Vec<(Option<Color>, Label)> {
        let (results, mut legend) = (self.results, Vec::new());
        if let Ok(kern) = results.view.section.kern() {
            let corners: Vec<Point> =
                kern.into_iter().map(|corner| self.on_page(results.view.located(corner))).collect();
            self.layout.path(polygon(&corners), None, Some(Pen::solid(Color::ORANGE, 1.3)));
            legend.push((Some(Color::ORANGE), Label::new("kern", Color::INK).small()));
        }
        for (axis, name, along) in [(Axis::X, "ypl", point(-1.0, 0.0)), (Axis::Y, "xpl", point(0.0, -1.0))] {
            let Ok(level) = results.view.plastic_axis(axis) else { continue };
            let through = self.on_page(Vector([level, level, S::zero()]));
            names.extend(
                self.across(through, along, Pen { dashes: &[2.0, 3.0], ..Pen::solid(BLUE, 1.4) })
                    .map(|end| (Label::symbol(&results.axes.rename(name), BLUE), end)),
            );
        }
        names.extend(self.shear_center());
        legend.extend(results.value("shear_center").map(|center| {
            (None, Label::new(format!("S = {}, the shear centre", center.text(DIGITS)), Color::INK).small())
        }));
        legend
    }
}
