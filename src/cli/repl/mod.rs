//! The interactive session.

mod commands;
mod editor;
mod file_names;
mod history;
mod reader;
mod session;
mod storage;

use rustyline::error::ReadlineError;

use self::reader::Reader;
use self::session::Repl;
use super::host::console::{Console, Status};
use super::host::disk::Disk;
use crate::base::{CancelToken, Code, Diagnostic, Problem, SourceResult};
use crate::engine::{ReportOptions, RunOptions};

pub fn run(console: &mut Console, options: ReportOptions, mut run_options: RunOptions, disk: Disk) -> SourceResult<()> {
    let terminal_error = |error: ReadlineError| {
        Diagnostic::unplaced(
            Problem::new(Code::Unreadable, format!("the terminal cannot be used: {error}"))
                .help("run a file instead, as in `sectio beam.sec`"),
        )
    };
    console.is_wrapping = true;
    let mut reader = Reader::new(console).map_err(terminal_error)?;
    let cancel = CancelToken::new();
    run_options.controls.cancel = Some(cancel.clone());
    let at_ctrl_c = cancel.clone();
    if ctrlc::set_handler(move || at_ctrl_c.cancel()).is_err() {
        console.remark("Ctrl-C cannot be caught here, so it will end the session.\n");
    }
    console.say(&format!(
        "Sectio {}. Try `rect 4 3`, then `report`. :help explains, :quit leaves.",
        env!("CARGO_PKG_VERSION")
    ));
    let mut repl = Repl::new(options, run_options, disk);
    while let Some(input) = reader.next(console, &repl).map_err(terminal_error)? {
        if input.trim().is_empty() {
            continue;
        }
        reader.remember(console, &input);
        cancel.reset();
        if commands::dispatch(console, &mut repl, &input).is_break() {
            break;
        }
        if cancel.is_cancelled() {
            reader.drop_waiting_lines().map_err(terminal_error)?;
        }
    }
    console.status = Status::Fine;
    Ok(())
}
