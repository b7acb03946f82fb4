//! Powers and roots. A base is split into factors first, so that √12 and 2√3, or √(b²) and b, are one form.

use dashu_int::IBig;

use super::algebra::{Algebra, Atom, Ratio, Share};
use super::factor::Factored;
use super::polynomial::Polynomial;
use super::work::{DEGENERATE, ExactResult, TOO_LARGE, spend};

/// Whole numbers are tried for prime factors up to this one.
const LARGEST_PRIME: u32 = 2_000;
const HIGHEST_INDEX: u32 = 1_000;

/// Primes with their powers; what is left after the small ones counts as one, or as a square if it is.
fn prime_factors(mut whole: IBig) -> ExactResult<Vec<(Polynomial, u32)>> {
    let mut factors = Vec::new();
    for prime in 2..LARGEST_PRIME {
        if IBig::from(prime * prime) > whole {
            break;
        }
        spend(usize::from(prime % 8 == 0))?;
        let mut power = 0;
        while (&whole % prime) == 0 {
            (whole, power) = (whole / prime, power + 1);
        }
        factors.extend((power > 0).then(|| (Polynomial::whole(prime), power)));
    }
    let root = whole.nth_root(2);
    let rest = if &root * &root == whole { (root, 2) } else { (whole, 1) };
    factors.extend((!rest.0.is_one()).then(|| (Polynomial::whole(rest.0), rest.1)));
    Ok(factors)
}

impl Algebra {
    pub fn whole_power(&self, base: &Ratio, exponent: &IBig) -> ExactResult<Ratio> {
        let exponent = i32::try_from(exponent).map_err(|_| TOO_LARGE)?;
        let (above, below) = (base.above.power(exponent.unsigned_abs())?, base.below.power(exponent.unsigned_abs())?);
        if exponent < 0 { self.ratio(below, above) } else { self.ratio(above, below) }
    }

    pub fn sqrt(&mut self, radicand: &Ratio) -> ExactResult<Ratio> {
        self.power(radicand, &Ratio::fraction(1, 2)?)
    }

    pub fn power(&mut self, base: &Ratio, exponent: &Ratio) -> ExactResult<Ratio> {
        if let (Some(whole), true) = (exponent.above.as_whole(), exponent.below.is_one()) {
            return self.whole_power(base, &whole);
        }
        if base.is_zero() {
            return if self.value(exponent) > 0.0 { Ok(base.clone()) } else { Err(DEGENERATE) };
        }
        let (factors, mut product) = (self.positive_factors(base)?, Ratio::whole(1));
        for share in exponent.shares()? {
            for (factor, multiplicity) in &factors {
                let power = self.factor_power(factor, &share, *multiplicity)?;
                product = self.multiply(&product, &power)?;
            }
        }
        Ok(product)
    }

    /// The factors of a ratio that is not negative, each turned to be positive at the parameters' values.
    fn positive_factors(&self, base: &Ratio) -> ExactResult<Vec<(Polynomial, i64)>> {
        let (mut factors, mut is_negative) = (Vec::new(), false);
        for (side, sign) in [(&base.above, 1), (&base.below, -1)] {
            let Factored { whole, factors: own } = Factored::deep(side)?;
            is_negative ^= whole < IBig::ZERO;
            for (factor, power) in
                prime_factors(if whole < IBig::ZERO { -whole } else { whole })?.into_iter().chain(own)
            {
                let is_reversed = self.value_of(&factor) < 0.0;
                is_negative ^= is_reversed && power % 2 == 1;
                factors.push((if is_reversed { factor.negated() } else { factor }, sign * i64::from(power)));
            }
        }
        if is_negative { Err(DEGENERATE) } else { Ok(factors) }
    }

    /// `factor^(multiplicity · share)`
    fn factor_power(&mut self, factor: &Polynomial, share: &Share, multiplicity: i64) -> ExactResult<Ratio> {
        let exponent = Ratio::fraction(&share.times * multiplicity, share.over.clone())?;
        let (times, over) =
            (exponent.above.as_whole().unwrap_or_default(), exponent.below.as_whole().unwrap_or_default());
        let index = u32::try_from(&over).ok().filter(|index| *index <= HIGHEST_INDEX).ok_or(TOO_LARGE)?;
        let value = self.value_of(factor).powf(self.value(&share.of) / f64::from(index));
        let base = match share.of == Ratio::whole(1) {
            true if index == 1 => factor.clone(),
            true => self.atom(Atom::Root(factor.clone(), index), value, Some((index, factor.clone()))),
            false => self.atom(
                Atom::Power(factor.clone(), Share { of: share.of.clone(), times: IBig::ONE, over }),
                value,
                None,
            ),
        };
        self.whole_power(&base.into(), &times)
    }
}
