//! A sheet that is folded along a centre line.

use super::{Edge, Figure, Point, rounded_polygon};
use crate::base::{Code, Problem};
use crate::number::Scalar;

/// A corner of one face of the sheet, with its radius.
type Bend<S> = (Point<S>, S);

/// It is closed if the line ends where it began. Without an inner `radius`, both sides of a bend are sharp.
pub fn folded_strip<S: Scalar>(line: &[Point<S>], thickness: S, radius: S) -> Result<Figure<S>, Problem> {
    let mut line = line.to_vec();
    line.dedup_by_key(|corner| corner.value());
    let size = line.iter().map(|corner| (*corner - line[0]).max_norm()).fold(0.0, f64::max);
    if size == 0.0 {
        return Err(
            Problem::new(Code::BadShape, "this strip has no length").help("its points must not all be the same")
        );
    }
    let is_closed = line.len() > 3 && (line[line.len() - 1] - line[0]).max_norm() <= 1e-12 * size;
    let runs: Vec<Point<S>> = line.windows(2).map(|ends| (ends[1] - ends[0]).unit()).collect();
    let bends = |index: usize| match (index.checked_sub(1), is_closed) {
        (None, false) => bend(line[0], [runs[0]; 2], thickness, S::zero()),
        (None, true) => bend(line[0], [runs[runs.len() - 1], runs[0]], thickness, radius),
        (Some(last), false) if index == runs.len() => bend(line[index], [runs[last]; 2], thickness, S::zero()),
        (Some(before), _) => bend(line[index], [runs[before], runs[index % runs.len()]], thickness, radius),
    };
    let faces: Vec<[Bend<S>; 2]> = (0..line.len()).map(bends).collect::<Result<_, _>>()?;
    for (index, run) in runs.iter().enumerate() {
        let length = |side: usize| (faces[index + 1][side].0 - faces[index][side].0).value().dot(run.value());
        if length(0).min(length(1)) < -1e-12 * size {
            let message = format!(
                "the stretch from {} to {} is too short for its bends",
                line[index].text(),
                line[index + 1].text()
            );
            return Err(Problem::new(Code::BadShape, message).help("make it longer, or the strip thinner"));
        }
    }
    let faces = &faces[..faces.len() - usize::from(is_closed)];
    let (right, left): (Vec<_>, Vec<_>) =
        (faces.iter().map(|bends| bends[0]).collect(), faces.iter().rev().map(|bends| bends[1]).collect());
    let edges: Vec<Edge<S>> = match is_closed {
        true => [rounded_polygon(&right)?, rounded_polygon(&left)?].concat(),
        false => rounded_polygon(&[right, left].concat())?,
    };
    Figure::from_path(edges).map_err(|problem| match problem.code {
        Code::BadShape => {
            problem.help("a strip may touch itself but not overlap; keep its stretches a thickness apart")
        }
        _ => problem,
    })
}

/// The corners of the right face and the left one, where the line turns from one direction to another.
fn bend<S: Scalar>(
    corner: Point<S>,
    [from, to]: [Point<S>; 2],
    thickness: S,
    radius: S,
) -> Result<[Bend<S>; 2], Problem> {
    if from.value().dot(to.value()) < -1.0 + 1e-9 {
        return Err(Problem::new(Code::BadShape, format!("the strip turns back on itself at {}", corner.text()))
            .help("for a hem, make two bends at least a thickness apart"));
    }
    let mitre = (from + to).left() * (thickness / ((from.dot(to) + 1.0) * 2.0));
    let outer = if radius.value() == 0.0 { radius } else { radius + thickness };
    let [right, left] = if from.value().cross(to.value()) > 0.0 { [outer, radius] } else { [radius, outer] };
    Ok([(corner - mitre, right), (corner + mitre, left)])
}
