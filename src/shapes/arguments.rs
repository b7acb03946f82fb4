//! What shapes take, and what they were given.

use super::Shape;
use super::catalogue::Profile;
use crate::geometry::{Point, Vector};
use crate::number::{Dimension, Scalar, System};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A length above 0.
    Size,
    /// A length of 0 or more.
    Margin,
    /// A length of either sign.
    Coordinate,
    Positive(Dimension),
    Signed(Dimension),
    Angle,
    /// A whole number in this range.
    Whole(i64, i64),
    Point,
    /// At least this many points, loose or in a list.
    Points(usize),
    Flag,
    Profile,
    File,
    /// A name, or a list of them.
    Layers,
    LengthUnit,
    Material,
    /// A mass per length, area or volume, as the part needs.
    Density,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    /// In order or by name.
    Required,
    /// By name, with this default as the signature shows it; empty if it has none.
    Optional(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
    pub need: Need,
    pub help: &'static str,
    /// The name of another way to give it.
    pub alternative: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub enum Argument<S> {
    Number(S),
    /// With whether any was written with three coordinates.
    Points(Vec<Vector<S>>, bool),
    Flag(bool),
    Texts(Vec<String>),
    /// With the system that its dimensions are to be drawn in.
    Profile(Profile, System),
}

/// Values by the name they were given under, in the section's units and already checked against their kinds.
#[derive(Clone, Debug)]
pub struct Arguments<S>(pub Vec<(&'static str, Argument<S>)>);

/// What a part was made from.
#[derive(Debug)]
pub struct Recipe<S> {
    pub shape: &'static str,
    pub arguments: Arguments<S>,
    pub remarks: Vec<Remark>,
}

/// Something to know about how a part was made.
#[derive(Debug)]
pub struct Remark {
    /// What follows the part's name in a sentence.
    pub predicate: String,
    /// If there is a mend, the remark is a warning.
    pub mend: Option<&'static str>,
}

impl<S: Scalar> Recipe<S> {
    pub fn entry(&self) -> Option<&'static Shape<S>> {
        let by_points = !self.arguments.points().0.is_empty();
        if by_points { Shape::named(self.shape).last() } else { Shape::named(self.shape).next() }
    }

    /// Half the sweep of a part of a circle, and the direction of its bisector.
    pub fn sweep(&self) -> Option<(S, S)> {
        let (from, to, _) = self.arguments.optional("to").and(super::plane::sweep(&self.arguments).ok())?;
        Some(((to - from) / 2.0, (to + from) / 2.0))
    }
}

impl<S: Scalar> Arguments<S> {
    pub fn get(&self, name: &str) -> Option<&Argument<S>> {
        self.0.iter().find(|(own, _)| *own == name).map(|(_, argument)| argument)
    }

    pub fn optional(&self, name: &str) -> Option<S> {
        match self.get(name) {
            Some(Argument::Number(number)) => Some(*number),
            _ => None,
        }
    }

    /// Zero if it was optional and left out.
    pub fn number(&self, name: &str) -> S {
        self.optional(name).unwrap_or(S::zero())
    }

    pub fn numbers<const N: usize>(&self, names: [&str; N]) -> [S; N] {
        names.map(|name| self.number(name))
    }

    pub fn radius(&self) -> S {
        self.optional("r").unwrap_or_else(|| self.number("d") / 2.0)
    }

    pub fn flag(&self, name: &str) -> Option<bool> {
        match self.get(name) {
            Some(Argument::Flag(flag)) => Some(*flag),
            _ => None,
        }
    }

    /// None if it was left out.
    pub fn texts(&self, name: &str) -> &[String] {
        match self.get(name) {
            Some(Argument::Texts(texts)) => texts,
            _ => &[],
        }
    }

    /// All points, in the order of their parameters, and whether they are in space.
    pub fn points(&self) -> (Vec<Vector<S>>, bool) {
        let mut all = (Vec::new(), false);
        for (_, argument) in &self.0 {
            if let Argument::Points(points, is_spatial) = argument {
                all.0.extend(points);
                all.1 |= is_spatial;
            }
        }
        all
    }

    /// The signs that mirror the first quadrant into the one asked for.
    pub fn quadrant(&self) -> Point<S> {
        match self.number("quadrant").value() as u8 {
            2 => Point::of(-1.0, 1.0),
            3 => Point::of(-1.0, -1.0),
            4 => Point::of(1.0, -1.0),
            _ => Point::of(1.0, 1.0),
        }
    }
}
