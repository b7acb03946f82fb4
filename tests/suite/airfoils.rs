//! The part `points`, on listings such as those of airfoils.

use crate::cad::{assert_results, section};
use crate::support::{Folder, Ran, holds};

/// A kite with diagonals of 1 and 0.1.
const KITE: &str = "1.0 0.0\n0.3 0.06\n0.0 0.0\n0.3 -0.04\n1.0 0.0\n";

fn run(listing: &str, arguments: &str) -> Ran {
    Folder::with(&[("p.dat", listing)]).run(&["--format", "json", "-e", &format!("points \"p.dat\" {arguments}")])
}

#[test]
fn titles_footers_and_separators_leave_the_polygon_as_it_is() {
    for listing in [
        format!("NACA 2412\n{KITE}"),
        format!("Clark Y\n{KITE}"),
        format!("\"Kite, smoothed; v2\nsecond title\n\n{KITE}"),
        format!("74-130 WP2\nx y\n{KITE}\n20 nov 2005\n0.3 0.05 -> 0.3 0.06\n"),
        format!("MSES\n-2.0 3.0 -2.5 3.5\n{KITE}"),
        format!("{KITE}thickness 10%, camber 1%"),
        "1.0\t0.0\n0.3 0.06 # top\n0.0, 0.0\n.3;-4E-2\n".to_owned(),
        "Kite 10\n1 0\n0,3 0,06\n0\t0\n0,3 -0,04\nend".to_owned(),
        "no,x,y,note\n1,1,0,a\n2,0.3,0.06,b\n3,0,0,c\n4,0.3,-0.04,d\n\nMeasured twice, by Ann, Bo, Cy, and Di"
            .to_owned(),
    ] {
        let ran = run(&listing, "");
        assert_eq!(ran.err, "", "{listing}");
        assert_results(ran, &[("A", 0.05), ("xc", 1.3 / 3.0)], 1e-13);
    }
}

#[test]
fn a_header_still_counts_between_a_title_and_a_footer() {
    let ran = run("Wedge no 2\ny [cm] x [cm]\n0 0\n0\t6\n3 0\nmeasured 2 times", "");
    assert_eq!(ran.json()["sections"][0]["units"]["length"], "cm");
    assert_results(ran, &[("A", 9.0), ("xc", 2.0)], 1e-13);
}

#[test]
fn a_line_that_may_be_a_point_is_not_passed_over_silently() {
    for (listing, line) in [
        (KITE.replace("0.0 0.0\n", "0.0 0.0\nlower side\n"), "line 4"),
        (KITE.replace("0.0 0.0\n", "0.0 0.0\n0.1 ......\n"), "line 4"),
        (format!("Kite\n1.0 (0.002)\n{KITE}"), "line 2"),
        (format!("{KITE}1.0 O.01"), "line 6"),
        (format!("NaN 0.1\n{KITE}"), "line 1"),
        (format!("x y\none 0.1\n{KITE}"), "line 2"),
        (format!("one,0.1\n{}", KITE.replace(' ', ",")), "line 1"),
        ("x,y\n1,0\n0.3,0.06\nlower side\n0,0\n0.3,-0.04".to_owned(), "line 4"),
        ("no,x,y\n1,1,0\n2,0.3,0.06\n3,0,0\n4,0.3,-0.04\nTotal,1.6,0.02".to_owned(), "line 6"),
    ] {
        let ran = run(&listing, "");
        assert!(ran.err.contains("warning") && ran.err.contains(line), "{listing}\n{}", ran.err);
        assert_results(ran, &[("A", 0.05)], 1e-13);
    }
    assert!(run("x,y\nn/a,0\n4,0\n4,3\n0,3", "").with_status(2).err.contains("line 2"));
    assert!(run("0,0\n4,0\n4,five\n4,3\n0,3", "").with_status(2).err.contains("line 3"));
}

#[test]
fn lednicers_layout_is_put_in_order() {
    let sides = "0 0\n0.3 0.06\n1 0\n\n0 0\n0.3 -0.04\n0.65 -0.02\n1 0\n";
    for (counts, warns) in [("3. 4.\n\n", false), ("3 4\n", false), ("", false), ("4. 4.\n\n", true)] {
        let ran = run(&format!("KITE\n{counts}{sides}"), "");
        assert_eq!(ran.err.contains("warning"), warns, "{counts}");
        assert_results(ran, &[("A", 0.05)], 1e-13);
    }
    // A square with a roof, whose first corner happens to add up to the number of the others.
    assert_results(run("2 2\n1 3\n0 2\n0 0\n2 0", ""), &[("A", 5.0)], 1e-13);
}

#[test]
fn a_tail_may_cross_only_by_rounding() {
    let kite = |tail: f64| format!("1 -{tail}\n0.3 0.06\n0 0\n0.3 -0.04\n1 {tail}");
    assert_results(run(&kite(1e-5), ""), &[("A", 0.015 + 0.1 * (0.7 * 0.1 / (0.1 + 2e-5)) / 2.0)], 1e-13);
    assert!(section(run(&kite(1e-5), ""))["notes"].to_string().contains("rounding"));
    assert!(run(&kite(0.005), "").with_status(2).err.contains("crosses itself"));
    assert_results(run("3 3\n0 0\n0.3 0.06\n1 -1e-6\n0 0\n0.3 -0.04\n1 1e-6", ""), &[("A", 0.05)], 1e-6);
}

#[test]
fn a_scale_says_what_one_stands_for() {
    assert_results(run(KITE, "scale=200mm"), &[("A", 2000.0)], 1e-13);
    assert_results(run(&format!("x [m] y [m]\n{KITE}"), "scale=2"), &[("A", 0.2)], 1e-13);
    assert!(run(KITE, "scale=2mm unit=mm").with_status(2).err.contains("keep one"));
    assert!(run(KITE, "scale=0").with_status(2).err.contains("positive"));
    holds("units cm; dxf \"examples/bracket.dxf\" scale=1in; expect A = (2400 + 100*pi) in^2");
}
