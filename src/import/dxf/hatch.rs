//! The area that hatches fill. Group codes are those of the DXF Reference, "HATCH" and "Boundary Path Data".

use std::f64::consts::TAU;

use super::entity::{self, Stroke};
use super::grid::{Grid, WIDEST_GAP};
use super::groups::DxfGroup;
use super::linework::{Enclosure, Linework};
use super::nesting::Fill;
use super::record::Record;
use super::{spline, strays};
use crate::base::{Code, Problem};
use crate::geometry::overlay::strokes::stretches;
use crate::geometry::overlay::union;
use crate::geometry::{Affine, Edge, Point, bounds, chained, point};

pub struct Hatch {
    pub paths: Linework,
    pub fill: Fill,
    pub has_splines: bool,
}

impl Hatch {
    pub fn read(record: Record, map: &Affine) -> Result<Self, Problem> {
        const POLYLINE: u32 = 2;
        const AROUND_TEXT: u32 = 8;
        let fill = match record.number(75, 0.0)? as i32 {
            1 => Fill::Outermost,
            2 => Fill::Whole,
            _ => Fill::Alternate,
        };
        let mut hatch = Self { paths: Linework::default(), fill, has_splines: false };
        let map = map.after(&entity::object_axes(record)?);
        // The style, the pattern and the seed points follow the paths, and use their codes again.
        let before_style = record.0.split(|group| matches!(group.code, 75 | 76 | 98)).next().unwrap_or_default();
        let paths: Vec<Record> = starting_at(before_style, 92).collect();
        if record.number(91, 0.0)? > paths.len() as f64 {
            return Err(record.damaged("has fewer boundaries than it says"));
        }
        for path in paths {
            let flags = path.required(92)? as u32;
            let strokes = if flags & AROUND_TEXT != 0 {
                Vec::new()
            } else if flags & POLYLINE != 0 {
                vec![entity::through(&entity::bulged_corners(path, 93)?, true)]
            } else {
                hatch.has_splines |= path.numbers(72)?.contains(&4.0);
                starting_at(path.0, 72).map(edge).collect::<Result<_, _>>()?
            };
            for stroke in strokes.into_iter().map(|stroke| stroke.placed(&map)) {
                stroke.check_range(record)?;
                hatch.paths.add(stroke.edges, stroke.is_closed);
            }
        }
        Ok(hatch)
    }
}

/// The runs of groups that each start with this code.
fn starting_at<'a>(groups: &'a [DxfGroup<'a>], code: i16) -> impl Iterator<Item = Record<'a>> {
    groups.chunk_by(move |_, next| next.code != code).filter(move |run| run[0].code == code).map(Record)
}

fn edge(record: Record) -> Result<Stroke, Problem> {
    // A clockwise edge counts its angles clockwise too.
    let curved = |major: Point, ratio: f64| {
        let turn = if record.number(73, 1.0)? == 0.0 { -1.0 } else { 1.0 };
        let frame = Affine { origin: record.point(10)?, u: major, v: major.left() * (ratio * turn) };
        // The file gives polar angles. They are converted to the ellipse's parameter, in the same turn.
        let parameter = |degrees: f64| {
            let angle = degrees.to_radians();
            let parameter = angle.sin().atan2(ratio * angle.cos());
            parameter + ((angle - parameter) / TAU).round() * TAU
        };
        Ok(entity::swept(frame, parameter(record.required(50)?), parameter(record.required(51)?)))
    };
    match record.required(72)? as i32 {
        1 => Ok(Stroke::open(vec![Edge::line(record.point(10)?, record.point(11)?)])),
        2 => curved(point(record.required(40)?, 0.0), 1.0),
        3 => curved(record.point(11)?, record.required(40)?),
        4 => Ok(Stroke::open(spline::edges(record, spline::IN_HATCH)?)),
        _ => Err(record.damaged("is of an unknown kind")),
    }
}

/// The hatched area, if it reaches beyond `drawn`, the boundary of the area that `lines` enclose. Every line must
/// follow the hatch's boundary or be annotation outside it.
pub fn enclosure(
    hatches: &[Result<Hatch, Problem>],
    lines: &Linework,
    drawn: &[Edge],
    join: f64,
) -> Result<Option<Enclosure>, Problem> {
    let hatches: Vec<&Hatch> =
        hatches.iter().map(|hatch| hatch.as_ref().map_err(Problem::clone)).collect::<Result<_, _>>()?;
    let extent = hatches.iter().fold(bounds(drawn), |all, hatch| all.union(hatch.paths.extent()));
    let tolerance = Grid::new(extent, WIDEST_GAP).tolerance;
    let reach = bounds(drawn).grown(tolerance);
    if reach.contains(extent.min) && reach.contains(extent.max) {
        return Ok(None);
    }
    let (mut areas, mut gaps) = (Vec::new(), Vec::new());
    for hatch in hatches {
        let area = hatch.paths.enclosure(join, hatch.fill).map_err(|problem| problem.located("in a hatch"))?;
        if let Some(stray) = area.strays.first() {
            return Err(Problem::new(
                Code::BadDrawing,
                format!("the boundary of a hatch is open at {}", stray.from.text()),
            )
            .help("hatch the area again, or draw its boundary"));
        }
        areas.extend((!area.boundary.is_empty()).then_some(area.boundary));
        gaps.extend(area.gaps);
    }
    let outlines: Vec<Vec<Edge>> = areas.iter().cloned().flat_map(chained).collect();
    let closed: Vec<Edge> = lines.closed.iter().flatten().chain(drawn).cloned().collect();
    if areas.is_empty() || !stretches(&outlines, &closed, tolerance)?.iter().all(|stretch| stretch.is_on_outline) {
        return Ok(None);
    }
    let strays = strays::outside(&outlines, &lines.loose, extent.union(lines.extent()))?;
    let boundary = if areas.len() == 1 { areas.remove(0) } else { union(&areas, 0.0)? };
    Ok(Some(Enclosure { boundary, strays, gaps }))
}
