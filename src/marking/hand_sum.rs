//! The table of parts as a student makes it, and its sums when some rows go wrong.

use super::changes::{Change, RowPiece};
use super::rectangles::rectangles;
use super::results::sums;
use crate::geometry::{MassProperties, Matrix, Point, Pose, Vector};
use crate::number::{Scalar, plain};
use crate::section::{PartsRow, PartsTable, Piece, Section};

/// Nobody sums more pieces by hand.
const MOST_PIECES: usize = 200;

/// A row of the table. Parts from one loop share one.
#[derive(Clone)]
pub struct HandRow<S> {
    /// "the flange"
    pub name: String,
    pub shape: &'static str,
    pub is_hole: bool,
    pub bodies: Vec<RowPiece<S>>,
}

/// The parts as they were written, and then with angles and the like cut into rectangles, in each of the shortest ways.
pub fn hand_tables<S: Scalar>(section: &Section<S>) -> Vec<Vec<HandRow<S>>> {
    let lines = if section.composite.parts.len() <= MOST_PIECES { PartsTable::of(section).lines } else { Vec::new() };
    if lines.iter().map(|line| line.pieces.len()).sum::<usize>() > MOST_PIECES {
        return Vec::new();
    }
    let written: Vec<HandRow<S>> = lines.iter().map(|line| row_of(section, line, &lines)).collect();
    let cut = |axis: usize| -> Vec<HandRow<S>> {
        let rows = |(line, row): (&PartsRow<S>, &HandRow<S>)| {
            in_rectangles(line, row, axis).unwrap_or_else(|| vec![row.clone()])
        };
        lines.iter().zip(&written).flat_map(rows).collect()
    };
    let others = [0, 1].map(cut);
    let (fewest, count) = (others[0].len().min(others[1].len()), written.len());
    [written].into_iter().chain(others.into_iter().filter(|rows| rows.len() == fewest && fewest > count)).collect()
}

/// The sheet names no parts, so an unlabelled rectangle is known by its sides.
fn noun<S: Scalar>(line: &PartsRow<S>) -> String {
    let side = |name: &str| line.part.call.as_ref()?.arguments.number_if_any(name).map(|side| plain(side.value()));
    match (&*line.part.name.text, line.part.shape()) {
        (label, shape) if !label.eq_ignore_ascii_case(shape) => label.replace('_', " "),
        (_, "circle" | "cylinder") if line.is_negative => "hole".to_owned(),
        (_, "rect") => side("b").zip(side("h")).map_or(String::new(), |(b, h)| format!("{b} × {h} ")) + "rectangle",
        (_, "tri") => "triangle".to_owned(),
        (_, "i_section") => "I-section".to_owned(),
        (_, "given" | "revolve" | "extrude" | "polar" | "points" | "dxf") => "part".to_owned(),
        (_, shape) => shape.replace('_', " "),
    }
}

fn row_of<S: Scalar>(section: &Section<S>, line: &PartsRow<S>, all: &[PartsRow<S>]) -> HandRow<S> {
    let own = noun(line);
    let name = match (line.count, all.iter().filter(|other| noun(other) == own).count()) {
        // A label of a letter or two means nothing in a sentence.
        (1, 1) if own.chars().count() > 2 => format!("the {own}"),
        (1, _) => format!("part {} ({own})", line.number),
        _ => format!("parts {} ({own})", line.number),
    };
    let has_own_mass = line.part.stated.as_ref().is_some_and(|stated| stated.word != "density");
    let body = |piece: &Piece<S>| {
        let sign = S::of(if line.is_negative { -1.0 } else { 1.0 });
        let middle =
            |axis: usize| Some((piece.form.reach(Vector::axis(axis))? - piece.form.reach(-Vector::axis(axis))?) / 2.0);
        RowPiece {
            own: section.weighting.weighed(piece).weighted(sign).placed(&piece.pose.inverse()),
            pose: piece.pose,
            middle: Vector(std::array::from_fn(|axis| middle(axis).unwrap_or(S::zero()))),
            weight: section.weighting.weight(piece),
            has_own_mass,
        }
    };
    HandRow {
        name,
        shape: line.part.shape(),
        is_hole: line.is_negative,
        bodies: line.pieces.iter().map(body).collect(),
    }
}

fn in_rectangles<S: Scalar>(line: &PartsRow<S>, row: &HandRow<S>, axis: usize) -> Option<Vec<HandRow<S>>> {
    let ([piece], [whole]) = (&line.pieces[..], &row.bodies[..]) else { return None };
    piece.substance.grading.is_none().then_some(())?;
    let rectangle = |[low, high]: [Point<S>; 2]| {
        let (sides, weight) = (high - low, if row.is_hole { -whole.weight } else { whole.weight });
        let (middle, spread) =
            (Vector::in_plane(sides / S::of(2.0)), Vector::in_plane(sides).0.map(|side| side.squared() / 12.0));
        let own = MassProperties::upright(sides.x * sides.y * weight, middle, spread);
        let body = RowPiece { own, pose: piece.pose.after(&Pose::at(Vector::in_plane(low))), middle, ..whole.clone() };
        let name = format!("the {} × {} rectangle", plain(sides.x.value()), plain(sides.y.value()));
        HandRow { name, shape: "rect", is_hole: row.is_hole, bodies: vec![body] }
    };
    Some(rectangles(&piece.form.figure()?.edges, axis)?.into_iter().map(rectangle).collect())
}

/// The section's sums with the change made in these rows, for moments about the pole or else the centroid. Only the
/// differences are summed, so that overlaps stay corrected.
pub fn changed_sums<S: Scalar>(
    section: &Section<S>,
    rows: &[&HandRow<S>],
    change: Change,
    pole: Option<Vector<S>>,
) -> MassProperties<S> {
    let (right, origin) = (&section.mass_properties, section.centroid());
    let pair = |row: &HandRow<S>, body: &RowPiece<S>| {
        [body.own, change.applied(body, row.shape, pole.unwrap_or(origin))].map(|own| own.placed(&body.pose))
    };
    let pairs: Vec<[MassProperties<S>; 2]> =
        rows.iter().flat_map(|row| row.bodies.iter().map(|body| pair(row, body))).collect();
    let (mut total, mut first) = (right.total, Vector::zero());
    for [old, new] in pairs.iter().filter(|_| change.moves_the_centroid()) {
        total = total + new.total - old.total;
        first = first + new.centroid_from(origin) * new.total - old.centroid_from(origin) * old.total;
    }
    let centroid = if total.value() > 0.0 { origin + first.divided(total) } else { origin };
    let pole = pole.unwrap_or(centroid);
    let second = pairs.iter().fold(right.about(pole), |sum: Matrix<S>, [old, new]| {
        sum.plus(&if change == Change::NoTransfer { new.central } else { new.about(pole) })
            .plus(&old.weighted(-S::one()).about(pole))
    });
    sums(total, centroid, pole, &second.cleaned(100.0 * section.noise))
}
