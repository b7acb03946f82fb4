//! The parts of the docs and the editors' files that are made from the tables, and the tests that keep them current.

mod highlighting;
pub mod pages;
