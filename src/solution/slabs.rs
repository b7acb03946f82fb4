//! A figure cut into strips or sectors, each between two formulas.

use super::element::{Differential, ElementCut};
use crate::geometry::{Affine, Curve, CurveKind, Edge, Point, bounds, point};
use crate::number::{Formula, Function, Magnitude, Scalar};

/// A figure that takes more integrals than this is better done by parts.
pub const MOST_ELEMENTS: usize = 6;
const MOST_EDGES: usize = 40;

/// A stretch of an edge over which x only rises or only falls.
struct Flank<S> {
    from: S,
    to: S,
    height: Formula<S>,
    round: Option<[S; 2]>,
}

/// Strips at values of the coordinate `along`, if every edge is the graph of a function of it.
pub fn strips<S: Scalar>(edges: &[Edge<S>], along: usize) -> Option<Vec<Differential<S>>> {
    let noise = 1e-10 * bounds(Some(edges).filter(|edges| edges.len() <= MOST_EDGES)?).size();
    let mut flanks = Vec::new();
    for edge in edges {
        flanks.extend(flanks_of(&if along == 0 { edge.clone() } else { edge.placed(&Affine::swap()) }, noise)?);
    }
    let mut levels: Vec<S> = flanks.iter().flat_map(|flank| [flank.from, flank.to]).collect();
    levels.sort_by(|a, b| a.value().total_cmp(&b.value()));
    levels.dedup_by(|a, b| a.value() - b.value() <= noise);
    let mut strips: Vec<([usize; 2], [S; 2])> = Vec::new();
    for ends in levels.windows(2) {
        for pair in crossing(&flanks, [ends[0].value(), ends[1].value()], noise).chunks_exact(2) {
            match strips.iter_mut().find(|(sides, range)| sides == pair && range[1].value() == ends[0].value()) {
                Some((_, range)) => range[1] = ends[1],
                None => strips.push(([pair[0], pair[1]], [ends[0], ends[1]])),
            }
        }
    }
    let element = |(sides, range): ([usize; 2], [S; 2])| {
        let round = flanks[sides[1]].round.or(flanks[sides[0]].round);
        Differential::new(
            ElementCut::Strip { along, sides: sides.map(|side| flanks[side].height.clone()), round },
            range,
        )
    };
    (1..=MOST_ELEMENTS).contains(&strips.len()).then(|| strips.into_iter().map(element).collect())
}

/// The flanks over this range from the lowest up, without those that parts of a sum have in common.
fn crossing<S: Scalar>(flanks: &[Flank<S>], [low, high]: [f64; 2], noise: f64) -> Vec<usize> {
    let x = low + 0.437 * (high - low);
    let is_over = |index: &usize| (flanks[*index].from.value() < x) != (flanks[*index].to.value() < x);
    let mut heights: Vec<(f64, usize)> =
        (0..flanks.len()).filter(is_over).map(|index| (flanks[index].height.value_at(x), index)).collect();
    heights.sort_by(|a, b| a.0.total_cmp(&b.0));
    heights.chunk_by(|a, b| b.0 - a.0 <= noise).filter(|same| same.len() % 2 == 1).map(|same| same[0].1).collect()
}

fn flanks_of<S: Scalar>(edge: &Edge<S>, noise: f64) -> Option<Vec<Flank<S>>> {
    let (from, to) = (edge.from, edge.to);
    let flank = |height: Formula<S>| Some(vec![Flank { from: from.x, to: to.x, height, round: None }]);
    let Some(curve) = edge.curve.as_deref() else {
        if (to.x - from.x).value().abs() <= noise {
            return Some(Vec::new());
        }
        let slope = (to.y - from.y).snapped(noise) / (to.x - from.x);
        let (rise, start) = (Formula::variable() * slope.abs(), (from.y - slope * from.x).snapped(noise));
        return flank(if slope.value() < 0.0 { Formula::fixed(start) - rise } else { rise.shifted(start) });
    };
    match curve.kind {
        CurveKind::Circle => arcs(edge, curve),
        _ => flank(curve.as_graph()?),
    }
}

/// An arc of a circle or an upright ellipse, in its upper and lower stretches.
fn arcs<S: Scalar>(edge: &Edge<S>, curve: &Curve<S>) -> Option<Vec<Flank<S>>> {
    let Affine { origin, u, v } = curve.frame;
    let is_upright = (u.x * u.y).value() == 0.0 && (v.x * v.y).value() == 0.0;
    let half = match curve.radius() {
        _ if is_upright => point((u.x + v.x).abs(), (u.y + v.y).abs()),
        radius => point(radius?, radius?),
    };
    let (numeric, mut turns) = (curve.map(S::value), curve.turning_points(Point::of(1.0, 0.0)));
    turns.sort_by(|a, b| (a - numeric.start).abs().total_cmp(&(b - numeric.start).abs()));
    let extreme = |t: f64| (t, origin.x + half.x * (numeric.at(t).x - numeric.frame.origin.x).signum());
    let stops: Vec<(f64, S)> = [(numeric.start, edge.from.x)]
        .into_iter()
        .chain(turns.into_iter().map(extreme))
        .chain([(numeric.end, edge.to.x)])
        .collect();
    let root = (Formula::fixed(half.x.squared()) - Formula::variable().shifted(-origin.x).powi(2))
        .apply(Function::Sqrt)
        * (half.y / half.x);
    let flank = |ends: &[(f64, S)]| {
        let is_upper = numeric.at(ends[0].0.midpoint(ends[1].0)).y > numeric.frame.origin.y;
        let height =
            if is_upper { Formula::fixed(origin.y) + root.clone() } else { Formula::fixed(origin.y) - root.clone() };
        Flank { from: ends[0].1, to: ends[1].1, height, round: Some([origin.x, half.x]) }
    };
    Some(stops.windows(2).map(flank).collect())
}

/// Sectors about the origin, if every edge is a radius or is given by one.
pub fn sectors<S: Scalar>(edges: &[Edge<S>]) -> Option<Vec<Differential<S>>> {
    let size = bounds(edges).size();
    let mut sides: Vec<([S; 2], Formula<S>)> = Vec::new();
    for edge in edges.iter().take(MOST_EDGES) {
        let Some(Curve { frame, kind, start, end }) = edge.curve.as_deref() else {
            (edge.from.cross(edge.to).value().abs() <= 1e-12 * size * size).then_some(())?;
            continue;
        };
        (frame.origin.max_norm() == 0.0
            && frame.u.y.value() == 0.0
            && frame.u.x.value().abs() == frame.v.y.value().abs())
        .then_some(())?;
        let radius = match kind {
            CurveKind::Circle => Formula::fixed(frame.u.x.abs()),
            CurveKind::Polar(radius, _) => radius.clone() * frame.u.x,
            _ => return None,
        };
        let from = if frame.u.x.value() < 0.0 { S::pi() } else { S::zero() };
        sides.push(([*start, *end].map(|t| if frame.mirrors() { from - t } else { from + t }), radius));
    }
    let (outer, inner): (Vec<_>, Vec<_>) =
        sides.into_iter().partition(|(range, _)| range[0].value() < range[1].value());
    let element = |(range, radius): ([S; 2], Formula<S>)| {
        let under = inner.iter().find(|(other, _)| other[1].value() == range[0].value());
        Differential::new(
            ElementCut::Sector([under.map_or(Formula::constant(0.0), |under| under.1.clone()), radius]),
            range,
        )
    };
    (1..=MOST_ELEMENTS).contains(&outer.len()).then(|| outer.into_iter().map(element).collect())
}

/// The rings of a circle, or of a sector of one.
pub fn rings<S: Scalar>(edges: &[Edge<S>]) -> Option<Vec<Differential<S>>> {
    let [Differential { cut: ElementCut::Sector([inner, outer]), range, .. }] = &sectors(edges)?[..] else {
        return None;
    };
    let is_whole = (range[1] - range[0]).value() > std::f64::consts::TAU - 1e-9;
    Some(vec![Differential::new(
        ElementCut::Ring((!is_whole).then_some(*range)),
        [inner.as_fixed()?, outer.as_fixed()?],
    )])
}
