//! Rays through a box in space, and the solids that cover each stretch of them.
//!
//! The rays run roughly along the box's diagonal, through a Fibonacci lattice on each of the three faces that they
//! enter by. No face of a solid is then parallel to them, so what they measure changes steadily from ray to ray.

use std::ops::ControlFlow;

use super::assembly::{Assembly, Solids};
use crate::geometry::{Extent, Pose, Ray, Vector};

/// Fibonacci lattice rules for quasi-Monte Carlo integration, as (points per face, generator) = (Fₖ, Fₖ₋₁). Taking
/// every second k makes each about 2.6 times as large as the last.
pub const LATTICES: [Lattice; 11] = [
    (8, 5),
    (21, 13),
    (55, 34),
    (144, 89),
    (377, 233),
    (987, 610),
    (2584, 1597),
    (6765, 4181),
    (17_711, 10_946),
    (46_368, 28_657),
    (121_393, 75_025),
];
/// The rays' direction, in units of the box's sides: √(2/3), 1 and √(π/3). The ratios are irrational, so that no face
/// in a script is parallel to it by chance.
const SLANT: [f64; 3] = [0.816_496_580_927_726, 1.0, 1.023_326_707_946_488];
/// Solids only touch if their overlap is thinner than this fraction of their smallest side, or of the box. A smaller
/// value would report rounded coordinates as overlaps.
const TOUCHING: f64 = 1e-6;
/// The rays per face that all searches in a section share. More would find thinner overlaps, and take longer.
const RAYS_FOR_SEARCHES: usize = 100_000;
/// Finer lattices would only add slivers too small to change the third digit of a total.
const FINEST_FOR_SEARCHES: usize = 987;

pub type Lattice = (usize, usize);

/// A box that holds all that some solids share.
pub struct Region {
    frame: Pose<f64>,
    extent: Extent,
    shared_by: Solids,
    /// All solids that may reach into it.
    near: Solids,
}

/// The finest lattice that this many searches can afford.
pub fn lattice_for(searches: usize) -> Lattice {
    let most = (RAYS_FOR_SEARCHES / searches.max(1)).min(FINEST_FOR_SEARCHES);
    LATTICES.into_iter().rfind(|lattice| lattice.0 <= most).unwrap_or(LATTICES[0])
}

impl Assembly {
    fn region(&self, frame: usize, extent: Extent, shared_by: &[usize]) -> Region {
        let frame = self.leaves[frame].solid.pose;
        Region { near: self.near(&extent.placed(&frame)), frame, extent, shared_by: Solids::from_slice(shared_by) }
    }

    pub(super) fn region_of(&self, leaf: usize) -> Region {
        self.region(leaf, self.leaves[leaf].solid.extent, &[leaf])
    }

    /// None if their boxes show that they at most touch.
    pub(super) fn region_between(&self, first: usize, second: usize) -> Option<Region> {
        let least_side = |extent: &Extent| extent.sides().into_iter().fold(f64::MAX, f64::min);
        let in_the_axes_of = |solid: usize, other: usize| {
            let (solid, other) = (&self.leaves[solid].solid, &self.leaves[other].solid);
            let shared = solid.extent.intersection(&other.extent.placed(&solid.pose.inverse().after(&other.pose)));
            let touching = TOUCHING * least_side(&solid.extent).min(least_side(&other.extent)) + self.rounding;
            (least_side(&shared) > touching).then_some(shared)
        };
        let boxes = [(first, in_the_axes_of(first, second)?), (second, in_the_axes_of(second, first)?)];
        let volume = |extent: &Extent| extent.sides().iter().product::<f64>();
        let (frame, extent) = boxes.into_iter().min_by(|a, b| volume(&a.1).total_cmp(&volume(&b.1)))?;
        Some(self.region(frame, extent, &[first, second]))
    }

    /// The effort of scanning a region, for each point of the lattice.
    pub(super) fn cost(&self, region: &Region) -> usize {
        /// Points of a profile that are tested in one unit of effort.
        const POINTS_PER_UNIT: usize = 16;
        3 * region.near.iter().map(|leaf| 1 + self.leaves[*leaf].solid.size() / POINTS_PER_UNIT).sum::<usize>()
    }

    /// Visits each stretch that the region's solids share, with all solids that cover it, its ray, its ends, and the
    /// volume that a unit of its length stands for.
    fn scan<T>(
        &self,
        region: &Region,
        (points, generator): Lattice,
        mut visit: impl FnMut(&Solids, &Ray, [f64; 2], f64) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let sides = region.extent.sides();
        let direction = region.frame.vector(Vector(std::array::from_fn(|axis| sides[axis] * SLANT[axis])));
        let (mut crossings, mut covering) = (Vec::new(), Solids::new());
        for (face, index) in (0..3).flat_map(|face| (0..points).map(move |index| (face, index))) {
            let mut start = region.extent.min;
            for (axis, step) in [((face + 1) % 3, index), ((face + 2) % 3, index * generator % points)] {
                // The tent (baker's) transformation makes the integrand periodic, which lattice rules need to converge
                // fast. The quarter-step shift keeps points from folding onto each other.
                start.0[axis] += sides[axis] * (2.0 * (step as f64 + 0.25) / points as f64 - 1.0).abs();
            }
            let ray = Ray { origin: region.frame.apply(start), direction };
            crossings.clear();
            for &leaf in &region.near {
                self.leaves[leaf].solid.crossings(&ray, |s| crossings.push((s, leaf)));
            }
            crossings.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            covering.clear();
            let weight = sides.iter().product::<f64>() * SLANT[face] / points as f64;
            for pair in crossings.windows(2) {
                match covering.binary_search(&pair[0].1) {
                    Ok(position) => drop(covering.remove(position)),
                    Err(position) => covering.insert(position, pair[0].1),
                }
                if pair[0].0 < pair[1].0 && region.shared_by.iter().all(|leaf| covering.contains(leaf)) {
                    visit(&covering, &ray, [pair[0].0, pair[1].0], weight)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Finds a point of the region whose covering solids satisfy `is_sought`, and returns those solids.
    pub(super) fn find(
        &self,
        region: &Region,
        lattice: Lattice,
        is_sought: impl Fn(&[usize]) -> bool,
    ) -> Option<Solids> {
        let least_length = TOUCHING + self.rounding / region.extent.sides().into_iter().fold(f64::MAX, f64::min);
        let found = self.scan(region, lattice, |covering, ray, [start, end], _| {
            // A ray that grazes a curve can miss it, so a finding is confirmed on the true solids.
            let is_confirmed = || {
                let middle = ray.at((start + end) / 2.0);
                region.near.iter().all(|leaf| self.leaves[*leaf].solid.contains(middle) == covering.contains(leaf))
            };
            match end - start > least_length && is_sought(covering) && is_confirmed() {
                true => ControlFlow::Break(covering.clone()),
                false => ControlFlow::Continue(()),
            }
        });
        found.break_value()
    }

    /// The volume of the part of the region whose covering solids satisfy `counts`.
    pub(super) fn volume(&self, region: &Region, lattice: Lattice, counts: impl Fn(&[usize]) -> bool) -> f64 {
        let mut volume = 0.0;
        let _ = self.scan::<()>(region, lattice, |covering, _, [start, end], weight| {
            volume += if counts(covering) { (end - start) * weight } else { 0.0 };
            ControlFlow::Continue(())
        });
        volume
    }
}
