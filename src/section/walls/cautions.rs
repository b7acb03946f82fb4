//! When thin-wall theory does not answer the question that was meant.

use super::network::WallNetwork;
use crate::base::{Code, Problem};
use crate::geometry::{Bounds, Point};
use crate::number::{Scalar, significant};

/// A wall's thickness over the section's smaller side. At this ratio, J of a square box is off by about 3 %.
const THICKEST: f64 = 0.1;
/// Each free end is compared with every wall.
const MOST_COMPARISONS: usize = 1_000_000;

pub fn of<S: Scalar>(network: &WallNetwork<S>, centroid: Point) -> Vec<Problem> {
    [too_thick(network), near_miss(network, centroid)].into_iter().flatten().collect()
}

fn too_thick<S: Scalar>(network: &WallNetwork<S>) -> Option<Problem> {
    let sides = Bounds::around(network.joints.iter().map(|joint| joint.value())).sides();
    // A flat strip along an axis has only its length.
    let breadth = Some(sides.x.min(sides.y)).filter(|side| *side > 1e-9 * sides.max_norm()).unwrap_or(sides.max_norm());
    let thickest = network.walls.iter().map(|wall| wall.thickness.value()).fold(0.0, f64::max);
    (thickest > THICKEST * breadth * (1.0 + 1e-9)).then(|| {
        let [thickest, breadth] = [thickest, breadth].map(|size| significant(size, 3));
        Problem::new(Code::ThickWalls, format!("a wall {thickest} thick is not thin in a section {breadth} across, so thin-wall theory is only rough here"))
            .help("give the walls their true thickness with `folded`, which finite elements solve")
    })
}

/// A free end within another wall's thickness was most likely meant to join it.
fn near_miss<S: Scalar>(network: &WallNetwork<S>, centroid: Point) -> Option<Problem> {
    let leaving = network.leaving();
    let free_ends = (0..leaving.len()).filter(|joint| leaving[*joint].len() == 1);
    free_ends.take(MOST_COMPARISONS / network.walls.len().max(1)).find_map(|joint| {
        let place = network.joints[joint].value();
        // The walls that lead up to it are near it by right.
        let (mut approach, (mut wall, mut end), mut length) = (Vec::new(), leaving[joint][0], 0.0);
        loop {
            approach.push(wall);
            length += network.walls[wall].end.length.value();
            match leaving[network.walls[wall].ends[1 - end]][..] {
                [first, second] if length <= network.walls[wall].thickness.value() => {
                    (wall, end) = if first.0 == wall { second } else { first }
                }
                _ => break,
            }
        }
        let gap = |(index, wall): (usize, &super::Wall<S>)| {
            let reach = wall.thickness.value() / 2.0 * (1.0 + 1e-9);
            // The angles of a slit tube say that it is slit.
            let is_slit = wall.edge.curve.is_some() && wall.piece == network.walls[approach[0]].piece;
            let is_near = !is_slit
                && !approach.contains(&index)
                && (wall.edge.from.value() - place).length() <= wall.end.length.value() + reach;
            let distance = |share: f64| (wall.place(share) - place).length();
            is_near.then(|| distance(wall.best_share(|share| -distance(share)))).filter(|gap| *gap <= reach)
        };
        let gap = network.walls.iter().enumerate().filter_map(gap).reduce(f64::min)?;
        let message = format!(
            "the wall that ends at {} misses another by {}, so the two are not joined",
            (place + centroid).text(),
            significant(gap, 3)
        );
        Some(Problem::new(Code::HairlineGap, message).help("if the gap is not meant, make their centre lines meet"))
    })
}
