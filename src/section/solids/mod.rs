//! What solids really fill, as against their signed sum. It is found along rays, to a few digits: enough to tell the
//! reader how far off the sum is, and to see what a solid lies in.

mod assembly;
mod hosts;
mod overlaps;
mod sampling;

pub use assembly::Assembly;
