//! Warnings where the signed sum of solids is not the body that they make.

use std::collections::BTreeMap;

use super::assembly::{Assembly, Leaf};
use super::sampling::{LATTICES, Lattice, Region, lattice_for};
use crate::base::{Code, Problem, effort, is_cancelled, limits};
use crate::number::Scalar;
use crate::section::note::listed;
use crate::section::{Amount, Note, PartName, Section};
use crate::shapes::Form;

/// Each of these gets a warning; a script with more has one mistake, in a loop.
const MOST_FINDINGS: usize = 50;
/// Three digits need 5e-4, and two lattices can agree by chance.
const AGREEMENT: f64 = 1e-4;
/// If no finer lattice can be afforded, a total that is known this well is still worth telling.
const ROUGH_AGREEMENT: f64 = 2e-3;

const FIX_OVERLAP: &str =
    "solids are a signed sum: make them only touch, or give `displace=true` to one that lies wholly inside another";
const FIX_CUT: &str = "solids are a signed sum: make a cut no larger than what it removes, or cut in the plane, inside `extrude` or `revolve`";

/// A note on a solid, with the number of the section's own part that holds it.
pub type SolidNote = (usize, Note);

/// The work that is left for one section's solids.
struct Allowance(usize);

impl Allowance {
    /// None if it does not reach.
    fn take(&mut self, units: usize) -> Option<()> {
        self.0 = self.0.checked_sub(units).filter(|_| !is_cancelled())?;
        Some(())
    }
}

impl<S: Scalar> Section<S> {
    pub fn solid_notes(&self) -> Vec<SolidNote> {
        if self.composite.pieces.iter().all(|piece| !matches!(piece.form, Form::Solid(_))) {
            return Vec::new();
        }
        self.caches.get_or_try((), || Ok::<_, Problem>(self.survey_solids())).unwrap_or_default()
    }

    fn survey_solids(&self) -> Vec<SolidNote> {
        let (assembly, mut allowance) = (Assembly::of(&self.composite), Allowance(limits::SOLIDS_EFFORT));
        let mut notes = Vec::new();
        let is_complete = assembly.find_faults(&mut allowance, &mut notes).is_some();
        if let (false, true, Some(last)) = (is_complete, notes.is_empty(), assembly.leaves.last()) {
            let predicate =
                "and the solids before it are too many or too intricate to be checked for overlaps".to_owned();
            notes.push(note(
                last,
                &last.path[0].tag,
                predicate,
                Code::UncheckedSolids,
                "solids are a signed sum: see that they only touch",
            ));
        } else if !notes.is_empty() {
            let amount = self.true_total(&assembly, &mut allowance).map(|truth| Amount::Total {
                measure: self.weighting.measure(),
                truth,
                sum: self.mass_properties.total.value(),
            });
            notes.iter_mut().for_each(|(_, note)| note.amount = amount);
        }
        effort::spend((limits::SOLIDS_EFFORT - allowance.0).saturating_sub(effort::INCLUDED_FOR_SOLIDS));
        notes
    }

    /// The volume or mass if solids were laid down as areas are. None if it cannot be found well enough.
    fn true_total(&self, assembly: &Assembly, allowance: &mut Allowance) -> Option<f64> {
        let pieces = &self.composite.pieces;
        let others = pieces.iter().filter(|piece| !matches!(piece.form, Form::Solid(_)));
        let others: f64 =
            others.map(|piece| (piece.mass_properties().total * self.weighting.weight(piece)).value()).sum();
        let mut remnants = Vec::new();
        for (index, leaf) in assembly.leaves.iter().enumerate() {
            if leaf.path.iter().all(|step| !step.subtracts) {
                let piece = &pieces[leaf.piece];
                let remnant = Remnant::of(assembly, index, piece.mass_properties().total.value(), allowance)?;
                remnants.push((self.weighting.weight(piece).value(), remnant));
            }
        }
        let cost: usize = remnants.iter().map(|(_, remnant)| remnant.cost(assembly)).sum();
        let mut totals: Vec<f64> = Vec::new();
        let agree = |totals: &[f64], share: f64| match totals {
            [.., a, b, c] => (a - c).abs().max((b - c).abs()) <= share * c,
            _ => false,
        };
        for lattice in LATTICES {
            // Coarse lattices can all miss the same corner.
            let is_settled = lattice.0 > 2584 && agree(&totals, AGREEMENT);
            if is_settled || allowance.take(cost * lattice.0).is_none() {
                break;
            }
            let solids: f64 = remnants.iter().map(|(weight, remnant)| weight * remnant.volume(assembly, lattice)).sum();
            totals.push(others + solids);
        }
        totals.last().copied().filter(|_| agree(&totals, ROUGH_AGREEMENT))
    }
}

/// How to measure what is left of an added solid. The smaller of what is left and what is lost has the smaller error.
enum Remnant {
    Left {
        leaf: usize,
        region: Region,
    },
    /// With each other solid that may take some of it, and where.
    Lost {
        leaf: usize,
        volume: f64,
        takers: Vec<(usize, Region)>,
    },
}

impl Remnant {
    fn of(assembly: &Assembly, leaf: usize, volume: f64, allowance: &mut Allowance) -> Option<Self> {
        let mut takers = Vec::new();
        // Only a later solid replaces or cuts it.
        for other in assembly.near(&assembly.leaves[leaf].extent).into_iter().filter(|other| *other > leaf) {
            if let Some(region) = assembly.region_between(leaf, other) {
                allowance.take(assembly.cost(&region) * LATTICES[1].0)?;
                takers.push((other, region));
            }
        }
        let lost = Self::Lost { leaf, volume, takers };
        Some(match lost.volume(assembly, LATTICES[1]) < 0.3 * volume {
            true => Self::Left { leaf, region: assembly.region_of(leaf) },
            false => lost,
        })
    }

    fn cost(&self, assembly: &Assembly) -> usize {
        match self {
            Self::Left { region, .. } => assembly.cost(region),
            Self::Lost { takers, .. } => takers.iter().map(|(_, region)| assembly.cost(region)).sum(),
        }
    }

    fn volume(&self, assembly: &Assembly, lattice: Lattice) -> f64 {
        let survives = |leaf: &usize, covering: &[usize]| assembly.survivors(covering).contains(leaf);
        match self {
            Self::Left { leaf, region } => assembly.volume(region, lattice, |covering| survives(leaf, covering)),
            Self::Lost { leaf, volume, takers } => {
                // Where several cover it, the last one accounts for the loss.
                let lost = |(taker, region): &(usize, Region)| {
                    assembly
                        .volume(region, lattice, |covering| covering.last() == Some(taker) && !survives(leaf, covering))
                };
                volume - takers.iter().map(lost).sum::<f64>()
            }
        }
    }
}

impl Assembly {
    /// Notes where the sum counts a point twice, or less than never. None if the search had to stop.
    fn find_faults(&self, allowance: &mut Allowance, notes: &mut Vec<SolidNote>) -> Option<()> {
        let lattice = lattice_for(self.leaves.len());
        let mut search = |region: &Region, is_sought: &dyn Fn(&[usize]) -> bool| {
            allowance.take(self.cost(region) * lattice.0).map(|()| self.find(region, lattice, is_sought).is_some())
        };
        let counts = |covering: &[usize], sign: i32, with_stacked: bool| {
            let leaves = covering.iter().map(|leaf| &self.leaves[*leaf]);
            leaves.filter(|leaf| leaf.count() == sign && (with_stacked || !leaf.is_stacked())).count()
        };
        for (index, leaf) in self.leaves.iter().enumerate().filter(|(_, leaf)| leaf.count() != 0 && !leaf.is_stacked())
        {
            let near = self.near(&leaf.extent);
            let is_miscounted = |covering: &[usize]| match leaf.is_negative {
                true => counts(covering, -1, true) > counts(covering, 1, true),
                false => counts(covering, 1, false) > counts(covering, -1, true) + 1,
            };
            let mut partners: BTreeMap<usize, &Leaf> = BTreeMap::new();
            for &other in near.iter().take_while(|other| **other < index) {
                let earlier = &self.leaves[other];
                if earlier.count() == leaf.count()
                    && !earlier.is_stacked()
                    && let Some(region) = self.region_between(other, index)
                    && search(&region, &is_miscounted)?
                {
                    partners.insert(other, earlier);
                }
                if partners.len() > 3 {
                    break;
                }
            }
            if let Some(last) = partners.values().last() {
                let (tag, names) = (leaf.tag_beside(last), named_beside(leaf, partners.values().copied()));
                let (verb, fix) = if leaf.is_negative { ("is subtracted", FIX_CUT) } else { ("counts", FIX_OVERLAP) };
                notes.push(note(
                    leaf,
                    tag,
                    format!("overlaps {names}, and what they share {verb} twice"),
                    Code::CountedTwice,
                    fix,
                ));
            }
            if leaf.is_negative && search(&self.region_of(index), &|covering| counts(covering, 1, true) == 0)? {
                let mut hosts = Vec::new();
                for &other in near.iter().filter(|other| !self.leaves[**other].is_negative) {
                    if hosts.len() <= 3
                        && let Some(region) = self.region_between(other, index)
                        && search(&region, &|_| true)?
                    {
                        hosts.push(&self.leaves[other]);
                    }
                }
                let touches = !hosts.is_empty();
                let predicate = match touches {
                    false => "touches nothing, and is subtracted all the same".to_owned(),
                    true => format!(
                        "leaves the bounds of {}, and all of it is subtracted all the same",
                        named_beside(leaf, hosts)
                    ),
                };
                let cut = leaf.path.iter().rfind(|step| step.subtracts).unwrap_or(&leaf.path[0]);
                notes.push(note(
                    leaf,
                    &cut.tag,
                    predicate,
                    if touches { Code::StrayCut } else { Code::IdleCut },
                    FIX_CUT,
                ));
            }
            if notes.len() >= MOST_FINDINGS {
                break;
            }
        }
        Some(())
    }
}

fn named_beside<'a>(leaf: &Leaf, others: impl IntoIterator<Item = &'a Leaf>) -> String {
    let mut tags: Vec<&PartName> = others.into_iter().map(|other| other.tag_beside(leaf)).collect();
    tags.dedup_by_key(|tag| (tag.site, tag.number));
    listed(&tags)
}

fn note(leaf: &Leaf, tag: &PartName, predicate: String, code: Code, fix: &'static str) -> SolidNote {
    (leaf.path[0].tag.number, Note { code, tag: tag.clone(), predicate, fix: Some(fix), amount: None })
}
