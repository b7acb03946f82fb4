//! Breaking lines and tables to a width.

use textwrap::core::display_width;
use textwrap::{Options, WordSeparator, WordSplitter, WrapAlgorithm};

/// Between the columns of a table.
pub const GAP: &str = "  ";
/// Between the values that share a line.
const VALUE_GAP: &str = "   ";

/// Breaks only at spaces, so that numbers and names stay whole. Lines after the first are indented by `hang`.
pub fn words(text: &str, width: usize, hang: usize) -> Vec<String> {
    if text.len() <= width || display_width(text) <= width {
        return vec![text.to_owned()];
    }
    let indent = " ".repeat(hang);
    let options = Options::new(width)
        .subsequent_indent(&indent)
        .break_words(false)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation)
        .wrap_algorithm(WrapAlgorithm::FirstFit);
    textwrap::wrap(text, options).into_iter().map(String::from).filter(|line| !line.trim().is_empty()).collect()
}

/// Breaks a line such as `A = 12   Ix = 9` between its values where that is enough.
pub fn values(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for value in text.split(VALUE_GAP) {
        match lines.last_mut() {
            Some(line) if display_width(line) + VALUE_GAP.len() + display_width(value) <= width => {
                line.extend([VALUE_GAP, value]);
            }
            _ => lines.extend(words(value, width, 0)),
        }
    }
    lines
}

#[derive(Clone, Copy)]
pub struct Column {
    pub index: usize,
    pub width: usize,
    /// Its longest word, or its whole width if it must not wrap.
    pub least_width: usize,
}

pub fn total_width(widths: impl Iterator<Item = usize>) -> usize {
    widths.map(|width| width + GAP.len()).sum::<usize>().saturating_sub(GAP.len())
}

/// The columns narrowed to `width`. If that is not enough they make several tables, which each begin with the first.
pub fn columns(columns: &[Column], width: usize) -> Vec<Vec<Column>> {
    let Some((&first, others)) = columns.split_first() else { return vec![Vec::new()] };
    let fits = |table: &[Column], next: &Column| {
        total_width(table.iter().chain([next]).map(|column| column.least_width)) <= width
    };
    let (mut tables, mut table) = (Vec::new(), vec![first]);
    for column in others {
        if table.len() > 1 && !fits(&table, column) {
            tables.push(std::mem::replace(&mut table, vec![first]));
        }
        table.push(*column);
    }
    tables.push(table);
    for table in &mut tables {
        for _ in width..total_width(table.iter().map(|column| column.width)) {
            let shrinkable = table.iter_mut().filter(|column| column.width > column.least_width);
            let Some(widest) = shrinkable.max_by_key(|column| column.width) else { break };
            widest.width -= 1;
        }
    }
    tables
}
