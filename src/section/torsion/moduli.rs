//! The stiffness of a material in the mesh.

/// E and G over those of the reference material. Normal stress scales with E, and shear stress with G.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Moduli {
    pub elastic: f64,
    pub shear: f64,
    /// Whether it carries no tension.
    pub cracks: bool,
}

impl Moduli {
    pub fn is_void(self) -> bool {
        self.elastic == 0.0
    }
}
