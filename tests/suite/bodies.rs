//! Wires, plates, shells, solids and densities that vary, against closed forms and a numerical integration that shares
//! no code with Sectio.

use std::f64::consts::{PI, TAU};

use crate::solids::{Vector, assert_moments_of, gauss_nodes, turned};
use crate::support::{holds, json, refuses, run};

/// A point of the unit cube carried into a body, with the length, area or volume that it stands for.
type Chart = fn(f64, f64, f64) -> (Vector, f64);

fn around_z(radius: f64, angle: f64, z: f64) -> Vector {
    [radius * angle.cos(), radius * angle.sin(), z]
}

const BODIES: &[(&str, Chart)] = &[
    ("hemisphere 2", |u, v, w| {
        (
            around_z(2.0 * u * (w * PI / 2.0).cos(), TAU * v, 2.0 * u * (w * PI / 2.0).sin()),
            8.0 * u * u * PI * PI * (w * PI / 2.0).cos(),
        )
    }),
    ("pyramid 4 3 2", |u, v, w| {
        ([(4.0 * u - 2.0) * (1.0 - w), (3.0 * v - 1.5) * (1.0 - w), 2.0 * w], 24.0 * (1.0 - w).powi(2))
    }),
    ("wedge 4 3 2", |u, v, w| ([4.0 * u, 3.0 * v, 2.0 * w * (1.0 - u)], 24.0 * (1.0 - u))),
    ("cone 3 2 top=1", |u, v, w| {
        (around_z(u * (3.0 - 2.0 * w), TAU * v, 2.0 * w), 2.0 * TAU * u * (3.0 - 2.0 * w).powi(2))
    }),
    ("ellipsoid 1 2 3", |u, v, w| {
        let [x, y, z] = around_z(u * (PI * w).sin(), TAU * v, u * (PI * w).cos());
        ([x, 2.0 * y, 3.0 * z], 6.0 * TAU * PI * u * u * (PI * w).sin())
    }),
    ("torus 3 1", |u, v, w| {
        (around_z(3.0 + u * (TAU * w).cos(), TAU * v, u * (TAU * w).sin()), TAU * TAU * u * (3.0 + u * (TAU * w).cos()))
    }),
    ("revolve axis=x angle=2rad { spandrel 3 2 }", |u, v, w| {
        let [y, z, x] = around_z(2.0 * u * u * v, 2.0 * w, 3.0 * u);
        ([x, y, z], 24.0 * u.powi(4) * v)
    }),
    ("revolve angle=4rad { rect 1 2 at (-3, 1) }", |u, v, w| {
        ([(u - 3.0) * (4.0 * w).cos(), 1.0 + 2.0 * v, (3.0 - u) * (4.0 * w).sin()], 8.0 * (3.0 - u))
    }),
    ("revolve axis=z angle=1rad { tri 2 3 }", |u, v, w| {
        (around_z(2.0 * u, w, 3.0 * v * (1.0 - u)), 12.0 * u * (1.0 - u))
    }),
    ("revolve axis=z angle=5rad { arc 2 0 1rad }", |u, v, _| {
        (around_z(2.0 * u.cos(), 5.0 * v, 2.0 * u.sin()), 20.0 * u.cos())
    }),
    ("revolve axis=x { curve t in 0..1 along (t, 1 + t^2) }", |u, v, _| {
        let [y, z, x] = around_z(1.0 + u * u, TAU * v, u);
        ([x, y, z], TAU * (1.0 + u * u) * (2.0 * u).hypot(1.0))
    }),
    ("revolve { rod (-1, 0) (-4, 4) thickness=0.1 }", |u, v, _| {
        let [x, z, y] = around_z(1.0 + 3.0 * u, TAU * v, 4.0 * u);
        ([x, y, z], 0.5 * TAU * (1.0 + 3.0 * u))
    }),
    ("curve t in 0..4rad along (2*cos(t), sin(t), t^2/4)", |u, _, _| {
        let t = 4.0 * u;
        ([2.0 * t.cos(), t.sin(), t * t / 4.0], 4.0 * (2.0 * t.sin()).hypot(t.cos()).hypot(t / 2.0))
    }),
    ("curve t in -1..1 along (t, abs(t)^3)", |u, _, _| {
        let t = 2.0 * u - 1.0;
        ([t, t.abs().powi(3), 0.0], 2.0 * (3.0 * t * t).hypot(1.0))
    }),
    ("polar t in 0..360deg between 1 and 2 + cos(t)", |u, v, _| {
        let (width, t) = (1.0 + (TAU * v).cos(), TAU * v);
        (around_z(1.0 + u * width, t, 0.0), TAU * width * (1.0 + u * width))
    }),
    ("polar t in 0..180deg between 0 and sin(3*t)", |u, v, _| {
        (around_z(u * (3.0 * PI * v).sin(), PI * v, 0.0), PI * u * (3.0 * PI * v).sin().powi(2))
    }),
    ("semisegment 3 2", |u, v, _| ([3.0 * u, 2.0 * v * (1.0 - u * u), 0.0], 6.0 * (1.0 - u * u))),
];

#[test]
fn every_body_about_a_skew_axis_agrees_with_numerical_integration() {
    type Density = (&'static str, fn(Vector) -> f64);
    let densities: [Density; 2] = [("2", |_| 2.0), ("rho", |[x, y, z]| 2.0 + (x / 3.0 + y * z / 9.0).sin())];
    let (nodes, axis, place) = (gauss_nodes(12), [1.0, -2.0, 0.5], [0.5, 2.0, -1.0]);
    for ((body, chart), (name, density)) in BODIES.iter().flat_map(|body| densities.map(|density| (body, density))) {
        let mut cloud = Vec::new();
        for (u, v) in nodes.iter().flat_map(|u| nodes.iter().map(move |v| (u, v))) {
            for w in &nodes {
                let (own, size) = chart(u.0, v.0, w.0);
                let p = turned(own, axis, 0.7);
                cloud.push((std::array::from_fn(|i| p[i] + place[i]), density(own) * size * u.1 * v.1 * w.1));
            }
        }
        let script = format!(
            "fn rho(x, y, z) = 2 + sin(x/3 + y*z/9)\n{body} density={name} rotate 0.7rad around (1, -2, 0.5) at (0.5, 2, -1)\n"
        );
        assert_moments_of(&script, &cloud, ([1.0, 1.0, 0.0], [2.0, 1.0, -3.0]), 1e-6);
        // The cloud stops short of the boundary by less than a twentieth of the body.
        let farthest = cloud.iter().map(|(p, _): &(Vector, f64)| p[2]).fold(f64::MIN, f64::max);
        let beyond = json(&script)["properties"]["zmax"].as_f64().unwrap() - farthest;
        assert!((0.0..0.2).contains(&beyond), "{script}: {beyond}");
    }
}

#[test]
fn the_textbooks_tables_are_proved() {
    let ran = run(&[
        "test",
        "--exact",
        "examples/bodies.sec",
        "examples/curves.sec",
        "examples/densities.sec",
        "examples/inverse.sec",
    ])
    .with_status(0);
    assert!(!ran.out.contains("not proved"), "{}", ran.out);
    let script = "param a = 2, k = 3
        fn by_distance(x, y, z) = k*sqrt(x^2 + y^2 + z^2); fn by_height(z) = k*z; fn fading(x) = exp(-x/a)
        section { curve t in 0..360deg along a*(t - sin(t), 1 - cos(t)); expect length = 8*a; expect yc = 4*a/3 }
        section { curve t in 0..90deg along a*(cos(t)^3, sin(t)^3); expect xc = 2*a/5 }
        section { curve x in 0..1 along (x, sqrt(x)); expect length = sqrt(5)/2 + ln(2 + sqrt(5))/4 }
        section { polar t in 0..360deg between 0 and a*cos(2*t); expect A = pi*a^2/2 }
        section { polar t in 0..360deg between 0 and a*(1 + cos(t)); expect perimeter = 8*a }
        section { hemisphere a density=by_distance; expect mass = pi*k*a^4/2; expect zc = 2*a/5 }
        section { cone k a density=by_height; expect zc = 2*a/5 }
        section { rod a density=fading; expect mass = a*(1 - exp(-1)) }
        section { revolve { curve x in 0..1 along (x, x^2) }; expect A = pi*(5*sqrt(5) - 1)/6 }
        section { pyramid a a k; expect surface = a^2 + a*sqrt(a^2 + 4*k^2) }
        section { region x in 0..pi between 0 and a*sin(x); expect yc = pi*a/8 }";
    let ran = run(&["test", "--exact", "-e", script]).with_status(0);
    assert!(!ran.out.contains("not proved"), "{}", ran.out);
}

#[test]
fn cuts_and_overlaps_work_as_ever() {
    holds("polar t in 0..360deg between 0 and 1 + cos(t); subtract circle 1; expect A = 2 + pi/4");
    holds(
        "fn f(x) = x; rect 4 2 density=f at (10, 0); subtract circle 1 at (14, 1); expect mass = 16 - (2*pi - 2/3); expect left_of(12).mass = 4",
    );
    holds(
        "fn f(x) = x; group { rect 4 2 density=f } rotate 90deg; subtract rect 9 2 at (-5, 2); expect mass = 4; expect yc = 4/3",
    );
    holds("fn f(z) = 2 + z; cuboid 2 2 2 density=f; subtract cuboid 1 1 1 at (0, 0, 0.5); expect mass = 16 - 2.5");
    holds("fn f(x) = 1 + x; revolve axis=z { rect 1 1 density=f }; expect mass = 5*pi/3");
    holds("fn f(x, y) = 1/(x^2 + y^2); circle 2 density=f; subtract circle 1; expect mass = 2*pi*ln(2)");
    holds(
        "rect 4 3 rotate 90deg around x; square 2 rotate 90deg around x at (3, 0, 0); rect 4 3; subtract square 1; expect A = 14 + 11",
    );
    holds("curve x in -1..1 along (x, abs(x)); expect above(0.5).length = sqrt(2)");
}

#[test]
fn new_solids_are_checked_for_overlaps() {
    let halves = [
        ("hemisphere 1", 2.0 * PI / 3.0),
        ("pyramid 1 2 1", 2.0 / 3.0),
        ("ellipsoid 0.5 1 0.7", 1.4 * PI / 3.0),
        ("revolve axis=z angle=200deg { square 1 }", PI / 1.8),
    ];
    for (solid, volume) in halves {
        holds(&format!(
            "cuboid 3 3 3 density=1; {solid} density=2 displace=true rotate 30deg around (1, 1, 0); expect mass = 27 + {volume}*1"
        ));
        assert!(run(&["-e", &format!("cuboid 3 3 3; {solid}")]).err.contains("true volume is 27"), "{solid}");
    }
    let quarters = "for i in 0..3 { revolve axis=z angle=90deg { square 1 } rotate i*90deg }; wedge 1 1 1 at (0, 0, 1)";
    assert_eq!(run(&["-e", quarters]).with_status(0).err, "");
}

#[test]
fn a_lying_revolve_among_upright_solids_gets_a_note() {
    let notes = |dome: &str| json(&format!("cylinder 1 2; {dome} at (0, 0, 3)"))["notes"].to_string();
    assert!(notes("revolve { quarter_circle 1 }").contains("axis=z"));
    assert_eq!(notes("revolve axis=y { quarter_circle 1 }"), "[]");
    assert_eq!(notes("revolve { quarter_circle 1 } rotate 90deg around x"), "[]");
}

#[test]
fn weights_convert_by_standard_gravity() {
    holds("rod 2ft weight=32.17405lbf; expect mass = 1.00000slug; expect mass = 14.5939kg");
    holds("units ft slug; rod 2 weight=10lb; point weight=5 at (1, 1); expect weight = 15lbf");
    holds("units m; material steel density=77kN/m^3; cuboid 1 1 2 material=steel; expect weight = 154kN");
    holds("units m; rod 2 weight=10N/m; expect mass = 20/9.80665");
}

#[test]
fn impossible_bodies_say_why() {
    refuses(&[
        ("fn f(x) = x - 0.001; rect 4 2 density=f", &["negative", "(0, "]),
        ("fn f(x, y) = (x - 1.234)^2 + (y - 0.77)^2 - 1e-6; rect 4 2 density=f", &["(1.234, 0.77)"]),
        ("fn f(z) = z; cylinder 1 2 density=f", &["negative", "-1"]),
        ("fn f(x) = sqrt(x - 1); square 2 density=f", &["cannot be integrated"]),
        ("polar t in 0..360deg between 0 and cos(t)", &["covers itself"]),
        ("polar t in 0..360deg between 0 and 1 + 2*cos(t)", &["covers itself"]),
        ("polar t in 0..400deg between 0 and 1", &["covers itself"]),
        ("polar t in 0..90 between 0 and 1", &["90deg"]),
        ("curve t in 1..0 along (t, t)", &["empty"]),
        ("curve t in 0..1 along (1, 2)", &["no length"]),
        ("curve t in 0..1 along t", &["a point"]),
        ("revolve axis=x { circle 1 }", &["crosses the x axis"]),
        ("revolve { rod (-1, 0) (1, 1) }", &["crosses the y axis"]),
        ("revolve { rod (0, 0) (0, 1) }", &["sweeps nothing"]),
        ("revolve angle=400deg { square 1 }", &["at most 360°"]),
        ("torus 1 2", &["at most"]),
        ("rod 1 weight=2", &["needs its unit"]),
        ("sphere 1; sphere 1 at (3, 0); show surface", &["one solid"]),
    ]);
}

#[test]
fn the_books_names_are_read_or_explained() {
    holds("rect 4 3; expect kx0 = sqrt(3); expect kp0 = sqrt(25/3); expect Qx = 18; expect ybar = 1.5");
    holds("cuboid 1 2 3; expect V = 6; expect kz = sqrt(5/12)");
    refuses(&[("cuboid 1 2 3; show Izz", &["`Iz`"]), ("units m; sphere 1 density=2Mg/m^3", &["tonne"])]);
    holds("axes yz; rect 4 3; expect zbar = 3/2; expect ky = sqrt(3)/2; expect Qy = 18");
    holds("cuboid 1 2 3; expect Imin = Iz; expect Imax = Ix; expect det = Ix*Iy*Iz");
    let hints = [
        ("J0", "`Ip0`"),
        ("Jc", "`Ip`"),
        ("I0", "`Ip0`"),
        ("Ixx", "`Ix0`"),
        ("Iz", "`Ip`"),
        ("Z", "`Wplx`"),
        ("S", "`Wx`"),
        ("phi", "`theta`"),
        ("alpha", "`theta`"),
    ];
    for (name, hint) in hints {
        refuses(&[(&format!("rect 4 3; show {name}"), &[hint])]);
    }
    assert!(run(&["-q", "-e", "rect 4 3; show J"]).out.contains("not the polar moment"));
}

#[test]
fn every_name_in_a_report_can_be_asked_for() {
    let plane = "units mm; material a E=1GPa fy=9MPa density=1kg/m^3; material b E=2GPa fy=9MPa density=2kg/m^3
        rect 4 3 material=a; rect 4 1 material=b at (0, 3); rotate 10deg; load Mx=1Nm Vy=1N";
    for script in [plane, "units m; wedge 1 2 3 mass=4"] {
        let report = run(&["--all", "-e", script]).with_status(0).out;
        let names: Vec<&str> = report
            .lines()
            .filter_map(|line| Some(line.strip_prefix("  ")?.split_once(" = ")?.0.trim()))
            .filter(|name| !name.contains(' '))
            .collect();
        assert!(names.len() > 30);
        run(&["-q", "-e", script, "-e", &format!("show {}", names.join(", "))]).with_status(0);
    }
}

#[test]
fn a_figure_lifted_by_what_may_be_a_decimal_comma_is_warned_of() {
    let warnings = |script: &str| run(&["-e", script]).with_status(0).err;
    assert!(warnings("rect 1 1 at (1,5,2)").contains("decimal comma"));
    assert_eq!(warnings("rect 1 1 at (1, 5, 2)") + &warnings("rect 1 1 rotate 90deg around x at (1,5,2)"), "");
}
