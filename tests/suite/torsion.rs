//! Finite-element results, against closed forms and series.

use std::f64::consts::PI;

use serde_json::Value;

use crate::random;
use crate::support::{assert_close, for_seeds, holds, project, refuses, run};

#[track_caller]
fn all(script: &str, tolerance: &str) -> Value {
    run(&["--all", "--format", "json", "--tolerance", tolerance, "-e", script]).with_status(0).json()["sections"][0]["properties"].take()
}

/// Saint-Venant's series, for a ≥ b.
fn rectangle(a: f64, b: f64) -> f64 {
    let sum: f64 =
        (0..4000).map(|term| f64::from(2 * term + 1)).map(|n| (n * PI * a / (2.0 * b)).tanh() / n.powi(5)).sum();
    a * b.powi(3) / 3.0 * (1.0 - 192.0 * b / (PI.powi(5) * a) * sum)
}

/// Saint-Venant's series for a sector of radius 1, which has a singular corner if it is over half a disc.
fn sector(angle: f64) -> f64 {
    let term = |n: f64| n * PI / angle;
    (0..4000).map(|index| f64::from(2 * index + 1)).map(|n| 8.0 * angle / (n * PI * (term(n) + 2.0)).powi(2)).sum()
}

#[test]
fn the_estimate_bounds_the_true_error() {
    let ellipse = |a: f64, b: f64| {
        [
            ("J", PI * (a * b).powi(3) / (a * a + b * b)),
            ("Iw", PI * (a * b).powi(3) / 24.0 * ((a * a - b * b) / (a * a + b * b)).powi(2)),
        ]
    };
    let cases: Vec<(&str, Vec<(&str, f64)>)> = vec![
        ("square 2", vec![("J", rectangle(2.0, 2.0)), ("Asx", 4.0 * 5.0 / 6.0)]),
        ("rect 7 2 rotate 20deg", vec![("J", rectangle(7.0, 2.0))]),
        ("rect 1000 1", vec![("J", rectangle(1000.0, 1.0)), ("Asy", 1000.0 * 5.0 / 6.0)]),
        ("circle 1", vec![("J", PI / 2.0), ("Asy", PI * 6.0 / 7.0)]),
        (
            "ring 1 0.9",
            vec![
                ("J", PI * (1.0 - 0.9_f64.powi(4)) / 2.0),
                ("Asx", PI * 0.19 * 6.0 * 1.81 * 1.81 / (7.0 * 1.81 * 1.81 + 20.0 * 0.81)),
            ],
        ),
        ("ellipse 8 3", ellipse(8.0, 3.0).to_vec()),
        ("region x in -5..5 between -sqrt(1 - x^2/25) and sqrt(1 - x^2/25)", ellipse(5.0, 1.0).to_vec()),
        ("regular_polygon 3 1", vec![("J", 3_f64.sqrt() / 80.0), ("Iw", 3_f64.sqrt() / 40320.0)]),
        ("semicircle 1", vec![("J", PI / 2.0 - 4.0 / PI), ("ys", 8.0 / (5.0 * PI))]),
        ("sector 1 0 270deg", vec![("J", sector(1.5 * PI))]),
        ("sector 1 0 355deg", vec![("J", sector(355_f64.to_radians()))]),
        (
            "material a E=1; material b E=5; circle 2 material=a; circle 1 material=b",
            vec![("J", PI * (15.0 + 5.0) / 2.0)],
        ),
    ];
    for ((script, wanted), tolerance) in
        cases.iter().flat_map(|case| [1e-2, 1e-3, 1e-5].map(|tolerance| (case, tolerance)))
    {
        let got = all(script, &tolerance.to_string());
        let estimate = got["torsion_error"].as_f64().unwrap();
        assert!(estimate <= tolerance, "{script}: {estimate}");
        wanted.iter().for_each(|(name, value)| {
            assert_close(
                got[name].as_f64().unwrap(),
                *value,
                estimate * value,
                &format!("{name} of {script} at {tolerance}"),
            )
        });
    }
}

#[test]
fn results_do_not_depend_on_units_position_or_order() {
    let first = all("rect 90 10; rect 10 70 at (0, 10); circle 12 at (5, 80)", "0.1%");
    let others = [
        ("circle 12 at (5, 80); rect 10 80; rect 80 10 at (10, 0)", 1.0),
        ("units m; group { rect 90mm 1cm; rect 1cm 7cm at (0, 1cm); circle 12mm at (5mm, 8cm) } at (3, -2)", 1e-3_f64),
    ];
    for (script, scale) in others {
        let other = all(script, "0.1%");
        for (name, power) in [("J", 4), ("Iw", 6), ("Asx", 2), ("beta_x", 1)] {
            let wanted = first[name].as_f64().unwrap();
            assert_close(other[name].as_f64().unwrap() / scale.powi(power), wanted, 1e-8 * wanted.abs(), script);
        }
    }
}

#[test]
fn thin_walls_approach_their_formulas() {
    holds("box 100 50 0.5; expect J = 2*0.5*(99.5*49.5)^2/149 within 0.5%; expect xs = 25");
    // The shear centre of a thin monosymmetric I divides the web by the flanges' own moments.
    holds(
        "rect 40 0.2 center at origin; rect 0.2 100 bottom at origin; rect 80 0.2 center at (0, 100); expect ys = 800/9 within 0.1%; expect beta_x = 0.9*100*7/9 within 10%; expect beta_y = 0",
    );
}

#[test]
fn peak_stresses_match_the_closed_forms() {
    holds(
        "ellipse 4 2; load T=10; expect tau_max = 2*10/(pi*4*2^2) within 0.1%; expect abs(tau_max_at.y) = 2 within 0.1%",
    );
    holds("regular_polygon 3 2; load T=1; expect tau_max = 20/8 within 0.1%");
    holds("rect 2 6; load Vy=24; expect tau_max = 3 within 0.1%");
    holds("material m E=1 nu=0.3; circle 1 material=m; load Vx=pi; expect tau_max = 3.6/2.6 within 0.1%");
    holds("units mm; circle 10; load T=100Nm Mx=100Nm; expect von_mises_max = sqrt(16 + 12)*100/pi*1MPa within 0.1%");
}

#[test]
fn a_peak_at_a_sharp_corner_is_flagged() {
    let ran = run(&["-e", "angle 10 8 2; load T=1; show tau_max"]).with_status(0);
    assert!(ran.err.contains("singular") && ran.err.contains("(2, 2)"), "{ran:?}");
    assert_eq!(run(&["--all", "-e", "angle 10 8 2 r=1; load T=1"]).with_status(0).err, "");
}

#[test]
fn curves_of_many_short_edges_need_few_elements() {
    let elements = |script: &str| {
        let report = run(&["--all", "-e", script]).with_status(0).out;
        report.split(" elements").next().unwrap().rsplit(' ').next().unwrap().parse::<usize>().unwrap()
    };
    let corner = |index: u32| (f64::from(index) * std::f64::consts::TAU / 3000.0).sin_cos();
    let corners: String = (0..3000).map(corner).map(|(y, x)| format!("({:.9}, {y:.9}) ", 1.5 * x)).collect();
    holds(&format!(
        "polygon {corners}; expect J = pi*1.5^3/(1.5^2 + 1) within 0.01%; load T=pi; expect tau_max = 2/1.5 within 0.2%"
    ));
    // An offset follows an ellipse with hundreds of arcs.
    let tube = "offset 0.001 { ellipse 3 2 }; subtract offset -0.001 { ellipse 1.5 1 }";
    holds(&format!("{tube}; expect J = pi*3^3*2^3/13*(1 - 0.5^4) within 0.3%"));
    assert!(elements(tube) < 400);
}

#[test]
fn a_narrow_notch_among_short_edges_is_not_smoothed_over() {
    // Its edges all continue one another, and it cuts nearly through.
    let bar = "offset -0.01 { offset 0.01 { offset 0.01 { offset -0.01 { ellipse 3 1; subtract rect 0.05 3 at (0, -0.9) } } } }";
    holds(&format!("a: ellipse 3 1; section {{ {bar}; expect J < 0.8*a.J }}"));
}

#[test]
fn parts_are_joined_along_edges_and_not_at_points() {
    holds(&format!("square 1; square 1 at (1, 0); expect J = {} within 0.1%", rectangle(2.0, 1.0)));
    holds(&format!("square 1; square 1 at (1, 1); expect J = {} within 0.1%", 2.0 * rectangle(1.0, 1.0)));
    holds("a: fillet 1; section { square 2; subtract circle 1 at (1, 1); expect J = 4*a.J within 0.2% }");
    // A hole that touches the rim opens the ring: it is far weaker than with a hair of wall.
    holds(
        "a: group { circle 2; subtract circle 1.5 at (0.5, 0) }; b: group { circle 2; subtract circle 1.5 at (0.45, 0) }; expect a.J < b.J/2",
    );
    refuses(&[
        ("square 1; square 1 at (1, 1); xs", &["2 separate pieces"]),
        ("rod 1 thickness=0.1; square 1; J", &["part 1 (rod)"]),
        ("given A=1 Ix=1 Iy=1; J", &["part 1 (given)"]),
        ("sphere 1; J", &["plane sections"]),
    ]);
}

/// Thin-wall theory, J = ∫t³/3, becomes exact as the spandrel gets flat.
#[test]
fn cusps_of_high_order_mesh() {
    for n in [3, 4, 6, 10] {
        holds(&format!("spandrel 200 1 n={n} rotate 20deg; expect J = 200/(3*(3*{n} + 1)) within {n}*1.1%"));
        holds(&format!("rect 4 2 center at 0; subtract spandrel 1 0.5 n={n}; expect torsion_error <= 0.1/100"));
    }
    holds("spandrel 2 1 n=3 rotate 90deg at (-1, 0); semisegment 2 1 rotate 90deg at (-2, 1); expect J > 0");
    holds(
        "ellipse 2 1 at (-1, -1); rect 1 4 at (2, -5); sine_wave 3 3 rotate 90deg at (0, 2)
         subtract tri 3 3 apex=1 rotate 45deg at (0, 1); subtract circle 1 at (-2, 2); expect J > 0",
    );
}

/// Most of this curve's height lies between x = 0 and the least number above it, so no split makes a side shorter.
#[test]
fn a_curve_that_cannot_be_divided_is_refused() {
    refuses(&[("spandrel 3 1 n=0.001; show J", &["too fine a mesh"])]);
}

#[test]
fn random_touching_shapes_mesh() {
    for_seeds(40, |rng| {
        let script = format!("let k = 1\n{}", random::script(&random::parts(rng)));
        let Ok(sections) = sectio::evaluate(&script) else { return };
        let get = |name: &str| sections[0].get(name).unwrap_or_else(|| panic!("no {name} of\n{script}"));
        // No section is stiffer in torsion than the ellipse with its moments.
        assert!(
            get("J") > 0.0
                && get("J") <= 1.001 * 4.0 * get("I1") * get("I2") / get("Ip")
                && get("torsion_error") <= 1e-3,
            "{script}"
        );
    });
}

/// Every 40th row; `SECTIO_CASES=1` takes all, and prints how J compares with each table.
#[test]
fn catalogue_profiles_have_torsion_results() {
    let stride = std::env::var("SECTIO_CASES").map_or(40, |_| 1);
    let mut files: Vec<String> = std::fs::read_dir(project("data/profiles"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .filter(|name| name.ends_with(".csv"))
        .collect();
    files.sort();
    for file in files {
        let mut ratios = Vec::new();
        for (name, row) in crate::profiles::rows(&file).into_iter().step_by(stride) {
            let unit = if file.starts_with("aisc") { "in" } else { "cm" };
            let section = &sectio::evaluate(&format!("units {unit}; profile \"{name}\"")).unwrap()[0];
            assert!(section.get("Iw").is_some() && section.get("torsion_error").unwrap() <= 1e-3, "{name}");
            let table = row.get("It_cm4").or(row.get("J_in4")).map(|cell| cell.parse::<f64>().unwrap());
            ratios.extend(table.map(|table| 100.0 * (section.get("J").unwrap() / table - 1.0)));
        }
        ratios.sort_by(f64::total_cmp);
        if let [least, .., most] = ratios[..] {
            println!("| `{file}` | {least:.1} | {:.1} | {most:.1} |", ratios[ratios.len() / 2]);
            assert!(least > -25.0 && most < 25.0, "{file}");
        }
    }
}

fn warnings(script: &str) -> String {
    run(&["-e", script]).with_status(0).err
}

#[test]
fn a_small_warping_constant_meets_the_tolerance_too() {
    let nearly_round = PI * 1.001_f64.powi(3) / 24.0 * ((1.001_f64.powi(2) - 1.0) / (1.001_f64.powi(2) + 1.0)).powi(2);
    // The polygon's value is from a separate solver with quadratic elements, and good to 1e-4.
    for (script, wanted) in [("regular_polygon 20 50", 2.8465e7), ("ellipse 1.001 1", nearly_round)] {
        let got = all(script, "0.1%");
        let estimate = got["torsion_error"].as_f64().unwrap();
        assert!(estimate <= 1e-3, "{script}: {estimate}");
        assert_close(got["Iw"].as_f64().unwrap(), wanted, (estimate + 1e-4) * wanted, script);
    }
    let round = "material a E=1; material b E=5; circle 2 material=a at (7, 1); ring 1 0.5 material=b at (7, 1)";
    for script in
        ["circle 3", "ring 50 49 at (1e3, 3)", "region x in -1..1 between -sqrt(1 - x^2) and sqrt(1 - x^2)", round]
    {
        assert_eq!(all(script, "0.1%")["Iw"], 0.0, "{script}");
    }
}

#[test]
fn the_estimate_covers_the_ends_of_thin_walls() {
    for length in [300.0, 2000.0, 5000.0, 40_000.0] {
        let got = all(&format!("rect {length} 1 rotate 10deg"), "0.1%");
        let (estimate, wanted) = (got["torsion_error"].as_f64().unwrap(), rectangle(length, 1.0));
        assert!(estimate <= 1e-3);
        assert_close(got["J"].as_f64().unwrap(), wanted, estimate * wanted, &length.to_string());
    }
}

#[test]
fn shear_goes_by_g_and_normal_stress_by_e() {
    let materials = "material steel E=210 nu=0.3; material concrete E=30 nu=0.2";
    let tube = "circle 100 material=steel; circle 95 material=concrete; load T=1e6";
    holds(&format!(
        "{materials}; {tube}; let n = (30/1.2)/(210/1.3); let j = pi/2*(100^4 - 95^4 + n*95^4)
         expect J = j within 0.01%; expect tau_max = 1e6*100/j within 0.1%
         reference concrete; expect J = j/n within 0.01%; expect tau_max = 1e6*100/j within 0.1%"
    ));
    // Equal G makes one bar in torsion, whatever E is.
    holds(&format!(
        "material a E=1 nu=0; material b E=1.25 nu=0.25; square 1 material=a; square 1 material=b at (1, 0)
         expect J = {} within 0.1%",
        rectangle(2.0, 1.0)
    ));
    // A thin sandwich has the shear flow of its bending stresses, which go by E, and the shear energy of its G.
    holds(
        "material a E=1 nu=0; material b E=1.25 nu=0.25; rect 0.01 2 material=b center at 0; rect 0.01 1 material=a center at 0
         let i = (1.25*8 - 0.25)/12; let c = 1.25*3/8 + 1/8
         let energy = 2*(c^2/2 - c/24 + 1/640 + 1.25^2/4*(1/2 - 2*7/24 + 31/160))
         expect Asy = 0.01*i^2/energy within 0.1%",
    );
    let unstated = warnings("material a E=2 nu=0.3; material b E=1; circle 2 material=a; circle 1 material=b; show J");
    assert!(unstated.contains("`b` has no `nu`"), "{unstated}");
}

#[test]
fn a_corner_is_singular_by_its_geometry_at_any_tolerance() {
    let materials = "material s E=200 nu=0.3; material c E=20 nu=0.3";
    for (parts, is_singular) in [
        ("rect 30 30 material=c; rect 10 10 material=s at (12, 14)", true),
        ("rect 30 30 material=s; rect 2 2 material=c at (14, 13)", true),
        ("rect 30 10 material=c; polygon (0, 0) (10, 0) (20, 10) (0, 10) material=s", true),
        ("rect 30 30 material=c; circle 5 material=s at (12, 14)", false),
        ("rect 30 10 material=c; rect 30 2 material=s", false),
    ] {
        for tolerance in ["5%", "0.1%"] {
            let script = format!("{materials}; {parts}; load T=1000; show tau_max");
            let said = run(&["--tolerance", tolerance, "-e", &script]).with_status(0).err;
            assert_eq!(said.contains("singular") && said.contains("between materials"), is_singular, "{parts}: {said}");
        }
    }
}

#[test]
fn hairline_gaps_are_pointed_out() {
    for (script, words) in [
        ("box 40 40 2; subtract rect 4 0.1 center at (39, 20); show J", &["slit 0.1 wide", "open section"][..]),
        ("ring 50 45; subtract rect 10 0.02 left at (42, 0) rotate 30deg about origin; show J", &["slit 0.02 wide"]),
        ("box 40 80 2; rect 2 35.9 at (39, 2); show J", &["slit 0.1 wide", "37.95)"]),
        ("circle 2; subtract circle 1.5 at (0.5, 0); show J", &["narrows to a point at (2, 0)"]),
        ("circle 1; circle 1 at (2.003, 0); show J", &["2 separate pieces", "(1.0015, 0)", "0.003 apart"]),
    ] {
        let said = warnings(script);
        assert!(words.iter().all(|word| said.contains(word)), "{script}: {said}");
    }
    for sound in [
        "box 40 40 0.05",
        "channel 400 100 0.5 0.5",
        "box 40 40 2; subtract rect 4 2 center at (39, 20)",
        "square 40; subtract rect 20 0.01 at (20, 20)",
        "square 4; subtract spandrel 2 1 n=3 at (1, 1)",
        "circle 1; circle 1 at (1.9999, 0)",
    ] {
        assert_eq!(warnings(&format!("{sound}; show J")), "", "{sound}");
    }
    refuses(&[
        ("square 1; circle 1 at (4, 5); show xs", &["2 separate pieces", "nearest at (2.2, 2.6), 4 apart"]),
        ("square 1; square 1 at (1, 1); show xs", &["touch only at (1, 1)"]),
    ]);
}

/// The arcs that follow a spline join with nearly the same tangent. The value is sectionproperties', on a fine mesh.
#[test]
fn splines_mesh() {
    for placing in ["", "rotate 37deg", "flip horizontal at (1000mm, 77mm)"] {
        holds(&format!("dxf \"tests/data/faults/cove.dxf\" {placing}; expect J = 233045mm^4 within 0.1%"));
    }
}
