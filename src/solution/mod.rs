//! Worked solutions: the hand method, with the numbers put in.

mod own_moments;
mod principal;
mod steps;
mod tables;

pub use steps::steps;
