//! A section's picture for an editor: which section is at the cursor, and which statement made each part.

use std::ops::Range;
use std::sync::Arc;

use super::{Outcome, SolvedSection};
use crate::base::{Problem, Source, Span};
use crate::document::Medium;
use crate::figure::{Picture, Purpose};
use crate::report::write::svg;
use crate::syntax::outline::{around, outline, touches};

/// Places in it are in the SVG's own pixels.
pub struct Preview {
    pub svg: String,
    pub parts: Vec<PreviewPart>,
    /// None for a sketch in space.
    pub coordinates: Option<Coordinates>,
}

pub struct PreviewPart {
    /// The data of an SVG path.
    pub path: String,
    pub is_wire: bool,
    /// The bytes of the statements in this script that made it: its groups or calls from the outermost, then its own.
    pub statements: Vec<Range<usize>>,
}

pub struct Coordinates {
    pub origin: [f64; 2],
    pub pixels_per_unit: f64,
    pub letters: [&'static str; 2],
}

impl SolvedSection {
    pub fn preview(&self, script: &Arc<Source>, purpose: Purpose) -> Result<Preview, Problem> {
        // A pane beside an editor is small, so the letters must be as large for the figure as in print.
        let drawing = self.drawing(Picture::Section(purpose), Medium::Print)?;
        let (page, map) = (drawing.page(), self.map(purpose, Medium::Print)?);
        let parts = map.parts.iter().map(|part| {
            let statements = part.sites.iter().map(|site| self.statement_at(*site));
            PreviewPart {
                path: part.outlines.iter().map(|outline| svg::path(outline, page)).collect(),
                is_wire: part.is_wire,
                statements: statements.filter(|span| is_in(span, script)).map(|span| span.written_bytes()).collect(),
            }
        });
        let coordinates = map.frame.map(|(origin, pixels_per_unit)| Coordinates {
            origin: svg::flipped(origin, page),
            pixels_per_unit,
            letters: self.axis_letters(),
        });
        Ok(Preview { svg: svg::write(&drawing), parts: parts.collect(), coordinates })
    }
}

fn is_in(span: &Span, script: &Arc<Source>) -> bool {
    Arc::ptr_eq(&span.source, script)
}

impl Outcome {
    /// Which section to show for a cursor: the one around it, or else the nearest below or above that has parts.
    /// There is none if an error may have ended the one that is meant.
    pub fn section_at(&self, script: &Arc<Source>, cursor: usize) -> Option<usize> {
        let (offset, statements) = (script.offset_of_written(cursor), outline(script.text()));
        let written = around(&statements, offset).into_iter().find(|statement| statement.is(&["section"]));
        let own = || self.sections.iter().enumerate().filter(|(_, section)| is_in(section.span(), script));
        let whole = 0..script.text().len();
        let is_meant = |bytes: Range<usize>| match written {
            Some(written) => touches(&bytes, offset) && written.bytes.contains(&bytes.start),
            None => bytes == whole,
        };
        let meant = own().find(|(_, section)| is_meant(section.span().bytes()));
        let failure_is_outside = || {
            let error = self.first_error()?.span.as_ref().filter(|span| is_in(span, script));
            let path = error.map(|span| around(&statements, span.bytes().start)).unwrap_or_default();
            Some(!path.iter().any(|statement| statement.is(&["section"])))
        };
        let drawn = || own().filter(|(_, section)| section.has_parts());
        let chosen = match meant {
            Some((_, section)) if written.is_some() || section.has_parts() => meant,
            None if failure_is_outside().is_some_and(|is_outside| is_outside || written.is_some()) => return None,
            _ => drawn().find(|(_, section)| section.span().bytes().start >= offset).or(drawn().next_back()).or(meant),
        };
        chosen.map(|(position, _)| position).or((!self.sections.is_empty()).then_some(0))
    }
}
