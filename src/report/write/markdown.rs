//! Documents as GitHub-flavoured Markdown.

use super::tex_math;
use super::text::printable;
use crate::report::{Block, Inline, Row, Table};

pub fn write(document: &[Block]) -> String {
    document.iter().map(|block| self::block(block) + "\n").collect::<Vec<_>>().join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(level, text) => format!("{} {}", "#".repeat(level + 1), escaped(text)),
        Block::Paragraph(inlines) => inlines.iter().map(inline).collect(),
        Block::List(items) => items
            .iter()
            .map(|item| format!("- {}", item.iter().map(inline).collect::<String>()))
            .collect::<Vec<_>>()
            .join("\n"),
        Block::Values(rows) => values(rows),
        Block::Equation(members) => format!("```math\n{}\n```", tex_math::equation(members)),
        Block::Table(own) => table(own),
    }
}

pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    let text = printable(text);
    for (index, c) in text.char_indices() {
        let is_in_a_word =
            || text[..index].ends_with(char::is_alphanumeric) && text[index + 1..].starts_with(char::is_alphanumeric);
        match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '_' if is_in_a_word() => escaped.push(c),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '$' | '#' | '~' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn inline(inline: &Inline) -> String {
    match inline {
        Inline::Text(text) => escaped(text),
        Inline::Code(code) if code.contains('`') || code.contains(['<', '\\']) => escaped(code),
        Inline::Code(code) => format!("`{}`", printable(code)),
        Inline::Math(math) => tex_math::inline_for_markdown(math),
    }
}

fn line(cells: impl IntoIterator<Item = String>) -> String {
    format!("| {} |", cells.into_iter().collect::<Vec<_>>().join(" | "))
}

fn cell(content: &Inline) -> String {
    if matches!(content, Inline::Code(_)) {
        inline(content).replace("\\|", "|").replace('|', "\\|")
    } else {
        inline(content)
    }
}

/// Names stay as scripts spell them, so that they can be searched for.
fn values(rows: &[Row]) -> String {
    let name = |row: &Row| if let Inline::Math(math) = &row.name { escaped(&math.plain()) } else { cell(&row.name) };
    let body = rows.iter().map(|row| line([name(row), escaped(&row.value), escaped(&row.unit), escaped(&row.meaning)]));
    ["| name | value | unit | meaning |".to_owned(), "|---|--:|---|---|".to_owned()]
        .into_iter()
        .chain(body)
        .collect::<Vec<_>>()
        .join("\n")
}

fn table(table: &Table) -> String {
    let unit = |column: usize| {
        table
            .units
            .get(column)
            .filter(|unit| !unit.is_empty())
            .map_or(String::new(), |unit| format!(" ({})", escaped(unit)))
    };
    let header = line(table.header.iter().enumerate().map(|(column, title)| cell(title) + &unit(column)));
    let rule = format!(
        "|{}",
        (0..table.header.len())
            .map(|column| if column < table.text_columns { "---|" } else { "--:|" })
            .collect::<String>()
    );
    let bold =
        |content: &Inline| if content.plain().is_empty() { String::new() } else { format!("**{}**", cell(content)) };
    let body = table
        .rows
        .iter()
        .map(|row| line(row.iter().map(cell)))
        .chain(table.sums.iter().map(|sums| line(sums.iter().map(bold))));
    [header, rule].into_iter().chain(body).collect::<Vec<_>>().join("\n")
}
