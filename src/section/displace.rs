//! `displace=true` on what is otherwise a signed sum: point areas, tabulated profiles and solids.
//!
//! Such a part must lie wholly in one material, its host. A negative copy of it in that material is then added to
//! the sum. A block's host may lie outside it, so every composite seeks the hosts of all its pieces anew.

use std::collections::{BTreeMap, BTreeSet};

use super::note::listed;
use super::solids::Assembly;
use super::{Amount, Composite, Note, PartError, Piece};
use crate::base::{Code, Problem};
use crate::geometry::overlay::{Overlay, tolerance};
use crate::geometry::{Bounds, Edge, Point, area_integrals, bounds, holds, point};
use crate::number::Scalar;
use crate::shapes::{Form, Measure};

/// What lies under a tabulated profile.
#[derive(Default)]
struct Footing {
    /// The other pieces that it overlaps.
    pieces: BTreeSet<usize>,
    /// The area that it shares with those of other parts, unless `displace=` settles that.
    doubled: f64,
    doubled_with: BTreeSet<usize>,
    sticks_out: bool,
}

impl<S: Scalar> Composite<S> {
    pub(super) fn displace(&mut self) -> Result<(), PartError> {
        let is_guest = |piece: &Piece<S>| piece.displace == Some(true) && !matches!(piece.form, Form::Area(_));
        let is_tabulated = |piece: &Piece<S>| matches!(piece.form, Form::Tabulated(_));
        let has_footings = self.pieces.len() > 1 && self.added().any(is_tabulated);
        if !has_footings && !self.pieces.iter().any(is_guest) {
            return Ok(());
        }
        let base = self.pieces[0].pose.origin.xy().value();
        let outline = |piece: &Piece<S>| piece.area().filter(|_| !piece.is_negative).map(|area| area.edges_from(base));
        let outlines: Vec<Vec<Edge>> = self.pieces.iter().map(|piece| outline(piece).unwrap_or_default()).collect();
        let footings = if has_footings { self.footings(&outlines, base)? } else { BTreeMap::new() };
        self.note_doubled_profiles(&footings);

        let has_solid_guests = self.pieces.iter().any(|piece| is_guest(piece) && matches!(piece.form, Form::Solid(_)));
        let mut guests = if has_solid_guests { Assembly::of(self).hosts(&self.pieces) } else { Vec::new() };
        let boxes: Vec<(usize, Bounds)> = (0..outlines.len())
            .filter(|own| !outlines[*own].is_empty())
            .map(|own| (own, bounds(&outlines[own])))
            .collect();
        for (index, piece) in self.pieces.iter().enumerate().filter(|(_, piece)| is_guest(piece)) {
            let under = match piece.form {
                Form::Solid(_) => continue,
                Form::Point(_, Measure::Area) => around(piece.pose.origin.xy().value() - base, &outlines, &boxes),
                _ => footings.get(&index).filter(|footing| !footing.sticks_out).map(|footing| footing.pieces.clone()),
            };
            let key = |own: &usize| self.pieces[*own].substance.key();
            let host = under.and_then(|under| {
                under.first().copied().filter(|first| under.iter().all(|own| key(own) == key(first)))
            });
            guests.push((index, host, piece.is_negative));
        }
        for (index, host, is_cut) in guests {
            match host.map(|host| self.pieces[host].substance.clone()) {
                None => {
                    let fault = self.no_host(&self.pieces[index]);
                    self.stray_guest.get_or_insert(fault);
                }
                // As a subtracted area does, it removes whatever lies under it.
                Some(substance) if is_cut => {
                    self.removed.insert(self.pieces[index].part, substance.clone());
                    self.pieces[index].substance = substance;
                }
                Some(substance) => {
                    let guest = &self.pieces[index];
                    self.displaced.push(Piece { substance, is_negative: !guest.is_negative, ..guest.clone() });
                }
            }
        }
        Ok(())
    }

    /// By the position of each tabulated profile.
    fn footings(&self, outlines: &[Vec<Edge>], base: Point) -> Result<BTreeMap<usize, Footing>, Problem> {
        let size = outlines.iter().fold(Bounds::EMPTY, |all, edges| all.union(bounds(edges))).size();
        let tolerance = tolerance(outlines.iter().flatten(), size, base.max_norm());
        let overlay = Overlay::new(&outlines.iter().map(Vec::as_slice).collect::<Vec<_>>(), tolerance)?;
        let mut footings: BTreeMap<usize, Footing> = BTreeMap::new();
        let is_tabulated = |own: &usize| matches!(self.pieces[*own].form, Form::Tabulated(_));
        for (link, sides) in overlay.sides().iter().enumerate() {
            for (cover, sign) in sides.iter().zip([1.0, -1.0]) {
                let cover = || cover.iter().map(|own| *own as usize);
                for profile in cover().filter(is_tabulated) {
                    // Of two profiles, the later one lies on the earlier.
                    let under = || cover().filter(move |own| *own < profile || !is_tabulated(own));
                    let is_doubled = |own: &usize| {
                        let (upper, lower) = (&self.pieces[profile], &self.pieces[*own]);
                        upper.displace.is_none() && lower.displace != Some(false) && upper.part != lower.part
                    };
                    let footing = footings.entry(profile).or_default();
                    footing.sticks_out |= under().next().is_none();
                    footing.pieces.extend(under());
                    footing.doubled_with.extend(under().filter(is_doubled).map(|own| self.pieces[own].part));
                    if under().any(|own| is_doubled(&own)) {
                        footing.doubled += sign * area_integrals(&[overlay.link(link)], Point::origin()).0;
                    }
                }
            }
        }
        Ok(footings)
    }

    fn note_doubled_profiles(&mut self, footings: &BTreeMap<usize, Footing>) {
        for (profile, footing) in footings.iter().filter(|(_, footing)| !footing.doubled_with.is_empty()) {
            let names = listed(&footing.doubled_with.iter().map(|part| &self.parts[*part].tag).collect::<Vec<_>>());
            self.notes.push(Note {
                code: Code::CountedTwice,
                tag: self.tag(&self.pieces[*profile]).clone(),
                predicate: format!("stands for its table's values, and is added on top of {names}"),
                fix: Some(match footing.sticks_out {
                    true => {
                        "leave out `tabulated=true` to count the overlap once, or write `displace=false` to keep both"
                    }
                    false => "write `displace=true` to take out what lies under it, or `displace=false` to keep both",
                }),
                amount: Some(Amount::Doubled(footing.doubled)),
            });
        }
    }

    fn no_host(&self, guest: &Piece<S>) -> PartError {
        let tag = self.tag(guest);
        let (cause, fix) = match guest.form {
            Form::Solid(_) => {
                ("it does not lie wholly in one material", "put it after the solid that holds it, and inside that")
            }
            Form::Point(_, Measure::Area) => {
                ("it does not lie inside one material", "move it off the edge and into an area")
            }
            Form::Tabulated(_) => {
                ("it does not lie wholly in one material", "without `tabulated=true` it replaces whatever it covers")
            }
            _ => (
                "it has no outline and fills no space",
                "`subtract` what it takes the place of, or draw it as an area or a solid",
            ),
        };
        tag.fault(
            Problem::new(Code::NoHost, format!("{tag} has `displace=true`, but {cause}"))
                .help(format!("{fix}; or leave `displace=` out, and it is added on top")),
        )
    }
}

/// The outlines that hold a point, unless it lies on the edge of one.
fn around(place: Point, outlines: &[Vec<Edge>], boxes: &[(usize, Bounds)]) -> Option<BTreeSet<usize>> {
    /// As a share of an outline's size: more than rounding, and less than any cover over a bar.
    const ON_THE_EDGE: f64 = 1e-9;
    let mut holding = BTreeSet::new();
    for (index, own) in boxes.iter().filter(|(_, own)| own.grown(ON_THE_EDGE * own.size()).contains(place)) {
        let step = point(0.8, 0.6) * (ON_THE_EDGE * own.size());
        let probes = [step, step.left(), -step, -step.left()];
        match probes.into_iter().filter(|probe| holds(&outlines[*index], place + *probe, 0.0)).count() {
            0 => {}
            4 => drop(holding.insert(*index)),
            _ => return None,
        }
    }
    Some(holding)
}
