//! Plastic results, stresses and the kern, against closed forms.

use crate::support::{Folder, holds, json, refuses, run};

#[test]
fn plastic_axes_halve_the_area() {
    holds(
        "tee 10 6 1 2; expect ypl = 25/3; expect Wplx = 6*(5/3)^2/2 + 6*(1/3)^2/2 + 8*(13/3); expect xpl = 3; expect kplx = Wplx/Wx",
    );
    holds("tri 3 6; expect ypl = 6*(1 - 1/sqrt(2)); expect Wplx = 3*36*(2 - sqrt(2))/6");
    holds("rect 4 2 rotate 25deg at (1e5, 3); expect Wpl1 = 8; expect Wpl2 = 4; expect kpl1 = 3/2; expect pl1 = 0");
    holds("ring 3 2; expect Wplx = 4*(27 - 8)/3");
    holds("arc 2 0 360deg thickness=0.1; expect Wplx = 4*2^2*0.1");
    holds("sine_wave 2 3; expect Wply = 2*3*(16/pi^2)*(pi/2 - 1)");
}

#[test]
fn a_plastic_axis_in_a_gap_takes_its_middle() {
    holds("rect 4 1; rect 1 4 at (0, 7); expect ypl = 4; expect Wplx = 4*8.5");
    holds("tri 2 3; circle sqrt(3/pi) bottom at (0, 5); expect ypl = 4");
    holds("point area=2; point area=2 at (0, 6); expect ypl = 3; expect Wplx = 12");
}

#[test]
fn plastic_moments_go_by_strength() {
    holds(
        "units mm; material s E=210GPa fy=235MPa; rect 100 200 material=s; expect Mplx = 235kNm; expect Mply = 117.5kNm",
    );
    holds(
        "material a E=1 fy=3; material b E=5 fy=1; rect 1 1 material=a; rect 1 5 material=b at (0, 1); expect ypl = 2; expect Mplx = 3*1.5 + 0.5 + 8",
    );
    refuses(&[
        (
            "material a E=1 fy=3; material b E=5; square 1 material=a; square 1 material=b at (1, 0); Wplx",
            &["`b` has none", "fy="],
        ),
        ("square 1; Mplx", &["fy="]),
    ]);
}

#[test]
fn stresses_follow_the_sign_convention() {
    holds(
        "rect 2 6; load Mx=36; expect sigma((1, 6)) = 3; expect sigma_max_at.y = 6; expect neutral_angle = 0; load My=4 N=24; expect sigma((0, 3)) = 3; expect sigma_min = 1; expect neutral_point = (3, 3); expect neutral_angle = 90deg",
    );
    holds(
        "circle 2; load Mx=3*pi My=-4*pi; expect sigma_max = 5/2; expect sigma_max_at = (8/5, 6/5); expect von_mises_max = 5/2; expect tau_max = 0",
    );
    holds("units cm; rect 10 20; load N=-200kN Mx=10kNm; expect sigma_max = 5MPa; expect sigma_min = -25MPa");
    holds("axes yz; rect 2 6; load My=36; expect sigma((1, 6)) = 3");
    holds("given A=2 Ix=4 Iy=1; load N=2 Mx=4; expect sigma((0, 3)) = 4");
    assert_eq!(json("units cm; rect 10 20; load N=200kN")["properties"]["sigma_max"], 10.0);
}

#[test]
fn each_material_has_its_own_stress() {
    let script = "material a E=1; material b E=3; rect 1 1 material=a; rect 1 1 material=b at (0, 1); load N=8";
    holds(&format!(
        "{script}; expect sigma((0.5, 0.5)) = 2; expect sigma((0.5, 1)) = 6; expect sigma_max = 6; expect sigma_min = 2"
    ));
    assert!(run(&["-e", script]).with_status(0).out.contains("b                 6          6"));
}

#[test]
fn the_beam_formula_gives_the_parabola() {
    holds("rect 2 6; load Vy=24; expect tau(3) = 3; expect tau(1.5) = 9/4; expect tau(6) = 0");
    holds("circle 1; load Vy=pi; expect tau(0) = 4/3");
}

#[test]
fn the_kern_is_the_textbooks() {
    let kern = |script: &str| {
        serde_json::from_value::<Vec<[f64; 2]>>(json(&format!("{script}; kern"))["shown"][0]["value"].take()).unwrap()
    };
    let near = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]) < 1e-9;
    let middle_third = kern("rect 3 12; rect 3 12 at (3, 0)");
    assert!(
        middle_third.len() == 4
            && [[2.0, 6.0], [4.0, 6.0], [3.0, 4.0], [3.0, 8.0]]
                .into_iter()
                .all(|corner| middle_third.iter().any(|own| near(*own, corner)))
    );
    let round = kern("circle 8");
    assert!(round.len() > 60 && round.iter().all(|p| (p[0].hypot(p[1]) - 2.0).abs() < 1e-9));
    holds(
        "angle 9 6 1 r=0.5 toe=0.4 rotate 20deg; for P in kern { load N=1 Mx=P.y - yc My=xc - P.x; expect sigma_min = 0 within 1e-12 }",
    );
}

#[test]
fn what_cannot_be_known_is_refused() {
    refuses(&[
        ("rect 2 2; sigma_max", &["no load"]),
        ("rect 2 2; load N=1; sigma((3, 3))", &["no material at (3, 3)"]),
        ("rect 2 2; load N=1kN", &["units mm"]),
        ("units mm; rect 2 2; load N=1kN Mx=3", &["bare"]),
        ("units mm; rect 2 2; load Mx=1kN", &["moment"]),
        ("rect 2 2; load Mz=1", &["Mx, My"]),
        ("rect 2 2; load 5", &["load N="]),
        ("given A=1 Ix=1 Iy=1; Wplx", &["part 1 (given)"]),
        ("rod 2; Wplx", &["weighed by length"]),
    ]);
}

#[test]
fn design_results_are_reported_only_on_request() {
    assert!(json("rect 2 3")["properties"].get("J").is_none());
    let all = run(&["--all", "--format", "json", "-e", "rect 10 30; subtract square 10 at (0, 10)"])
        .with_status(0)
        .json()["sections"][0]
        .take();
    assert!(
        all["properties"]["J"].is_number()
            && all["properties"].get("xs").is_none()
            && all["notes"].to_string().contains("2 separate pieces"),
        "{all}"
    );
    let folder = Folder::with(&[("a.sec", "channel 20 9 1 2 r=1; load Mx=100 T=5")]);
    folder.run(&["report", "--all", "a.sec", "-o", "a.html"]).with_status(0);
    assert!(
        ["Warping function", "Von Mises stress", "neutral axis", "kern", "the shear centre"]
            .iter()
            .all(|words| folder.read("a.html").contains(words))
    );
    folder.run(&["draw", "--stress", "a.sec", "-o", "a.png"]).with_status(0);
    let loaded = ["-e", "rect 4 6; load Mx=1 Vy=1"];
    let shear = folder.run(&[&["draw", "--stress", "shear"], &loaded[..]].concat()).with_status(0).out;
    assert!(shear.contains("Shear stress"), "{shear}");
    let normal = folder.run(&[&["draw", "--stress", "normal"], &loaded[..]].concat()).with_status(0).out;
    let dots = |line: &str| line.chars().skip(18).take(12).map(|c| (u32::from(c) & 0xff).count_ones()).sum::<u32>();
    let rows: Vec<u32> = normal.lines().filter(|line| line.contains('⣿') || line.contains('⡇')).map(dots).collect();
    assert!(rows[0] > 2 * rows[rows.len() / 2], "without colour, the shades differ in their dots\n{normal}");
    assert!(folder.run(&["draw", "--stress", "-e", "square 1"]).with_status(2).err.contains("no load"));
}

#[test]
fn the_table_of_beam_shear_finds_the_neck() {
    let script = "rect 100 200; for x in [20, 50, 80] { subtract circle d=24 at (x, 112.5) }; load Vy=1";
    let report = crate::support::run(&["--all", "-e", script]).with_status(0).out;
    assert!(report.lines().any(|line| line.split_whitespace().take(2).eq(["112.5", "28"])), "{report}");
}

#[test]
fn a_stress_picture_says_whether_its_peak_is_singular() {
    let folder = crate::support::Folder::with(&[]);
    for (root, is_singular) in [(0, true), (12, false)] {
        let script = format!("i_section 200 100 6 10 r={root}; load T=1");
        folder.run(&["draw", "--stress", "-e", &script, "-o", "a.svg"]).with_status(0);
        assert_eq!(folder.read("a.svg").contains("singular"), is_singular, "{script}");
    }
}
