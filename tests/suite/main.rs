//! All integration tests, in one binary so that they link once.

mod command_line;
mod design;
mod docs;
mod errors;
mod exact;
mod figures;
mod language;
mod overlay;
mod parts;
mod problems;
mod profiles;
mod random;
#[cfg(unix)]
mod repl;
mod solids;
mod steps;
mod support;
mod torsion;
mod weights;
