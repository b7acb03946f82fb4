//! What a figure must say of its parts in words: weights, materials, thicknesses, and properties from tables.

use std::rc::Rc;

use super::lettering::Lettering;
use crate::document::captions::profile_of;
use crate::document::{Color, Label};
use crate::figure::layout::{Layout, heading, sides};
use crate::figure::parts::spots;
use crate::geometry::{Affine, Edge, Point, Pose, Vector, encloses};
use crate::number::{Formula, Notation, Scalar};
use crate::section::{Content, Part, Piece, ResultDimension};
use crate::shapes::{Form, Measure};

/// With more tags than this, those that say the same are given once.
const MOST_REPEATED: usize = 8;
const MOST_TAGS: usize = 30;

pub struct Tag<S> {
    pub text: String,
    pub piece: Piece<S>,
}

pub fn is_swept<S: Scalar>(part: &Part<S>) -> bool {
    matches!(part.shape(), "extrude" | "revolve")
}

/// Adds the fact under the first name that no other fact has, and returns that. Parts that are alike share one.
fn named_fact(facts: &mut Vec<String>, name: impl Fn(usize) -> String, fact: &str) -> String {
    let lead = fact.split(' ').take(2).collect::<Vec<_>>().join(" ");
    let is_free = |name: &String| {
        facts.iter().filter_map(|known| known.strip_prefix(name)).all(|rest| rest == fact || !rest.starts_with(&lead))
    };
    let free = (0..=facts.len()).map(&name).find(is_free).unwrap_or_else(|| name(0));
    let whole = format!("{free}{fact}");
    facts.extend((!facts.contains(&whole)).then_some(whole));
    free
}

impl<S: Scalar> Lettering<'_, S> {
    /// What holds for all the parts goes to the facts instead.
    pub fn tags(&self, parts: &[Rc<Part<S>>], facts: &mut Vec<String>) -> Vec<Tag<S>> {
        let mut tags = Vec::new();
        self.gather_tags(parts, &Pose::identity(), false, &mut tags, facts);
        let added = parts.iter().filter(|part| !part.subtracts);
        let is_everywhere = tags.len() == added.clone().count()
            && tags
                .iter()
                .all(|tag| tag.text == tags[0].text && !matches!(tag.piece.form, Form::Point(..) | Form::Given { .. }))
            && added.clone().all(|part| {
                profile_of(part).is_none() && (part.stated.is_some() || matches!(part.content, Content::Single { .. }))
            });
        if let Some(first) = tags.first().filter(|first| {
            is_everywhere && (tags.len() == 1 || !["mass", "weight"].iter().any(|word| first.text.contains(word)))
        }) {
            facts.push(format!("It has {}.", first.text));
            return Vec::new();
        }
        if tags.len() > MOST_REPEATED {
            let texts: Vec<String> = tags.iter().map(|tag| tag.text.clone()).collect();
            let counted = |(at, tag): (usize, Tag<S>)| {
                let count = texts.iter().filter(|text| **text == tag.text).count();
                (!texts[..at].contains(&tag.text))
                    .then(|| Tag { text: if count > 1 { format!("{count} × {}", tag.text) } else { tag.text }, ..tag })
            };
            tags = tags.into_iter().enumerate().filter_map(counted).take(MOST_TAGS).collect();
        }
        tags
    }

    fn gather_tags(
        &self,
        parts: &[Rc<Part<S>>],
        outer: &Pose<S>,
        is_cut: bool,
        tags: &mut Vec<Tag<S>>,
        facts: &mut Vec<String>,
    ) {
        for part in parts.iter().take(40 * MOST_TAGS) {
            let Some(piece) = part.pieces(0).first().map(|piece| piece.placed(outer)) else { continue };
            let is_cut = is_cut != part.subtracts;
            let mut words = Vec::from_iter(self.weight_words(part, &piece));
            match &part.content {
                Content::Group(group) if !is_swept(part) => {
                    self.gather_tags(&group.parts, &outer.after(&part.pose), is_cut, tags, facts)
                }
                Content::Group(_) => {}
                Content::Single { .. } => {
                    words.splice(..0, self.form_words(part, &piece, is_cut, facts)).for_each(drop)
                }
            }
            if is_cut
                && !matches!(piece.form, Form::Area(_))
                && (is_swept(part) || matches!(part.content, Content::Single { .. }))
            {
                words.insert(0, "taken away".to_owned());
            }
            tags.extend((!words.is_empty()).then(|| Tag { text: words.join(", "), piece }));
        }
    }

    fn weight_words(&self, part: &Part<S>, piece: &Piece<S>) -> Option<String> {
        let stated = part.stated.as_ref()?;
        if let Some(amount) = &stated.amount {
            return Some(format!("{} {}", stated.word, self.amount(amount)));
        }
        let (grading, density) = (piece.substance.grading.as_ref()?, piece.substance.density?);
        let density = self.results.quantity(density, ResultDimension::Mass(-piece.form.measure().length_power()));
        let place = grading.frame.inverse().apply_to(&Formula::variables().map(|coordinate| coordinate / self.scale()));
        let [x, y] = self.results.axes.letters();
        let formula = self.formula(&(grading.formula.of(&place) * density.magnitude), &[x, y, "z"]);
        Some(match density.unit.label(Notation::Typeset) {
            unit if unit.is_empty() => format!("density {formula}"),
            unit => format!("density ({formula}) {unit}"),
        })
    }

    fn form_words(&self, part: &Part<S>, piece: &Piece<S>, is_cut: bool, facts: &mut Vec<String>) -> Vec<String> {
        let amount = |value: S, power: i16| self.amount(&self.results.quantity(value, ResultDimension::Length(power)));
        let section = &self.results.view.section;
        let own = piece.form.mass_properties().placed(&piece.pose);
        let properties = |has_area: bool| {
            let central = own.central.cleaned(1e-12);
            let moments = [("Ix", central.entry(1, 1)), ("Iy", central.entry(0, 0)), ("Ixy", central.entry(0, 1))];
            let stated = moments.into_iter().filter(|(name, value)| *name != "Ixy" || value.value() != 0.0);
            let moments = stated
                .map(|(name, value)| format!("{} = {}", self.results.axes.rename(name), amount(value, 4)))
                .collect::<Vec<_>>()
                .join(", ");
            format!(
                "{}{moments}",
                if has_area {
                    format!("A = {}, and about its own centroid ", amount(own.total, 2))
                } else {
                    String::new()
                }
            )
        };
        let mut words = match (&piece.form, profile_of(part)) {
            (_, Some(name)) if let Some(letter) = self.unknown_for(&name) => vec![format!("{letter}, to be chosen")],
            (_, Some(name)) => {
                // A lone profile's table would be the answer.
                if section.composite.parts.len() > 1 && !section.is_spatial() && facts.len() < MOST_TAGS {
                    let centroid = own.centroid_from(Vector::zero());
                    let [left, bottom] =
                        [0, 1].map(|axis| self.length(piece.reach(-Vector::axis(axis), centroid).unwrap_or(S::zero())));
                    let fact = format!(
                        " as it lies has {}; that is {left} from its left and {bottom} from its bottom.",
                        properties(true)
                    );
                    vec![named_fact(
                        facts,
                        |earlier| if earlier == 0 { name.clone() } else { format!("{name} ({})", earlier + 1) },
                        &fact,
                    )]
                } else {
                    vec![name]
                }
            }
            (Form::Given { has_area, .. }, _) => {
                let fact = format!(" marks the centroid of an area with {}.", properties(*has_area));
                vec![named_fact(facts, |earlier| format!("G{}", earlier + 1), &fact)]
            }
            (Form::Point(area, Measure::Area), _) => vec![format!("area {}", amount(*area, 2))],
            (Form::Rod(_, Some(thickness)), _) => vec![format!("thickness {}", amount(*thickness, 1))],
            _ => Vec::new(),
        };
        let has_others = |name: &str| {
            section
                .composite
                .added()
                .any(|other| other.substance.material.as_ref().is_none_or(|other| other.name != name))
        };
        words.extend(
            piece
                .substance
                .material
                .as_ref()
                .map(|material| material.name.clone())
                .filter(|name| !is_cut && has_others(name)),
        );
        // A bar counts n times or n − 1 times, and a drawing does not show which.
        let is_lumped = matches!(piece.form, Form::Point(_, Measure::Area)) && section.is_transformed();
        if let Content::Single { displace, .. } = part.content
            && !is_cut
            && (is_lumped || (displace == Some(false) && piece.area().is_some()))
        {
            words.push(if displace == Some(true) { "in place of what it covers" } else { "added on top" }.to_owned());
        }
        words
    }
}

impl<S: Scalar> Tag<S> {
    /// `to_page` carries the plane that the piece lies in.
    pub fn draw(&self, layout: &mut Layout, to_page: &Affine, away_from: Point) {
        let placement = to_page.after(&self.piece.pose.planar().map(S::value));
        let edges: Vec<Edge> = self.piece.form.placed_edges(placement).take(2000).collect();
        let outline: Vec<[Point; 2]> = sides(&edges, 1.0).collect();
        let center = placement.apply(self.piece.form.mass_properties().centroid_from(Vector::zero()).xy().value());
        let is_inside = |place: &Point| self.piece.form.figure().is_some() && encloses(outline.iter().copied(), *place);
        let inside = spots(&outline, center, is_inside);
        let longest = || {
            outline
                .iter()
                .max_by(|a, b| (a[1] - a[0]).length().total_cmp(&(b[1] - b[0]).length()))
                .map(|[a, b]| a.midway(*b))
        };
        // Nothing else shows which walls belong to one part.
        let is_of_walls = self.piece.form.wall_thickness().is_some() && (2..=MOST_REPEATED).contains(&edges.len());
        let targets = match is_of_walls {
            true => edges
                .iter()
                .map(|edge| edge.curve.as_ref().map_or(edge.from.midway(edge.to), |curve| curve.middle()))
                .collect(),
            false => vec![inside.first().copied().or_else(longest).unwrap_or(center)],
        };
        for target in targets {
            layout.tag(Label::new(&self.text, Color::INK).small(), &inside, (target, heading(target - away_from)));
        }
    }
}
