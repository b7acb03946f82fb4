//! The one table of what can go wrong in a row of the table of parts.

use super::SlipKind::{self, *};
use crate::geometry::{MassProperties, Matrix, Pose, Vector};
use crate::number::Scalar;

/// A piece of a part, in its own axes.
#[derive(Clone)]
pub struct RowPiece<S> {
    /// Weighted, and with its sign.
    pub own: MassProperties<S>,
    pub pose: Pose<S>,
    /// Of its bounding box.
    pub middle: Vector<S>,
    pub weight: S,
    /// Whether its mass is given, and so does not depend on its size.
    pub has_own_mass: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    NoTransfer,
    /// Of the whole row.
    Times(f64),
    /// The centroid is right, and only the second moments have the wrong sign.
    AddedInMoments,
    OwnMomentsTimes(f64),
    OwnProductTimes(f64),
    NoOwnMoments,
    OwnSwapped,
    /// The moments about its origin are taken for those about its centroid.
    AboutOwnOrigin,
    /// About an axis along its base, where A·d² is the first number times its own moment, the two together are taken
    /// as the second number times that.
    OnItsBase(f64, f64),
    RadiusTimes(f64),
    /// The area is right.
    RadiusInMomentsTimes(f64),
    /// Along these of its own axes.
    WrongEnd([bool; 3]),
    Unweighted,
}

pub struct PartMistake {
    pub kind: SlipKind,
    pub change: Change,
    pub parts: PartClass,
    /// It ends "This is what you get …". `{}` stands for the part, and `{A}` for what is weighed.
    pub manner: &'static str,
}

/// The parts that a mistake can be made in.
pub struct PartClass {
    /// Empty for any shape.
    pub shapes: &'static [&'static str],
    pub are_holes: bool,
    /// What all of them are called.
    pub name: &'static str,
}

const fn class(name: &'static str, shapes: &'static [&'static str]) -> PartClass {
    PartClass { shapes, are_holes: false, name }
}

const ANY: PartClass = class("each part", &[]);
const HOLES: PartClass = PartClass { are_holes: true, ..class("each hole", &[]) };
const RECTANGLES: PartClass = class("each rectangle", &["rect", "square"]);
const TRIANGLES: PartClass = class("each triangle", &["tri"]);
const BARS: PartClass = class("each bar", &["rod", "cuboid"]);
const DISCS: PartClass = class("each circle", &["circle", "ring"]);
const PARTS_OF_DISCS: PartClass = class("each part of a circle", &["semicircle", "quarter_circle", "sector"]);
const ROUND: PartClass = class(
    "each round part",
    &["circle", "ring", "semicircle", "quarter_circle", "sector", "arc", "cylinder", "cone", "sphere", "hemisphere"],
);
const TAPERED: PartClass = class(
    "each such part",
    &[
        "tri",
        "semicircle",
        "quarter_circle",
        "spandrel",
        "semisegment",
        "fillet",
        "trapezoid",
        "cone",
        "hemisphere",
        "pyramid",
        "wedge",
    ],
);

const fn mistake(kind: SlipKind, change: Change, parts: PartClass, manner: &'static str) -> PartMistake {
    PartMistake { kind, change, parts, manner }
}

const WRONG_END: &str = "with the centroid of {} measured from the wrong end";

pub const PART_MISTAKES: &[PartMistake] = &[
    mistake(NoTransfer, Change::NoTransfer, ANY, "without the {A}·d² term of {}"),
    mistake(HoleAdded, Change::Times(-1.0), HOLES, "if {} is added and not subtracted"),
    mistake(HoleAdded, Change::AddedInMoments, HOLES, "if the moments of {} are added and not subtracted"),
    mistake(HoleLeftOut, Change::Times(0.0), HOLES, "if {} is not subtracted"),
    mistake(AxesSwapped, Change::OwnSwapped, ANY, "with the width and the height of {} swapped in its own moment"),
    mistake(Sign, Change::OwnProductTimes(-1.0), ANY, "with the wrong sign on the own product of inertia of {}"),
    mistake(RadiusForDiameter, Change::RadiusTimes(2.0), ROUND, "with the diameter of {} taken for its radius"),
    mistake(RadiusForDiameter, Change::RadiusTimes(0.5), ROUND, "with the radius of {} taken for its diameter"),
    mistake(
        RadiusForDiameter,
        Change::RadiusInMomentsTimes(2.0),
        ROUND,
        "with the diameter for the radius in the own moment of {}",
    ),
    mistake(
        RadiusForDiameter,
        Change::RadiusInMomentsTimes(0.5),
        ROUND,
        "with the radius for the diameter in the own moment of {}",
    ),
    mistake(OwnFormula, Change::OwnMomentsTimes(4.0), RECTANGLES, "with bh³/3 in place of bh³/12 for {}"),
    mistake(OwnFormula, Change::OnItsBase(3.0, 1.0), RECTANGLES, "with bh³/12 in place of bh³/3 for {}"),
    mistake(OwnFormula, Change::OwnMomentsTimes(3.0), TRIANGLES, "with bh³/12 in place of bh³/36 for {}"),
    mistake(OwnFormula, Change::OnItsBase(2.0, 12.0), TRIANGLES, "with bh³/3 in place of bh³/12 for {}"),
    mistake(OwnFormula, Change::Times(2.0), TRIANGLES, "with {} counted as a whole rectangle, bh for bh/2"),
    mistake(
        OwnFormula,
        Change::OwnMomentsTimes(4.0),
        BARS,
        "with the moment of {} about its end in place of that about its middle",
    ),
    mistake(
        OwnFormula,
        Change::OwnMomentsTimes(2.0),
        DISCS,
        "with the polar moment of {} in place of that about a diameter",
    ),
    mistake(
        OwnFormula,
        Change::AboutOwnOrigin,
        PARTS_OF_DISCS,
        "with the moment of {} about the circle's centre in place of that about its centroid",
    ),
    mistake(OwnFormula, Change::OwnProductTimes(0.0), ANY, "without the own product of inertia of {}"),
    mistake(OwnFormula, Change::WrongEnd([true, true, true]), TAPERED, WRONG_END),
    mistake(OwnFormula, Change::WrongEnd([true, false, false]), TAPERED, WRONG_END),
    mistake(OwnFormula, Change::WrongEnd([false, true, false]), TAPERED, WRONG_END),
    mistake(NoOwnMoment, Change::NoOwnMoments, ANY, "with only the {A}·d² term of {}"),
    mistake(Unweighted, Change::Unweighted, ANY, "if {} counts alike, whatever it is made of"),
];

impl Change {
    pub fn moves_the_centroid(self) -> bool {
        matches!(self, Self::Times(_) | Self::RadiusTimes(_) | Self::WrongEnd(_) | Self::Unweighted)
    }

    /// Whether it can be made in one part alone.
    pub fn can_be_partial(self) -> bool {
        !matches!(self, Self::NoOwnMoments | Self::Unweighted)
    }

    /// `pole` is in the section's axes.
    pub fn applied<S: Scalar>(self, body: &RowPiece<S>, shape: &str, pole: Vector<S>) -> MassProperties<S> {
        let (own, centroid) = (body.own, body.own.centroid_from(Vector::zero()));
        let with = |entry: &dyn Fn(usize, usize) -> S| MassProperties { central: Matrix::from_fn(entry), ..own };
        let scaled = |factor: &dyn Fn(usize, usize) -> f64| with(&|i, j| own.central.entry(i, j) * factor(i, j));
        let moved =
            |own: MassProperties<S>, base: [S; 3]| MassProperties { base: Vector(base), offset: Vector::zero(), ..own };
        match self {
            Self::NoTransfer => own,
            Self::Times(factor) => own.weighted(S::of(factor)),
            Self::AddedInMoments => own.weighted(-S::one()),
            Self::OwnMomentsTimes(factor) => scaled(&|i, j| if i == j { factor } else { 1.0 }),
            Self::OwnProductTimes(factor) => scaled(&|i, j| if i == j { 1.0 } else { factor }),
            Self::NoOwnMoments => scaled(&|_, _| 0.0),
            Self::OwnSwapped => with(&|i, j| own.central.entry([1, 0, 2][i], [1, 0, 2][j])),
            Self::AboutOwnOrigin => MassProperties { central: own.about(Vector::zero()), ..own },
            Self::OnItsBase(transfer, wrong) => {
                let arm = centroid - body.pose.inverse().apply(pole);
                let is_on_it = |i: usize| {
                    ((own.total * arm.0[i].squared() / own.central.entry(i, i)).value() - transfer).abs() < 1e-9
                };
                scaled(&|i, j| if i == j && i < 2 && is_on_it(i) { wrong - transfer } else { 1.0 })
            }
            Self::RadiusTimes(factor) | Self::RadiusInMomentsTimes(factor) => {
                let is_ball = shape.ends_with("sphere");
                let along = [factor, factor, if is_ball { factor } else { 1.0 }];
                let power = if body.has_own_mass { 0 } else { 2 + i32::from(is_ball) - i32::from(shape == "arc") };
                let grown = scaled(&|i, j| along[i] * along[j]).weighted(S::of(factor.powi(power)));
                match self {
                    Self::RadiusTimes(_) => moved(grown, std::array::from_fn(|i| centroid.0[i] * along[i])),
                    _ => MassProperties { central: grown.central, ..own },
                }
            }
            Self::WrongEnd(axes) => moved(
                own,
                std::array::from_fn(|i| if axes[i] { body.middle.0[i] * 2.0 - centroid.0[i] } else { centroid.0[i] }),
            ),
            Self::Unweighted if body.weight.value() > 0.0 => own.weighted(S::one() / body.weight),
            Self::Unweighted => own,
        }
    }
}
