//! What is generated from the tables is current. `UPDATE_DOCS=1 cargo test` writes it anew.

use sectio::reference::{highlighting, pages, stubs};

#[test]
fn the_python_stubs_follow_the_table() {
    stubs::the_python_stubs_follow_the_table();
}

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

/// For each run of equally wide characters: the first one's code in four bytes, and the width in two.
#[test]
fn the_table_of_widths_follows_the_font() {
    use skrifa::MetadataProvider;
    use skrifa::instance::{LocationRef, Size};

    let font = skrifa::FontRef::new(dejavu::sans::regular()).unwrap();
    let (glyphs, metrics) = (font.charmap(), font.glyph_metrics(Size::unscaled(), LocationRef::default()));
    let em = font.metrics(Size::unscaled(), LocationRef::default()).units_per_em;
    let width =
        |code: u32| glyphs.map(code).and_then(|glyph| metrics.advance_width(glyph)).map_or(em, |width| width as u16);
    let past_the_last = glyphs.mappings().map(|(code, _)| code + 1).max().unwrap();
    let mut runs: Vec<(u32, u16)> = (0..=past_the_last).map(|code| (code, width(code))).collect();
    runs.dedup_by_key(|run| run.1);
    let table: Vec<u8> =
        runs.iter().flat_map(|(code, width)| code.to_be_bytes().into_iter().chain(width.to_be_bytes())).collect();
    let path = crate::support::project("data/font/widths.bin");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, &table).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == table, "widths.bin is out of date; run `UPDATE_DOCS=1 cargo test`");
}
