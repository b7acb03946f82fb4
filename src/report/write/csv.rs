//! Rows of named cells as CSV, under one header that has the columns of them all.

use std::collections::HashMap;

use super::style::printable;

/// Spreadsheets evaluate a cell that starts with one of these ("CSV injection").
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

/// Rows are serialised as they arrive, and only rearranged at the end if their columns differ. A general CSV writer
/// would scan every cell for quotes, which is wasted on cells that are nearly all numbers.
#[derive(Default)]
pub struct CsvWriter {
    /// Each cell is followed by a comma, until its row ends.
    lines: String,
    /// Each list of column names, with the number of consecutive rows that use it.
    layouts: Vec<(Vec<String>, usize)>,
    open_cells: usize,
    /// The names in the open row, once they differ from those of the row before.
    open_names: Option<Vec<String>>,
    rows: usize,
    /// By row. They are kept apart because their column is the last, whatever columns later rows bring.
    notes: HashMap<usize, String>,
}

/// Spreadsheets offer to split at other separators than the comma, and even at spaces.
fn needs_quotes(cell: &str) -> bool {
    let has_formula = || cell.split(' ').skip(1).any(|word| word.len() > 1 && word.starts_with(FORMULA_SIGNS));
    cell.bytes().any(|byte| b",\";|".contains(&byte)) || (cell.contains(' ') && has_formula())
}

fn push_cell(line: &mut String, cell: &str) {
    if needs_quotes(cell) {
        line.extend(["\"", &cell.replace('"', "\"\""), "\","]);
    } else {
        line.extend([cell, ","]);
    }
}

/// Puts an apostrophe before text that a spreadsheet would evaluate as a formula. One that splits only at semicolons,
/// as in much of Europe, ignores this cell's quotes, so the text after each semicolon is guarded too.
fn push_text(line: &mut String, text: &str) {
    // Most texts need no change, and a table has several in each row.
    if !text.contains(|letter: char| letter == ';' || letter.is_control())
        && !text.trim_start().starts_with(FORMULA_SIGNS)
    {
        return push_cell(line, text);
    }
    let mut safe = String::new();
    for (position, piece) in printable(&text.replace("\r\n", "\n").replace('\r', "\n")).split(';').enumerate() {
        let is_formula = match position {
            0 => piece.trim_start().starts_with(FORMULA_SIGNS),
            _ => {
                piece.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(FORMULA_SIGNS)
                    && piece.trim().parse::<f64>().is_err()
            }
        };
        safe.extend([if position > 0 { ";" } else { "" }, if is_formula { "'" } else { "" }, piece]);
    }
    push_cell(line, &safe);
}

fn end_line(line: &mut String) {
    line.pop();
    line.push('\n');
}

impl CsvWriter {
    /// Adds a cell without guarding against formulas, so it must not hold a user's text.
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

    pub fn notes(&mut self, notes: &[String]) {
        if !notes.is_empty() {
            // The notes themselves have commas and semicolons in them.
            self.notes.insert(self.rows, notes.join(" | "));
        }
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
        self.rows += 1;
        let count = std::mem::take(&mut self.open_cells);
        match (self.open_names.take(), self.layouts.last_mut()) {
            (None, Some((names, rows))) if names.len() == count => *rows += 1,
            (names, _) => self.layouts.push((names.unwrap_or_else(|| self.last_names()[..count].to_vec()), 1)),
        }
    }
}

/// The text of the sheets as one, in pieces.
pub fn write(sheets: Vec<CsvWriter>) -> Vec<String> {
    let (mut columns, mut positions, mut header) = (Vec::new(), HashMap::new(), String::new());
    for name in sheets.iter().flat_map(|sheet| &sheet.layouts).flat_map(|(names, _)| names) {
        if !positions.contains_key(name) {
            positions.insert(name.clone(), columns.len());
            columns.push(name.clone());
            push_text(&mut header, name);
        }
    }
    let has_notes = sheets.iter().any(|sheet| !sheet.notes.is_empty());
    if has_notes {
        // An input table's column called `notes` keeps its name.
        let mut name = "notes".to_owned();
        while positions.contains_key(&name) {
            name.insert_str(0, "report ");
        }
        push_text(&mut header, &name);
    }
    end_line(&mut header);
    let arranged = |lines: String, layouts: Vec<(Vec<String>, usize)>| {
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
    let finished = |CsvWriter { lines, layouts, notes, .. }| {
        let lines = arranged(lines, layouts);
        if has_notes { with_notes(&lines, &notes) } else { lines }
    };
    [header].into_iter().chain(sheets.into_iter().map(finished)).collect()
}

/// No cell has a line break, so each line is a row.
fn with_notes(lines: &str, notes: &HashMap<usize, String>) -> String {
    let mut text = String::new();
    for (row, line) in lines.lines().enumerate() {
        text.extend([line, ","]);
        push_text(&mut text, notes.get(&row).map_or("", String::as_str));
        end_line(&mut text);
    }
    text
}
