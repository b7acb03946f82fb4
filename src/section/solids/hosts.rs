//! What a solid with `displace=true` lies in.

use super::Assembly;
use super::assembly::Leaf;
use crate::number::Scalar;
use crate::section::Piece;

impl Assembly {
    /// For each solid with `displace=true`: its piece, its host piece (`None` unless it lies in a single material), and
    /// whether it is a standalone cut, as opposed to one within a displacing block.
    pub fn hosts<S: Scalar>(&self, pieces: &[Piece<S>]) -> Vec<(usize, Option<usize>, bool)> {
        let guests = || self.leaves.iter().enumerate().filter(|(_, leaf)| leaf.displace == Some(true));
        let lattice = super::sampling::lattice_for(guests().count());
        let host_of = |guest: usize, leaf: &Leaf| {
            let (region, before) = (self.region_of(guest), leaf.hosts_before.unwrap_or(guest));
            let under =
                |covering: &[usize]| self.survivors(&covering[..covering.partition_point(|solid| *solid < before)]);
            let key = |solid: usize| pieces[self.leaves[solid].piece].substance.key();
            let host = *under(&self.find(&region, lattice, |covering| !under(covering).is_empty())?).first()?;
            let is_elsewhere = |covering: &[usize]| !matches!(under(covering)[..], [only] if key(only) == key(host));
            self.find(&region, lattice, is_elsewhere).is_none().then_some(self.leaves[host].piece)
        };
        guests().map(|(guest, leaf)| (leaf.piece, host_of(guest, leaf), leaf.hosts_before.is_none())).collect()
    }
}
