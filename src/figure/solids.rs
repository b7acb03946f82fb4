//! An axonometric sketch of a section in space.

use super::axes::PendingLabel;
use super::layout::{Layout, circle, exit, sides};
use super::parts::{MOST_NUMBERED, Palette, legend};
use super::wireframe::Facets;
use crate::document::{Color, Drawing, DrawnElement, Label, Medium, Pen};
use crate::eval::SectionResults;
use crate::geometry::{Bounds, Edge, Point, Pose, Solid, Vector, chained, encloses, point};
use crate::number::Scalar;
use crate::section::{PartsTable, Piece, Section};
use crate::shapes::{Form, Rod};

/// With more pieces than this, solids are drawn as dots; with more solids than a tenth of it, hidden lines are not
/// detected. That test compares every line with every face, so its time grows quadratically.
pub const MOST_SOLIDS: usize = 400;
/// Pixels between the points at which a line is tested for being hidden.
const STEP: f64 = 5.0;
/// How far behind a face a point must be to be hidden by it, in pixels. The margin keeps faces from hiding their own
/// edges.
const DEPTH: f64 = 0.6;

/// From space to the page, with z towards the eye: x comes forwards, y goes right and z goes up.
fn camera() -> Pose<f64> {
    let (around, above) = (Point::towards(54_f64.to_radians()), Point::towards(24_f64.to_radians()));
    let eye = Vector([around.x * above.x, around.y * above.x, above.y]);
    let right = Vector([-around.y, around.x, 0.0]);
    let view = Pose { origin: Vector::zero(), axes: [right, eye.cross(right), eye] };
    Pose { origin: Vector::zero(), axes: std::array::from_fn(|i| view.pull_back(Vector::axis(i))) }
}

/// A face, projected onto the page, that hides what is behind it.
struct Occluder {
    sides: Vec<[Point; 2]>,
    bounds: Bounds,
    corner: Vector,
    normal: Vector,
}

pub(super) struct Sketch {
    pub layout: Layout,
    /// Scales as well as turns.
    pub view: Pose<f64>,
    occluders: Vec<Occluder>,
}

/// The parts, and their box on the page.
pub(super) fn bodies<S: Scalar>(section: &Section<S>, palette: &Palette<S>, medium: Medium) -> (Sketch, Bounds) {
    let (Sketch { layout, view, .. }, frame) = blank(section, medium);
    (seen(&section.composite.pieces, palette, layout, view), frame)
}

/// A sketch with room for the section but nothing drawn yet, and the section's box on the page.
pub(super) fn blank<S: Scalar>(section: &Section<S>, medium: Medium) -> (Sketch, Bounds) {
    let (camera, center) = (camera(), section.centroid());
    let far = |x: f64, y: f64| {
        section
            .composite
            .reach(Vector(camera.pull_back(Vector([x, y, 0.0])).0.map(S::of)), center)
            .map_or(0.0, S::value)
    };
    let body = Bounds { min: point(-far(-1.0, 0.0), -far(0.0, -1.0)), max: point(far(1.0, 0.0), far(0.0, 1.0)) };
    let layout = Layout::new(medium);
    let scale = 0.85 * layout.scale_for(body.sides());
    let view = Pose { origin: camera.vector(-center.value()) * scale, axes: camera.axes.map(|axis| axis * scale) };
    (Sketch { layout, view, occluders: Vec::new() }, Bounds { min: body.min * scale, max: body.max * scale })
}

/// The pieces as `view` puts them on the page, with z towards the eye.
pub(super) fn seen<S: Scalar>(pieces: &[Piece<S>], palette: &Palette<S>, layout: Layout, view: Pose<f64>) -> Sketch {
    let mut sketch = Sketch { layout, view, occluders: Vec::new() };
    let solids: Vec<(&Piece<S>, Facets)> = pieces
        .iter()
        .filter_map(|piece| Some((piece, sketch.facets(piece).filter(|_| pieces.len() <= MOST_SOLIDS)?)))
        .collect();
    for (piece, facets) in solids.iter().filter(|(piece, _)| !piece.is_negative) {
        sketch.fill(facets, palette.color(piece), solids.len() <= MOST_SOLIDS / 10);
    }
    for (piece, facets) in &solids {
        sketch.lines(&facets.lines(), if piece.is_negative { Pen::solid(Color::INK, 1.0) } else { Pen::OUTLINE });
    }
    for piece in pieces {
        match &piece.form {
            Form::Rod(rod, _) => sketch.lines(
                &sketch.rod(piece, rod),
                Pen::solid(if piece.is_negative { Color::WHITE } else { palette.ink(piece) }, 3.6),
            ),
            // The equator is drawn so that a ball does not look like a disc.
            Form::Solid(solid)
                if let (Solid::Sphere { radius: a @ b } | Solid::Ellipsoid([a, b, _]), false) =
                    (&**solid, solids.is_empty()) =>
            {
                sketch.lines(&sketch.rod(piece, &Rod::Plane(vec![Edge::ellipse(*a, *b)])), Pen::THIN);
            }
            Form::Solid(_) | Form::Shell(..) | Form::Area(_) if !solids.is_empty() => {}
            _ => {
                let place = sketch.view.apply(piece.pose.origin.value()).xy();
                sketch.layout.path(circle(place, 5.0), Some(palette.ink(piece)), Some(Pen::OUTLINE));
            }
        }
    }
    sketch
}

pub fn sketch<S: Scalar>(results: &SectionResults<S>, medium: Medium, elements: &[DrawnElement]) -> Drawing {
    let section = &results.view.section;
    let (parts_table, palette) = (PartsTable::of(section), Palette::of(section));
    let (mut sketch, frame) = bodies(section, &palette, medium);
    let mut names = sketch.origin_axes(frame);
    names.extend(sketch.elements(elements));
    if let Ok((_, directions)) = results.view.principal_in_space() {
        for (index, direction) in directions.into_iter().enumerate() {
            names.extend(
                sketch
                    .axis(Point::origin(), direction, frame, 34.0, Pen::solid(Color::RED, 1.2))
                    .map(|tip| (Label::new((index + 1).to_string(), Color::RED), tip)),
            );
        }
        sketch.layout.centroid(Point::origin());
        names.push((Label::new("C", Color::INK), (point(-4.0, 3.0), point(-0.8, 0.6))));
    }
    names.into_iter().for_each(|(label, near)| sketch.layout.label(label, near));
    sketch.numbers(&parts_table);
    sketch.layout.finish("The solids, in an axonometric view", legend(results, &palette, medium))
}

impl Sketch {
    pub fn elements(&mut self, elements: &[DrawnElement]) -> Vec<PendingLabel> {
        let view = self.view;
        elements.iter().map(|element| self.layout.element(element, |p| view.apply(p).xy())).collect()
    }

    pub fn numbers<S: Scalar>(&mut self, parts_table: &PartsTable<S>) {
        for line in parts_table.lines.iter().filter(|_| (2..=MOST_NUMBERED).contains(&parts_table.lines.len())) {
            self.layout.number(&line.number, &[], (self.point_of(&line.pieces[0]), point(0.6, 0.8)));
        }
    }

    /// A point of the piece for a leader line to end at, where it can be seen if there is any such.
    pub fn point_of<S: Scalar>(&self, piece: &Piece<S>) -> Point {
        let lines = match &piece.form {
            Form::Rod(rod, _) => self.rod(piece, rod),
            _ => self.facets(piece).map(|facets| facets.lines()).unwrap_or_default(),
        };
        let shares = |[a, b]: [Vector; 2]| {
            [0.5, 0.3, 0.7]
                .into_iter()
                .take(if (b - a).length() > 20.0 { 3 } else { 1 })
                .map(move |share| a + (b - a) * share)
        };
        let middles = lines.iter().copied().flat_map(shares);
        // The middle of the piece's side is seldom where another piece joins it.
        let center = self.view.apply(piece.mass_properties().centroid_from(Vector::zero()).value()).xy();
        let merit = |p: &Vector| p.0[0] - 3.0 * (p.0[1] - center.y).abs() - if self.is_hidden(*p) { 1e4 } else { 0.0 };
        middles.map(|p| (merit(&p), p)).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(center, |best| best.1.xy())
    }

    fn pose<S: Scalar>(&self, piece: &Piece<S>) -> Pose<f64> {
        self.view.after(&piece.pose.value())
    }

    fn facets<S: Scalar>(&self, piece: &Piece<S>) -> Option<Facets> {
        let (facets, pose) = (Facets::of(&piece.form)?, self.pose(piece));
        Some(Facets { corners: facets.corners.iter().map(|corner| pose.apply(*corner)).collect(), ..facets })
    }

    fn rod<S: Scalar>(&self, piece: &Piece<S>, rod: &Rod<S>) -> Vec<[Vector; 2]> {
        let segments: Vec<[Vector; 2]> = match rod {
            Rod::Plane(edges) => {
                let edges: Vec<Edge> = edges.iter().map(|edge| edge.map(S::value)).collect();
                sides(&edges, 5e-4 * crate::geometry::bounds(&edges).size())
                    .map(|side| side.map(Vector::in_plane))
                    .collect()
            }
            Rod::Space(points) => points.windows(2).map(|ends| [ends[0].value(), ends[1].value()]).collect(),
            Rod::Curved(wires) => wires
                .iter()
                .flat_map(|wire| wire.polyline().windows(2).map(|ends| [ends[0], ends[1]]).collect::<Vec<_>>())
                .collect(),
        };
        let pose = self.pose(piece);
        segments.into_iter().map(|ends| ends.map(|end| pose.apply(end))).collect()
    }

    /// Fills the solid's silhouette. If `hides`, its faces are also recorded as occluders.
    fn fill(&mut self, facets: &Facets, color: Color, hides: bool) {
        for face in facets.faces.iter().filter(|_| hides) {
            let normal = facets.normal(face);
            if normal.0[2].abs() > 1e-9 {
                let sides: Vec<[Point; 2]> =
                    facets.face_sides(face).map(|ends| ends.map(|corner| facets.corners[corner].xy())).collect();
                self.occluders.push(Occluder {
                    bounds: Bounds::around(sides.iter().map(|side| side[0])),
                    sides,
                    corner: facets.corners[face[0][0]],
                    normal: normal.unit(),
                });
            }
        }
        if self.layout.is_page() {
            self.layout.path(silhouette(facets), Some(color), None);
        }
    }

    /// What a piece covers on the page: a rod's line, a solid's silhouette, or else a dot.
    pub fn cover<S: Scalar>(&self, piece: &Piece<S>, is_one_of_many: bool) -> Vec<Edge> {
        if let Form::Rod(rod, _) = &piece.form {
            return chained(self.rod(piece, rod).iter().map(|[from, to]| Edge::line(from.xy(), to.xy())).collect())
                .concat();
        }
        let facets = if is_one_of_many { None } else { self.facets(piece) };
        facets.map_or_else(|| circle(self.pose(piece).origin.xy(), 7.0), |facets| silhouette(&facets))
    }

    fn is_hidden(&self, p: Vector) -> bool {
        let covers = |occluder: &Occluder| {
            occluder.normal.dot(occluder.corner - p) * occluder.normal.0[2].signum() > DEPTH
                && encloses(occluder.sides.iter().copied(), p.xy())
        };
        self.occluders.iter().any(|occluder| occluder.bounds.contains(p.xy()) && covers(occluder))
    }

    /// Dashed where they are behind a solid.
    fn lines(&mut self, lines: &[[Vector; 2]], pen: Pen) {
        let mut sorted: [Vec<Edge>; 2] = Default::default();
        for &[from, to] in lines {
            let steps = ((to - from).xy().length() / STEP).ceil().clamp(1.0, 200.0) as usize;
            let at = |step: f64| if step == steps as f64 { to } else { from + (to - from) * (step / steps as f64) };
            let hidden: Vec<(usize, bool)> =
                (0..steps).map(|step| (step, self.is_hidden(at(step as f64 + 0.5)))).collect();
            for run in hidden.chunk_by(|a, b| a.1 == b.1) {
                sorted[usize::from(run[0].1)]
                    .push(Edge::line(at(run[0].0 as f64).xy(), at((run[0].0 + run.len()) as f64).xy()));
            }
        }
        let [seen, hidden] = sorted.map(|edges| chained(edges).concat());
        self.layout.path(seen, None, Some(pen));
        if self.layout.is_page() {
            self.layout.path(hidden, None, Some(Pen::HIDDEN));
        }
    }

    /// None if it points at the eye.
    pub fn axis(
        &mut self,
        start: Point,
        direction: Vector,
        frame: Bounds,
        overshoot: f64,
        pen: Pen,
    ) -> Option<(Point, Point)> {
        let seen = Some(camera().vector(direction).xy()).filter(|seen| seen.length() > 0.05)?.unit();
        Some(self.layout.axis(start, start + seen * (exit(frame, start, seen) + overshoot), pen))
    }

    pub fn origin_axes(&mut self, frame: Bounds) -> Vec<PendingLabel> {
        let origin = self.view.origin.xy();
        let is_near = frame.grown(120.0).contains(origin);
        let start = if is_near { origin } else { frame.min - point(50.0, 20.0) };
        let frame = if is_near { frame.union(Bounds::around([start])) } else { Bounds::around([start]) };
        let axis = |(index, letter): (usize, &str)| {
            Some((
                Label::new(letter, Color::INK),
                self.axis(
                    start,
                    Vector::axis(index),
                    frame,
                    if is_near && self.layout.medium != Medium::Print { 66.0 } else { 34.0 },
                    Pen::solid(Color::INK, 0.8),
                )?,
            ))
        };
        ["x", "y", "z"].into_iter().enumerate().filter_map(axis).collect()
    }
}

/// The front faces cover it, and the sides that they share cancel.
fn silhouette(facets: &Facets) -> Vec<Edge> {
    let mut rim: std::collections::BTreeMap<[usize; 2], i32> = Default::default();
    for face in &facets.faces {
        let facing = facets.normal(face).0[2];
        let shows_back = facets.is_thin && facing < -1e-9;
        for [a, b] in facets.face_sides(face).filter(|[a, b]| a != b && (facing > 1e-9 || shows_back)) {
            let [a, b] = if shows_back { [b, a] } else { [a, b] };
            *rim.entry([a.min(b), a.max(b)]).or_default() += if a < b { 1 } else { -1 };
        }
    }
    let edges = rim.iter().flat_map(|([a, b], count)| {
        let edge = Edge::line(facets.corners[*a].xy(), facets.corners[*b].xy());
        std::iter::repeat_n(if *count < 0 { edge.reversed() } else { edge }, count.unsigned_abs() as usize)
    });
    chained(edges.collect()).concat()
}
