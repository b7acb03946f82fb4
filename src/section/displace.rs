//! `displace=true` on what is otherwise a signed sum: point areas, tabulated profiles and solids.
//!
//! Such a part, the guest, must lie wholly in one material, its host. A negative copy of it in that material is then
//! added to the sum. The host of a part in a block may lie outside the block, so every composite searches again for the
//! hosts of all its pieces.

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
struct Footprint {
    /// The other pieces that it overlaps.
    pieces: BTreeSet<usize>,
    /// The area counted twice: what it shares with pieces of other parts, unless `displace=` says how to treat that.
    doubled: f64,
    doubled_with: BTreeSet<usize>,
    sticks_out: bool,
}

impl<S: Scalar> Composite<S> {
    pub(super) fn displace(&mut self) -> Result<(), PartError> {
        let is_guest = |piece: &Piece<S>| piece.displace == Some(true) && !matches!(piece.form, Form::Area(_));
        let is_tabulated = |piece: &Piece<S>| matches!(piece.form, Form::Tabulated(_));
        let has_footprints = self.pieces.len() > 1 && self.added().any(is_tabulated);
        if !has_footprints && !self.pieces.iter().any(is_guest) {
            return Ok(());
        }
        let base = self.pieces[0].pose.origin.xy().value();
        let outline = |piece: &Piece<S>| piece.area().filter(|_| !piece.is_negative).map(|area| area.edges_from(base));
        let outlines: Vec<Vec<Edge>> = self.pieces.iter().map(|piece| outline(piece).unwrap_or_default()).collect();
        let footprints = if has_footprints { self.footprints(&outlines, base)? } else { BTreeMap::new() };
        self.note_doubled_profiles(&footprints);

        let has_solid_guests = self.pieces.iter().any(|piece| is_guest(piece) && matches!(piece.form, Form::Solid(_)));
        let mut guests = if has_solid_guests { Assembly::of(self).hosts(&self.pieces) } else { Vec::new() };
        let boxes: Vec<(usize, Bounds)> = (0..outlines.len())
            .filter(|index| !outlines[*index].is_empty())
            .map(|index| (index, bounds(&outlines[index])))
            .collect();
        for (index, piece) in self.pieces.iter().enumerate().filter(|(_, piece)| is_guest(piece)) {
            let under = match piece.form {
                Form::Solid(_) => continue,
                Form::Point(_, Measure::Area) => {
                    outlines_containing(piece.pose.origin.xy().value() - base, &outlines, &boxes)
                }
                _ => footprints
                    .get(&index)
                    .filter(|footprint| !footprint.sticks_out)
                    .map(|footprint| footprint.pieces.clone()),
            };
            let key = |other: &usize| self.pieces[*other].substance.key();
            let host = under.and_then(|under| {
                under.first().copied().filter(|first| under.iter().all(|other| key(other) == key(first)))
            });
            guests.push((index, host, piece.is_negative));
        }
        for (index, host, is_cut) in guests {
            match host.map(|host| self.pieces[host].substance.clone()) {
                None => {
                    let error = self.no_host(&self.pieces[index]);
                    self.missing_host.get_or_insert(error);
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

    /// What lies under each tabulated profile, keyed by the profile's position among the pieces.
    fn footprints(&self, outlines: &[Vec<Edge>], base: Point) -> Result<BTreeMap<usize, Footprint>, Problem> {
        let size = outlines.iter().fold(Bounds::EMPTY, |all, edges| all.union(bounds(edges))).size();
        let tolerance = tolerance(outlines.iter().flatten(), size, base.max_norm());
        let overlay = Overlay::new(&outlines.iter().map(Vec::as_slice).collect::<Vec<_>>(), tolerance)?;
        let mut footprints: BTreeMap<usize, Footprint> = BTreeMap::new();
        let is_tabulated = |piece: &usize| matches!(self.pieces[*piece].form, Form::Tabulated(_));
        for (link, sides) in overlay.sides().iter().enumerate() {
            for (cover, sign) in sides.iter().zip([1.0, -1.0]) {
                let cover = || cover.iter().map(|piece| *piece as usize);
                for profile in cover().filter(is_tabulated) {
                    // Of two profiles, the later one lies on the earlier.
                    let under = || cover().filter(move |piece| *piece < profile || !is_tabulated(piece));
                    let is_doubled = |piece: &usize| {
                        let (upper, lower) = (&self.pieces[profile], &self.pieces[*piece]);
                        upper.displace.is_none() && lower.displace != Some(false) && upper.part != lower.part
                    };
                    let footprint = footprints.entry(profile).or_default();
                    footprint.sticks_out |= under().next().is_none();
                    footprint.pieces.extend(under());
                    footprint.doubled_with.extend(under().filter(is_doubled).map(|piece| self.pieces[piece].part));
                    if under().any(|piece| is_doubled(&piece)) {
                        footprint.doubled += sign * area_integrals(&[overlay.link(link)], Point::origin()).0;
                    }
                }
            }
        }
        Ok(footprints)
    }

    fn note_doubled_profiles(&mut self, footprints: &BTreeMap<usize, Footprint>) {
        for (profile, footprint) in footprints.iter().filter(|(_, footprint)| !footprint.doubled_with.is_empty()) {
            let names = listed(&footprint.doubled_with.iter().map(|part| &self.parts[*part].name).collect::<Vec<_>>());
            self.notes.push(Note {
                code: Code::CountedTwice,
                part_name: self.name_of(&self.pieces[*profile]).clone(),
                predicate: format!("stands for its table's values, and is added on top of {names}"),
                fix: Some(match footprint.sticks_out {
                    true => {
                        "leave out `tabulated=true` to count the overlap once, or write `displace=false` to keep both"
                    }
                    false => "write `displace=true` to take out what lies under it, or `displace=false` to keep both",
                }),
                amount: Some(Amount::Doubled(footprint.doubled)),
            });
        }
    }

    fn no_host(&self, guest: &Piece<S>) -> PartError {
        let name = self.name_of(guest);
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
        name.error(
            Problem::new(Code::NoHost, format!("{name} has `displace=true`, but {cause}"))
                .help(format!("{fix}; or leave `displace=` out, and it is added on top")),
        )
    }
}

/// The outlines that contain a point, or `None` if it lies on the edge of one.
fn outlines_containing(place: Point, outlines: &[Vec<Edge>], boxes: &[(usize, Bounds)]) -> Option<BTreeSet<usize>> {
    /// As a fraction of an outline's size: more than rounding error, and less than any concrete cover over a bar.
    const ON_THE_EDGE: f64 = 1e-9;
    let mut holding = BTreeSet::new();
    for (index, outline_box) in
        boxes.iter().filter(|(_, outline_box)| outline_box.grown(ON_THE_EDGE * outline_box.size()).contains(place))
    {
        // An oblique unit vector, so that no probe runs along a horizontal, vertical or 45° edge.
        let step = point(0.8, 0.6) * (ON_THE_EDGE * outline_box.size());
        let probes = [step, step.left(), -step, -step.left()];
        match probes.into_iter().filter(|probe| holds(&outlines[*index], place + *probe, 0.0)).count() {
            0 => {}
            4 => drop(holding.insert(*index)),
            _ => return None,
        }
    }
    Some(holding)
}
