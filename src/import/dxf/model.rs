//! All the edges of a drawing's model space, with its blocks put in place.

use std::collections::{BTreeMap, BTreeSet};

use super::clip::{self, Window};
use super::document::DxfFile;
use super::entity;
use super::hatch::Hatch;
use super::linework::Linework;
use super::listing::quoted;
use super::record::Record;
use super::tables::Visibility;
use crate::base::spelling::did_you_mean;
use crate::base::{Code, Problem, is_cancelled, limits};
use crate::geometry::{Affine, point};

/// Entities that are skipped without a warning: text, dimensions, and records that belong to another entity.
const IGNORED_ENTITIES: [&str; 15] = [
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
/// The cost of making an edge, where reading a group costs 1. Both count towards `limits::DRAWING_WORK`.
const WORK_PER_EDGE: usize = 10;

#[derive(Default)]
pub struct ModelContent {
    pub lines: Linework,
    pub center_lines: Linework,
    /// A damaged hatch matters only if the outline is taken from it.
    pub hatches: Vec<Result<Hatch, Problem>>,
}

#[derive(Default)]
pub struct Model {
    pub content: ModelContent,
    /// Every layer with geometry on it, chosen or not.
    pub layers: BTreeSet<String>,
    pub hidden: BTreeSet<String>,
    pub left_out: BTreeMap<String, usize>,
    /// The blocks whose clips cut through something, and those whose clips are not applied.
    pub cut_blocks: BTreeSet<String>,
    pub unclipped_blocks: BTreeSet<String>,
    pub has_clips: bool,
    pub has_splines: bool,
    pub has_widths: bool,
    pub leaves_the_plane: bool,
    pub work: usize,
    edge_count: usize,
}

/// An entity's layer and line type. Those of an INSERT go to what its block has on layer 0, or drawn BYBLOCK.
#[derive(Clone, Copy)]
struct Style<'a> {
    layer: &'a str,
    is_chain_line: bool,
}

struct BlockWalk<'a> {
    document: &'a DxfFile<'a>,
    /// In lower case.
    chosen: Vec<String>,
    open_blocks: Vec<String>,
    model: Model,
}

impl ModelContent {
    /// Returns whether the window cuts through any line.
    fn append_clipped(&mut self, block: Self, window: &Window) -> Result<bool, Problem> {
        self.center_lines.append(window.clip_lines(block.center_lines)?.0);
        let (lines, is_cut) = window.clip_lines(block.lines)?;
        self.lines.append(lines);
        self.hatches.extend(block.hatches.into_iter().map(|hatch| window.clip_hatch(hatch?)));
        Ok(is_cut)
    }
}

impl Model {
    pub fn gather(document: &DxfFile, layers: &[String]) -> Result<Self, Problem> {
        let chosen = layers.iter().map(|layer| layer.to_lowercase()).collect();
        let mut walk = BlockWalk { document, chosen, open_blocks: Vec::new(), model: Self::default() };
        walk.entities(&document.entities, &Affine::identity(), Style { layer: "0", is_chain_line: false })?;
        let model = walk.model;
        let is_used = |layer: &String| model.layers.iter().any(|used| used.to_lowercase() == layer.to_lowercase());
        match layers.iter().find(|layer| !is_used(layer)) {
            Some(layer) if !model.hidden.is_empty() && did_you_mean(layer, &model.layers).is_none() => {
                let help = "a block on a frozen layer is read only if `layer=` also names that layer";
                Err(Problem::new(Code::BadDrawing, format!("nothing is shown on the layer \"{layer}\""))
                    .help(format!("{help}: {}", quoted(&model.hidden))))
            }
            Some(layer) if !model.layers.is_empty() => {
                let guess = did_you_mean(layer, &model.layers).map_or(String::new(), |guess| guess + " ");
                Err(Problem::new(Code::BadDrawing, format!("nothing is drawn on the layer \"{layer}\""))
                    .help(format!("{guess}the layers in use are {}", model.layer_list())))
            }
            _ => Ok(model),
        }
    }

    pub fn layer_list(&self) -> String {
        quoted(&self.layers)
    }

    fn count_edges(&mut self, count: usize) {
        self.edge_count += count;
        self.work += WORK_PER_EDGE * count;
    }

    fn spend(&mut self, work: usize) -> Result<(), Problem> {
        self.work += work;
        if is_cancelled() {
            return Err(Problem::cancelled());
        }
        let excess = match (self.edge_count > limits::CORNERS, self.work > limits::DRAWING_WORK) {
            (true, _) => format!("more than {} edges", limits::CORNERS),
            (_, true) => "too many entities".to_owned(),
            _ => return Ok(()),
        };
        Err(Problem::new(Code::Limit, format!("it has {excess}, counting every copy of its blocks"))
            .help("save the section alone in a file of its own"))
    }
}

impl BlockWalk<'_> {
    fn entities(&mut self, records: &[Record], map: &Affine, inherited: Style) -> Result<(), Problem> {
        for (index, &record) in records.iter().enumerate() {
            self.model.spend(record.0.iter().map(|group| 1 + group.bytes().len() / 64).sum())?;
            // Group 67 marks paper space, and 60 an invisible entity (DXF Reference, "Common Group Codes for
            // Entities").
            let is_on_paper = self.open_blocks.is_empty() && record.number(67, 0.0)? != 0.0;
            if IGNORED_ENTITIES.contains(&record.kind()) || is_on_paper || record.number(60, 0.0)? != 0.0 {
                continue;
            }
            let stated_layer = self.document.text(record, 8);
            let layer = if stated_layer.is_empty() || stated_layer == "0" { inherited.layer } else { &stated_layer };
            let style = Style { layer, is_chain_line: self.is_chain_line(record, layer, inherited)? };
            if record.kind() == "INSERT" {
                self.insert(record, map, style)?;
            } else if self.admits(layer) {
                self.entity(record, &records[index + 1..], map, style)?;
            }
        }
        self.model.spend(1)
    }

    fn is_chain_line(&mut self, record: Record, layer: &str, inherited: Style) -> Result<bool, Problem> {
        let (tables, stated_type) = (&self.document.tables, self.document.text(record, 6).to_lowercase());
        let line_type = if stated_type.is_empty() || stated_type == "bylayer" {
            tables.line_type_of(&layer.to_lowercase())
        } else {
            &stated_type
        };
        self.model.spend((layer.len() + line_type.len()) / 64)?;
        Ok(if line_type == "byblock" { inherited.is_chain_line } else { tables.is_chain_line(line_type) })
    }

    /// A layer that is named is read even if it is frozen or off.
    fn admits(&mut self, layer: &str) -> bool {
        self.model.layers.insert(layer.to_owned());
        if !self.chosen.is_empty() {
            return self.chosen.contains(&layer.to_lowercase());
        }
        let is_shown = self.document.tables.visibility(&layer.to_lowercase()) == Visibility::Shown;
        self.model.hidden.extend((!is_shown).then(|| layer.to_owned()));
        is_shown
    }

    fn admits_block(&mut self, layer: &str) -> bool {
        let key = layer.to_lowercase();
        if self.document.tables.visibility(&key) != Visibility::Frozen {
            return true;
        }
        let is_chosen = self.chosen.contains(&key);
        if is_chosen { &mut self.model.layers } else { &mut self.model.hidden }.insert(layer.to_owned());
        is_chosen
    }

    fn leave_out(&mut self, kind: &str) {
        *self.model.left_out.entry(kind.to_owned()).or_default() += 1;
    }

    fn entity(&mut self, record: Record, following: &[Record], map: &Affine, style: Style) -> Result<(), Problem> {
        if record.kind() == "HATCH" {
            let hatch = Hatch::read(record, map);
            self.model.count_edges(hatch.as_ref().map_or(1, |hatch| hatch.paths.edges().count().max(1)));
            self.model.content.hatches.push(hatch);
            return Ok(());
        }
        let Some(stroke) = entity::stroke(record, following)?.map(|stroke| stroke.placed(map)) else {
            self.leave_out(if record.kind() == "POLYLINE" { "POLYLINE mesh" } else { record.kind() });
            return Ok(());
        };
        stroke.check_range(record)?;
        let model = &mut self.model;
        model.count_edges(stroke.edges.len());
        model.has_splines |= record.kind() == "SPLINE";
        model.has_widths |= stroke.has_width;
        model.leaves_the_plane |= stroke.leaves_the_plane;
        let lines = if style.is_chain_line { &mut model.content.center_lines } else { &mut model.content.lines };
        lines.add(stroke.edges, stroke.is_closed);
        Ok(())
    }

    fn insert(&mut self, insert: Record, map: &Affine, style: Style) -> Result<(), Problem> {
        const EXTERNAL: u32 = 4;
        if !self.admits_block(style.layer) {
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
            if self.admits(style.layer) {
                self.leave_out("external reference");
            }
            return Ok(());
        }
        let from_base = Affine::shift(-point(block.head.number(10, 0.0)?, block.head.number(20, 0.0)?));
        let copies = || Ok::<_, Problem>(entity::copies(insert)?.map(|copy| map.after(&copy).after(&from_base)));
        let filter = clip::filter(self.document, insert);
        self.model.spend(filter.map_or(0, |filter| WORK_PER_EDGE * filter.0.len()))?;
        let window = match (filter, copies()?.next(), copies()?.nth(1)) {
            (Some(filter), Some(only), None) => Window::new(self.document, filter, &only),
            _ => None,
        };
        let outer = window.as_ref().map(|_| std::mem::take(&mut self.model.content));
        let edges_before = self.model.edge_count;
        self.open_blocks.push(key);
        for copy in copies()? {
            self.entities(&block.entities, &copy, style)?;
        }
        self.open_blocks.pop();
        let edges = self.model.edge_count - edges_before;
        match window.zip(outer) {
            Some((window, outer)) => {
                self.model.spend(WORK_PER_EDGE * edges)?;
                self.model.has_clips = true;
                let inner = std::mem::replace(&mut self.model.content, outer);
                let is_cut = self.model.content.append_clipped(inner, &window)?;
                self.model.cut_blocks.extend(is_cut.then_some(name));
            }
            None => self.model.unclipped_blocks.extend((filter.is_some() && edges > 0).then_some(name)),
        }
        Ok(())
    }
}
