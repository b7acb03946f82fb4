//! Lednicer's layout of an airfoil: a row with the counts of two sides, and then each side from the nose to the tail.

use super::ListedCorner;
use crate::base::Code;
use crate::geometry::{Bounds, Figure, Point, point, polygon};
use crate::shapes::ShapeNote;

/// How far apart the two sides may start, and end along x, as a share of the chord. It allows for a blunt nose or tail;
/// much more would take other polygons for airfoils.
const END_SLACK: f64 = 0.05;

/// Drops the row of counts and turns the second side round. Any other list of corners stays as it is.
pub fn put_in_order(corners: &mut Vec<ListedCorner>) -> Option<ShapeNote> {
    let points: Vec<Point> =
        corners.iter().map(|corner| point(corner.coordinates[0].0, corner.coordinates[1].0)).collect();
    let (&counts, rest) = points.split_first()?;
    let may_count = [counts.x, counts.y].iter().all(|count| *count >= 2.0 && count.fract() == 0.0);
    let adds_up = may_count && counts.x + counts.y == rest.len() as f64;
    let note =
        |predicate: &str| Some(ShapeNote { code: Code::Interpreted, predicate: predicate.to_owned(), fix: None });
    if adds_up && run_side_by_side(rest, counts.x as usize) {
        corners.remove(0);
        corners[counts.x as usize..].reverse();
        return note("reads its file in Lednicer's order: a row of counts, then two sides from the same end");
    }
    if let Some(second) = second_side(rest).filter(|_| may_count && !is_polygon(&points[1..])) {
        let line = corners.remove(0).line;
        corners[second..].reverse();
        return Some(ShapeNote {
            code: Code::Interpreted,
            predicate: format!(
                "takes line {line} of its file for Lednicer's counts, though the sides have {second} and {} points",
                rest.len() - second
            ),
            fix: Some("check that no point is missing, and correct the counts"),
        });
    }
    let is_of_unit_chord = || Bounds::around(rest.iter().copied()).size() <= 1.0 + END_SLACK;
    if adds_up && corners[1].line > corners[0].line + 1 && is_of_unit_chord() {
        corners.remove(0);
        return note("takes the first row of its file for the counts of two sides");
    }
    let second = second_side(&points).filter(|_| !is_polygon(&points))?;
    corners[second..].reverse();
    note("reads its file in Lednicer's order: two sides from the same end")
}

/// Where the points jump back along x to start again.
fn second_side(points: &[Point]) -> Option<usize> {
    let way = (points.last()?.x - points.first()?.x).signum();
    let retreat = |index: &usize| (points[index - 1].x - points[*index].x) * way;
    let second = (1..points.len()).max_by(|a, b| retreat(a).total_cmp(&retreat(b)))?;
    let slack = END_SLACK * retreat(&second);
    let advances = (1..points.len()).all(|index| index == second || retreat(&index) <= slack);
    (advances && run_side_by_side(points, second)).then_some(second)
}

fn run_side_by_side(points: &[Point], second: usize) -> bool {
    let ([nose, .., tail], [other_nose, .., other_tail]) = points.split_at(second) else { return false };
    let slack = END_SLACK * (tail.x - nose.x).abs();
    (*nose - *other_nose).length() < slack && (tail.x - other_tail.x).abs() < slack
}

fn is_polygon(points: &[Point]) -> bool {
    Figure::from_path(polygon(points)).is_ok()
}
