//! Random parts on a coarse grid, so that edges often coincide and touch. Each comes as a line of script,
//! and as a fine polygon that is worked out here from the shape's definition.

use std::f64::consts::PI;

use fastrand::Rng;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

pub type Contour = Vec<[f64; 2]>;

/// Chords along one curve.
const CHORDS: usize = 720;

pub struct Part {
    pub script: String,
    pub contours: Vec<Contour>,
    pub is_curved: bool,
}

/// Denser towards the ends, where tangents may be upright.
fn graph(from: f64, to: f64, point: impl Fn(f64) -> [f64; 2]) -> Contour {
    (0..=CHORDS)
        .map(|step| point(from + (to - from) * (1.0 - (PI * step as f64 / CHORDS as f64).cos()) / 2.0))
        .collect()
}

fn arc(a: f64, b: f64, from: f64, to: f64) -> Contour {
    (0..=CHORDS)
        .map(|step| (from + (to - from) * step as f64 / CHORDS as f64).to_radians())
        .map(|angle| [a * angle.cos(), b * angle.sin()])
        .collect()
}

/// `k` multiplies every length in the script, but not in the polygon.
fn shape(rng: &mut Rng, kinds: usize) -> (String, Vec<Contour>) {
    let (b, h, r) = (f64::from(rng.u8(1..=4)), f64::from(rng.u8(1..=4)), f64::from(rng.u8(1..=4)) / 2.0);
    let with_corner = |corner: [f64; 2], curve: Contour| vec![[vec![corner], curve].concat()];
    let from = f64::from(rng.u8(0..8)) * 45.0;
    let to = from + f64::from(rng.u8(1..8)) * 45.0;
    let n = [0.5, 2.0, 3.0][rng.usize(0..3)];
    match rng.usize(0..kinds) {
        0 | 1 => (format!("rect {b}*k {h}*k"), vec![vec![[0.0, 0.0], [b, 0.0], [b, h], [0.0, h]]]),
        2 => {
            (format!("tri {b}*k {h}*k apex={}*k", 2.0 * r - 1.0), vec![vec![[0.0, 0.0], [b, 0.0], [2.0 * r - 1.0, h]]])
        }
        3 => (
            format!("angle {}*k {}*k k", h + 1.0, b + 1.0),
            vec![vec![[0.0, 0.0], [b + 1.0, 0.0], [b + 1.0, 1.0], [1.0, 1.0], [1.0, h + 1.0], [0.0, h + 1.0]]],
        ),
        4 | 5 => (format!("circle {r}*k"), vec![arc(r, r, 0.0, 360.0)]),
        6 => (format!("ring {}*k {r}*k", r + 1.0), vec![arc(r + 1.0, r + 1.0, 0.0, 360.0), arc(r, r, 360.0, 0.0)]),
        7 => (format!("sector {r}*k {from}deg {to}deg"), with_corner([0.0, 0.0], arc(r, r, from, to))),
        8 => (format!("segment {b}*k {from}deg {to}deg"), vec![arc(b, b, from, to)]),
        9 => (
            format!("fillet {b}*k"),
            with_corner([0.0, 0.0], arc(b, b, 270.0, 180.0).iter().map(|p| [p[0] + b, p[1] + b]).collect()),
        ),
        10 => (format!("ellipse {b}*k {r}*k"), vec![arc(b, r, 0.0, 360.0)]),
        11 => {
            (format!("spandrel {b}*k {h}*k n={n}"), with_corner([b, 0.0], graph(1.0, 0.0, |t| [b * t, h * t.powf(n)])))
        }
        12 => (
            format!("semisegment {b}*k {h}*k n={n}"),
            with_corner([0.0, 0.0], graph(1.0, 0.0, |t| [b * t, h * (1.0 - t.powf(n))])),
        ),
        13 => (format!("sine_wave {b}*k {h}*k"), vec![graph(1.0, -1.0, |t| [b * t, h * (PI * t / 2.0).cos()])]),
        14 => (format!("region x in -{r}*k..{r}*k between 0 and sqrt(({r}*k)^2 - x^2)"), vec![arc(r, r, 0.0, 180.0)]),
        _ => {
            let wave = graph(2.0, -2.0, |x| [x, (x.powi(3) - b * x) / 4.0]);
            (
                format!("region x in -2*k..2*k between -2*k and k*((x/k)^3 - {b}*x/k)/4"),
                vec![[vec![[-2.0, -2.0], [2.0, -2.0]], wave].concat()],
            )
        }
    }
}

/// One of the shapes with straight edges, with circular ones too, or of all.
pub fn part(rng: &mut Rng, kinds: usize) -> Part {
    let (mut script, mut contours) = shape(rng, kinds);
    let is_curved = contours[0].len() > 8;
    let is_flipped = rng.u8(0..4) == 0;
    let turn = [0.0, 0.0, 90.0, 180.0, 270.0, 45.0_f64][rng.usize(0..6)];
    let (x, y) = (f64::from(rng.i8(-2..=2)), f64::from(rng.i8(-2..=2)));
    script += &format!("{} rotate {turn}deg at ({x}*k, {y}*k)", if is_flipped { " flip horizontal" } else { "" });
    let (sin, cos) = turn.to_radians().sin_cos();
    for contour in &mut contours {
        if is_flipped {
            contour.iter_mut().for_each(|p| p[0] = -p[0]);
            contour.reverse();
        }
        contour.iter_mut().for_each(|p| *p = [x + p[0] * cos - p[1] * sin, y + p[0] * sin + p[1] * cos]);
    }
    Part { script, contours, is_curved }
}

pub const STRAIGHT: usize = 4;
pub const CIRCULAR: usize = 10;
pub const ALL: usize = 16;

/// Two to six parts, each with whether it is subtracted; the first is added.
pub fn parts(rng: &mut Rng) -> Vec<(bool, Part)> {
    let kinds = [STRAIGHT, CIRCULAR, ALL][rng.usize(0..3)];
    (0..rng.usize(2..=6)).map(|index| (index > 0 && rng.u8(0..5) < 2, part(rng, kinds))).collect()
}

pub fn script(parts: &[(bool, Part)]) -> String {
    parts
        .iter()
        .map(|(subtracts, part)| format!("{}{}\n", if *subtracts { "subtract " } else { "" }, part.script))
        .collect()
}

/// A, Sx, Sy, Ix0, Iy0 and Ixy0 by the shoelace formulas.
pub fn polygon_moments(contours: &[Contour]) -> [f64; 6] {
    let mut sums = [0.0; 6];
    for contour in contours {
        for (&[x, y], &[u, v]) in contour.iter().zip(contour.iter().cycle().skip(1)) {
            let terms = [
                0.5,
                (y + v) / 6.0,
                (x + u) / 6.0,
                (y * y + y * v + v * v) / 12.0,
                (x * x + x * u + u * u) / 12.0,
                (2.0 * x * y + x * v + u * y + 2.0 * u * v) / 24.0,
            ];
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += (x * v - u * y) * term);
        }
    }
    sums
}

/// The section that the parts make, by an independent clipper.
pub fn clipped(parts: &[(bool, Part)]) -> Vec<Contour> {
    parts.iter().fold(Vec::<Contour>::new(), |so_far, (subtracts, part)| {
        so_far
            .overlay(
                &part.contours,
                if *subtracts { OverlayRule::Difference } else { OverlayRule::Union },
                FillRule::NonZero,
            )
            .concat()
    })
}
