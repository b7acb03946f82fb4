//! Which outlines hold a point, by counting the spans that a ray from it crosses.

use std::cell::OnceCell;
use std::ops::Range;

use super::arrangement::Arrangement;
use super::index::{BoxIndex, OverlayBudget};
use crate::base::Problem;
use crate::geometry::point::point;
use crate::geometry::{Bounds, Point};

/// An outline with more spans gets its own index; for fewer, a linear scan is cheap enough.
const MAX_UNINDEXED_SPANS: usize = 32;

pub struct Windings<'a> {
    arrangement: &'a Arrangement<'a>,
    outlines: Vec<WindingOutline>,
    index: BoxIndex,
}

struct WindingOutline {
    owner: usize,
    spans: Range<usize>,
    bounds: Bounds,
    index: OnceCell<BoxIndex>,
}

impl<'a> Windings<'a> {
    pub fn new(arrangement: &'a Arrangement<'a>) -> Self {
        let mut outlines: Vec<WindingOutline> = Vec::new();
        for spans in arrangement.spans.chunk_by(|a, b| a.owner == b.owner) {
            let start = outlines.last().map_or(0, |last| last.spans.end);
            let bounds = Bounds::around(spans.iter().map(|span| span.from));
            outlines.push(WindingOutline {
                owner: spans[0].owner,
                spans: start..start + spans.len(),
                bounds,
                index: OnceCell::new(),
            });
        }
        Self { arrangement, index: BoxIndex::new(outlines.iter().map(|outline| outline.bounds)), outlines }
    }

    /// Calls `visit` with each outline that `is_wanted` and its winding number about `p`, where that is not zero.
    pub fn around(
        &self,
        p: Point,
        is_wanted: impl Fn(usize) -> bool,
        budget: &mut OverlayBudget,
        mut visit: impl FnMut(usize, i32),
    ) -> Result<(), Problem> {
        for outline in self.index.meeting(Bounds::around([p])).map(|position| &self.outlines[position]) {
            if !is_wanted(outline.owner) {
                continue;
            }
            let (mut winding, mut work) = (0, 1);
            if outline.spans.len() <= MAX_UNINDEXED_SPANS {
                winding = outline.spans.clone().map(|span| self.crossing(span, p)).sum();
            } else {
                let spans = &self.arrangement.spans[outline.spans.clone()];
                let index = outline.index.get_or_init(|| {
                    BoxIndex::new(spans.iter().map(|span| span.bounds().grown(self.arrangement.tolerance)))
                });
                for span in index.meeting(Bounds::around([p, point(outline.bounds.max.x, p.y)])) {
                    winding += self.crossing(outline.spans.start + span, p);
                    work += 1;
                }
            }
            budget.spend(work)?;
            if winding != 0 {
                visit(outline.owner, winding);
            }
        }
        Ok(())
    }

    /// +1 if the span passes upwards to the right of `p`, −1 if downwards. Heights are those of the shared
    /// vertices, and count half-open, so that a ray through a corner crosses exactly one of its spans.
    fn crossing(&self, position: usize, p: Point) -> i32 {
        let [from, to] = self.arrangement.ends[position].map(|vertex| self.arrangement.vertices[vertex]);
        let rises = to.y > p.y;
        if (from.y > p.y) == rises || p.x > from.x.max(to.x) {
            return 0;
        }
        let is_to_the_right = p.x < from.x.min(to.x) || (self.arrangement.spans[position].offset(p) > 0.0) == rises;
        i32::from(is_to_the_right) * if rises { 1 } else { -1 }
    }
}
