//! What a question asks for, in words.

use crate::document::Posed;
use crate::document::references::in_own_axes;
use crate::eval::{Asked, Inquiry};
use crate::geometry::Vector;
use crate::number::Scalar;
use crate::section::{Group, Property, ResultDimension, SectionView};
use crate::shapes::Measure;

/// "the second moment about the centroidal x axis"
pub fn meaning<S: Scalar>(posed: &Posed<S>, inquiry: &Inquiry<S>) -> String {
    let (references, [x, _]) = (&posed.references, posed.references.axes.letters());
    let level = |level: S| references.level_words(1, level);
    let words = match inquiry.asked {
        Asked::Result(name) => {
            let (name, view) = in_own_axes(name, &inquiry.view);
            result_meaning(posed, name, &view)
        }
        Asked::FirstMoment(y) => {
            format!("the first moment, about the centroidal {x} axis, of what lies above {}", level(y))
        }
        Asked::Width(y) | Asked::Piece(_, y) => format!("the width at {}", level(y)),
        Asked::ShearStress(y) => format!("the mean shear stress at {}", level(y)),
        Asked::AtPoint(wanted, place) => {
            format!("{} at {}", wanted.words().1, references.point_words(Some(Vector::in_plane(place))))
        }
        Asked::Cracked | Asked::CompressedDepth => {
            "the depth from the most compressed fibre to the neutral axis, once cracked".to_owned()
        }
        Asked::NormalStress(place) => {
            format!("the normal stress at {}", references.point_words(Some(Vector::in_plane(place))))
        }
    };
    let section = &inquiry.view.section;
    let words = match section.weighting.measure() {
        Measure::Mass => {
            words.replace("the centroid,", "the centre of mass,").replace("of the centroid", "of the centre of mass")
        }
        _ if section.is_transformed() && is_weighted(inquiry) => format!("{words}, of the transformed section"),
        _ => words,
    };
    references.owner_of(&inquiry.view).map_or(words.clone(), |owner| format!("{words}, for {}", owner.words))
}

fn is_weighted<S>(inquiry: &Inquiry<S>) -> bool {
    matches!(inquiry.asked, Asked::FirstMoment(_))
        || matches!(inquiry.asked, Asked::Result(name) if name.starts_with(['A', 'I', 'S']))
}

fn result_meaning<S: Scalar>(posed: &Posed<S>, name: &str, view: &SectionView<S>) -> String {
    let (references, section) = (&posed.references, &view.section);
    let Some(property) = Property::<S>::all_for(section.is_spatial()).find(|property| property.name == name) else {
        return name.to_owned();
    };
    let (own, point) =
        (property.meaning(references.axes, section.weighting.measure()), references.point_words(view.pole));
    let letter = |letter: char| match view.angle {
        Some(angle) => references.turned_name(if letter == 'x' { "u" } else { "v" }, view.pole, angle),
        None => references.axes.rename(&letter.to_string()),
    };
    let axes = |letters: &str| {
        let noun = if letters.len() > 1 { "axes" } else { "axis" };
        let letters = letters.chars().map(letter).collect::<Vec<_>>().join(" and ");
        match point.as_str() {
            _ if view.angle.is_some() || point == "O" => format!("the {letters} {noun}"),
            "the centroid" => format!("the centroidal {letters} {noun}"),
            _ => format!("the {noun} through {point} parallel to {letters}"),
        }
    };
    let is_of_area = section.weighting.measure() == Measure::Area;
    let moment = if is_of_area { "second moment of area" } else { "moment of inertia" };
    match (name.split_at(1), view.direction) {
        (("I", ""), Some(direction)) => {
            format!("the {moment} about the axis {}", references.line_name(view.pole, direction))
        }
        (("I", axis @ ("x" | "y" | "z")), _) => format!("the {moment} about {}", axes(axis)),
        (("I", pair @ ("xy" | "yz" | "xz")), _) => {
            let product: String = pair.chars().map(letter).collect();
            format!("the product of inertia, +∫{product} d{}, for {}", section.weighting.measure().letter(), axes(pair))
        }
        ((axis @ ("x" | "y" | "z"), "c"), _) => {
            format!("the {} coordinate of the centroid", references.axes.rename(axis))
        }
        (("I", "p"), _) => format!("the polar moment about {point}"),
        (("r", "p"), _) => format!("the polar radius of gyration about {point}"),
        (("r", axis @ ("x" | "y" | "z")), _) => format!("the radius of gyration about {}", axes(axis)),
        (("S", axis @ ("x" | "y")), _) => format!("the first moment about {}", axes(axis)),
        (("I", order @ ("1" | "2" | "3")), _) => {
            let rank = if order == "1" {
                "largest"
            } else if order == "2" && section.is_spatial() {
                "middle"
            } else {
                "smallest"
            };
            format!("the {rank} principal moment about {point}")
        }
        _ if name == "theta" => format!(
            "the angle from {} to the axis of the largest moment through {point}, counter-clockwise and within ±90°",
            letter('x')
        ),
        (("W", rest), _) if property.group == Group::Moduli => match rest.split_once('_') {
            Some((axis, side)) => format!("the elastic modulus about {} for the {side} fibre", axes(axis)),
            None if rest.starts_with(['x', 'y']) => format!("the smaller elastic modulus about {}", axes(rest)),
            None => format!("the smaller elastic modulus about the principal axis {rest}"),
        },
        _ if own.starts_with("from ") => {
            format!("the {} {own}", if property.dimension == ResultDimension::Angle { "angle" } else { "distance" })
        }
        _ if own.starts_with("the ") || own.starts_with("a ") => own,
        _ => format!("the {}", own.replace("; tension is positive", ", with tension positive")),
    }
}
