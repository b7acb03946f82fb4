//! A meter of geometric work. One step of a script can hide a whole overlay or mesh, so counting steps alone would let
//! a loop run for hours. It counts operations and not time, so that a script is refused on every machine or on none.

use super::context::with_current;
use super::limits;

/// Roughly in tenths of a microsecond.
pub const PER_SPAN: usize = 20;
pub const PER_PART: usize = 10;
pub const PER_ELEMENT: usize = 250;
/// For a point of a mesh, each time it is triangulated.
pub const PER_SITE: usize = 20;
pub const PER_REPORT: usize = 5_000;
/// A report covers this much of the search for overlapping solids, which is all of it for a few solids.
pub const INCLUDED_FOR_SOLIDS: usize = 50_000;
/// For finding a point on a curve that is no circle.
pub const PER_SEARCH: usize = 5;
pub const COMPARISONS_PER_UNIT: usize = 4;
/// Of a region's side.
pub const OPERATIONS_PER_UNIT: usize = 8;

pub fn spend(units: usize) {
    with_current(|context| context.effort.set(context.effort.get().saturating_add(units)));
}

pub fn spent() -> usize {
    with_current(|context| context.effort.get()).unwrap_or(0)
}

pub fn is_exhausted() -> bool {
    spent() > limits::EFFORT
}

/// Each input of a session, and each question to a section, has the whole allowance.
pub fn reset() {
    with_current(|context| context.effort.set(0));
}
