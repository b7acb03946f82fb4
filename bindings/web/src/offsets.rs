//! The engine counts bytes of UTF-8, and the editor units of UTF-16.

use std::ops::Range;

use serde_json::{Value, json};

/// After each character that is not ASCII: the bytes so far, and the units.
pub struct Offsets(Vec<(usize, usize)>);

impl Offsets {
    pub fn of(text: &str) -> Self {
        let ends = text.chars().scan((0, 0), |(bytes, units), character| {
            (*bytes, *units) = (*bytes + character.len_utf8(), *units + character.len_utf16());
            Some((!character.is_ascii()).then_some((*bytes, *units)))
        });
        Self([(0, 0)].into_iter().chain(ends.flatten()).collect())
    }

    pub fn byte(&self, unit: usize) -> usize {
        let (bytes, units) = self.0[self.0.partition_point(|end| end.1 <= unit) - 1];
        bytes + unit - units
    }

    pub fn unit(&self, byte: usize) -> usize {
        let (bytes, units) = self.0[self.0.partition_point(|end| end.0 <= byte) - 1];
        units + byte - bytes
    }

    pub fn range(&self, bytes: &Range<usize>) -> Value {
        json!({"from": self.unit(bytes.start), "to": self.unit(bytes.end)})
    }
}
