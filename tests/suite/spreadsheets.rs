//! The part `points`, on tables as spreadsheets save them.

use crate::support::{Folder, Ran, assert_close, for_seeds};

fn run(table: &[u8], script: &str) -> Ran {
    let folder = Folder::with(&[]);
    folder.write("p.csv", table);
    folder.run(&["--format", "json", "-e", script])
}

/// A right triangle with legs of 4.5 along x and 3 along y.
#[track_caller]
fn assert_triangle(table: &[u8], script: &str) {
    let context = String::from_utf8_lossy(table);
    let ran = run(table, script);
    assert_eq!(ran.status, 0, "{context}\n{}", ran.err);
    for (name, wanted) in [("A", 4.5 * 3.0 / 2.0), ("xc", 1.5), ("Ix", 4.5 * 27.0 / 36.0)] {
        assert_close(ran.json()["sections"][0]["properties"][name].as_f64().unwrap(), wanted, 1e-12, &context);
    }
}

#[test]
fn every_way_of_saving_a_table_gives_the_same_polygon() {
    for table in [
        "0,0\n4.5,0\n0,3",
        "0,0\r0,3\r4.5,0\r0,0\r",
        "\u{feff}X;Y\r\n0;0\r\n4,5;0\r\n0;3\r\n",
        "x\ty\n0\t0\n4,5\t0\n0\t3\n",
        "sep=|\nx|y\n0|0\n4.5|0\n0|3\n",
        "A triangle\n0,0\n4.5,0\n0,3\n",
        "A triangle, sheet 2;;;\n;;;\n;x;y;\n;0;0;\n;;;\n;4,5;0;\n;0;3;\n",
        "Project;2024\n\nx;y\n0;0\n4,5;0\n0;3\n",
        "x,y\n0,0\n\"4,5\",0\n0,3\n",
        "no,y,x,remark\n1,0,0,heel\n2,0,45e-1,\n3,+3,0,\"top; sharp\"\n",
        "0,000;0,000\n4,500;0,000\n0,000;3,000\n",
        "x y\n0 0\n  4.5   0\n0 3\n",
    ] {
        assert_triangle(table.as_bytes(), "points \"p.csv\"");
    }
    let utf16: Vec<u8> = "\u{feff}x\ty\n0\t0\n4,5\t0\n0\t3".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_triangle(&utf16, "points \"p.csv\"");
    assert_triangle(b"z,y\n0,0\n0,4.5\n3,0", "axes yz; points \"p.csv\"; axes xy");
}

#[test]
fn units_come_from_cells_headers_or_the_script() {
    assert_triangle(b"x [mm];y (m)\n0;0\n45;0\n0;0,03", "units cm; points \"p.csv\"");
    assert_triangle(b"x_mm;y\n0;0\n4,5 cm;0\n0;30", "units cm; points \"p.csv\"");
    assert_triangle(b"x [m],y [m]\n0,0\n45,0\n0,30", "units cm; points \"p.csv\" unit=mm");
    assert_triangle(b"x/in,y/in\n0,0\n4.5,0\n0,3", "points \"p.csv\"");
}

#[test]
fn what_is_unclear_is_refused_with_its_cause() {
    for (table, words) in [
        ("x;y\n0;0\n\n1,234;0\n0;2.5", &["line 4", "`1,234` is ambiguous"][..]),
        ("x;y\n0;0\n1.234;0\n0;2,5", &["line 3", "ambiguous"]),
        ("x;y\n0;0\n1 234,5;0\n0;2", &["line 3", "thousands"]),
        ("x,y\n0,0\n4,5,0\n0,3", &["line 3", "decimal marks"]),
        ("1,0,0\n2,4,0\n3,0,3", &["3 columns", "header"]),
        ("x,y\n0,0\n4,\n0,3", &["line 3", "missing"]),
        ("x,y\n0,0\nfour,0\n0,3", &["line 3", "`four`"]),
        ("x,y\n1,\n0,0\n4,0\n0,3", &["line 2", "missing"]),
        ("1,\n0,0\n4,0\n0,3", &["line 1", "missing"]),
        ("x [kg],y\n0,0\n4,0\n0,3", &["line 1", "`kg`"]),
        ("x,y\n0,0\n4,0", &["2 points"]),
        ("0,0\n4,3\n4,0\n0,4", &["crosses itself"]),
        ("\n\n", &["empty"]),
    ] {
        let ran = run(table.as_bytes(), "points \"p.csv\"").with_status(2);
        assert!(words.iter().all(|word| ran.err.contains(word)), "{table}\n{}", ran.err);
    }
}

#[test]
fn damaged_tables_never_panic() {
    const PIECES: [&str; 14] = [",", ";", "\t", "\n", "\"", ".", "-", "−", "e", "e99", " ", "\u{a0}", "sep=", "0"];
    for_seeds(150, |random| {
        let mut letters: Vec<String> =
            "Title\nno;x [mm];y\n1;0;0\n2;4,5 cm;0\n3;1,250;3e1\n".chars().map(String::from).collect();
        for _ in 0..random.usize(1..6) {
            let at = random.usize(..letters.len());
            letters[at] = random.choice(PIECES).unwrap().repeat(random.usize(..3));
        }
        letters.truncate(random.usize(..3 * letters.len()));
        let ran = run(letters.concat().as_bytes(), "points \"p.csv\"");
        assert!(ran.status == 0 || (ran.status == 2 && ran.err.contains("p.csv")), "{letters:?}\n{ran:?}");
    });
}
