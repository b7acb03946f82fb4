//! Sections: parts put together, weighed, and asked for their results. It knows nothing of scripts.

mod axes;
mod cautions;
mod composite;
mod cut;
mod design;
mod displace;
mod layers;
mod ledger;
mod memory;
mod note;
mod part;
mod plastic;
mod property;
mod results;
mod solids;
mod stress;
mod torsion;
mod view;
mod weighing;
mod whole;

pub use axes::Axes;
pub use composite::Composite;
pub use ledger::{Ledger, Line};
use note::listed;
pub use note::{Amount, Note};
pub use part::{Content, Fault, Material, Part, Piece, Substance, Tag};
pub use property::{Group, Metric, Property, Reading};
pub use stress::{Load, NormalStress};
pub use torsion::{DEFAULT_TOLERANCE, Plot, Torsion};
pub use view::{Turn, View};
pub use weighing::Weighing;
pub use whole::Section;
