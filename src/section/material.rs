//! What parts are made of.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use crate::geometry::Pose;
use crate::number::{Formula, Quantity, Scalar};

#[derive(Debug)]
pub struct Material<S> {
    pub name: String,
    pub modulus: Option<Quantity<S>>,
    /// Mass per volume.
    pub density: Option<Quantity<S>>,
    pub poisson: Option<S>,
    pub strength: Option<Quantity<S>>,
    pub takes_tension: bool,
}

/// What a part is made of.
#[derive(Clone, Debug)]
pub struct Substance<S> {
    pub material: Option<Rc<Material<S>>>,
    /// Mass per unit of the part's measure.
    pub density: Option<S>,
    /// If the density varies, the function that it is multiplied by.
    pub grading: Option<Rc<Grading<S>>>,
}

/// A density as a function of the place.
#[derive(Clone, Debug)]
pub struct Grading<S> {
    pub formula: Rc<Formula<S>>,
    /// The formula as it was written, before `revolve` made a radius of a coordinate.
    pub written: Rc<Formula<S>>,
    /// Where the formula's axes lie.
    pub frame: Pose<S>,
}

impl<S: Scalar> Substance<S> {
    pub const NONE: Self = Self { material: None, density: None, grading: None };

    pub fn is_none(&self) -> bool {
        self.material.is_none() && self.density.is_none()
    }

    pub fn cracks(&self) -> bool {
        self.material.as_ref().is_some_and(|material| !material.takes_tension)
    }

    /// Poisson's ratio, which is 0 unless the material states it.
    pub fn poisson(&self) -> f64 {
        self.material.as_ref().and_then(|material| material.poisson).map_or(0.0, S::value)
    }

    /// Equal only for the same substance.
    pub fn key(&self) -> (Option<*const Material<S>>, Option<u64>) {
        let graded = |grading: &Rc<Grading<S>>| {
            let mut hasher = DefaultHasher::new();
            let Pose { origin, axes: [u, v, w] } = grading.frame.value();
            (Rc::as_ptr(&grading.formula), [origin, u, v, w].map(|vector| vector.0.map(|part| (part + 0.0).to_bits())))
                .hash(&mut hasher);
            hasher.finish()
        };
        (self.material.as_ref().map(Rc::as_ptr), self.grading.as_ref().map(graded).or(self.density.map(S::identity)))
    }

    /// A density that varies goes with its part.
    pub fn placed(&self, pose: &Pose<S>) -> Self {
        let carried =
            |grading: &Rc<Grading<S>>| Rc::new(Grading { frame: pose.after(&grading.frame), ..(**grading).clone() });
        Self { material: self.material.clone(), density: self.density, grading: self.grading.as_ref().map(carried) }
    }

    /// With the density of `other`.
    pub fn as_dense_as(&self, other: &Self) -> Self {
        Self { material: self.material.clone(), ..other.clone() }
    }
}

impl<S: Scalar> Material<S> {
    pub fn modular_ratio(&self, reference: &Self) -> Option<S> {
        let (modulus, other) = (self.modulus?, reference.modulus?);
        Some(modulus.converted(other.unit.system).magnitude / other.magnitude)
    }
}

/// A part's `density=`, `mass=` or `weight=` in the units that it was written in.
#[derive(Debug)]
pub struct StatedWeight<S> {
    pub word: &'static str,
    /// None for a function.
    pub amount: Option<Quantity<S>>,
}
