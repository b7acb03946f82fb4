//! The outlines of DXF drawings.

mod chain;
mod clip;
mod document;
mod entity;
mod gaps;
mod grid;
mod groups;
mod hatch;
mod linework;
mod listing;
mod model;
mod nesting;
mod record;
mod remarks;
mod spline;
mod strays;
mod tables;
mod text;
mod units;

use self::document::DxfFile;
use self::linework::Enclosure;
use self::model::Model;
use self::nesting::Fill;
use self::remarks::Basis;
use crate::base::Problem;
use crate::geometry::Edge;
use crate::shapes::ShapeNote;

pub use self::units::{DXF_UNITS, conversion};

/// What a DXF file shows, in its own numbers.
pub struct DxfDrawing {
    model: Model,
    takes_all_layers: bool,
    unit_code: i32,
}

impl DxfDrawing {
    /// From what is on `layers`, or on every visible layer if none is named.
    pub fn read(bytes: &[u8], layers: &[String]) -> Result<Self, Problem> {
        let is_unicode = encoding_rs::Encoding::for_bom(bytes).is_some();
        let bytes = groups::without_byte_order_mark(bytes);
        let groups = groups::read(&bytes)?;
        let document = DxfFile::new(&groups, is_unicode)?;
        let model = Model::gather(&document, layers)?;
        Ok(Self { model, takes_all_layers: layers.is_empty(), unit_code: document.unit_code })
    }

    /// The cost of reading the drawing, as a weighted count of groups read and edges made.
    pub fn work(&self) -> usize {
        self.model.work
    }

    /// The drawing's unit as a multiple of a named one, if it states any.
    pub fn unit(&self) -> Result<Option<(f64, &'static str)>, Problem> {
        units::of_code(self.unit_code)
    }

    /// The boundary of its area, once gaps up to the width `join` are closed.
    pub fn area(&self, join: f64) -> Result<(Vec<Edge>, Vec<ShapeNote>), Problem> {
        let (enclosure, basis) = self.enclosure(join).map_err(|problem| {
            match self.takes_all_layers && self.model.layers.len() > 1 && !problem.hints.is_empty() {
                true => problem.also(format!("or choose among the layers with `layer=`: {}", self.model.layer_list())),
                false => problem,
            }
        })?;
        if enclosure.boundary.is_empty() {
            return Err(remarks::without_outline(&self.model));
        }
        let remarks = remarks::all(&self.model, &enclosure, basis, self.takes_all_layers);
        Ok((enclosure.boundary, remarks))
    }

    fn enclosure(&self, join: f64) -> Result<(Enclosure, Basis), Problem> {
        let content = &self.model.content;
        let drawn = content.lines.enclosure(join, Fill::Alternate);
        let boundary = drawn.as_ref().map_or(&[][..], |drawn| &drawn.boundary);
        if !content.hatches.is_empty() {
            match hatch::enclosure(&content.hatches, &content.lines, boundary, join) {
                Ok(Some(hatched)) => return Ok((hatched, Basis::Hatches)),
                Err(problem) if content.lines.is_empty() => return Err(problem),
                _ => {}
            }
        }
        // Half of a symmetric section is closed by its centre line.
        if boundary.is_empty() && !content.center_lines.is_empty() {
            let mut all = content.lines.clone();
            all.append(content.center_lines.clone());
            if let Ok(whole) = all.enclosure(join, Fill::Alternate) {
                return Ok((whole, Basis::LinesAndCenterLines));
            }
        }
        Ok((drawn?, Basis::Lines))
    }
}
