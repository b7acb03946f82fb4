//! The language server.

pub fn serve(_: &mut crate::cli::console::Console, _: &[std::path::PathBuf]) -> crate::syntax::Outcome<()> {
    Err(crate::syntax::Diagnostic::unplaced(crate::problem::Problem::new("this build has no language server")))
}
