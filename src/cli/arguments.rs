//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::wording::report_options;
use crate::engine::{DEFAULT_DIGITS, Formulas, ReportOptions, check_tolerance};

const EXAMPLES: &str = "\
Examples:
  sectio                                  open the REPL; :help there explains the language
  sectio beam.sec                         print the report of a script
  sectio -e 'rect 4 3; subtract circle 1 at (2, 1.5)'
  sectio beam.sec --set b=200mm --format json
  sectio test problems/                   check every `expect` in a folder
  sectio draw beam.sec -o beam.svg
  sectio report problems/ -o solutions.html
  sectio variants sheet.sec --roster class.csv -o variants.csv
  sectio mark sheet.sec --table variants.csv --answers answers.csv
  sectio profiles IPE --where 'Ix >= 8000 cm^4' --sort mass --limit 1

Exit status: 0 if all is well, 1 if an `expect` fails, 2 on any error.";

/// Centroids, moments of inertia and principal axes of cross-sections, from short scripts.
///
/// With no file, opens the REPL, or runs piped input as a script.
#[derive(Parser)]
#[command(name = "sectio", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: RunArguments,
}

impl Cli {
    /// The files and folders of scripts that the command names.
    pub fn script_paths(&mut self) -> Option<&mut Vec<PathBuf>> {
        let scripts = match &mut self.command {
            None => &mut self.run.scripts,
            Some(Command::Run(own)) => &mut own.scripts,
            Some(Command::Test(own)) => &mut own.scripts,
            Some(Command::Draw(own)) => &mut own.scripts,
            Some(Command::Report(own)) => &mut own.scripts,
            Some(Command::Variants(own)) => &mut own.scripts,
            Some(Command::Mark(own)) => &mut own.scripts,
            Some(Command::Fmt(own)) => return Some(&mut own.paths),
            Some(Command::Profiles(_) | Command::Lsp(_) | Command::Completions { .. }) => return None,
        };
        Some(&mut scripts.files)
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the reports of scripts (the default)
    Run(RunArguments),
    /// Check the `expect`s in files and folders
    Test(TestArguments),
    /// Draw a section or its Mohr's circle, in the terminal or to a file
    Draw(DrawArguments),
    /// Write worked solutions, students' sheets, an answer key, a practice page or a Moodle question bank
    Report(ReportArguments),
    /// Draw a table of variants from the script's `vary`s
    Variants(VariantsArguments),
    /// Mark a class's answers, and name their mistakes
    Mark(MarkArguments),
    /// List the steel catalogue's families, a family's table or a profile's data sheet
    Profiles(ProfilesArguments),
    /// Rewrite scripts in the canonical layout
    Fmt(FmtArguments),
    /// Serve an editor over standard input and output
    Lsp(LspArguments),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct FmtArguments {
    /// Scripts, or folders to search for .sec files; `-` is standard input [default: this folder]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Change nothing; name the files that would change, and exit with 1 if there are any
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
pub struct LspArguments {
    /// Let `import`, `dxf` and `points` read under this folder too
    #[arg(long, value_name = "FOLDER")]
    pub allow_read: Vec<PathBuf>,
    /// Some editors always pass this.
    #[arg(long, hide = true)]
    pub stdio: bool,
}

#[derive(Args, Clone)]
pub struct ScriptArguments {
    /// Scripts to run; `-` is standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Run this text as a script; given again, it adds a line
    #[arg(short = 'e', long = "eval", value_name = "SCRIPT", allow_hyphen_values = true)]
    pub lines: Vec<String>,
    /// Override a `param`, as in b=200mm
    #[arg(long = "set", value_name = "NAME=VALUE")]
    pub settings: Vec<String>,
    /// The relative error allowed in torsion and shear results, as 0.05% or 5e-4 [default: 0.1%]
    #[arg(long, value_name = "ERROR", value_parser = tolerance)]
    pub tolerance: Option<f64>,
    /// Let `import`, `dxf` and `points` read under this folder too
    #[arg(long, value_name = "FOLDER")]
    pub allow_read: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Detail {
    /// Significant digits to print [default: 6; JSON and CSV have all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=17))]
    pub digits: Option<u8>,
    /// Add the plastic, torsion and shear results
    #[arg(long)]
    pub all: bool,
    /// Give results as formulas in the `param`s too
    #[arg(long)]
    pub exact: bool,
}

#[derive(Args)]
pub struct TableArgument {
    /// Run once for each row of this CSV file, whose columns set the `param`s
    #[arg(long, value_name = "CSV")]
    pub table: Option<PathBuf>,
}

#[derive(Args)]
pub struct Watching {
    /// Run again whenever a script, or a file that it reads, changes
    #[arg(long)]
    pub watch: bool,
}

#[derive(Args)]
pub struct RunArguments {
    #[command(flatten)]
    pub scripts: ScriptArguments,
    /// How to print the results
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub format: Format,
    /// Show the hand method, with the numbers put in
    #[arg(long)]
    pub steps: bool,
    /// Print only what the script shows or finds
    #[arg(short, long, conflicts_with = "steps")]
    pub quiet: bool,
    /// Print only this section, by its title, a piece of that, or its number
    #[arg(long, value_name = "TITLE")]
    pub section: Option<String>,
    #[command(flatten)]
    pub variants: TableArgument,
    #[command(flatten)]
    pub watching: Watching,

    #[command(flatten)]
    pub detail: Detail,
}

#[derive(Args)]
pub struct DrawArguments {
    #[command(flatten)]
    pub scripts: ScriptArguments,
    /// The file to write: .svg, .png or .dxf [default: the terminal]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Draw only this section, by its title, a piece of that, or its number
    #[arg(long, value_name = "TITLE")]
    pub section: Option<String>,
    /// Draw Mohr's circle
    #[arg(long, group = "picture")]
    pub mohr: bool,
    /// Draw contours of stress under the last `load` [default: von-mises if there is shear, else normal]
    #[arg(long, group = "picture", value_name = "KIND", num_args = 0..=1, require_equals = true)]
    pub stress: Option<Option<Stress>>,
    /// Draw the warping function
    #[arg(long, group = "picture")]
    pub warping: bool,
    /// Add the kern, the plastic neutral axes and the shear centre
    #[arg(long, group = "picture")]
    pub all: bool,
    /// Show all dimensions and no results
    #[arg(long, group = "picture")]
    pub no_answers: bool,
    #[command(flatten)]
    pub watching: Watching,
}

#[derive(Args)]
pub struct ReportArguments {
    #[command(flatten)]
    pub scripts: ScriptArguments,
    /// The file to write: .html, .md or .tex; .xml for Moodle; .csv for a key
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Make the students' sheet: statements and dimensioned figures only
    #[arg(long, group = "kind")]
    pub no_answers: bool,
    /// Make the answer key: a row for each student of the table
    #[arg(long, group = "kind")]
    pub key: bool,
    /// Make a page that checks typed answers; it holds the answers
    #[arg(long, group = "kind")]
    pub practice: bool,
    /// The document's title
    #[arg(long)]
    pub title: Option<String>,
    #[command(flatten)]
    pub variants: TableArgument,
    #[command(flatten)]
    pub watching: Watching,

    #[command(flatten)]
    pub detail: Detail,
}

#[derive(Args)]
#[command(mut_arg("files", |files| files.value_name("PATH").help("Scripts, or folders to search for .sec files [default: this folder]")))]
pub struct TestArguments {
    #[command(flatten)]
    pub scripts: ScriptArguments,
    /// Check each `expect` without `within` or a decimal as an identity in the `param`s
    #[arg(long)]
    pub exact: bool,
    /// Write the outcome to this file too, as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
}

#[derive(Args)]
#[command(mut_arg("files", |files| files.help("The script; `-` is standard input")))]
pub struct VariantsArguments {
    #[command(flatten)]
    pub scripts: ScriptArguments,
    /// How many variants to draw
    #[arg(long, value_name = "N", required_unless_present = "roster", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    pub count: Option<u32>,
    /// Draw one for each student of this CSV file
    #[arg(long, value_name = "CSV", conflicts_with = "count")]
    pub roster: Option<PathBuf>,
    /// Any number or word; the same one gives the same table
    #[arg(long, value_name = "S", default_value = "0", allow_hyphen_values = true)]
    pub seed: String,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "CSV")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
#[command(mut_arg("files", |files| files.help("The script; `-` is standard input")))]
pub struct MarkArguments {
    #[command(flatten)]
    pub scripts: ScriptArguments,
    /// The class's answers, with a column for each question
    #[arg(long, value_name = "CSV")]
    pub answers: PathBuf,
    /// The table of variants that the class was given
    #[arg(long, value_name = "CSV")]
    pub table: Option<PathBuf>,
    /// How to print the marks [default: text, unless they are written to a file]
    #[arg(long, value_enum, ignore_case = true)]
    pub format: Option<Format>,
    /// Write the marks and the feedback to this file: .html, .md, .csv or .json
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct ProfilesArguments {
    /// A family (IPE, W, cold SHS) or a profile (HEB 200); conditions may follow it
    #[arg(value_name = "QUERY")]
    pub query: Vec<String>,
    /// Keep the profiles that meet a condition, as in 'Ix >= 8000 cm^4'; a bare number is in the table's unit
    #[arg(long = "where", visible_alias = "filter", value_name = "CONDITION")]
    pub conditions: Vec<String>,
    /// Sort by a property, from the least; -Ix sorts from the greatest
    #[arg(long, value_name = "PROPERTY", allow_hyphen_values = true)]
    pub sort: Option<String>,
    /// Keep only the first N
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// Keep only the lightest: short for --sort mass --limit 1
    #[arg(long, conflicts_with_all = ["sort", "limit"])]
    pub lightest: bool,
    /// How to print the table
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub format: Format,
    /// Print where the tables come from, and their licences
    #[arg(long, exclusive = true)]
    pub sources: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Csv,
    #[value(alias = "md")]
    Markdown,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stress {
    Normal,
    Shear,
    VonMises,
}

fn tolerance(text: &str) -> Result<f64, String> {
    let (number, scale) = text.trim().strip_suffix('%').map_or((text, 1.0), |number| (number, 0.01));
    let share = number.trim().parse::<f64>().ok().and_then(|number| check_tolerance(number * scale).ok());
    share.ok_or_else(|| "write a positive error of at most 50%, as 0.05% or 5e-4".to_owned())
}

impl ScriptArguments {
    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.lines.is_empty()
    }
}

impl Detail {
    /// `has_steps` says whether steps or a problem's figure will be written.
    pub fn formulas(&self, has_steps: bool) -> Formulas {
        match (self.exact, has_steps) {
            (true, _) => Formulas::Always,
            (false, true) => Formulas::ForUnknowns,
            (false, false) => Formulas::WhenAsked,
        }
    }

    pub fn options(&self) -> ReportOptions {
        ReportOptions {
            digits: self.digits.map_or(DEFAULT_DIGITS, usize::from),
            is_exact: self.exact,
            has_all: self.all,
            ..report_options()
        }
    }
}

impl RunArguments {
    pub fn options(&self) -> ReportOptions {
        ReportOptions { has_steps: self.steps, is_quiet: self.quiet, ..self.detail.options() }
    }
}
