//! What there is to look up: a script's pictures, the steel catalogue and the shapes.

use sectio::bindings::base::{Code, Problem};
use sectio::bindings::engine::write::{html, svg};
use sectio::bindings::engine::{Block, Formulas, Medium, Picture, Purpose, search_profiles};
use sectio::bindings::ide::help::ShapeEntry;
use serde_json::{Value, json};

use crate::picture::entry;
use crate::script::OpenScript;

/// A page grows slow with a longer table, and nobody reads it.
const MOST_PROFILES: usize = 400;

/// Each section that has a picture.
pub fn gallery(script: &OpenScript) -> Value {
    let drawn = script.outcome(Formulas::Never).sections.iter().filter_map(|section| {
        let drawing = section.drawing(Picture::Section(Purpose::Answer), Medium::Print).ok()?;
        Some(json!({"section": entry(script, section), "svg": svg::write(&drawing)}))
    });
    drawn.collect()
}

pub fn steel(words: &str) -> Result<Value, Problem> {
    let mut document = search_profiles(words).map_err(|error| match error.problem.code {
        Code::UnknownProfile if !words.contains(['<', '>', '=', '≤', '≥']) => {
            error.problem.help("clear the search to see the families")
        }
        _ => error.problem,
    })?;
    let is_data_sheet = matches!(document.first(), Some(Block::Heading(..)));
    if let Some(Block::Table(table)) = document.first_mut().filter(|_| !words.trim().is_empty())
        && table.rows.len() > MOST_PROFILES
    {
        let more = table.rows.drain(MOST_PROFILES..).count();
        document.push(Block::prose(&format!("And {more} more; narrow the search to see them.")));
    }
    Ok(json!({"html": html::fragment(&document), "isDataSheet": is_data_sheet}))
}

pub fn shapes() -> Value {
    ShapeEntry::all()
        .map(|ShapeEntry { name, summary, description, example, picture }| {
            let html = html::fragment(&description);
            json!({"name": name, "summary": summary, "html": html, "example": example, "picture": picture})
        })
        .collect()
}
