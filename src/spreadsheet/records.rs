//! Splitting a text into rows and cells.

use super::Row;
use crate::problem::Problem;

/// The separator, and the rows that it gives.
pub fn split(text: &str) -> Result<(u8, Vec<Row>), Problem> {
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
pub fn records(text: &str, separator: u8) -> Result<Vec<Row>, Problem> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
    let malformed = |error| Problem::new(format!("this is not CSV: {error}")).help("save it as CSV again");
    if declared_separator(&text).is_some() {
        reader.read_record(&mut record).map_err(malformed)?;
    }
    while reader.read_record(&mut record).map_err(malformed)? {
        // The reader places a record where the one before it ended, ahead of any empty lines.
        let line = record.position().map_or(0, |start| {
            start.line() as usize + text.as_bytes()[start.byte() as usize..].iter().take_while(|b| **b == b'\n').count()
        });
        let mut cells: Vec<String> = record.iter().map(|cell| cell.trim().to_owned()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        rows.extend((!cells.is_empty()).then_some(Row { line, cells }));
    }
    Ok(rows)
}
