//! Finding the title rows above a table.

use super::{Numeral, SpreadsheetRow};

/// How many rows stand above the header, or above the values if there is no header.
pub fn title_rows(rows: &[SpreadsheetRow]) -> usize {
    let is_wide = rows.iter().any(|row| row.filled() > 1);
    let lone = rows.iter().take_while(|row| is_wide && row.filled() == 1 && !row.has_number()).count();
    // Lines such as `Project;2024` are told from values by the empty row and the header after them.
    let starts_anew = |at: &usize| match rows[at - 1..] {
        [ref above, ref header, ref values, ..] => {
            header.line > above.line + 1 && header.filled() > 1 && !header.has_number() && values.has_number()
        }
        _ => false,
    };
    let labelled = rows.iter().take_while(|row| Numeral::of(&row.cells[0]).is_none()).count();
    let has_header = rows.get(lone).is_some_and(|row| !row.has_number());
    if let Some(header) = (lone + 1..labelled).find(starts_anew).filter(|_| !has_header) {
        return header;
    }
    let rows = &rows[lone..];
    let texts = rows.iter().position(SpreadsheetRow::has_number);
    let above = &rows[..texts.unwrap_or(rows.len().min(2))];
    let widest = above.iter().map(SpreadsheetRow::filled).max().unwrap_or(0);
    let is_set_apart = |at: usize| above.get(at + 1).is_some_and(|next| next.line > above[at].line + 1);
    let is_title = |at: usize| match texts {
        Some(count) if widest == 1 => at + 1 < count,
        Some(_) => above[at].filled() < widest || (is_set_apart(at) && above[at + 1].filled() == widest),
        None => widest == 1 && is_set_apart(at),
    };
    lone + (0..above.len()).take_while(|at| is_title(*at)).count()
}
