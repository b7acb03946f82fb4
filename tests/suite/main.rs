//! All integration tests, in one binary so that they link once.

mod airfoils;
mod as_saved;
mod cad;
mod cad_untidy;
mod cad_visibility;
mod class_lists;
mod command_line;
mod design;
mod docs;
mod editors;
mod errors;
mod exact;
mod figures;
mod formatting;
mod language;
mod layout;
mod outputs;
mod overlay;
mod parts;
mod problems;
mod profiles;
mod random;
#[cfg(unix)]
mod repl;
mod repository;
mod signed_sums;
mod solids;
mod spreadsheets;
mod steel_tables;
mod steps;
mod support;
mod torsion;
mod traps;
mod weights;
