//! A spatial index of boxes, and the budget that bounds the work of an overlay.

use crate::base::{Code, Problem, effort, is_cancelled, limits};
use crate::geometry::Bounds;

/// Up to this many boxes are tested one by one rather than split further.
const LEAF_BOXES: usize = 4;

/// A bounding volume hierarchy, split at the median along the longer axis. It never changes, so it is stored in one
/// array and searched without a stack, which is faster than a general R-tree.
pub struct BoxIndex {
    /// In depth-first order: each node is followed by its subtree.
    nodes: Vec<IndexNode>,
}

struct IndexNode {
    bounds: Bounds,
    /// The index just past this node's subtree, where a search continues if it misses `bounds`.
    skip: u32,
    /// A box's position, or none for a branch.
    item: Option<u32>,
}

impl BoxIndex {
    pub fn new(boxes: impl Iterator<Item = Bounds>) -> Self {
        let mut items: Vec<(Bounds, u32)> = boxes.zip(0..).collect();
        let mut index = Self { nodes: Vec::with_capacity(items.len() * 7 / 4) };
        let center_bounds = Bounds::around(items.iter().map(|item| item.0.center()));
        index.add(&mut items, center_bounds);
        index
    }

    /// `center_bounds` holds the items' centres.
    fn add(&mut self, items: &mut [(Bounds, u32)], center_bounds: Bounds) -> Bounds {
        let position = self.nodes.len();
        self.nodes.push(IndexNode { bounds: Bounds::EMPTY, skip: 0, item: None });
        let bounds = if items.len() <= LEAF_BOXES {
            for &(bounds, item) in items.iter() {
                self.nodes.push(IndexNode { bounds, skip: self.nodes.len() as u32 + 1, item: Some(item) });
            }
            items.iter().fold(Bounds::EMPTY, |all, item| all.union(item.0))
        } else {
            let (half, mut lower, mut upper) = (items.len() / 2, center_bounds, center_bounds);
            if center_bounds.sides().x >= center_bounds.sides().y {
                items.select_nth_unstable_by(half, |a, b| (a.0.min.x + a.0.max.x).total_cmp(&(b.0.min.x + b.0.max.x)));
                (lower.max.x, upper.min.x) = (items[half].0.center().x, items[half].0.center().x);
            } else {
                items.select_nth_unstable_by(half, |a, b| (a.0.min.y + a.0.max.y).total_cmp(&(b.0.min.y + b.0.max.y)));
                (lower.max.y, upper.min.y) = (items[half].0.center().y, items[half].0.center().y);
            }
            let (first, second) = items.split_at_mut(half);
            self.add(first, lower).union(self.add(second, upper))
        };
        self.nodes[position] = IndexNode { bounds, skip: self.nodes.len() as u32, item: None };
        bounds
    }

    /// The positions of the boxes that meet `bounds`.
    pub fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = usize> {
        let mut position = 0;
        std::iter::from_fn(move || {
            loop {
                let node = self.nodes.get(position)?;
                if !node.bounds.meets(bounds) {
                    position = node.skip as usize;
                    continue;
                }
                position += 1;
                if let Some(item) = node.item {
                    return Some(item as usize);
                }
            }
        })
    }
}

/// Limits the work of one overlay: the box comparisons counted here, plus what searches along curves add to the run's
/// [`effort`] counter.
pub struct OverlayBudget {
    comparisons: u64,
    spans: usize,
    effort_before: usize,
}

impl Default for OverlayBudget {
    fn default() -> Self {
        Self { comparisons: 0, spans: 0, effort_before: effort::spent() }
    }
}

impl OverlayBudget {
    /// Spans count towards the run's effort, but not towards the overlay's limit.
    pub fn count_spans(&mut self, spans: usize) {
        self.spans += spans;
    }

    pub fn spend(&mut self, comparisons: u64) -> Result<(), Problem> {
        self.comparisons += comparisons;
        let searches = (effort::spent() - self.effort_before) * effort::COMPARISONS_PER_UNIT;
        if is_cancelled() {
            Err(Problem::cancelled())
        } else if self.comparisons + searches as u64 > limits::OVERLAY_WORK {
            Err(too_tangled())
        } else {
            Ok(())
        }
    }
}

impl Drop for OverlayBudget {
    fn drop(&mut self) {
        effort::spend(self.spans * effort::PER_SPAN + self.comparisons as usize / effort::COMPARISONS_PER_UNIT);
    }
}

pub fn too_tangled() -> Problem {
    Problem::new(Code::Limit, "too many edges lie across one another to work out the boundary")
        .help("draw the section with fewer overlapping parts, or as one `polygon`")
}
