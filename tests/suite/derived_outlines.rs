//! `offset`, `intersection` and the sections that are folded from sheet.

use std::f64::consts::TAU;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use crate::overlay::{result, solve};
use crate::random::{self, Contour, polygon_moments};
use crate::support::{assert_close, for_seeds, holds, json, refuses};

/// None if the block leaves nothing.
fn derived(script: &str) -> Option<sectio::Section> {
    let is_empty = sectio::evaluate(script).is_err_and(|error| error.to_string().contains("no area in common"));
    if is_empty { None } else { solve(script) }
}

fn assert_agrees(script: &str, contours: &[Contour], tolerance: f64) {
    let section = derived(script);
    for ((name, scale), wanted) in
        [("A", 1.0), ("Sx", 5.0), ("Sy", 5.0), ("Ix0", 25.0)].into_iter().zip(polygon_moments(contours))
    {
        assert_close(result(&section, name), wanted, tolerance * scale, &format!("{name} of\n{script}"));
    }
}

/// All that lies within `distance` of the boundary, as a rounded bar along each side.
fn margin(contours: &[Contour], distance: f64) -> Vec<Contour> {
    let bar = |(&[x, y], &[u, v]): (&[f64; 2], &[f64; 2])| {
        let heading = (v - y).atan2(u - x);
        let cap = move |[x, y]: [f64; 2], start: f64| {
            (0..=48)
                .map(move |step| heading + start + TAU * f64::from(step) / 96.0)
                .map(move |angle| [x + distance * angle.cos(), y + distance * angle.sin()])
        };
        cap([u, v], -TAU / 4.0).chain(cap([x, y], TAU / 4.0)).collect()
    };
    contours.iter().flat_map(|contour| contour.iter().zip(contour.iter().cycle().skip(1)).map(bar)).collect()
}

/// Leaves out the corners that a chord passes within 1e-4, since the bars along 720 chords take long to unite.
fn thinned(contour: &Contour) -> Contour {
    let mut kept = vec![0];
    for index in 1..contour.len() {
        let last = kept[kept.len() - 1];
        let ([x, y], [u, v]) = (contour[last], contour[(index + 1) % contour.len()]);
        let strays = |[p, q]: &[f64; 2]| {
            ((u - x) * (q - y) - (v - y) * (p - x)).abs() >= 1e-4 * (u - x).hypot(v - y)
                || (p - x) * (p - u) + (q - y) * (q - v) > 0.0
        };
        kept.extend(contour[last + 1..=index].iter().any(strays).then_some(index));
    }
    kept.into_iter().map(|index| contour[index]).collect()
}

#[test]
fn an_offset_agrees_with_a_polygon_clipper() {
    for_seeds(40, |rng| {
        let kinds = [random::STRAIGHT, random::CIRCULAR, random::ALL][rng.usize(0..3)];
        let parts: Vec<_> =
            (0..rng.usize(1..=3)).map(|index| (index > 0 && rng.bool(), random::part(rng, kinds))).collect();
        let (distance, block) = ([-0.5, -0.25, -0.13, 0.1, 0.5, 1.0_f64][rng.usize(0..6)], random::script(&parts));
        // The clipper leaves slivers where curves coincide, which would grow into bars.
        let is_real = |contour: &&Contour| polygon_moments(std::slice::from_ref(contour))[0].abs() > 2e-3;
        let contours: Vec<Contour> = random::clipped(&parts).iter().filter(is_real).map(thinned).collect();
        if solve(&format!("let k = 1\n{block}")).is_some() {
            let rule = if distance > 0.0 { OverlayRule::Union } else { OverlayRule::Difference };
            let wanted = contours.overlay(&margin(&contours, distance.abs()), rule, FillRule::NonZero).concat();
            assert_agrees(&format!("let k = 1\noffset {distance} {{\n{block}}}"), &wanted, 1e-2);
        }
    });
}

#[test]
fn an_intersection_agrees_with_a_polygon_clipper() {
    for_seeds(100, |rng| {
        let parts: Vec<_> = (0..rng.usize(2..=3)).map(|_| (false, random::part(rng, random::ALL))).collect();
        let shared = |so_far: Vec<Contour>, (_, part): &(bool, random::Part)| {
            so_far.overlay(&part.contours, OverlayRule::Intersect, FillRule::NonZero).concat()
        };
        let wanted = parts[1..].iter().fold(parts[0].1.contours.clone(), shared);
        assert_agrees(&format!("let k = 1\nintersection {{\n{}}}", random::script(&parts)), &wanted, 6e-4);
    });
}

#[test]
fn offsets_of_lines_and_arcs_are_exact() {
    // Steiner's formula for a convex figure: A + P·d + π·d².
    holds("offset 2 { sector 5 0deg 70deg }; expect A = 25*35deg + 2*(10 + 5*70deg) + 4*pi within 1e-10%");
    holds("offset -1 { ring 10 6 }; expect A = pi*(81 - 49) within 1e-10%");
    holds("offset 7 { ring 10 6 }; expect A = pi*17^2 within 1e-10%");
    holds("offset -3 { rect 20 10 radius=2 }; expect A = 14*4 within 1e-10%");
    holds("offset 1 sharp=true { tri 4 3 }; expect A = 6*2^2 within 1e-10%");
    holds("offset 0 { rect 4 3 }; expect Ix = 9");
    holds("rect 10 10 center at origin; subtract offset 1 { circle 2 }; expect A = 100 - 9*pi");
    holds("offset 1 { rect 4 2 at (1e6, 0) }; expect A = 20 + pi within 1e-7%");
}

#[test]
fn a_curve_that_runs_out_flat_can_be_offset() {
    holds(
        "offset 1 { spandrel 2 1 n=3 rotate 180deg at (1, 1) }; expect xmax = 2 within 1e-6; expect ymax = 2 within 1e-6",
    );
    holds(
        "a: spandrel 3 2 n=3; section { offset -0.25 { spandrel 3 2 n=3 }; expect xmax = 2.75 within 1e-6; expect A < a.A }",
    );
}

#[test]
fn an_offset_splits_and_merges_pieces() {
    let pieces = |script: &str| json(&format!("{script}; show J"))["notes"].to_string().contains("2 separate pieces");
    assert!(pieces("offset -0.6 { rect 4 4; rect 4 1 at (4, 1.5); rect 4 4 at (8, 0) }"));
    assert!(!pieces("offset 0.6 { rect 4 4; rect 4 4 at (5, 0) }"));
}

#[test]
fn folded_sections_have_their_sheets_area() {
    holds(
        "zee 200 75 20 2 r=3; expect A = 2*(200 + 150 + 40 - 8) - (4 - pi)*16; expect xmax = 148; expect xc = 74; expect Ixy > 0",
    );
    holds("cee 200 75 20 2; expect Ix = (75*200^3 - 71*196^3 - 2*160^3)/12");
    holds("folded (0, 0) (10, 0) (10, 6) (0, 6) (0, 0) t=1 r=1; expect A = 32 - 8*1.5 + 2*pi*1.5");
    holds("folded (0, 0) (3, 4) t=0.5; expect A = 2.5");
    holds("circle area=12; expect A = 12; expect Ix = 144/(4*pi)");
}

#[test]
fn what_cannot_be_derived_is_refused() {
    refuses(&[
        ("offset -2 { rect 10 3 }", &["nothing is left", "twice"]),
        ("offset 1 { rod 4 }", &["needs areas", "folded"]),
        ("offset 1 { }", &["empty"]),
        (
            "material a E=1; material b E=2; offset 1 { square 1 material=a; square 1 material=b at (1, 0) }",
            &["one material"],
        ),
        ("intersection { square 1; square 1 at (2, 0) }", &["no area in common"]),
        ("folded (0, 0) (5, 0) (0, 0) t=1", &["turns back", "hem"]),
        ("folded (0, 0) (5, 0) (5, 1) t=1 r=3", &["radi"]),
        ("cee 100 50 4 2 r=3", &["`lip` must be at least 5"]),
        ("cee 100 50 50 2", &["lips meet"]),
    ]);
}

#[test]
fn a_scripts_own_names_come_before_the_new_ones() {
    holds("shape cee(a) { square a }; shape offset(a) { square a }; cee 2; offset 1 at (5, 0); expect A = 5");
    holds("fn q(x) = 2*x; fn omega(x) = x; let cracked = 3, GJ = 1; square 1; expect q(cracked) + omega(GJ) = 7");
}
