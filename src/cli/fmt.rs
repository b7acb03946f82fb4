//! `sectio fmt`

pub fn fmt(_: &mut super::console::Console, _: &super::arguments::Fmt) -> crate::syntax::Outcome<()> {
    Err(crate::syntax::Diagnostic::unplaced(crate::problem::Problem::new("this build has no formatter")))
}
