//! Scripts, and places in them.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// What ends a line besides a newline. Word processors break lines with a vertical tab.
const LINE_ENDS: [char; 4] = ['\r', '\u{b}', '\u{2028}', '\u{2029}'];

/// The grammar reads a text without a byte-order mark, whose lines all end in a newline. Places are given back in the
/// text as it was written.
#[derive(Debug)]
pub struct Source {
    name: String,
    path: Option<PathBuf>,
    text: String,
    /// None if it is the same.
    written: Option<String>,
    /// After each mark or line end that was replaced: the offset in the text, and that in the written one.
    shifts: Vec<(usize, usize)>,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    pub fn new(name: impl Into<String>, path: Option<PathBuf>, written: &str) -> Arc<Self> {
        let mut rest = written.trim_start_matches('\u{feff}');
        let (mut text, mut shifts) = (String::with_capacity(rest.len()), Vec::new());
        shifts.extend((rest.len() < written.len()).then_some((0, written.len() - rest.len())));
        while let Some((end, mark)) = rest.match_indices(LINE_ENDS).next() {
            text.extend([&rest[..end], "\n"]);
            rest = &rest[end + if rest[end..].starts_with("\r\n") { 2 } else { mark.len() }..];
            shifts.push((text.len(), written.len() - rest.len()));
        }
        text.push_str(rest);
        let written = (!shifts.is_empty()).then(|| written.to_owned());
        Arc::new(Self { name: name.into(), path, text, written, shifts, line_starts: OnceLock::new() })
    }

    /// The text just as it was given.
    pub fn written(&self) -> &str {
        self.written.as_deref().unwrap_or(&self.text)
    }

    fn written_offset(&self, offset: usize) -> usize {
        let earlier = &self.shifts[..self.shifts.partition_point(|shift| shift.0 <= offset)];
        earlier.last().map_or(offset, |(read, written)| written + offset - read)
    }

    /// Where a byte of the written text is in the one that is read. One inside a line end or a character goes to its start.
    pub fn offset_of_written(&self, offset: usize) -> usize {
        let next = self.shifts.partition_point(|shift| shift.1 <= offset);
        let shifted = self.shifts[..next].last().map_or(offset, |(read, written)| read + offset - written);
        self.text
            .floor_char_boundary(self.shifts.get(next).map_or(shifted, |(read, _)| shifted.min(read.saturating_sub(1))))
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

    /// Its place in the text as that was written, with its byte-order mark and its own line ends.
    pub fn written_bytes(&self) -> Range<usize> {
        self.source.written_offset(self.start as usize)..self.source.written_offset(self.end as usize)
    }

    /// From the start of this to the end of `other`.
    pub fn to(&self, other: &Self) -> Self {
        Self { source: self.source.clone(), start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn text(&self) -> &str {
        &self.source.text[self.bytes()]
    }

    /// Its text, with one space for each run of spaces and line breaks.
    pub fn on_one_line(&self) -> String {
        self.text().split_whitespace().collect::<Vec<_>>().join(" ")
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
