//! Sections with materials that carry no tension.

mod equilibrium;
mod layers;

use std::rc::Rc;

use self::equilibrium::{Equilibrium, unbalanced};
pub use self::layers::{CrackedLayer, CrackedLayers};
use super::stress::BARELY_COMPRESSED;
use super::{Load, NormalStress, Piece, Section, SectionView};
use crate::base::{Code, Problem};
use crate::geometry::Vector;
use crate::number::Scalar;

pub const BY_ITERATION: &str = "a cracked section is found by iteration";

/// What carries stress under a load.
pub struct CrackedSection<S> {
    pub section: Rc<Section<S>>,
    /// About the centroid of the uncracked section.
    pub stress: NormalStress<S>,
    /// The least stress in the plane, at the most compressed fibre.
    least: S,
}

impl<S: Scalar> CrackedSection<S> {
    /// From the most compressed fibre to the neutral axis, which may lie beyond the section.
    pub fn depth(&self) -> Result<S, Problem> {
        let refusal =
            |message: &str| Problem::new(Code::NotApplicable, message).help("check the signs and sizes of the `load`");
        match self.stress.gradient.length() {
            _ if self.least.value() >= 0.0 => Err(refusal("no fibre is compressed under this load")),
            slope if slope.value() == 0.0 => Err(refusal("without bending there is no neutral axis")),
            _ => Ok(self.axis_depth()),
        }
    }

    /// Negative if all of the section is stretched. There must be a neutral axis.
    pub fn axis_depth(&self) -> S {
        -self.least / self.stress.gradient.length()
    }
}

impl<S: Scalar> SectionView<S> {
    pub fn cracked(&self) -> Result<Rc<CrackedSection<S>>, Problem> {
        if !self.section.can_crack() {
            return Err(Problem::new(Code::NotApplicable, "nothing cracks, since every part carries tension")
                .help("declare a material such as `material concrete E=30GPa tension=false`"));
        }
        self.section.cracked(self.loaded()?)
    }
}

impl<S: Scalar> Section<S> {
    pub fn can_crack(&self) -> bool {
        self.composite.pieces.iter().any(|piece| piece.substance.cracks())
    }

    /// Whether the load would stretch a part that carries no tension.
    pub fn is_cracked_by(&self, load: &Load<S>) -> bool {
        let Some(stress) = self.can_crack().then(|| self.uncracked_stress(load).ok()).flatten() else { return false };
        let uphill = Vector::in_plane(stress.gradient);
        let is_stretched = |piece: &Piece<S>| {
            let bending = piece.reach(uphill, self.centroid()).map_or(f64::INFINITY, S::value);
            stress.mean.value() + bending > 1e-12 * stress.mean.value().abs()
        };
        self.composite.added().any(|piece| piece.substance.cracks() && is_stretched(piece))
    }

    /// Whether a moment cracks the side that has no bars, which most often means that its sign is wrong.
    pub(super) fn has_bars_only_on_the_compressed_side(&self, load: &Load<S>) -> bool {
        let Ok(NormalStress { gradient, .. }) = self.uncracked_stress(load) else { return false };
        let mut bars = self.composite.added().filter(|piece| !piece.substance.cracks()).peekable();
        let is_compressed = |bar: &Piece<S>| {
            bar.reach(Vector::in_plane(gradient), self.centroid()).is_some_and(|reach| reach.value() < 0.0)
        };
        load.normal.value() == 0.0 && bars.peek().is_some() && bars.all(is_compressed)
    }

    pub(super) fn require_uncracked(&self, load: &Load<S>) -> Result<(), Problem> {
        match self.is_cracked_by(load) {
            true => Err(Problem::new(
                Code::NotApplicable,
                "the load cracks the section, and this shear stress is that of a whole one",
            )
            .help("`tau(y)` gives the mean shear stress of the cracked section")),
            false => Ok(()),
        }
    }

    pub(super) fn cracked_stress(&self, load: &Load<S>) -> Result<NormalStress<S>, Problem> {
        let plane = self.caches.get_or_try(load.key(), || Equilibrium::of(self, load)?.solve())?;
        let lifted = |value: f64| S::approximate(value, BY_ITERATION);
        Ok(NormalStress { mean: lifted(plane.mean), gradient: plane.gradient.map(lifted) })
    }

    pub fn cracked(&self, load: &Load<S>) -> Result<Rc<CrackedSection<S>>, Problem> {
        // On exact numbers, two loads of equal value may have different formulas.
        self.caches.get_or_try(load.components().map(|(_, value, _)| value.identity()), || {
            let (stress, centroid) = (self.normal_stress(load)?, self.centroid());
            let (slope, is_cracked) = (stress.gradient.length(), self.is_cracked_by(load));
            let section = self.made_of(|piece| match is_cracked && piece.substance.cracks() {
                false => Ok(vec![(piece.form.clone(), piece.pose)]),
                true if slope.value() == 0.0 => Ok(Vec::new()),
                true => {
                    let downhill = -stress.gradient / slope;
                    self.piece_beyond(piece, downhill, downhill.dot(centroid.xy()) + stress.mean / slope)
                }
            });
            let section = section.map_err(|error| error.problem)?.ok_or_else(unbalanced)?;
            let deepest = self.composite.reach(Vector::in_plane(-stress.gradient), centroid).unwrap_or(S::zero());
            Ok(Rc::new(CrackedSection {
                section: Rc::new(section),
                stress,
                least: (stress.mean - deepest).snapped(BARELY_COMPRESSED * stress.mean.value().abs()),
            }))
        })
    }
}
