//! What is printed: the reports that fill a document, and a writer for each format.

pub mod catalogue;
pub mod csv;
mod design;
pub mod exercise;
pub mod json;
pub mod key;
pub mod marks;
mod meanings;
pub mod notes;
pub mod results;
pub mod solution;
mod statement;
mod units;
pub mod write;
