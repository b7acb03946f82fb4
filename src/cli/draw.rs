//! `sectio draw`

use std::path::Path;

use super::arguments;
use super::console::{Console, Status};
use super::files;
use super::scripts::Runner;
use crate::eval::{Readout, Solved};
use crate::problem::{Problem, did_you_mean};
use crate::report::figure::{self, Drawing, Medium, Purpose};
use crate::report::write::{dxf, svg};
use crate::report::{Block, Document};
use crate::section::Plot;
use crate::syntax::{Diagnostic, Outcome};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Picture {
    Section(Purpose),
    Mohr,
    /// Of the usual stress, if none is named.
    Contours(Option<Plot>),
}

pub fn draw(console: &mut Console, arguments: &arguments::Draw) -> Outcome<()> {
    let runs = Runner::new(&arguments.scripts)?.run_all::<f64>(console)?;
    if console.status == Status::Error {
        return Ok(());
    }
    let sections = chosen(runs.iter().flat_map(|run| &run.sections).collect(), arguments.section.as_deref())
        .map_err(Diagnostic::unplaced)?;
    let picture = match arguments.stress {
        Some(kind) => Picture::Contours(kind.map(|kind| [Plot::Normal, Plot::Shear, Plot::VonMises][kind as usize])),
        None if arguments.warping => Picture::Contours(Some(Plot::Warping)),
        None if arguments.mohr => Picture::Mohr,
        None if arguments.no_answers => Picture::Section(Purpose::Problem),
        None => Picture::Section(if arguments.all { Purpose::Design } else { Purpose::Answer }),
    };
    show_or_save(console, &sections, picture, arguments.output.as_deref()).map_err(Diagnostic::unplaced)?;
    sections.iter().for_each(|solved| console.report_failures(solved));
    Ok(())
}

/// By its title, by a piece of its title, or by its number; all if none is named.
pub fn chosen<'a, S>(all: Vec<&'a Solved<S>>, name: Option<&str>) -> Result<Vec<&'a Solved<S>>, Problem> {
    let Some(name) = name else { return Ok(all) };
    let titled = |fits: &dyn Fn(&str) -> bool| {
        all.iter().copied().filter(|solved| solved.title.as_deref().is_some_and(fits)).collect::<Vec<_>>()
    };
    let numbered =
        name.parse::<usize>().ok().and_then(|number| all.get(number.checked_sub(1)?)).into_iter().copied().collect();
    let ways = [
        titled(&|title| title == name),
        numbered,
        titled(&|title| title.to_lowercase().contains(&name.to_lowercase())),
    ];
    ways.into_iter().find(|found| !found.is_empty()).ok_or_else(|| {
        let titles: Vec<&str> = all.iter().filter_map(|solved| solved.title.as_deref()).collect();
        let help = did_you_mean(name, &titles).unwrap_or_else(|| {
            if titles.is_empty() {
                "leave out `--section`".to_owned()
            } else {
                format!("the sections are: {}", titles.join("; "))
            }
        });
        Problem::new(format!("there is no section called \"{name}\"")).help(help)
    })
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
) -> Result<(), Problem> {
    let readouts: Vec<(Option<&String>, &Readout<f64>)> =
        sections.iter().filter_map(|solved| Some((solved.title.as_ref(), solved.readout.as_ref()?))).collect();
    if readouts.is_empty() {
        return Err(
            Problem::new("there is nothing to draw: the section is empty").help("add a part first, such as `rect 4 3`")
        );
    }
    let extension = output.map(|path| files::extension_of(path, &["svg", "png", "dxf"])).transpose()?;
    if let Some(path) = output.filter(|_| extension == Some("dxf")) {
        return files::write(path, boundary_as_dxf(&readouts, picture)?.as_bytes());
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
        let named = |problem: Problem| Problem {
            message: title.iter().fold(problem.message, |message, title| format!("in \"{title}\": {message}")),
            ..problem
        };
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
    files::write(path, &if extension == "png" { svg::png(&drawing)? } else { svg::write(&drawing).into_bytes() })
}
