//! The space that solids really fill, as opposed to their signed sum. Ray casting finds it to a few digits, which is
//! enough to report how far off the sum is and to find the solid that another lies in.

mod assembly;
mod hosts;
mod overlaps;
mod sampling;

pub use assembly::Assembly;
