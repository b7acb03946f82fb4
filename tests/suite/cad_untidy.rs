//! Drawings with noise, doubled lines, gaps, annotation and hatches.

use std::f64::consts::PI;

use crate::cad::{assert_results, drawing, lines, loose_square, read, run, section, square};
use crate::support::{for_seeds, run as run_here};

fn arc(radius: f64, start: f64, end: f64) -> String {
    format!("0 ARC 10 0 20 0 40 {radius} 50 {start} 51 {end} ")
}

fn line(x1: f64, y1: f64, x2: f64, y2: f64) -> String {
    lines(&[(x1, y1), (x2, y2)])
}

pub fn hatch(style: u8, paths: &[&str]) -> String {
    format!("0 HATCH 10 0 20 0 2 SOLID 70 1 91 {} {} 75 {style} 76 1 98 1 10 7 20 7 ", paths.len(), paths.join(" "))
}

pub fn square_path(flags: u8, low: f64, high: f64) -> String {
    format!(
        "92 {flags} 72 0 73 1 93 4 10 {low} 20 {low} 10 {high} 20 {low} 10 {high} 20 {high} 10 {low} 20 {high} 97 0"
    )
}

#[test]
fn noise_and_doubled_lines_change_nothing() {
    let three_sides = lines(&[(4.0, 0.0), (4.0, 4.0), (0.0, 4.0), (0.0, 0.0)]);
    for (entities, area) in [
        ("0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 4 20 -2 10 -2 20 -2 10 1e-8 20 4e-9".to_owned(), 10.0),
        ("0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 3.999999 20 -1e-6 10 4 20 4 10 0 20 4".to_owned(), 16.0),
        (loose_square(0.0, 0.0, 4.0) + &line(0.0, 0.0, 1.5, 0.0), 16.0),
        (loose_square(0.0, 0.0, 4.0) + &line(1.0, 1e-7, 3.0, -1e-7), 16.0),
        (square(0.0, 0.0, 4.0) + &line(1.0, 0.0, 3.0, 0.0), 16.0),
        (three_sides + &line(0.0, 0.0, 3.0, 0.0) + &line(4.0, 0.0, 1.0, 0.0), 16.0),
        (loose_square(0.0, 0.0, 4.0) + &loose_square(4.0, 1.0, 2.0) + &line(0.0, 0.0, 1.0, 0.0), 20.0),
        (arc(2.0, 0.0, 200.0) + &arc(2.0, 170.0, 30.0), 4.0 * PI),
        (arc(2.0, 0.0, 180.0) + &arc(2.0, 20.0, 70.0) + &line(-2.0, 0.0, 2.0, 0.0), 2.0 * PI),
        (arc(2.0, 0.0, 360.01), 4.0 * PI),
        ("0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 6.2832".to_owned(), 2.0 * PI),
        ("0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 6.283".to_owned(), 2.0 * PI),
    ] {
        let ran = read(drawing("", &entities));
        assert_eq!(ran.err, "", "{entities}");
        assert_results(ran, &[("A", area)], 1e-6);
    }
}

#[test]
fn a_polygon_drawn_in_overlapping_noisy_pieces_keeps_its_area() {
    for_seeds(60, |random| {
        let (sides, turn) = (random.usize(3..9), random.f64());
        let step = 2.0 * PI / sides as f64;
        let mut pieces = Vec::new();
        for side in 0..sides {
            let [a, b] = [side, side + 1].map(|corner| (turn + corner as f64 * step).sin_cos());
            let [low, high] = [0.1 + 0.3 * random.f64(), 0.6 + 0.3 * random.f64()];
            for shares in [[0.0, high], [1.0, low], [low / 2.0, 0.5]] {
                let mut noise = || 1e-7 * random.f64();
                pieces.push(lines(&shares.map(|t| (a.0 + (b.0 - a.0) * t + noise(), a.1 + (b.1 - a.1) * t + noise()))));
            }
        }
        random.shuffle(&mut pieces);
        assert_results(read(drawing("", &pieces.concat())), &[("A", sides as f64 * step.sin() / 2.0)], 1e-5);
    });
}

#[test]
fn annotation_outside_is_passed_over_with_a_warning() {
    let dimension = |flip: fn(f64, f64) -> (f64, f64)| {
        let strokes = [[0.0, -0.1, 0.0, -6.0], [40.0, -0.1, 40.0, -6.0], [0.0, -5.0, 40.0, -5.0]];
        strokes.map(|[a, b, c, d]| lines(&[flip(a, b), flip(c, d)])).concat()
    };
    let below = dimension(|x, y| (x, y));
    let all_round =
        [below.clone(), dimension(|x, y| (y, x)), dimension(|x, y| (x, 40.0 - y)), dimension(|x, y| (40.0 - y, x))];
    let arrow = line(50.0, 0.0, 90.0, 0.0) + &lines(&[(53.0, 0.5), (50.0, 0.0), (53.0, -0.5)]);
    for annotation in [below, all_round.concat(), arrow, line(0.0, 0.0, -5.0, -5.0), line(30.0, 0.0, 50.0, 0.0)] {
        for outline in [square(0.0, 0.0, 40.0), loose_square(0.0, 0.0, 40.0)] {
            let ran = read(drawing("", &(outline + &annotation)));
            assert!(ran.err.contains("warning") && ran.err.contains("loose edge"), "{annotation}\n{}", ran.err);
            assert_results(ran, &[("A", 1600.0)], 1e-13);
        }
    }
}

#[test]
fn what_may_be_a_broken_outline_is_refused() {
    let hole = square(4.0, 4.0, 2.0);
    let apart = |gap: f64| {
        let [low, high] = [gap, 10.0 - gap];
        [line(low, 0.0, high, 0.0), line(10.0, low, 10.0, high), line(high, 10.0, low, 10.0), line(0.0, high, 0.0, low)]
            .concat()
    };
    for (entities, words) in [
        (square(0.0, 0.0, 10.0) + &line(2.0, 2.0, 3.0, 5.0), "inside an outline"),
        (square(0.0, 0.0, 10.0) + &hole + &line(4.5, 5.0, 5.5, 5.0), "inside an outline"),
        (square(20.0, 0.0, 30.0) + &lines(&[(0.0, 0.0), (4.0, 0.0), (0.0, 3.0), (0.0, 0.25)]), "gap of 0.25"),
        (square(20.0, 0.0, 30.0) + &apart(0.1), "gap of"),
        (square(20.0, 0.0, 30.0) + &arc(3.0, 0.0, 355.0), "gap of"),
        (hole.clone() + &apart(-3.0), "surround"),
        (hole + &lines(&[(0.0, 0.0), (10.0, 0.0), (10.0, 10.0), (0.0, 10.0)]), "surround"),
    ] {
        let ran = read(drawing("", &entities)).with_status(2);
        assert!(ran.err.contains(words), "{entities}\n{}", ran.err);
    }
}

#[test]
fn gaps_are_closed_on_request() {
    let joined = |entities: &str, width: f64| run(drawing("", entities), &format!("dxf \"d.dxf\" join={width}"));
    let chain = |first, last| lines(&[first, (4.0, 0.0), (4.0, 4.0), (0.0, 4.0), last]);
    for (entities, area) in [
        (chain((0.0, 0.0), (0.0, 0.2)), 16.0),
        (chain((0.1, 0.0), (0.0, 0.1)), 16.0),
        (chain((-0.1, 0.0), (0.0, -0.1)), 16.0),
        (chain((0.1, 0.0), (0.0, 0.0)) + &line(0.1, 0.0, 4.0, 0.0), 16.0),
        (chain((2.1, 0.0), (0.0, 0.0)) + &line(0.0, 0.0, 2.0, 0.0), 16.0),
        (arc(2.0, -2.0, 178.0) + &line(-2.1, 0.0, 2.1, 0.0), 2.0 * PI),
        (arc(2.0, 0.0, 357.0), 2.0 * (357_f64.to_radians() + 3_f64.to_radians().sin())),
    ] {
        assert_results(joined(&entities, 0.2), &[("A", area)], 1e-12);
        assert!(section(joined(&entities, 0.2))["notes"].to_string().contains("`join=`"));
        assert!(joined(&entities, 0.05).with_status(2).err.contains("`join=`"), "{entities}");
    }
    let in_cm = "units cm; dxf \"tests/data/faults/gap.dxf\" join=";
    run_here(&["test", "-e", &format!("{in_cm}0.011; expect A = 124")]).with_status(0);
    run_here(&["-e", &format!("{in_cm}0.009")]).with_status(2);
}

#[test]
fn hatches_give_the_outline_where_no_lines_do() {
    let (outer, hole, island) = (square_path(3, 0.0, 10.0), square_path(2, 2.0, 8.0), square_path(2, 4.0, 6.0));
    // The upper half of a disc, clockwise; the part of an ellipse up to the parameter 45°; and a parabola's segment.
    let half_disc = "92 1 93 2 72 2 10 0 20 0 40 2 50 180 51 360 73 0 72 1 10 2 20 0 11 -2 21 0 97 0";
    let (root, angle) = (0.5_f64.sqrt(), 0.5_f64.atan().to_degrees());
    let sector = format!(
        "92 1 93 3 72 3 10 0 20 0 11 2 21 0 40 0.5 50 0 51 {angle} 73 1 72 1 10 {} 20 {root} 11 0 21 0 \
         72 1 10 0 20 0 11 2 21 0",
        2.0 * root
    );
    let segment = "92 1 93 2 72 4 94 2 73 0 74 0 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 10 -2 20 0 10 0 20 6 10 2 20 0 \
                   97 0 72 1 10 2 20 0 11 -2 21 0";
    for (entities, area) in [
        (hatch(0, &[&outer, &hole, &island]), 68.0),
        (hatch(1, &[&outer, &hole, &island]), 64.0),
        (hatch(2, &[&outer, &hole, &island]), 100.0),
        (hatch(0, &[&outer, &square_path(10, 2.0, 8.0)]), 100.0),
        (hatch(0, &[&outer, &hole]) + &hatch(0, &[&hole]), 100.0),
        (hatch(0, &[&outer, &hole]) + &square(2.0, 2.0, 6.0), 64.0),
        (hatch(0, &[&outer]) + &line(0.0, 0.0, 10.0, 0.0), 100.0),
        (hatch(0, &["92 3 72 1 73 1 93 2 10 0 20 0 42 1 10 4 20 0 42 1"]), 4.0 * PI),
        (hatch(0, &[&sector]), PI / 4.0),
        (hatch(0, &[segment]), 8.0),
    ] {
        let ran = read(drawing("", &entities));
        assert_eq!(ran.err, "", "{entities}");
        assert_results(ran, &[("A", area)], 1e-7);
    }
    assert_results(read(drawing("", &hatch(0, &[half_disc]))), &[("A", 2.0 * PI), ("yc", 8.0 / (3.0 * PI))], 1e-12);
    assert_results(read(drawing("", &(hatch(0, &[&outer, &hole]) + &square(0.0, 0.0, 10.0)))), &[("A", 100.0)], 1e-12);
    assert!(read(drawing("", &hatch(0, &["92 1 93 1 72 1 10 0"]))).with_status(2).err.contains("HATCH at line"));
}
