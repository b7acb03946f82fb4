//! Shapes, clauses and results, against closed forms.

use crate::support::{holds, json};

#[test]
fn clauses_apply_from_left_to_right() {
    holds("p: rect 4 2 at (1, 1) rotate 90deg; expect p.bottom_left = (-1, 1); expect p.top_right = (1, 5)");
    holds("p: rect 4 2 at (1, 1) rotate 90deg about origin move (1, 0); expect p.center = (-1, 3)");
    holds("p: tri 3 6 flip horizontal about (5, 0); expect p.centroid = (9, 2); expect Ixy = 4.5");
    holds("p: tri 3 6 rotate 180deg top_right at (1, 1) flip vertical; expect p.centroid = (0, 3)");
    holds("p: ellipse 3 1 rotate 30deg left at origin; expect xmin = 0; expect xmax = 2*sqrt(9*3/4 + 1/4)");
}

#[test]
fn a_group_has_the_anchors_of_what_is_left_of_it() {
    holds(
        "g: group { circle 2; subtract rect 9 9 top at origin } bottom at (0, 1); expect g.top = (0, 3); expect g.A = 2*pi",
    );
    holds(
        "square 10; hole: subtract circle 1 at (5, 5); expect hole.A = pi; expect hole.about(origin).Ix = pi/4 + 25*pi",
    );
    holds("square 10; subtract group { circle 2; subtract circle 1 } at (5, 5); expect A = 100 - 3*pi");
}

#[test]
fn structural_shapes_lie_as_documented() {
    holds("channel 10 4 1 2; expect A = 22; expect xc = (16*2 + 6*0.5)/22; expect ymax = 10");
    holds("tee 10 6 1 2; expect yc = (12*9 + 8*4)/20; expect xc = 3");
    holds("zed 10 4 1; expect xmax = 7; expect Ixy = 2*3*2*4.5");
    holds("angle 6 4 1; expect xc = (6*0.5 + 3*2.5)/9; expect ymax = 6");
    holds("i_section 10 6 1 2 r=1 toe=0.5; expect A = 30 + 4*(1 - pi/4)*(1 - 1/4)");
    holds("box 10 6 1 r=2; expect A = 60 - 32 - (4 - pi)*(4 - 1)");
    holds("box 10 6 1 r=2 inner_r=0; expect A = 28 - 4*(4 - pi)");
}

#[test]
fn options_of_the_simple_shapes_work() {
    holds("ring d=10 t=1; expect A = 9*pi; expect perimeter = 18*pi");
    holds("rect 6 2 radius=1; expect A = 8 + pi; expect perimeter = 8 + 2*pi");
    holds("trapezoid 4 2 3 offset=0; expect xc = (6*1 + 3*8/3)/9");
    holds("sector 2 315deg 45deg; expect A = pi; expect yc = 0");
    holds("sector 2 0 360deg inner=1; expect perimeter = 6*pi");
    holds("fillet 2 quadrant=3; expect xmin = -2; expect ymax = 0");
    holds("tri (0, 0) (4, 0) (0, 3) fillet=1; expect A = pi; expect centroid = (1, 1)");
}

#[test]
fn outlines_take_lines_arcs_and_fillets() {
    holds(
        "outline (0, 0) { line (4, 0) fillet=1; line (4, 2); arc (0, 2) through=(2, 4) }; expect A = 8 + 2*pi - (1 - pi/4)",
    );
    holds("outline (1, 0) { arc (0, -1) through=(-1, 0); line (0, 0) }; expect A = 3*pi/4");
    holds("outline (2, 0) { for i in 1..5 { line (2*cos(i*60deg), 2*sin(i*60deg)) } }; expect A = 6*sqrt(3)");
    // A fillet of radius 1 between a diameter and its half circle of radius 3 has its centre at (√3, 1).
    holds(
        "outline (-3, 0) { line (3, 0) fillet=1; arc (-3, 0) through=(0, 3) }; expect A = 9*pi/2 - (3*pi/4 - sqrt(3)/2 - pi/3)",
    );
}

#[test]
fn a_nearly_flat_arc_loses_no_digits() {
    holds("outline (-1, 0) { arc (1, 0) through=(0, 1e-5) }; expect A = 4/3*1e-5; expect Ix0 = 32/105*1e-15");
}

#[test]
fn a_polygon_may_touch_itself() {
    holds(
        "polygon (0, 0) (4, 0) (4, 4) (0, 4) (0, 0) (1, 1) (1, 2) (2, 2) (2, 1) (1, 1) (0, 0); expect A = 15; expect perimeter = 20",
    );
}

#[test]
fn regions_cope_with_kinks_steps_crossings_and_upright_tangents() {
    holds("region x in -1..2 between 0 and abs(x); expect A = 5/2; expect Ix0 = 17/12");
    holds("region x in 0..3 between 0 and floor(x) + 1; expect A = 6; expect perimeter = 12");
    holds("region x in 0..2*pi between 0 and sin(x); expect A = 4; expect ymin = -1; expect Ix = 8/9");
    holds(
        "region x in -2..2 between sqrt(4 - x^2) and -sqrt(4 - x^2); expect Ix = 4*pi; expect perimeter = 4*pi; expect ymax = 2",
    );
    holds("fn f(y) = min(y, 1); region y in 0..2 between 0 and f(y); expect A = 3/2; expect xmax = 1");
    holds("region x in 1000..1001 between x^2 and x^2 + 1; expect A = 1; expect Iy = 1/12 within 1e-6%");
    holds("let b = 2cm; region x in 0..b between 0 and x^2/10mm; expect A = (8/3) cm^2");
    holds("rect 1mm 1mm top_right at origin; units cm; region x in 0..2 between 0 and x^2; expect A = 8/3 + 0.01");
}

#[test]
fn curves_have_their_true_length() {
    holds("spandrel 1 1; expect perimeter = 2 + sqrt(5)/2 + ln(2 + sqrt(5))/4");
    holds("spandrel 1 1 n=0.5; expect perimeter = 2 + sqrt(5)/2 + ln(2 + sqrt(5))/4");
    // 8·E(√3/2), from tables of the complete elliptic integral.
    holds("ellipse 2 1; expect perimeter = 9.688448220548");
}

#[test]
fn cuts_give_pieces_first_moments_and_widths() {
    holds(
        "tee 10 6 1 2; expect Q(8) = 12*2; expect width(4) = 1; expect width(8) = 1; expect width(10) = 6; expect width(11) = 0; expect Q(10) = 0; expect Q(0) = 0",
    );
    holds(
        "ring 2 1; expect width(0) = 2; expect Q(0) = 14/3; expect right_of(0).xc = 28/(9*pi); expect above(0).left_of(0).A = 3*pi/4; expect above(5).A = 0",
    );
}

#[test]
fn other_axes_follow_the_transformation_formulas() {
    holds(
        "rect 4 2; let turned = about((4, 0), 90deg); expect turned.Ix = 128/3; expect turned.Sx = 16; expect turned.Sy = 8; expect turned.Ixy = 16",
    );
    holds("rect 4 2 rotate 30deg; expect theta = -60deg; expect W1 = 16/3; expect W2 = 8/3; expect r1 = 4/sqrt(12)");
}

#[test]
fn distance_from_the_origin_and_slenderness_lose_nothing() {
    holds(
        "rect 4 1 at (1e9, 1e9); tri 2 2 at (1e9 + 2, 1e9 + 1); rect 2 2 at (1e9, 1e9 + 1); expect Ix = 62/9 within 1e-11%",
    );
    holds("rect 1e6 1e-3; expect I2 = 1e-3/12; expect Wx = 1/6");
    holds("square 1e6; subtract circle 1e-4 at (5, 5); expect perimeter - 4e6 = 2*pi*1e-4 within 0.01%");
    holds("square 1; subtract square 1e6 at (0.5, -10); expect A = 1/2");
}

#[test]
fn a_given_part_needs_its_area_only_where_it_matters() {
    let properties = &json("given Ix=5 Iy=3 I1=6 sign=-1")["properties"];
    assert_eq!(properties["Ixy"], -3_f64.sqrt());
    assert!(["A", "rx", "Sx", "Wx", "xmax", "perimeter"].iter().all(|name| properties.get(name).is_none()));
}

#[test]
fn overlaps_are_noted_and_clean_joints_are_not() {
    let notes = |script: &str| json(script)["notes"].to_string();
    assert!(notes("rect 4 1; web: rect 1 4").contains("part 2 (web) overlaps part 1 (rect)"));
    assert!(notes("rect 4 3; subtract circle 1").contains("sticks out"));
    assert!(notes("rect 4 3; subtract square 1 at (4, 0)").contains("removes nothing"));
    assert!(notes("group { square 2; square 1 } at (1, 1)").contains("overlaps"));
    assert_eq!(notes("rect 0.1 + 0.2 1; rect 1 1 at (0.3, 0); subtract circle 0.5 at (0.8, 0.5)"), "[]");
}
