//! What fixes each edge that can be seen: a level, two points, a centre and a radius, or an equation.

use super::draught::{DatumFrame, Draught, Radius};
use super::sources::{OutlineRole, OwnOutline};
use crate::geometry::{Affine, Curve, CurveKind, Edge, Point, TRACED, Vector, bounds, point, reach};
use crate::number::Scalar;

/// Where along an edge it is looked for in the outline. Round shares are too often where edges cross.
const PROBES: [f64; 7] = [0.43, 0.61, 0.27, 0.77, 0.13, 0.91, 0.03];

fn probe(edge: &Edge, share: f64) -> (Point, Point) {
    let at = |share: f64| match &edge.curve {
        Some(curve) => curve.at(curve.start + (curve.end - curve.start) * share),
        None => edge.from + (edge.to - edge.from) * share,
    };
    (at(share), (at((share + 1e-6).min(1.0)) - at((share - 1e-6).max(0.0))).unit())
}

impl<S: Scalar> Draught<'_, S> {
    /// Circles come first, since other edges may end on them.
    pub fn add(&mut self, outlines: &[OwnOutline<S>]) {
        let mut all = Vec::new();
        for outline in outlines {
            let edges: Vec<Edge<S>> = outline.edges.iter().map(|edge| edge.placed(&outline.placement)).collect();
            let seen: Vec<Option<Point>> = edges.iter().map(|edge| self.seen_at(&edge.map(S::value))).collect();
            if seen.iter().any(Option::is_some) || matches!(outline.kind, OutlineRole::Spot | OutlineRole::Axis) {
                self.sizes.extend(&outline.sizes);
                self.positions.push(outline.placement.origin.value());
                all.push((self.frame_for(outline, &edges), outline, edges, seen));
            }
        }
        for are_curves in [true, false] {
            for (frame, outline, edges, seen) in &all {
                match &outline.kind {
                    OutlineRole::Rolled(_) | OutlineRole::Regular | OutlineRole::Spot | OutlineRole::Axis
                        if are_curves => {}
                    OutlineRole::Rolled(name) => self.rolled(*frame, name, edges),
                    OutlineRole::Regular => self.regular(*frame, outline.placement.origin, edges, seen),
                    OutlineRole::Spot => self.locate(0, outline.placement.origin),
                    OutlineRole::Axis => {
                        self.axes_of_revolution.push([edges[0].from.value(), edges[0].to.value()]);
                        self.line(*frame, &edges[0], edges, false);
                    }
                    _ => {
                        let wanted = edges.iter().zip(seen).filter(|(edge, _)| edge.curve.is_some() == are_curves);
                        wanted
                            .filter_map(|(edge, seen)| Some((edge, (*seen)?)))
                            .for_each(|(edge, seen)| self.edge(*frame, outline, edge, edges, seen));
                    }
                }
            }
        }
    }

    /// A point of the edge that belongs to the outline.
    fn seen_at(&self, edge: &Edge) -> Option<Point> {
        if edge.curve.is_none() {
            return self.seen_stretch(edge).first().map(|ends| ends[0]);
        }
        let by_own = PROBES
            .into_iter()
            .map(|share| probe(edge, share))
            .find(|(place, direction)| self.passes(*place, Some(*direction)));
        // A short piece of a long curve is found from the outline's side.
        let by_outline = || {
            let own = Draught::new(self.lettering, self.letters.clone(), vec![edge.clone()]);
            let near = self
                .outline
                .iter()
                .filter(|other| other.curve.is_some() && bounds(std::slice::from_ref(*other)).meets(own.extent));
            near.map(|other| probe(other, PROBES[0])).find(|(place, direction)| own.passes(*place, Some(*direction)))
        };
        by_own.or_else(by_outline).map(|(place, _)| place)
    }

    /// The ends of the pieces of a straight edge that belong to the outline.
    fn seen_stretch(&self, edge: &Edge) -> Vec<[Point; 2]> {
        let (run, tolerance) = (edge.to - edge.from, self.tolerance());
        let shared = |other: &Edge| {
            let is_in_line =
                [other.from, other.to].iter().all(|end| run.unit().cross(*end - edge.from).abs() <= 10.0 * tolerance);
            let ends = [other.from, other.to].map(|end| edge.from + run * end.share_along(edge.from, edge.to));
            (other.curve.is_none() && is_in_line && !self.is_same(ends[0], ends[1])).then_some(ends)
        };
        self.outline.iter().filter_map(shared).collect()
    }

    fn frame_for(&mut self, outline: &OwnOutline<S>, edges: &[Edge<S>]) -> usize {
        let (origin, direction) = (outline.placement.origin, outline.placement.u);

        let is_parallel = |frame: &DatumFrame<S>| {
            (frame.placement.u.cross(direction) * frame.placement.u.dot(direction)).snapped(1e-12).value() == 0.0
        };
        if matches!(outline.kind, OutlineRole::Round { .. } | OutlineRole::Spot) || is_parallel(&self.frames[0]) {
            return 0;
        }
        let known =
            (1..self.frames.len()).find(|frame| is_parallel(&self.frames[*frame]) && self.is_plain(*frame, origin));
        if let Some(frame) = known {
            return frame;
        }
        let own = Affine::similarity(origin, direction);
        let middle = |side: Point<S>| Some((reach(edges, side)? - reach(edges, -side)?) / 2.0);
        let center = middle(own.u).zip(middle(own.v)).map(|(u, v)| own.vector(point(u, v)));
        let in_own_axes = own.pull_back(origin);
        let pivot = (self.lettering.is_plain_length(in_own_axes.x) && self.lettering.is_plain_length(in_own_axes.y))
            .then(Point::origin);
        let mut candidates =
            [origin].into_iter().chain(edges.iter().take(8).map(|edge| edge.from)).chain(center).chain(pivot);
        let datum = candidates.find(|candidate| self.is_plain(0, *candidate)).unwrap_or(origin);
        self.locate(0, datum);
        let numeric: Vec<Edge> = edges.iter().map(|edge| edge.map(S::value)).collect();
        self.bear(datum.value(), direction, 0.45 * bounds(&numeric).size());
        self.frames.push(DatumFrame { placement: Affine::similarity(datum, direction), stops: Default::default() });
        self.frames.len() - 1
    }

    fn edge(&mut self, frame: usize, outline: &OwnOutline<S>, edge: &Edge<S>, all: &[Edge<S>], seen: Point) {
        let is_wire = matches!(outline.kind, OutlineRole::Wire | OutlineRole::Round { is_wire: true });
        let Some(curve) = edge.curve.as_deref() else {
            let pole = outline.placement.origin;
            return match outline.kind {
                OutlineRole::Polar => {
                    let end =
                        if (edge.to - pole).max_norm() > (edge.from - pole).max_norm() { edge.to } else { edge.from };
                    self.bear(pole.value(), end - pole, (end - pole).value().length());
                }
                _ => self.line(frame, edge, all, is_wire),
            };
        };
        match (&curve.kind, curve.radius()) {
            (_, Some(radius)) => self.arc(frame, edge, curve, radius, seen, is_wire),
            (CurveKind::Circle, None) => {
                let Affine { origin, u, v } = curve.frame;
                [origin, origin + u, origin + v].into_iter().for_each(|place| self.locate(frame, place));
                self.notes.push((seen, "ellipse".to_owned()));
            }
            _ => {
                self.equation(frame, curve, seen);
                // The ends follow from the equation, but books show them where they are round.
                for end in [edge.from, edge.to] {
                    if matches!(curve.kind, CurveKind::Power(_) | CurveKind::Cosine | CurveKind::Graph(..))
                        && self.is_plain(frame, end)
                        && self.passes(end.value(), None)
                    {
                        self.by_coordinates(frame, end);
                    }
                }
            }
        }
    }

    fn line(&mut self, frame: usize, edge: &Edge<S>, all: &[Edge<S>], is_wire: bool) {
        let numeric = edge.map(S::value);
        let [from, to] = [edge.from, edge.to].map(|end| Vector::in_plane(self.local(frame, end)).0);
        let placement = self.frames[frame].placement.map(S::value);
        let seen = Some(self.seen_stretch(&numeric).concat())
            .filter(|seen| !seen.is_empty())
            .unwrap_or(vec![numeric.from, numeric.to]);

        let is_level = |axis: &usize| (from[*axis] - to[*axis]).value().abs() <= self.tolerance();
        if let Some(axis) = (0..2).find(is_level).filter(|axis| !is_wire && self.lettering.is_plain_length(from[*axis]))
        {
            let across = |place: &Point| Vector::in_plane(placement.pull_back(*place - placement.origin)).0[1 - axis];
            return self.stop(frame, axis, from[axis], seen.iter().map(across));
        }
        for end in [edge.from, edge.to] {
            let corner = self.sharp_corner(edge, end, all).unwrap_or(end);
            let nearest = seen
                .iter()
                .copied()
                .min_by(|a, b| (*a - corner.value()).length().total_cmp(&(*b - corner.value()).length()));
            let nearest = nearest.unwrap_or(corner.value());
            let visible = nearest.map(|part| S::approximate(part, TRACED));
            let is_lettered = self.lettering.has_letters(corner.x) || self.lettering.has_letters(corner.y);
            let is_far = !self.extent.grown(0.3 * self.extent.size()).contains(corner.value());
            if self.is_same(nearest, corner.value()) || !(is_far || (!is_lettered && self.is_plain(frame, visible))) {
                self.guides.extend((!self.is_same(nearest, corner.value())).then_some([nearest, corner.value()]));
                let ends_an_arc = |arc: &Edge<S>| {
                    arc.curve.is_some()
                        && [arc.from, arc.to].iter().any(|end| self.is_same(end.value(), corner.value()))
                };
                if all.iter().any(ends_an_arc) {
                    self.locate_on_circle(frame, corner)
                } else {
                    self.locate(frame, corner)
                }
            } else {
                self.locate(frame, visible);
            }
        }
    }

    /// Where the line would meet the next, if a fillet did not round them off at this end.
    fn sharp_corner(&self, line: &Edge<S>, end: Point<S>, all: &[Edge<S>]) -> Option<Point<S>> {
        let touches = |edge: &Edge<S>, place: Point<S>| {
            [edge.from, edge.to].iter().position(|own| self.is_same(own.value(), place.value()))
        };
        let arc = all
            .iter()
            .find(|edge| edge.curve.is_some() && touches(edge, end).is_some() && self.is_fillet(&edge.map(S::value)))?;
        let other_end = [arc.to, arc.from][touches(arc, end)?];
        let next = all.iter().find(|edge| edge.curve.is_none() && touches(edge, other_end).is_some())?;
        let (run, other) = (line.to - line.from, next.to - next.from);
        (run.value().unit().cross(other.value().unit()).abs() > 1e-6)
            .then(|| line.from + run * ((next.from - line.from).cross(other) / run.cross(other)))
    }

    /// Whether straight edges of the outline touch both its ends, so that its radius is all that is unknown.
    fn is_fillet(&self, arc: &Edge) -> bool {
        let tangents = [0.0, 1.0].map(|share| probe(arc, share));
        let is_touched = |(place, direction): &(Point, Point)| {
            let mut lines = self.outline.iter().filter(|edge| edge.curve.is_none());
            lines.any(|line| {
                place.distance_to_segment(line.from, line.to) <= 100.0 * self.tolerance()
                    && (line.to - line.from).unit().cross(*direction).abs() < 1e-4
            })
        };
        tangents[0].1.cross(tangents[1].1).abs() > 1e-3 && tangents.iter().all(is_touched)
    }

    fn arc(&mut self, frame: usize, edge: &Edge<S>, curve: &Curve<S>, length: S, seen: Point, is_wire: bool) {
        let (center, is_closed) = (curve.frame.origin, self.is_same(edge.from.value(), edge.to.value()));
        let is_whole =
            is_closed && PROBES.into_iter().all(|share| self.passes(probe(&edge.map(S::value), share).0, None));
        let is_known = |known: &Radius<S>| {
            self.is_same(known.center.value(), center.value())
                && (known.length - length).value().abs() <= self.tolerance()
        };
        if !self.radii.iter().any(is_known) {
            self.radii.push(Radius { center, length, rim: seen, is_whole });
        }
        if self.is_fillet(&edge.map(S::value)) && !is_wire {
            return;
        }
        let has_plain_ends = !is_closed && self.is_plain(frame, edge.from) && self.is_plain(frame, edge.to);
        let has_center = self.locate_plainly(frame, center);
        if !has_center && !has_plain_ends {
            self.by_coordinates(frame, center);
        }
        if !is_closed && (is_wire || (!has_center && has_plain_ends)) {
            [edge.from, edge.to].into_iter().for_each(|end| self.locate_on_circle(frame, end));
        }
    }

    fn rolled(&mut self, frame: usize, name: &str, edges: &[Edge<S>]) {
        // The sizes of a profile that is to be chosen would give it away.
        if self.lettering.unknown_for(name).is_some() {
            return;
        }
        let Affine { u, v, .. } = self.frames[frame].placement;
        let corner =
            |sign: f64| Some(u * (reach(edges, u * S::of(sign))? * sign) + v * (reach(edges, v * S::of(sign))? * sign));

        for corner in [-1.0, 1.0].into_iter().filter_map(corner) {
            self.by_coordinates(frame, corner);
        }
    }

    fn regular(&mut self, frame: usize, center: Point<S>, edges: &[Edge<S>], seen: &[Option<Point>]) {
        self.locate(frame, center);
        if let Some((side, _)) = edges.iter().zip(seen).rfind(|(_, seen)| seen.is_some()) {
            let text = format!("regular: {} sides of {}", edges.len(), self.lettering.length(side.length()));
            self.notes.push((side.from.midway(side.to).value(), text));
        }
    }
}
