//! Which picture is wanted, and what it shows.

use crate::section::Plot;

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
pub const DIGITS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Picture {
    Section(Purpose),
    Mohr,
    /// `None` leaves the choice of stress to `usual_plot`.
    Contours(Option<Plot>),
}
