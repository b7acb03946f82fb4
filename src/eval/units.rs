//! The units that a section's numbers are held in, and what bare numbers mean.

use crate::base::{Code, Problem, limits};
use crate::geometry::Vector;
use crate::number::{Base, Dimension, Magnitude, Notation, Quantity, Scalar, System, Unit, plain};

#[derive(Clone, Copy, Debug, Default)]
pub struct UnitContext {
    /// From `units`.
    pub declared: Option<System>,
    working: WorkingUnits,
}

#[derive(Clone, Copy, Debug, Default)]
enum WorkingUnits {
    /// Nothing has been measured yet.
    #[default]
    Open,
    Bare,
    /// The first length and the first mass each settle their unit.
    In {
        system: System,
        is_settled: [bool; 3],
    },
}

impl UnitContext {
    /// The context for a nested section, which keeps the declared units but settles its own working units.
    pub fn inherited(self) -> Self {
        Self { working: WorkingUnits::Open, ..self }
    }

    /// For reading arguments into a finished section's system.
    pub fn fixed_to(self, system: Option<System>) -> Self {
        match system {
            Some(system) => Self { working: WorkingUnits::In { system, is_settled: [true; 3] }, ..self },
            None => Self { working: WorkingUnits::Bare, declared: None },
        }
    }

    /// Applies a `units` statement. Sizes that were bare so far are taken to be in these units.
    pub fn declare(&mut self, system: System) {
        self.declared = Some(system);
        if matches!(self.working, WorkingUnits::Bare) {
            self.working = WorkingUnits::In { system, is_settled: [true; 3] };
        }
    }

    pub fn working(self) -> Option<System> {
        match self.working {
            WorkingUnits::In { system, .. } => Some(system),
            WorkingUnits::Open => self.declared,
            WorkingUnits::Bare => None,
        }
    }

    pub fn report(self) -> Option<System> {
        self.declared.or(self.working())
    }

    /// Settles any base units that `unit` is the first to use, and returns the working system.
    pub fn admit(&mut self, unit: Unit) -> Result<System, Problem> {
        let (mut system, mut is_settled) = match self.working {
            WorkingUnits::Open => (self.declared.unwrap_or_default(), [self.declared.is_some(); 3]),
            WorkingUnits::In { system, is_settled } => (system, is_settled),
            WorkingUnits::Bare => {
                let length = if unit.dimension.has(Base::Length) { unit.system.name(Base::Length) } else { "m" };
                return Err(Problem::new(
                    Code::MixedUnits,
                    format!(
                        "this is in {}, but earlier sizes of the section have no unit",
                        unit.label(Notation::Typeset)
                    ),
                )
                .help(format!("say what bare numbers mean, as in `units {length}`, or give every size a unit")));
            }
        };
        for base in Base::ALL.into_iter().filter(|base| unit.dimension.has(*base)) {
            if !std::mem::replace(&mut is_settled[base as usize], true) {
                system = system.with(base, unit.system);
            }
        }
        self.working = WorkingUnits::In { system, is_settled };
        Ok(system)
    }

    /// The quantity as a plain number in the working units.
    pub fn take<M: Magnitude>(&mut self, mut quantity: Quantity<M>, dimension: Dimension) -> Result<M, Problem> {
        if quantity.is_bare_zero() || (dimension == Dimension::NONE && quantity.unit.is_bare()) {
            return Ok(quantity.magnitude);
        }
        if quantity.unit.is_bare() {
            match (self.declared, self.working) {
                (Some(declared), _) => quantity.unit = Unit::new(dimension, declared),
                (None, WorkingUnits::In { system, .. }) => {
                    let (number, label) = (
                        quantity.magnitude.known().map_or("this".to_owned(), plain),
                        Unit::new(dimension, system).label(Notation::Ascii),
                    );
                    return Err(Problem::new(
                        Code::MixedUnits,
                        format!("{number} has no unit, but earlier sizes of the section have one"),
                    )
                    .help(format!(
                        "give it a unit, such as `{label}`, or say what bare numbers mean with `units {}`",
                        system.name(Base::Length)
                    )));
                }
                (None, _) => {
                    self.working = WorkingUnits::Bare;
                    return in_range(quantity.magnitude, dimension);
                }
            }
        }
        if quantity.unit.dimension != dimension || quantity.unit.is_angle() {
            return Err(wrong_dimension(quantity.unit, dimension));
        }
        let system = self.admit(quantity.unit)?;
        in_range(quantity.converted(system).magnitude, dimension)
    }

    /// A point in the working units, and whether it has three coordinates.
    pub fn take_point<S: Scalar>(&mut self, coordinates: &[Quantity<S>]) -> Result<(Vector<S>, bool), Problem> {
        let mut vector = Vector::zero();
        for (slot, coordinate) in vector.0.iter_mut().zip(coordinates) {
            *slot = self.take(*coordinate, Dimension::LENGTH)?;
        }
        Ok((vector, coordinates.len() == 3))
    }
}

fn in_range<M: Magnitude>(magnitude: M, dimension: Dimension) -> Result<M, Problem> {
    let largest = || limits::LARGEST_LENGTH.powf(dimension.power_of(Base::Length).abs().max(1.0));
    match magnitude.known() {
        Some(value) if value.abs() > limits::LARGEST_LENGTH && value.abs() > largest() => {
            Err(Problem::new(Code::Overflow, format!("{} is too large to compute moments with", plain(value)))
                .help("use a larger unit"))
        }
        _ => Ok(magnitude),
    }
}

pub fn wrong_dimension(found: Unit, needed: Dimension) -> Problem {
    let problem =
        Problem::new(Code::WrongDimension, format!("{} is needed here, not {}", needed.describe(), found.describe()));
    if found.is_angle() {
        problem.help("an angle times a bare number is still an angle; divide by `1rad` to count it in radians")
    } else if needed.has(Base::Force) && found.dimension.has(Base::Mass) {
        problem.help("`kg` and `lb` are masses; forces are in `N`, `kN`, `lbf` or `kip`")
    } else if needed == Dimension::LENGTH && found.dimension == Dimension::length(-1) {
        problem.help("a unit belongs to the number before it, so write a fraction as `(1/2) in`")
    } else {
        problem.help(match needed {
            Dimension::NONE => "leave out the unit".to_owned(),
            _ => format!("its unit should be like `{}`", Unit::new(needed, found.system).label(Notation::Ascii)),
        })
    }
}
