//! Greatest common divisors of polynomials, and the factors that they reveal.

use dashu_base::RemEuclid;
use dashu_int::IBig;

use super::polynomial::{AtomId, Polynomial, whole_gcd};
use super::work::{ExactResult, spend};

/// 2³¹ − 1
const PRIME: u64 = 2_147_483_647;
/// Linear factors p·x + q of a polynomial in one atom are tried up to this size of p and q.
const LARGEST_LINEAR: i32 = 9;

/// With a positive leading coefficient.
pub fn gcd(a: &Polynomial, b: &Polynomial) -> ExactResult<Polynomial> {
    if a.is_zero() || b.is_zero() {
        return Ok(upright(a.plus(b)?));
    }
    spend(a.len() + b.len())?;
    if a.is_one() || b.is_one() {
        return Ok(Polynomial::whole(1));
    }
    let (own, other) = (a.content(), b.content());
    let common = Polynomial::term(whole_gcd(&own.0, &other.0), own.1.common(&other.1));
    if a.len() == 1 || b.len() == 1 {
        return Ok(common);
    }
    let (a, b) = (a.without(&Polynomial::term(own.0, own.1))?, b.without(&Polynomial::term(other.0, other.1))?);
    let (small, large) = if a.len() <= b.len() { (&a, &b) } else { (&b, &a) };
    upright(primitive_gcd(small, large)?).times(&common)
}

fn upright(polynomial: Polynomial) -> Polynomial {
    if polynomial.leads_with_minus() { polynomial.negated() } else { polynomial }
}

fn primitive_gcd(small: &Polynomial, large: &Polynomial) -> ExactResult<Polynomial> {
    let (own, other) = (small.atoms(), large.atoms());
    let unshared = own.symmetric_difference(&other).next().copied();
    let Some(atom) =
        unshared.or_else(|| own.iter().copied().min_by_key(|atom| small.degree(*atom).max(large.degree(*atom))))
    else {
        return Ok(Polynomial::whole(1));
    };
    if unshared.is_some() || is_surely_free_of(atom, small, large)? {
        return gcd_of(small.in_powers_of(atom).into_values().chain(large.in_powers_of(atom).into_values()).collect());
    }
    if large.over(small)?.is_some() {
        return Ok(small.clone());
    }
    // Euclid's algorithm on pseudo-remainders, each freed of its content.
    let contents = [content_in(small, atom)?, content_in(large, atom)?];
    let (mut a, mut b) = (large.without(&contents[1])?, small.without(&contents[0])?);
    while let Some((degree, lead)) = b.in_powers_of(atom).pop_last() {
        while let Some((own_degree, own_lead)) = a.in_powers_of(atom).pop_last().filter(|own| own.0 >= degree) {
            a = a
                .times(&lead)?
                .plus(&b.times(&own_lead)?.times(&Polynomial::atom(atom, own_degree - degree))?.negated())?;
        }
        let rest = if a.is_zero() { a } else { a.without(&content_in(&a, atom)?)? };
        (a, b) = (b, rest);
    }
    a.times(&gcd(&contents[0], &contents[1])?)
}

fn gcd_of(mut all: Vec<Polynomial>) -> ExactResult<Polynomial> {
    all.sort_by_key(Polynomial::len);
    all.iter()
        .try_fold(Polynomial::default(), |common, next| if common.is_one() { Ok(common) } else { gcd(&common, next) })
}

fn content_in(polynomial: &Polynomial, atom: AtomId) -> ExactResult<Polynomial> {
    gcd_of(polynomial.in_powers_of(atom).into_values().collect())
}

/// With numbers put in for the other atoms, modulo a prime, a common factor in `atom` would remain one
/// as long as the degrees do not drop. So finding none there proves that there is none.
fn is_surely_free_of(atom: AtomId, a: &Polynomial, b: &Polynomial) -> ExactResult<bool> {
    spend(a.len() + b.len())?;
    let image = |polynomial: &Polynomial| {
        let mut coefficients = vec![0; polynomial.degree(atom) as usize + 1];
        for (monomial, coefficient) in &polynomial.0 {
            let residue = u64::try_from(coefficient.rem_euclid(IBig::from(PRIME))).unwrap_or(0);
            let others = monomial.0.iter().filter(|factor| factor.0 != atom);
            let term = others.fold(residue, |product, (other, power)| {
                product * modular_power(stand_in(*other), u64::from(*power)) % PRIME
            });
            let slot = &mut coefficients[monomial.power(atom) as usize];
            *slot = (*slot + term) % PRIME;
        }
        coefficients
    };
    let (mut a, mut b) = (image(a), image(b));
    if a.last() == Some(&0) || b.last() == Some(&0) {
        return Ok(false);
    }
    while let Some(&lead) = b.last() {
        let inverse = modular_power(lead, PRIME - 2);
        while a.len() >= b.len() {
            let (shift, factor) = (a.len() - b.len(), a[a.len() - 1] * inverse % PRIME);
            a[shift..]
                .iter_mut()
                .zip(&b)
                .for_each(|(own, other)| *own = (*own + PRIME - factor * other % PRIME) % PRIME);
            while a.pop_if(|last| *last == 0).is_some() {}
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a.len() == 1)
}

/// An arbitrary number for an atom.
fn stand_in(atom: AtomId) -> u64 {
    ((u64::from(atom) + 17).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33).pow(2) % PRIME
}

fn modular_power(base: u64, exponent: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(1, |power, bit| power * power % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME)
}

/// A polynomial as a whole number times powers of atoms and of sums.
#[derive(Clone)]
pub struct Factored {
    pub whole: IBig,
    pub factors: Vec<(Polynomial, u32)>,
}

impl Factored {
    /// Only the common factor of its terms drawn out.
    pub fn shallow(polynomial: &Polynomial) -> ExactResult<Self> {
        let (whole, monomial) = polynomial.content();
        let whole = if polynomial.leads_with_minus() { -whole } else { whole };
        let mut factors: Vec<_> = monomial.0.iter().map(|(atom, power)| (Polynomial::atom(*atom, 1), *power)).collect();
        if polynomial.len() > 1 {
            factors.push((polynomial.without(&Polynomial::term(whole.clone(), monomial))?, 1));
        }
        Ok(Self { whole, factors })
    }

    /// Also repeated factors, factors that lack an atom of the whole, and small linear ones. No factor has a square in it.
    pub fn deep(polynomial: &Polynomial) -> ExactResult<Self> {
        let Self { whole, factors: mut pending } = Self::shallow(polynomial)?;
        let mut factors: Vec<(Polynomial, u32)> = Vec::new();
        while let Some((factor, power)) = pending.pop() {
            match (some_factor(&factor)?, factors.iter_mut().find(|known| known.0 == factor)) {
                (Some(part), _) => pending.extend([(factor.without(&part)?, power), (part, power)]),
                (None, Some(known)) => known.1 += power,
                (None, None) => factors.push((factor, power)),
            }
        }
        Ok(Self { whole, factors })
    }
}

fn some_factor(sum: &Polynomial) -> ExactResult<Option<Polynomial>> {
    let atoms = sum.atoms();
    let Some(&first) = atoms.first().filter(|_| sum.len() > 1) else { return Ok(None) };
    for atom in &atoms {
        let content = content_in(sum, *atom)?;
        if !content.is_one() {
            return Ok(Some(content));
        }
    }
    let repeated = gcd(sum, &sum.derivative(first))?;
    if !repeated.is_one() {
        return Ok(Some(repeated));
    }
    let ratios = (1..=LARGEST_LINEAR).flat_map(|p| (-LARGEST_LINEAR..=LARGEST_LINEAR).map(move |q| (p, q)));
    for (p, q) in ratios.filter(|_| atoms.len() == 1 && sum.degree(first) > 1) {
        let (value, size) = sum.evaluate(|_| -f64::from(q) / f64::from(p));
        if value.abs() <= 1e-12 * size {
            let linear = Polynomial::atom(first, 1).times(&Polynomial::whole(p))?.plus(&Polynomial::whole(q))?;
            if sum.over(&linear)?.is_some() {
                return Ok(Some(linear));
            }
        }
    }
    Ok(None)
}
