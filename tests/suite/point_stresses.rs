//! Stresses at a point, loads at a point, first yield and the torsional stiffnesses.

use crate::support::{holds, refuses, run};

#[test]
fn the_shear_stress_at_a_point_has_its_closed_forms() {
    // In a twisted ellipse, τx = −2Ty/(πab³) and τy = 2Tx/(πa³b).
    holds("ellipse 4 2; load T=pi; let P = (2, 1); expect tau(P).x = -2/32 within 0.1%; expect tau(P).y = 4/128 within 0.1%
        expect tau((4, 0)) = 8/128 within 0.1%; expect abs(tau((0, 0))) < 1e-5");
    holds("rect 2 6; load Vy=8; expect tau((0.5, 3)).y = 1 within 0.1%; expect tau((1, 4.5)) = 0.75 within 0.1%");
    holds("rect 2 6; load T=5 N=12; expect tau((2, 6)) = 0; expect von_mises((0, 0)) = 1");
    holds("circle 1; load T=pi N=3*pi; expect von_mises((1, 0)) = sqrt(9 + 3*4) within 0.1%");
    holds("rect 2 6; load N=12; expect tau((1, 1)) = 0; expect von_mises((1, 1)) = 1");
}

#[test]
fn a_singular_corner_gets_a_warning_and_a_point_outside_an_error() {
    assert!(run(&["-e", "angle 10 10 2; load T=1; show tau((2, 2))"]).with_status(0).err.contains("no bound"));
    refuses(&[
        ("rect 2 6; load T=1; show tau((5, 5))", &["no material at (5, 5)"]),
        ("rect 2 6; load T=1; show von_mises(3)", &["a point"]),
        ("rect 2 6; load N=1 at 3", &["a point", "at (0, 40)"]),
    ]);
}

#[test]
fn forces_at_a_point_add_their_moments() {
    holds("rect 6 12; load N=72 Mx=144 at (4, 8); expect sigma((6, 12)) = 1 + 1 + 1 + 1; expect sigma((0, 0)) = -2");
    holds("axes yz; rect 6 12; load N=72 at (4, 6); expect sigma((6, 0)) = 2");
    holds("circle 1; load Vy=2 T=1 at (3, 5); let one = tau((1, 0)).y; load Vy=2 T=7; expect one = tau((1, 0)).y");
    holds("rod (60, 0) (0, 0) (0, 150) (60, 150) thickness=2; load Vy=1 at shear_center; expect tau((60, 0)) = 0");
    holds("units cm; rect 6 12; load N=72kN at (30mm, 80mm); expect sigma_max = 20MPa");
}

#[test]
fn first_yield_is_that_of_the_weakest_part() {
    let beam = "material a E=1 fy=10; material b E=2 fy=5; rect 2 6 material=a; rect 1 2 material=b at (2, 2)";
    // The stiffer part has n = 2, and reaches 1 from the axis.
    holds(&format!("{beam}; expect Melx = 5*(36 + 2*8/12)/2"));
    holds("material a E=1 fy=10; tri 6 9 material=a; expect Melx = 10*6*81/24; expect Mely = 10*9*36/24");
    refuses(&[("rect 1 1; show Melx", &["fy="])]);
}

#[test]
fn torsional_stiffnesses_take_the_materials_moduli() {
    holds("units mm; material s E=208GPa nu=0.3; circle 10 material=s; expect GJ = 80GPa*pi*(10mm)^4/2 within 0.1%");
    holds("material s E=3; rod (-5, 0) (5, 0) thickness=0.1 material=s; rod (-5, 8) (5, 8) thickness=0.1 material=s; rod (0, 0) (0, 8) thickness=0.1 material=s
        expect EIw = 3*0.1*1000*64/24");
    assert!(run(&["-e", "show 0.01/1m as deg/m"]).with_status(0).err.contains("in radians"));
    refuses(&[("material s E=3; circle 1 material=s; show GJ", &["nu="])]);
}
