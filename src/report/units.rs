//! The units that JSON and CSV name beside that of length.

use crate::eval::Value;
use crate::number::{Base, Dimension, Notation, Scalar, Unit};

/// The units of mass, force and stress that these results have, if any do.
pub fn other_units<S: Scalar>(results: &[(&str, Value<S>)]) -> impl Iterator<Item = (&'static str, String)> {
    let units = results
        .iter()
        .filter_map(|(_, value)| if let Value::Number(number) = value { Some(number.unit) } else { None });
    let units: Vec<Unit> =
        units.filter(|unit| unit.dimension.has(Base::Mass) || unit.dimension.has(Base::Force)).collect();
    let find = |fits: &dyn Fn(Dimension) -> bool| units.iter().find(|unit| fits(unit.dimension));
    let of_base = |base: Base| {
        find(&|dimension| dimension.has(base) && dimension != Dimension::STRESS)
            .map(|unit| unit.system.name(base).to_owned())
    };
    let stress = find(&|dimension| dimension == Dimension::STRESS).map(|unit| unit.label(Notation::Ascii));
    [("mass", of_base(Base::Mass)), ("force", of_base(Base::Force)), ("stress", stress)]
        .into_iter()
        .filter_map(|(key, unit)| Some((key, unit?)))
}
