//! Spans: stretches of edges along which neither x nor y turns back.
//!
//! A span lies in the box of its ends, and is a graph over its box's diagonal direction with slope at most 1.
//! That makes "how far along" and "how far aside" well conditioned for any curve.

use std::f64::consts::TAU;

use crate::base::effort;
use crate::geometry::point::point;
use crate::geometry::{Bounds, Curve, Edge, Point};
use crate::number::{bracket_root, root};

#[derive(Clone, Copy, Debug)]
pub enum SpanKind<'a> {
    Line,
    Circle { curve: &'a Curve, radius: f64, counter_clockwise: bool },
    Other(&'a Curve),
}

#[derive(Clone, Copy, Debug)]
pub struct MonotoneSpan<'a> {
    pub edge: &'a Edge,
    pub kind: SpanKind<'a>,
    /// The outline that the edge belongs to.
    pub owner: usize,
    pub from: Point,
    pub to: Point,
    pub start: f64,
    pub end: f64,
}

impl<'a> MonotoneSpan<'a> {
    pub fn of(edges: &'a [Edge]) -> Vec<Self> {
        let mut spans = Vec::new();
        edges.iter().for_each(|edge| Self::split(edge, 0, &mut spans));
        effort::spend(spans.len());
        spans
    }

    /// Appends the spans of `edge`, in order.
    pub fn split(edge: &'a Edge, owner: usize, spans: &mut Vec<Self>) {
        let mut span = Self { edge, kind: SpanKind::Line, owner, from: edge.from, to: edge.to, start: 0.0, end: 1.0 };
        if let Some(curve) = edge.curve.as_deref() {
            let counter_clockwise = (curve.end > curve.start) != curve.frame.mirrors();
            span.kind = curve.radius().map_or(SpanKind::Other(curve), |radius| SpanKind::Circle {
                curve,
                radius,
                counter_clockwise,
            });
            (span.start, span.end) = (curve.start, curve.end);
            let mut turns = curve.turning_points(point(1.0, 0.0));
            turns.extend(curve.turning_points(point(0.0, 1.0)));
            turns.sort_by(|a, b| (a - curve.start).abs().total_cmp(&(b - curve.start).abs()));
            for turn in turns {
                let corner = curve.at(turn);
                spans.push(Self { to: corner, end: turn, ..span });
                (span.from, span.start) = (corner, turn);
            }
        }
        spans.push(span);
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around([self.from, self.to])
    }

    pub fn at(&self, t: f64) -> Point {
        match self.kind {
            SpanKind::Line => self.from + (self.to - self.from) * t,
            SpanKind::Circle { curve, .. } | SpanKind::Other(curve) => curve.at(t),
        }
    }

    fn diagonal(&self) -> Point {
        (self.to - self.from).map(f64::signum)
    }

    /// A coordinate along the span, which increases monotonically from 0 at its start.
    pub fn progress(&self, p: Point) -> f64 {
        match self.kind {
            SpanKind::Line => (p - self.from).dot((self.to - self.from).unit()),
            _ => (p - self.from).dot(self.diagonal()),
        }
    }

    /// The approximate signed distance from the span to a point near its box, positive on the left.
    pub fn offset(&self, p: Point) -> f64 {
        match self.kind {
            SpanKind::Line => {
                let nearer = if (p - self.from).max_norm() <= (p - self.to).max_norm() { self.from } else { self.to };
                (self.to - self.from).unit().cross(p - nearer)
            }
            SpanKind::Circle { curve, radius, counter_clockwise } => {
                let inside = radius - (p - curve.frame.origin).length();
                if counter_clockwise { inside } else { -inside }
            }
            SpanKind::Other(_) => self.diagonal().unit().cross(p - self.project(p).1),
        }
    }

    pub fn passes_within(&self, distance: f64, p: Point) -> bool {
        self.bounds().grown(distance).contains(p) && self.offset(p).abs() <= distance
    }

    /// The projection of `p` onto the span.
    pub fn foot(&self, p: Point) -> Point {
        match self.kind {
            SpanKind::Line => p - (self.to - self.from).unit().left() * self.offset(p),
            SpanKind::Circle { curve, radius, .. } => curve.frame.origin + (p - curve.frame.origin).unit() * radius,
            SpanKind::Other(_) => self.project(p).1,
        }
    }

    /// The curve's parameter at a point of the span.
    pub fn parameter(&self, p: Point) -> f64 {
        match self.kind {
            _ if p == self.from => self.start,
            _ if p == self.to => self.end,
            SpanKind::Line => self.progress(p) / self.progress(self.to),
            SpanKind::Circle { curve, .. } => {
                let local = curve.frame.pull_back(p - curve.frame.origin);
                let angle = local.y.atan2(local.x);
                angle + (((self.start + self.end) / 2.0 - angle) / TAU).round() * TAU
            }
            SpanKind::Other(_) => self.project(p).0,
        }
    }

    /// The parameter and the point of the span with the same [`Self::progress`] as `p`.
    fn project(&self, p: Point) -> (f64, Point) {
        effort::spend(effort::PER_SEARCH);
        let ahead = |t: f64| (self.at(t) - p).dot(self.diagonal());
        if ahead(self.start) >= 0.0 {
            return (self.start, self.from);
        }
        if ahead(self.end) <= 0.0 {
            return (self.end, self.to);
        }
        // Near a vertical tangent, adjacent parameters give points far apart, so interpolate between them.
        let (a, b) = bracket_root(ahead, self.start, self.end);
        let (before, after) = (ahead(a), ahead(b));
        let fraction = if before == after { 0.0 } else { (before / (before - after)).clamp(0.0, 1.0) };
        (if fraction < 0.5 { a } else { b }, self.at(a) + (self.at(b) - self.at(a)) * fraction)
    }

    /// The parameter at which `direction · P` reaches `level`, or the nearer end if it never does.
    pub fn reaching(&self, direction: Point, level: f64) -> f64 {
        let beyond = |t: f64| direction.dot(self.at(t)) - level;
        let (first, last) = (beyond(self.start), beyond(self.end));
        if first * last < 0.0 {
            if matches!(self.kind, SpanKind::Line) {
                first / (first - last)
            } else {
                root(beyond, self.start, self.end)
            }
        } else if first.abs() <= last.abs() {
            self.start
        } else {
            self.end
        }
    }
}
