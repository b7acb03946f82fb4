//! A view's dimensions on the page.

use crate::document::{Color, Label, Pen};
use crate::figure::axes::{PendingLabel, origin_axes};
use crate::figure::dimensions::EXTENSION_LINE;
use crate::figure::layout::{Layout, circle, sides};
use crate::geometry::{Affine, Bounds, Point, TRACED, Vector, encloses, point};
use crate::number::Scalar;
use std::f64::consts::TAU;

use super::chains::{AngleMark, ChainLink, DimensionChain};
use super::draught::{Draught, Radius, Stop};
use super::sources::OwnOutline;

/// An outline with more edges gets only its overall sizes. Each edge is looked for among all the others.
pub const MOST_EDGES: usize = 300;
/// With more frames, angles or radii than these, the corners are listed instead.
const MOST_FRAMES: usize = 7;
const MOST_BEARINGS: usize = 24;
const MOST_LISTED_CORNERS: usize = 60;

const SYMMETRIC: &str = "The outline is symmetric about";

fn small(text: &str) -> Label {
    Label::new(text, Color::INK).small()
}

impl<S: Scalar> Draught<'_, S> {
    /// Unless they are too many to look for.
    pub fn add_if_few(&mut self, outlines: &[OwnOutline<S>]) {
        match self.outline.len() <= MOST_EDGES
            && outlines.iter().map(|outline| outline.edges.len().max(1)).sum::<usize>() <= 4 * MOST_EDGES
        {
            true => self.add(outlines),
            false => {
                self.keep_overall_sizes();
                self.facts.push("The outline has too many edges to be dimensioned in full.".to_owned());
            }
        }
    }

    fn keep_overall_sizes(&mut self) {
        self.frames.truncate(1);
        (self.frames[0].stops, self.bearings, self.distances, self.guides) = Default::default();
        for corner in [self.extent.min, self.extent.max].into_iter().filter(|corner| corner.x.is_finite()) {
            self.by_coordinates(0, corner.map(|part| S::approximate(part, TRACED)));
        }
    }

    /// For a figure that has more sizes than can be drawn.
    fn list_corners(&mut self) {
        let ends = self.outline.iter().filter(|edge| edge.from != edge.to).flat_map(|edge| [edge.from, edge.to]);
        let mut corners: Vec<Point> = Vec::new();
        for corner in ends
            .chain(self.radii.iter().filter(|radius| radius.is_whole).map(|radius| radius.center.value()))
            .chain(self.spots.iter().copied())
        {
            corners.extend((!corners.iter().any(|known| self.is_same(*known, corner))).then_some(corner));
        }
        self.keep_overall_sizes();
        if corners.len() > MOST_LISTED_CORNERS {
            return self.facts.push("The outline has too many corners to be dimensioned in full.".to_owned());
        }
        let coordinates = |corner: &Point| {
            [corner.x, corner.y].map(|part| self.lettering.length(S::approximate(part, TRACED))).join(",\u{a0}")
        };
        let listed: Vec<String> =
            (1..).zip(&corners).map(|(number, corner)| format!("K{number}\u{a0}({})", coordinates(corner))).collect();
        self.facts.push(format!("The points, as ({}): {}.", self.letters.join(", "), listed.join(", ")));
        self.notes.extend((1..).zip(corners).map(|(number, corner)| (corner, format!("K{number}"))));
    }

    /// `frame` is what the figure takes of the page. Returns the labels.
    pub fn draw(
        &mut self,
        layout: &mut Layout,
        to_page: &Affine,
        frame: Bounds,
        settled: [&[f64]; 2],
    ) -> Vec<PendingLabel> {
        self.settle();
        let has_origin = frame.grown(1.0).contains(to_page.origin);
        let chains = |this: &Self| {
            let chain = |at: usize, axis: usize| {
                this.chain(at, axis, has_origin || at > 0, if at == 0 { settled[axis] } else { &[] })
            };
            let all = (0..this.frames.len()).map(|at| Some([chain(at, 0)?, chain(at, 1)?]));
            (this.frames.len() <= MOST_FRAMES && this.bearings.len() <= MOST_BEARINGS)
                .then(|| all.collect::<Option<Vec<_>>>())
                .flatten()
        };
        let chains = chains(self).unwrap_or_else(|| {
            self.list_corners();
            chains(self).unwrap_or_default()
        });
        let mut frame = frame;
        for [from, to] in self.guides.iter().map(|ends| ends.map(|end| to_page.apply(end))) {
            layout.line(from, to, Pen::HIDDEN);
            frame = frame.union(Bounds::around([to]));
        }
        let (mut names, mut beyond) = (Vec::new(), point(0.0, 0.0));
        for (index, chains) in chains.iter().enumerate() {
            let placement = to_page.after(&self.frames[index].placement.map(S::value));
            let corners = self.frames[index].stops[0]
                .iter()
                .flat_map(|stop| stop.places.iter().map(|place| point(stop.level.value(), *place)));
            let others = self.frames[index].stops[1]
                .iter()
                .flat_map(|stop| stop.places.iter().map(|place| point(*place, stop.level.value())));
            let scale = to_page.u.x;
            let extent = if index == 0 {
                Bounds { min: (frame.min - to_page.origin) / scale, max: (frame.max - to_page.origin) / scale }
            } else {
                Bounds::around(corners.chain(others))
            };
            let [above, right] =
                [0, 1].map(|axis| self.draw_chain(layout, &placement, extent, axis, &chains[axis], &mut names));
            if index == 0 {
                beyond = point(right, above);
            }
        }
        names.extend(self.draw_angles(layout, to_page));
        names.extend(self.draw_radii(layout, to_page));
        for [from, to] in self.axes_of_revolution.iter().map(|ends| ends.map(|end| to_page.apply(end))) {
            layout.line(from - (to - from).unit() * 10.0, to + (to - from).unit() * 10.0, Pen::CENTER_LINE);
        }
        let [x, y] = &self.letters;
        names.extend(origin_axes(layout, to_page.origin, frame, beyond + point(24.0, 22.0), [x, y]));
        names
    }

    /// They come last, so that their leader lines keep clear of the dimensions.
    pub fn draw_notes(&self, layout: &mut Layout, to_page: &Affine) {
        for (place, text) in &self.notes {
            let outward = Some(*place - self.extent.center())
                .filter(|away| away.length() > self.tolerance())
                .map_or(point(0.6, 0.8), Point::unit);
            match text.starts_with('K') && text.len() <= 3 {
                true => layout.label(small(text), (to_page.apply(*place), outward)),
                false => layout.tag(small(text), &[], (to_page.apply(*place), outward)),
            }
        }
    }

    /// In rows on both sides, the shortest dimensions nearest. Returns how far the rows reach on the upper side.
    fn draw_chain(
        &mut self,
        layout: &mut Layout,
        placement: &Affine,
        extent: Bounds,
        axis: usize,
        chain: &DimensionChain<S>,
        names: &mut Vec<PendingLabel>,
    ) -> f64 {
        let scale = placement.u.length();
        let at = |level: f64, across: f64| {
            placement.apply(if axis == 0 { point(level, across) } else { point(across, level) })
        };
        let [low, high] = [extent.min, extent.max].map(|corner| Vector::in_plane(corner).0[1 - axis]);
        let nearest = |stop: &Stop<S>, side: f64| {
            stop.places.iter().map(|place| side * place).fold(f64::NEG_INFINITY, f64::max) * side
        };
        // An extension line that runs over the figure is hard to follow.
        let detour = |ends: &[Stop<S>; 2], side: f64, edge: f64| {
            ends.iter()
                .filter(|stop| stop.level.value() != 0.0)
                .map(|stop| side * (edge - nearest(stop, side)))
                .sum::<f64>()
        };
        let mut reach = 0.0;
        for (side, edge) in [(-1.0, low), (1.0, high)] {
            let is_here = |(ends, _): &&ChainLink<S>| {
                (detour(ends, 1.0, high) + 0.55 * (high - low) < detour(ends, -1.0, low)) == (side > 0.0)
            };
            let mut here: Vec<_> = chain.dimensions.iter().filter(is_here).collect();
            let span = |ends: &[Stop<S>; 2]| [ends[0].level.value(), ends[1].level.value()];
            here.sort_by(|a, b| (span(&a.0)[1] - span(&a.0)[0]).total_cmp(&(span(&b.0)[1] - span(&b.0)[0])));
            let mut rows: Vec<Vec<&ChainLink<S>>> = Vec::new();
            for dimension in here {
                let [from, to] = span(&dimension.0);
                let overlaps = |other: &&ChainLink<S>| {
                    span(&other.0)[0] < to - self.tolerance() && span(&other.0)[1] > from + self.tolerance()
                };
                let row = rows.iter().rposition(|row| row.iter().any(overlaps)).map_or(0, |last| last + 1);
                rows.resize(rows.len().max(row + 1), Vec::new());
                rows[row].push(dimension);
            }
            let (away, mut offset) =
                ((at(0.0, side) - at(0.0, 0.0)).unit(), if layout.is_page() { 16.0 } else { 24.0 });
            for row in &rows {
                let level = edge + side * offset / scale;
                for (ends, text) in row {
                    for stop in ends {
                        layout.line(
                            at(stop.level.value(), nearest(stop, side)) + away * 3.0,
                            at(stop.level.value(), level) + away * 4.0,
                            EXTENSION_LINE,
                        );
                    }
                    let [from, to] = span(ends).map(|end| at(end, level));
                    let is_within = |tick: &&Stop<S>| {
                        text.contains('×') && (span(ends)[0]..span(ends)[1]).contains(&tick.level.value())
                    };
                    for tick in chain.ticks.iter().filter(is_within) {
                        let foot = at(tick.level.value(), level);
                        layout.line(
                            at(tick.level.value(), nearest(tick, side)) + away * 3.0,
                            foot + away * 4.0,
                            EXTENSION_LINE,
                        );
                    }
                    layout.dimension_line(from, to);
                    // The label of a narrow dimension must clear the ends of its extension lines.
                    let is_narrow =
                        small(text).extent(layout.medium).dot(away.left().map(f64::abs)) + 4.0 > (to - from).length();
                    names.push((small(text), (from.midway(to) + away * if is_narrow { 3.0 } else { 0.0 }, away)));
                }
                let depth = |text: &String| small(text).extent(layout.medium).dot(away.map(f64::abs));
                offset += 10.0 + row.iter().map(|(_, text)| depth(text)).fold(0.0, f64::max);
            }
            reach = if rows.is_empty() { 0.0 } else { offset - 10.0 };
        }
        if let Some(level) = chain.mirror {
            layout.line(at(level, low - 8.0 / scale), at(level, high + 8.0 / scale), Pen::CENTER_LINE);
            let line = if level == 0.0 {
                format!("the {} axis", self.letters[1 - axis])
            } else {
                format!("the {} centre line", ["vertical", "horizontal"][axis])
            };
            match self.facts.last_mut().filter(|last| last.starts_with(SYMMETRIC)) {
                Some(last) if last.ends_with("centre line.") && level != 0.0 => {
                    *last = format!("{SYMMETRIC} both centre lines.")
                }
                Some(last) => *last = format!("{} and {line}.", last.trim_end_matches('.')),
                None => self.facts.push(format!("{SYMMETRIC} {line}.")),
            }
        }
        if let Some((stop, text)) = &chain.anchor {
            let (from, to) =
                (at(stop.level.value(), nearest(stop, 1.0)), at(stop.level.value(), high + (reach + 14.0) / scale));
            layout.line(from, to, Pen::CENTER_LINE);
            names.push((small(text), (to, (to - from).unit())));
        }
        reach
    }

    fn draw_angles(&mut self, layout: &mut Layout, to_page: &Affine) -> Vec<PendingLabel> {
        let (mut names, mut facts, scale) = (Vec::new(), Vec::new(), to_page.u.x);
        for bearing in self.bearings.iter().filter(|bearing| self.evenly_spaced(bearing.center).is_none()) {
            let tip = bearing.center + bearing.direction.value().unit() * bearing.reach;
            layout.line(to_page.apply(bearing.center), to_page.apply(tip), Pen::THIN);
        }
        let mut drawn: Vec<(AngleMark, f64)> = Vec::new();
        for mark in self.angle_marks() {
            // A narrow angle needs a longer arm to have room for its label.
            let radius = (22.0 / mark.sweep).clamp(26.0, 80.0).min((0.8 * mark.reach * scale).max(26.0));
            let overlaps = |(other, _): &&(AngleMark, f64)| {
                let is_within = |a: &AngleMark, b: &AngleMark| (a.start - b.start + 1e-9).rem_euclid(TAU) < b.sweep;
                self.is_same(other.center, mark.center) && (is_within(other, &mark) || is_within(&mark, other))
            };
            let radius = drawn
                .iter()
                .filter(overlaps)
                .fold(radius, |radius, (_, other)| if (radius - other).abs() < 22.0 { other + 22.0 } else { radius });
            let center = to_page.apply(mark.center);
            [mark.start, mark.start + mark.sweep]
                .into_iter()
                .for_each(|side| layout.line(center, center + Point::towards(side) * (radius + 6.0), Pen::THIN));
            layout.angle(center, radius, mark.start, mark.sweep, Color::INK);
            // In the middle of a wide arc, the label might be taken for that of an angle within it.
            let outward = Point::towards(mark.start + (mark.sweep / 2.0).max(mark.sweep - 0.4));
            names.push((small(&mark.text), (center + outward * radius, outward)));
            drawn.push((mark, radius));
        }
        for (index, ([from, to], text)) in self.distances.iter().enumerate() {
            let is_alike = |other: &&([Point; 2], String)| other.0[0] == *from && other.1 == *text;
            let spacing = self.evenly_spaced(*from);
            let [from, to] = [*from, *to].map(|end| to_page.apply(end));
            if self.distances[..index].iter().any(|other| is_alike(&other)) {
                continue;
            }
            let is_circle = self.distances.iter().filter(is_alike).count() > 1;
            if is_circle {
                layout.path(circle(from, (to - from).length()), None, Some(Pen::CENTER_LINE));
            }
            layout.dimension_line(from, to);
            facts.extend(spacing.map(|count| format!("The {count} points on the circle R{text} are evenly spaced.")));
            names.push((
                small(&format!("{}{text}", if is_circle { "R" } else { "" })),
                (from + (to - from) * 0.62, (to - from).unit().left()),
            ));
        }
        self.facts.append(&mut facts);
        names
    }

    fn draw_radii(&self, layout: &mut Layout, to_page: &Affine) -> Vec<PendingLabel> {
        let text_of = |radius: &Radius<S>| {
            let [single, double] = [radius.length, radius.length * 2.0].map(|size| self.lettering.length(size));
            match self.lettering.has_letters(radius.length) {
                true if double.len() < single.len() => (format!("Ø {double}"), true),
                true => (single, false),
                false if radius.is_whole => (format!("Ø{double}"), true),
                false => (format!("R{single}"), false),
            }
        };
        let texts: Vec<(String, bool)> = self.radii.iter().map(text_of).collect();
        let mut names = Vec::new();
        for (index, (radius, (text, is_diameter))) in self.radii.iter().zip(&texts).enumerate() {
            let (center, length) = (to_page.apply(radius.center.value()), radius.length.value() * to_page.u.x);
            if radius.is_whole && length > 6.0 && layout.is_page() {
                for arm in [point(4.0, 0.0), point(0.0, 4.0)] {
                    layout.line(center - arm, center + arm, Pen::THIN);
                }
            }
            let count = texts.iter().filter(|other| other.0 == *text).count();
            if texts[..index].iter().any(|other| other.0 == *text) {
                continue;
            }
            // Concentric circles get their arrows in different directions.
            let turn = 0.8
                + 1.5
                    * self.radii[..index]
                        .iter()
                        .filter(|other| self.is_same(other.center.value(), radius.center.value()))
                        .count() as f64;
            let outward =
                if radius.is_whole { Point::towards(turn) } else { (to_page.apply(radius.rim) - center).unit() };
            let (rim, label) =
                (center + outward * length, small(&if count > 1 { format!("{count} × {text}") } else { text.clone() }));
            let is_inside =
                length > 44.0 && self.extent.grown(0.2 * self.extent.size()).contains(radius.center.value());
            let tail = match (is_inside, *is_diameter && radius.is_whole) {
                (true, true) => center - outward * length,
                (true, false) => center,
                (false, _) => {
                    rim + outward
                        * if radius.is_whole || length > 44.0 || self.is_convex_at(radius.rim, outward) {
                            22.0
                        } else {
                            -22.0
                        }
                }
            };
            if is_inside && tail != center {
                layout.arrowhead(tail, -outward, Color::INK);
            }
            layout.axis(tail, rim, Pen::solid(Color::INK, 0.7));
            names.push((
                label,
                if is_inside { (rim - outward * (0.4 * length), outward.left()) } else { (tail, (tail - rim).unit()) },
            ));
        }
        names
    }

    /// Whether there is no material just beyond this point of the outline.
    fn is_convex_at(&self, rim: Point, outward: Point) -> bool {
        let step = 1e-3 * self.extent.size();
        !encloses(sides(&self.outline, 0.1 * step), rim + outward * step)
    }
}
