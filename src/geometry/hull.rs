//! Convex hulls.

use super::Point;

/// The hull's corners, counter-clockwise, by Andrew's monotone chain. Those within `tolerance` of a side are left out.
pub fn convex_hull(mut points: Vec<Point>, tolerance: f64) -> Vec<Point> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let chain = |points: &mut dyn Iterator<Item = &Point>| {
        let mut chain: Vec<Point> = Vec::new();
        for &next in points {
            while matches!(chain[..], [.., a, b] if (b - a).cross(next - a) <= 0.0) {
                chain.pop();
            }
            chain.push(next);
        }
        chain.pop();
        chain
    };
    let hull = [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat();
    let mut corners: Vec<Point> = Vec::new();
    for (index, &corner) in hull.iter().enumerate() {
        let before = corners.last().copied().unwrap_or(hull[hull.len() - 1]);
        let after = hull.get(index + 1).or(corners.first()).copied().unwrap_or(corner);
        corners.extend(
            ((corner - before).cross(after - before) > tolerance * (after - before).length()).then_some(corner),
        );
    }
    corners
}
