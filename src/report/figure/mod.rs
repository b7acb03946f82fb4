//! Figures, laid out as drawings that any writer can render.

#[cfg(test)]
pub mod annotated;
mod axes;
mod contours;
mod dimensions;
mod drawing;
mod layout;
mod mohr;
mod parts;
mod plane;
mod solids;
mod wireframe;

pub use contours::{contours, usual_plot};
pub use drawing::{Color, Drawing, Item, Label, Medium, Pen, SUBSCRIPT_DROP, SUBSCRIPT_SIZE};
pub use layout::sides;
pub use mohr::mohr;

use crate::eval::Readout;
use crate::number::Scalar;

/// What a figure of the section shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The centroid, the axes and the ellipse of inertia.
    Answer,
    /// Those, with the kern, the plastic neutral axes and the shear centre.
    Design,
    /// No results, but all that is needed to work them out.
    Problem,
}

/// Significant digits in a figure.
const DIGITS: usize = 4;

pub fn section<S: Scalar>(readout: &Readout<S>, purpose: Purpose, medium: Medium) -> Drawing {
    if readout.view.section.is_spatial() {
        solids::sketch(readout, purpose, medium)
    } else {
        plane::figure(readout, purpose, medium)
    }
}
