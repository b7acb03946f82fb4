//! The section being built.

use std::rc::Rc;

use super::units::UnitContext;
use super::{Entry, Solving};
use crate::base::Span;
use crate::geometry::{Edge, Point};
use crate::number::{Quantity, Scalar, System};
use crate::section::{Axes, Composite, Material, Part, RotatedAxes, Section, StatedWeight};

#[derive(Clone)]
pub struct SectionBuilder<S> {
    pub title: Option<String>,
    /// Counted from 1. A section of nothing but text has none.
    pub number: Option<usize>,
    pub units: UnitContext,
    pub axes: Axes,
    pub reference: Option<Rc<Material<S>>>,
    pub parts: Vec<Rc<Part<S>>>,
    /// The blocks of the groups and shapes in progress, the innermost last.
    pub blocks: Vec<OpenBlock<S>>,
    pub turns: Vec<(RotatedAxes<S>, Span)>,
    pub entries: Vec<Entry<S>>,
    /// How often each name has been a question's.
    pub asked: rpds::HashTrieMap<String, usize>,
    /// The first question about the parts, and how many there were by then.
    pub first_question: Option<(usize, Span)>,
    /// The first few `solve`s, with those from outside the section.
    pub solvings: Vec<Rc<Solving<S>>>,
    /// Notes that are about no part, and how many of them earlier inputs have told.
    pub notes: Vec<String>,
    pub told_notes: usize,
    /// This section's index in the run: how many sections had ended when it got its first part or output.
    pub position: Option<usize>,
    pub parts_made: usize,
    pub forces: Option<WrittenLoad<S>>,
    /// The parameters that give a count, such as of sides or holes. Formulas keep their values, since another count
    /// would be another section.
    pub fixed: Vec<String>,
    /// The defining statements (`let`, `units`, …) of this section, and those it inherits from outside.
    pub definitions: rpds::Vector<Span>,
    pub inherited: rpds::Vector<Span>,
    /// The `units` of imported files.
    pub imported_units: Vec<(System, Span)>,
    /// Caches of what is computed from `parts`, cleared when they change.
    pub composite: Option<Rc<Composite<S>>>,
    pub section: Option<Rc<Section<S>>>,
}

#[derive(Clone)]
pub struct OpenBlock<S> {
    pub parts: Vec<Rc<Part<S>>>,
    pub attributes: InheritedAttributes<S>,
    /// In an `outline`, the edges so far.
    pub path: Option<OpenOutline<S>>,
}

impl<S> Default for SectionBuilder<S> {
    fn default() -> Self {
        Self {
            title: None,
            number: None,
            units: UnitContext::default(),
            axes: Axes::default(),
            reference: None,
            parts: Vec::new(),
            blocks: Vec::new(),
            turns: Vec::new(),
            entries: Vec::new(),
            notes: Vec::new(),
            told_notes: 0,
            asked: rpds::HashTrieMap::new(),
            first_question: None,
            solvings: Vec::new(),
            position: None,
            parts_made: 0,
            forces: None,
            fixed: Vec::new(),
            definitions: rpds::Vector::new(),
            inherited: rpds::Vector::new(),
            imported_units: Vec::new(),
            composite: None,
            section: None,
        }
    }
}

impl<S: Scalar> SectionBuilder<S> {
    pub fn nested(&self, title: Option<String>) -> Self {
        Self {
            title,
            units: self.units.inherited(),
            axes: self.axes,
            reference: self.reference.clone(),
            imported_units: self.imported_units.clone(),
            inherited: self.definitions.clone(),
            fixed: self.fixed.clone(),
            solvings: self.solvings.clone(),
            forces: self.forces.clone().map(WrittenLoad::used),
            ..Self::default()
        }
    }

    /// Keeps the parameters that `count` depends on as numbers, since a formula found for one count does not hold for
    /// another.
    pub fn fix_parameters_of(&mut self, count: S) {
        self.fixed.extend(count.parameters());
        self.fixed.sort();
        self.fixed.dedup();
    }

    /// The list that new parts go to: the innermost block's, or else the section's, whose caches are then cleared.
    pub fn open_parts(&mut self) -> &mut Vec<Rc<Part<S>>> {
        match self.blocks.last_mut() {
            Some(block) => &mut block.parts,
            None => {
                (self.composite, self.section) = (None, None);
                &mut self.parts
            }
        }
    }
}

/// A part's attributes, given to it directly or inherited from an enclosing group.
#[derive(Clone)]
pub struct InheritedAttributes<S> {
    pub material: Option<Rc<Material<S>>>,
    /// Each part checks the dimension itself, since it may be per length, area or volume.
    pub density: Option<(Quantity<S>, Span)>,
    pub displace: Option<bool>,
    /// As it was written on this very part, for the students' sheet.
    pub stated: Option<Rc<StatedWeight<S>>>,
    /// Inside `extrude` or `revolve`, where an area's density is per volume.
    pub is_in_solid: bool,
}

impl<S: Scalar> InheritedAttributes<S> {
    pub const NOTHING: Self = Self { material: None, density: None, displace: None, stated: None, is_in_solid: false };
}

/// An outline so far: its edges, each with the fillet at its end, and where the next one starts.
#[derive(Clone)]
pub struct OpenOutline<S> {
    pub edges: Vec<(Edge<S>, S)>,
    pub end: Point<S>,
}

/// A load in the units it was written in, since the section's units may not be settled yet.
#[derive(Clone)]
pub struct WrittenLoad<S> {
    pub components: [Option<Quantity<S>>; 6],
    /// Where the forces act, if not at the centroid and the shear centre.
    pub place: Option<Rc<[Quantity<S>]>>,
    pub span: Span,
    /// Whether no result has been computed under it yet. Replacing an unused load gives a warning.
    pub is_unused: bool,
}

impl<S> WrittenLoad<S> {
    pub fn used(self) -> Self {
        Self { is_unused: false, ..self }
    }
}
