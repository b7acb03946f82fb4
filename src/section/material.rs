//! What parts are made of.

use std::rc::Rc;

use crate::number::{Quantity, Scalar};

#[derive(Debug)]
pub struct Material<S> {
    pub name: String,
    pub modulus: Option<Quantity<S>>,
    /// Mass per volume.
    pub density: Option<Quantity<S>>,
    pub poisson: Option<S>,
    pub strength: Option<Quantity<S>>,
}

/// What a part is made of.
#[derive(Clone, Debug)]
pub struct Substance<S> {
    pub material: Option<Rc<Material<S>>>,
    /// Mass per unit of the part's measure.
    pub density: Option<S>,
}

impl<S: Scalar> Substance<S> {
    pub const NONE: Self = Self { material: None, density: None };

    pub fn is_none(&self) -> bool {
        self.material.is_none() && self.density.is_none()
    }

    /// Poisson's ratio, which is 0 unless the material states it.
    pub fn poisson(&self) -> f64 {
        self.material.as_ref().and_then(|material| material.poisson).map_or(0.0, S::value)
    }

    pub fn key(&self) -> (Option<*const Material<S>>, Option<u64>) {
        (self.material.as_ref().map(Rc::as_ptr), self.density.map(S::identity))
    }
}

impl<S: Scalar> Material<S> {
    pub fn modular_ratio(&self, reference: &Self) -> Option<S> {
        let (modulus, other) = (self.modulus?, reference.modulus?);
        Some(modulus.converted(other.unit.system).magnitude / other.magnitude)
    }
}
