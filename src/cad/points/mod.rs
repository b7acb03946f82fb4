//! The corners of a polygon, from a table or from a listing such as an airfoil's.

mod lednicer;
mod listing;
mod table;
mod tail;

pub use self::tail::without_crossed_tails;
use crate::limits;
use crate::number::{Dimension, Unit};
use crate::problem::{Problem, counted};
use crate::shapes::Remark;
use crate::spreadsheet::{self, Row};

/// Enough of a line to know it by.
const LETTERS_QUOTED: usize = 40;
const LINES_QUOTED: usize = 3;

pub struct Corner {
    pub line: usize,
    /// Each with its unit, which may be bare.
    pub coordinates: [(f64, Unit); 2],
}

pub struct Polygon {
    pub corners: Vec<Corner>,
    pub remarks: Vec<Remark>,
}

pub fn length_unit(name: &str) -> Result<Unit, Problem> {
    Unit::named(&name.to_lowercase())
        .filter(|unit| unit.dimension == Dimension::LENGTH)
        .ok_or_else(|| Problem::new(format!("`{name}` is not a unit of length")).help("use mm, cm, dm, m, in or ft"))
}

/// `letters` are the script's names of the two axes. A `unit` takes the place of the header's.
pub fn read(text: &str, letters: [&str; 2], unit: Option<Unit>) -> Result<Polygon, Problem> {
    let as_table = spreadsheet::read_columns(text).and_then(|sheet| table::corners(&sheet, letters, unit));
    let (mut corners, passed_over) = match as_table {
        Ok((corners, passed_over)) => {
            let above = damaged_points_above(text, &corners, &passed_over);
            (corners, [above, passed_over].concat())
        }
        Err(problem) => {
            let listing = listing::read(text).ok_or(problem)?;
            (table::corners(&listing.sheet?, letters, unit)?.0, listing.passed_over)
        }
    };
    let remarks = passing_over(&passed_over).into_iter().chain(lednicer::put_in_order(&mut corners)).collect();
    check_count(corners.len())?;
    Ok(Polygon { corners, remarks })
}

/// The lines that a table took for its title or header, but which look like mistyped points.
fn damaged_points_above(text: &str, corners: &[Corner], passed_over: &[Row]) -> Vec<Row> {
    /// Enough to outnumber such lines.
    const POINTS_COMPARED: usize = 20;
    let [first, .., last] = &corners[..corners.len().min(POINTS_COMPARED)] else { return Vec::new() };
    let body = passed_over.first().map_or(first.line, |row| row.line.min(first.line));
    let head: String = text.split_inclusive('\n').take(last.line).collect();
    let mut rows = listing::read(&head).map_or(Vec::new(), |listing| listing.passed_over);
    rows.retain(|row| row.line < body);
    rows
}

fn check_count(corners: usize) -> Result<(), Problem> {
    if (3..=limits::CORNERS).contains(&corners) {
        return Ok(());
    }
    Err(Problem::new(format!("it has {}", counted(corners, "point")))
        .help(format!("list from 3 to {} corners, one on each line", limits::CORNERS)))
}

fn passing_over(rows: &[Row]) -> Option<Remark> {
    let quote = |row: &Row| {
        let text = row.cells.join(" ").replace(char::is_control, " ");
        let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
        format!("line {} (`{}`)", row.line, words.chars().take(LETTERS_QUOTED).collect::<String>())
    };
    let more = (rows.len() > LINES_QUOTED).then(|| format!("and {} more", rows.len() - LINES_QUOTED));
    let lines: Vec<String> = rows.iter().take(LINES_QUOTED).map(quote).chain(more).collect();
    (!rows.is_empty()).then(|| Remark {
        predicate: format!("passes over what is no point in its file: {}", lines.join(", ")),
        mend: Some("if such a line is a corner, write its x and y as plain numbers; if not, delete it"),
    })
}
