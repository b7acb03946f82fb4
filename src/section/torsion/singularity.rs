//! How fast the shear stress grows towards a corner.
//!
//! Near a corner the warping function goes as rᵏ·f(θ), with f″ = −k²·f in each material, and with f and G·f′
//! continuous between them. The stress has no bound if the least such k is below 1. It depends only on the angles and
//! the shear moduli there, and is found by following the phase of f around the corner (Prüfer's transformation).

use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// An angle this close to a multiple of 90°, in radians (about 1°), counts as that multiple. Curves drawn as arcs or as
/// fine polygons have such kinks unintentionally.
const ANGLE_TOLERANCE: f64 = 0.02;
/// A phase must exceed its target by more than rounding error, so that an exponent of exactly 1 is not taken as
/// singular.
const PHASE_NOISE: f64 = 1e-9;
/// The exponent serves only to scale an error estimate, for which 1/256 is close enough.
const BISECTIONS: usize = 8;
/// Around an interior corner the starting phase is unknown, so this many are tried over half a turn.
const STARTING_PHASES: u32 = 16;

/// What fills one angle at a corner. A void has no modulus.
#[derive(Clone, Copy)]
pub struct Sector {
    pub angle: f64,
    pub shear_modulus: f64,
}

/// The least exponent k, if it is below 1. The sectors are in order around the corner.
pub fn singular_exponent(mut sectors: Vec<Sector>) -> Option<f64> {
    for sector in &mut sectors {
        let square = (sector.angle / FRAC_PI_2).round() * FRAC_PI_2;
        if (sector.angle - square).abs() <= ANGLE_TOLERANCE {
            sector.angle = square;
        }
    }
    let is_void = |sector: &Sector| sector.shear_modulus == 0.0;
    match sectors.iter().position(is_void) {
        // Between two free faces, f′ goes from 0 to 0.
        Some(void) => {
            sectors.rotate_left(void);
            let wedges = sectors.split(is_void);
            wedges.filter_map(|wedge| least_exponent(|k| phase_after(wedge, k, 0.0) - PI)).reduce(f64::min)
        }
        // Inside the material, f comes back to itself.
        None => {
            sectors.push(Sector { angle: 0.0, ..*sectors.first()? });
            let starts = || (0..STARTING_PHASES).map(|step| PI * f64::from(step) / f64::from(STARTING_PHASES));
            least_exponent(|k| starts().map(|start| phase_after(&sectors, k, start) - start).fold(0.0, f64::max) - TAU)
        }
    }
}

/// Whether one material fills less than a straight angle, and a void the rest.
pub fn is_convex(sectors: &[Sector]) -> bool {
    matches!(sectors, [a, b] if [(a, b), (b, a)].iter().any(|(solid, void)| void.shear_modulus == 0.0 && solid.angle < PI - ANGLE_TOLERANCE))
}

/// Where `excess`, which grows with k, passes zero below 1.
fn least_exponent(excess: impl Fn(f64) -> f64) -> Option<f64> {
    (excess(1.0) > PHASE_NOISE).then(|| {
        let (low, high) = (0..BISECTIONS).fold((0.0, 1.0), |(low, high), _| {
            let middle = (low + high) / 2.0;
            if excess(middle) > 0.0 { (low, middle) } else { (middle, high) }
        });
        (low + high) / 2.0
    })
}

/// With f = cos φ, the phase φ grows by k·θ in a material, and tan φ scales as 1/G between two.
fn phase_after(sectors: &[Sector], exponent: f64, start: f64) -> f64 {
    let Some(first) = sectors.first() else { return start };
    sectors.windows(2).fold(start + exponent * first.angle, |phase, pair| {
        let whole = (phase / PI).round() * PI;
        let refracted = ((phase - whole).tan() * pair[0].shear_modulus / pair[1].shear_modulus).atan();
        whole + refracted + exponent * pair[1].angle
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exponent(sectors: &[(f64, f64)]) -> Option<f64> {
        let sector = |&(degrees, shear_modulus): &(f64, f64)| Sector { angle: degrees.to_radians(), shear_modulus };
        singular_exponent(sectors.iter().map(sector).collect())
    }

    #[test]
    fn exponents_match_the_closed_forms() {
        // A notch has π/α, a square inclusion (2/π)·acos(|G₁ − G₂|/(2(G₁ + G₂))), a chessboard (4/π)·atan √(G₁/G₂).
        for (sectors, wanted) in [
            (&[(270.0, 1.0), (90.0, 0.0)][..], 2.0 / 3.0),
            (&[(90.0, 10.0), (270.0, 1.0)], (9.0_f64 / 22.0).acos() / FRAC_PI_2),
            (&[(90.0, 1.0), (90.0, 9.0), (90.0, 1.0), (90.0, 9.0)], 4.0 / PI * (1.0_f64 / 3.0).atan()),
        ] {
            assert!((exponent(sectors).unwrap() - wanted).abs() < 0.01, "{sectors:?}");
        }
    }

    #[test]
    fn a_joint_that_meets_a_free_edge_is_singular_only_if_the_softer_side_is_obtuse() {
        // Beside a rigid material, a wedge of angle α has π/(2α).
        assert!((exponent(&[(180.0, 0.0), (120.0, 1.0), (60.0, 1e6)]).unwrap() - 0.75).abs() < 0.01);
        assert!(exponent(&[(180.0, 0.0), (120.0, 10.0), (60.0, 1.0)]).is_none());
        assert!(exponent(&[(180.0, 0.0), (90.0, 1e3), (90.0, 1.0)]).is_none());
        assert!(exponent(&[(180.0, 1e3), (180.0, 1.0)]).is_none());
    }
}
