//! Text to syntax trees with spans, and what to say when that fails.

pub mod ast;
mod builder;
mod diagnose;
mod expression;
mod format;
mod format_pieces;
mod keywords;
mod new_words;
pub mod outline;
mod parse;
mod problem;
mod scan;
mod slips;
mod statement;
mod typography;

pub use format::{format, line_ending};
pub use keywords::{ANCHORS, CLAUSES, KEYWORDS, Keyword, MINOR_WORDS, is_pi};
pub use parse::{parse, parse_bindings, parse_expression, parse_questions, parse_show_item, parse_with_names};
pub use scan::{Token, TokenKind, file_names, is_unfinished, tokens};
pub use slips::{misspelt_unit, mixed_fraction, with_slip_guessed};
pub use typography::unquoted;
