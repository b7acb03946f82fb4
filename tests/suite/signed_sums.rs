//! Where a signed sum is not the section that was drawn: the warnings, and `displace=true`.

use std::f64::consts::PI;

use crate::support::{for_seeds, holds, refuses, run};

fn warnings(script: &str) -> String {
    run(&["-e", script]).with_status(0).err
}

/// The number after "the true volume is", or after "is still".
fn true_total(said: &str) -> f64 {
    let (_, rest) = said.split_once("the true ").unwrap_or_else(|| panic!("{said}"));
    rest.split([' ', ',', '\n']).find_map(|word| word.parse().ok()).unwrap()
}

#[test]
fn overlapping_solids_get_their_true_total() {
    let lens = |gap: f64| PI * (4.0 + gap) * (2.0 - gap).powi(2) / 12.0;
    let (ball, steinmetz) = (4.0 / 3.0 * PI, 16.0 / 3.0);
    for (script, words, wanted) in [
        (
            "cuboid 4 4 4; subtract cylinder 1 4; subtract cylinder 1 4 rotate 90deg around x",
            "part 3 (cylinder) overlaps part 2 (cylinder)",
            64.0 - 8.0 * PI + steinmetz,
        ),
        ("cylinder 2 2; subtract sphere 0.3 at (1.7, 1.7, 0)", "part 2 (sphere) touches nothing", 8.0 * PI),
        ("sphere 1; sphere 1 at (0.6, 0.8, 0)", "part 2 (sphere) overlaps part 1 (sphere)", 2.0 * ball - lens(1.0)),
        ("cuboid 4 4 4; subtract sphere 1 at (2, 2, 0)", "leaves the bounds of part 1", 64.0 - ball / 4.0),
        ("cuboid 2 2 2 density=3; sphere 1 density=9 at (1, 0, 0)", "true mass", 3.0 * (8.0 - ball / 2.0) + 9.0 * ball),
        (
            "revolve { circle 1 at (3, 0) }; cylinder 3 2 rotate 90deg around x",
            "part 2",
            3.0 * PI * PI + 18.0 * PI + 4.0 * PI / 3.0,
        ),
        ("extrude 2 { ring 3 1 }; subtract cylinder 2 2", "part 1 (extrude)", 10.0 * PI),
        (
            "sphere 100; subtract sphere 99; cuboid 50 50 50; cuboid 50 50 50 at (0, 0, 25)",
            "part 4",
            ball * 29_701.0 + 187_500.0,
        ),
        ("cuboid 1000 1000 0.01; subtract cylinder 400 0.0105", "part 2", 1e4 - 1600.0 * PI),
        (
            "shape tube(h) { cylinder 2 h; subtract cylinder 1 h }; cylinder 1.5 2; tube 2",
            "part 2 (tube) overlaps part 1 (cylinder)",
            8.0 * PI,
        ),
    ] {
        let said = warnings(script);
        let third_digit = 10_f64.powf(wanted.log10().floor() - 2.0);
        assert!(
            said.contains(words) && (true_total(&said) - wanted).abs() <= 0.6 * third_digit,
            "{script}: {wanted}\n{said}"
        );
    }
    assert!(warnings("units cm; cuboid 2 2 2; cuboid 2 2 2 at (1, 0, 0)").contains("is 12 cm³, not 16 cm³"));
    holds("cuboid 2 2 2; cuboid 2 2 2 at (1, 0, 0); expect volume = 16");
}

#[test]
fn solids_that_only_touch_get_no_warning_however_they_lie() {
    let sound = [
        "cuboid 2 2 2; cuboid 2 2 2 at (2, 0.5, 0)",
        "cylinder 2 2; subtract cylinder 1 2; cylinder 1 6",
        "cylinder 1 6; group { cylinder 2 2; subtract cylinder 1 2 }",
        "subtract cylinder 1 2; cuboid 2 2 2",
        "sphere 1; sphere 2 at (1, 2, 2); cone 1 1 at (0, 0, -1) flip vertical",
        "revolve { sector 2, -90deg, 90deg; subtract circle 1 }; sphere 1",
        "sphere 2; subtract sphere 1 at (1, 0, 0)",
        "extrude 2 { ring 2 1 }; cylinder 1 3",
        "cone 1 2; revolve { tri (0, 2) (1, 0) (1, 2) } rotate 90deg around x",
        "cuboid 2 2 2; cuboid 1 1 1 displace=false",
    ];
    for_seeds(3, |rng| {
        let [angle, x, y, far] = [360.0, 1.0, 1.0, 1e4].map(|most| most * rng.f64());
        let placed = |parts| {
            format!("section {{ group {{ {parts} }} rotate {angle}deg around ({x}, {y}, 1) at ({far}, 0, 0) }}\n")
        };
        assert_eq!(warnings(&sound.map(placed).concat()), "");
    });
    assert_eq!(warnings(&sound.map(|parts| format!("section {{ {parts} }}\n")).concat()), "");
}

const MATERIALS: &str = "material c E=30 fy=1; material s E=210 fy=10";

#[test]
fn a_profile_on_top_of_an_area_is_pointed_out() {
    let slab = format!(
        "units cm; {MATERIALS}; rect 40 40 material=c at (-10, -10); profile \"HEB 200\" tabulated=true material=s"
    );
    let said = warnings(&slab);
    assert!(
        ["part 1 (rect)", "78.1 cm² count twice", "`displace=true`"].iter().all(|words| said.contains(words)),
        "{said}"
    );
    for (more, area) in
        [("displace=true", "1600 + 6*own.A"), ("displace=false", "1600 + 7*own.A"), ("at (-10, 30)", "1600 + 7*own.A")]
    {
        let script = format!("{} {more}; expect A = {area}", slab.replace("profile", "own: profile"));
        assert_eq!(warnings(&script), "", "{more}");
    }
}

#[test]
fn displace_takes_out_the_host_wherever_that_is_written() {
    let beam = format!("{MATERIALS}; rect 30 40 material=c");
    holds(&format!(
        "{beam}; point area=3 material=s displace=true at (10, 5)
         expect A = 1218; expect Ix0 = 30*40^3/3 + 18*25; expect ypl = (1200 - 27)/60; expect below(10).A = 318"
    ));
    holds(&format!(
        "{beam}; shape bars(y) {{ for x in [5, 25] {{ point area=3 at (x, y) }} }}; bars 5 material=s displace=true
         expect A = 1236"
    ));
    holds(&format!(
        "{MATERIALS}; g: group {{ square 4 material=c; point area=1 material=s displace=true at (1, 1) }}; expect A = 22; expect g.A = 16"
    ));
    holds(
        "cylinder 2 2 density=2; cylinder 1 2 density=8 displace=true; expect mass = 28*pi; expect volume = 8*pi; expect zmax = 1",
    );
    holds(
        "cuboid 4 4 4 density=1; sphere 2 density=2 displace=true; cuboid 1 1 1 density=5 displace=true; expect mass = 67 + 32*pi/3",
    );
    holds(
        "cuboid 6 6 2 density=1; group density=3 displace=true { cylinder 2 2; subtract cylinder 1 2 }; expect mass = 72 + 12*pi",
    );
    holds("cuboid 6 6 2 density=1; extrude 2 density=3 displace=true { square 1 }; expect mass = 76");
    holds("extrude 2 { square 4 density=1; square 1 density=3 displace=true }; expect mass = 36");
    assert_eq!(warnings("cylinder 2 2 density=2; cylinder 1 2 density=8 displace=true"), "");
}

#[test]
fn displace_is_refused_where_it_cannot_be_honoured() {
    let two = format!("{MATERIALS}; square 4 material=c; square 4 material=s at (4, 0)");
    let words: &[&str] = &["`displace=true`"];
    refuses(&[
        (&format!("{two}; point area=1 material=s displace=true at (4, 2)"), words),
        (&format!("{two}; point area=1 material=s displace=true at (9, 2)"), words),
        (&format!("{two}; rod 1 thickness=0.1 material=s displace=true at (1, 1)"), words),
        (&format!("{two}; given A=1 Ix=1 Iy=1 material=s displace=true at (1, 1)"), words),
        ("units cm; square 10; profile \"HEB 200\" tabulated=true displace=true", words),
        ("cylinder 2 2; cylinder 1 3 displace=true", words),
        (
            "cuboid 2 2 2 density=1; cuboid 2 2 2 density=2 at (2, 0, 0); sphere 0.5 density=3 displace=true at (1, 0, 0)",
            words,
        ),
    ]);
}

#[test]
fn a_search_that_stops_early_says_so() {
    let codes = |count: usize| {
        let outcome =
            sectio::run(&format!("for i in 1..{count} {{ cuboid 2 1 1 at (i, 0, 0) }}"), &sectio::Options::new());
        outcome.diagnostics().iter().map(sectio::Diagnostic::code).collect::<Vec<_>>()
    };
    assert_eq!(codes(3), ["counted-twice"]);
    assert_eq!(codes(60), ["counted-twice", "unchecked-solids"]);
}
