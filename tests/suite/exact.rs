//! Formulas, against the textbook's and against numeric runs.

use fastrand::Rng;
use serde_json::Value;

use crate::support::{Folder, assert_close, for_seeds, holds, run};

#[track_caller]
fn exact(script: &str) -> Value {
    run(&["--exact", "--format", "json", "-e", script]).with_status(0).json()["sections"][0].take()
}

const SIMPLE: &[&str] = &[
    "examples/polygons.sec",
    "examples/circles.sec",
    "examples/parabolas.sec",
    "examples/thin.sec",
    "examples/solids.sec",
];

#[test]
fn the_examples_hold_as_identities() {
    run(&["test", "--exact", "examples"]).with_status(0);
    assert!(!run(&[&["test", "--exact"], SIMPLE].concat()).out.contains("not proved"));
}

#[test]
fn every_simple_figure_and_solid_has_its_formulas() {
    let sections = run(&[&["--exact", "--format", "json"], SIMPLE].concat()).with_status(0).json()["sections"].take();
    for section in sections.as_array().unwrap() {
        let applies = |name: &&str| section["properties"].get(name).is_some();
        let names: Vec<&str> =
            ["A", "mass", "xc", "yc", "zc", "Ix", "Iy", "Iz", "Ixy"].into_iter().filter(applies).collect();
        assert!(names.len() >= 6 && names.iter().all(|name| section["exact"][name].is_string()), "{section}");
    }
}

#[test]
fn formulas_read_as_in_a_textbook() {
    let cases = [
        ("tri b h", "Ix", "b*h^3/36"),
        ("spandrel b h n=n", "Ix0", "b*h^3/(3*(3*n + 1))"),
        ("rect 4 3; subtract tri (2, 1) (4, 3) (2, 3); subtract quarter_circle 2 quadrant=3 at (2, 3)", "A", "10 - pi"),
        ("rect 4 1; rect 2 2 at (0, 1); tri 2 2 at (2, 1)", "Ix", "62/9"),
        ("rect 0.1 0.3", "A", "3/100"),
        ("units cm; rect 1in 1mm", "A", "127/500"),
        ("cylinder b h mass=n", "Ix", "n*(3*b^2 + h^2)/12"),
        ("sector b, -alpha, alpha", "Ix", "b^4*(2*alpha - sin(2*alpha))/8"),
        ("sector b 0 alpha", "Ix0", "b^4*(alpha - sin(alpha)*cos(alpha))/8"),
        ("segment b, -alpha, alpha; segment b, 180deg - alpha, 180deg + alpha", "Iy", "b^4*(4*alpha - sin(4*alpha))/8"),
        ("rod b rotate 15deg", "xc", "sqrt(2)*b*(1 + sqrt(3))/8"),
        ("region x in 0..b between 0 and h*(x/b)^n", "A", "b*h/(n + 1)"),
        ("region x in 0..b between 0 and h*sqrt(1 - x/b)", "xc", "2*b/5"),
        ("region x in 1..2 between 0 and 1/x", "A", "ln(2)"),
        ("for i in 1..n { square b at (2*i*b, 0) }; expect A = n*b^2", "A", "3*b^2"),
        (
            "material c E=1; material s E=n; rect b h material=c; circle 1 material=s at (b/2, 2)",
            "A",
            "b*h + pi*n - pi",
        ),
        ("rect b h; rect h b at (0, h)", "ymax", "b + h"),
        ("param t = 8mm; rect t t + 1cm", "A", "t*(t + 10mm)"),
    ];
    let wrong: Vec<String> = (cases.iter())
        .map(|(script, name, wanted)| {
            (
                script,
                wanted,
                exact(&format!("param b = 3, h = 5, n = 3, alpha = 50deg; {script}"))["exact"][name].take(),
            )
        })
        .filter(|(_, wanted, got)| got != **wanted)
        .map(|(script, wanted, got)| format!("{script}: {got}, not {wanted}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Parts on a wide grid, so that small changes of the parameters leave the layout as it is.
fn composite(rng: &mut Rng) -> String {
    const AREAS: &[&str] = &[
        "rect a b",
        "tri a b apex=c",
        "circle c",
        "semicircle a",
        "quarter_circle b quadrant=3",
        "ellipse a c",
        "trapezoid b a c",
        "sector a 0 phi",
        "segment b, -phi, phi",
        "spandrel a b n=c",
        "sine_wave a b",
        "fillet a",
        "regular_polygon 6 c",
        "angle b a 0.3 r=0.2",
        "region x in 0..a between -c and b*(x/a)^3",
        "group { square b; subtract circle c/4 at (b/2, b/2) }",
    ];
    const OTHERS: &[&str] = &["rod a", "arc b 0 phi", "rod (0, 0) (a, b)", "tri a c"];
    const SOLIDS: &[&str] = &[
        "cuboid a b c",
        "cone a b",
        "sphere c",
        "extrude c { tri a b }",
        "revolve { semicircle c at (b, 0) }",
        "cylinder a c rotate 90deg around x",
    ];
    let (shapes, weights): (&[&str], &[&str]) =
        [(AREAS, &[""][..]), (AREAS, &[""]), (OTHERS, &["density=c", "mass=a"]), (SOLIDS, &["density=b", "mass=2"])]
            [rng.usize(0..4)];
    let mut pick = |options: &[&'static str]| options[rng.usize(0..options.len())];
    let parts = (0..pick(&["1", "2", "2", "3"]).parse().unwrap()).map(|slot: u8| {
        let turn = pick(&["", "", "flip vertical", "rotate 90deg", "rotate 30deg", "rotate phi"]);
        format!("{} {} {turn} at ({}, {})\n", pick(shapes), pick(weights), 12 * slot, pick(&["0", "a", "b/2 - 1"]))
    });
    parts.collect::<String>() + if shapes == SOLIDS { "" } else { "rotate phi\n" }
}

#[test]
fn formulas_of_random_composites_hold_at_other_values() {
    let compared = std::cell::Cell::new(0);
    for_seeds(40, |rng| {
        let parts = composite(rng);
        let formulas = exact(&format!("param a = 2.1, b = 3.2, c = 1.3, phi = 37deg\n{parts}"))["exact"].take();
        let [a, b, c, phi] = [2.1, 3.2, 1.3, 37.0].map(|value| value * (1.0 + 1e-3 * rng.f64()));
        let numeric = format!("let a = {a}, b = {b}, c = {c}, phi = {phi}deg\n{parts}");
        let formulas: Vec<_> =
            formulas.as_object().unwrap().iter().map(|(name, formula)| (name, formula.as_str().unwrap())).collect();
        assert!(["A", "mass"].iter().any(|total| formulas.iter().any(|(name, _)| name == total)), "{parts}");
        // Adding a bare zero-sum turns what counts as an angle into radians, on both sides alike.
        let shows: String =
            formulas.iter().map(|(name, formula)| format!("show {name} + 1 - 1, ({formula}) + 1 - 1\n")).collect();
        let shown =
            crate::support::run_in(&crate::support::project(""), &["--format", "json"], &format!("{numeric}{shows}"))
                .with_status(0)
                .json()["sections"][0]["shown"]
                .take();
        for (index, (name, formula)) in formulas.iter().enumerate() {
            let [wanted, got] = [0, 1].map(|side| shown[2 * index + side]["value"].as_f64().unwrap());
            assert_close(got, wanted, 1e-7 * (1.0 + wanted.abs()), &format!("{name} = {formula}\n{numeric}"));
        }
        compared.set(compared.get() + formulas.len());
    });
    assert!(compared.get() > 800, "only {} formulas", compared.get());
}

#[test]
fn formulas_with_units_read_back() {
    for head in [
        "param b = 200mm, h = 3cm, m = 2kg",
        "units cm; param b = 200mm, h = 3, m = 2",
        "units in lb; param b = 1ft, h = 2cm, m = 500g",
    ] {
        let script = format!("{head}\nrect b h mass=m\nrod 5mm mass=3g at (b, 0)\n");
        let formulas = exact(&script)["exact"].take();
        holds(&["mass", "xc", "Ix", "Iy0", "rx", "theta"].iter().fold(script, |script, name| {
            format!("{script}expect {name} = {} within 1e-9%\n", formulas[name].as_str().unwrap())
        }));
    }
}

#[test]
fn a_coincidence_of_values_makes_no_formula() {
    let formulas = exact("param b = 2, c = 1; tri b 3 apex=c")["exact"].take();
    holds(&format!(
        "let b = 2, c = 1.1; tri b 3 apex=c; expect I1 = {}; expect Ixy = {}",
        formulas["I1"].as_str().unwrap(),
        formulas["Ixy"].as_str().unwrap()
    ));
    assert_eq!(exact("param p = 2, q = 2; square 1 density=p; square 1 density=q at (1, 0)")["exact"]["mass"], "p + q");
}

#[test]
fn what_has_no_closed_form_is_marked_and_explained() {
    let section = exact("param b = 4; rect b 3; subtract circle 2 at (b, 3)");
    assert!(section["exact"].get("A").is_none() && section["approximate"]["A"].as_str().unwrap().contains("in part"));
    let text = run(&["--exact", "-e", "region x in 0..1 between 0 and exp(x^2)"]).with_status(0).out;
    assert!(
        text.contains("1.46265")
            && text.contains('≈')
            && text.contains("taken numerically")
            && text.contains("this layout"),
        "{text}"
    );
}

#[test]
fn a_formula_that_grows_too_large_gives_way_to_a_number() {
    let parts: String = (1..=12)
        .map(|i| format!("param b{i} = 1.{i}, t{i} = {i}deg; sector b{i} 0 t{i} rotate 2*t{i} at ({}, b{i})\n", 5 * i))
        .collect();
    let section = exact(&parts);
    assert!(section["exact"]["A"].is_string() && section["approximate"]["I1"].as_str().unwrap().contains("too large"));
    assert!(run(&["-e", "param a = 1, b = 0.001; show exact (a + b)^5000"]).with_status(0).out.contains('≈'));
}

#[test]
fn test_tells_an_identity_from_a_coincidence() {
    let status = |check: &str| {
        [&["test"][..], &["test", "--exact"]]
            .map(|command| run(&[command, &["-e", &format!("param b = 2, h = 2; rect b h; {check}")]].concat()).status)
    };
    assert_eq!(status("expect A = b + h"), [0, 1]);
    assert_eq!(status("expect A = 4"), [0, 1]);
    assert_eq!(status("expect A = 4.0; expect A = 4 within 1%; expect A = h*b"), [0, 0]);
    assert_eq!(status("subtract circle 1; expect A = b + h - pi/4"), [0, 1]);
    let nearby = run(&["test", "--exact", "-e", "param b = 2; square b; subtract circle 1; expect A = b^2 - pi/4"])
        .with_status(0);
    assert!(nearby.out.contains("compared at 4 nearby values"), "{nearby:?}");
    run(&[
        "test",
        "--exact",
        "-e",
        "expect cos(20deg)*cos(40deg)*cos(80deg) = 1/8; expect sqrt(3 + 2*sqrt(2)) = 1 + sqrt(2)",
    ])
    .with_status(0);
}

#[test]
fn steps_and_reports_hold_formulas() {
    let script = "param a = 1.5; bottom: rect 8*a 2*a bottom at origin; web: rect a 10*a bottom at bottom.top; rect 5*a 2*a bottom at web.top";
    let text = run(&["--exact", "--steps", "-e", script]).with_status(0).out;
    insta::assert_snapshot!(text[..text.find("Step 4").unwrap()]);
    let folder = Folder::with(&[]);
    folder.run(&["report", "--exact", "-e", script, "-o", "a.tex"]).with_status(0);
    assert!(folder.read("a.tex").contains(r"992\, {a}^{4}"));
}
