//! What is generated from the tables is current. `UPDATE_DOCS=1 cargo test` writes it anew.

use sectio::reference::{highlighting, pages};

#[test]
fn the_textmate_grammar_follows_the_tables() {
    highlighting::the_textmate_grammar_follows_the_tables();
}

#[test]
fn the_vim_syntax_follows_the_tables() {
    highlighting::the_vim_syntax_follows_the_tables();
}

#[test]
fn the_reference_pages_follow_the_tables() {
    pages::the_reference_pages_follow_the_tables();
}

#[test]
fn the_grammar_knows_every_unit_and_anchor() {
    pages::the_grammar_knows_every_unit_and_anchor();
}

#[test]
fn the_pictures_in_the_docs_are_current() {
    pages::the_pictures_in_the_docs_are_current();
}

#[test]
fn the_table_of_simple_figures_is_sectios_own_work() {
    pages::the_table_of_simple_figures_is_sectios_own_work();
}
