//! `sectio draw`

use clap::ValueEnum;

use super::arguments::{self, Scripts, Stress};
use super::scripts::Runner;
use crate::eval::Solved;
use crate::host::console::{Console, Status};
use crate::host::pictures::{Picture, show_or_save};
use crate::problem::Problem;
use crate::report::figure::Purpose;
use crate::section::Plot;
use crate::spelling::did_you_mean;
use crate::syntax::{Diagnostic, Outcome};

pub fn draw(console: &mut Console, arguments: &arguments::Draw) -> Outcome<()> {
    let (scripts, stress) = with_stress_kind(arguments);
    let mut runner = Runner::new(&scripts)?;
    let runs = runner.run_all::<f64>(console)?;
    if console.status == Status::Error {
        return Ok(());
    }
    let sections = chosen(runs.iter().flat_map(|run| &run.sections).collect(), arguments.section.as_deref())
        .map_err(Diagnostic::unplaced)?;
    let picture = match stress {
        Some(kind) => Picture::Contours(kind.map(|kind| [Plot::Normal, Plot::Shear, Plot::VonMises][kind as usize])),
        None if arguments.warping => Picture::Contours(Some(Plot::Warping)),
        None if arguments.mohr => Picture::Mohr,
        None if arguments.no_answers => Picture::Section(Purpose::Problem),
        None => Picture::Section(if arguments.all { Purpose::Design } else { Purpose::Answer }),
    };
    show_or_save(console, &sections, picture, arguments.output.as_deref(), &runner.disk.inputs)
        .map_err(Diagnostic::unplaced)?;
    sections.iter().for_each(|solved| console.report_failures(solved));
    Ok(())
}

/// In `--stress shear` the kind arrives among the files, since `--stress beam.sec` is right too.
fn with_stress_kind(arguments: &arguments::Draw) -> (Scripts, Option<Option<Stress>>) {
    let (mut scripts, mut stress) = (arguments.scripts.clone(), arguments.stress);
    if let Some(kind @ None) = &mut stress {
        scripts.files.retain(|file| {
            let named = Stress::from_str(&file.to_string_lossy(), true).ok().filter(|_| !file.exists());
            *kind = kind.or(named);
            named.is_none()
        });
    }
    (scripts, stress)
}

/// By its title, by a piece of its title, or by its number; all if none is named.
fn chosen<'a, S>(all: Vec<&'a Solved<S>>, name: Option<&str>) -> Result<Vec<&'a Solved<S>>, Problem> {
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
