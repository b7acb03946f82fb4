//! The one layout of a script. Where lines break inside a statement is left to its author.

use std::sync::Arc;

use pest::Token as Mark;
use unicode_width::UnicodeWidthStr;

use super::builder::Rule;
use super::format_pieces::{Fragment, pieces};
use super::parse::parse_as;
use crate::base::{Code, Diagnostic, Problem, Source, SourceResult};
use crate::number::is_unit;

const INDENT: &str = "  ";

/// The script laid out, with newlines for line ends. It is parsed again, and refused if it would read differently.
pub fn format(source: &Arc<Source>) -> SourceResult<String> {
    let (formatted, reading) = laid_out(source)?;
    match laid_out(&Source::new(source.name(), None, &formatted)) {
        Ok((_, again)) if again == reading => Ok(formatted),
        _ => Err(Diagnostic::unplaced(
            Problem::new(
                Code::Unwritable,
                format!("`{}` is left as it is, because it would read differently if laid out", source.name()),
            )
            .help("put commas between arguments, and rename what is named like a keyword or a unit"),
        )),
    }
}

/// How the first line of a text ends.
pub fn line_ending(text: &str) -> &'static str {
    let rest = text.find(['\r', '\n']).map_or("", |end| &text[end..]);
    ["\r\n", "\r"].into_iter().find(|ending| rest.starts_with(ending)).unwrap_or("\n")
}

/// All that the grammar makes of a script, without the positions.
#[derive(PartialEq)]
struct ParsedMeaning {
    /// Each rule as it opens, and None as it closes.
    tree: Vec<Option<Rule>>,
    words: Vec<String>,
}

fn laid_out(source: &Arc<Source>) -> SourceResult<(String, ParsedMeaning)> {
    parse_as(Rule::script, source, |builder, script| {
        builder.statements(script.clone())?;
        let tree = script.clone().tokens().filter_map(|mark| match mark {
            Mark::Start { rule: Rule::glued, .. } | Mark::End { rule: Rule::glued, .. } => None,
            Mark::Start { rule, .. } => Some(Some(rule)),
            Mark::End { .. } => Some(None),
        });
        let pieces = pieces(source.text(), script);
        let words = pieces.iter().map(|piece| piece.text.to_string()).collect();
        Ok((text_of(&lines(&pieces)), ParsedMeaning { tree: tree.collect(), words }))
    })
}

#[derive(Default)]
struct FormattedLine {
    code: String,
    /// One that follows code.
    comment: Option<String>,
}

fn lines(pieces: &[Fragment]) -> Vec<FormattedLine> {
    let mut lines: Vec<FormattedLine> = Vec::new();
    // For each open bracket: the indentation of its closer, and whether it is a block.
    let mut open: Vec<(usize, bool)> = Vec::new();
    let mut indent = 0;
    for (index, piece) in pieces.iter().enumerate() {
        let (inside, is_in_block) = open.last().map_or((0, true), |&(outer, is_block)| (outer + 1, is_block));
        let closed = closes(piece).then(|| open.pop()).flatten();
        let breaks = index.checked_sub(1).map_or(1, |before| breaks(&pieces[before], piece));
        let is_first_in_block = index >= 2 && pieces[index - 2].is("{") && pieces[index - 1].ends_a_line_of_code();
        match lines.last_mut() {
            Some(line) if breaks == 0 && piece.is_comment => line.comment = Some(piece.text.to_string()),
            Some(line) if breaks == 0 => line.code.extend([separator(pieces, index), &piece.text]),
            _ => {
                indent = closed.map_or(inside + usize::from(is_in_block && continues(piece)), |(outer, _)| outer);
                lines.extend((breaks > 1 && !is_first_in_block).then(FormattedLine::default));
                lines.push(FormattedLine { code: INDENT.repeat(indent) + &piece.text, comment: None });
            }
        }
        if piece.is("{") {
            open.push((inside, true));
        } else if piece.is("(") || piece.is("[") {
            open.push((indent, false));
        }
    }
    lines
}

fn closes(piece: &Fragment) -> bool {
    piece.is(")") || piece.is("]") || piece.is("}")
}

/// Whether a line that starts with this goes on with the statement above it.
fn continues(piece: &Fragment) -> bool {
    let is_between_blocks = piece.rule == Rule::if_branch;
    !(piece.starts_statement || is_between_blocks || matches!(piece.rule, Rule::script | Rule::block))
}

/// How many line ends go between two pieces.
fn breaks(before: &Fragment, piece: &Fragment) -> usize {
    let is_between_statements =
        piece.starts_statement || (piece.is_comment && matches!(piece.rule, Rule::script | Rule::block));
    if piece.ends_a_line_of_code() {
        0
    } else if (before.is("{") && before.is_tall) || (piece.is("}") && piece.is_tall) {
        1
    } else if is_between_statements {
        piece.newlines_before.min(2)
    } else {
        let hangs_on = piece.is("{") || piece.is(",") || (piece.rule == Rule::if_branch && !piece.is_comment);
        usize::from(before.is_comment || (piece.newlines_before > 0 && !hangs_on))
    }
}

/// What goes before the piece at `index`, on the same line.
fn separator(pieces: &[Fragment], index: usize) -> &'static str {
    let (before, piece) = (&pieces[index - 1], &pieces[index]);
    if piece.starts_statement {
        return if before.is("{") { " " } else { "; " };
    }
    let is_tight = match piece.rule {
        _ if piece.is_in_label => !piece.had_space_before,
        _ if binds_tightly(pieces, index - 1) || binds_tightly(pieces, index) => true,
        _ if before.is("(") || before.is("[") || is_sign(pieces, index - 1) => true,
        _ if piece.is(")") || piece.is("]") || piece.is(",") || piece.is(":") => true,
        Rule::arguments | Rule::parameters => piece.is("("),
        Rule::superscript | Rule::percent => true,
        // Both `200mm` and `78.1 cm^2` are good style.
        Rule::unit => !piece.had_space_before && piece.within[0] != Rule::shown,
        _ => before.is("{") && piece.is("}"),
    };
    if is_tight { "" } else { " " }
}

/// Whether it is an operator with no space on either side.
fn binds_tightly(pieces: &[Fragment], index: usize) -> bool {
    let piece = &pieces[index];
    let before = index.checked_sub(1).map(|before| &pieces[before]);
    let follows_unit = before.is_some_and(|before| before.rule == Rule::unit);
    match piece.rule {
        // Without their spaces, `2m ^ 2` and `2kg * g` would be units.
        Rule::power => !follows_unit,
        Rule::times | Rule::over => !(follows_unit && pieces.get(index + 1).is_some_and(|next| is_unit(&next.text))),
        Rule::member => true,
        Rule::named => piece.is("=") && !matches!(piece.within[0], Rule::let_statement | Rule::param),
        Rule::inner_named | Rule::parameter => piece.is("="),
        _ => (piece.is("..") || piece.is("…")) && !before.is_some_and(|before| before.text.ends_with('.')),
    }
}

/// A `+` or `-` that clings to what follows. In `bolt -3` and `rect b -t` the grammar sees a subtraction
/// where a sign may be meant, so those stay as they were written.
fn is_sign(pieces: &[Fragment], index: usize) -> bool {
    let piece = &pieces[index];
    match (piece.rule, piece.within) {
        (Rule::negate | Rule::identity, _) => true,
        (Rule::minus | Rule::plus, [_, Rule::part, _] | [_, Rule::shown, Rule::bare_values]) => {
            piece.had_space_before && pieces.get(index + 1).is_some_and(|next| !next.had_space_before)
        }
        _ => false,
    }
}

/// The comments of neighbouring lines start in one column.
fn text_of(lines: &[FormattedLine]) -> String {
    let mut text = String::new();
    for run in lines.chunk_by(|above, below| above.comment.is_some() && below.comment.is_some()) {
        let column = run.iter().map(|line| line.code.width()).max().unwrap_or(0) + 2;
        for line in run {
            text.push_str(&line.code);
            if let Some(comment) = &line.comment {
                text.extend([&" ".repeat(column - line.code.width()), comment.as_str()]);
            }
            text.push('\n');
        }
    }
    text
}
