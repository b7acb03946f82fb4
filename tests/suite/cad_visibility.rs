//! What a drawing's tables and objects say about its entities: layers, line types, clips, code pages and units.

use std::f64::consts::PI;

use crate::cad::{assert_results, drawing, loose_square, read, run, square};
use crate::cad_untidy::{hatch, square_path};

fn part(name: &str, groups: &str) -> String {
    format!("0 SECTION 2 {name} {groups} 0 ENDSEC").split_whitespace().map(|word| format!("{word}\n")).collect()
}

#[test]
fn a_layer_that_is_off_hides_less_of_a_block_than_a_frozen_one() {
    let tables = part("TABLES", "0 LAYER 2 off 62 -7 0 LAYER 2 frozen 70 1");
    let block = "0 BLOCK 2 b 0 CIRCLE 8 holes 10 3 20 3 40 1 0 CIRCLE 8 0 10 7 20 7 40 2 0 ENDBLK";
    for (layer, chosen, holes) in [
        ("on", "", 5.0),
        ("off", "", 1.0),
        ("frozen", "", 0.0),
        ("off", "layer=[\"0\", \"holes\"]", 1.0),
        ("off", "layer=[\"0\", \"off\"]", 4.0),
        ("frozen", "layer=[\"0\", \"holes\", \"frozen\"]", 5.0),
    ] {
        let file =
            tables.clone() + &drawing(block, &format!("{} 0 INSERT 8 {layer} 2 b 10 0 20 0", square(0.0, 0.0, 10.0)));
        assert_results(run(file, &format!("dxf \"d.dxf\" {chosen}")), &[("A", 100.0 - holes * PI)], 1e-13);
    }
    let file = tables + &drawing(block, "0 INSERT 8 frozen 2 b 10 0 20 0 0 CIRCLE 8 holes 10 3 20 3 40 3");
    assert_results(run(file, "dxf \"d.dxf\" layer=holes"), &[("A", 9.0 * PI)], 1e-13);
}

#[test]
fn centre_lines_are_known_by_their_line_type() {
    let tables = part("TABLES", "0 LTYPE 2 Osa 49 12 49 -3 49 0 49 -3 0 LAYER 2 axes 6 CENTER2");
    let across = "10 5 20 -1 11 5 21 11";
    let block = format!("0 BLOCK 2 b 0 LINE 6 ByBlock {across} 0 ENDBLK 0 BLOCK 2 c 0 LINE {across} 0 ENDBLK");
    let with = |entity: &str| read(tables.clone() + &drawing(&block, &(square(0.0, 0.0, 10.0) + entity)));
    for entity in [
        &format!("0 LINE 6 CENTER {across}"),
        &format!("0 LINE 6 osa {across}"),
        &format!("0 LINE 8 axes 6 BYLAYER {across}"),
        "0 CIRCLE 8 axes 10 5 20 5 40 3",
        "0 INSERT 2 b 6 DASHDOT 10 0 20 0",
        "0 INSERT 2 c 8 axes 10 0 20 0",
    ] {
        let ran = with(entity);
        assert!(ran.err.contains("warning") && ran.err.contains("1 centre line"), "{entity}\n{}", ran.err);
        assert_results(ran, &[("A", 100.0)], 1e-13);
    }
    with(&format!("0 LINE 8 axes 6 Continuous {across}")).with_status(2);
    let half_disc = "0 ARC 10 0 20 0 40 2 50 0 51 180 0 LINE 6 CENTER 10 -2 20 0 11 2 21 0";
    assert_results(read(drawing("", half_disc)), &[("A", 2.0 * PI)], 1e-13);
}

/// A block at (100, 0) and twice its size, clipped by a rectangle that is given where the block then was.
fn clipped(content: &str, right: f64, filter: &str) -> String {
    let matrices = [0.5, 0.0, 0.0, -50.0, 0.0, 0.5, 0.0, 0.0, 0.0, 0.0, 0.5, 0.0]
        .iter()
        .chain(&[1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0])
        .map(|number| format!("40 {number} "));
    let objects = format!(
        "0 DICTIONARY 5 A 3 ACAD_FILTER 360 B 0 DICTIONARY 5 B 3 SPATIAL 360 C \
         0 DICTIONARY 5 D 3 ACAD_XREC_ROUNDTRIP 360 E 0 XRECORD 5 E \
         0 SPATIAL_FILTER 5 C {filter} 70 2 10 98 20 -2 10 {right} 20 30 {}",
        matrices.collect::<String>()
    );
    part("OBJECTS", &objects)
        + &drawing(&format!("0 BLOCK 2 b {content} 0 ENDBLK"), "0 INSERT 360 A 2 b 10 100 20 0 41 2 42 2")
}

#[test]
fn a_clip_is_applied_or_warned_of() {
    let two = square(0.0, 0.0, 10.0) + &square(20.0, 0.0, 5.0);
    for (file, area, warning) in [
        (clipped(&two, 130.0, "71 1"), 400.0, ""),
        (clipped(&two, 120.0, "71 1"), 400.0, ""),
        (clipped(&two, 130.0, "71 0"), 500.0, ""),
        (clipped(&two, 110.0, "71 1"), 200.0, "cuts through"),
        (clipped(&loose_square(0.0, 0.0, 10.0), 110.0, "71 1"), 200.0, "cuts through"),
        (clipped(&hatch(0, &[&square_path(3, 0.0, 10.0)]), 110.0, "71 1"), 200.0, ""),
        (clipped(&two, 130.0, "360 D 71 1"), 500.0, "not applied"),
    ] {
        let ran = read(file);
        assert!(ran.err.contains(warning) && ran.err.is_empty() == warning.is_empty(), "{warning}\n{}", ran.err);
        assert_results(ran, &[("A", area)], 1e-12);
    }
}

#[test]
fn names_are_read_in_the_code_page_of_the_file() {
    for (release, page, written, name) in [
        ("AC1015", "ANSI_936", &b"\xc7\xbd"[..], "墙"),
        ("AC1015", "ANSI_936", "墙体".as_bytes(), "墙体"),
        ("AC1015", "ANSI_932", b"\x95\xc7", "壁"),
        ("AC1009", "dos866", b"\x8e\xe1\xec", "Ось"),
        ("AC1015", "ANSI_1252", "Półka".as_bytes(), "Półka"),
        ("AC1015", "ANSI_1252", br"\M+5C7BD-\U+0142", "墙-ł"),
        ("AC1024", "ANSI_936", "Ось".as_bytes(), "Ось"),
    ] {
        let text = part("HEADER", &format!("9 $ACADVER 1 {release} 9 $DWGCODEPAGE 3 {page}"))
            + &drawing("", "0 CIRCLE 8 @ 10 0 20 0 40 1");
        let (before, after) = text.split_once('@').unwrap();
        let file = [before.as_bytes(), written, after.as_bytes()].concat();
        assert_results(run(file, &format!("dxf \"d.dxf\" layer=\"{name}\"")), &[("A", PI)], 1e-13);
    }
}

#[test]
fn a_doubtful_unit_gets_a_warning() {
    for (code, side, script, warns) in [
        (6, 40.0, "units mm; dxf \"d.dxf\"", true),
        (1, 40.0, "units mm; dxf \"d.dxf\"", true),
        (4, 0.4, "units m; dxf \"d.dxf\"", true),
        (6, 40.0, "units mm; dxf \"d.dxf\" unit=m", false),
        (6, 0.4, "units mm; dxf \"d.dxf\"", false),
        (4, 40.0, "units cm; dxf \"d.dxf\"", false),
        (2, 2.0, "units in; dxf \"d.dxf\"", false),
    ] {
        let file = part("HEADER", &format!("9 $INSUNITS 70 {code}")) + &drawing("", &square(0.0, 0.0, side));
        let err = run(file, script).with_status(0).err;
        assert_eq!(err.contains("warning") && err.contains("`unit=`"), warns, "{code} {side} {script}\n{err}");
    }
}
