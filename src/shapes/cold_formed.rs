//! Sections that are folded from sheet.

use std::rc::Rc;

use super::form::BuiltForm;
use super::{Arguments, Form};
use crate::base::{Code, Problem};
use crate::geometry::{Point, folded_strip, point};
use crate::number::{Scalar, plain};

fn along<S: Scalar>(line: &[Point<S>], arguments: &Arguments<S>) -> BuiltForm<S> {
    folded_strip(line, arguments.number("t"), arguments.number("r")).map(|figure| Form::Area(Rc::new(figure)))
}

pub fn folded<S: Scalar>(arguments: &Arguments<S>) -> BuiltForm<S> {
    match arguments.points() {
        (points, false) => along(&points.iter().map(|corner| corner.xy()).collect::<Vec<_>>(), arguments),
        (_, true) => Err(Problem::new(Code::BadShape, "a folded strip lies in the x-y plane")
            .help("give its points two coordinates")),
    }
}

/// The centre line of a C, from the tip of its bottom lip to its web.
fn lower_half<S: Scalar>(arguments: &Arguments<S>) -> Result<[Point<S>; 3], Problem> {
    let [h, b, lip, t, r] = arguments.numbers(["h", "b", "lip", "t", "r"]);
    for (name, size, bends) in [("lip", lip, 1.0), ("b", b, 2.0), ("h", h, 2.0)] {
        let least = (t + r).value() * bends;
        if size.value() < least * (1.0 - 1e-12) {
            let message = format!("`{name}` must be at least {}, to hold its bends", plain(least));
            return Err(
                Problem::new(Code::BadShape, message).help("the sizes are outer ones, and `r` is the inner radius")
            );
        }
    }
    let half = t / 2.0;
    Ok([point(b - half, lip), point(b - half, half), point(half, half)])
}

pub fn cee<S: Scalar>(arguments: &Arguments<S>) -> BuiltForm<S> {
    let (lower, [h, lip]) = (lower_half(arguments)?, arguments.numbers(["h", "lip"]));
    if 2.0 * lip.value() >= h.value() {
        return Err(
            Problem::new(Code::BadShape, "the two lips meet").help("make `lip` less than half of `h`, or use `box`")
        );
    }
    let upper = lower.iter().rev().map(|corner| point(corner.x, h - corner.y));
    along(&lower.into_iter().chain(upper).collect::<Vec<_>>(), arguments)
}

pub fn zee<S: Scalar>(arguments: &Arguments<S>) -> BuiltForm<S> {
    let [h, b, t, lip] = arguments.numbers(["h", "b", "t", "lip"]);
    if lip.value() >= h.value() {
        return Err(
            Problem::new(Code::BadShape, "the lips reach past the other flange").help("make `lip` less than `h`")
        );
    }
    let lower = lower_half(arguments)?.map(|corner| point(b - corner.x, corner.y));
    let upper = lower.iter().rev().map(|corner| point(b * 2.0 - t - corner.x, h - corner.y));
    along(&lower.into_iter().chain(upper).collect::<Vec<_>>(), arguments)
}
