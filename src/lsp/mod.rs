//! The language server.

mod completion;
mod diagnostics;
mod document;
mod hover;
mod names;
mod outline;
mod patience;
mod server;
mod symbols;
mod transport;
mod uri;
mod workspace;

use std::path::PathBuf;

use self::server::Server;
use self::transport::Inbox;
use crate::host::console::{Console, Status};
use crate::host::disk::Disk;
use crate::syntax::{Diagnostic, Outcome};

pub fn serve(console: &mut Console, allowed: &[PathBuf]) -> Outcome<()> {
    let disk = Disk::allowing(allowed).map_err(Diagnostic::unplaced)?;
    let was_shut_down = Inbox::open().and_then(|inbox| Server::new(disk).run(&inbox)).map_err(Diagnostic::unplaced)?;
    if !was_shut_down {
        console.raise(Status::Failed);
    }
    Ok(())
}
