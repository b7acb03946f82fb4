//! Slips in numbers, units and words that several kinds of error share.

use super::{ANCHORS, CLAUSES, Diagnostic, KEYWORDS, MINOR_WORDS, Span, TokenKind, tokens};
use crate::number::{UNIT_NAMES, is_unit};
use crate::problem::Problem;
use crate::spelling::{look_alike, nearest};

const CYRILLIC_UNITS: [(&str, &str); 11] = [
    ("мм", "mm"),
    ("см", "cm"),
    ("дм", "dm"),
    ("м", "m"),
    ("кг", "kg"),
    ("кН", "kN"),
    ("кНм", "kNm"),
    ("Па", "Pa"),
    ("кПа", "kPa"),
    ("МПа", "MPa"),
    ("ГПа", "GPa"),
];

pub fn decimal_comma(number: &str) -> Problem {
    let has_thousands = number.split_once(',').is_some_and(|(head, tail)| head != "0" && tail.len() == 3);
    let whole =
        if has_thousands { format!("`{}` for a whole number, ", number.replace(',', "")) } else { String::new() };
    Problem::new(format!("`{number}` looks like a number with a decimal comma")).help(format!(
        "write {whole}`{}` with a decimal point, or `{}` with a space for two values",
        number.replace(',', "."),
        number.replace(',', ", ")
    ))
}

/// For a unit as people write it elsewhere: `mm2`, `Nmm`, `kips`.
pub fn misspelt_unit(word: &str) -> Option<Problem> {
    let stem = word.trim_end_matches(['2', '3', '4', '6']);
    let spelling = if is_unit(word) || word.len() < 3 {
        None
    } else if is_unit(stem) && word.len() == stem.len() + 1 {
        Some(format!("{stem}^{}", &word[stem.len()..]))
    } else if let Some(single) = word.strip_suffix('s').filter(|single| is_unit(single)) {
        Some(single.to_owned())
    } else {
        let length_after = |force: &&str| word.strip_prefix(*force).filter(|rest| rest.len() > 1 && is_unit(rest));
        ["N", "kN", "MN", "kip", "lbf"].iter().find_map(|force| Some(format!("{force}*{}", length_after(force)?)))
    };
    spelling.map(|spelling| Problem::new(format!("`{word}` is not a unit")).help(format!("write `{spelling}`")))
}

pub fn missing_times(left: &str, word: &str) -> Problem {
    if let Some(problem) = misspelt_unit(word) {
        return problem;
    }
    let help =
        match word.strip_prefix(['x', 'X', 'х', 'Х']).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
            Some(rest) => format!("write `{left} {rest}` for two sizes, or `{left}*{rest}` to multiply"),
            None if word.len() > 1 && !is_unit(word) && nearest(word, UNIT_NAMES).is_some() => {
                format!("write `{left}*{word}` to multiply; if it is a unit, the units are {}", UNIT_NAMES.join(" "))
            }
            None => format!("write `{left}*{word}` to multiply"),
        };
    Problem::new(format!("a `*` is missing between `{left}` and `{word}`")).help(help)
}

/// A word of the language that was typed in another alphabet is the true cause of an error at or after it on its line.
pub fn with_foreign_word_blamed(error: Box<Diagnostic>) -> Box<Diagnostic> {
    let Some(span) = &error.span else { return error };
    let start = span.source.line_at(span.bytes().start).1;
    let words = KEYWORDS.iter().chain(CLAUSES).map(|keyword| keyword.word).chain(MINOR_WORDS.iter().copied());
    let words = words.chain(ANCHORS.iter().map(|anchor| anchor.0)).chain(UNIT_NAMES).chain(["centroid", "xy", "yz"]);
    let mut takes_a_unit = false;
    for token in tokens(&span.source.text()[start..]) {
        if token.kind == TokenKind::Newline || start + token.bytes.start > span.bytes().end + 1 {
            break;
        }
        if token.kind == TokenKind::Word && !token.text.is_ascii() {
            let unit = CYRILLIC_UNITS.iter().find(|unit| takes_a_unit && unit.0 == token.text);
            let help = unit.map(|unit| format!("units are written in Latin letters, not in Cyrillic: `{}`", unit.1));
            if let Some(help) = help.or_else(|| look_alike(token.text, words.clone())) {
                let place = Span::new(&span.source, start + token.bytes.start..start + token.bytes.end);
                return Problem::new(format!("`{}` is not a word of the language", token.text)).help(help).at(&place);
            }
        }
        takes_a_unit = token.kind == TokenKind::Number || matches!(token.text, "units" | "as");
    }
    error
}
