//! Assumptions and warnings that go with the design results computed so far.

use super::torsion::{Peaks, Singularity, Torsion, WarpingConstant};
use super::{Property, PropertyFlag, ResultDimension, SectionView, ThinWalls, Weighting};
use crate::base::{Code, Problem};
use crate::number::{Scalar, significant};
use std::rc::Rc;

fn percent(share: f64) -> String {
    format!("{} %", significant(100.0 * share, 2))
}

impl<S: Scalar> SectionView<S> {
    /// The assumptions behind the design results computed so far, where they are not obvious.
    pub fn assumptions(&self, has_plastic: bool) -> Vec<String> {
        let section = &self.section;
        let mut notes = Vec::new();
        if let Some(torsion) = section.caches.known::<_, Rc<Torsion>>(&()) {
            if let Weighting::Transformed(reference) = &section.weighting
                && section.composite.added().any(|piece| piece.substance.poisson() != section.reference_poisson())
            {
                notes.push(format!("`J` and the shear areas count each area by its G over that of {}", reference.name));
            }
            if torsion.pieces() > 1 && !torsion.gap().is_some_and(|gap| gap.is_hairline && gap.width > 0.0) {
                notes.push(format!("`J` is the sum over {}", torsion.separation()));
            }
        }
        if let Some(walls) = section.caches.known::<_, Rc<ThinWalls<S>>>(&()) {
            notes.push("torsion and shear are by thin-wall theory, on the walls' centre lines".to_owned());
            notes.extend(
                (walls.network.pieces > 1)
                    .then(|| format!("`J` is the sum over {} separate pieces", walls.network.pieces)),
            );
        }
        match self.load.filter(|_| section.can_crack()) {
            Some(load) if section.is_cracked_by(&load) => {
                notes.push("the stresses are those of the cracked section; all other results are uncracked".to_owned());
                let one_sided =
                    "the load stretches the side that has no bars; a positive moment stretches the top, or the left";
                notes.extend(section.has_bars_only_on_the_compressed_side(&load).then(|| one_sided.to_owned()));
            }
            Some(_) => notes
                .push("the load stretches no part that could crack, so the whole section carries stress".to_owned()),
            None => {}
        }
        if let Some(strength) = section.reference_strength().filter(|_| has_plastic && section.is_transformed()) {
            notes.push(format!("the plastic moduli count each area by its `fy` over {}, not by E", strength.text(6)));
        }
        let has_strength = has_plastic && section.reference_strength().is_some();
        notes.extend(self.uncracked_strength().filter(|_| has_strength).map(|caution| caution.message));
        notes
    }

    /// Warnings about the finite-element results computed so far.
    pub fn cautions(&self) -> Vec<Problem> {
        self.cautions_where(|_| true)
    }

    /// The warnings that concern this result.
    pub fn cautions_about(&self, property: &Property<S>) -> Vec<Problem> {
        let mut cautions = self.cautions_where(|used| property.has(used));
        cautions.extend((property.dimension == ResultDimension::Strength).then(|| self.uncracked_strength()).flatten());
        cautions
    }

    fn uncracked_strength(&self) -> Option<Problem> {
        let message = "the plastic and first-yield moments let every material carry its `fy` in tension, and so are too high for a section that cracks";
        self.section.can_crack().then(|| {
            Problem::new(Code::NotApplicable, message)
                .help("for first yield, `solve` for the moment that brings a stress to `fy`")
        })
    }

    /// Those that concern all results of torsion and shear.
    pub(super) fn cautions_of_the_method(&self) -> Vec<Problem> {
        self.cautions_where(|_| false)
    }

    pub(super) fn missed(&self, what: &str, error: f64) -> Option<Problem> {
        let section = &self.section;

        // The error is shown as at least 1.1 times the tolerance, so that the two differ when rounded to two
        // digits.
        let message = format!(
            "{what} did not reach the tolerance of {}: the estimated error is about {}",
            percent(section.tolerance),
            percent(error.max(1.1 * section.tolerance))
        );
        (error > section.tolerance)
            .then(|| Problem::new(Code::ToleranceMissed, message).help("leave out slivers and tiny holes"))
    }

    fn cautions_where(&self, concerns: impl Fn(PropertyFlag) -> bool) -> Vec<Problem> {
        let section = &self.section;
        let missed = |what: &str, error: f64| self.missed(what, error);
        let mut cautions =
            section.caches.known::<_, Rc<ThinWalls<S>>>(&()).map_or(Vec::new(), |walls| walls.cautions.clone());
        if let Some(torsion) = section.caches.known::<_, Rc<Torsion>>(&()) {
            cautions.extend(missed("the torsion results", torsion.error));
            cautions.extend(hairline_gap(&torsion));
            cautions.extend(self.assumed_poisson());
            if let Some(constant) =
                section.caches.known::<_, WarpingConstant>(&()).filter(|_| concerns(PropertyFlag::UsesWarpingConstant))
                && constant.error > torsion.error
            {
                let fix =
                    "the section is so nearly round that it hardly warps; a `circle` or a `ring` has an `Iw` of 0";
                cautions.extend(
                    missed("`Iw`", constant.error)
                        .map(|problem| Problem { code: Code::SmallWarping, ..problem.help(fix) }),
                );
            }
        }
        for peaks in self.load.iter().filter_map(|load| section.caches.known::<_, Peaks>(&load.key())) {
            let named = [
                ("tau_max", PropertyFlag::UsesShearPeak, peaks.shear),
                ("von_mises_max", PropertyFlag::UsesVonMisesPeak, peaks.von_mises),
            ];
            for (name, _, peak) in named.into_iter().filter(|(_, used, _)| concerns(*used)) {
                cautions.extend(match peak.singularity {
                    Some(corner) => Some(self.singular_peak(name, corner)),
                    None => missed(&format!("`{name}`"), peak.error),
                });
            }
        }
        cautions
    }

    fn singular_peak(&self, name: &str, corner: Singularity) -> Problem {
        let place = self.located(corner.place).xy().text();
        let (corner_name, fix) = match corner.joins_materials {
            true => (
                format!("corner {place} between materials"),
                "round that corner, or let the joint meet the edge squarely",
            ),
            false => (format!("sharp re-entrant corner {place}"), "round that corner, with `r=` or `fillet=`"),
        };
        Problem::new(Code::SingularPeak, match corner.holds_the_peak {
            true => format!("`{name}` is singular: it lies at the {corner_name}, where the stress has no bound, so its value depends on the mesh"),
            false => format!("`{name}` is singular: the stress has no bound at the {corner_name}, and the value given is only the peak away from it"),
        })
        .help(fix)
    }

    /// Warns if only some materials state ν: the omission is probably a mistake, and not meant as ν = 0.
    fn assumed_poisson(&self) -> Option<Problem> {
        let Weighting::Transformed(reference) = &self.section.weighting else { return None };
        let in_use = || self.section.composite.added().filter_map(|piece| piece.substance.material.as_ref());
        let without = in_use().chain([reference]).find(|material| material.poisson.is_none())?;
        in_use().chain([reference]).any(|material| material.poisson.is_some()).then(|| {
            Problem::new(
                Code::AssumedPoisson,
                format!("torsion and shear go by G, and `{}` has no `nu`, so its G is taken as E/2", without.name),
            )
            .help("give every material its `nu=`")
        })
    }
}

fn hairline_gap(torsion: &Torsion) -> Option<Problem> {
    let gap = torsion.gap().filter(|gap| gap.is_hairline)?;
    let (place, open) = (gap.place_text(), "so `J` is that of an open section, far below that of a closed one");
    let message = match (torsion.pieces(), gap.width) {
        (1, 0.0) => format!("the wall narrows to a point at {place}, {open}"),
        (1, width) => format!("a slit {} wide at {place} opens the section, {open}", significant(width, 3)),
        (_, 0.0) => return None,
        _ => format!("`J` is the sum over {}", torsion.separation()),
    };
    Some(Problem::new(Code::HairlineGap, message).help("if the gap is not meant, make the edges meet there"))
}
