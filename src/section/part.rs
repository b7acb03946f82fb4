//! The tree of parts as the user placed them, and the pieces that they come to.

use std::collections::HashMap;

use std::rc::Rc;

use super::{Note, PartError, PartName, Substance};
use crate::geometry::{Area, MassProperties, Pose, Vector};
use crate::number::Scalar;
use crate::shapes::{Form, ShapeCall};

#[derive(Clone, Debug)]
pub struct Part<S> {
    pub tag: PartName,
    pub subtracts: bool,
    pub pose: Pose<S>,
    /// Whether it is a solid, or was given a third coordinate or turned out of the plane.
    pub is_spatial: bool,
    pub content: Content<S>,
    /// None for a shape of the user's.
    pub call: Option<Rc<ShapeCall<S>>>,
}

#[derive(Clone, Debug)]
pub enum Content<S> {
    Single { form: Form<S>, substance: Substance<S>, displace: Option<bool> },
    Group(Rc<Composite<S>>),
}

/// One form of one substance where it lies: a single part, or one of what a group comes to.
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
    pub fn pieces(&self, position: usize) -> Vec<Piece<S>> {
        match &self.content {
            Content::Single { form, substance, displace } => {
                vec![Piece {
                    form: form.clone(),
                    pose: self.pose,
                    substance: substance.clone(),
                    is_negative: self.subtracts,
                    displace: *displace,
                    part: position,
                }]
            }
            Content::Group(group) => self.carry(&group.pieces, position),
        }
    }

    /// What the parts of a group displace within it.
    pub fn displaced(&self, position: usize) -> Vec<Piece<S>> {
        match &self.content {
            Content::Single { .. } => Vec::new(),
            Content::Group(group) => self.carry(&group.displaced, position),
        }
    }

    fn carry(&self, pieces: &[Piece<S>], position: usize) -> Vec<Piece<S>> {
        let carried = |piece: &Piece<S>| Piece {
            pose: self.pose.after(&piece.pose),
            is_negative: piece.is_negative != self.subtracts,
            part: position,
            ..piece.clone()
        };
        pieces.iter().map(carried).collect()
    }
}

impl<S: Scalar> Piece<S> {
    pub fn area(&self) -> Option<Area<S>> {
        self.form.figure().map(|figure| Area { figure: figure.clone(), placement: self.pose.planar() })
    }

    /// Its moments with their sign, each unit of its measure counting 1.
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
    /// What the parts come to: areas that no longer overlap, then what is summed with its sign.
    pub pieces: Vec<Piece<S>>,
    /// For each piece with `displace=true` that is no drawn area, the material that it takes the place of.
    pub displaced: Vec<Piece<S>>,
    /// The first such piece that lies in no one material. It may yet find one, if this is a block.
    pub stray_guest: Option<PartError>,
    pub notes: Vec<Note>,
    pub is_spatial: bool,
    /// By position, the substance that a subtracted part was found to remove, if it has one.
    pub removed: HashMap<usize, Substance<S>>,
    /// The density that a group's `mass=` gave all of it.
    pub spread: Option<S>,
}
