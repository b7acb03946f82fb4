//! Sharp tails whose two sides cross because their coordinates are rounded.

use crate::geometry::overlay::{BoxIndex, OverlayBudget};
use crate::geometry::{Bounds, Point};

/// The widest tail that is cut off, as a share of the polygon's size: a few units of the fourth decimal, to which old
/// airfoil tables are rounded.
const WIDEST_TAIL: f64 = 3e-4;
/// The largest tail that is cut off, as a share of the polygon's area. It bounds how much a cut changes that area.
const LARGEST_TAIL: f64 = 1e-4;
/// Rounding causes only a few crossings. With more than this, the polygon really intersects itself.
const MOST_CROSSINGS: usize = 1_000;

/// The corners that lie beyond a crossing.
struct Tail {
    crossing: Point,
    first: usize,
    count: usize,
}

/// The corners with each tail cut off where its sides cross, and one such place. `None` if no sides cross, or if
/// rounding does not explain it.
pub fn without_crossed_tails(corners: &[Point]) -> Option<(Vec<Point>, Point)> {
    let mut corners = corners.to_vec();
    corners.dedup();
    if corners.first() == corners.last() {
        corners.pop();
    }
    let mut tails = tails(&corners)?;
    tails.sort_by_key(|tail| std::cmp::Reverse(tail.count));
    let mut kept: Vec<Option<Point>> = corners.iter().copied().map(Some).collect();
    let mut is_cut = vec![false; corners.len()];
    for tail in &tails {
        let indices = || (tail.first..tail.first + tail.count).map(|index| index % corners.len());
        if !indices().any(|index| is_cut[index]) {
            indices().for_each(|index| (kept[index], is_cut[index]) = (None, true));
            kept[tail.first] = Some(tail.crossing);
        }
    }
    Some((kept.into_iter().flatten().collect(), tails.first()?.crossing))
}

fn tails(corners: &[Point]) -> Option<Vec<Tail>> {
    let (count, base) = (corners.len(), *corners.first()?);
    let side = |index: usize| [corners[index], corners[(index + 1) % count]];
    let swept = |a: Point, b: Point| (a - base).cross(b - base) / 2.0;
    // Prefix sums give the area (by the shoelace formula) and the length of any loop in constant time.
    let (mut areas, mut lengths) = (vec![0.0], vec![0.0]);
    for (index, [from, to]) in (0..count).map(side).enumerate() {
        areas.push(areas[index] + swept(from, to));
        lengths.push(lengths[index] + (to - from).length());
    }
    let size = Bounds::around(corners.iter().copied()).size();
    // A thin triangle's width is four times its area over its perimeter.
    let is_slight = |area: f64, length: f64| {
        area.abs() <= LARGEST_TAIL * areas[count].abs() && 4.0 * area.abs() <= WIDEST_TAIL * size * length
    };
    let index = BoxIndex::new((0..count).map(|index| Bounds::around(side(index))));
    let (mut tails, mut budget) = (Vec::new(), OverlayBudget::default());
    for early in 0..count {
        for late in index.meeting(Bounds::around(side(early))) {
            budget.spend(1).ok()?;
            let is_apart = late > early + 1 && late - early < count - 1;
            let Some(crossing) = is_apart.then(|| crossing(side(early), side(late))).flatten() else { continue };
            let (start, end) = (corners[early + 1], corners[late]);
            let area = swept(crossing, start) + areas[late] - areas[early + 1] + swept(end, crossing);
            let length = (start - crossing).length() + lengths[late] - lengths[early + 1] + (crossing - end).length();
            tails.push(if is_slight(area, length) {
                Tail { crossing, first: early + 1, count: late - early }
            } else if is_slight(areas[count] - area, lengths[count] - length) {
                Tail { crossing, first: (late + 1) % count, count: count - (late - early) }
            } else {
                return None;
            });
            if tails.len() > MOST_CROSSINGS {
                return None;
            }
        }
    }
    Some(tails)
}

fn crossing([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<Point> {
    let slant = (b - a).cross(d - c);
    let shares = [(c - a).cross(d - c) / slant, (c - a).cross(b - a) / slant];
    shares.iter().all(|share| (0.0..=1.0).contains(share)).then(|| a + (b - a) * shares[0])
}
