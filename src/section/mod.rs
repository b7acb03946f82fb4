//! Sections: parts put together, weighed, and asked for their results. It knows nothing of scripts.

mod axes;
mod cautions;
mod composite;
mod cut;
mod design;
mod layers;
mod ledger;
mod memory;
mod part;
mod plastic;
mod property;
mod results;
mod stress;
mod torsion;
mod view;
mod weighing;
mod whole;

pub use axes::Axes;
pub use composite::{Composite, Note};
pub use ledger::{Ledger, Line};
pub use part::{Content, Fault, Material, Part, Piece, Substance, Tag};
pub use property::{Group, Metric, Property, Reading};
pub use stress::{Load, NormalStress};
pub use torsion::{DEFAULT_TOLERANCE, Plot, Torsion};
pub use view::{Turn, View};
pub use weighing::Weighing;
pub use whole::Section;
