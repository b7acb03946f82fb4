//! Splitting a text into rows and cells.

use super::{Numeral, SpreadsheetRow};
use crate::base::{Code, Problem};

/// The separator, and the rows that it gives.
pub fn split(text: &str) -> Result<(u8, Vec<SpreadsheetRow>), Problem> {
    if let Some(separator) = declared_separator(text) {
        return Ok((separator, records(text, separator)?));
    }
    // Commas come last, since they also turn up inside the cells of the other two kinds.
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    for separator in [b';', b'\t'].into_iter().filter(|separator| text.as_bytes().contains(separator)) {
        let holds_it = |line: &str| line.split('"').step_by(2).any(|bare| bare.contains(char::from(separator)));
        let count = lines().filter(|line| holds_it(line.trim())).count();
        if count * 2 > lines().count() || (count > 1 && lines().next_back().is_some_and(|last| holds_it(last.trim()))) {
            return Ok((separator, records(text, separator)?));
        }
    }
    Ok((b',', records(text, b',')?))
}

/// From Excel's first line, `sep=;`.
fn declared_separator(text: &str) -> Option<u8> {
    match text.lines().next()?.trim_matches(['"', '\u{feff}']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] if separator.is_ascii() => Some(*separator),
        _ => None,
    }
}

/// The rows that hold anything, each up to its last filled cell.
pub fn records(text: &str, separator: u8) -> Result<Vec<SpreadsheetRow>, Problem> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
    let malformed =
        |error| Problem::new(Code::BadTable, format!("this is not CSV: {error}")).help("save it as CSV again");
    if declared_separator(&text).is_some() {
        reader.read_record(&mut record).map_err(malformed)?;
    }
    while reader.read_record(&mut record).map_err(malformed)? {
        // The reader places a record where the one before it ended, ahead of any empty lines.
        let line = record.position().map_or(0, |start| {
            start.line() as usize + text.as_bytes()[start.byte() as usize..].iter().take_while(|b| **b == b'\n').count()
        });
        if record.iter().any(|cell| cell.contains('\n')) {
            let start = record.position().map_or(0, |start| start.byte() as usize);
            let written = text.get(start..reader.position().byte() as usize).unwrap_or_default();
            check_quotes(written.trim_matches('\n'), char::from(separator), line)?;
        }
        let mut cells: Vec<String> = record.iter().map(|cell| cell.trim().to_owned()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        rows.extend((!cells.is_empty()).then_some(SpreadsheetRow { line, cells }));
    }
    Ok(rows)
}

/// Refuses a record that runs over several lines only because a quote was left open. It starts on `line`.
fn check_quotes(record: &str, separator: char, mut line: usize) -> Result<(), Problem> {
    // An inch mark or a ditto mark in a later row may close the quote by chance, so check whether the lines look like
    // rows.
    let width = |line: &str| line.split(separator).count();
    let first_width = record.lines().next().map_or(0, width);
    let is_row =
        |line: &str| width(line) == first_width && line.split(separator).any(|cell| Numeral::of(cell).is_some());
    let is_of_rows = first_width > 1 && record.lines().filter(|line| !line.is_empty()).all(is_row);
    let mut rest = record;
    loop {
        if let Some(quoted) = rest.strip_prefix('"') {
            let length = quoted_length(quoted);
            let (cell, after) = quoted.split_at(length);
            let is_closed = after
                .strip_prefix('"')
                .is_some_and(|after| after.split(separator).next().is_some_and(|trailing| trailing.trim().is_empty()));
            if cell.trim_end().contains('\n') && (!is_closed || is_of_rows) {
                return Err(Problem::new(Code::BadTable, format!("line {line} opens a quote that it does not close"))
                    .help("add the closing `\"`, or delete the opening one; inside quotes, a quote is written twice"));
            }
            line += cell.matches('\n').count();
            rest = after;
        }
        let Some((_, next)) = rest.split_once(separator) else { return Ok(()) };
        rest = next;
    }
}

/// Up to the first quote that is not doubled, or else to the end.
fn quoted_length(text: &str) -> usize {
    let mut length = 0;
    while let Some(quote) = text[length..].find('"') {
        length += quote;
        if !text[length + 1..].starts_with('"') {
            return length;
        }
        length += 2;
    }
    text.len()
}
