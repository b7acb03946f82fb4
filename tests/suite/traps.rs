//! Scripts that run, or nearly, but do not say what their writer meant.

use crate::support::{Folder, refuses, run};

#[test]
fn likely_slips_get_a_warning_and_their_sound_twins_none() {
    for (slip, words, sound) in [
        ("rect 1-1/2 5", "for 1.5", "rect 1 - 1/2 5"),
        ("square 1; load Mx=1; load Vy=1", "never used", "square 1; load Mx=1; show sigma_max; load Vy=1"),
        ("square 1; load N=1; load N=2", "never used", "load N=1; section { square 1; load N=2 }; load N=3"),
        ("rect 100 2 center at origin rotate 30deg", "before `center at", "rect 100 2 rotate 30deg center at origin"),
        (
            "tri 3 2 centroid at (1, 1) flip horizontal",
            "moved the `centroid`",
            "tri 3 2 centroid at (1, 1) flip horizontal about (1, 1)",
        ),
        ("cone 1 2 top at origin rotate 90deg around x", "moved the `top`", "cone 1 2 top at origin rotate 90deg"),
        ("square 1 top at (1, 1) rotate 5deg", "moved the `top`", "square 1 bottom_left at (1, 1) rotate 5deg"),
        ("units cm; sphere 1 density=7850", "as dense", "units m; sphere 1 density=7850"),
    ] {
        assert!(run(&["-e", slip]).with_status(0).err.contains(words), "{slip}");
        assert_eq!(run(&["-e", sound]).with_status(0).err, "");
    }
}

#[test]
fn habits_from_elsewhere_get_the_right_hint() {
    refuses(&[
        ("units mm; square 1; load Mx=20 kN-m", &["`kN*m`"]),
        ("units in; square 1; load Mx=20 kip.ft", &["`kip*ft`"]),
        ("units in; square 1; load N=20 lb", &["`lbf`"]),
        ("axes yz; square 1; show Wel_y", &["elastic moduli are `Wy`"]),
        ("square 1; print Ix", &["`show`"]),
        ("square 1; show area", &["`A`"]),
        ("IPE 300", &["`profile \"IPE 300\"`"]),
        ("circle ⌀20", &["`d=20`"]),
        ("circle Ø20", &["`d=20`"]),
        ("circle diameter=2", &["`d`?"]),
        ("circle D=2", &["`d`?"]),
        ("rect 4×3", &["`4 3`"]),
    ]);
    let has_hint = |check: &str| run(&["-e", &format!("rect 100 200; {check}")]).with_status(1).err.contains("within");
    assert_eq!(["expect Ix = 66.7×10⁶", "expect Ix = 66.8e6", "expect A = 3"].map(has_hint), [true, false, false]);
}

#[test]
fn the_wrong_kind_of_file_is_named() {
    let folder =
        Folder::with(&[("a.sec", "param b = 1; square b"), ("a.png", ""), ("a.dxf", ""), ("t.xlsx", "PK\u{3}\u{4}")]);
    for (arguments, words) in [
        (&["a"][..], "`a.sec`"),
        (&["a.dxf"], "`dxf \"a.dxf\"`"),
        (&["a.sec", "--table", "t.xlsx"], "as CSV"),
        (&["a.sec", "--set", "b=1,h=2"], "repeat it"),
    ] {
        assert!(folder.run(arguments).with_status(2).err.contains(words), "{arguments:?}");
    }
}

#[test]
fn a_table_tells_of_columns_that_seem_misnamed_or_give_answers_away() {
    let folder = Folder::with(&[
        ("a.sec", "units mm; param b = 1, h = 2; rect b h"),
        ("misnamed.csv", "name,b,height\nAnn,3,4"),
        ("key.csv", "name,id,b in cm,Ix\nAnn,7,3,20"),
    ]);
    assert!(folder.run(&["a.sec", "--table", "misnamed.csv"]).with_status(0).err.contains("no column sets h"));
    let ran = folder.run(&["a.sec", "--table", "key.csv", "--format", "json"]).with_status(0);
    assert_eq!((&*ran.err, &ran.json()["sections"][0]["properties"]["A"]), ("", &60.0.into()));
    let sheets = folder.run(&["report", "a.sec", "--table", "key.csv", "--no-answers", "-o", "s.html"]);
    assert!(sheets.with_status(0).err.contains("the column `Ix`"));
}
