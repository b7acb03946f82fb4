//! Turning chosen links back into edges.

use super::arrangement::Arrangement;
use crate::geometry::{Curve, Edge};

/// The links of a boundary in ascending order, each with whether the area is on its left.
#[derive(Default)]
pub struct Trace(Vec<(usize, bool)>);

impl Trace {
    pub fn add(&mut self, link: usize, is_inside_left: bool) {
        self.0.push((link, is_inside_left));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Neighbouring links of one edge become one edge again.
    pub(super) fn edges(&self, arrangement: &Arrangement) -> Vec<Edge> {
        let Arrangement { links, spans, vertices, ends, .. } = arrangement;
        let continues = |a: &(usize, bool), b: &(usize, bool)| {
            a.1 == b.1
                && links[a.0].to == links[b.0].from
                && std::ptr::eq(spans[links[a.0].span].edge, spans[links[b.0].span].edge)
        };
        let parameter = |span: usize, vertex: usize| match ends[span] {
            [first, _] if first == vertex => spans[span].start,
            [_, last] if last == vertex => spans[span].end,
            _ => spans[span].parameter(vertices[vertex]),
        };
        let edge = |run: &[(usize, bool)]| {
            let (first, last) = (&links[run[0].0], &links[run[run.len() - 1].0]);
            let curve = spans[first.span].edge.curve.as_deref();
            let curve = curve.map(|curve| {
                Box::new(Curve {
                    start: parameter(first.span, first.from),
                    end: parameter(last.span, last.to),
                    ..curve.clone()
                })
            });
            let edge = Edge { from: vertices[first.from], to: vertices[last.to], curve };
            if run[0].1 { edge } else { edge.reversed() }
        };
        self.0.chunk_by(continues).map(edge).collect()
    }
}
