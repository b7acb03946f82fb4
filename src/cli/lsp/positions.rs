//! The editor's positions, which count lines and UTF-16 units.

use std::ops::Range;

use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub struct Position {
    line: u64,
    character: u64,
}

impl Position {
    pub fn of(position: &Value) -> Option<Self> {
        Some(Self { line: position["line"].as_u64()?, character: position["character"].as_u64()? })
    }
}

pub struct Positions<'a> {
    text: &'a str,
    line_starts: Vec<usize>,
}

impl<'a> Positions<'a> {
    pub fn new(text: &'a str) -> Self {
        let ends_a_line = |(at, end): &(usize, &str)| *end == "\n" || !text[at + 1..].starts_with('\n');
        let starts = text.match_indices(['\n', '\r']).filter(ends_a_line).map(|(at, _)| at + 1);
        Self { text, line_starts: [0].into_iter().chain(starts).collect() }
    }

    /// A position past the end of its line, or of the text, is that end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.line_starts.get(position.line as usize) else { return self.text.len() };
        let (line, mut units) = (self.text[start..].split(['\n', '\r']).next().unwrap_or_default(), 0);
        let reached = line.char_indices().find(|(_, c)| {
            units += c.len_utf16();
            units > position.character as usize
        });
        start + reached.map_or(line.len(), |(index, _)| index)
    }

    fn position(&self, offset: usize) -> Value {
        let line = self.line_starts.partition_point(|start| *start <= offset) - 1;
        json!({"line": line, "character": self.text[self.line_starts[line]..offset].encode_utf16().count()})
    }

    pub fn range(&self, bytes: Range<usize>) -> Value {
        json!({"start": self.position(bytes.start), "end": self.position(bytes.end)})
    }
}
