//! Parts: their arguments, shapes, attributes and clauses.

pub mod arguments;
mod attributes;
mod built_in_shape;
mod clause;
mod from_file;
mod part;
mod with_block;
