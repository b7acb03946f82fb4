//! Parts: their arguments, shapes, attributes and clauses.

pub mod arguments;
mod attributes;
mod built_in_shape;
mod clause;
mod derived;
mod from_file;
mod grading;
mod outline;
mod part;
mod swept;
mod with_range;
