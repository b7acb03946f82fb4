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
