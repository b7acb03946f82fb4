//! Sums of powers of one variable, which integrate in closed form.

use super::Scalar;

/// A longer sum would give an unreadable formula, so the caller integrates numerically instead.
const MAX_TERMS: usize = 120;

/// Each term is a coefficient and an exponent.
#[derive(Clone, Debug)]
pub struct PowerSum<S>(Vec<(S, S)>);

impl<S: Scalar> PowerSum<S> {
    pub fn term(coefficient: S, exponent: S) -> Self {
        Self(vec![(coefficient, exponent)])
    }

    /// Collects like terms. `None` if more than [`MAX_TERMS`] remain.
    fn of(terms: impl Iterator<Item = (S, S)>) -> Option<Self> {
        let mut sum: Vec<(S, S)> = Vec::new();
        for (coefficient, exponent) in terms {
            match sum.iter_mut().find(|known| known.1.value() == exponent.value() && (known.1 - exponent).vanishes()) {
                Some(known) => {
                    known.0 = (known.0 + coefficient).snapped(4.0 * f64::EPSILON * coefficient.value().abs())
                }
                None => sum.push((coefficient, exponent)),
            }
        }
        sum.retain(|term| !term.0.vanishes());
        (sum.len() <= MAX_TERMS).then_some(Self(sum))
    }

    pub fn plus(&self, other: &Self) -> Option<Self> {
        Self::of(self.0.iter().chain(&other.0).copied())
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        Self::of(self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a.0 * b.0, a.1 + b.1))))
    }

    /// Any power of a single term, or an integer power of a sum. Fractional powers need `is_positive`, the promise that
    /// the variable is never negative.
    pub fn power(&self, exponent: S, is_positive: bool) -> Option<Self> {
        let is_integer = exponent.value().fract() == 0.0;
        match self.0[..] {
            [(coefficient, term_exponent)] if is_integer || (is_positive && coefficient.value() > 0.0) => {
                Some(Self::term(coefficient.pow(exponent), term_exponent * exponent))
            }
            _ if is_integer
                && (0.0..=MAX_TERMS as f64).contains(&exponent.value())
                && exponent.parameters().is_empty() =>
            {
                (0..exponent.value() as usize)
                    .try_fold(Self::term(S::one(), S::zero()), |product, _| product.times(self))
            }
            _ => None,
        }
    }

    pub fn integral(&self, start: S, end: S) -> Option<S> {
        let integrate_term = |&(coefficient, exponent): &(S, S)| match exponent + 1.0 {
            raised if raised.value() != 0.0 => Some(coefficient * (end.pow(raised) - start.pow(raised)) / raised),
            raised => raised.vanishes().then(|| coefficient * (end / start).ln()),
        };
        self.0
            .iter()
            .try_fold(S::zero(), |sum, term| Some(sum + integrate_term(term)?))
            .filter(|sum| sum.value().is_finite())
    }
}
