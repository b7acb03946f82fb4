//! The names of the axes.

/// What the horizontal and the vertical axis are called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Axes {
    #[default]
    Xy,
    Yz,
}

impl Axes {
    pub fn letters(self) -> [&'static str; 2] {
        if self == Self::Xy { ["x", "y"] } else { ["y", "z"] }
    }

    /// For symbols in formulas, such as `dx` or `Mx`. Results have their names in their table.
    pub fn rename(self, name: &str) -> String {
        let shifted = |part: &str| part.replace('y', "z").replace('x', "y");
        if self == Self::Xy { name.to_owned() } else { name.split("max").map(shifted).collect::<Vec<_>>().join("max") }
    }
}
