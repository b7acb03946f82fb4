//! What the front ends in `bindings/` are built on. It is no part of the library's interface, and may change at will.

pub mod base {
    pub use crate::base::*;
}

pub mod engine {
    pub use crate::engine::*;
}

pub mod ide {
    pub use crate::ide::*;
}

/// For a front end that has a disk, and words its errors as the command line does.
#[cfg(feature = "cli")]
pub mod cli {
    pub use crate::cli::host::diagnostic::render;
    pub use crate::cli::host::disk::Disk;
    pub use crate::cli::host::reading::read_script;
    pub use crate::cli::status_of;
}
