//! `sectio profiles`

use super::arguments::{Format, ProfilesArguments};
use super::host::console::Console;
use crate::base::SourceResult;
use crate::engine::write::markdown;
use crate::engine::{Block, PROFILE_CREDITS, ProfileQuery};

pub fn profiles(console: &mut Console, arguments: &ProfilesArguments) -> SourceResult<()> {
    if arguments.sources {
        console.print(PROFILE_CREDITS);
        return Ok(());
    }
    let (sort, limit) =
        if arguments.lightest { (Some("mass"), Some(1)) } else { (arguments.sort.as_deref(), arguments.limit) };
    let mut listing =
        ProfileQuery { words: &arguments.query.join(" "), conditions: &arguments.conditions, sort, limit }.run()?;
    let usage = "`sectio profiles IPE` lists a family, and `sectio profiles IPE 300` prints a data sheet.";
    listing.document.extend(listing.is_overview.then(|| Block::prose(usage)));
    match arguments.format {
        Format::Text => console.show(&listing.document),
        Format::Markdown => console.print(&markdown::write(&listing.document)),
        Format::Csv => console.print(&listing.csv()),
        Format::Json => console.print(&listing.json()),
    }
    Ok(())
}
