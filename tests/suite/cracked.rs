//! Sections with materials that carry no tension.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use crate::random::{self, polygon_moments};
use crate::support::{for_seeds, holds, refuses, run};

const MATERIALS: &str = "material concrete E=1 tension=false; material steel E=7";

/// The load is worked out here from a chosen plane of stress, and Sectio must find that plane again.
#[test]
fn the_stresses_that_made_a_load_are_found_again() {
    for_seeds(150, |rng| {
        let kinds = [random::STRAIGHT, random::ALL][rng.usize(0..2)];
        let part = random::part(rng, kinds);
        let [area, sx, sy, ..] = polygon_moments(&part.contours);
        // The bars lie outside, so that they displace nothing.
        let bars: Vec<[f64; 2]> =
            (0..rng.usize(0..5)).map(|index| [9.0 - 5.0 * index as f64, if rng.bool() { 9.0 } else { -9.0 }]).collect();
        let (up, across) = (rng.f64() * std::f64::consts::TAU).sin_cos();
        let heights = || part.contours[0].iter().map(|[x, y]| across * x + up * y);
        let (least, most) = (heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max));
        let level = least + (most - least) * (0.2 + 0.7 * rng.f64());
        let below = [(0.0, -20.0), (0.0, 20.0), (-20.0, 20.0), (-20.0, -20.0)]
            .map(|(s, t)| [across * (level + s) - up * t, up * (level + s) + across * t]);
        let zone = part.contours.overlay(&vec![below.to_vec()], OverlayRule::Intersect, FillRule::NonZero).concat();
        let mut sums = polygon_moments(&zone);
        let (mut whole, compressed) = ([area, sx, sy], sums[0]);
        for [x, y] in &bars {
            sums.iter_mut().zip([1.0, *y, *x, y * y, x * x, x * y]).for_each(|(sum, term)| *sum += 0.07 * term);
            whole.iter_mut().zip([1.0, *y, *x]).for_each(|(sum, term)| *sum += 0.07 * term);
        }
        let [a, sx, sy, ix, iy, ixy] = sums;
        let [force, about_x, about_y] =
            [[sy, sx, a], [ixy, ix, sx], [iy, ixy, sy]].map(|[x, y, one]| across * x + up * y - level * one);
        let (mx, my) = (about_x - force * whole[1] / whole[0], force * whole[2] / whole[0] - about_y);
        let mut script = format!("{MATERIALS}; let k = 1; {} material=concrete\n", part.script);
        bars.iter().for_each(|[x, y]| script += &format!("point area=0.01 material=steel at ({x}, {y})\n"));
        script += &format!("load N={force} Mx={mx} My={my}\n");
        let within = if part.is_curved { "0.2%" } else { "0.001%" };
        script += &format!("expect cracked.A = {} within {within}\n", compressed + 0.07 * bars.len() as f64);
        for [x, y] in &bars {
            script += &format!(
                "expect sigma(({x}, {y})) + 200 = {} within {within}\n",
                7.0 * (across * x + up * y - level) + 200.0
            );
        }
        holds(&script);
    });
}

#[test]
fn footings_have_their_closed_forms() {
    let footing = format!("{MATERIALS}; rect 10 8 material=concrete");
    // Near a corner, the pressure is a pyramid whose sides are four times the force's distances.
    holds(&format!(
        "{footing}; load N=-48 at (1, 1.5); expect sigma_min = -3*48/(8*1.5); expect cracked.A = 12; expect sigma_max = 0"
    ));
    holds(&format!("{footing}; load N=-6 at (5, 7.999); expect cracked.depth = 0.003; expect sigma((5, 1)) = 0"));
    holds(&format!("{footing}; load N=-80 at (5, 4.5); expect cracked.A = 80; expect sigma_min = -1 - 6*0.5/8"));
    // A circle that is compressed up to its centre has the force at 3π/16 of the radius.
    holds(&format!(
        "{MATERIALS}; circle 1 material=concrete; load N=-2 at (3*pi/16, 0); expect cracked.depth = 1; expect sigma_min = -3"
    ));
}

#[test]
fn bars_alone_carry_a_tie_and_the_usual_results_stay_uncracked() {
    let tie = format!(
        "{MATERIALS}; rect 10 8 material=concrete; for x in [1, 9] {{ for y in [1, 7] {{ point area=0.5 material=steel at (x, y) }} }}"
    );
    holds(&format!(
        "{tie}; load N=10; expect sigma_max = 5; expect sigma_min = 0; expect cracked.A = 14; expect A >= 92"
    ));
    // One bar, with the force on it, leaves no stiffness against bending.
    holds(&format!(
        "{MATERIALS}; rect 10 8 material=concrete; point area=2 material=steel at (5, 4); load N=10; expect sigma_max = 5"
    ));
}

#[test]
fn the_shear_stress_of_a_cracked_beam_is_v_over_b_z() {
    holds(&format!(
        "{MATERIALS}; rect 300 500 material=concrete; point area=1500 material=steel at (150, 50); load Mx=-1e6 Vy=1000
        expect abs(tau(150)) = 1000/(300*(450 - cracked.depth/3))"
    ));
}

#[test]
fn a_point_on_a_bar_or_a_wall_has_the_steels_stress() {
    let beam = format!("{MATERIALS}; rect 300 500 material=concrete");
    let arm = "let z = 450 - cracked.depth/3";
    holds(&format!(
        "{beam}; rod (50, 50) (250, 50) thickness=5 material=steel; load Mx=-1e6; {arm}; expect sigma((150, 50)) = 1e3/z"
    ));
    holds(&format!(
        "{beam}; point area=1000 material=steel at (150.0004, 50); load Mx=-1e6; {arm}; expect sigma((150, 50)) = 1e3/z within 0.01%"
    ));
    let tie = "for x in [50, 250] { point area=500 material=steel at (x, 50) }; load N=1e5 at (150, 50)";
    holds(&format!("{beam}; {tie}; expect sigma_max = 100; expect sigma_min >= 0"));
    holds(&format!("{beam}; load N=-8 at (299.9, 499.9); expect sigma_min = -3/0.01 within 0.001%"));
}

#[test]
fn likely_mistakes_are_pointed_out() {
    let beam = "material c E=1 tension=false fy=1; material s E=7 fy=20; rect 30 50 material=c; point area=15 material=s at (15, 5)";
    let said = |rest: &str| run(&["-e", &format!("{beam}; {rest}")]).with_status(0);
    assert!(said("show Mplx").err.contains("too high") && said("show Melx").err.contains("too high"));
    assert!(said("load Mx=100").out.contains("side that has no bars") && !said("load Mx=-100").out.contains("no bars"));
    assert!(said("load N=-100 Vy=1; show tau(20)").out.contains("the whole section carries stress"));
}

#[test]
fn a_load_that_nothing_balances_is_refused() {
    let block = format!("{MATERIALS}; rect 10 8 material=concrete");
    for load in ["N=1", "Mx=5", "N=-1 at (5, 9)", "N=-1 at (5, 8)", "N=-1 at (11, 9)"] {
        refuses(&[(&format!("{block}; load {load}; show sigma_min"), &["no stresses can balance", "add bars"])]);
    }
    let ran = run(&["-e", &format!("{block}; load Mx=5")]);
    assert!(ran.status == 2 && ran.err.contains("no stresses can balance"), "{ran:?}");
    refuses(&[
        ("rect 1 1; load N=1; show cracked.A", &["nothing cracks", "tension=false"]),
        (&format!("{block}; show cracked.A"), &["load"]),
        (&format!("{block}; load N=-1 T=1 at (5, 7); show tau_max"), &["cracks the section"]),
    ]);
}

#[test]
fn the_steps_have_the_equation_of_the_neutral_axis_and_the_figure_its_zone() {
    let beam = format!(
        "{MATERIALS}; rect 300 500 material=concrete; point area=1500 material=steel at (150, 50); load Mx=-1e6; find cracked.depth"
    );
    assert!(run(&["--steps", "-e", &beam]).with_status(0).out.contains("300·c²/2 = 10500·(450 - c)"));
    let is_shaded =
        |flags: &[&str]| run(&[&["draw", "-e", &beam], flags].concat()).with_status(0).out.contains("compressed under");
    assert!(is_shaded(&[]) && !is_shaded(&["--no-answers"]));
}

/// The values are from concreteproperties 0.7.0, which also counts the bars' own second moments.
#[test]
fn a_column_bent_askew_agrees_with_concreteproperties() {
    holds(
        "material concrete E=30e3 tension=false; material steel E=200e3; rect 400 600 material=concrete
        for P in [(50, 50), (50, 300), (50, 550), (200, 50), (200, 550), (350, 50), (350, 300), (350, 550)] {
          point area=310 material=steel displace=true at P
        }
        load Mx=-0.97698 My=-0.30782
        expect cracked.depth = 193.759 within 0.05%; expect cracked.EIx = 44.9824e12 within 0.05%
        expect neutral_angle = 30deg within 0.01deg",
    );
}
