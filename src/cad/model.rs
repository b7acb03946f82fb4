//! All the edges of a drawing's model space, with its blocks put in place.

use std::collections::{BTreeMap, BTreeSet};

use super::document::{Document, Record};
use super::entity::{self, Stroke};
use crate::geometry::{Affine, Edge, Point, point};
use crate::problem::Problem;
use crate::spelling::did_you_mean;
use crate::{interrupt, limits};

/// Text, dimensions, and records that belong to another entity.
const PASSED_OVER: [&str; 15] = [
    "TEXT",
    "MTEXT",
    "ATTDEF",
    "ATTRIB",
    "DIMENSION",
    "ARC_DIMENSION",
    "LARGE_RADIAL_DIMENSION",
    "LEADER",
    "MLEADER",
    "MULTILEADER",
    "TOLERANCE",
    "ACAD_TABLE",
    "VIEWPORT",
    "VERTEX",
    "SEQEND",
];
const NAMES_LISTED: usize = 12;
/// What an edge counts for, beside a group that is read.
const WORK_PER_EDGE: usize = 10;

#[derive(Default)]
pub struct Model {
    /// Entities that are outlines by themselves.
    pub closed: Vec<Vec<Edge>>,
    pub loose: Vec<Edge>,
    /// Every layer with geometry on it, chosen or not.
    pub layers: BTreeSet<String>,
    pub hidden: BTreeSet<String>,
    pub left_out: BTreeMap<String, usize>,
    pub has_splines: bool,
    pub has_widths: bool,
    pub leaves_the_plane: bool,
    pub work: usize,
    edge_count: usize,
}

struct Walk<'a> {
    document: &'a Document<'a>,
    /// In lower case.
    chosen: Vec<String>,
    open_blocks: Vec<String>,
    model: Model,
}

impl Model {
    pub fn gather(document: &Document, layers: &[String]) -> Result<Self, Problem> {
        let chosen = layers.iter().map(|layer| layer.to_lowercase()).collect();
        let mut walk = Walk { document, chosen, open_blocks: Vec::new(), model: Self::default() };
        walk.entities(&document.entities, &Affine::shift(Point::origin()), "0")?;
        let model = walk.model;
        let is_used = |layer: &String| model.layers.iter().any(|own| own.to_lowercase() == layer.to_lowercase());
        match layers.iter().find(|layer| !is_used(layer)) {
            Some(layer) if !model.layers.is_empty() => {
                let guess = did_you_mean(layer, &model.layers).map_or(String::new(), |guess| guess + " ");
                Err(Problem::new(format!("nothing is drawn on the layer \"{layer}\""))
                    .help(format!("{guess}the layers in use are {}", model.layer_list())))
            }
            _ => Ok(model),
        }
    }

    pub fn layer_list(&self) -> String {
        quoted(&self.layers)
    }

    pub fn left_out_list(&self) -> String {
        listed(self.left_out.iter().map(|(kind, count)| format!("{count} {kind}")))
    }

    pub fn without_outline(&self) -> Problem {
        let problem = Problem::new("it has no outline that encloses an area");
        problem.help(if !self.left_out.is_empty() {
            format!("only lines and curves are read, so draw the boundary of these: {}", self.left_out_list())
        } else if !self.hidden.is_empty() {
            format!("a layer that is frozen or off is read only if `layer=` names it: {}", quoted(&self.hidden))
        } else {
            "draw the section in model space, in the xy plane".to_owned()
        })
    }

    fn add(&mut self, stroke: Stroke) {
        self.edge_count += stroke.edges.len();
        self.work += WORK_PER_EDGE * stroke.edges.len();
        self.has_widths |= stroke.has_width;
        self.leaves_the_plane |= stroke.leaves_the_plane;
        if stroke.is_closed { self.closed.push(stroke.edges) } else { self.loose.extend(stroke.edges) }
    }

    fn spend(&mut self, work: usize) -> Result<(), Problem> {
        self.work += work;
        if interrupt::requested() {
            return Err(Problem::interrupted());
        }
        let excess = match (self.edge_count > limits::CORNERS, self.work > limits::DRAWING_WORK) {
            (true, _) => format!("more than {} edges", limits::CORNERS),
            (_, true) => "too many entities".to_owned(),
            _ => return Ok(()),
        };
        Err(Problem::new(format!("it has {excess}, counting every copy of its blocks"))
            .help("save the section alone in a file of its own"))
    }
}

impl Walk<'_> {
    /// What a block has on layer 0 takes the `inherited` layer, that of its INSERT.
    fn entities(&mut self, records: &[Record], map: &Affine, inherited: &str) -> Result<(), Problem> {
        for (index, &record) in records.iter().enumerate() {
            self.model.spend(record.0.iter().map(|group| 1 + group.bytes().len() / 64).sum())?;
            let is_on_paper = self.open_blocks.is_empty() && record.number(67, 0.0)? != 0.0;
            if PASSED_OVER.contains(&record.kind()) || is_on_paper || record.number(60, 0.0)? != 0.0 {
                continue;
            }
            let own = self.document.text(record, 8);
            let layer = if own.is_empty() || own == "0" { inherited } else { &own };
            self.model.spend(layer.len() / 64)?;
            if record.kind() == "INSERT" {
                self.insert(record, map, layer)?;
            } else if self.admits(layer) {
                self.entity(record, &records[index + 1..], map)?;
            }
        }
        self.model.spend(1)
    }

    fn is_hidden(&mut self, layer: &str) -> bool {
        let is_hidden = self.chosen.is_empty() && self.document.hidden_layers.contains(&layer.to_lowercase());
        self.model.hidden.extend(is_hidden.then(|| layer.to_owned()));
        is_hidden
    }

    fn admits(&mut self, layer: &str) -> bool {
        self.model.layers.insert(layer.to_owned());
        !self.is_hidden(layer) && (self.chosen.is_empty() || self.chosen.contains(&layer.to_lowercase()))
    }

    fn leave_out(&mut self, kind: &str) {
        *self.model.left_out.entry(kind.to_owned()).or_default() += 1;
    }

    fn entity(&mut self, record: Record, following: &[Record], map: &Affine) -> Result<(), Problem> {
        let Some(stroke) = entity::stroke(record, following)?.map(|stroke| stroke.placed(map)) else {
            self.leave_out(if record.kind() == "POLYLINE" { "POLYLINE mesh" } else { record.kind() });
            return Ok(());
        };
        if !stroke.edges.iter().all(is_in_range) {
            return Err(record.problem("is too large, too small or too flat to compute with").help("check its size"));
        }
        self.model.has_splines |= record.kind() == "SPLINE";
        self.model.add(stroke);
        Ok(())
    }

    fn insert(&mut self, insert: Record, map: &Affine, layer: &str) -> Result<(), Problem> {
        const EXTERNAL: u32 = 4;
        if self.is_hidden(layer) {
            return Ok(());
        }
        let name = self.document.text(insert, 2);
        let key = name.to_lowercase();
        let Some(block) = self.document.blocks.get(&key) else {
            return Err(insert.damaged(&format!("names the block \"{name}\", which the file lacks")));
        };
        if self.open_blocks.contains(&key) {
            return Err(insert.damaged(&format!("puts the block \"{name}\" inside itself")));
        }
        if self.open_blocks.len() >= limits::NESTING {
            return Err(insert
                .problem(&format!("lies more than {} blocks deep", limits::NESTING))
                .help("explode the blocks"));
        }
        self.model.spend(block.head.0.len())?;
        if block.head.has_flag(EXTERNAL)? {
            if self.admits(layer) {
                self.leave_out("external reference");
            }
            return Ok(());
        }
        let from_base = Affine::shift(-point(block.head.number(10, 0.0)?, block.head.number(20, 0.0)?));
        self.open_blocks.push(key);
        for copy in entity::copies(insert)? {
            self.entities(&block.entities, &map.after(&copy).after(&from_base), layer)?;
        }
        self.open_blocks.pop();
        Ok(())
    }
}

/// False also for what is not a number.
fn is_in_range(edge: &Edge) -> bool {
    let is_near = |p: Point| p.x.abs() <= limits::LARGEST_LENGTH && p.y.abs() <= limits::LARGEST_LENGTH;
    let is_sound = |frame: Affine| {
        let size = frame.u.length().max(frame.v.length());
        [frame.origin, frame.u, frame.v].into_iter().all(is_near)
            && size >= limits::SMALLEST_SIZE
            && frame.determinant().abs() > 1e-9 * size * size
    };
    is_near(edge.from) && is_near(edge.to) && edge.curve.as_ref().is_none_or(|curve| is_sound(curve.frame))
}

pub fn quoted(names: &BTreeSet<String>) -> String {
    listed(names.iter().map(|name| format!("\"{name}\"")))
}

fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = (items.len() > NAMES_LISTED).then(|| format!("and {} more", items.len() - NAMES_LISTED));
    items.take(NAMES_LISTED).chain(more).collect::<Vec<_>>().join(", ")
}
