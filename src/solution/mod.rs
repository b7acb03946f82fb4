//! Worked solutions: the hand method, with the numbers put in.

mod corners;
mod cracked;
mod cuts;
mod derive;
mod element;
mod element_words;
mod elements;
mod gather;
mod integral;
mod integration;
mod loads;
mod mohr;
mod needs;
mod own_moments;
mod pappus;
mod plan;
mod point_stresses;
mod principal;
mod shear_flow;
mod slabs;
mod steps;
mod stresses;
mod tables;
mod textbook;
mod walls;

pub use plan::{Derivation, solve};
