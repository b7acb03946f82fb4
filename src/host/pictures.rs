//! Pictures of sections, on the terminal or in a file.

use std::path::Path;

use super::console::Console;
use super::inputs::Inputs;
use super::saving;
use crate::eval::{Readout, Solved};
use crate::problem::Problem;
use crate::report::figure::{self, Drawing, Medium, Purpose};
use crate::report::write::{dxf, svg};
use crate::report::{Block, Document};
use crate::section::Plot;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Picture {
    Section(Purpose),
    Mohr,
    /// Of the usual stress, if none is named.
    Contours(Option<Plot>),
}

fn boundary_as_dxf(readouts: &[(Option<&String>, &Readout<f64>)], picture: Picture) -> Result<String, Problem> {
    match (readouts, picture) {
        ([(_, readout)], Picture::Section(_)) => dxf::write(readout),
        (_, Picture::Section(_)) => {
            Err(Problem::new(format!("a DXF file holds one section, and there are {}", readouts.len()))
                .help("choose one by its title or number, as in `--section 1`"))
        }
        _ => {
            Err(Problem::new("a DXF file holds only the section's boundary").help("write this picture as .svg or .png"))
        }
    }
}

pub fn show_or_save(
    console: &mut Console,
    sections: &[&Solved<f64>],
    picture: Picture,
    output: Option<&Path>,
    inputs: &Inputs,
) -> Result<(), Problem> {
    let readouts: Vec<(Option<&String>, &Readout<f64>)> =
        sections.iter().filter_map(|solved| Some((solved.title.as_ref(), solved.readout.as_ref()?))).collect();
    if readouts.is_empty() {
        return Err(
            Problem::new("there is nothing to draw: the section is empty").help("add a part first, such as `rect 4 3`")
        );
    }
    output.map_or(Ok(()), |path| inputs.protect_from(path))?;
    let extension = output.map(|path| saving::extension_of(path, &["svg", "png", "dxf"])).transpose()?;
    if let Some(path) = output.filter(|_| extension == Some("dxf")) {
        return saving::write_outputs(&[(path, boundary_as_dxf(&readouts, picture)?)], inputs);
    }
    let medium = if output.is_some() { Medium::Page } else { Medium::Terminal };
    let drawn = |(title, readout): &(Option<&String>, &Readout<f64>)| {
        let drawing = match picture {
            Picture::Section(purpose) => Ok(figure::section(readout, purpose, medium)),
            Picture::Mohr => Ok(figure::mohr(readout, medium)),
            Picture::Contours(plot) => {
                figure::contours(readout, plot.unwrap_or_else(|| figure::usual_plot(readout)), medium)
            }
        };
        let named =
            |problem: Problem| title.iter().fold(problem, |own, title| own.located(format_args!("in \"{title}\"")));
        drawing.map(|drawing| (title.cloned().unwrap_or_default(), drawing)).map_err(named)
    };
    let mut drawings = readouts.iter().map(drawn).collect::<Result<Vec<_>, _>>()?;
    let Some((path, extension)) = output.zip(extension) else {
        let blocks = |(title, drawing): (String, Drawing)| {
            (!title.is_empty()).then(|| Block::heading(1, title)).into_iter().chain([Block::Figure(drawing)])
        };
        console.show(&drawings.into_iter().flat_map(blocks).collect::<Document>());
        return Ok(());
    };
    let drawing = match drawings.pop_if(|_| readouts.len() == 1) {
        Some((title, drawing)) if title.is_empty() => drawing,
        Some((title, drawing)) => Drawing { description: format!("{title}: {}", drawing.description), ..drawing },
        None => Drawing::sheet(drawings),
    };
    let content = if extension == "png" { svg::png(&drawing)? } else { svg::write(&drawing).into_bytes() };
    saving::write_outputs(&[(path, content)], inputs)
}
