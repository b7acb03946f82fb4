//! Properties of the overlay, on random sections.

use sectio::Section;

use crate::random::{self, polygon_moments};
use crate::support::{assert_close, for_seeds};

/// None if nothing is left.
pub fn solve(script: &str) -> Option<Section> {
    match sectio::evaluate(script) {
        Ok(mut sections) => sections.pop(),
        Err(error) if error.to_string().contains("nothing is left") => None,
        Err(error) => panic!("{error}\n{script}"),
    }
}

pub fn result(section: &Option<Section>, name: &str) -> f64 {
    section.as_ref().map_or(0.0, |section| section.get(name).unwrap())
}

#[test]
fn agrees_with_a_polygon_clipper() {
    for_seeds(400, |rng| {
        let parts = random::parts(rng);
        let script = format!("let k = 1\n{}", random::script(&parts));
        let clipped = random::clipped(&parts);
        // Chords cut a little off each curve, and the clipper rounds to a fine grid.
        let tolerance = if parts.iter().any(|(_, part)| part.is_curved) { 6e-4 } else { 1e-6 };
        let section = solve(&script);
        for ((name, scale), wanted) in
            [("A", 1.0), ("Sx", 4.0), ("Sy", 4.0), ("Ix0", 16.0), ("Iy0", 16.0), ("Ixy0", 16.0)]
                .into_iter()
                .zip(polygon_moments(&clipped))
        {
            assert_close(result(&section, name), wanted, tolerance * scale, &format!("{name} of\n{script}"));
        }
    });
}

#[test]
fn union_and_intersection_add_up_to_both_parts() {
    for_seeds(400, |rng| {
        let [a, b] = [(); 2].map(|()| random::part(rng, random::ALL).script);
        let outside_b = format!("group {{ square 40 center at origin; subtract {b} }}");
        let sections = [format!("{a}\n{b}"), format!("{a}\nsubtract {outside_b}"), a.clone(), b.clone()]
            .map(|parts| solve(&format!("let k = 1\n{parts}")));
        for (name, scale) in [("A", 10.0), ("Ix0", 100.0), ("Ixy0", 100.0)] {
            let [union, intersection, first, second] = sections.each_ref().map(|section| result(section, name));
            assert_close(union + intersection, first + second, 1e-10 * scale, &format!("{name} of\n{a}\n{b}"));
        }
    });
}

#[test]
fn results_survive_moving_turning_flipping_and_scaling() {
    for_seeds(400, |rng| {
        let parts = random::script(&random::parts(rng));
        let k = 10_f64.powf(rng.f64() * 12.0 - 6.0);
        let flip = if rng.bool() { "flip vertical" } else { "" };
        // Each part is placed by itself, so that the overlay sees the rounding.
        let clauses = format!(
            "{flip} rotate {}deg move ({}*k, {}*k)",
            rng.f64() * 360.0,
            rng.f64() * 200.0 - 100.0,
            rng.f64() * 200.0 - 100.0
        )
        .replace("vertical", "vertical about origin")
        .replace("deg", "deg about origin");
        let moved =
            format!("let k = {k:e}\n{}", parts.lines().map(|line| format!("{line} {clauses}\n")).collect::<String>());
        let (before, after) = (solve(&format!("let k = 1\n{parts}")), solve(&moved));
        // Where curves touch, rounding moves the point of contact along them by its square root.
        for (name, power, tolerance) in [("A", 2, 1e-9), ("I1", 4, 1e-8), ("I2", 4, 1e-8), ("perimeter", 1, 2e-3)] {
            assert_close(
                result(&after, name) / k.powi(power),
                result(&before, name),
                tolerance,
                &format!("{name} of\n{moved}"),
            );
        }
    });
}

#[test]
fn the_pieces_of_a_cut_make_the_whole() {
    for_seeds(200, |rng| {
        let parts = format!("let k = 1\n{}", random::script(&random::parts(rng)));
        let level = f64::from(rng.i8(-4..=4)) / 2.0;
        let checks = format!(
            "expect above({level}).A + below({level}).A = A\nexpect left_of({level}).Ix0 + right_of({level}).Ix0 = Ix0"
        );
        if solve(&parts).is_some() {
            assert!(solve(&format!("{parts}{checks}")).unwrap().passed(), "{parts}{checks}");
        }
    });
}
