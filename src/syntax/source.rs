//! Scripts, and places in them.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// What ends a line besides a newline. Word processors break lines with a vertical tab.
pub const LINE_ENDS: [char; 4] = ['\r', '\u{b}', '\u{2028}', '\u{2029}'];

#[derive(Debug)]
pub struct Source {
    name: String,
    path: Option<PathBuf>,
    text: String,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// Drops a byte-order mark, and makes every line end a newline.
    pub fn new(name: impl Into<String>, path: Option<PathBuf>, text: &str) -> Arc<Self> {
        let text = text.trim_start_matches('\u{feff}');
        let text = match text.contains(LINE_ENDS) {
            true => text.replace("\r\n", "\n").replace(LINE_ENDS, "\n"),
            false => text.to_owned(),
        };
        Arc::new(Self { name: name.into(), path, text, line_starts: OnceLock::new() })
    }

    /// Another text under the same name, which finds files as this one does.
    pub fn with_text(&self, text: &str) -> Arc<Self> {
        Self::new(&self.name, self.path.clone(), text)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file it was read from, if any.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line, counted from 1, that holds this byte, and where that line starts.
    pub fn line_at(&self, offset: usize) -> (usize, usize) {
        let starts = self
            .line_starts
            .get_or_init(|| [0].into_iter().chain(self.text.match_indices('\n').map(|(end, _)| end + 1)).collect());
        let line = starts.partition_point(|start| *start <= offset);
        (line, starts[line - 1])
    }
}

#[derive(Clone)]
pub struct Span {
    pub source: Arc<Source>,
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(source: &Arc<Source>, bytes: Range<usize>) -> Self {
        Self { source: source.clone(), start: bytes.start as u32, end: bytes.end as u32 }
    }

    pub fn bytes(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this to the end of `other`.
    pub fn to(&self, other: &Self) -> Self {
        Self { source: self.source.clone(), start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn text(&self) -> &str {
        &self.source.text[self.bytes()]
    }

    pub fn line(&self) -> usize {
        self.source.line_at(self.start as usize).0
    }

    /// In characters, counted from 1.
    pub fn column(&self) -> usize {
        let start = self.start as usize;
        self.source.text[self.source.line_at(start).1..start].chars().count() + 1
    }
}

impl fmt::Display for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.source.name, self.line(), self.column())
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
