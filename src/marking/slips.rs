//! Working a question again with each mistake.

use std::f64::consts::FRAC_PI_2;
use std::rc::Rc;

use super::changes::PART_MISTAKES;
use super::hand_sum::{HandRow, changed_sums, hand_tables};
use super::results::{answer_in, answer_with, order_of, pole_of, property_of, sums};
use super::units::conversions;
use super::{Slip, SlipKind, Slips, Target};
use crate::eval::{Asked, EvaluatedSection, Inquiry, Question, Value, Working};
use crate::geometry::{Matrix, Vector};
use crate::number::{Base, Notation, Quantity, Scalar, System, Unit};
use crate::section::{RotatedAxes, Section, SectionView};

/// With more rows, only the mistakes that are made in all of them are tried.
const MOST_ROWS: usize = 12;

pub fn slips_for<S: Scalar>(section: &EvaluatedSection<S>, question: &Question<S>) -> Slips {
    let working = question.answer.working.as_deref();
    let target = Target::of(&question.answer.value, question.tolerance, working);
    target.map(|target| slips_of(&target, working, section.system)).unwrap_or_default()
}

/// `system` has the units that the problem is stated in.
pub fn slips_of<S: Scalar>(target: &Target, working: Option<&Working<S>>, system: Option<System>) -> Slips {
    let mut slips = Vec::new();
    if let Some(working) = working {
        let mut trials = Trials { target, working, slips };
        // A value that comes through a function of the script cannot be worked again.
        if trials.reworked(&|_| None).is_some_and(|values| target.accepts(&values)) {
            // Of two ways to say one slip, the first is kept.
            trials.in_axes();
            trials.in_angles();
            trials.in_parts();
        }
        slips = trials.slips;
    }
    let negated = Slip::made(SlipKind::Sign, "with the wrong sign", target.values.iter().map(|value| -value).collect());
    Slips::sorted_out([negated].into_iter().chain(slips).chain(in_units(target, system)).collect(), target)
}

struct Trials<'a, S> {
    target: &'a Target,
    working: &'a Working<S>,
    slips: Vec<Slip>,
}

/// What a mistake makes of an inquiry: nothing if it does not touch it, and else an answer, unless there is none.
type Mistaken<'a, S> = &'a dyn Fn(&Inquiry<S>) -> Option<Option<Value<S>>>;

impl<S: Scalar> Trials<'_, S> {
    fn reworked(&self, mistaken: Mistaken<S>) -> Option<Vec<f64>> {
        let value =
            self.working.reworked(&|inquiry, right| mistaken(inquiry).unwrap_or_else(|| Some(right.clone())))?;
        self.target.readings(&value, self.working.declared)
    }

    fn attempt(&mut self, kind: SlipKind, manner: &str, mistaken: Mistaken<S>) {
        self.slips.extend(self.reworked(mistaken).map(|values| Slip::made(kind, manner, values)));
    }

    fn in_parts(&mut self) {
        let inquiries = self.working.inquiries();
        let Some((deepest, _)) = inquiries.iter().max_by_key(|(inquiry, _)| order_of(inquiry)) else { return };
        let (section, order) = (&deepest.view.section, order_of(deepest));
        for rows in if order > 0 { hand_tables(section) } else { Vec::new() } {
            self.in_table(section, &rows, order);
        }
    }

    fn in_table(&mut self, section: &Rc<Section<S>>, rows: &[HandRow<S>], order: usize) {
        let letter = section.weighting.measure().letter();
        for mistake in PART_MISTAKES.iter().filter(|mistake| order > 1 || mistake.change.moves_the_centroid()) {
            let class = &mistake.parts;
            let belongs = |row: &&HandRow<S>| {
                (row.is_hole || !class.are_holes) && (class.shapes.is_empty() || class.shapes.contains(&row.shape))
            };
            let all: Vec<&HandRow<S>> =
                rows.iter().filter(belongs).filter(|_| rows.len() > 1 || mistake.change.can_be_partial()).collect();
            let is_split = all.len() > 1 && rows.len() <= MOST_ROWS && mistake.change.can_be_partial();
            let alone = all.chunks(1).filter(|_| is_split);
            for chosen in [&all[..]].into_iter().filter(|all| !all.is_empty()).chain(alone) {
                let mistaken = |inquiry: &Inquiry<S>| {
                    (Rc::ptr_eq(&inquiry.view.section, section) && order_of(inquiry) > 0)
                        .then(|| answer_with(inquiry, changed_sums(section, chosen, mistake.change, pole_of(inquiry))))
                };
                let name = if let [only] = chosen { &only.name } else { class.name };
                let manner = mistake.manner.replace("{A}", letter).replace("{}", name);
                let slip = self.reworked(&mistaken).map(|values| Slip::made(mistake.kind, &manner, values));
                self.slips.extend(slip.map(|slip| Slip { is_partial: chosen.len() < all.len(), ..slip }));
            }
        }
    }

    fn in_axes(&mut self) {
        for pair in [['x', 'y'], ['u', 'v'], ['y', 'z'], ['x', 'z']] {
            let by_tensor = |inquiry: &Inquiry<S>| {
                let swapped = |second: &Matrix<S>| Matrix::from_fn(|i, j| second.entry([1, 0, 2][i], [1, 0, 2][j]));
                (pair[1] == 'y').then(|| {
                    with_second_moments(inquiry, |section, pole| swapped(&section.mass_properties.about(pole)))
                })?
            };
            self.attempt(SlipKind::AxesSwapped, "for the other axis", &|inquiry| {
                with_swapped(inquiry, pair).or_else(|| by_tensor(inquiry))
            });
        }
        self.attempt(SlipKind::OtherAxis, "about axes through the centroid", &|inquiry| {
            with_second_moments(inquiry, |section, _| section.mass_properties.central)
        });
        self.attempt(SlipKind::OtherAxis, "about axes through the origin O", &|inquiry| {
            with_second_moments(inquiry, |section, _| section.mass_properties.about(Vector::zero()))
        });
        for side in [1.0, -1.0] {
            self.attempt(SlipKind::OtherAxis, "by measuring from an edge, and not from the origin O", &|inquiry| {
                from_edge(inquiry, side)
            });
        }
        self.attempt(SlipKind::OtherPrincipal, "for the other principal axis", &|inquiry| {
            with_swapped(inquiry, ['1', '2'])
        });
        self.attempt(SlipKind::Sign, "with the wrong sign on the product of inertia", &|inquiry| {
            with_second_moments(inquiry, |section, pole| {
                let second = section.mass_properties.about(pole);
                Matrix::from_fn(|i, j| second.entry(i, j) * if i == j { 1.0 } else { -1.0 })
            })
        });
    }

    fn in_angles(&mut self) {
        self.attempt(SlipKind::Sign, "with the axes turned the other way", &|inquiry| {
            with_turn(inquiry, |angle| -angle)
        });
        self.attempt(SlipKind::Radians, "with the calculator set to radians", &|inquiry| {
            with_turn(inquiry, |angle| angle * 180.0 / S::pi())
        });
        let with_theta = |inquiry: &Inquiry<S>, change: &dyn Fn(S) -> S| {
            let right = matches!(inquiry.asked, Asked::Result("theta"))
                .then(|| answer_in(inquiry.asked, inquiry.view.clone()))?;
            Some(
                right
                    .and_then(|right| right.number().ok())
                    .map(|right| Value::Number(Quantity::new(change(right.magnitude), right.unit))),
            )
        };
        for turn in [FRAC_PI_2, -FRAC_PI_2] {
            self.attempt(SlipKind::OtherPrincipal, "for the other principal axis", &|inquiry| {
                with_theta(inquiry, &|angle| angle + turn)
            });
        }
        // The calculator gives 2θ within a quarter of a turn, and Mohr's circle within a half.
        let doubles: [&dyn Fn(S) -> S; 2] = [&|angle| angle * 2.0, &|angle| S::of((2.0 * angle.value()).tan().atan())];
        for double in doubles {
            self.attempt(SlipKind::DoubleAngle, "if 2θ is not halved", &|inquiry| with_theta(inquiry, double));
        }
    }
}

/// With other second moments about the point that it asks about.
fn with_second_moments<S: Scalar>(
    inquiry: &Inquiry<S>,
    second: impl Fn(&Section<S>, Vector<S>) -> Matrix<S>,
) -> Option<Option<Value<S>>> {
    let section = &inquiry.view.section;
    let pole = pole_of(inquiry).unwrap_or(section.centroid());
    (order_of(inquiry) == 2).then(|| {
        answer_with(inquiry, sums(section.mass_properties.total, section.centroid(), pole, &second(section, pole)))
    })
}

/// The result whose name has the one letter for the other, if there is such a one.
fn with_swapped<S: Scalar>(inquiry: &Inquiry<S>, [a, b]: [char; 2]) -> Option<Option<Value<S>>> {
    let own = property_of(inquiry)?.name;
    let swapped: String = own
        .chars()
        .map(|letter| {
            if letter == a {
                b
            } else if letter == b {
                a
            } else {
                letter
            }
        })
        .collect();
    let other = crate::section::Property::<S>::all_for(inquiry.view.section.is_spatial())
        .find(|other| other.name == swapped && swapped != own)?;
    Some(answer_in(Asked::Result(other.name), inquiry.view.clone()))
}

/// A coordinate of the centroid as its distance from the farthest fibre on that side.
fn from_edge<S: Scalar>(inquiry: &Inquiry<S>, side: f64) -> Option<Option<Value<S>>> {
    let axis =
        ["xc", "yc", "zc"].iter().position(|name| matches!(inquiry.asked, Asked::Result(own) if own == *name))?;
    let (section, mut centroid) = (&inquiry.view.section, inquiry.view.section.centroid());
    centroid.0[axis] = section.farthest_fibre(Vector::axis(axis) * S::of(side)).ok()?;
    Some(answer_with(
        inquiry,
        sums(section.mass_properties.total, centroid, centroid, &section.mass_properties.central),
    ))
}

fn with_turn<S: Scalar>(inquiry: &Inquiry<S>, change: impl Fn(S) -> S) -> Option<Option<Value<S>>> {
    let view = &inquiry.view;
    let turn = view.turn.map(|turn| RotatedAxes { angle: change(turn.angle), ..turn });
    let is_turned = (turn.is_some() || view.angle.is_some()) && property_of(inquiry).is_some() && order_of(inquiry) > 0;
    is_turned.then(|| answer_in(inquiry.asked, SectionView { turn, angle: view.angle.map(&change), ..view.clone() }))
}

/// The answer in other units, and converted from the problem's unit of length with too low a power.
fn in_units(target: &Target, system: Option<System>) -> Vec<Slip> {
    let times = |factor: f64| target.values.iter().map(|value| value * factor).collect();
    let asked = target.unit.label(Notation::Typeset);
    let converted = |(unit, factor): (Unit, f64)| {
        let (kind, label) = match unit.label(Notation::Typeset) {
            _ if unit.is_angle() => (SlipKind::Radians, "degrees".to_owned()),
            _ if unit == Unit::SHOWN_IN_RADIANS => (SlipKind::Radians, "radians".to_owned()),
            label => (SlipKind::Unit, label),
        };
        let asked = if target.unit.is_angle() { "degrees" } else { &asked };
        Slip::made(kind, &format!("in {label}, but the answer is asked for in {asked}"), times(1.0 / factor))
    };
    let is_kindred = |(unit, _): &(Unit, f64)| {
        let is_stated = system.is_some_and(|system| system.name(Base::Length) == unit.system.name(Base::Length));
        *unit != target.unit
            && (is_stated || unit.system.is_imperial(Base::Length) == target.unit.system.is_imperial(Base::Length))
    };
    let mut slips: Vec<Slip> = conversions(target.unit).into_iter().filter(is_kindred).map(converted).collect();
    let power = target.unit.dimension.power_of(Base::Length);
    if let Some(system) = system.filter(|system| system.name(Base::Length) != target.unit.system.name(Base::Length)) {
        let (above, below) = target.unit.system.ratio(system, Base::Length);
        let manner = format!(
            "if {} is converted to {} with the wrong power",
            system.name(Base::Length),
            target.unit.system.name(Base::Length)
        );
        slips.extend(
            (1..power as i32).map(|lacking| Slip::made(SlipKind::Unit, &manner, times((above / below).powi(lacking)))),
        );
    }
    slips
}
