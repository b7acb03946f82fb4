//! Pictures of sections, on the terminal or in a file.

use std::path::Path;

use super::console::Console;
use super::inputs::Inputs;
use super::png::png;
use super::saving;
use crate::base::Problem;
use crate::engine::Pictures;
use crate::engine::write::svg;

pub fn show_or_save(
    console: &mut Console,
    pictures: &Pictures,
    output: Option<&Path>,
    inputs: &Inputs,
) -> Result<(), Problem> {
    let Some(path) = output else { return pictures.for_a_terminal().map(|document| console.show(&document)) };
    inputs.protect_from(path)?;
    let content = match saving::extension_of(path, &["svg", "png", "dxf"])? {
        "dxf" => pictures.dxf()?.into_bytes(),
        "png" => png(&pictures.on_one_page()?)?,
        _ => svg::write(&pictures.on_one_page()?).into_bytes(),
    };
    saving::write_outputs(&[(path, content)], inputs)
}
