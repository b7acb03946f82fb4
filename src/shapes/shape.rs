//! What a built-in shape is, and how one is looked up and written.

use super::arguments::SECOND_MOMENT;
use super::form::BuiltForm;
use super::{Arguments, Need, Parameter, ParameterKind};
use crate::number::Scalar;

pub struct Shape<S: 'static> {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub summary: &'static str,
    /// Where its origin is, and how it lies.
    pub origin: &'static str,
    pub example: &'static str,
    /// Textbook formulas for the worked steps: the total, then Ix, Iy and |Ixy| (or a solid's Iz) about the centroid.
    /// There is one set for each choice of arguments. `M` is the total, and `alpha` half the sweep, with x along its
    /// bisector.
    pub formulas: &'static [[&'static str; 4]],
    pub build: Build<S>,
}

pub enum Build<S> {
    From(fn(&Arguments<S>) -> BuiltForm<S>),
    // These hold statements or formulas, so the evaluator makes them.
    Region,
    Polar,
    Curve,
    Outline,
    Group,
    Offset,
    Intersection,
    Extrude,
    Revolve,
    // These read files, which only the evaluator can reach.
    Drawing,
    PointTable,
}

impl<S: Scalar> Shape<S> {
    /// The entries of that name, in any letter case.
    pub fn named(name: &str) -> impl Iterator<Item = &'static Self> {
        Self::ALL.iter().filter(move |shape| shape.name.eq_ignore_ascii_case(name))
    }

    pub fn takes_a_range(&self) -> bool {
        matches!(self.build, Build::Region | Build::Polar | Build::Curve)
    }

    pub fn takes_a_block(&self) -> bool {
        matches!(
            self.build,
            Build::Outline | Build::Group | Build::Offset | Build::Intersection | Build::Extrude | Build::Revolve
        )
    }

    /// `rect b h [radius=0]`
    pub fn signature(&self) -> String {
        let has_points = self.parameters.iter().any(|parameter| matches!(parameter.kind, ParameterKind::Points(_)));
        let word = |parameter: &Parameter| match (parameter.need, parameter.kind) {
            (Need::Optional(default), _) => format!("[{}={default}]", parameter.name),
            (_, ParameterKind::Points(_)) => "P1 P2 …".to_owned(),
            (_, ParameterKind::File) => "\"file\"".to_owned(),
            (_, ParameterKind::Profile) => "\"name\"".to_owned(),
            (_, ParameterKind::Positive(SECOND_MOMENT)) => format!("{}=", parameter.name),
            _ if has_points || parameter.name == "area" => format!("{}=", parameter.name),
            _ => parameter.name.to_owned(),
        };
        let tail = match self.build {
            Build::From(_) | Build::Drawing | Build::PointTable => None,
            Build::Region => Some("x in a..b between f and g"),
            Build::Polar => Some("t in a..b between r1 and r2"),
            Build::Curve => Some("t in a..b along P"),
            _ => Some("{ … }"),
        };
        let mut words: Vec<String> =
            [self.name.to_owned()].into_iter().chain(self.parameters.iter().map(word)).collect();
        if let Some(tail) = tail {
            words.insert(if self.takes_a_range() { 1 } else { words.len() }, tail.to_owned());
        }
        words.join(" ")
    }
}
