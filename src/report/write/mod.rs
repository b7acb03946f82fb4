//! A writer for each format.

pub mod markdown;
mod tex_math;
pub mod text;
