//! The interactive session.

mod commands;
mod editor;
mod session;

use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use self::editor::Assistant;
use self::session::Session;
use crate::eval::Settings;
use crate::host::console::{Console, Status};
use crate::host::disk::Disk;
use crate::interrupt;
use crate::problem::Problem;
use crate::report::Options;
use crate::syntax::{Diagnostic, Outcome, is_unfinished};

const PROMPT: &str = "sectio> ";
const CONTINUATION: &str = "   ...> ";
const HISTORY_LENGTH: usize = 10_000;

type LineEditor = Editor<Assistant, FileHistory>;

pub fn run(console: &mut Console, options: Options, settings: Settings, disk: Disk) -> Outcome<()> {
    let broken = |error: ReadlineError| {
        Diagnostic::unplaced(
            Problem::new(format!("the terminal cannot be used: {error}"))
                .help("run a file instead, as in `sectio beam.sec`"),
        )
    };
    let colors = if console.is_colored { ColorMode::Enabled } else { ColorMode::Disabled };
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .color_mode(colors)
        .max_history_size(HISTORY_LENGTH)
        .map_err(broken)?
        .build();
    let mut editor = LineEditor::with_config(config).map_err(broken)?;
    let mut history = open_history(&mut editor, console);
    if ctrlc::set_handler(interrupt::request).is_err() {
        console.remark("Ctrl-C cannot be caught here, so it will end the session.\n");
    }
    console.print(&format!(
        "Sectio {}. Try `rect 4 3`, then `report`. :help explains, :quit leaves.\n",
        env!("CARGO_PKG_VERSION")
    ));
    let mut session = Session::new(options, settings, disk);
    while let Some(input) = read_input(&mut editor, &session).map_err(broken)? {
        if input.trim().is_empty() {
            continue;
        }
        // Saved line by line, so that a killed terminal loses none.
        let kept = editor
            .add_history_entry(&input)
            .and_then(|_| history.as_ref().map_or(Ok(()), |path| editor.append_history(path)));
        if let (Err(error), Some(path)) = (kept, history.clone()) {
            console.remark(&format!("The history cannot be saved to {}: {error}\n", path.display()));
            history = None;
        }
        interrupt::clear();
        if commands::dispatch(console, &mut session, &input).is_break() {
            break;
        }
    }
    console.status = Status::Fine;
    Ok(())
}

/// One statement or block, or none at the end of input. Ctrl-C drops what was typed.
fn read_input(editor: &mut LineEditor, session: &Session) -> Result<Option<String>, ReadlineError> {
    let mut input = String::new();
    loop {
        editor.set_helper(Some(Assistant::new(session.state().clone(), input.clone())));
        match editor.readline(if input.is_empty() { PROMPT } else { CONTINUATION }) {
            // An unclosed bracket must not trap the user.
            Ok(line) if matches!(line.trim(), ":quit" | ":q" | ":exit") => return Ok(Some(line)),
            Ok(line) => input.push_str(&line),
            Err(ReadlineError::Eof) if input.is_empty() => return Ok(None),
            Err(ReadlineError::Interrupted | ReadlineError::Eof) => return Ok(Some(String::new())),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                return Ok(Some(String::new()));
            }
            Err(error) => return Err(error),
        }
        if input.trim_start().starts_with(':') || !is_unfinished(&input) {
            return Ok(Some(input));
        }
        input.push('\n');
    }
}

/// A history that cannot be read is left alone, so that nothing in it is lost.
fn open_history(editor: &mut LineEditor, console: &Console) -> Option<PathBuf> {
    let path = std::env::var_os("SECTIO_HISTORY")
        .map(PathBuf::from)
        .or_else(|| Some(dirs::data_local_dir()?.join("sectio").join("history")))?;
    if path.as_os_str().is_empty() {
        return None;
    }
    let opened = match path.exists() {
        true => editor.load_history(&path),
        false => path.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(ReadlineError::Io),
    };
    opened
        .map_err(|error| console.remark(&format!("The history in {} cannot be used: {error}\n", path.display())))
        .ok()
        .map(|()| path)
}
