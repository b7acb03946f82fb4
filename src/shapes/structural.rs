//! The outlines of rolled and folded sections, each with its bounding box at the origin.

use super::Arguments;
use super::plane::{rectangle, require_less};
use crate::base::{Code, Problem};
use crate::geometry::{Edge, Point, point, reversed, rounded_polygon};
use crate::number::Scalar;

type Outline<S> = Result<Vec<Edge<S>>, Problem>;
type RoundedCorner<S> = (Point<S>, S);

/// The dimensions of a section with a web and flanges.
#[derive(Clone, Copy)]
pub struct Flanged<S> {
    pub h: S,
    pub b: S,
    pub tw: S,
    pub tf: S,
    pub root: S,
    pub toe: S,
    /// The slope of a flange's inner face, and the distance from the tip at which its thickness is `tf`.
    pub taper: (S, S),
}

impl<S: Scalar> Flanged<S> {
    pub fn from(arguments: &Arguments<S>) -> Self {
        let [h, b, root, toe] = arguments.numbers(["h", "b", "r", "toe"]);
        let [tw, tf] = arguments.number_if_any("t").map_or_else(|| arguments.numbers(["tw", "tf"]), |t| [t, t]);
        Self { h, b, tw, tf, root, toe, taper: (S::zero(), S::zero()) }
    }

    fn check(&self, flanges: u8) -> Result<(), Problem> {
        require_less(("the thickness of the web", self.tw), ("the width `b`", self.b))?;
        let description = if flanges == 2 { "the thickness of both flanges" } else { "the thickness of the flange" };
        require_less((description, self.tf * f64::from(flanges)), ("the height `h`", self.h))
    }

    /// A bottom flange from its tip at `b` to the web's face at `web`: outer corner, toe and root.
    fn flange(&self, web: S) -> [RoundedCorner<S>; 3] {
        let thickness = |from_tip: S| self.tf + (from_tip - self.taper.1) * self.taper.0;
        [
            (point(self.b, S::zero()), S::zero()),
            (point(self.b, thickness(S::zero())), self.toe),
            (point(web, thickness(self.b - web)), self.root),
        ]
    }

    fn upside_down(&self, corners: &[RoundedCorner<S>]) -> Vec<RoundedCorner<S>> {
        corners.iter().rev().map(|(p, radius)| (point(p.x, self.h - p.y), *radius)).collect()
    }

    /// The right half, and its mirror image for the left.
    fn symmetric(&self, mut right: Vec<RoundedCorner<S>>) -> Outline<S> {
        let left: Vec<_> = right.iter().rev().map(|(p, radius)| (point(self.b - p.x, p.y), *radius)).collect();
        right.extend(left);
        rounded_polygon(&right)
    }

    pub fn i_section(&self) -> Outline<S> {
        self.check(2)?;
        let bottom = self.flange((self.b + self.tw) / 2.0);
        self.symmetric([bottom.to_vec(), self.upside_down(&bottom)].concat())
    }

    pub fn tee(&self) -> Outline<S> {
        self.check(1)?;
        let web = (self.b + self.tw) / 2.0;
        self.symmetric([vec![(point(web, S::zero()), S::zero())], self.upside_down(&self.flange(web))].concat())
    }

    pub fn channel(&self) -> Outline<S> {
        self.check(2)?;
        let bottom = [&[(Point::origin(), S::zero())], &self.flange(self.tw)[..]].concat();
        rounded_polygon(&[bottom.clone(), self.upside_down(&bottom)].concat())
    }

    pub fn zed(&self) -> Outline<S> {
        self.check(1)?;
        let (h, width, web, zero) = (self.h, self.b * 2.0 - self.tw, self.b - self.tw, S::zero());
        let lower = [
            (point(web, self.tf), self.root),
            (point(zero, self.tf), self.toe),
            (Point::origin(), zero),
            (point(self.b, zero), zero),
        ];
        rounded_polygon(&[lower, lower.map(|(p, radius)| (point(width - p.x, h - p.y), radius))].concat())
    }

    pub fn angle(&self) -> Outline<S> {
        self.check(1)?;
        let zero = S::zero();
        let upright = [(point(self.tw, self.h), self.toe), (point(zero, self.h), zero)];
        rounded_polygon(&[&[(Point::origin(), zero)], &self.flange(self.tw)[..], &upright].concat())
    }
}

pub fn hollow_box<S: Scalar>(h: S, b: S, t: S, outer: S, inner: Option<S>) -> Outline<S> {
    require_less(("the thickness of both walls", t * 2.0), ("the shorter side", h.smaller(b)))?;
    let inner = inner.unwrap_or((outer - t).larger(S::zero()));
    // Along a diagonal, each rounded corner falls (√2 − 1)·r short of the sharp one.
    if (outer - inner).value() * (1.0 - 0.5_f64.sqrt()) >= t.value() {
        return Err(Problem::new(Code::BadShape, "the outer corner radius cuts through the wall")
            .help("make `r` smaller or `inner_r` larger"));
    }
    let hole = rectangle(point(t, t), b - t * 2.0, h - t * 2.0, inner)?;
    Ok([rectangle(Point::origin(), b, h, outer)?, reversed(hole)].concat())
}
