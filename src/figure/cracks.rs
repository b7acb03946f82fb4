//! The compressed zone of a cracked section.

use super::plane::Plane;
use super::purpose::DIGITS;
use crate::document::captions::load_text;
use crate::document::{Color, Label, ReportOptions};
use crate::geometry::chained;
use crate::number::Scalar;

const COMPRESSED: Color = Color(0x86, 0xab, 0xd6);

impl<S: Scalar> Plane<'_, S> {
    /// Shades what is compressed of the parts that carry no tension. Returns its line of the legend.
    pub fn compressed_zone(&mut self) -> Option<(Option<Color>, Label)> {
        let cracked = self.results.view.cracked().ok()?;
        let zone = cracked.section.composite.added().filter(|piece| piece.substance.cracks() && piece.area().is_some());
        zone.for_each(|piece| self.layout.fill(chained(self.edges(piece)).concat(), COMPRESSED));
        let load = load_text(self.results, &ReportOptions { digits: DIGITS, ..ReportOptions::default() })?;
        Some((Some(COMPRESSED), Label::new(format!("compressed under {load}"), Color::INK).small()))
    }
}
