//! Sections: parts put together, weighed, and asked for their results. It knows nothing of scripts.

mod composite;
mod cut;
mod layers;
mod ledger;
mod part;
mod results;
mod view;
mod weighing;
mod whole;

pub use composite::{Composite, Note};
pub use ledger::{Ledger, Line};
pub use part::{Content, Fault, Material, Part, Piece, Substance, Tag};
pub use results::{Axes, Group, Metric, Property, Reading};
pub use view::{Turn, View};
pub use weighing::Weighing;
pub use whole::Section;
