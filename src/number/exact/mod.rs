//! Exact numbers.
//!
//! An [`Exact`] is a float and a place on a tape that records how it was computed, so running a script costs little
//! more than with floats. Only when a formula is asked for is that record brought to a normal form: a reduced ratio of
//! polynomials in atoms, which are the parameters, π, roots, sines and so on.

mod algebra;
mod factor;
mod polynomial;
mod powers;
mod print;
mod tape;
mod trigonometry;
mod work;

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use self::algebra::Algebra;
use self::tape::{Node, NodeId, Step, Tape};
use super::{Identity, Scalar, Unit};

#[derive(Clone, Copy, Debug)]
pub struct Exact {
    value: f64,
    node: NodeId,
}

thread_local! {
    static TAPE: RefCell<Tape> = RefCell::new(Tape::new());
    static ALGEBRA: RefCell<Algebra> = RefCell::default();
}

fn with_algebra<T>(work: impl FnOnce(&mut Algebra, &Tape) -> T) -> T {
    TAPE.with_borrow(|tape| ALGEBRA.with_borrow_mut(|algebra| work(algebra, tape)))
}

impl Exact {
    fn recorded(value: f64, node: Node) -> Self {
        Self { value, node: TAPE.with_borrow_mut(|tape| tape.record(node)) }
    }

    fn step(self, step: Step, other: Self, value: f64) -> Self {
        Self::recorded(value, Node::Step(step, self.node, other.node))
    }

    /// Frees the tape. No number from before may be used after it.
    pub fn forget_all() {
        TAPE.set(Tape::new());
        Self::start_afresh();
    }
}

impl Scalar for Exact {
    const EXACT: bool = true;

    fn of(value: f64) -> Self {
        Self::recorded(value, Node::decimal(value))
    }

    fn approximate(value: f64, reason: &'static str) -> Self {
        Self::recorded(value, Node::Approximate(reason))
    }

    fn pi() -> Self {
        Self::recorded(f64::pi(), Node::Pi)
    }

    fn value(self) -> f64 {
        self.value
    }

    fn with_value(self, value: f64) -> Self {
        Self { value, ..self }
    }

    fn identity(self) -> u64 {
        self.value.to_bits() ^ u64::from(self.node).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    fn sqrt(self) -> Self {
        self.step(Step::Power, Self::of(0.5), self.value.sqrt())
    }

    fn pow(self, exponent: Self) -> Self {
        self.step(Step::Power, exponent, self.value.powf(exponent.value))
    }

    fn sin_cos(self) -> (Self, Self) {
        let (sin, cos) = Scalar::sin_cos(self.value);
        (self.step(Step::Sin, self, sin), self.step(Step::Cos, self, cos))
    }

    fn atan2(self, x: Self) -> Self {
        self.step(Step::Atan2, x, Scalar::atan2(self.value, x.value))
    }

    fn exp(self) -> Self {
        self.step(Step::Exp, self, self.value.exp())
    }

    fn ln(self) -> Self {
        self.step(Step::Ln, self, self.value.ln())
    }

    fn named(self, name: &str, unit: Unit) -> Self {
        Self { node: TAPE.with_borrow_mut(|tape| tape.parameter(name, self.value, unit)), ..self }
    }

    fn vanishes(self) -> bool {
        self.value == 0.0 && self.compared_with(Self::zero()) != Identity::Different
    }

    fn parameters(self) -> Vec<String> {
        with_algebra(|algebra, tape| algebra.parameters(tape, self.node))
    }

    fn with_fixed(self, names: &[String]) -> Self {
        Self {
            node: if names.is_empty() {
                self.node
            } else {
                TAPE.with_borrow_mut(|tape| tape.with_fixed(self.node, names))
            },
            ..self
        }
    }

    fn closed_form(self, unit: Unit) -> Result<String, &'static str> {
        let node = TAPE.with_borrow_mut(|tape| tape.with_units(self.node, unit));
        with_algebra(|algebra, tape| algebra.formula(tape, node, self.value, unit.is_angle()))
    }

    fn compared_with(self, other: Self) -> Identity {
        let difference = self - other;
        with_algebra(|algebra, tape| algebra.is_zero(tape, difference.node))
    }

    fn start_afresh() {
        ALGEBRA.take();
    }
}

impl Neg for Exact {
    type Output = Self;
    fn neg(self) -> Self {
        Self::zero().step(Step::Subtract, self, -self.value)
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $step:ident),*) => {$(
        impl $operator for Exact {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.step(Step::$step, other, self.value.$method(other.value))
            }
        }

        impl $operator<f64> for Exact {
            type Output = Self;
            fn $method(self, other: f64) -> Self {
                self.$method(Self::of(other))
            }
        }
    )*};
}

arithmetic!(Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide);
