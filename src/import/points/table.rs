//! The corners in a table's columns of x and y.

use super::corner::check_count;
use super::{ListedCorner, length_unit};
use crate::base::{Code, Problem};
use crate::import::spreadsheet::{Spreadsheet, SpreadsheetRow, summaries};
use crate::number::Unit;

/// The corners, and the skipped rows that deserve a warning, which a plain footer does not.
pub fn corners(
    sheet: &Spreadsheet,
    letters: [&str; 2],
    unit: Option<Unit>,
) -> Result<(Vec<ListedCorner>, Vec<SpreadsheetRow>), Problem> {
    check_count(sheet.rows.len())?;
    let columns = columns(sheet, letters)?;
    let stated = |column: usize| match (&sheet.header, unit) {
        (Some(header), None) => {
            heading(&header.cells[column]).1.map(length_unit).transpose().map_err(at_line_of(header))
        }
        _ => Ok(unit),
    };
    let (first, second) = (stated(columns[0])?, stated(columns[1])?);
    let units = [first.or(second), second.or(first)].map(|unit| unit.unwrap_or(Unit::BARE));
    let corner = |row: &SpreadsheetRow| {
        let [x, y] =
            [0, 1].map(|axis| coordinate(sheet, &row.cells[columns[axis]], units[axis]).map_err(at_line_of(row)));
        Ok(ListedCorner { line: row.line, coordinates: [x?, y?] })
    };
    let totals: Vec<usize> =
        summaries(&sheet.rows).iter().filter(|summary| summary.is_certain).map(|summary| summary.row.line).collect();
    let is_point = |row: &&SpreadsheetRow| {
        totals.binary_search(&row.line).is_err() && !columns.iter().all(|column| is_prose(&row.cells[*column]))
    };
    let (points, others): (Vec<&SpreadsheetRow>, Vec<&SpreadsheetRow>) = sheet.rows.iter().partition(is_point);
    check_count(points.len())?;
    let last = points.last().map_or(0, |row| row.line);
    let is_footer = |row: &SpreadsheetRow| {
        let is_sentence = row.filled() == 1 && row.cells.iter().all(|cell| is_prose(cell));
        row.line > last && !row.has_number() && (row.line > last + 1 || is_sentence)
    };
    let corners = points.into_iter().map(corner).collect::<Result<_, Problem>>()?;
    Ok((corners, others.into_iter().filter(|row| !is_footer(row)).cloned().collect()))
}

/// Whether the cell's first word has no digit, so that it cannot be even a mistyped number.
fn is_prose(cell: &str) -> bool {
    let first = cell.split_whitespace().next().unwrap_or_default();
    !first.contains(|c: char| c.is_ascii_digit())
}

fn at_line_of(row: &SpreadsheetRow) -> impl Fn(Problem) -> Problem {
    move |problem| problem.located(format_args!("line {}", row.line))
}

/// The name and the unit of `x [mm]`, `x (mm)`, `x/mm`, `x_mm` or `x, mm`.
pub fn heading(cell: &str) -> (&str, Option<&str>) {
    let mut words = cell.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let (name, last) = (words.next().unwrap_or_default(), words.next_back());
    (name, last.filter(|word| cell.ends_with([']', ')']) || length_unit(word).is_ok()))
}

fn columns(sheet: &Spreadsheet, letters: [&str; 2]) -> Result<[usize; 2], Problem> {
    let headings = sheet.header.as_ref().map_or(&[][..], |header| &header.cells);
    let named = |letter: &str| -> Vec<usize> {
        (0..headings.len()).filter(|column| heading(&headings[*column]).0.eq_ignore_ascii_case(letter)).collect()
    };
    let width = sheet.rows[0].cells.len();
    for letters in [letters, ["x", "y"], ["y", "z"], ["x", "z"]] {
        match (&named(letters[0])[..], &named(letters[1])[..]) {
            (&[x], &[y]) => return Ok([x, y]),
            ([_, ..], [_, ..]) => {
                return Err(Problem::new(
                    Code::BadTable,
                    format!("several columns are called {} or {}", letters[0], letters[1]),
                )
                .help("keep one of each"));
            }
            _ => {}
        }
    }
    match width {
        2 if named("x").len() + named("y").len() == 1 => {
            Err(Problem::new(Code::BadTable, "its header names only one of x and y").help("name both columns"))
        }
        2 => Ok([0, 1]),
        1 => Err(Problem::new(Code::BadTable, "it has only one column")
            .help("separate x and y with a comma, a semicolon or a tab")),
        _ => Err(Problem::new(
            Code::BadTable,
            format!("it has {width} columns, and no header names two of them x and y"),
        )
        .help("add a header such as `no,x,y`; if the numbers have decimal commas, separate them with semicolons")),
    }
}

fn coordinate(sheet: &Spreadsheet, cell: &str, column_unit: Unit) -> Result<(f64, Unit), Problem> {
    let text = sheet.number(cell)?.unwrap_or_default();
    let (digits, unit) = text.split_once(' ').map_or((&*text, None), |(digits, unit)| (digits, Some(unit)));
    let Some(number) = digits.parse::<f64>().ok().filter(|number| number.is_finite()) else {
        let message =
            if cell.is_empty() { "a coordinate is missing".to_owned() } else { format!("`{cell}` is not a number") };
        return Err(
            Problem::new(Code::BadTable, message).help("each line under the header holds the x and y of one corner")
        );
    };
    Ok((number, unit.map_or(Ok(column_unit), length_unit)?))
}
