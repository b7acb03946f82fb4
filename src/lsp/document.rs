//! A script as the editor has it, and the editor's positions, which count UTF-16 units.

use std::rc::Rc;
use std::sync::Arc;

use gen_lsp_types::{Location, Position, Range, TextEdit};

use super::uri;
use crate::eval::{Interpreter, Settings};
use crate::host::disk::Disk;
use crate::syntax::{self, Outcome, Source};

#[derive(Clone)]
pub struct Document {
    pub uri: String,
    pub source: Arc<Source>,
    pub disk: Disk,
    /// Where the editor's lines start in the source, which breaks lines at more characters than editors do.
    line_starts: Vec<usize>,
    /// The byte-order marks that the source dropped from the first line.
    marks: usize,
    line_ending: &'static str,
}

impl Document {
    pub fn new(uri: &str, text: &str, disk: &Disk) -> Self {
        let source = match uri::path_of(uri) {
            Some(path) => Source::new(path.display().to_string(), Some(path.canonicalize().unwrap_or(path)), text),
            None => Source::new(uri, None, text),
        };
        let unified = text.replace("\r\n", "\n");
        let breaks =
            unified.matches(|c| c == '\n' || syntax::LINE_ENDS.contains(&c)).zip(source.text().match_indices('\n'));
        let starts = breaks.filter(|(written, _)| matches!(*written, "\n" | "\r")).map(|(_, (end, _))| end + 1);
        Self {
            uri: uri.to_owned(),
            disk: disk.for_script(&source),
            line_starts: [0].into_iter().chain(starts).collect(),
            marks: text.chars().take_while(|c| *c == '\u{feff}').count(),
            line_ending: syntax::line_ending(text),
            source,
        }
    }

    /// A file that this one imports.
    pub fn imported(&self, source: &Source) -> Option<Self> {
        Some(Self::new(&uri::of_path(source.path()?), source.text(), &self.disk))
    }

    pub fn text(&self) -> &str {
        self.source.text()
    }

    pub fn interpreter(&self) -> Interpreter<f64> {
        Interpreter::new(Rc::new(self.disk.clone()), Settings::default())
    }

    /// A position past the end of its line, or of the text, is that end.
    pub fn offset(&self, position: Position) -> usize {
        let (text, line) = (self.text(), position.line as usize);
        let Some(&start) = self.line_starts.get(line) else { return text.len() };
        let end = self.line_starts.get(line + 1).map_or(text.len(), |next| next - 1);
        let mut units = if line == 0 { self.marks } else { 0 };
        let reached = text[start..end].char_indices().find(|(_, c)| {
            units += c.len_utf16();
            units > position.character as usize
        });
        reached.map_or(end, |(index, _)| start + index)
    }

    fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|start| *start <= offset) - 1;
        let units = self.text()[self.line_starts[line]..offset].encode_utf16().count();
        Position { line: line as u32, character: (units + if line == 0 { self.marks } else { 0 }) as u32 }
    }

    pub fn range(&self, bytes: std::ops::Range<usize>) -> Range {
        Range { start: self.position(bytes.start), end: self.position(bytes.end) }
    }

    pub fn location(&self, bytes: std::ops::Range<usize>) -> Location {
        Location { uri: self.uri.as_str().into(), range: self.range(bytes) }
    }

    /// What lays it out as `sectio fmt` would.
    pub fn formatting(&self) -> Outcome<Vec<TextEdit>> {
        let formatted = syntax::format(&self.source)?;
        let edit =
            TextEdit { range: self.range(0..self.text().len()), new_text: formatted.replace('\n', self.line_ending) };
        Ok(if formatted == self.text() { Vec::new() } else { vec![edit] })
    }
}
