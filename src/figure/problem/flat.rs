//! The figure of a plane problem.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::draught::Draught;
use super::lettering::{Explanation, Lettering};
use super::sources::own_outlines;
use super::tags::Tag;
use crate::document::{Color, Drawing, Label, Medium, Pen};
use crate::figure::Purpose;
use crate::figure::axes::PendingLabel;
use crate::figure::parts::{Palette, true_outline};
use crate::figure::plane::Plane;
use crate::geometry::{Affine, Edge, Point, Vector, point};
use crate::number::Scalar;
use crate::section::{PartsTable, Piece};
use crate::shapes::Form;

const TURNED: Pen = Pen { dashes: &[7.0, 3.0], ..Pen::solid(Color::GREEN, 1.1) };

pub fn drawing<S: Scalar>(
    lettering: &Lettering<S>,
    medium: Medium,
    explanation: Option<&Explanation>,
    facts: &mut Vec<String>,
) -> Drawing {
    let (results, references) = (lettering.results, &lettering.posed.references);
    let (section, composite) = (&results.view.section, &results.view.section.composite);
    let parts_table = PartsTable::of(section);
    let points: Vec<Vector<S>> = references.points.iter().map(|point| point.place).collect();
    let mut plane = Plane::new(results, Purpose::Problem, medium, &[&points[..], &[Vector::zero()]].concat());
    let to_page = plane.to_page();

    let mut outline = true_outline(&composite.pieces, Point::origin());
    let zone = plane.undivided(&outline, &Palette::of(section), explanation.is_some());
    let own_edges =
        |piece: &Piece<S>| piece.form.placed_edges(piece.pose.planar().map(S::value)).collect::<Vec<Edge>>();
    outline.extend(composite.pieces.iter().filter(|piece| matches!(piece.form, Form::Rod(..))).flat_map(own_edges));
    let mut tags = lettering.tags(&composite.parts, facts);
    for owner in references.owners.iter().filter(|owner| owner.is_labelled) {
        let edges: Vec<Edge> = owner.section.composite.pieces.iter().flat_map(own_edges).collect();
        plane.layout.path(edges.iter().map(|edge| edge.placed(&to_page)).collect(), None, Some(Pen::HIDDEN));
        outline.extend(edges);
        tags.push(Tag { text: owner.name.clone(), piece: owner.section.composite.pieces[0].clone() });
    }
    let mut draught = Draught::new(lettering, results.axes.letters().map(str::to_owned), outline);
    let spots = composite.pieces.iter().filter(|piece| piece.form.edges().is_empty()).map(|piece| piece.pose.origin);
    let spots: Vec<Point> = spots.chain(points).map(|place| place.xy().value()).collect();
    draught.include(&spots);
    draught.add_if_few(&own_outlines(&composite.parts, &Affine::identity()));
    let mut later = marks(&mut plane, &mut draught, explanation.is_some());
    later.extend(zone.as_ref().and_then(|_| plane.neutral_axis()));
    later.extend(plane.load_point());
    if composite.pieces.iter().any(|piece| piece.form.wall_thickness().is_some()) {
        facts.push("Walls are drawn by their centre lines.".to_owned());
    }
    if let Some(explanation) = explanation {
        if explanation.has_parts {
            plane.split(&parts_table);
        }
        later.extend(plane.elements(explanation.elements));
        if explanation.has_centroid || explanation.has_principal_axes {
            later.extend(plane.centroid_mark(explanation.has_principal_axes));
        }
    }
    let names = draught.draw(&mut plane.layout, &to_page, plane.frame, [&[], &[]]);
    names.into_iter().chain(later).for_each(|(label, near)| plane.layout.label(label, near));
    draught.draw_notes(&mut plane.layout, &to_page);
    tags.iter().for_each(|tag| tag.draw(&mut plane.layout, &to_page, plane.body.center()));
    if explanation.is_some_and(|explanation| explanation.has_parts) {
        plane.numbers(&parts_table);
    }
    facts.append(&mut draught.facts);
    plane.layout.finish("", Vec::from_iter(zone))
}

/// The points, levels and axes that the questions refer to. Only a solution may show where the centroid is.
fn marks<S: Scalar>(plane: &mut Plane<S>, draught: &mut Draught<S>, is_solution: bool) -> Vec<PendingLabel> {
    let (lettering, frame, mut names) = (draught.lettering, plane.frame, Vec::new());
    let references = &lettering.posed.references;
    for named in &references.points {
        let (name, place) = (references.point_name(Some(named.place)), plane.on_page(named.place));
        match named.is_central {
            _ if !frame.grown(1.0).contains(place) && !named.is_central.contains(&true) => {
                draught.facts.push(format!("{name} is the point {}.", lettering.point(named.place)));
                continue;
            }
            [false, false, _] => {
                draught.positions.push(named.place.xy().value());
                draught.locate(0, named.place.xy());
            }
            [is_upright, ..] => {
                let axis = usize::from(is_upright);
                draught.stop(0, axis, named.place.0[axis], [named.place.0[1 - axis].value()]);
                draught.facts.push(format!("{name} has the same {} as the centroid.", draught.letters[1 - axis]));
            }
        }
        plane.layout.dot(place, Color::GREEN);
        names.push((Label::new(name, Color::GREEN), (place, point(-0.7, 0.7))));
    }
    for level in references.levels.iter().filter(|level| !level.is_central) {
        let (place, along) = (plane.on_page(Vector([level.value; 3])), Vector::<f64>::axis(1 - level.axis).xy());
        let [from, to] =
            [frame.min - along * 6.0, frame.max + along * 6.0].map(|end| place + along * along.dot(end - place));
        plane.layout.line(from, to, TURNED);
        let name = Label::new(references.level_name(level.axis, level.value), Color::GREEN);
        names.extend([
            (name.clone(), (from, (along.left() - along).unit())),
            (name, (to, (along.left() + along).unit())),
        ]);
        let ends = [draught.extent.min, draught.extent.max].map(|corner| along.dot(corner));
        draught.stop(0, level.axis, level.value, ends);
    }
    for (index, turn) in references.turns.iter().enumerate() {
        let angle = turn.angle.value();
        let pole = turn.pole.or(is_solution.then(|| lettering.results.view.section.centroid()));
        let pole = pole.map(|pole| plane.on_page(pole)).filter(|pole| frame.grown(1.0).contains(*pole));
        // Axes whose origin cannot be shown are drawn aside.
        let center = pole.unwrap_or(frame.max + point(130.0, -40.0 - 110.0 * index as f64));
        let [u, v] = ["u", "v"].map(|letter| references.turned_name(letter, turn.pole, turn.angle));
        for (name, direction) in [(&u, angle), (&v, angle + FRAC_PI_2)] {
            let tip = match pole {
                Some(_) => plane.through(center, direction, 24.0, TURNED),
                None => plane.layout.axis(center, center + Point::towards(direction) * 48.0, TURNED),
            };
            names.push((Label::symbol(name, Color::GREEN), tip));
        }
        let radius = 30.0 + if pole.is_some() { 10.0 * index as f64 } else { 0.0 };
        plane.layout.line(center, center + point(radius + 10.0, 0.0), Pen::THIN);
        names.push((
            Label::new(lettering.angle(turn.angle), Color::GREEN).small(),
            plane.layout.angle(center, radius, 0.0, angle % TAU, Color::GREEN),
        ));
        draught.facts.extend(
            pole.is_none().then(|| format!("The axes {u} and {v} pass through {}.", references.point_words(turn.pole))),
        );
    }
    names
}
