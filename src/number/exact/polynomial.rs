//! Polynomials in several atoms, with integer coefficients of any size.

use std::collections::{BTreeMap, BTreeSet};

use dashu_base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::IBig;
use smallvec::SmallVec;

use super::work::{ExactResult, TOO_LARGE, spend};
use crate::base::limits;

pub type AtomId = u32;

/// Atoms with their powers, the highest atom first. Comparing these lists is the lexicographic order.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(pub SmallVec<[(AtomId, u32); 4]>);

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial(pub BTreeMap<Monomial, IBig>);

/// A product with a higher power of an atom is refused, to bound the degrees that the gcd must work through.
const MAX_POWER: u32 = 1000;

pub fn integer_gcd(a: &IBig, b: &IBig) -> IBig {
    if a.is_zero() && b.is_zero() { IBig::ZERO } else { a.gcd(b).into() }
}

/// Written out because the derived `clone` copies factor by factor, which is slower than copying the slice.
impl Clone for Monomial {
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl Monomial {
    pub fn power(&self, atom: AtomId) -> u32 {
        self.0.iter().find(|factor| factor.0 == atom).map_or(0, |factor| factor.1)
    }

    pub fn with_power(&self, atom: AtomId, power: u32) -> Self {
        let mut factors: SmallVec<[(AtomId, u32); 4]> =
            self.0.iter().copied().filter(|factor| factor.0 != atom).collect();
        if power > 0 {
            factors.insert(factors.partition_point(|factor| factor.0 > atom), (atom, power));
        }
        Self(factors)
    }

    pub fn times(&self, other: &Self) -> Self {
        let Self(mut factors) = self.clone();
        for &(atom, power) in &other.0 {
            match factors.binary_search_by(|factor| atom.cmp(&factor.0)) {
                Ok(index) => factors[index].1 += power,
                Err(index) => factors.insert(index, (atom, power)),
            }
        }
        Self(factors)
    }

    pub fn checked_div(&self, other: &Self) -> Option<Self> {
        let divides = other.0.iter().all(|(atom, power)| self.power(*atom) >= *power);
        divides.then(|| {
            Self(
                self.0
                    .iter()
                    .map(|(atom, power)| (*atom, power - other.power(*atom)))
                    .filter(|factor| factor.1 > 0)
                    .collect(),
            )
        })
    }

    pub fn common(&self, other: &Self) -> Self {
        Self(
            self.0
                .iter()
                .map(|(atom, power)| (*atom, other.power(*atom).min(*power)))
                .filter(|factor| factor.1 > 0)
                .collect(),
        )
    }
}

impl Polynomial {
    pub fn term(coefficient: IBig, monomial: Monomial) -> Self {
        let mut term = Self::default();
        term.add_term(monomial, coefficient);
        term
    }

    pub fn integer(number: impl Into<IBig>) -> Self {
        Self::term(number.into(), Monomial::default())
    }

    pub fn atom(atom: AtomId, power: u32) -> Self {
        Self::term(IBig::ONE, Monomial::default().with_power(atom, power))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn as_integer(&self) -> Option<IBig> {
        match self.0.last_key_value() {
            None => Some(IBig::ZERO),
            Some((monomial, coefficient)) => monomial.0.is_empty().then(|| coefficient.clone()),
        }
    }

    pub fn is_one(&self) -> bool {
        self.0.last_key_value().is_some_and(|(monomial, coefficient)| monomial.0.is_empty() && coefficient.is_one())
    }

    pub fn leads_with_minus(&self) -> bool {
        self.0.last_key_value().is_some_and(|(_, coefficient)| *coefficient < IBig::ZERO)
    }

    pub fn atoms(&self) -> BTreeSet<AtomId> {
        // Collecting would first sort them all, and there are few different ones.
        let mut atoms = BTreeSet::new();
        atoms.extend(self.0.keys().flat_map(|monomial| monomial.0.iter().map(|factor| factor.0)));
        atoms
    }

    pub fn degree(&self, atom: AtomId) -> u32 {
        self.0.keys().map(|monomial| monomial.power(atom)).max().unwrap_or(0)
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: IBig) {
        use std::collections::btree_map::Entry;
        match self.0.entry(monomial) {
            Entry::Vacant(place) if !coefficient.is_zero() => drop(place.insert(coefficient)),
            Entry::Vacant(_) => {}
            Entry::Occupied(mut place) => {
                *place.get_mut() += coefficient;
                if place.get().is_zero() {
                    place.remove();
                }
            }
        }
    }

    /// The cost of working on it: one per term, plus one per 128 bits of coefficient.
    fn weight(&self) -> usize {
        self.0.values().map(|coefficient| 1 + coefficient.bit_len() / 128).sum()
    }

    pub fn negated(mut self) -> Self {
        self.0.values_mut().for_each(|coefficient| *coefficient = -&*coefficient);
        self
    }

    pub fn plus(&self, other: &Self) -> ExactResult<Self> {
        spend(self.len() + other.len())?;
        let mut sum = self.clone();
        other.0.iter().for_each(|(monomial, coefficient)| sum.add_term(monomial.clone(), coefficient.clone()));
        Ok(sum)
    }

    pub fn times(&self, other: &Self) -> ExactResult<Self> {
        spend(self.weight() * other.weight())?;
        if self.is_one() || other.is_one() {
            return Ok(if self.is_one() { other } else { self }.clone());
        }
        let mut product = Self::default();
        for ((a, x), (b, y)) in self.0.iter().flat_map(|left| other.0.iter().map(move |right| (left, right))) {
            product.add_term(a.times(b), x * y);
        }
        let is_too_high = product.0.keys().any(|monomial| monomial.0.iter().any(|factor| factor.1 > MAX_POWER));
        if is_too_high || product.weight() > limits::EXACT_TERMS { Err(TOO_LARGE) } else { Ok(product) }
    }

    pub fn power(&self, exponent: u32) -> ExactResult<Self> {
        (0..exponent).try_fold(Self::integer(1), |product, _| product.times(self))
    }

    /// The quotient, if there is no remainder.
    pub fn checked_div(&self, divisor: &Self) -> ExactResult<Option<Self>> {
        let Some((lead, lead_coefficient)) = divisor.0.last_key_value() else { return Ok(None) };
        if divisor.len() == 1 {
            spend(self.len() * divisor.weight())?;
            let term = |(monomial, coefficient): (&Monomial, &IBig)| {
                let (factor, remainder) = coefficient.div_rem(lead_coefficient);
                Some((monomial.checked_div(lead).filter(|_| remainder.is_zero())?, factor))
            };
            return Ok(self.0.iter().map(term).collect::<Option<_>>().map(Self));
        }
        let (mut rest, mut quotient, cost) = (self.clone(), Self::default(), divisor.weight());
        while let Some((monomial, coefficient)) = rest.0.last_key_value() {
            spend(cost)?;
            let (factor, remainder) = coefficient.div_rem(lead_coefficient);
            let Some(monomial) = monomial.checked_div(lead).filter(|_| remainder.is_zero()) else { return Ok(None) };
            divisor
                .0
                .iter()
                .for_each(|(term, coefficient)| rest.add_term(term.times(&monomial), -(coefficient * &factor)));
            quotient.add_term(monomial, factor);
        }
        Ok(Some(quotient))
    }

    /// Divides by a polynomial that is known to be a factor.
    pub fn exact_div(&self, factor: &Self) -> ExactResult<Self> {
        if factor.is_one() { Ok(self.clone()) } else { self.checked_div(factor)?.ok_or(TOO_LARGE) }
    }

    /// The largest positive single term that divides it.
    pub fn content(&self) -> (IBig, Monomial) {
        let mut terms = self.0.iter();
        let first = terms.next().map_or((IBig::ZERO, Monomial::default()), |(monomial, coefficient)| {
            (coefficient.unsigned_abs().into(), monomial.clone())
        });
        terms.fold(first, |(integer, common), (monomial, coefficient)| {
            (if integer.is_one() { integer } else { integer_gcd(&integer, coefficient) }, common.common(monomial))
        })
    }

    /// As a polynomial in one atom: its coefficients by that atom's power.
    pub fn in_powers_of(&self, atom: AtomId) -> BTreeMap<u32, Self> {
        let mut coefficients: BTreeMap<u32, Self> = BTreeMap::new();
        self.0.iter().for_each(|(monomial, coefficient)| {
            coefficients
                .entry(monomial.power(atom))
                .or_default()
                .add_term(monomial.with_power(atom, 0), coefficient.clone())
        });
        coefficients
    }

    /// With `atom^power` replaced by `value` as often as it goes.
    pub fn replacing(&self, atom: AtomId, power: u32, value: &Self) -> ExactResult<Self> {
        if self.degree(atom) < power {
            return Ok(self.clone());
        }
        self.in_powers_of(atom).into_iter().try_fold(Self::default(), |sum, (exponent, coefficient)| {
            sum.plus(&coefficient.times(&Self::atom(atom, exponent % power))?.times(&value.power(exponent / power)?)?)
        })
    }

    pub fn derivative(&self, atom: AtomId) -> Self {
        let mut derivative = Self::default();
        for (monomial, coefficient) in &self.0 {
            let power = monomial.power(atom);
            derivative.add_term(monomial.with_power(atom, power.saturating_sub(1)), coefficient * power);
        }
        derivative
    }

    /// Its value, and the sum of its terms' absolute values, which is the scale of the rounding error.
    pub fn evaluate(&self, value_of: impl Fn(AtomId) -> f64) -> (f64, f64) {
        let term = |(monomial, coefficient): (&Monomial, &IBig)| {
            monomial.0.iter().fold(coefficient.to_f64().value(), |product, (atom, power)| {
                product * value_of(*atom).powi(*power as i32)
            })
        };
        self.0.iter().map(term).fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()))
    }
}
