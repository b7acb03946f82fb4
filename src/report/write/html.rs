//! Documents as one self-contained HTML page.

use super::xml::escaped;
use super::{mathml, svg};
use crate::document::{Block, Drawing, Inline, Math, PaperLayout, Row, Table, sections_of};

const STYLE: &str = include_str!("page.css");
const DIGITS_IN_A_LINE: f64 = 95.0;

/// Radicals and brackets stretch only in a font that is made for mathematics, and most computers have none.
pub const FONT: &str = include_str!("../../../data/font/math.css");

pub fn write(document: &[Block]) -> String {
    let title = document
        .iter()
        .find_map(|block| if let Block::Heading(_, title) = block { Some(escaped(title)) } else { None })
        .unwrap_or_default();
    page(&title, "", &fragment(document))
}

/// Without the page around it, and so without its style.
pub fn fragment(document: &[Block]) -> String {
    let mut body = String::new();
    let mut sections = 0;
    let mut arrangement = None;
    for block in document {
        body += &match block {
            Block::Begin(begun) => {
                arrangement = Some(*begun);
                if *begun == PaperLayout::Beside {
                    "<div class=\"beside\"><div>"
                } else {
                    "<div class=\"columns\"><div>"
                }
                .to_owned()
            }
            Block::End => {
                arrangement = None;
                "</div></div>".to_owned()
            }
            Block::Figure(drawing) if arrangement == Some(PaperLayout::Beside) => {
                format!("</div><div class=\"aside\">{}", figure(drawing))
            }
            Block::Heading(1, text) => {
                sections += 1;
                format!("<h2 id=\"section-{sections}\">{}</h2>", escaped(text))
            }
            Block::Heading(level, text) => format!("<h{0}>{1}</h{0}>", level + 1, escaped(text)),
            Block::Contents => {
                let entries = sections_of(document)
                    .zip(1..)
                    .map(|(title, number)| format!("<li><a href=\"#section-{number}\">{}</a></li>\n", escaped(title)));
                format!("<nav>\n<ul>\n{}</ul>\n</nav>", entries.collect::<String>())
            }
            Block::Paragraph(content) => format!("<p>{}</p>", inlines(content)),
            Block::List(items) => format!(
                "<ul>{}</ul>",
                items.iter().map(|item| format!("<li>{}</li>", inlines(item))).collect::<String>()
            ),
            Block::Values(rows) => {
                format!("<table class=\"values\">\n{}</table>", rows.iter().map(value).collect::<String>())
            }
            Block::Equation(members) => equation(members),
            Block::Table(content) => table(content),
            Block::Code(code) => format!(
                "<pre>{}</pre>",
                code.lines().map(|line| escaped(&line.replace('\t', "    "))).collect::<Vec<_>>().join("\n")
            ),
            Block::Figure(drawing) => figure(drawing),
            Block::PageBreak => "<div class=\"page-break\"></div>".to_owned(),
        };
        body.push('\n');
    }
    body
}

/// All three are HTML already. `head` comes after the page's own style.
pub(super) fn page(title: &str, head: &str, body: &str) -> String {
    let font = if body.contains("<math") { FONT } else { "" };
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{font}{STYLE}</style>\n{head}</head>\n<body>\n{body}</body>\n</html>\n"
    )
}

/// One that cannot be broken to fit the page is set smaller.
fn equation(members: &[Math]) -> String {
    let share = DIGITS_IN_A_LINE / members.iter().map(Math::unbroken_width).fold(1.0, f64::max);
    let size =
        if share < 1.0 { format!(" style=\"font-size: {:.0}%\"", 100.0 * share.max(0.4)) } else { String::new() };
    format!("<div class=\"equation\"{size}>{}</div>", mathml::equation(members))
}

pub(super) fn figure(drawing: &Drawing) -> String {
    // Inside HTML the namespace is implied.
    let svg = svg::write(drawing).replacen(" xmlns=\"http://www.w3.org/2000/svg\"", "", 1);
    format!("<figure style=\"--width: {}px\">{svg}</figure>", drawing.page().sides().x.ceil())
}

fn inline(inline: &Inline) -> String {
    match inline {
        Inline::Text(text) => escaped(text),
        Inline::Code(code) => format!("<code>{}</code>", escaped(code)),
        Inline::Math(math) => mathml::inline(math),
    }
}

pub(super) fn inlines(inlines: &[Inline]) -> String {
    inlines.iter().map(inline).collect()
}

fn value(row: &Row) -> String {
    format!(
        "<tr><th scope=\"row\">{}</th><td class=\"number\">{}</td><td>{}</td><td>{}</td></tr>\n",
        inline(&row.name),
        inlines(&row.reading()),
        escaped(row.unit_apart()),
        inlines(&row.explanation())
    )
}

fn table(table: &Table) -> String {
    let line = |tag: &str, cells: &mut dyn Iterator<Item = String>| {
        let cell = |(column, content): (usize, String)| {
            format!("<{tag}{}>{content}</{tag}>", if column < table.text_columns { "" } else { " class=\"number\"" })
        };
        format!("<tr>{}</tr>\n", cells.enumerate().map(cell).collect::<String>())
    };
    let units =
        if table.has_units() { line("td", &mut table.units.iter().map(|unit| escaped(unit))) } else { String::new() };
    let body: String = table.rows.iter().map(|row| line("td", &mut row.iter().map(inline))).collect();
    let sums: String = table
        .sums
        .iter()
        .map(|sums| format!("<tbody class=\"sums\">\n{}</tbody>\n", line("td", &mut sums.iter().map(inline))))
        .collect();
    format!(
        "<div class=\"wide\"><table class=\"ruled\">\n<thead>\n{}{units}</thead>\n<tbody>\n{body}</tbody>\n{sums}</table></div>",
        line("th", &mut table.header.iter().map(inline))
    )
}
