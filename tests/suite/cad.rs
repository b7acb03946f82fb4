//! Reading and writing DXF. tests/data/make_drawings.py describes the fixtures.

use std::f64::consts::PI;
use std::fs;

use serde_json::Value;

use crate::support::{Folder, Ran, assert_close, for_seeds, project};

const FIXTURES: [&str; 5] = [
    "examples/bracket.dxf",
    "tests/data/bracket-2018-binary.dxf",
    "tests/data/bracket-r12.dxf",
    "tests/data/bracket-r12-binary.dxf",
    "tests/data/figures.dxf",
];

fn fixture(path: &str) -> Vec<u8> {
    fs::read(project(path)).unwrap()
}

pub fn run(drawing: impl AsRef<[u8]>, script: &str) -> Ran {
    let folder = Folder::with(&[]);
    folder.write("d.dxf", drawing.as_ref());
    folder.run(&["--format", "json", "-e", script])
}

pub fn read(drawing: impl AsRef<[u8]>) -> Ran {
    run(drawing, "dxf \"d.dxf\"")
}

fn figure(layer: &str) -> Ran {
    run(fixture(FIXTURES[4]), &format!("dxf \"d.dxf\" layer=\"{layer}\""))
}

#[track_caller]
pub fn section(ran: Ran) -> Value {
    ran.with_status(0).json()["sections"][0].take()
}

#[track_caller]
pub fn assert_results(ran: Ran, wanted: &[(&str, f64)], tolerance: f64) {
    let section = section(ran);
    for (name, wanted) in wanted {
        assert_close(section["properties"][name].as_f64().unwrap(), *wanted, tolerance * wanted.abs().max(1.0), name);
    }
}

/// A file from its groups, written with spaces for line ends.
pub fn drawing(blocks: &str, entities: &str) -> String {
    let text = format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    text.split_whitespace().collect::<Vec<_>>().join("\r\n")
}

pub fn lines(points: &[(f64, f64)]) -> String {
    let line =
        |ends: &[(f64, f64)]| format!("0 LINE 10 {} 20 {} 11 {} 21 {} ", ends[0].0, ends[0].1, ends[1].0, ends[1].1);
    points.windows(2).map(line).collect()
}

pub fn loose_square(x: f64, y: f64, side: f64) -> String {
    lines(&[(x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y)])
}

pub fn square(x: f64, y: f64, side: f64) -> String {
    format!("0 LWPOLYLINE 70 1 10 {x} 20 {y} 10 {0} 20 {y} 10 {0} 20 {1} 10 {x} 20 {1} ", x + side, y + side)
}

#[test]
fn ascii_and_binary_files_of_old_and_new_releases_are_read() {
    let ix = 60.0 * 40_f64.powi(3) / 12.0 + PI * 20_f64.powi(4) / 8.0 - PI * 1e4 / 4.0;
    for path in &FIXTURES[..4] {
        assert_results(read(fixture(path)), &[("A", 2400.0 + 100.0 * PI), ("yc", 20.0), ("Ix", ix)], 1e-13);
    }
}

#[test]
fn units_and_layers_are_honoured() {
    let (bracket, area) = (fixture(FIXTURES[0]), 2400.0 + 100.0 * PI);
    assert_eq!(section(read(&bracket))["units"]["length"], "mm");
    assert_results(run(&bracket, "units cm; dxf \"d.dxf\""), &[("A", area / 100.0)], 1e-13);
    assert_results(run(&bracket, "units mm; dxf \"d.dxf\" unit=in"), &[("A", area * 25.4 * 25.4)], 1e-13);
    assert_results(run(fixture(FIXTURES[2]), "units cm; dxf \"d.dxf\""), &[("A", area)], 1e-13);
    assert_results(run(&bracket, "dxf \"d.dxf\" layer=HOLES"), &[("A", 100.0 * PI)], 1e-13);
    assert_results(run(&bracket, "dxf \"d.dxf\" layer=[\"holes\", \"outline\"]"), &[("A", area)], 1e-13);
    assert!(run(&bracket, "dxf \"d.dxf\" layer=\"hole\"").with_status(2).err.contains("did you mean `holes`"));
    assert!(run(&bracket, "dxf d.dxf").with_status(2).err.contains("goes in quotes"));
    assert!(run(fixture(FIXTURES[2]), "rect 1mm 1mm; dxf \"d.dxf\"").with_status(2).err.contains("`unit=mm`"));

    let frozen = "0\nSECTION\n2\nTABLES\n0\nLAYER\n2\nold\n70\n1\n0\nENDSEC\n".to_owned()
        + &drawing("", &format!("{} 0 CIRCLE 8 old 10 2 20 2 40 1", square(0.0, 0.0, 4.0)));
    assert_results(read(&frozen), &[("A", 16.0)], 1e-13);
    assert_results(run(&frozen, "dxf \"d.dxf\" layer=old"), &[("A", PI)], 1e-13);
}

#[test]
fn arcs_ellipses_and_blocks_stay_exact() {
    let (quarter, lever) = (9.0 * PI / 4.0, 4.0 / PI);
    assert_results(figure("loose"), &[("A", quarter), ("xc", lever), ("Ix0", 81.0 * PI / 16.0)], 1e-13);
    assert_results(figure("mirrored"), &[("A", quarter), ("xc", -10.0 - lever), ("yc", lever)], 1e-13);
    assert_results(figure("ellipse"), &[("A", 4.0 * PI), ("yc", -8.0 / (3.0 * PI))], 1e-13);
    assert_results(figure("PÓŁKA"), &[("A", (25.0 - 16.0 + 4.0 + 1.0) * PI), ("xc", 20.0 / 14.0)], 1e-13);
    let iy = 6.0 * (2.0 * PI / 4.0 + 2.0 * PI * 25.0);
    assert_results(figure("blocks"), &[("A", 12.0 * PI), ("xc", -5.0), ("yc", 18.0), ("Iy", iy)], 1e-13);
}

#[test]
fn splines_are_followed_closely_and_noted() {
    assert_results(figure("parabola"), &[("A", 8.0), ("yc", 1.2)], 1e-7);
    assert_results(figure("rational"), &[("A", 6.0 * PI), ("Ix", 6.0 * PI)], 1e-7);
    // Each half is y = (3t − t³)/2 over a unit of x.
    assert_results(figure("fitted"), &[("A", 1.25)], 1e-7);
    assert!(section(figure("parabola"))["notes"].to_string().contains("to within 1e-7"));
}

#[test]
fn geometry_that_is_left_out_is_named() {
    let ran = figure("hatched");
    assert!(ran.err.contains("warning") && ran.err.contains("1 HATCH") && !ran.err.contains("DIMENSION"), "{ran:?}");
    assert_results(ran, &[("A", PI)], 1e-13);
}

#[test]
fn untidy_drawings_give_the_area_that_they_show() {
    let nearly_closed = lines(&[(0.0, 0.0), (4.0, 0.0), (4.0, 4.0), (0.0, 4.0), (0.0, 1e-5)]);
    let rounded_ends =
        "0 ARC 10 0 20 0 40 10 50 20 51 340 ".to_owned() + &lines(&[(9.3969, 3.4202), (0.0, 0.0), (9.3969, -3.4202)]);
    for (entities, area) in [
        (nearly_closed, 16.0),
        (rounded_ends, 100.0 * PI * 8.0 / 9.0),
        (square(0.0, 0.0, 2.0) + &loose_square(0.0, 0.0, 2.0), 4.0),
        (square(0.0, 0.0, 2.0) + &lines(&[(2.0, 0.0), (0.0, 0.0)]), 4.0),
        (square(0.0, 0.0, 2.0) + &square(2.0, 0.5, 1.0), 5.0),
        (square(0.0, 0.0, 2.0) + &square(2.0 - 1e-7, 0.5, 1.0), 5.0),
        (loose_square(0.0, 0.0, 2.0) + &loose_square(2.0, 0.0, 2.0), 8.0),
        (loose_square(0.0, 0.0, 2.0) + &loose_square(2.0, 2.0, 1.0), 5.0),
        (loose_square(5e6, 7e6, 2.0) + &square(5e6 + 0.5, 7e6 + 0.5, 1.0), 3.0),
    ] {
        assert_results(read(drawing("", &entities)), &[("A", area)], 1e-5);
    }
}

#[test]
fn many_shuffled_edges_are_chained() {
    const SIDES: usize = 30_000;
    let step = 2.0 * PI / SIDES as f64;
    let corner = |index: usize| ((index % SIDES) as f64 * step).sin_cos();
    let mut sides: Vec<String> = (0..SIDES).map(|index| lines(&[corner(index), corner(index + 1)])).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut sides);
    assert_results(read(drawing("", &sides.concat())), &[("A", SIDES as f64 * step.sin() / 2.0)], 1e-12);
}

#[test]
fn faulty_drawings_are_refused_with_the_place() {
    let insert = |name: &str| format!("0 INSERT 2 {name} 10 0 20 0 ");
    let cycle = format!("0 BLOCK 2 a {} 0 ENDBLK", insert("A"));
    let gap = lines(&[(0.0, 0.0), (4.0, 0.0), (0.0, 3.0), (0.0, 0.25)]);
    for (file, words) in [
        (drawing("", &gap), &["gap of 0.25", "(0, 0)", "(0, 0.25)"][..]),
        (drawing("", &(loose_square(0.0, 0.0, 2.0) + &lines(&[(0.0, 0.0), (2.0, 2.0)]))), &["branches at (0, 0)"]),
        (drawing("", &(square(0.0, 0.0, 2.0) + &lines(&[(1.0, -1.0), (1.0, 3.0)]))), &["ends at (1, -1)"]),
        (drawing("", &(square(0.0, 0.0, 2.0) + &square(1.0, 1.0, 2.0))), &["overlap in part"]),
        (drawing("", &lines(&[(0.0, 0.0), (2.0, 2.0), (2.0, 0.0), (0.0, 2.0), (0.0, 0.0)])), &["itself at (1, 1)"]),
        (drawing("", "0 REGION"), &["no outline", "1 REGION"]),
        (drawing("", "0 CIRCLE 10 0 20 0 40 nan"), &["line 18", "not a number"]),
        (drawing("", "0 CIRCLE 10 0 20 0 40 1 210 1 230 0"), &["CIRCLE at line 12", "xy plane"]),
        (drawing(&cycle, &insert("a")), &["inside itself"]),
        (drawing("", &insert("a")), &["lacks"]),
        (drawing("0 BLOCK 2 a 0 ENDBLK", &(insert("a") + "70 30000 71 30000")), &["too many entities"]),
        ("0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n10\n0\n20\n0\n40\n1".to_owned(), &["cut short"]),
        ("AC1032".to_owned(), &["DWG"]),
    ] {
        let ran = read(&file).with_status(2);
        assert!(words.iter().all(|word| ran.err.contains(word)), "{words:?}\n{}", ran.err);
    }
}

#[test]
fn damaged_drawings_never_panic() {
    const VALUES: [&str; 10] = ["0", "-1", "1e30", "-1e29", "1e-30", "1e-300", "1e-8", "7", "", "LINE"];
    const LAYERS: [&str; 8] = ["loose", "mirrored", "ellipse", "parabola", "fitted", "rational", "Półka", "blocks"];
    let figures = fixture(FIXTURES[4]);
    let rows: Vec<&[u8]> = figures.split(|byte| *byte == b'\n').collect();
    let [start, end] = [&b"BLOCKS"[..], b"OBJECTS"].map(|name| rows.iter().position(|row| *row == name).unwrap());
    for_seeds(300, |random| {
        let ran = if random.bool() {
            let mut rows = rows.clone();
            for _ in 0..random.usize(1..30) {
                let value = start + 2 * random.usize(..(end - start) / 2);
                if rows[value].contains(&b'.') {
                    rows[value] = random.choice(VALUES).unwrap().as_bytes();
                }
            }
            run(rows.join(&b'\n'), &format!("dxf \"d.dxf\" layer=\"{}\"", random.choice(LAYERS).unwrap()))
        } else {
            let mut bytes = fixture(random.choice(FIXTURES).unwrap());
            for _ in 0..random.usize(..8) {
                let at = random.usize(..bytes.len());
                bytes[at] = random.u8(..);
            }
            bytes.truncate(random.usize(..3 * bytes.len()));
            read(bytes)
        };
        match ran.status {
            0 => assert!(section(ran)["properties"]["A"].as_f64().unwrap() > 0.0),
            _ => assert!(ran.status == 2 && ran.err.contains("d.dxf"), "{ran:?}"),
        }
    });
}

fn written(script: &str) -> String {
    let folder = Folder::with(&[]);
    folder.run(&["draw", "-e", script, "-o", "d.dxf"]).with_status(0);
    folder.read("d.dxf")
}

#[test]
fn a_written_boundary_reads_back_to_the_same_properties() {
    for (script, entity, tolerance) in [
        ("units in; ring 3 2 at (1, 2)", "CIRCLE", 1e-12),
        ("profile \"IPE 300\" rotate 20deg flip horizontal at (5mm, 7mm)", "LWPOLYLINE", 1e-12),
        (
            "rect 4 3; subtract circle 1 at (4, 3); subtract circle 0.5 at (1, 0.5); circle 1 at (0, 3)",
            "LWPOLYLINE",
            1e-12,
        ),
        ("sector 2 10deg 350deg flip vertical at (1, 1)", "LWPOLYLINE", 1e-12),
        (
            "ellipse 2 3 rotate 25deg flip vertical; subtract rect 9 9; subtract ellipse 0.5 0.2 at (-1, 0)",
            "ELLIPSE",
            1e-12,
        ),
        ("rect 4cm 3cm; units mm", "LWPOLYLINE", 1e-12),
        ("spandrel 4 3 n=0.5; sine_wave 2 1 flip vertical", "LWPOLYLINE", 1e-6),
        ("region x in 1..20 between 0 and 2 + sin(x)", "LWPOLYLINE", 1e-6),
    ] {
        let (file, original) = (written(script), crate::support::json(script));
        assert!(file.contains(entity), "{script}");
        let wanted = ["A", "xc", "yc", "Ix", "Iy", "Ixy", "perimeter"]
            .map(|name| (name, original["properties"][name].as_f64().unwrap()));
        assert_eq!(section(read(&file))["units"]["length"], original["units"]["length"], "{script}");
        assert_results(read(&file), &wanted, tolerance);
    }
}

#[test]
fn each_material_is_written_on_its_own_layer() {
    let file = written(
        "material żelbet E=30; material steel E=200; rect 4 4 material=żelbet; circle 1 at (2, 2) material=steel",
    );
    assert_results(run(&file, "dxf \"d.dxf\" layer=żelbet"), &[("A", 16.0 - PI)], 1e-13);
    assert_results(run(&file, "dxf \"d.dxf\" layer=steel"), &[("A", PI)], 1e-13);
}

#[test]
fn what_has_no_boundary_is_not_written() {
    for (script, words) in [
        ("sphere 1", "no plane outline"),
        ("given A=1 Ix=1 Iy=1", "no plane outline"),
        ("section { rect 1 1 }; section { rect 2 2 }", "--section"),
    ] {
        let folder = Folder::with(&[]);
        assert!(folder.run(&["draw", "-e", script, "-o", "d.dxf"]).with_status(2).err.contains(words), "{script}");
        assert!(!folder.path("d.dxf").exists());
    }
}
