//! A corner as a file lists it.

use crate::base::{Code, Problem, counted, limits};
use crate::number::{Dimension, Unit};

pub struct ListedCorner {
    pub line: usize,
    /// Each with its unit, which may be bare.
    pub coordinates: [(f64, Unit); 2],
}

pub fn length_unit(name: &str) -> Result<Unit, Problem> {
    Unit::named(&name.to_lowercase()).filter(|unit| unit.dimension == Dimension::LENGTH).ok_or_else(|| {
        Problem::new(Code::UnknownUnit, format!("`{name}` is not a unit of length")).help("use mm, cm, dm, m, in or ft")
    })
}

pub fn check_count(corners: usize) -> Result<(), Problem> {
    if (3..=limits::CORNERS).contains(&corners) {
        return Ok(());
    }
    Err(Problem::new(Code::BadTable, format!("it has {}", counted(corners, "point")))
        .help(format!("list from 3 to {} corners, one on each line", limits::CORNERS)))
}
