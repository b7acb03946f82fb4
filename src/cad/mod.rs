//! Outlines from other programs' files: DXF drawings and CSV tables of points.

mod chain;
mod document;
mod entity;
mod groups;
mod model;
mod nesting;
pub mod points;
mod spline;

use crate::geometry::{Edge, FIT_TOLERANCE};
use crate::problem::Problem;
use crate::shapes::Remark;

use self::document::Document;
use self::model::Model;

/// The codes of `$INSUNITS`, each as so many of one of the language's units.
pub const DXF_UNITS: [(i32, f64, &str); 11] = [
    (1, 1.0, "in"),
    (2, 1.0, "ft"),
    (4, 1.0, "mm"),
    (5, 1.0, "cm"),
    (6, 1.0, "m"),
    (7, 1000.0, "m"),
    (8, 1e-6, "in"),
    (9, 0.001, "in"),
    (10, 3.0, "ft"),
    (13, 0.001, "mm"),
    (14, 1.0, "dm"),
];

/// The area that a drawing shows, in the drawing's own numbers.
pub struct Drawing {
    pub boundary: Vec<Edge>,
    pub remarks: Vec<Remark>,
    /// Groups read and edges made.
    pub work: usize,
    unit_code: i32,
}

impl Drawing {
    /// From what is on `layers`, or on every visible layer if none is named.
    pub fn read(bytes: &[u8], layers: &[String]) -> Result<Self, Problem> {
        let bytes = groups::without_byte_order_mark(bytes);
        let groups = groups::read(&bytes)?;
        let document = Document::new(&groups)?;
        let mut model = Model::gather(&document, layers)?;
        let with_layers = |problem: Problem, model: &Model| match (&problem.help, model.layers.len()) {
            (Some(help), 2..) if layers.is_empty() => {
                let help = format!("{help}; or choose among the layers with `layer=`: {}", model.layer_list());
                problem.help(help)
            }
            _ => problem,
        };
        let (closed, loose) = (std::mem::take(&mut model.closed), std::mem::take(&mut model.loose));
        let boundary = chain::outlines(closed, &loose)
            .and_then(nesting::boundary)
            .map_err(|problem| with_layers(problem, &model))?;
        if boundary.is_empty() {
            return Err(model.without_outline());
        }
        Ok(Self {
            boundary,
            remarks: remarks(&model, layers.is_empty()),
            work: model.work,
            unit_code: document.unit_code,
        })
    }

    /// The drawing's unit as a multiple of a named one, if it states any.
    pub fn unit(&self) -> Result<Option<(f64, &'static str)>, Problem> {
        match DXF_UNITS.iter().find(|unit| unit.0 == self.unit_code) {
            None if self.unit_code != 0 => {
                Err(Problem::new(format!("its unit, number {} of $INSUNITS, is not known here", self.unit_code))
                    .help("say what its numbers mean, as in `unit=mm`"))
            }
            known => Ok(known.map(|unit| (unit.1, unit.2))),
        }
    }
}

fn remarks(model: &Model, takes_all_layers: bool) -> Vec<Remark> {
    let all = [
        (
            !model.left_out.is_empty(),
            format!("leaves out what is not a line or a curve: {}", model.left_out_list()),
            Some("if they belong to the section, draw their boundaries; if not, keep them off the layers in `layer=`"),
        ),
        (
            model.leaves_the_plane,
            "has edges that rise in z, and takes them as seen from above".to_owned(),
            Some("flatten the drawing onto the xy plane"),
        ),
        (
            model.has_widths,
            "takes only the centre lines of polylines that have a width".to_owned(),
            Some("draw both faces of each wall, with no width"),
        ),
        (model.has_splines, format!("follows each spline with arcs, to within {FIT_TOLERANCE:e} of its size"), None),
        (
            takes_all_layers && model.layers.difference(&model.hidden).count() > 1,
            format!("is read from several layers, among which `layer=` chooses: {}", model.layer_list()),
            None,
        ),
        (
            !model.hidden.is_empty(),
            format!("passes over the layers that are frozen or off: {}", model::quoted(&model.hidden)),
            None,
        ),
    ];
    all.into_iter().filter(|remark| remark.0).map(|(_, predicate, mend)| Remark { predicate, mend }).collect()
}
