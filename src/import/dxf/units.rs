//! The unit that a drawing states.

use crate::base::{Code, Problem};
use crate::number::plain;
use crate::shapes::ShapeNote;

/// The codes of `$INSUNITS` (DXF Reference, "HEADER Section"), each as a multiple of one of the language's units.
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

/// In metres. Few sections lie outside these sizes, and most would if metres and millimetres were mixed up.
const SMALLEST_USUAL: f64 = 0.005;
const LARGEST_USUAL: f64 = 5.0;

pub fn of_code(code: i32) -> Result<Option<(f64, &'static str)>, Problem> {
    match DXF_UNITS.iter().find(|unit| unit.0 == code) {
        None if code != 0 => {
            Err(Problem::new(Code::BadDrawing, format!("its unit, number {code} of $INSUNITS, is not known here"))
                .help("say what its numbers mean, as in `unit=mm`"))
        }
        known => Ok(known.map(|unit| (unit.1, unit.2))),
    }
}

/// What to say when a drawing of this `size`, in `count` of the unit `name`, is multiplied by `scale`.
/// Templates often state a unit that the draughtsman never meant, so a doubtful one gets a warning.
pub fn conversion((count, name): (f64, &str), scale: f64, size: f64) -> Option<ShapeNote> {
    let (metres, is_imperial) = match name {
        "mm" => (0.001, false),
        "cm" => (0.01, false),
        "dm" => (0.1, false),
        "in" => (0.0254, true),
        "ft" => (0.3048, true),
        _ => (1.0, false),
    };
    // A metric unit is a metre times a power of ten.
    let power = (count * metres / scale).log10();
    let is_script_metric = (power - power.round()).abs() < 1e-9;
    let true_size = size * count * metres;
    let is_unusual = if scale > 1.0 { true_size > LARGEST_USUAL } else { true_size < SMALLEST_USUAL };
    let is_doubtful = is_unusual || (is_imperial && is_script_metric);
    let unit = if count == 1.0 { name.to_owned() } else { format!("units of {} {name}", plain(count)) };
    let remark = if is_doubtful {
        let word = match &*unit {
            "m" => "metres",
            "in" => "inches",
            "ft" => "feet",
            other => other,
        };
        ShapeNote {
            code: Code::ConvertedUnit,
            predicate: format!(
                "is converted from {word}, as its file states, which makes it {} {name} across",
                plain(size * count)
            ),
            fix: Some("a template may state a unit that was never meant; confirm or override it with `unit=`"),
        }
    } else {
        ShapeNote {
            code: Code::ConvertedUnit,
            predicate: format!("is converted from {unit}, as its file states; `unit=` overrides that"),
            fix: None,
        }
    };
    (scale != 1.0).then_some(remark)
}
