//! A profile's outline from its dimensions, and its moments from the table.

use std::rc::Rc;

use super::Profile;
use super::family::OutlineKind;
use crate::base::{Code, Problem};
use crate::geometry::{Affine, Figure, Moments, Tensor, point};
use crate::number::{Scalar, System};
use crate::shapes::form::BuiltForm;
use crate::shapes::plane::annulus;
use crate::shapes::structural::{Flanged, hollow_box};
use crate::shapes::{ArgumentValue, Arguments, Form};

pub fn build<S: Scalar>(arguments: &Arguments<S>) -> BuiltForm<S> {
    let Some(&ArgumentValue::Profile(profile, system)) = arguments.get("name") else {
        return Err(Problem::new(Code::Arguments, "a profile needs a name"));
    };
    let figure = draw(&profile, system)?;
    Ok(match arguments.flag("tabulated") {
        Some(true) => Form::Tabulated(Rc::new(Figure { moments: tabulated(&profile, system), ..figure })),
        _ => Form::Area(Rc::new(figure)),
    })
}

fn draw<S: Scalar>(profile: &Profile, system: System) -> Result<Figure<S>, Problem> {
    let number = |name: &str| profile.number(name, system).unwrap_or(S::zero());
    let [h, b, t, root] = ["h", "b", "t", "r"].map(number);
    let [tw, tf] = ["tw", "tf"].map(|name| profile.number(name, system).unwrap_or(t));
    let flanged = Flanged { h, b, tw, tf, root, toe: number("toe"), taper: (number("slope") / 100.0, number("tf_at")) };
    Ok(Figure::new(match profile.family.outline {
        OutlineKind::I => flanged.i_section()?,
        OutlineKind::Channel => flanged.channel()?,
        OutlineKind::Tee => flanged.tee()?,
        OutlineKind::Angle => flanged.angle()?,
        OutlineKind::Box => hollow_box(h, b, t, root, Some(number("inner_r")))?,
        OutlineKind::Tube => annulus(h / 2.0, h / 2.0 - t)
            .iter()
            .map(|edge| edge.placed(&Affine::shift(point(h / 2.0, h / 2.0))))
            .collect(),
    }))
}

fn tabulated<S: Scalar>(profile: &Profile, system: System) -> Moments<S> {
    let find = |name: &str| profile.number::<S>(name, system);
    let [h, area, ix, iy] = ["h", "A", "Ix", "Iy"].map(|name| find(name).unwrap_or(S::zero()));
    let x = find("ex").unwrap_or(find("b").unwrap_or(h) / 2.0);
    let y = find("ey").map_or(h / 2.0, |ey| if profile.family.outline == OutlineKind::Tee { h - ey } else { ey });
    // With the heel at the bottom left, an angle's legs lie in the second and fourth quadrants about its centroid.
    let xy = find("I2").map_or(S::zero(), |least| -((ix - least) * (iy - least)).sqrt());
    Moments::centered(area, point(x, y), Tensor { xx: iy, yy: ix, xy })
}
