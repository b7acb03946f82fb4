//! The hand method's table: the parts as a signed sum, and what it takes to correct that to the section as drawn.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Composite, Content, Part, Piece, Section, Substance};
use crate::geometry::{MassProperties, Matrix, Pose, Vector};
use crate::number::Scalar;

/// If one statement makes more parts than this, as a loop does, they share one row to keep the table readable.
const MAX_ROWS_PER_STATEMENT: usize = 6;

pub struct PartsTable<S> {
    pub lines: Vec<PartsRow<S>>,
    /// For overlaps and cuts that stick out, if there are any.
    pub correction: Option<Correction<S>>,
}

pub struct PartsRow<S> {
    /// "3", "2.1" for a part of a group, or "4–15" for parts of a loop.
    pub number: String,
    /// The part, with its pose in the section. If the row stands for several parts, the first of them.
    pub part: Part<S>,
    pub count: usize,
    /// Where it was written: the statements of the groups around it, from the outermost, and then its own.
    pub sites: Vec<usize>,
    pub is_negative: bool,
    pub pieces: Vec<Piece<S>>,
    /// Weighted, and without its sign.
    pub mass_properties: MassProperties<S>,
}

/// The section as drawn minus the signed sum of the rows. Its total may be zero while its moments are not; it then has
/// no centroid.
pub struct Correction<S> {
    pub total: S,
    /// About the origin.
    pub first: Vector<S>,
    /// About the section's centroid.
    pub second: Matrix<S>,
}

/// What a part inherits from the groups that enclose it.
#[derive(Clone)]
struct GroupContext<S> {
    numbers: Vec<usize>,
    sites: Vec<usize>,
    pose: Pose<S>,
    is_negative: bool,
    removed: Option<Substance<S>>,
    spread: Option<Substance<S>>,
}

impl<S: Scalar> PartsTable<S> {
    pub fn of(section: &Section<S>) -> Self {
        let mut leaves = Vec::new();
        collect_leaves(
            &section.composite,
            &GroupContext {
                numbers: Vec::new(),
                sites: Vec::new(),
                pose: Pose::identity(),
                is_negative: false,
                removed: None,
                spread: None,
            },
            &mut leaves,
        );
        let mut alike: HashMap<&[usize], Vec<usize>> = HashMap::new();
        leaves
            .iter()
            .enumerate()
            .for_each(|(index, (inherited, _))| alike.entry(&inherited.sites).or_default().push(index));
        let members = |index: usize| match &alike[&leaves[index].0.sites[..]] {
            all if all.len() <= MAX_ROWS_PER_STATEMENT => Some(vec![index]),
            all => (all[0] == index).then(|| all.clone()),
        };
        let lines: Vec<PartsRow<S>> = (0..leaves.len())
            .filter_map(members)
            .map(|members| row_of(section, &members.iter().map(|index| &leaves[*index]).collect::<Vec<_>>()))
            .collect();
        Self { correction: correction(section, &lines), lines }
    }
}

impl<S: Scalar> PartsRow<S> {
    pub fn signed(&self) -> MassProperties<S> {
        if self.is_negative { self.mass_properties.weighted(-S::one()) } else { self.mass_properties }
    }

    /// Its length, area or volume, unless its pieces are of several kinds.
    pub fn measure(&self) -> Option<S> {
        let is_uniform = self.pieces.iter().all(|piece| piece.form.measure() == self.pieces[0].form.measure());
        is_uniform.then(|| S::total(self.pieces.iter().map(|piece| piece.form.mass_properties().total)))
    }
}

fn collect_leaves<S: Scalar>(
    composite: &Composite<S>,
    outer: &GroupContext<S>,
    leaves: &mut Vec<(GroupContext<S>, Rc<Part<S>>)>,
) {
    for (position, part) in composite.parts.iter().enumerate() {
        let inherited = GroupContext {
            numbers: [&outer.numbers[..], &[part.name.number]].concat(),
            sites: [&outer.sites[..], &[part.name.site]].concat(),
            pose: outer.pose.after(&part.pose),
            is_negative: outer.is_negative != part.subtracts,
            removed: outer
                .removed
                .clone()
                .or_else(|| composite.removed.get(&position).map(|removed| removed.placed(&outer.pose))),
            spread: outer.spread.clone().or_else(|| composite.spread.as_ref().map(|spread| spread.placed(&outer.pose))),
        };
        let is_solid = part.call.as_ref().is_some_and(|call| matches!(call.shape, "extrude" | "revolve"));
        match &part.content {
            Content::Group(group) if !is_solid => collect_leaves(group, &inherited, leaves),
            _ => leaves.push((inherited, part.clone())),
        }
    }
}

fn row_of<S: Scalar>(section: &Section<S>, members: &[&(GroupContext<S>, Rc<Part<S>>)]) -> PartsRow<S> {
    let placed = |(inherited, part): &(GroupContext<S>, Rc<Part<S>>)| Part {
        pose: inherited.pose,
        subtracts: false,
        ..(**part).clone()
    };
    let mut pieces = Vec::new();
    for member in members {
        pieces.extend(placed(member).pieces(0).into_iter().map(|piece| {
            let substance = member.0.removed.clone().unwrap_or(piece.substance);
            Piece {
                substance: member.0.spread.as_ref().map_or(substance.clone(), |spread| substance.as_dense_as(spread)),
                ..piece
            }
        }));
    }
    let dotted =
        |inherited: &GroupContext<S>| inherited.numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(".");
    let (first, last) = (&members[0].0, &members[members.len() - 1].0);
    let is_unbroken = first.numbers.iter().zip(&last.numbers).any(|(a, b)| a + members.len() - 1 == *b);
    let number = match members {
        [_] => dotted(first),
        _ if is_unbroken => format!("{}–{}", dotted(first), dotted(last)),
        _ => format!("{}, {} … {}", dotted(first), dotted(&members[1].0), dotted(last)),
    };
    // A density may have no value in a hole, or where a cut sticks out. The correction then stands for the whole part.
    let weighed = |piece: &Piece<S>| {
        Some(section.weighting.weighed(piece))
            .filter(|weighed| weighed.total.value().is_finite())
            .unwrap_or_else(|| piece.mass_properties().weighted(S::zero()))
    };
    let mass_properties = MassProperties::sum(&pieces.iter().map(weighed).collect::<Vec<_>>());
    PartsRow {
        number,
        part: placed(members[0]),
        count: members.len(),
        sites: first.sites.clone(),
        is_negative: first.is_negative,
        pieces,
        mass_properties,
    }
}

fn correction<S: Scalar>(section: &Section<S>, lines: &[PartsRow<S>]) -> Option<Correction<S>> {
    let (whole, centroid) = (&section.mass_properties, section.centroid());
    let mut rest = Correction { total: whole.total, first: centroid * whole.total, second: whole.central };
    let (mut total_noise, mut second_noise) = (0.0, 0.0);
    for line in lines {
        let taken = line.signed().weighted(-S::one());
        let second = taken.about(centroid);
        // Ten times the section's noise leaves room for cancellation, so that rounding alone adds no correction row.
        total_noise += 10.0 * section.noise * taken.total.value().abs();
        second_noise += 10.0 * section.noise * second.trace().value().abs();
        rest = Correction {
            total: rest.total + taken.total,
            first: rest.first + taken.centroid_from(Vector::zero()) * taken.total,
            second: rest.second.plus(&second),
        };
    }
    let tidied = |vector: Vector<S>, noise: f64| Vector(vector.0.map(|part| part.snapped(noise)));
    let first = tidied(rest.first, total_noise * (section.size + centroid.value().length()));
    let rest = Correction {
        total: rest.total.snapped(total_noise),
        first,
        second: Matrix(rest.second.0.map(|row| tidied(row, second_noise))),
    };
    (rest.total.value() != 0.0 || rest.second.0.iter().any(|row| row.value() != Vector::zero())).then_some(rest)
}
