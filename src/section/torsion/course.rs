//! The line that a border follows: one edge, or a chain of short ones that continue one another.
//!
//! A spline that is drawn as hundreds of arcs needs no element for each. The sides of elements span several, as far as a
//! quartic can follow them, and refinement splits at their joints until the true edges are back.

use crate::geometry::{CurveKind, Edge, Point};
use crate::number::root;

pub enum Course {
    Single(Edge),
    /// Lines and circular arcs, each with the length up to its end, which is the parameter.
    Chain(Vec<(Edge, f64)>),
}

impl Course {
    pub fn chain(edges: Vec<Edge>) -> Self {
        let mut length = 0.0;
        let with_length = |edge: Edge| {
            length += edge.length();
            (edge, length)
        };
        Self::Chain(edges.into_iter().map(with_length).collect())
    }

    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        let (single, links) = match self {
            Self::Single(edge) => (Some(edge), &[][..]),
            Self::Chain(links) => (None, &links[..]),
        };
        single.into_iter().chain(links.iter().map(|link| &link.0))
    }

    pub fn ends(&self) -> [Point; 2] {
        match self {
            Self::Single(edge) => [edge.from, edge.to],
            Self::Chain(links) => [links[0].0.from, links[links.len() - 1].0.to],
        }
    }

    pub fn is_curved(&self) -> bool {
        !matches!(self, Self::Single(Edge { curve: None, .. }))
    }

    pub fn range(&self) -> [f64; 2] {
        match self {
            Self::Single(edge) => range_of(edge),
            Self::Chain(links) => [0.0, links[links.len() - 1].1],
        }
    }

    /// The parameter and the point a `share` of the way between two parameters.
    pub fn between(&self, [start, end]: [f64; 2], share: f64) -> (f64, Point) {
        match self {
            Self::Single(edge) => along(edge, [start, end], share),
            Self::Chain(links) => {
                let t = start + (end - start) * share;
                let index = links.partition_point(|link| link.1 < t).min(links.len() - 1);
                let ((edge, last), first) = (&links[index], index.checked_sub(1).map_or(0.0, |before| links[before].1));
                (t, along(edge, range_of(edge), (t - first) / (last - first)).1)
            }
        }
    }

    /// Where to split a stretch: at about this share, and at a joint if one is near.
    pub fn division(&self, range: [f64; 2], share: f64) -> (f64, Point) {
        let ((t, place), reach) = (self.between(range, share), 0.5 * share.min(1.0 - share) * (range[1] - range[0]));
        let near = self.ending_within([t - reach, t + reach]).iter();
        near.min_by(|a, b| (a.1 - t).abs().total_cmp(&(b.1 - t).abs()))
            .map_or((t, place), |(edge, end)| (*end, edge.to))
    }

    /// The links of a chain that end strictly between two parameters.
    fn ending_within(&self, [start, end]: [f64; 2]) -> &[(Edge, f64)] {
        let Self::Chain(links) = self else { return &[] };
        let later = &links[links.partition_point(|link| link.1 <= start)..];
        &later[..later.partition_point(|link| link.1 < end)]
    }

    /// How far a stretch of a chain strays from the quartic through five of its points, at its joints and between them.
    pub fn roughness(&self, range: [f64; 2]) -> f64 {
        let joints = self.ending_within(range);
        if joints.is_empty() {
            return 0.0;
        }
        let nodes = [0.0, 1.0, 2.0, 3.0, 4.0].map(|node| (node, self.between(range, node / 4.0).1));
        let across = (nodes[4].1 - nodes[0].1).unit().left();
        let strays = |share: f64| {
            let lagrange = |node: f64| {
                nodes
                    .iter()
                    .filter(|other| other.0 != node)
                    .map(|other| (4.0 * share - other.0) / (node - other.0))
                    .product::<f64>()
            };
            let place = self.between(range, share).1;
            nodes.iter().map(|(node, node_place)| lagrange(*node) * across.dot(*node_place - place)).sum::<f64>().abs()
        };
        let shares = joints.iter().map(|link| (link.1 - range[0]) / (range[1] - range[0])).chain([1.0]);
        let probes = shares.scan(0.0, |last, share| Some([(std::mem::replace(last, share) + share) / 2.0, share]));
        probes.flatten().map(strays).fold(0.0, f64::max)
    }
}

fn range_of(edge: &Edge) -> [f64; 2] {
    edge.curve.as_ref().map_or([0.0, 1.0], |curve| [curve.start, curve.end])
}

/// Curves other than circles are divided along the chord, since equal steps of a graph's parameter are very uneven where it
/// is steep.
fn along(edge: &Edge, [start, end]: [f64; 2], share: f64) -> (f64, Point) {
    let mut t = start + (end - start) * share;
    let Some(curve) = &edge.curve else { return (t, edge.from + (edge.to - edge.from) * t) };
    if !matches!(curve.kind, CurveKind::Circle) {
        let (from, chord) = (curve.at(start), curve.at(end) - curve.at(start));
        t = root(|t| (curve.at(t) - from).dot(chord) - share * chord.dot(chord), start, end);
    }
    (t, curve.at(t))
}
