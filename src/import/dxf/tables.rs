//! A drawing's layers and line types (DXF Reference, "TABLES Section": LAYER and LTYPE).

use std::collections::{HashMap, HashSet};

use super::record::Record;
use super::text::Decoder;
use crate::base::Problem;

/// Parts of the names of chain lines, for files that do not give their patterns.
const CHAIN_NAMES: [&str; 8] = ["center", "centre", "dashdot", "phantom", "mitte", "iso04w", "iso08w", "iso10w"];

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Visibility {
    #[default]
    Shown,
    /// Hides what is on the layer, but not what its blocks have on other layers.
    Off,
    /// Also hides its blocks as a whole.
    Frozen,
}

#[derive(Default)]
struct Layer {
    visibility: Visibility,
    line_type: String,
}

/// Names match in any letter case, so they are kept and asked for in lower case.
#[derive(Default)]
pub struct Tables {
    layers: HashMap<String, Layer>,
    /// The line types whose patterns are those of chain lines.
    chains: HashSet<String>,
}

impl Tables {
    pub fn read(&mut self, records: &[Record], decoder: Decoder) -> Result<(), Problem> {
        const FROZEN: u32 = 1;
        for &record in records {
            let name = |code: i16| decoder.decode(record.bytes(code)).to_lowercase();
            match record.kind() {
                "LAYER" => {
                    // A layer is switched off by the sign of its colour.
                    let visibility = match (record.has_flag(FROZEN)?, record.number(62, 0.0)? < 0.0) {
                        (true, _) => Visibility::Frozen,
                        (_, true) => Visibility::Off,
                        _ => Visibility::Shown,
                    };
                    self.layers.insert(name(2), Layer { visibility, line_type: name(6) });
                }
                "LTYPE" => {
                    // Gaps are negative. A chain line has long dashes, and short ones or dots between them.
                    let mut dashes = record.numbers(49).unwrap_or_default();
                    dashes.retain(|length| *length >= 0.0);
                    let longest = dashes.iter().copied().fold(0.0, f64::max);
                    let has_symbols = record.numbers(74).unwrap_or_default().iter().any(|kind| *kind != 0.0);
                    let is_chain = !has_symbols && dashes.iter().any(|dash| 1.5 * dash < longest);
                    self.chains.extend(is_chain.then(|| name(2)));
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub fn visibility(&self, layer: &str) -> Visibility {
        self.layers.get(layer).map_or(Visibility::Shown, |layer| layer.visibility)
    }

    pub fn line_type_of(&self, layer: &str) -> &str {
        self.layers.get(layer).map_or("", |layer| &layer.line_type)
    }

    /// Drawing standards keep chain lines for axes and the like, never for visible edges.
    pub fn is_chain_line(&self, line_type: &str) -> bool {
        self.chains.contains(line_type) || CHAIN_NAMES.iter().any(|name| line_type.contains(name))
    }
}
