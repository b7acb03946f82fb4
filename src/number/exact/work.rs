//! The budget that bounds the algebra. It counts operations rather than time, so results are repeatable.

use std::cell::Cell;

use crate::base::is_cancelled;

/// Why a number has no formula.
pub type Reason = &'static str;
pub type ExactResult<T> = Result<T, Reason>;

pub const TOO_LARGE: Reason = "the formula grows too large";
pub const DEGENERATE: Reason = "the formula is undefined at these values of the parameters";

thread_local! {
    /// The operations left for the current query. `Algebra::budgeted` sets it and keeps the running total.
    static LEFT: Cell<u64> = const { Cell::new(0) };
}

pub fn allow(operations: u64) {
    LEFT.set(operations);
}

pub fn left() -> u64 {
    LEFT.get()
}

pub fn spend(operations: usize) -> ExactResult<()> {
    let rest = LEFT.get().checked_sub(operations as u64).filter(|_| !is_cancelled());
    LEFT.set(rest.unwrap_or(0));
    rest.map(drop).ok_or(TOO_LARGE)
}
