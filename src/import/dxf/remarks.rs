//! Warnings and notes on how a drawing was read.

use super::linework::Enclosure;
use super::listing::{listed, quoted};
use super::model::Model;
use crate::base::{Code, Problem, counted};
use crate::geometry::FIT_TOLERANCE;
use crate::shapes::ShapeNote;

pub fn all(model: &Model, enclosure: &Enclosure, basis: Basis, takes_all_layers: bool) -> Vec<ShapeNote> {
    let mut remarks = Vec::new();
    let mut warn =
        |predicate: String, fix| remarks.push(ShapeNote { code: Code::PassedOver, predicate, fix: Some(fix) });
    if let Some(kinds) = left_out(model, basis) {
        warn(
            format!("leaves out what is not a line or a curve: {kinds}"),
            "if they belong to the section, draw their boundaries; if not, keep them off the layers in `layer=`",
        );
    }
    let center_lines = &model.content.center_lines;
    if let Some(first) = center_lines.edges().next().filter(|_| basis != Basis::LinesAndCenterLines) {
        let count = counted(center_lines.closed.len() + center_lines.loose.len(), "centre line");
        warn(
            format!("passes over {count}, known by the line type; one starts at {}", first.from.text()),
            "give the section's own edges a continuous line type, and keep the others off the layers in `layer=`",
        );
    }
    if let Some(first) = enclosure.strays.first() {
        let (count, from, to) = (counted(enclosure.strays.len(), "loose edge"), first.from.text(), first.to.text());
        warn(
            format!("passes over {count} outside every outline; one runs from {from} to {to}"),
            "if they belong to the section, close them; if not, erase them or keep them off the layers in `layer=`",
        );
    }
    if !model.cut_blocks.is_empty() {
        warn(
            format!("ends at the clip that cuts through these blocks: {}", quoted(&model.cut_blocks)),
            "if the section goes on beyond the clip, remove it with XCLIP; if not, explode and trim the block",
        );
    }
    if !model.unclipped_blocks.is_empty() {
        warn(
            format!("takes these blocks whole, since their clip is not applied: {}", quoted(&model.unclipped_blocks)),
            "only plain clips of single blocks are applied, so explode and trim the block",
        );
    }
    if model.leaves_the_plane {
        let predicate = "has edges that rise in z, and takes them as seen from above";
        warn(predicate.to_owned(), "flatten the drawing onto the xy plane");
    }
    if model.has_widths {
        let predicate = "takes only the centre lines of polylines that have a width";
        warn(predicate.to_owned(), "draw both faces of each wall, with no width");
    }
    let notes = notes(model, enclosure, basis, takes_all_layers);
    remarks.extend(notes.into_iter().map(|predicate| ShapeNote { code: Code::Interpreted, predicate, fix: None }));
    remarks
}

fn notes(model: &Model, enclosure: &Enclosure, basis: Basis, takes_all_layers: bool) -> Vec<String> {
    let mut notes = Vec::new();
    if basis == Basis::Hatches {
        notes.push("takes its outline from hatches, since no lines give it".to_owned());
    }
    if let Some(widest) = enclosure.gaps.iter().max_by(|a, b| a.width().total_cmp(&b.width())) {
        let count = counted(enclosure.gaps.len(), "gap");
        notes.push(format!("has {count} closed by `join=`; in the drawing's numbers, the widest is {}", widest.text()));
    }
    if model.has_clips {
        notes.push("holds only what the clips of its blocks show".to_owned());
    }
    let has_hatched_splines = || model.content.hatches.iter().flatten().any(|hatch| hatch.has_splines);
    if model.has_splines || (basis == Basis::Hatches && has_hatched_splines()) {
        notes.push(format!("follows each spline with arcs, to within {FIT_TOLERANCE:e} of its size"));
    }
    if takes_all_layers && model.layers.difference(&model.hidden).count() > 1 {
        notes.push(format!("comes from several layers, among which `layer=` chooses: {}", model.layer_list()));
    }
    if !model.hidden.is_empty() {
        notes.push(format!("passes over the layers that are frozen or off: {}", quoted(&model.hidden)));
    }
    notes
}

pub fn without_outline(model: &Model) -> Problem {
    Problem::new(Code::BadDrawing, "it has no outline that encloses an area").help(
        match left_out(model, Basis::Hatches) {
            Some(kinds) => format!("only lines, curves and hatches are read, so draw the boundary of these: {kinds}"),
            None if !model.hidden.is_empty() => {
                format!("a layer that is frozen or off is read only if `layer=` names it: {}", quoted(&model.hidden))
            }
            None if model.has_clips => "check that the clips of its blocks do not hide the outline".to_owned(),
            None => "draw the section in model space, in the xy plane".to_owned(),
        },
    )
}

/// "1 HATCH, 2 REGION"
fn left_out(model: &Model, basis: Basis) -> Option<String> {
    let mut kinds = model.left_out.clone();
    let hatches = model.content.hatches.len();
    kinds.extend((hatches > 0 && basis != Basis::Hatches).then(|| ("HATCH".to_owned(), hatches)));
    (!kinds.is_empty()).then(|| listed(kinds.iter().map(|(kind, count)| format!("{count} {kind}"))))
}

/// What an outline is taken from.
#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    Lines,
    Hatches,
    LinesAndCenterLines,
}
