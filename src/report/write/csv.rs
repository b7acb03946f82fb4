//! Rows of named cells as CSV, under one header that has the columns of them all.

use std::borrow::Cow;
use std::collections::HashMap;

use csv::{ReaderBuilder, StringRecord, Writer, WriterBuilder};

const IN_MEMORY: &str = "CSV in memory can be written and read back";

/// Rows are written out as they come. Most have the same columns, and then need no second look.
pub struct Sheet {
    lines: Writer<Vec<u8>>,
    /// The names of the columns, each set with how many rows in turn have it.
    layouts: Vec<(StringRecord, usize)>,
    open_names: StringRecord,
    open_cells: StringRecord,
}

impl Default for Sheet {
    fn default() -> Self {
        Self { lines: writer(), layouts: Vec::new(), open_names: StringRecord::new(), open_cells: StringRecord::new() }
    }
}

fn writer() -> Writer<Vec<u8>> {
    WriterBuilder::new().flexible(true).from_writer(Vec::new())
}

/// A spreadsheet would run a text that begins like a formula.
fn as_text(text: &str) -> Cow<'_, str> {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if is_formula { format!("'{text}").into() } else { text.into() }
}

impl Sheet {
    /// For what cannot be a user's text.
    pub fn cell(&mut self, name: &str, cell: &str) {
        self.open_names.push_field(name);
        self.open_cells.push_field(cell);
    }

    pub fn text(&mut self, name: &str, text: &str) {
        self.cell(name, &as_text(text));
    }

    /// The shortest digits that read back as the same number.
    pub fn number(&mut self, name: &str, number: f64) {
        let mut buffer = zmij::Buffer::new();
        let digits = buffer.format(number + 0.0);
        self.cell(name, digits.strip_suffix(".0").unwrap_or(digits));
    }

    pub fn end_row(&mut self) {
        self.lines.write_byte_record(self.open_cells.as_byte_record()).expect(IN_MEMORY);
        match self.layouts.last_mut() {
            Some((names, count)) if *names == self.open_names => *count += 1,
            _ => self.layouts.push((self.open_names.clone(), 1)),
        }
        self.open_names.clear();
        self.open_cells.clear();
    }
}

/// The text of the sheets as one, in pieces.
pub fn write(sheets: Vec<Sheet>) -> Vec<String> {
    let (mut columns, mut positions) = (Vec::new(), HashMap::new());
    for name in sheets.iter().flat_map(|sheet| &sheet.layouts).flat_map(|(names, _)| names) {
        if !positions.contains_key(name) {
            positions.insert(name.to_owned(), columns.len());
            columns.push(name.to_owned());
        }
    }
    let mut header = writer();
    header.write_record(columns.iter().map(|name| as_text(name).into_owned())).expect(IN_MEMORY);
    let arranged = |Sheet { lines, layouts, .. }| {
        let text = finished(lines);
        if layouts.iter().all(|(names, _)| *names == columns) {
            return text;
        }
        let mut reader = ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
        let names = layouts.iter().flat_map(|(names, count)| std::iter::repeat_n(names, *count));
        let mut lines = writer();
        for (names, cells) in names.zip(reader.records()) {
            let (cells, mut row) = (cells.expect(IN_MEMORY), vec![""; columns.len()]);
            names.iter().zip(&cells).for_each(|(name, cell)| row[positions[name]] = cell);
            lines.write_record(row).expect(IN_MEMORY);
        }
        finished(lines)
    };
    [finished(header)].into_iter().chain(sheets.into_iter().map(arranged)).collect()
}

fn finished(lines: Writer<Vec<u8>>) -> String {
    String::from_utf8(lines.into_inner().expect(IN_MEMORY)).expect(IN_MEMORY)
}
