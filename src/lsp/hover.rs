//! What a word means, and its value at that line.

use std::ops::Range;
use std::time::Duration;

use serde_json::{Value, json};

use super::completion::state_at;
use super::document::Document;
use super::names::{self, Kind, Use};
use super::outline::{Statement, around, before, outline};
use super::patience;
use crate::report::write::markdown;
use crate::report::{Options, help};
use crate::shapes::{COMMON_PARAMETERS, Shape};
use crate::syntax::{KEYWORDS, Keyword, TokenKind};

const PATIENCE: Duration = Duration::from_secs(3);
/// A loop gives a value for each pass.
const MOST_LINES: usize = 12;

pub fn hover(document: &Document, offset: usize) -> Option<Value> {
    let statements = outline(document.text());
    let statement = *around(&statements, offset).last()?;
    let index = statement.word_at(offset)?;
    let (word, role) = (statement.word(index), names::use_of(statement, index));
    let value_before = || {
        let expression =
            Some(expression_at(statement, index)).filter(|bytes| !names::uses_own_names(statement, bytes))?;
        values(document, &statements, expression, statement.bytes.start, offset)
    };
    let paragraphs = match names::resolve(document, &statements, offset) {
        Some((own, home)) => {
            let is_defined_here = home.is_none() && own.heading.start == statement.bytes.start;
            let value = match own.kind {
                Kind::Variable | Kind::Label if is_defined_here => {
                    values(document, &statements, own.bytes, statement.bytes.end, offset)
                }
                Kind::Shape | Kind::Material => None,
                _ => value_before(),
            };
            [value, Some(code(home.as_ref().unwrap_or(document).text()[own.heading].trim_end()))]
        }
        None if role == Use::Unit => return None,
        None if role == Use::ArgumentName => [None, argument_help(statement, word)],
        None => {
            let state = state_at(document, offset);
            let about = help::about(word, state.axes(), state.is_spatial()).ok();
            let is_value = role != Use::Name(&[Kind::Shape]) && Keyword::find(KEYWORDS, word).is_none();
            [is_value.then(value_before).flatten(), about.map(|about| markdown::write(&about))]
        }
    };
    let text = paragraphs.into_iter().flatten().collect::<Vec<_>>().join("\n\n");
    let range = document.range(statement.tokens[index].bytes.clone());
    (!text.is_empty()).then(|| json!({"contents": {"kind": "markdown", "value": text}, "range": range}))
}

fn code(text: &str) -> String {
    format!("```sectio\n{text}\n```")
}

fn argument_help(statement: &Statement, name: &str) -> Option<String> {
    let own = Shape::<f64>::named(statement.word(statement.shape_index())).flat_map(|shape| shape.parameters);
    let parameter = own.chain(COMMON_PARAMETERS).find(|own| own.name == name || own.alternative == Some(name))?;
    Some(format!("`{}`: {}.", parameter.name, parameter.help))
}

/// A word with what it is a member of and with its arguments, as in `web.about(P)`.
fn expression_at(statement: &Statement, index: usize) -> Range<usize> {
    let depths = statement.depths();
    let is_level = |other: &usize| depths[*other] <= depths[index];
    let last = statement.is_called(index).then(|| (index + 2..depths.len()).find(is_level)).flatten();
    let mut first = index;
    while first >= 2 && statement.word(first - 1) == "." && statement.word(first - 2) != "." {
        first -= 2;
        if statement.word(first) == ")" {
            first = (0..first).rfind(is_level).unwrap_or(0);
            let is_call =
                first > 0 && statement.tokens[first - 1].kind == TokenKind::Word && statement.is_called(first - 1);
            first -= usize::from(is_call);
        }
    }
    statement.tokens[first].bytes.start..statement.tokens[last.unwrap_or(index)].bytes.end
}

/// Runs the script with a `show` put in at `place`, so that groups, loops and branches count just as in a real run.
/// What has no bearing on that place is left out, and its mistakes with it.
fn values(
    document: &Document,
    statements: &[Statement],
    expression: Range<usize>,
    place: usize,
    offset: usize,
) -> Option<String> {
    let (text, path) = (document.text(), around(statements, offset));
    let written = text[expression].split_whitespace().collect::<Vec<_>>().join(" ");
    // The brackets tell this `show` from the script's own.
    let marked = format!("(((({written}))))");
    let section = path.first().filter(|outer| outer.is(&["section"]) && outer.block_at(offset).is_some());
    let whole = path.get(usize::from(section.is_some()))?;
    let earlier = before(statements, whole.bytes.start).into_iter().filter(|own| !own.leaves_no_trace());
    let (outside, inside): (Vec<_>, Vec<_>) =
        earlier.partition(|own| section.is_none_or(|section| own.bytes.start < section.bytes.start));
    let joined = |all: Vec<&Statement>| all.iter().flat_map(|own| [&text[own.bytes.clone()], "\n"]).collect::<String>();
    let end = if place == whole.bytes.start { place } else { whole.bytes.end };
    let probe = format!("{};show {marked};{}", &text[whole.bytes.start..place], &text[place..end]);
    let script = match section {
        Some(_) => format!("{}section {{\n{}{probe}\n}}", joined(outside), joined(inside)),
        None => joined(outside) + &probe,
    };
    let (run, _) = patience::until(
        |spent| spent > PATIENCE,
        || document.interpreter().run_script(&document.source.with_text(&script)),
    );
    let shown = run.sections.iter().flat_map(|solved| solved.shown());
    let mut lines: Vec<String> = shown
        .filter_map(|shown| {
            let member = shown.expression.strip_prefix(&marked)?;
            Some(format!("{written}{member} = {}", shown.value.text(Options::default().digits)))
        })
        .collect();
    lines.dedup();
    if lines.len() > MOST_LINES {
        lines.splice(MOST_LINES.., ["…".to_owned()]);
    }
    (!lines.is_empty()).then(|| code(&lines.join("\n")))
}
