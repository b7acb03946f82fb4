//! Points in free text: lines of numbers with any separators, between a title and a footer.

use std::collections::BTreeMap;

use super::length_unit;
use super::table::heading;
use crate::base::Problem;
use crate::geometry::{Bounds, point};
use crate::import::spreadsheet::{Numeral, Spreadsheet, SpreadsheetRow};

pub struct Listing {
    /// The points, and their header if they have one.
    pub sheet: Result<Spreadsheet, Problem>,
    /// The lines among the points, and those next to them that may be damaged points.
    pub passed_over: Vec<SpreadsheetRow>,
}

struct Line<'a> {
    number: usize,
    text: &'a str,
    /// Empty unless the line consists of two or more numbers.
    cells: Vec<&'a str>,
    separator: char,
}

impl<'a> Line<'a> {
    fn new((text, number): (&'a str, usize)) -> Self {
        let text = text.trim();
        let data = text.split(['#', '!']).next().unwrap_or_default();
        // The comma is last, since it may be a decimal mark beside any of the others.
        let split = [';', '\t', ' ', ','].into_iter().find_map(|separator| {
            let cells = cells(data, separator);
            let is_number = |cell: &&str| !cell.ends_with(',') && Numeral::of(cell).is_some();
            (cells.len() > 1 && cells.iter().all(is_number)).then_some((cells, separator))
        });
        let (cells, separator) = split.unwrap_or_default();
        Self { number, text, cells, separator }
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split(|c: char| c.is_whitespace() || ",;\"".contains(c)).filter(|word| !word.is_empty())
    }

    /// Titles have numbers too, but beside a word: `NACA 2412`.
    fn resembles_a_point(&self) -> bool {
        // `O.06` is a mistyped number, and `NaN` a lost one.
        let has_decimals =
            |word: &str| word.split('.').skip(1).any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        let is_word =
            |word: &str| word.starts_with(char::is_alphabetic) && !has_decimals(word) && word.parse::<f64>().is_err();
        let starts_with_two_numbers = self.words().take(2).filter_map(Numeral::of).count() == 2;
        starts_with_two_numbers || (self.has_a_number() && !self.words().any(is_word))
    }

    fn has_a_number(&self) -> bool {
        self.words().any(|word| Numeral::of(word).is_some())
    }

    fn has_a_number_as_a_cell(&self) -> bool {
        self.text.contains([',', ';']) && self.text.split([',', ';']).any(|cell| Numeral::of(cell).is_some())
    }

    /// Its cells, if it names axes or units above `width` columns.
    fn as_header(&self, width: usize) -> Option<SpreadsheetRow> {
        let text = self.text.trim_start_matches(['#', '!', '%']).replace(" [", "[").replace(" (", "(").replace('"', "");
        [';', '\t', ',', ' '].into_iter().find_map(|separator| {
            let cells = cells(&text, separator);
            let count = |test: fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
            let axes = count(|cell| matches!(heading(cell).0, "x" | "y" | "z" | "X" | "Y" | "Z"));
            let units = count(|cell| length_unit(heading(cell).1.unwrap_or(heading(cell).0)).is_ok());
            // With spaces as separators, a single axis letter may be part of a title, as in `Clark Y`.
            let fewest = if matches!(separator, ',' | ';') { 1 } else { 2 };
            (cells.len() == width && axes.max(units) >= fewest && count(|cell| Numeral::of(cell).is_some()) == 0)
                .then(|| self.row(&cells))
        })
    }

    /// MSES puts the left, right, lower and upper ends of its grid above the points.
    fn is_grid_around(&self, points: &[&Line]) -> bool {
        let numbers = |line: &Line| line.cells.iter().filter_map(|cell| cell.parse().ok()).collect::<Vec<f64>>();
        let [left, right, lower, upper] = numbers(self)[..] else { return false };
        let grid = Bounds { min: point(left, lower), max: point(right, upper) };
        points.iter().all(|line| matches!(numbers(line)[..], [x, y] if grid.contains(point(x, y))))
    }

    fn row(&self, cells: &[&str]) -> SpreadsheetRow {
        SpreadsheetRow { line: self.number, cells: cells.iter().map(|cell| (*cell).to_owned()).collect() }
    }
}

fn cells(text: &str, separator: char) -> Vec<&str> {
    match separator {
        ' ' => text.split_whitespace().collect(),
        _ => text.trim_end().trim_end_matches(separator).split(separator).map(str::trim).collect(),
    }
}

/// `None` if the text is no listing, or is a table with a broken row.
pub fn read(text: &str) -> Option<Listing> {
    let lines: Vec<Line> = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).map(Line::new).collect();
    let mut widths = BTreeMap::<usize, usize>::new();
    for line in lines.iter().filter(|line| !line.cells.is_empty()) {
        *widths.entry(line.cells.len()).or_default() += 1;
    }
    let (&width, _) = widths.iter().max_by_key(|(_, count)| **count).filter(|(_, count)| **count >= 3)?;
    // Beside `4,5 2,5`, the line `4,5` is one number.
    let has_decimal_commas = lines.iter().flat_map(|line| &line.cells).any(|cell| cell.contains(','));
    let is_point = |line: &Line| line.cells.len() == width && !(has_decimal_commas && line.separator == ',');
    let points: Vec<&Line> = lines.iter().filter(|line| is_point(line)).collect();
    let (first, last) = (lines.iter().position(is_point)?, lines.iter().rposition(is_point)?);

    let mut header: Vec<SpreadsheetRow> =
        lines[..first].iter().rev().filter_map(|line| line.as_header(width)).take(2).collect();
    if !matches!(&header[..], [units, _] if units.as_units().is_some()) {
        header.truncate(1);
    }
    header.reverse();

    // Under a header, a line with a number is among the points even before the first.
    let top = header.last().map_or(lines[first].number, |row| row.line + 1);
    let start = lines[..first].iter().position(|line| line.number >= top && line.has_a_number()).unwrap_or(first);
    let among = lines[start..last].iter().filter(|line| !is_point(line));
    let is_table = points.iter().all(|line| matches!(line.separator, ',' | ';'));
    let is_suspect = |line: &Line| line.resembles_a_point() || (is_table && line.has_a_number_as_a_cell());
    let above = lines[..start].iter().rev().take_while(|line| line.resembles_a_point()).count();
    let touches = lines[..start].last().is_some_and(|line| line.number + 1 == lines[start].number && is_suspect(line));
    let above = above.max(usize::from(touches));
    let above = lines[start - above..start].iter().filter(|line| above > 1 || !line.is_grid_around(&points));
    let follows_at_once = |(line, number): &(&Line, usize)| line.number == *number && is_suspect(line);
    let below = lines[last + 1..].iter().zip(lines[last].number + 1..).take_while(follows_at_once).map(|pair| pair.0);
    let passed_over: Vec<&Line> = above.chain(among).chain(below).collect();
    let is_broken_row = |line: &&Line| {
        let is_among = (lines[start].number..lines[last].number).contains(&line.number);
        is_table && line.has_a_number_as_a_cell() && (is_among || line.resembles_a_point())
    };
    if passed_over.len() >= points.len() || passed_over.iter().any(is_broken_row) {
        return None;
    }
    let separator = if points.iter().all(|line| line.separator == ';') { b';' } else { b' ' };
    let rows = header.into_iter().chain(points.iter().map(|line| line.row(&line.cells))).collect();
    Some(Listing {
        sheet: Spreadsheet::new(separator, rows),
        passed_over: passed_over.iter().map(|line| line.row(&[line.text])).collect(),
    })
}
