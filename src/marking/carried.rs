//! What a question comes to, if the student's earlier answers are taken as right.

use std::rc::Rc;

use super::Target;
use super::results::{answer_with, order_of, pole_of, property_of};
use crate::eval::{Ground, Inquiry, SectionResults, Value, Working};
use crate::geometry::{MassProperties, Matrix, Vector};
use crate::number::{Quantity, Scalar};

/// A student's answer to a question that asks for one result.
pub struct EarlierAnswer<'a, S> {
    inquiry: &'a Inquiry<S>,
    name: &'static str,
    /// In the section's working units.
    number: Quantity<S>,
}

impl<'a, S: Scalar> EarlierAnswer<'a, S> {
    /// One for each coordinate, if the question asks for the centroid.
    pub fn all(working: &'a Working<S>, target: &Target, given: &[f64]) -> Vec<Self> {
        let Some((Ground::Section(inquiry), right)) = working.sole_use().map(|used| (&used.ground, &used.value)) else {
            return Vec::new();
        };
        let names = match property_of(inquiry).map(|property| property.name) {
            Some("centroid") => vec!["xc", "yc", "zc"],
            name => Vec::from_iter(name),
        };
        let answer = |((name, given), right): ((&'static str, &f64), Value<S>)| {
            let unit = right.number().ok()?.unit;
            Some(Self {
                inquiry,
                name,
                number: Quantity::new(S::of(target.quantity(*given).converted(unit.system).value()), unit),
            })
        };
        names
            .into_iter()
            .zip(given)
            .zip(right.coordinates().unwrap_or(vec![right.clone()]))
            .filter_map(answer)
            .collect()
    }
}

/// How the second moments follow from a wrong centroid.
#[derive(Clone, Copy)]
enum Route {
    /// Each part is transferred to it.
    ByParts,
    /// They are transferred back from the origin.
    FromOrigin,
    /// They are right.
    Unchanged,
}

/// The values that it comes to by each route.
pub fn carried<S: Scalar>(working: &Working<S>, target: &Target, earlier: &[EarlierAnswer<S>]) -> Vec<Vec<f64>> {
    let by = |route: Route| {
        let value = working.reworked(&|inquiry, right| answer(inquiry, right, earlier, route))?;
        target.readings(&value, working.declared)
    };
    [Route::ByParts, Route::FromOrigin, Route::Unchanged].into_iter().filter_map(by).collect()
}

fn answer<S: Scalar>(
    inquiry: &Inquiry<S>,
    right: &Value<S>,
    earlier: &[EarlierAnswer<S>],
    route: Route,
) -> Option<Value<S>> {
    let (view, section) = (&inquiry.view, &inquiry.view.section);
    let of_section = || earlier.iter().rev().filter(|known| Rc::ptr_eq(&known.inquiry.view.section, section));
    let axes_of = |inquiry: &Inquiry<S>| {
        let view = &inquiry.view;
        (
            pole_of(inquiry).map(Vector::value),
            [view.angle, view.turn.map(|turn| turn.angle)].map(|angle| angle.map(S::value)),
            view.direction.map(Vector::value),
        )
    };
    let in_these_axes =
        |name: &str| of_section().find(|known| known.name == name && axes_of(known.inquiry) == axes_of(inquiry));
    let given = |name: &str| {
        of_section()
            .find(|known| known.name == name && known.inquiry.view.pole.is_none())
            .map(|known| known.number.magnitude)
    };
    let name = property_of(inquiry).map_or("", |property| property.name);
    if let Some(same) =
        in_these_axes(name).filter(|_| view.load.is_none() || order_of(inquiry) < 2 || name.starts_with('I'))
    {
        return Some(Value::Number(same.number));
    } else if order_of(inquiry) == 0 {
        return Some(right.clone());
    }
    let sums = own_sums(inquiry, &given, route);
    match name.strip_prefix('r').and_then(|axis| in_these_axes(&format!("I{axis}"))) {
        Some(moment) => {
            let radius = (moment.number.magnitude / sums.total).sqrt();
            Some(Value::Number(SectionResults::of(view.clone()).quantity(radius, property_of(inquiry)?.dimension)))
        }
        None => answer_with(inquiry, sums),
    }
}

/// The section's sums, with those that the student gave in place of the right ones.
fn own_sums<S: Scalar>(inquiry: &Inquiry<S>, given: &dyn Fn(&str) -> Option<S>, route: Route) -> MassProperties<S> {
    let (section, right) = (&inquiry.view.section, &inquiry.view.section.mass_properties);

    let total =
        given(section.weighting.measure().result_name()).filter(|total| total.value() > 0.0).unwrap_or(right.total);
    let coordinate = |axis: usize| {
        let first = given(["Sy", "Sx", ""][axis]).unwrap_or(section.centroid().0[axis] * right.total);
        given(["xc", "yc", "zc"][axis]).unwrap_or(first / total)
    };
    let centroid = Vector([0, 1, 2].map(coordinate));
    let transfer = Matrix::outer(centroid, total);
    let worked = match route {
        Route::ByParts => right.about(centroid),
        Route::FromOrigin => right.about(Vector::zero()).plus(&Matrix::outer(centroid, -total)),
        Route::Unchanged => right.central,
    };
    // Moments are asked for as entries of the inertia tensor, but for the sign of the products.
    let (worked, transfer) = (worked.inertia_tensor(), transfer.inertia_tensor());
    let entry = |i: usize, j: usize| {
        let (name, sign) =
            ([["Ix", "Ixy", "Ixz"], ["Ixy", "Iy", "Iyz"], ["Ixz", "Iyz", "Iz"]][i][j], if i == j { 1.0 } else { -1.0 });
        let from_origin = || given(&format!("{name}0")).map(|moment| moment * sign - transfer.entry(i, j));
        given(name).map(|moment| moment * sign).or_else(from_origin).unwrap_or(worked.entry(i, j))
    };
    let half =
        if section.is_spatial() { (entry(0, 0) + entry(1, 1) + entry(2, 2)) / 2.0 } else { entry(0, 0) + entry(1, 1) };
    let second = |i: usize, j: usize| match i == j {
        true if i == 2 && !section.is_spatial() => S::zero(),
        true => half - entry(i, i),
        false => -entry(i, j),
    };
    MassProperties { total, base: centroid, offset: Vector::zero(), central: Matrix::from_fn(second) }
}
