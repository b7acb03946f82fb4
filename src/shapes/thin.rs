//! Rods and points.

use std::rc::Rc;

use super::form::BuiltForm;
use super::plane::sweep;
use super::{Arguments, Form, Measure, Rod};
use crate::base::{Code, Problem};
use crate::geometry::{Edge, Point, point};
use crate::number::Scalar;

fn rod<S: Scalar>(path: Rod<S>, arguments: &Arguments<S>) -> BuiltForm<S> {
    Ok(Form::Rod(Rc::new(path), arguments.optional("thickness")))
}

pub fn straight<S: Scalar>(arguments: &Arguments<S>) -> BuiltForm<S> {
    rod(Rod::Plane(vec![Edge::line(Point::origin(), point(arguments.number("length"), S::zero()))]), arguments)
}

pub fn bent<S: Scalar>(arguments: &Arguments<S>) -> BuiltForm<S> {
    let (mut points, is_spatial) = arguments.points();
    points.dedup_by_key(|p| p.value());
    if points.len() < 2 {
        return Err(Problem::new(Code::BadShape, "this rod has no length").help("its points must not all be the same"));
    }
    let edges = || points.windows(2).map(|ends| Edge::line(ends[0].xy(), ends[1].xy())).collect();
    rod(if is_spatial { Rod::Space(points.clone()) } else { Rod::Plane(edges()) }, arguments)
}

pub fn arc<S: Scalar>(arguments: &Arguments<S>) -> BuiltForm<S> {
    let (from, to, _) = sweep(arguments)?;
    rod(Rod::Plane(vec![Edge::arc(arguments.radius(), from, to)]), arguments)
}

pub fn concentrated<S: Scalar>(arguments: &Arguments<S>) -> BuiltForm<S> {
    match (arguments.optional("area"), arguments.number_if_any("mass")) {
        (Some(area), _) => Ok(Form::Point(area, Measure::Area)),
        (None, Some(mass)) => Ok(Form::Point(mass, Measure::Mass)),
        (None, None) => Err(Problem::new(Code::Arguments, "a `point` needs an `area=` or a `mass=`")),
    }
}
