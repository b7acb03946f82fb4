//! The command line.

mod arguments;
mod code_page;
pub mod console;
pub mod draw;
pub mod files;
mod profiles;
mod report;
mod run;
mod scripts;
mod spinner;
mod test;

use std::io::IsTerminal;
use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Cli, Command};
use self::console::Console;

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut console = Console::new();
    spinner::install();
    let ran = match cli.command {
        None if cli.run.scripts.is_empty() && std::io::stdin().is_terminal() => scripts::settings(&cli.run.scripts)
            .and_then(|settings| crate::repl::run(&mut console, cli.run.options(), settings)),
        None => run::run(&mut console, &cli.run),
        Some(Command::Run(arguments)) => run::run(&mut console, &arguments),
        Some(Command::Test(arguments)) => test::test(&mut console, &arguments),
        Some(Command::Draw(arguments)) => draw::draw(&mut console, &arguments),
        Some(Command::Report(arguments)) => report::report(&mut console, &arguments),
        Some(Command::Profiles(arguments)) => profiles::profiles(&mut console, &arguments),
    };
    if let Err(error) = ran {
        console.diagnose(&error);
    }
    ExitCode::from(console.status as u8)
}
