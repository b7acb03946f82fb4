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
use self::session::Session;
use crate::eval::Settings;
use crate::host::console::{Console, Status};
use crate::host::disk::Disk;
use crate::interrupt;
use crate::problem::Problem;
use crate::report::Options;
use crate::syntax::{Diagnostic, Outcome};

pub fn run(console: &mut Console, options: Options, settings: Settings, disk: Disk) -> Outcome<()> {
    let broken = |error: ReadlineError| {
        Diagnostic::unplaced(
            Problem::new(format!("the terminal cannot be used: {error}"))
                .help("run a file instead, as in `sectio beam.sec`"),
        )
    };
    console.is_wrapping = true;
    let mut reader = Reader::new(console).map_err(broken)?;
    if ctrlc::set_handler(interrupt::request).is_err() {
        console.remark("Ctrl-C cannot be caught here, so it will end the session.\n");
    }
    console.say(&format!(
        "Sectio {}. Try `rect 4 3`, then `report`. :help explains, :quit leaves.",
        env!("CARGO_PKG_VERSION")
    ));
    let mut session = Session::new(options, settings, disk);
    while let Some(input) = reader.next(console, &session).map_err(broken)? {
        if input.trim().is_empty() {
            continue;
        }
        reader.remember(console, &input);
        interrupt::clear();
        if commands::dispatch(console, &mut session, &input).is_break() {
            break;
        }
        if interrupt::requested() {
            reader.drop_waiting_lines().map_err(broken)?;
        }
    }
    console.status = Status::Fine;
    Ok(())
}
