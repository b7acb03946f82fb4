//! Thin-wall theory, against closed forms and against finite elements.

use fastrand::Rng;

use crate::support::{assert_close, for_seeds, holds, refuses, run};

type Line = [[f64; 2]; 2];

/// Walls between neighbouring points of an uneven grid, each of which begins on an earlier one.
fn network(rng: &mut Rng) -> Vec<(Line, f64)> {
    let place = |[i, j]: [usize; 2]| [[0.0, 1.0, 2.5][i], [0.0, 1.5, 2.5][j]];
    let (mut reached, mut walls) =
        (vec![[1, 1], [0, 1], [0, 0], [1, 0]], vec![[[0, 1], [1, 1]], [[0, 0], [0, 1]], [[0, 0], [1, 0]]]);
    for _ in 0..rng.usize(0..25) {
        let from = reached[rng.usize(..reached.len())];
        let mut to = from;
        let axis = rng.usize(0..2);
        to[axis] = if to[axis] == 1 { 2 * rng.usize(0..2) } else { 1 };
        if !walls.contains(&[from, to]) && !walls.contains(&[to, from]) {
            walls.push([from, to]);
            reached.push(to);
        }
    }
    walls.into_iter().map(|ends| (ends.map(place), f64::from(rng.u8(2..=4)) / 2.0)).collect()
}

#[test]
fn finite_elements_approach_the_theory_as_the_walls_get_thin() {
    for_seeds(6, |rng| {
        let walls = network(rng);
        let gap = |t: f64| {
            let thin = walls
                .iter()
                .map(|([[x, y], [u, v]], own)| format!("rod ({x}, {y}) ({u}, {v}) thickness={}\n", own * t));
            let solid = walls.iter().map(|([[x, y], [u, v]], own)| {
                let (sides, t) = ([(u - x).abs(), (v - y).abs()], own * t);
                format!("rect {} {} center at ({}, {})\n", sides[0] + t, sides[1] + t, (x + u) / 2.0, (y + v) / 2.0)
            });
            let [thin, solid] =
                [thin.collect::<String>(), solid.collect()].map(|script| sectio::evaluate(&script).unwrap().remove(0));
            let difference = |name: &str| (thin.get(name).unwrap() - solid.get(name).unwrap()).abs();
            let relative = ["J", "Iw"].map(|name| difference(name) / thin.get(name).unwrap());
            relative.into_iter().chain(["xs", "ys"].map(difference)).fold(0.0, f64::max)
        };
        let (thick, thin) = (gap(0.02), gap(0.004));
        assert!(thin < 0.02 && thin < 0.35 * thick, "{thick} and then {thin} for {walls:?}");
    });
}

/// Gauss's rule of two points is exact for the flow along a straight wall.
#[test]
fn the_flow_sums_to_the_load() {
    for_seeds(40, |rng| {
        let (walls, [vx, vy]) = (network(rng), [rng.f64() - 0.5, rng.f64() - 0.5]);
        let mut script: String = walls
            .iter()
            .map(|([[x, y], [u, v]], t)| format!("rod ({x}, {y}) ({u}, {v}) thickness={t}/100\n"))
            .collect();
        script += &format!("load Vx={vx} Vy={vy}\nshow xs, ys\n");
        let shares = [0.5 - 0.5 / 3.0_f64.sqrt(), 0.5 + 0.5 / 3.0_f64.sqrt()];
        let points = walls.iter().flat_map(|&([[x, y], [u, v]], t)| {
            shares.map(|s| ([x + (u - x) * s, y + (v - y) * s], t / 200.0 * (u - x).hypot(v - y)))
        });
        let points: Vec<([f64; 2], f64)> = points.collect();
        points.iter().for_each(|([x, y], _)| script += &format!("show tau(({x}, {y})).x, tau(({x}, {y})).y\n"));
        let shown: Vec<f64> = crate::support::json(&script)["shown"]
            .as_array()
            .unwrap()
            .iter()
            .map(|own| own["value"].as_f64().unwrap())
            .collect();
        let mut sums = [0.0; 3];
        for (([x, y], area), stress) in points.iter().zip(shown[2..].chunks(2)) {
            let terms = [stress[0], stress[1], (x - shown[0]) * stress[1] - (y - shown[1]) * stress[0]];
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += area * term);
        }
        sums.into_iter().zip([vx, vy, 0.0]).for_each(|(got, wanted)| assert_close(got, wanted, 1e-9, &script));
    });
}

#[test]
fn open_and_closed_walls_have_their_closed_forms() {
    holds(
        "rod (-6, 0) (0, 0) (0, 15) (6, 15) thickness=0.2; expect Iw = 0.2*6^3*15^2*(6 + 30)/(12*(12 + 15)); expect ys = 7.5",
    );
    holds("rod (8, 1) (2, 1) (2, 9) thickness=0.2; expect xs = 2; expect ys = 1; expect Iw = 0");
    holds(
        "rod (-5, 0) (5, 0) thickness=0.2; rod (0, -3) (0, 4) thickness=0.1; expect xs = 0; expect ys = 0; expect J = (10*0.008 + 7*0.001)/3",
    );
    holds("arc 10, -90deg 90deg thickness=0.2; expect xs = 40/pi; expect Iw = 0.2*10^5*(pi^3/12 - 8/pi)");
    holds(
        "arc 10 0deg 360deg thickness=0.2; expect J = 2*pi*1000*0.2; expect Iw = 0; load Vy=pi; expect q((10, 0)) = 0.1",
    );
    holds("rod (0, 0) (20, 0) (20, 10) (0, 10) (0, 0) thickness=0.4; expect Iw = 0.4*20^2*10^2*(20 - 10)^2/(24*30)");
    // A D-shaped cell, of a curved wall and a straight one.
    holds(
        "arc 10, -90deg 90deg thickness=0.2; rod (0, -10) (0, 10) thickness=0.4; expect J = 4*(50*pi)^2/(50*pi + 50)",
    );
    holds("rod (0, 0) (10, 0) thickness=0.5; load T=2; expect tau_max = 3*2/(10*0.25); expect q((5, 0)) = 0");
    holds("rod (0, 0) (0, 10) thickness=0.5; load Vy=2; expect tau_max = 1.5*2/5");
}

#[test]
fn walls_of_two_materials_count_by_their_shear_moduli() {
    holds("material a E=1; material b E=3; rod (0, 0) (10, 0) (10, 10) thickness=0.1 material=a; rod (10, 10) (0, 10) (0, 0) thickness=0.1 material=b
        expect J = 4*100^2/(200 + 200/3); load T=200; expect q((5, 0)) = 1; expect q((5, 10)) = 1");
}

#[test]
fn straight_walls_have_formulas() {
    let script = "param b = 60, h = 150, t = 2; rod (b, 0) (0, 0) (0, h) (b, h) thickness=t
        expect xs = -3*b^2/(h + 6*b); expect Iw = t*b^3*h^2*(2*h + 3*b)/(12*(h + 6*b))";
    let said = run(&["test", "--exact", "-e", script]).with_status(0).out;
    assert!(said.contains("2 passed") && !said.contains("not proved"), "{said}");
}

#[test]
fn the_steps_work_the_flow_out_from_first_moments() {
    let steps = |script: &str| run(&["--steps", "-e", script]).with_status(0).out;
    // Q = 3·100·75 + 3·(75² − 25²)/2, and Ix = 3·150³/12 + 2·300·75².
    let channel = steps("rod (100, 0) (0, 0) (0, 150) (100, 150) thickness=3; load Vy=800; find q((0, 100))");
    assert!(channel.contains("q = -Vy·Qx/Ix = -800·(-30000)/4.21875e6 = 5.68889"), "{channel}");
    let cell = steps("rod (0, 0) (20, 0) (20, 10) (0, 10) (0, 0) thickness=0.5; load T=800; find tau_max");
    assert!(cell.contains("T/(2·A_m) = 800/(2·200) = 2") && cell.contains("tau_max = q/t = 2/0.5 = 4"), "{cell}");
}

#[test]
fn doubtful_walls_get_a_warning() {
    let warning = |script: &str| run(&["-e", &format!("{script}; show J")]).with_status(0).err;
    assert!(warning("rod (6, 0) (0, 0) (0, 15) thickness=2").contains("not thin"));
    assert!(
        warning("rod (-5, 0) (5, 0) thickness=0.4; rod (0, 0.2) (0, 9) thickness=0.3")
            .contains("misses another by 0.2")
    );
    assert_eq!(warning("rod (6, 0) (0, 0) (0, 15) thickness=0.2") + &warning("arc 50 1deg 359.9deg thickness=2"), "");
}

#[test]
fn what_the_theory_cannot_answer_is_refused() {
    let angle = "rod (6, 0) (0, 0) (0, 15) thickness=0.2";
    refuses(&[
        (&format!("{angle}; show omega((3, 3))"), &["no wall at (3, 3)"]),
        (&format!("{angle}; show q((0, 3))"), &["load"]),
        (&format!("{angle}; show Asy"), &["finite elements", "folded"]),
        (&format!("{angle}; rod (9, 0) (9, 5) thickness=0.2; show xs"), &["2 separate pieces"]),
        ("rect 4 3; show omega((0, 0))", &["walls alone", "thickness="]),
    ]);
}
