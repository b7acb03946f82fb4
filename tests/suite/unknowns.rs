//! `solve` and `require`, against roots that are known in closed form.

use crate::support::{Folder, assert_close, for_seeds, holds, json, refuses, run};

fn root(script: &str) -> f64 {
    json(script)["solved"][0]["value"].as_f64().unwrap()
}

#[test]
fn the_least_of_random_roots_is_found_and_the_others_are_named() {
    for_seeds(40, |rng| {
        let mut roots: Vec<f64> = (0..rng.usize(1..5)).map(|_| 1.0 + 98.0 * rng.f64()).collect();
        // A squared factor only touches zero.
        let factors: Vec<String> = roots.iter().map(|root| format!("(x - {root})^{}", rng.u8(1..=2))).collect();
        let script = format!("solve x in 0..100 {{ require {} = 0 }}", factors.join("*"));
        roots.sort_by(f64::total_cmp);
        let section = json(&script);
        assert_close(section["solved"][0]["value"].as_f64().unwrap(), roots[0], 1e-11 * roots[0], &script);
        let named = section["notes"][0].as_str().map_or(1, |note| note.matches("x = ").count());
        assert_eq!(named, roots.len(), "{script}");
    });
}

#[test]
fn hard_roots_are_found_to_twelve_digits() {
    let cases = [
        ("0..5", "require (x - sqrt(2))^2 + 3 = 3", 2.0_f64.sqrt()),
        ("0..5", "require abs(x - sqrt(3)) = 0", 3.0_f64.sqrt()),
        ("1..6", "require tan(x*1rad) = 1", 1.25 * std::f64::consts::PI),
        ("0..1e9", "rect 1 x; require A = 3", 3.0),
        ("0..100", "require (x - 50.1)*(x - 50.1001) = 0", 50.1),
        ("0..10", "require sqrt(x - 2) = 0", 2.0),
        ("0..10", "require ln(x) = 1/2", 0.5_f64.exp()),
        ("0..1000", "require floor(x) = 3", 3.0),
        ("0..100", "require (x - 40)^2 <= 0.0001", 39.99),
        ("0..10", "require x^2 >= 2 and x > 1", 2.0_f64.sqrt()),
        ("-9..9", "require x^2 = 5, x > 0", 5.0_f64.sqrt()),
        ("0..10", "solve y in 0..10 { require y = x^2 }; require x + y = 6", 2.0),
        ("0..9", "ring x 2; require A = 5*pi", 3.0),
    ];
    for (range, block, wanted) in cases {
        assert_close(root(&format!("solve x in {range} {{ {block} }}")), wanted, 1e-12 * wanted, block);
    }
}

#[test]
fn several_unknowns_have_a_common_root() {
    for_seeds(20, |rng| {
        let (b, h) = (0.5 + 50.0 * rng.f64(), 0.5 + 50.0 * rng.f64());
        holds(&format!(
            "solve b in 0..1000, h in 0..1000 {{ rect b h; require A = {}; require Ix = {} }}; expect b = {b}*1; expect h = {h}*1",
            b * h,
            b * h.powi(3) / 12.0
        ));
    });
    holds(
        "solve x in 0..9, y in 0..9 { square 2; point area=4 at (x, y); require centroid = (2, 3) }; expect (x, y) = (3, 5)",
    );
    holds("solve n in 1..9 step 1, h in 0..2 { rect n h; require A = 7 }; expect n = 4; expect h = 7/4");
}

#[test]
fn only_the_run_with_the_answer_leaves_anything() {
    let script = "let count = 0; base: rect 2 1
        solve h in 0..9 { let count = count + 1; web: rect 1 h at (0, 1); subtract circle 0.1 at (0.5, 5); show h; require A = 4 }
        expect count = 1; expect web.A = 2";
    let ran = run(&["--format", "json", "-e", script]).with_status(0);
    assert_eq!(ran.json()["sections"][0]["shown"].as_array().unwrap().len(), 1);
    assert_eq!(ran.err.matches("removes nothing").count(), 1, "{ran:?}");
}

#[test]
fn answers_are_formulas_where_the_degree_allows() {
    let identities = "param a = 2, p = 24, q = 72, w = 3cm
        section { solve x in -9..0 { require x^4 - a*x^2 = 1 }; expect x = -sqrt((a + sqrt(a^2 + 4))/2) }
        section { solve x in 0..9 { require x + sqrt(x) = 3*a }; expect x = (6*a + 1 - sqrt(12*a + 1))/2 }
        section { solve b in 1..20, h in 1..20 { rect b h; require A = p, Ix = q }; expect h = sqrt(12*q/p) }
        section { solve h in 1mm..1m { rect w h; require Ix >= 100cm^4 }; expect h^3 = 1200cm^4/w }";
    let ran = run(&["test", "--exact", "-e", identities]).with_status(0);
    assert!(!ran.out.contains("not proved"), "{}", ran.out);
    let cubic = run(&["--exact", "-e", "solve x in 0..9 { require x^3 - x = 1 }"]).with_status(0).out;
    assert!(cubic.contains("x ≈ 1.32472"), "{cubic}");
}

#[test]
fn what_cannot_be_solved_says_why() {
    refuses(&[
        (
            "solve h in 0..10 { rect 1 h; require A = 50 }",
            &["h in 0..10", "nearest miss is at h = 10", "10 against 50"],
        ),
        ("solve x in 0..5 { require x^2 - 2*x + 3 = 0 }", &["nearest miss is at x = 1,"]),
        ("solve x in 0..5 { require floor(x) = 2.5 }", &["at x = 3", "jump"]),
        ("solve x in 0..5 { require x - floor(x) = 1 }", &["no x in 0..5"]),
        ("solve x in 0..5 { require 1/(x - sqrt(2)) = 0 }", &["no x in 0..5"]),
        ("solve h in 0..10 { rect 1 h; require A <= 5 }", &["no least", "h = 0"]),
        ("solve h in 0..10 { rect 1 h }", &["no `require`"]),
        ("solve h in 5..1 { require h = 2 }", &["is empty"]),
        ("solve h in 5..1 step 1 { require h = 2 }", &["is empty"]),
        ("solve h in 0..9, b in 0..9 { rect b h; require A = 1 }", &["2 unknowns", "1 equation"]),
        ("solve h in 0..9 { rect 1 height; require A = 1 }", &["`height` is not defined"]),
        ("rect 1 2; require A = 2.001", &["2 against 2.001"]),
        ("circle 1; require A = 3.14", &["not met"]),
    ]);
}

#[test]
fn a_scripts_own_words_win() {
    holds("shape require(r) { circle r }; require r=3; require 2 at (9, 0); expect A = 13*pi");
    holds("shape solve(a, b) { rect a b }; solve 2 3; expect A = 6");
    holds("let slug = 3; rect 2 slug; expect A = 6; expect 6kg/slug = 2kg");
    holds("fn f(slug) = 6kg/slug; expect f(2) = 3kg");
    holds("shape wedge(weight) { square weight }; wedge weight=2; let trace = 1, kx = 2; expect A = 4*trace*kx/2");
    assert_eq!(json("let require = 4; require - 1; require 1 < 2")["shown"][0]["value"], 3.0);
    let folder = Folder::with(&[("a.sec", "let slug = 3"), ("b.sec", "import \"a.sec\"; rect 2 slug; expect A = 6")]);
    folder.run(&["test", "b.sec"]).with_status(0);
}

#[test]
fn a_tables_column_keeps_the_name_of_a_new_result() {
    let folder = Folder::with(&[("a.sec", "units m; param b = 1; rod b mass=2"), ("t.csv", "weight,b\n7,3\n")]);
    let csv = folder.run(&["a.sec", "--table", "t.csv", "--format", "csv"]).with_status(0).out;
    assert!(csv.starts_with("weight,b,") && csv.contains(",result weight,") && csv.contains("\n7,3,"), "{csv}");
}
