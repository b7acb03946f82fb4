//! The terminal and the file system, as the command line, the REPL and the language server share them.

mod code_page;
mod confinement;
pub mod console;
pub mod disk;
pub mod encoding;
pub mod files;
pub mod inputs;
pub mod links;
pub mod pictures;
pub mod saving;
pub mod watch;
