//! What the reader of a report should know about a part.

use super::Tag;
use crate::shapes::Measure;

#[derive(Clone, Debug)]
pub struct Note {
    pub tag: Tag,
    /// What follows the part's name in a sentence.
    pub predicate: String,
    /// If there is a mend, the note is a warning.
    pub mend: Option<&'static str>,
    pub amount: Option<Amount>,
}

/// How far a signed sum is off, in the section's units.
#[derive(Clone, Copy, Debug)]
pub enum Amount {
    /// An area that counts twice.
    Doubled(f64),
    Total {
        measure: Measure,
        truth: f64,
        sum: f64,
    },
}

/// The first three parts, and whether there are more.
pub fn listed(tags: &[&Tag]) -> String {
    let names: Vec<String> = tags.iter().take(3).map(|tag| tag.to_string()).collect();
    names.join(" and ") + if tags.len() > 3 { " and others" } else { "" }
}
