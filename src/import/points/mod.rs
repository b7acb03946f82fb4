//! The corners of a polygon, from a table or from a listing such as an airfoil's.

mod corner;
mod lednicer;
mod listing;
mod table;
mod tail;

use self::corner::check_count;
pub use self::corner::{ListedCorner, length_unit};
pub use self::tail::without_crossed_tails;
use super::spreadsheet::{self, SpreadsheetRow};
use crate::base::{Code, Problem};
use crate::number::Unit;
use crate::shapes::ShapeNote;

/// How much a warning quotes of the skipped lines: enough to recognise them, while staying short.
const LETTERS_QUOTED: usize = 40;
const LINES_QUOTED: usize = 3;

pub struct Polygon {
    pub corners: Vec<ListedCorner>,
    pub remarks: Vec<ShapeNote>,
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
fn damaged_points_above(text: &str, corners: &[ListedCorner], passed_over: &[SpreadsheetRow]) -> Vec<SpreadsheetRow> {
    /// Only this many points are read again. A listing needs more points than skipped lines, and those are few.
    const POINTS_COMPARED: usize = 20;
    let [first, .., last] = &corners[..corners.len().min(POINTS_COMPARED)] else { return Vec::new() };
    let body = passed_over.first().map_or(first.line, |row| row.line.min(first.line));
    let head: String = text.split_inclusive('\n').take(last.line).collect();
    let mut rows = listing::read(&head).map_or(Vec::new(), |listing| listing.passed_over);
    rows.retain(|row| row.line < body);
    rows
}

fn passing_over(rows: &[SpreadsheetRow]) -> Option<ShapeNote> {
    let quote = |row: &SpreadsheetRow| {
        let text = row.cells.join(" ").replace(char::is_control, " ");
        let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
        format!("line {} (`{}`)", row.line, words.chars().take(LETTERS_QUOTED).collect::<String>())
    };
    let more = (rows.len() > LINES_QUOTED).then(|| format!("and {} more", rows.len() - LINES_QUOTED));
    let lines: Vec<String> = rows.iter().take(LINES_QUOTED).map(quote).chain(more).collect();
    (!rows.is_empty()).then(|| ShapeNote {
        code: Code::PassedOver,
        predicate: format!("passes over what is no point in its file: {}", lines.join(", ")),
        fix: Some("if such a line is a corner, write its x and y as plain numbers; if not, delete it"),
    })
}
