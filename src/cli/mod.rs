//! The command line, with its REPL and its language server. It reaches the core only through `engine` and `ide`.

mod arguments;
mod choice;
mod draw;
mod exercises;
mod fmt;
pub mod host;
mod junit;
mod lsp;
mod mark;
mod profiles;
mod repl;
mod report;
mod rows;
mod run;
mod scripts;
mod spinner;
mod test;
mod variants;
mod wording;

use std::ffi::OsString;
use std::io::IsTerminal;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::arguments::{Cli, Command};
use self::host::console::Console;
use self::host::watch::repeat;
use crate::base::SourceResult;

pub fn main() -> ExitCode {
    ExitCode::from(status_of(std::env::args_os().collect()))
}

/// Runs the program with these arguments, the first of which is its name.
pub fn status_of(arguments: Vec<OsString>) -> u8 {
    let mut cli = Cli::parse_from(arguments);
    // The shells of Windows leave wildcards to each program.
    if cfg!(windows)
        && let Some(paths) = cli.script_paths()
    {
        *paths = paths.iter().flat_map(|path| host::files::matching(path)).collect();
    }
    let mut console = Console::new();
    let ran = match cli.command {
        None if cli.run.scripts.is_empty()
            && !cli.run.watching.watch
            && cli.run.variants.table.is_none()
            && std::io::stdin().is_terminal() =>
        {
            open_repl(&mut console, &cli.run)
        }
        None => repeat(&mut console, cli.run.watching.watch, |console| run::run(console, &cli.run)),
        Some(Command::Run(arguments)) => {
            repeat(&mut console, arguments.watching.watch, |console| run::run(console, &arguments))
        }
        Some(Command::Test(arguments)) => test::test(&mut console, &arguments),
        Some(Command::Draw(arguments)) => {
            repeat(&mut console, arguments.watching.watch, |console| draw::draw(console, &arguments))
        }
        Some(Command::Report(arguments)) => {
            repeat(&mut console, arguments.watching.watch, |console| report::report(console, &arguments))
        }
        Some(Command::Variants(arguments)) => variants::variants(&mut console, &arguments),
        Some(Command::Mark(arguments)) => mark::mark(&mut console, &arguments),
        Some(Command::Profiles(arguments)) => profiles::profiles(&mut console, &arguments),
        Some(Command::Fmt(arguments)) => fmt::fmt(&mut console, &arguments),
        Some(Command::Lsp(arguments)) => lsp::serve(&mut console, &arguments.allow_read),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "sectio", &mut script);
            console.print(&String::from_utf8_lossy(&script));
            Ok(())
        }
    };
    if let Err(error) = ran {
        console.diagnose(&error);
    }
    console.status as u8
}

fn open_repl(console: &mut Console, arguments: &arguments::RunArguments) -> SourceResult<()> {
    let (options, disk) = (scripts::run_options(&arguments.scripts)?, scripts::disk(&arguments.scripts)?);
    repl::run(console, arguments.options(), options, disk)
}
