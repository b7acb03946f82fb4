//! Rows of named cells as CSV, under one header that has the columns of them all.

use std::collections::HashMap;

/// Rows are written out as they come. Most have the columns of the row before, and then need no second look.
/// Nearly all cells are numbers, which a general writer would search for quotes in vain.
#[derive(Default)]
pub struct Sheet {
    /// Each cell is followed by a comma, until its row ends.
    lines: String,
    /// The names of the columns, each set with how many rows in turn have it.
    layouts: Vec<(Vec<String>, usize)>,
    open_cells: usize,
    /// The names in the open row, once they differ from those of the row before.
    open_names: Option<Vec<String>>,
}

fn push_cell(line: &mut String, cell: &str) {
    if cell.contains([',', '"', '\n', '\r']) {
        line.extend(["\"", &cell.replace('"', "\"\""), "\","]);
    } else {
        line.extend([cell, ","]);
    }
}

/// A spreadsheet would run a text that begins like a formula.
fn push_text(line: &mut String, text: &str) {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if is_formula { push_cell(line, &["'", text].concat()) } else { push_cell(line, text) }
}

fn end_line(line: &mut String) {
    line.pop();
    line.push('\n');
}

impl Sheet {
    /// For what cannot be a user's text.
    pub fn cell(&mut self, name: &str, cell: &str) {
        self.name_next(name);
        push_cell(&mut self.lines, cell);
    }

    pub fn text(&mut self, name: &str, text: &str) {
        self.name_next(name);
        push_text(&mut self.lines, text);
    }

    /// The shortest digits that read back as the same number.
    pub fn number(&mut self, name: &str, number: f64) {
        self.name_next(name);
        let mut buffer = zmij::Buffer::new();
        let digits = buffer.format(number + 0.0);
        self.lines.push_str(digits.strip_suffix(".0").unwrap_or(digits));
        self.lines.push(',');
    }

    fn last_names(&self) -> &[String] {
        self.layouts.last().map_or(&[], |(names, _)| names)
    }

    fn name_next(&mut self, name: &str) {
        if self.open_names.is_none() && self.last_names().get(self.open_cells).is_none_or(|last| last != name) {
            self.open_names = Some(self.last_names()[..self.open_cells].to_vec());
        }
        if let Some(names) = &mut self.open_names {
            names.push(name.to_owned());
        }
        self.open_cells += 1;
    }

    /// The row must have a cell.
    pub fn end_row(&mut self) {
        end_line(&mut self.lines);
        let count = std::mem::take(&mut self.open_cells);
        match (self.open_names.take(), self.layouts.last_mut()) {
            (None, Some((names, rows))) if names.len() == count => *rows += 1,
            (names, _) => self.layouts.push((names.unwrap_or_else(|| self.last_names()[..count].to_vec()), 1)),
        }
    }
}

/// The text of the sheets as one, in pieces.
pub fn write(sheets: Vec<Sheet>) -> Vec<String> {
    let (mut columns, mut positions, mut header) = (Vec::new(), HashMap::new(), String::new());
    for name in sheets.iter().flat_map(|sheet| &sheet.layouts).flat_map(|(names, _)| names) {
        if !positions.contains_key(name) {
            positions.insert(name.clone(), columns.len());
            columns.push(name.clone());
            push_text(&mut header, name);
        }
    }
    end_line(&mut header);
    let arranged = |Sheet { lines, layouts, .. }| {
        if layouts.iter().all(|(names, _)| *names == columns) {
            return lines;
        }
        let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(lines.as_bytes());
        let names = layouts.iter().flat_map(|(names, count)| std::iter::repeat_n(names, *count));
        let mut arranged = String::new();
        for (names, cells) in names.zip(reader.records()) {
            let (cells, mut row) = (cells.expect("what was written can be read"), vec![""; columns.len()]);
            names.iter().zip(&cells).for_each(|(name, cell)| row[positions[name]] = cell);
            row.into_iter().for_each(|cell| push_cell(&mut arranged, cell));
            end_line(&mut arranged);
        }
        arranged
    };
    [header].into_iter().chain(sheets.into_iter().map(arranged)).collect()
}
