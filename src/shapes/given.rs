//! Parts known only by their properties.

use super::form::BuiltForm;
use super::{Arguments, Form};
use crate::base::{Code, Problem};
use crate::geometry::{Moments, Point, Tensor};
use crate::number::{Scalar, plain};

pub fn given<S: Scalar>(arguments: &Arguments<S>) -> BuiltForm<S> {
    let [ix, iy] = arguments.numbers(["Ix", "Iy"]);
    let xy = product(arguments, ix, iy)?;
    // The Cauchy–Schwarz inequality: Ixy² < Ix·Iy for any real area.
    let limit = (ix.value() * iy.value()).sqrt();
    if xy.value().abs() >= limit {
        return Err(Problem::new(
            Code::BadShape,
            format!("no shape has these moments: the size of Ixy must be less than √(Ix·Iy) = {}", plain(limit)),
        )
        .help("check the values and their units against the table"));
    }
    let area = arguments.optional("A");
    let moments = Moments::centered(area.unwrap_or(S::one()), Point::origin(), Tensor { xx: iy, yy: ix, xy });
    Ok(Form::Given { moments, has_area: area.is_some() })
}

/// Ixy as given, or from a principal moment I by the characteristic equation Ixy² = (Ix − I)(Iy − I).
fn product<S: Scalar>(arguments: &Arguments<S>, ix: S, iy: S) -> Result<S, Problem> {
    let (principal, is_valid, rule) = match ["Ixy", "I1", "I2"].map(|name| arguments.optional(name)) {
        [_, None, None] if arguments.optional("sign").is_some() => {
            return Err(
                Problem::new(Code::Arguments, "`sign=` goes with `I1=` or `I2=`").help("`Ixy=` carries its own sign")
            );
        }
        [product, None, None] => return Ok(product.unwrap_or(S::zero())),
        [None, Some(major), None] => {
            let is_valid = major.value() >= ix.larger(iy).value() && major.value() < (ix + iy).value();
            (major, is_valid, "I1 must be at least Ix and Iy, and less than their sum")
        }
        [None, None, Some(minor)] => (minor, minor.value() <= ix.smaller(iy).value(), "I2 must be at most Ix and Iy"),
        _ => {
            return Err(Problem::new(Code::Arguments, "give only one of `Ixy`, `I1` and `I2`")
                .help("with Ix and Iy, any one of them fixes the others"));
        }
    };
    if !is_valid {
        return Err(Problem::new(Code::BadShape, format!("no shape has these moments: {rule}"))
            .help("I1 is the larger principal moment and I2 the smaller"));
    }
    let size = ((ix - principal) * (iy - principal)).sqrt();
    let sign = arguments.number("sign");
    if sign.value() == 0.0 && size.value() != 0.0 {
        return Err(Problem::new(Code::Arguments, "a principal moment gives the size of Ixy but not its sign")
            .help("add `sign=1` or `sign=-1`; an angle with its heel at the bottom left has `sign=-1`"));
    }
    Ok(size * sign)
}
