//! The language server.

mod answers;
mod positions;
mod server;
mod timeout;
mod transport;
mod uri;
mod workspace;

use std::path::PathBuf;

use self::server::Server;
use self::transport::Inbox;
use super::host::console::{Console, Status};
use super::host::disk::Disk;
use crate::base::{Diagnostic, SourceResult};

pub fn serve(console: &mut Console, allowed: &[PathBuf]) -> SourceResult<()> {
    let disk = Disk::allowing(allowed).map_err(Diagnostic::unplaced)?;
    let was_shut_down = Inbox::open().and_then(|inbox| Server::new(disk).run(&inbox)).map_err(Diagnostic::unplaced)?;
    if !was_shut_down {
        console.raise(Status::Failed);
    }
    Ok(())
}
