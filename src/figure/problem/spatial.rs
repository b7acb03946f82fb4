//! The figure of a problem in space: a sketch, and beside it the views that carry the dimensions.

use super::lettering::{Explanation, Lettering};
use super::profiles::{BodyProfile, corners_of, leaves};
use super::views::ViewSet;
use crate::document::{Color, Drawing, Label, Medium, Pen};
use crate::figure::axes::PendingLabel;
use crate::figure::layout::heading;
use crate::figure::parts::Palette;
use crate::figure::solids::{Sketch, bodies};
use crate::geometry::{Bounds, Point, Pose, Vector, point};
use crate::number::{Formula, Scalar};
use crate::section::{Content, Part, PartsTable};
use crate::shapes::{Form, Rod};

/// The primes of the axes of bodies that lie skew. There is no room for the views of more.
const MARKS: [&str; 5] = ["", "′", "″", "‴", "⁗"];
const MOST_BODIES: usize = 40;
/// C, O and P have their own meanings.
const CORNER_NAMES: &str = "ABDEFGHJKLMNRSTUVW";

pub fn drawings<S: Scalar>(
    lettering: &Lettering<S>,
    medium: Medium,
    explanation: Option<&Explanation>,
    facts: &mut Vec<String>,
) -> Vec<Drawing> {
    let section = &lettering.results.view.section;
    let (mut sketch, frame) = bodies(section, &Palette::of(section), medium);
    let mut names = sketch.origin_axes(frame);
    let mut parts = leaves(&section.composite.parts, &Pose::identity(), false);
    let mut is_complete = parts.len() <= MOST_BODIES;
    parts.truncate(MOST_BODIES);
    let is_plain = |corner: &Vector<S>| corner.0.iter().all(|coordinate| lettering.is_plain_length(*coordinate));
    let has_own_plane =
        |part: &Part<S>| matches!(&part.content, Content::Single { form, .. } if !form.edges().is_empty());
    let by_corners =
        |part: &Part<S>| corners_of(part).filter(|corners| corners.iter().all(is_plain) || !has_own_plane(part));
    let is_lathed = are_on_one_axis(&parts);
    let (mut sets, mut corners) =
        (vec![ViewSet { axes: Pose::identity(), mark: "", profiles: Vec::new() }], Vec::new());
    for part in &parts {
        match (by_corners(part), BodyProfile::of(part, is_lathed), &part.content) {
            (Some(own), ..) => corners.extend(own),
            (_, Some(profile), _) => is_complete &= assign(profile, &mut sets),
            (.., Content::Single { form: Form::Rod(rod, _), .. }) if let Rod::Curved(wires) = &**rod => {
                for wire in wires.iter().take(6) {
                    let place = part
                        .pose
                        .apply_to(&wire.path.coordinates)
                        .map(|coordinate| lettering.formula(&(coordinate * lettering.scale()), &["t"]));
                    let [low, high] = wire.ascending().map(|end| lettering.formula(&Formula::fixed(end), &[]));
                    facts.push(format!(
                        "The wire follows x = {}, y = {}, z = {} for {low} ≤ t ≤ {high}.",
                        place[0], place[1], place[2]
                    ));
                }
            }
            _ => corners.push(part.pose.origin),
        }
    }
    is_complete &= name_corners(&mut sketch, lettering, corners, &mut names, facts);
    names.extend(marks(&mut sketch, frame, lettering, explanation.is_some(), facts));
    for set in &sets {
        facts.extend(set.profiles.iter().filter_map(|profile| turn_words(lettering, set, profile)));
        if !set.mark.is_empty() {
            facts.push(axes_words(lettering, set));
            let start = sketch.view.apply(set.axes.origin.value()).xy();
            let arrow = |axis: usize| {
                Some((
                    Label::new(set.letter(axis), Color::PURPLE),
                    sketch.axis(
                        start,
                        set.axes.axes[axis].value(),
                        Bounds::around([start]),
                        44.0,
                        Pen::solid(Color::PURPLE, 0.9),
                    )?,
                ))
            };
            names.extend((0..3).filter_map(arrow));
        }
    }
    if let Some(explanation) = explanation {
        names.extend(sketch.elements(explanation.elements));
        if explanation.has_centroid {
            sketch.layout.centroid(Point::origin());
            names.push((Label::new("C", Color::INK), (point(-4.0, 3.0), point(-0.8, 0.6))));
        }
    }
    names.into_iter().for_each(|(label, near)| sketch.layout.label(label, near));
    let owners = lettering
        .posed
        .references
        .owners
        .iter()
        .map(|owner| (owner.name.clone(), owner.section.composite.pieces[0].clone()));
    for (text, piece) in
        lettering.tags(&section.composite.parts, facts).into_iter().map(|tag| (tag.text, tag.piece)).chain(owners)
    {
        sketch.layout.tag(Label::new(text, Color::INK).small(), &[], (sketch.point_of(&piece), point(0.9, 0.4).unit()));
    }
    if explanation.is_some_and(|explanation| explanation.has_parts) {
        sketch.numbers(&PartsTable::of(section));
    }
    let most_scale = 1.25 * sketch.view.axes[0].length();
    let mut drawings = vec![sketch.layout.finish("", Vec::new())];
    for set in sets.iter().filter(|set| !set.profiles.is_empty()) {
        let pieces: Vec<_> = set.profiles.iter().flat_map(|profile| profile.part.pieces(0)).collect();
        drawings.extend(set.drawings(lettering, &pieces, (medium, most_scale), facts));
    }
    facts.extend((!is_complete).then(|| "The body has too many parts to be dimensioned in full.".to_owned()));
    drawings
}

/// Whether every body is round about one line, so that a single view shows them all.
fn are_on_one_axis<S: Scalar>(parts: &[Part<S>]) -> bool {
    let profiles: Vec<BodyProfile<S>> = parts.iter().filter_map(|part| BodyProfile::of(part, true)).collect();
    let axis_of =
        |profile: &BodyProfile<S>| Some((profile.frame.origin.value(), profile.frame.axes[profile.turn?.0].value()));
    let Some((start, direction)) = profiles.iter().find_map(axis_of) else { return false };
    profiles.iter().all(|profile| {
        let is_ball = profile.part.shape() == "sphere";
        let arm = profile.frame.origin.value() - start;
        arm.cross(direction).length() <= 1e-9 * arm.length()
            && (is_ball || axis_of(profile).is_some_and(|axis| axis.1.cross(direction).length() < 1e-12))
    })
}

/// To the first axes that have a plane parallel to the figure's. Returns whether there was room for it.
fn assign<S: Scalar>(mut profile: BodyProfile<S>, sets: &mut Vec<ViewSet<S>>) -> bool {
    // A whole body of revolution has its figure in every plane through its axis, so one of the section's is taken.
    if let Some((axis, _)) = profile.turn.filter(|(_, turn)| turn.part.is_none()) {
        let along = profile.frame.axes[axis];
        if let Some(normal) = [1, 2, 0].into_iter().find(|normal| along.0[*normal].value().abs() < 1e-12) {
            let across = along.cross(Vector::axis(normal));
            profile.frame.axes[1 - axis] = across * S::of(across.value().0.iter().sum::<f64>().signum());
            profile.frame.axes[2] = Vector::axis(normal);
        }
    }
    if let Some(set) = sets.iter_mut().find(|set| set.normal_of(&profile).is_some()) {
        set.profiles.push(profile);
    } else if let Some(mark) = MARKS.get(sets.len()) {
        let [x, y, _] = profile.part.pose.axes;
        let axes = Pose { origin: profile.part.pose.origin, axes: [x, y, x.cross(y)] };
        sets.push(ViewSet { axes, mark, profiles: vec![profile] });
    } else {
        return false;
    }
    true
}

/// Returns whether there were letters for all.
fn name_corners<S: Scalar>(
    sketch: &mut Sketch,
    lettering: &Lettering<S>,
    all: Vec<Vector<S>>,
    names: &mut Vec<PendingLabel>,
    facts: &mut Vec<String>,
) -> bool {
    let mut corners: Vec<Vector<S>> = Vec::new();
    for corner in all.into_iter().take(4 * CORNER_NAMES.len()) {
        corners.extend(
            (!corners.iter().any(|known| (*known - corner).value().length() <= 100.0 * lettering.noise))
                .then_some(corner),
        );
    }
    let mut listed = Vec::new();
    for (corner, name) in corners.iter().zip(CORNER_NAMES.chars()) {
        let place = sketch.view.apply(corner.value()).xy();
        names.push((Label::new(name, Color::INK), (place, heading(place))));
        listed.push(format!("{name}\u{a0}{}", lettering.point(*corner)));
    }
    facts.extend((!listed.is_empty()).then(|| format!("The points are {}.", listed.join(", "))));
    corners.len() <= CORNER_NAMES.len()
}

/// The points and axes that the questions refer to.
fn marks<S: Scalar>(
    sketch: &mut Sketch,
    frame: Bounds,
    lettering: &Lettering<S>,
    is_solution: bool,
    facts: &mut Vec<String>,
) -> Vec<PendingLabel> {
    let (references, mut names) = (&lettering.posed.references, Vec::new());
    for named in &references.points {
        let (name, place) = (references.point_name(Some(named.place)), sketch.view.apply(named.place.value()).xy());
        let coordinate = |axis: usize| {
            if named.is_central[axis] {
                format!("{}c", ["x", "y", "z"][axis])
            } else {
                lettering.length(named.place.0[axis])
            }
        };
        facts.push(format!("{name} is the point ({}).", [0, 1, 2].map(coordinate).join(", ")));
        if frame.grown(120.0).contains(place) {
            sketch.layout.dot(place, Color::GREEN);
            names.push((Label::new(name, Color::GREEN), (place, point(-0.7, 0.7))));
        }
    }
    for (pole, direction) in &references.lines {
        let name = references.line_name(*pole, *direction);
        facts.push(format!(
            "The axis {name} passes through {} along {}.",
            references.point_words(*pole),
            lettering.direction(*direction)
        ));
        let start = pole.map(|pole| sketch.view.apply(pole.value()).xy()).or(is_solution.then(Point::origin));
        let start = start.filter(|start| frame.grown(120.0).contains(*start));
        let tip = start
            .and_then(|start| sketch.axis(start, direction.value().unit(), frame, 40.0, Pen::solid(Color::GREEN, 1.2)));
        names.extend(tip.map(|tip| (Label::symbol(&name, Color::GREEN), tip)));
    }
    names
}

fn turn_words<S: Scalar>(lettering: &Lettering<S>, set: &ViewSet<S>, profile: &BodyProfile<S>) -> Option<String> {
    let (axis, turn) = profile.turn?;
    let frame = set.axes.inverse().after(&profile.frame).value();
    let is_on = |own: &usize| {
        [frame.origin, frame.axes[axis]]
            .iter()
            .all(|vector| vector.cross(Vector::axis(*own)).length() <= lettering.noise.max(1e-12))
    };
    let line = (0..3).find(is_on).map_or("its centre line".to_owned(), |own| format!("the {} axis", set.letter(own)));
    let figure =
        if matches!(profile.part.pieces(0)[0].form, Form::Shell(..)) { "The heavy line" } else { "The hatched area" };
    let Some(angle) = turn.part else { return Some(format!("{figure} is revolved 360° about {line}.")) };
    // By the right-hand rule about the figure's own axis.
    let heading = set.axes.pull_back(profile.frame.axes[2]).value() * (turn.side * if axis == 0 { 1.0 } else { -1.0 });
    let along = (0..3).max_by(|a, b| heading.0[*a].abs().total_cmp(&heading.0[*b].abs()))?;
    let sign = if heading.0[along] < 0.0 { "−" } else { "+" };
    Some(format!(
        "{figure} is revolved {} about {line}, at first towards {sign}{}.",
        lettering.angle(angle),
        set.letter(along)
    ))
}

/// As one turn about an axis, if that takes round numbers, and else by their directions.
fn axes_words<S: Scalar>(lettering: &Lettering<S>, set: &ViewSet<S>) -> String {
    let ([x, y, z], [first, second, third]) = (set.axes.axes, [0, 1, 2].map(|axis| set.letter(axis)));
    let start = format!("The axes {first}, {second}, {third} start at {}", lettering.point(set.axes.origin));
    let about = (0..3).find(|axis| (set.axes.axes[*axis].0[*axis].value() - 1.0).abs() < 1e-12);
    match about.map(|axis| (axis, set.axes.axes[(axis + 1) % 3])) {
        Some((axis, turned)) => {
            let angle = lettering.angle(turned.0[(axis + 2) % 3].atan2(turned.0[(axis + 1) % 3]));
            format!(
                "{start}, and are x, y, z turned by {angle} about {}, by the right-hand rule.",
                ["x", "y", "z"][axis]
            )
        }
        None => format!(
            "{start}, and point along {}, {} and {}.",
            lettering.direction(x),
            lettering.direction(y),
            lettering.direction(z)
        ),
    }
}
