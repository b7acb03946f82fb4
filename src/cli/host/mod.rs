//! The terminal and the file system, as the command line, the REPL and the language server share them.

mod confinement;
pub mod console;
pub mod diagnostic;
pub mod disk;
pub mod files;
pub mod inputs;
pub mod links;
pub mod pictures;
mod png;
pub mod reading;
pub mod saving;
pub mod watch;
