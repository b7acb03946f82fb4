//! Dimension lines.

use super::Purpose;
use super::axes::PendingLabel;
use super::plane::Plane;
use crate::document::{Color, Label, Pen};
use crate::geometry::{Edge, Point, point};
use crate::number::Scalar;
use crate::section::PartsTable;
use crate::shapes::Form;

/// With more stops than this, a chain of dimensions would be unreadable.
const MOST_STOPS: usize = 12;
/// Further distinct radii are not labelled, to keep the figure readable.
const MOST_RADII: usize = 6;
/// The basic spacing of rows of dimension lines, in pixels.
const ROW: f64 = 26.0;

impl<S: Scalar> Plane<'_, S> {
    /// The overall sizes, and for a problem also a chain through every corner and centre, and the radii.
    pub fn dimension_lines(&mut self, purpose: Purpose) -> Vec<PendingLabel> {
        let section = &self.results.view.section;
        let edges: Vec<Edge> = section.composite.pieces.iter().flat_map(|piece| self.edges(piece)).collect();
        let mut names = Vec::new();
        let mut features = Vec::new();
        if purpose == Purpose::Problem {
            features = self.features(&edges);
            names = self.radii(&edges);
        } else if section.composite.pieces.iter().any(|piece| matches!(piece.form, Form::Given { .. })) {
            return names;
        }
        let clearance = if purpose != Purpose::Problem { 2.0 * ROW } else { ROW };
        for (along, away) in [(point(1.0, 0.0), point(0.0, -1.0)), (point(0.0, 1.0), point(-1.0, 0.0))] {
            let ends = [along.dot(self.body.min), along.dot(self.body.max)];
            let mut stops: Vec<f64> = features
                .iter()
                .map(|p| along.dot(*p))
                .filter(|stop| ends[0] < *stop && *stop < ends[1])
                .chain(ends)
                .collect();
            stops.sort_by(f64::total_cmp);
            stops.dedup_by(|a, b| *a - *b < 1e-6);
            let mut level = away.dot(self.frame.min) + if self.layout.is_page() { clearance } else { ROW + 8.0 };
            if (3..=MOST_STOPS).contains(&stops.len()) {
                names.extend(self.chain(&stops, along, away, level, &features));
                level += if along.x == 0.0 { 1.9 * ROW } else { 1.2 * ROW };
            }
            if stops.len() > 1 {
                names.extend(self.chain(&ends, along, away, level, &[]));
            }
        }
        names
    }

    /// The points to dimension: corners, centres of arcs and point parts. If there is a catalogue profile, only the
    /// parts' bounding boxes are used, since its name gives its dimensions.
    fn features(&self, edges: &[Edge]) -> Vec<Point> {
        let parts_table = PartsTable::of(&self.results.view.section);
        let is_profile =
            |line: &&crate::section::PartsRow<S>| line.part.call.as_ref().is_some_and(|call| call.shape == "profile");
        let mut features = Vec::new();
        if parts_table.lines.iter().any(|line| is_profile(&line)) {
            for extent in parts_table
                .lines
                .iter()
                .flat_map(|line| &line.pieces)
                .map(|piece| crate::geometry::bounds(&self.edges(piece)))
                .filter(|extent| extent.size() > 0.0)
            {
                features.extend([extent.min, extent.max]);
            }
        } else {
            for edge in edges {
                let center =
                    edge.curve.as_ref().filter(|curve| curve.radius().is_some()).map(|curve| curve.frame.origin);
                features.extend(
                    center.into_iter().chain([edge.from, edge.to].into_iter().filter(|_| edge.from != edge.to)),
                );
            }
        }
        let pieces = &self.results.view.section.composite.pieces;
        features.extend(
            pieces.iter().filter(|piece| self.edges(piece).is_empty()).map(|piece| self.on_page(piece.pose.origin)),
        );
        features.push(self.on_page(crate::geometry::Vector::zero()));
        features
    }

    fn radii(&mut self, edges: &[Edge]) -> Vec<PendingLabel> {
        let (mut names, mut known): (Vec<PendingLabel>, Vec<String>) = (Vec::new(), Vec::new());
        for (edge, curve) in edges.iter().filter_map(|edge| Some((edge, edge.curve.as_deref()?))) {
            let Some(radius) =
                curve.radius().filter(|radius| *radius > 0.045 * self.body.size() || edge.from == edge.to)
            else {
                continue;
            };
            let text = if edge.from == edge.to {
                format!("Ø{}", self.measured(2.0 * radius))
            } else {
                format!("R{}", self.measured(radius))
            };
            if known.len() < MOST_RADII && !known.contains(&text) {
                let rim =
                    curve.at(curve.start + (curve.end - curve.start) * if edge.from == edge.to { 0.14 } else { 0.4 });
                let outward = (rim - curve.frame.origin).unit();
                let tail = if radius > 40.0 && edge.from == edge.to {
                    let opposite = rim - outward * (2.0 * radius);
                    self.layout.arrowhead(opposite, -outward, Color::INK);
                    opposite
                } else if radius > 40.0 && self.frame.grown(1.0).contains(curve.frame.origin) {
                    curve.frame.origin
                } else {
                    rim + outward * 26.0
                };
                self.layout.axis(tail, rim, Pen::solid(Color::INK, 0.7));
                names.push((
                    Label::new(&text, Color::INK).small(),
                    if radius > 40.0 { (rim - outward * (radius / 2.0), outward.left()) } else { (tail, outward) },
                ));
                known.push(text);
            }
        }
        names
    }

    /// Dimensions between neighbouring stops, on the line that lies `level` along `away`.
    fn chain(&mut self, stops: &[f64], along: Point, away: Point, level: f64, features: &[Point]) -> Vec<PendingLabel> {
        let at = |stop: f64| along * stop + away * level;
        self.layout.line(at(stops[0]), at(stops[stops.len() - 1]), Pen::THIN);
        for &stop in stops {
            let measured =
                features.iter().filter(|p| (along.dot(**p) - stop).abs() < 1e-6).map(|p| away.dot(*p)).reduce(f64::max);
            let reach =
                if self.layout.is_page() { level - measured.unwrap_or(away.dot(self.body.min)) - 4.0 } else { 4.0 };
            self.layout.line(at(stop) + away * 4.0, at(stop) - away * reach, Pen::solid(Color(0xb4, 0xb9, 0xc0), 0.6));
            if self.layout.is_page() {
                self.layout.line(at(stop) - point(3.0, 3.0), at(stop) + point(3.0, 3.0), Pen::solid(Color::INK, 1.1));
            }
        }
        stops
            .windows(2)
            .map(|pair| {
                (
                    Label::new(self.measured(pair[1] - pair[0]), Color::INK).small(),
                    (at(pair[0]).midway(at(pair[1])), away),
                )
            })
            .collect()
    }
}
