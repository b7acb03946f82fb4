//! What a reader should know about the design results that were asked for.

use super::{Property, View};
use crate::number::{Scalar, significant};
use crate::problem::Problem;

fn percent(share: f64) -> String {
    format!("{} %", significant(100.0 * share, 2))
}

impl<S: Scalar> View<S> {
    /// What the design results that have been asked for so far rest on, where that is not plain to see.
    pub fn assumptions(&self, has_plastic: bool) -> Vec<String> {
        let section = &self.section;
        let materials = || section.composite.added().filter_map(|piece| piece.substance.material.as_ref());
        let ratios: Vec<f64> = materials().map(|material| material.poisson.map_or(0.0, S::value)).collect();
        let mut notes = Vec::new();
        if let Some(Ok(torsion)) = section.memory.torsion.known(&()) {
            if ratios.windows(2).any(|pair| pair[0] != pair[1]) {
                notes.push("torsion and shear weigh the materials by E, not by G, though their `nu` differ".to_owned());
            }
            if torsion.pieces() > 1 {
                notes.push(format!("`J` is the sum over {} separate pieces", torsion.pieces()));
            }
        }
        if let Some(strength) = section.reference_strength().filter(|_| has_plastic && section.is_transformed()) {
            notes.push(format!("the plastic moduli count each area by its `fy` over {}, not by E", strength.text(6)));
        }
        notes
    }

    /// What is doubtful about the finite-element results that have been asked for so far.
    pub fn cautions(&self) -> Vec<Problem> {
        self.cautions_where(|_| true)
    }

    /// Those of the cautions that bear on this result.
    pub fn cautions_about(&self, property: &Property<S>) -> Vec<Problem> {
        self.cautions_where(|peak| property.name.starts_with(peak))
    }

    fn cautions_where(&self, concerns_peak: impl Fn(&str) -> bool) -> Vec<Problem> {
        let section = &self.section;
        let missed = |what: &str, error: f64| {
            let message = format!(
                "{what} did not reach the tolerance of {}: the estimated error is about {}",
                percent(section.tolerance),
                percent(error.max(1.1 * section.tolerance))
            );
            (error > section.tolerance).then(|| {
                Problem::new(message).help("allow more with `--tolerance`, or leave out slivers and tiny holes")
            })
        };
        let mut cautions: Vec<Problem> = section
            .memory
            .torsion
            .known(&())
            .into_iter()
            .flatten()
            .filter_map(|torsion| missed("the torsion results", torsion.error))
            .collect();
        for peaks in self.load.iter().filter_map(|load| section.memory.peaks.known(&load.key())).flatten() {
            let named = [("tau_max", peaks.shear), ("von_mises_max", peaks.von_mises)];
            for (name, peak) in named.into_iter().filter(|(name, _)| concerns_peak(name)) {
                cautions.extend(match peak.singular_at.map(|corner| self.located(corner).xy().text()) {
                    Some(corner) => Some(
                        Problem::new(format!("`{name}` is singular: it lies at the sharp re-entrant corner {corner}, where the stress has no bound, so its value depends on the mesh"))
                            .help("round that corner, with `r=` or `fillet=`"),
                    ),
                    None => missed(&format!("`{name}`"), peak.error),
                });
            }
        }
        cautions
    }
}
