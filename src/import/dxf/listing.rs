//! Lists of names in messages.

use std::collections::BTreeSet;

/// Further names are only counted, to keep a message short.
pub const NAMES_LISTED: usize = 12;

pub fn quoted(names: &BTreeSet<String>) -> String {
    listed(names.iter().map(|name| format!("\"{name}\"")))
}

pub fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = (items.len() > NAMES_LISTED).then(|| format!("and {} more", items.len() - NAMES_LISTED));
    items.take(NAMES_LISTED).chain(more).collect::<Vec<_>>().join(", ")
}
