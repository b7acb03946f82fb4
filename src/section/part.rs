//! The tree of parts as the user placed them, and the pieces that they resolve to.

use std::collections::HashMap;

use std::rc::Rc;

use super::{Grading, Note, PartError, PartName, StatedWeight, Substance};
use crate::geometry::{Area, Body, MassProperties, Pose, Vector};
use crate::number::Scalar;
use crate::shapes::{Form, ShapeCall};

#[derive(Clone, Debug)]
pub struct Part<S> {
    pub name: PartName,
    pub subtracts: bool,
    pub pose: Pose<S>,
    /// Whether it is a solid, or was given a third coordinate or turned out of the plane.
    pub is_spatial: bool,
    pub content: Content<S>,
    /// The call of the built-in shape that made it. `None` for a user-defined shape.
    pub call: Option<Rc<ShapeCall<S>>>,
    pub stated: Option<Rc<StatedWeight<S>>>,
}

#[derive(Clone, Debug)]
pub enum Content<S> {
    Single { form: Form<S>, substance: Substance<S>, displace: Option<bool> },
    Group(Rc<Composite<S>>),
}

/// A placed form of one substance: a single part, or one of the pieces that a group resolves to.
#[derive(Clone, Debug)]
pub struct Piece<S> {
    pub form: Form<S>,
    pub pose: Pose<S>,
    pub substance: Substance<S>,
    pub is_negative: bool,
    /// `displace=`, if it was written. Without it, only drawn areas replace what lies under them.
    pub displace: Option<bool>,
    /// The position of its part in the composite.
    pub part: usize,
}

impl<S: Scalar> Part<S> {
    /// The name of the built-in shape that made it, or nothing.
    pub fn shape(&self) -> &'static str {
        self.call.as_ref().map_or("", |call| call.shape)
    }

    pub fn pieces(&self, position: usize) -> Vec<Piece<S>> {
        match &self.content {
            Content::Single { form, substance, displace } => {
                vec![Piece {
                    form: form.clone(),
                    pose: self.pose,
                    substance: substance.placed(&self.pose),
                    is_negative: self.subtracts,
                    displace: *displace,
                    part: position,
                }]
            }
            Content::Group(group) => self.placed_pieces(&group.pieces, position),
        }
    }

    /// What the parts of a group displace within it.
    pub fn displaced(&self, position: usize) -> Vec<Piece<S>> {
        match &self.content {
            Content::Single { .. } => Vec::new(),
            Content::Group(group) => self.placed_pieces(&group.displaced, position),
        }
    }

    fn placed_pieces(&self, pieces: &[Piece<S>], position: usize) -> Vec<Piece<S>> {
        let carried = |piece: &Piece<S>| Piece {
            is_negative: piece.is_negative != self.subtracts,
            part: position,
            ..piece.placed(&self.pose)
        };
        pieces.iter().map(carried).collect()
    }
}

impl<S: Scalar> Piece<S> {
    pub fn area(&self) -> Option<Area<S>> {
        self.form.figure().map(|figure| Area { figure: figure.clone(), placement: self.pose.planar() })
    }

    pub fn placed(&self, pose: &Pose<S>) -> Self {
        Self { form: self.form.clone(), pose: pose.after(&self.pose), substance: self.substance.placed(pose), ..*self }
    }

    /// If its density varies: that, and what it is integrated over in the density's axes.
    pub fn graded(&self) -> Option<(&Grading<S>, Body<S>)> {
        let grading = self.substance.grading.as_deref()?;
        Some((grading, self.form.body(&grading.frame.inverse().after(&self.pose))?))
    }

    /// Its signed moments, unweighted by density or modulus.
    pub fn mass_properties(&self) -> MassProperties<S> {
        let mass_properties = self.form.mass_properties().placed(&self.pose);
        if self.is_negative { mass_properties.weighted(-S::one()) } else { mass_properties }
    }

    /// The largest `direction · (P − base)` over it.
    pub fn reach(&self, direction: Vector<S>, base: Vector<S>) -> Option<S> {
        Some(direction.dot(self.pose.origin - base) + self.form.reach(self.pose.pull_back(direction))?)
    }
}

/// Parts put together, before any weights are applied.
#[derive(Debug)]
pub struct Composite<S> {
    pub parts: Vec<Rc<Part<S>>>,
    /// The resolved parts: first the areas, which no longer overlap, then the pieces that enter as a signed sum.
    pub pieces: Vec<Piece<S>>,
    /// For each piece with `displace=true` that is not a drawn area, a negative copy in the material that it displaces.
    pub displaced: Vec<Piece<S>>,
    /// The error for the first displacing piece that does not lie in a single material. It is deferred, because an
    /// enclosing composite may still supply that material.
    pub missing_host: Option<PartError>,
    pub notes: Vec<Note>,
    pub is_spatial: bool,
    /// The substance that each subtracted part was found to remove, keyed by the part's position.
    pub removed: HashMap<usize, Substance<S>>,
    /// The density that all its pieces have from a `mass=` on the group, or from a function.
    pub spread: Option<Substance<S>>,
}
