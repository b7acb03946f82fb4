//! Costly results, kept once they have been asked for.

use std::cell::RefCell;
use std::rc::Rc;

use super::plastic::Plastic;
use super::solids::SolidNote;
use super::torsion::{Peaks, Torsion, WarpingConstant};
use crate::interrupt;
use crate::problem::Problem;

/// A loop over loads must not fill the memory.
const MOST_KEPT: usize = 16;

#[derive(Debug, Default)]
pub struct Memory {
    pub torsion: Kept<(), Rc<Torsion>>,
    pub warping_constant: Kept<(), WarpingConstant>,
    pub solid_overlaps: Kept<(), Vec<SolidNote>>,
    /// By direction.
    pub plastic: Kept<[f64; 2], Plastic>,
    /// By load.
    pub peaks: Kept<[f64; 6], Peaks>,
}

#[derive(Debug)]
pub struct Kept<Key, T>(RefCell<Vec<(Key, Result<T, Problem>)>>);

impl<Key, T> Default for Kept<Key, T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<Key: PartialEq, T: Clone> Kept<Key, T> {
    pub fn known(&self, key: &Key) -> Option<Result<T, Problem>> {
        self.0.borrow().iter().find(|entry| entry.0 == *key).map(|entry| entry.1.clone())
    }

    /// A refusal is kept too, but not an interruption.
    pub fn get_or_try(&self, key: Key, compute: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
        self.known(&key).unwrap_or_else(|| {
            let result = compute();
            if !interrupt::requested() {
                let mut entries = self.0.borrow_mut();
                entries.truncate(MOST_KEPT - 1);
                entries.insert(0, (key, result.clone()));
            }
            result
        })
    }
}
