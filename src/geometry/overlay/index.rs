//! A spatial index of boxes, and the budget that bounds the work of an overlay.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::geometry::Bounds;
use crate::problem::Problem;
use crate::{interrupt, limits};

pub struct BoxIndex(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

fn envelope(bounds: Bounds) -> AABB<[f64; 2]> {
    AABB::from_corners([bounds.min.x, bounds.min.y], [bounds.max.x, bounds.max.y])
}

impl BoxIndex {
    pub fn new(boxes: impl Iterator<Item = Bounds>) -> Self {
        let items =
            boxes.enumerate().map(|(index, bounds)| GeomWithData::new(Rectangle::from_aabb(envelope(bounds)), index));
        Self(RTree::bulk_load(items.collect()))
    }

    /// The positions of the boxes that meet `bounds`.
    pub fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = usize> {
        self.0.locate_in_envelope_intersecting(envelope(bounds)).map(|item| item.data)
    }
}

#[derive(Default)]
pub struct Budget {
    spent: u64,
}

impl Budget {
    pub fn spend(&mut self, work: u64) -> Result<(), Problem> {
        self.spent += work;
        if interrupt::requested() {
            Err(Problem::interrupted())
        } else if self.spent > limits::OVERLAY_WORK {
            Err(too_tangled())
        } else {
            Ok(())
        }
    }
}

pub fn too_tangled() -> Problem {
    Problem::new("too many edges lie across one another to work out the boundary")
        .help("draw the section with fewer overlapping parts, or as one `polygon`")
}
