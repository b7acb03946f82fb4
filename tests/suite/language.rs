//! Text, values and statements.

use crate::support::{Folder, holds, json, run};

fn fails(script: &str) {
    run(&["test", "-e", script]).with_status(1);
}

#[test]
fn operators_bind_as_in_mathematics() {
    holds(
        "expect -2^2 = -4; expect 2^3^2 = 512; expect 2^-1*4 = 2; expect 1 - 2 - 3 = -4; expect 12/2/3 = 2; expect 2 + 3*4 = 14",
    );
    holds("expect not 1 > 2 and 2 > 1; expect true or false and false; expect 0.1 + 0.2 == 0.3; expect 1 != 2");
}

#[test]
fn functions_give_their_textbook_values() {
    holds(
        "expect sin(30deg) = 1/2; expect cos(pi/3) = 1/2; expect tan(45°) = 1; expect atan2(1, -1) = 135deg; expect acos(-1) = 180deg; expect asin(1/2) = 30deg",
    );
    holds(
        "expect ln(exp(2)) = 2; expect floor(0.3/0.1) = 3; expect ceil(-1.5) = -1; expect round(2.5) = 3; expect min(3, 1, 2) = 1; expect max([1, 5]) = 5; expect abs(-2) = 2",
    );
}

#[test]
fn typographic_signs_mean_what_they_look_like() {
    holds(
        "let półka = 3; let γ = 2\nexpect półka² × γ·2 − 1 = 35; expect 2·π = 2*pi; expect 1\u{a0}cm⁴ = 10⁴ mm⁴; expect 2 × 10^3 mm = 2m",
    );
    assert_eq!(json("section “T” { RECT 4MM 3Mm AT (1mm, 0) }")["title"], "T");
}

#[test]
fn statements_go_on_in_brackets_and_after_operators_and_commas() {
    holds(
        "let a = (1 # one\n + 2) *\n 3 // nine\nrect a,\n 2\npolygon [\n(9, 0),\n(10, 0),\n(9, 2),\n]\nexpect A = 19",
    );
}

#[test]
fn arguments_go_in_any_of_their_spellings() {
    for part in [
        "rect 4 3",
        "rect 4, 3",
        "rect b=4 h=3",
        "rect h = 3 4",
        "rect(4, 3)",
        "rect(4,3)",
        "rect(h=3, b=4) at (1,1)",
        "add rect 5 - 1 3",
        "rect (2 + 6)/2 3",
        "polygon(0,0)(4,0)(4,3)(0,3)",
    ] {
        holds(&format!("{part}\nexpect Ix = 9; expect Iy = 16"));
    }
}

#[test]
fn keywords_and_shapes_are_free_as_names() {
    holds(
        "let As = 3; let If = 2; let angle = 90deg; let step = 1\ntop: rect As If rotate angle\nexpect top.top.y = As; expect section.A = If*As*step",
    );
    holds("rect 2 3; let A = 1; expect A = 1; expect section.A = 6");
}

#[test]
fn units_convert_exactly() {
    holds(
        "expect 1in = 25.4mm; expect 1 ft = 12 in; expect 1 m=100cm; expect 1lb = 453.59237g; expect 1kip = 4448.2216152605N; expect 1ksi = 1000psi; expect 40kN*m = 40kNm; expect 1GPa = 1000N/mm^2",
    );
    holds(
        "expect (pi/3) rad = 60deg; expect 180deg = pi; expect (1, 2) cm = (10mm, 20mm); expect sqrt(16cm^2) = 4cm; expect 1tonne/m^3 = 1g/cm^3",
    );
    let section = json("rect 200mm 3cm at (0, 1in)");
    assert_eq!((&section["units"]["length"], &section["properties"]["A"]), (&"mm".into(), &6000.0.into()));
}

#[test]
fn units_say_what_bare_numbers_mean() {
    holds("units cm; let t = 8mm; rect 10 - t 5; expect A = 46; expect A = 4600mm^2; expect xc = 46mm");
    holds("rect 4 3; units cm; rect 10mm 10mm at (4, 0); expect A = 13cm^2");
    holds("units cm; let t = 2; section { units mm; rect t 1cm; expect A = 20mm^2 }");
    assert_eq!(json("rect 20mm 30mm; units cm")["properties"]["A"], 6.0);
}

#[test]
fn shown_values_carry_their_units() {
    let shown = &json("units mm; rect 10 20; show Ix, Iy as cm^4; theta; centroid; show 90deg as rad; A > 1")["shown"];
    let units: Vec<_> = (0..6).map(|index| shown[index]["unit"].as_str()).collect();
    assert_eq!(units, [Some("cm^4"), Some("cm^4"), Some("deg"), Some("mm"), Some("rad"), None]);
    assert!((shown[0]["value"].as_f64().unwrap() - 8.0 / 12.0).abs() < 1e-15);
    assert_eq!(shown[3]["value"], serde_json::json!([5.0, 10.0]));
    assert_eq!(shown[4]["value"], std::f64::consts::FRAC_PI_2);
}

#[test]
fn a_literal_is_met_to_half_its_last_digit() {
    holds(
        "expect 1.2349 = 1.23; expect 10.375 = 10.38; expect 45.94e6 = 45.9e6; expect 12.4mm = 1.2cm; expect 65.96deg = 66.0deg; expect (1/3, 2/3) = (0.33, 0.7)",
    );
    for check in [
        "1 + 0.2351 = 1.23",
        "1*45.96e6 = 45.9e6",
        "1*12.6mm = 1.2cm",
        "1 + 1e-8 = 1",
        "1.24*1 = 1.2 + 0",
        "1e-12*1 = 0",
        "11.94 <= 11.9",
        "2 < 2",
    ] {
        fails(&format!("expect {check}"));
    }
}

#[test]
fn within_sets_the_tolerance() {
    holds(
        "expect 100.9 = 100 within 1%; expect 5.04 = 5 within 0.05; expect 66.4deg = 66deg within 0.5; expect 1m = 999mm within 2mm; expect 2.01 <= 2 within 1%",
    );
    fails("expect 101.1 = 100 within 1%");
    fails("expect 66.6deg = 66deg within 0.5");
}

#[test]
fn zero_is_judged_against_the_size_of_what_it_came_from() {
    holds("regular_polygon 7 1e5; let d = Ix - Iy; expect d = 0; expect xc = 0; expect Ixy = 0; expect theta = 0");
    fails("rect 1e-6 2e-6; expect Ix - Iy = 0");
    fails("rect 1e-6 2e-6; expect xc = 0");
}

#[test]
fn loops_include_both_ends_and_share_their_scope() {
    holds("let s = 0; let i = 7; for i in 1..4 { let s = s + i }; expect s = 10; expect i = 7");
    holds(
        "let n = 0; for x in 0..0.3 step 0.1 { let n = n + 1 }; for x in 3..1 step -1 { let n = n + 1 }; for x in 2..1 { let n = 0 }; expect n = 7",
    );
    holds(
        "for a in 0..300deg step 60deg { circle 1 at (5, 0) rotate a about origin }; expect A = 6*pi; expect Ip = 6*pi*(1/2 + 25)",
    );
    holds(
        "for d in [1, 2, 3] { if d < 2 { let b = 1 } else if d < 3 { let b = 10 }\n else { let b = 100 }; rect b 1 at (0, d) }; expect A = 111",
    );
}

#[test]
fn shapes_and_functions_keep_the_scope_of_their_definition() {
    holds(
        "let t = 1; fn f(x, k=2*t) = k*x; shape strip(b, h=t) { rect f(b) h }\nlet t = 5; strip 3; strip(1, h=2) at (0, 1); expect A = 10",
    );
    holds(
        "shape washer(r) { circle r; subtract circle r/2 }\nsquare 1 center at origin; w: washer d=8; expect A = 1 + 12*pi; expect w.right = (4, 0)",
    );
    holds("shape nest(n) { square 1 at (2*n, 0); if n > 1 { nest n - 1 } }\nnest 5; expect A = 5");
}

#[test]
fn sections_inherit_but_do_not_leak() {
    let ran = run(&[
        "--format",
        "json",
        "-e",
        "units cm; let b = 2\nsection \"a\" { let b = 3; units mm; square b }\nsection \"b\" { square b }",
    ])
    .with_status(0);
    let sections = &ran.json()["sections"];
    assert_eq!([&sections[0]["properties"]["A"], &sections[1]["properties"]["A"]], [9.0, 4.0]);
    assert_eq!([&sections[0]["units"]["length"], &sections[1]["units"]["length"]], ["mm", "cm"]);
}

#[test]
fn eurocode_axes_rename_every_result() {
    holds(
        "axes yz; tri 3 6; expect Iy = 18; expect Iz = 4.5; expect Iyz = -4.5; expect yc = 1; expect zc = 2; expect Sy = 18; expect ymax = 3; expect zmax = 6; expect Wy_top = 4.5; expect about(origin).Iy = 54",
    );
    holds("axes yz; given A=1 Iy=5 Iz=3 Iyz=1; expect Iy = 5; expect Dyz = 1");
    assert!(json("axes yz; rect 1 2")["properties"].get("Ix").is_none());
}

#[test]
fn imports_bring_names_but_not_parts() {
    let library = "import \"sizes.sec\"\nshape plate(b) { rect b t }\nrect 100 100\nsection { expect 1 = 2 }";
    let folder = Folder::with(&[
        ("set/a.sec", "import \"lib/shapes.sec\"\nlet t = 9; plate 4; expect A = 8"),
        ("set/lib/shapes.sec", library),
        ("set/lib/sizes.sec", "let t = 2"),
    ]);
    assert!(folder.run(&["test", "set/a.sec"]).with_status(0).out.contains("1 passed"));
    folder.write("set/lib/sizes.sec", b"import \"../a.sec\"");
    assert!(folder.run(&["set/a.sec"]).with_status(2).err.contains("cycle"));
}

#[test]
fn a_library_in_other_units_is_warned_of() {
    let folder = Folder::with(&[
        ("a.sec", "units cm\nimport \"b.sec\"\nplate"),
        ("b.sec", "units mm\nshape plate() { rect 10 2 }"),
    ]);
    assert!(folder.run(&["a.sec"]).with_status(0).err.contains("count in cm here"));
}
