//! The edges of one DXF entity. Group codes and flags are those of the DXF Reference, "ENTITIES Section".

use std::f64::consts::TAU;

use super::record::Record;
use super::spline;
use crate::base::{Problem, limits};
use crate::geometry::{Affine, Bounds, CurveKind, Edge, Point, point};

/// A smaller bulge is read as a straight line: the arc's centre is so distant that rounding would exceed its sagitta.
const FLATTEST_BULGE: f64 = 1e-7;
/// How far short of a full turn an arc may be and still count as closed, in radians. It is small because a wider gap
/// may be a deliberate slit.
const SHORT_OF_A_TURN: f64 = 1e-5;
/// How far past a full turn an arc may go and still count as closed, in radians. It can be generous, because the other
/// reading is a tiny arc, which would not be written with such angles.
const PAST_A_TURN: f64 = 2e-3;
/// An ellipse's ends are in radians, and files round 2π to as little as 6.283.
const ROUNDED_RADIANS: f64 = 2e-4;
/// The slope out of the xy plane, or the spread in z as a share of an entity's size, that is put down to rounding.
const FLATNESS: f64 = 1e-6;

#[derive(Default)]
pub struct Stroke {
    pub edges: Vec<Edge>,
    pub is_closed: bool,
    pub has_width: bool,
    pub leaves_the_plane: bool,
}

impl Stroke {
    pub fn open(edges: Vec<Edge>) -> Self {
        Self { edges, ..Self::default() }
    }

    pub fn placed(mut self, map: &Affine) -> Self {
        self.edges.iter_mut().for_each(|edge| *edge = edge.placed(map));
        if map.mirrors() {
            self.edges.reverse();
        }
        self
    }

    pub fn check_range(&self, entity: Record) -> Result<(), Problem> {
        if self.edges.iter().all(is_in_range) {
            return Ok(());
        }
        Err(entity.problem("is too large, too small or too flat to compute with").help("check its size"))
    }

    fn at_heights(self, heights: &[f64]) -> Self {
        let size = Bounds::around(self.edges.iter().flat_map(|edge| [edge.from, edge.to])).size();
        Self { leaves_the_plane: heights.iter().any(|z| (z - heights[0]).abs() > FLATNESS * size), ..self }
    }
}

/// Whether the edge's size is within the limits and its ellipse is not degenerate. False for NaN too.
fn is_in_range(edge: &Edge) -> bool {
    let is_near = |p: Point| p.x.abs() <= limits::LARGEST_LENGTH && p.y.abs() <= limits::LARGEST_LENGTH;
    let is_sound = |frame: Affine| {
        let size = frame.u.length().max(frame.v.length());
        [frame.origin, frame.u, frame.v].into_iter().all(is_near)
            && size >= limits::SMALLEST_SIZE
            && frame.determinant().abs() > 1e-9 * size * size
    };
    is_near(edge.from) && is_near(edge.to) && edge.curve.as_ref().is_none_or(|curve| is_sound(curve.frame))
}

/// `None` if the entity is no line or curve. `following` are the records after it.
pub fn stroke(entity: Record, following: &[Record]) -> Result<Option<Stroke>, Problem> {
    // The POLYLINE flags for a polygon mesh and a polyface mesh.
    const MESH: u32 = 16 | 64;
    Ok(Some(match entity.kind() {
        "LINE" => Stroke::open(vec![Edge::line(entity.point(10)?, entity.point(11)?)])
            .at_heights(&[entity.number(30, 0.0)?, entity.number(31, 0.0)?]),
        "CIRCLE" => circular_arc(entity, 0.0, 360.0)?,
        "ARC" => circular_arc(entity, entity.required(50)?, entity.required(51)?)?,
        "ELLIPSE" => ellipse(entity)?,
        "LWPOLYLINE" => light_polyline(entity)?,
        "POLYLINE" if !entity.has_flag(MESH)? => polyline(entity, following)?,
        "SPLINE" => Stroke::open(spline::edges(entity, spline::AS_ENTITY)?)
            .at_heights(&[entity.numbers(30)?, entity.numbers(31)?].concat()),
        _ => return Ok(None),
    }))
}

/// +1 if the entity's extrusion points up the z axis, and −1 if down, as mirroring leaves it.
fn facing(entity: Record) -> Result<f64, Problem> {
    let (tilt, up) = (entity.number(210, 0.0)?.hypot(entity.number(220, 0.0)?), entity.number(230, 1.0)?);
    if tilt > FLATNESS * up.abs() {
        return Err(entity
            .problem("does not lie in the xy plane")
            .help("turn the drawing so that it is seen from above"));
    }
    Ok(if up < 0.0 { -1.0 } else { 1.0 })
}

/// From the entity's object coordinate system (OCS) to its block's coordinates. For an extrusion along −z, the DXF
/// Reference's "Arbitrary Axis Algorithm" reduces to mirroring x.
pub fn object_axes(entity: Record) -> Result<Affine, Problem> {
    Ok(Affine::stretch(Point::origin(), facing(entity)?, 1.0))
}

fn circular_arc(entity: Record, start: f64, end: f64) -> Result<Stroke, Problem> {
    let radius = entity.required(40)?;
    if radius < 0.0 {
        return Err(entity.damaged("has a negative radius"));
    }
    let frame = Affine::stretch(entity.point(10)?, radius, radius);
    let stroke = if radius == 0.0 { Stroke::default() } else { swept(frame, start.to_radians(), end.to_radians()) };
    Ok(stroke.placed(&object_axes(entity)?))
}

fn ellipse(entity: Record) -> Result<Stroke, Problem> {
    let major = entity.point(11)?;
    let minor = major.left() * (entity.required(40)? * facing(entity)?);
    let frame = Affine { origin: entity.point(10)?, u: major, v: minor };
    let (start, end) = (entity.number(41, 0.0)?, entity.number(42, TAU)?);
    Ok(swept(frame, start, if (end - start - TAU).abs() < ROUNDED_RADIANS { start + TAU } else { end }))
}

pub fn swept(frame: Affine, start: f64, end: f64) -> Stroke {
    let is_closed = (-SHORT_OF_A_TURN..PAST_A_TURN).contains(&((end - start).abs() - TAU));
    let sweep = if is_closed { TAU } else { (end - start).rem_euclid(TAU) };
    let mut edge = Edge::along(frame, CurveKind::Circle, start % TAU, start % TAU + sweep);
    if is_closed {
        edge.to = edge.from;
    }
    Stroke { is_closed, ..Stroke::open(if sweep > 1e-12 { vec![edge] } else { Vec::new() }) }
}

/// The corners of a polyline with their bulges. The group `count` says how many there are.
pub fn bulged_corners(entity: Record, count: i16) -> Result<Vec<(Point, f64)>, Problem> {
    let mut bulges = Vec::new();
    for group in entity.0 {
        match (group.code, bulges.last_mut()) {
            (10, _) => bulges.push(0.0),
            (42, Some(bulge)) => *bulge = group.number()?,
            _ => {}
        }
    }
    let corners: Vec<(Point, f64)> = entity.points(10)?.into_iter().zip(bulges).collect();
    if entity.number(count, 0.0)? > corners.len() as f64 {
        return Err(entity.damaged("has fewer corners than it says"));
    }
    Ok(corners)
}

fn light_polyline(entity: Record) -> Result<Stroke, Problem> {
    let stroke = Stroke { has_width: has_width(entity)?, ..through(&bulged_corners(entity, 90)?, entity.has_flag(1)?) };
    Ok(stroke.placed(&object_axes(entity)?))
}

fn polyline(entity: Record, following: &[Record]) -> Result<Stroke, Problem> {
    const IN_SPACE: u32 = 8;
    const CONTROL_POINT: u32 = 16;
    let (mut corners, mut heights, mut is_wide) = (Vec::new(), Vec::new(), has_width(entity)?);
    for vertex in following.iter().take_while(|record| record.kind() == "VERTEX") {
        if !vertex.has_flag(CONTROL_POINT)? {
            corners.push((vertex.point(10)?, vertex.number(42, 0.0)?));
            heights.push(vertex.number(30, 0.0)?);
            is_wide |= has_width(*vertex)?;
        }
    }
    let stroke = Stroke { has_width: is_wide, ..through(&corners, entity.has_flag(1)?) };
    Ok(if entity.has_flag(IN_SPACE)? { stroke.at_heights(&heights) } else { stroke.placed(&object_axes(entity)?) })
}

fn has_width(record: Record) -> Result<bool, Problem> {
    Ok([record.numbers(40)?, record.numbers(41)?, record.numbers(43)?].concat().iter().any(|width| *width != 0.0))
}

/// Each corner has the bulge of the edge that leaves it: the tangent of a quarter of its sweep.
pub fn through(corners: &[(Point, f64)], closes: bool) -> Stroke {
    let ends = corners.iter().skip(1).chain(corners.first().filter(|_| closes));
    let edge = |(&(from, bulge), &(to, _)): (&(Point, f64), &(Point, f64))| {
        if bulge.abs() < FLATTEST_BULGE {
            return Edge::line(from, to);
        }
        let center = from.midway(to) + (to - from).left() * ((1.0 / bulge - bulge) / 4.0);
        Edge::arc_between(from, to, center, 4.0 * bulge.atan())
    };
    let is_apart = |a: Point, b: Point| (a - b).max_norm() > 4.0 * f64::EPSILON * a.max_norm();
    let mut edges: Vec<Edge> = corners.iter().zip(ends).filter(|(a, b)| is_apart(a.0, b.0)).map(edge).collect();
    let is_closed = edges.first().zip(edges.last()).is_some_and(|(first, last)| closes || first.from == last.to);
    for index in (0..edges.len()).skip(usize::from(!is_closed)) {
        edges[index].from = edges[(index + edges.len() - 1) % edges.len()].to;
    }
    Stroke { is_closed, ..Stroke::open(edges) }
}

/// Where each copy of an INSERT puts its block's base point and axes.
pub fn copies(insert: Record) -> Result<impl Iterator<Item = Affine> + use<>, Problem> {
    let direction = Point::towards(insert.number(50, 0.0)?.to_radians());
    let turned = object_axes(insert)?.after(&Affine::similarity(insert.point(10)?, direction));
    let (along_x, along_y) = (insert.number(41, 1.0)?, insert.number(42, 1.0)?);
    if along_x == 0.0 || along_y == 0.0 {
        return Err(insert.damaged("has a scale of 0"));
    }
    let spacing = point(insert.number(44, 0.0)?, insert.number(45, 0.0)?);
    let [columns, rows] = [insert.number(70, 1.0)?, insert.number(71, 1.0)?].map(|count| (count as u32).max(1));
    let cells = (0..rows).flat_map(move |row| (0..columns).map(move |column| (f64::from(column), f64::from(row))));
    Ok(cells.map(move |(column, row)| {
        turned.after(&Affine::stretch(point(column * spacing.x, row * spacing.y), along_x, along_y))
    }))
}
