//! The choice of elements for a part.

use super::element::{Differential, ElementCut};
use super::slabs::{MOST_ELEMENTS, rings, sectors, strips};
use super::steps::{LENGTH, Steps};
use crate::geometry::{Affine, Area, Edge, Point, Pose, Solid, SweepPath, Turn, Vector, Wire, bounds, chained};
use crate::number::{Formula, Function, Magnitude, Scalar};
use crate::section::{PartsRow, Piece, ResultDimension};
use crate::shapes::Form;

/// Elements in the report's units, and where their own axes lie in the section.
pub struct Dissection<S> {
    pub elements: Vec<Differential<S>>,
    pub axes: Pose<S>,
}

type Ways<S> = Vec<Vec<Differential<S>>>;

impl<S: Scalar> Steps<'_, S> {
    pub(super) fn scale(&self) -> S {
        self.results.quantity(S::one(), LENGTH).magnitude
    }

    /// `prefers_level` asks for strips along x, where that makes no more of them.
    pub(super) fn dissect(&self, line: &PartsRow<S>, prefers_level: bool) -> Option<Dissection<S>> {
        let mut whole: Option<Dissection<S>> = None;
        for piece in line.pieces.iter().take(MOST_ELEMENTS + 1) {
            let (ways, frame) = ways_to_cut(&piece.form, self.scale(), prefers_level)?;
            let axes = piece.pose.after(&frame);
            let elements = ways.into_iter().find_map(|way| {
                way.into_iter().map(|element| self.weighed(element, piece, &axes)).collect::<Option<Vec<_>>>()
            })?;
            match &mut whole {
                Some(whole) if whole.axes.value().axes == axes.value().axes => whole.elements.extend(elements),
                Some(_) => return None,
                None => whole = Some(Dissection { elements, axes }),
            }
        }
        whole.filter(|whole| whole.elements.len() <= MOST_ELEMENTS)
    }

    /// `None` if the density is not the same all over the element.
    fn weighed(&self, element: Differential<S>, piece: &Piece<S>, axes: &Pose<S>) -> Option<Differential<S>> {
        let thickness =
            if let Form::Rod(_, thickness) | Form::Shell(_, thickness) = piece.form { thickness } else { None };
        if !self.is_weighted() && thickness.is_none() && !piece.is_negative {
            return Some(element);
        }
        let dimension =
            if self.is_weighted() { self.weight_of(piece.form.measure()).1 } else { ResultDimension::Ratio };
        let weight = self.results.quantity(self.section.weighting.weight(piece), dimension).magnitude
            * thickness.map_or(S::one(), |thickness| thickness * self.scale());
        let weight = if piece.is_negative { -weight } else { weight };
        let Some(grading) = &piece.substance.grading else {
            return Some(Differential { weight: Some(Formula::fixed(weight)), ..element });
        };
        let density = |across: f64, round: f64| {
            let place = element.place(across, round).map(|coordinate| coordinate / self.scale());
            grading.formula.of(&grading.frame.inverse().after(axes).apply_to(&place)) * weight
        };
        let (first, [start, end]) = (density(0.0, 0.0), element.range.map(S::value));
        let is_even = [(0.37, 0.29), (0.81, 0.63), (1.0, 0.0)].into_iter().all(|(across, round)| {
            let other = density(across, round);
            [0.23, 0.71]
                .map(|share| start + (end - start) * share)
                .into_iter()
                .all(|t| (other.value_at(t) - first.value_at(t)).abs() <= 1e-10 * first.value_at(t).abs())
        });
        is_even.then(|| Differential { weight: Some(first.tidied(element.range)), ..element })
    }
}

/// The best first, with where their axes lie in the form's.
fn ways_to_cut<S: Scalar>(form: &Form<S>, scale: S, prefers_level: bool) -> Option<(Ways<S>, Pose<S>)> {
    let scaled = |edges: &[Edge<S>], placement: &Affine<S>| -> Vec<Edge<S>> {
        let map = Affine::stretch(Point::origin(), scale, scale).after(placement);
        edges.iter().map(|edge| edge.placed(&map)).collect()
    };
    let unmoved = Affine::identity();
    // The figure is brought to positive x, and z is reversed, so that the turn goes from x towards z.
    let revolved = |ways: Ways<S>, turn: Turn<S>, frame: Pose<S>| {
        let turned = |way: Vec<Differential<S>>| {
            way.into_iter().map(|element| Differential { turn: Some(turn.part), ..element }).collect()
        };
        let [x, y, z] = frame.axes;
        let mut axes = [x * S::of(turn.side), y, z * S::of(-turn.side)];
        for axis in [0, 2].into_iter().filter(|_| turn.part.is_none()) {
            axes[axis] = axes[axis] * S::of(axes[axis].value().0.iter().sum::<f64>().signum());
        }
        (ways.into_iter().map(turned).collect(), Pose { axes, ..frame })
    };
    let outward = |turn: Turn<S>| Affine::stretch(Point::origin(), S::of(turn.side), S::one());
    Some(match form {
        Form::Area(figure) => (plane_ways(&scaled(figure.integrable(), &unmoved), prefers_level), Pose::identity()),
        Form::Rod(rod, _) => (vec![arcs(&rod.wires(wire_of), scale)?], Pose::identity()),
        Form::Shell(shell, _) => {
            let wires: Vec<Wire<S>> =
                shell.meridian.iter().map(|edge| wire_of(&edge.placed(&outward(shell.turn)))).collect();
            revolved(vec![arcs(&wires, scale)?], shell.turn, shell.frame)
        }
        Form::Solid(solid) if let Solid::Ellipsoid([a, b, c]) = **solid => {
            let size = (Formula::constant(1.0) - (Formula::variable() / (c * scale)).powi(2)).apply(Function::Sqrt);
            (slices(&Area::of(vec![Edge::ellipse(a, b)]), size, [-c, c], scale), Pose::identity())
        }
        Form::Solid(solid) => {
            let sweep = solid.sweep();
            match sweep.path {
                SweepPath::Straight(depth) => {
                    (slices(&sweep.profile, Formula::constant(1.0), [-depth / 2.0, depth / 2.0], scale), sweep.frame)
                }
                SweepPath::Tapered(height) => {
                    let size = Formula::constant(1.0) - Formula::variable() / (height * scale);
                    (slices(&sweep.profile, size, [S::zero(), height], scale), sweep.frame)
                }
                SweepPath::Turned(turn) => {
                    let edges =
                        scaled(sweep.profile.figure.integrable(), &outward(turn).after(&sweep.profile.placement));
                    revolved(
                        [strips(&edges, 1), strips(&edges, 0), sectors(&edges)].into_iter().flatten().collect(),
                        turn,
                        sweep.frame,
                    )
                }
            }
        }
        Form::Tabulated(_) | Form::Point(..) | Form::Given { .. } => return None,
    })
}

fn plane_ways<S: Scalar>(edges: &[Edge<S>], prefers_level: bool) -> Ways<S> {
    let is_round = edges.iter().any(|edge| edge.curve.is_some());
    let [mut first, mut second] = [rings(edges), sectors(edges)].map(|way| way.filter(|_| is_round));
    if !matches!(first.as_deref(), Some([Differential { cut: ElementCut::Ring(None), .. }])) {
        std::mem::swap(&mut first, &mut second);
    }
    let mut in_strips: Ways<S> =
        [0, 1].into_iter().filter_map(|along| strips(edges, along ^ usize::from(prefers_level && !is_round))).collect();
    in_strips.sort_by_key(Vec::len);
    first.into_iter().chain(second).chain(in_strips).collect()
}

fn slices<S: Scalar>(figure: &Area<S>, size: Formula<S>, range: [S; 2], scale: S) -> Ways<S> {
    let moments = figure.moments();
    let (first, second) = (moments.centroid() * moments.total, moments.about(Point::origin()));
    let noise = 1e-13 * second.polar().value();
    let reach = (second.polar() / moments.total).value().sqrt();
    let [x, y] = [first.x, first.y].map(|first| first.snapped(noise / reach) * scale.powi(3));
    let [xx, xy, yy] = [second.xx, second.xy.snapped(noise), second.yy].map(|second| second * scale.powi(4));
    let edges = figure.edges_from(Point::origin());
    let tolerance = 2e-3 * bounds(&edges).size();
    let path = chained(edges).into_iter().next().unwrap_or_default();
    let rim =
        path.first().map(|first| first.from).into_iter().chain(path.iter().flat_map(|edge| edge.chords(tolerance)));
    let base = [moments.total * scale.squared(), x, y, xx, xy, yy];
    let cut = ElementCut::Slice { scale: size, base, rim: rim.map(|corner| corner * scale.value()).collect() };
    vec![vec![Differential::new(cut, range.map(|end| end * scale))]]
}

/// A straight edge goes by its x or its y, as a book would take it.
fn wire_of<S: Scalar>(edge: &Edge<S>) -> Wire<S> {
    let mut wire = Wire::of_edge(edge);
    let [from, to] = [edge.from, edge.to].map(Vector::in_plane);
    if edge.curve.is_some() {
        return wire;
    }
    let along = usize::from(edge.from.x.value() == edge.to.x.value());
    wire.range = [from.0[along], to.0[along]];
    wire.path.coordinates = std::array::from_fn(|axis| {
        let slope = (to - from).0[axis] / (to - from).0[along];
        if axis == along {
            Formula::variable()
        } else {
            (Formula::variable() * slope).shifted(from.0[axis] - slope * from.0[along])
        }
    });
    wire
}

fn arcs<S: Scalar>(wires: &[Wire<S>], scale: S) -> Option<Vec<Differential<S>>> {
    let element = |wire: &Wire<S>| {
        let range = wire.ascending();
        let coordinates = wire.path.coordinates.clone().map(|coordinate| coordinate * scale);
        let rates = coordinates.iter().map(Formula::derivative).collect::<Option<Vec<_>>>()?;
        let square = rates.into_iter().fold(Formula::constant(0.0), |sum, rate| sum + rate.powi(2));
        Some(Differential::new(ElementCut::Arc(coordinates, square.tidied(range)), range))
    };
    wires.iter().take(MOST_ELEMENTS + 1).map(element).collect()
}
