//! Greatest common divisors of polynomials, and the factors that they reveal.

use dashu_base::RemEuclid;
use dashu_int::IBig;

use super::polynomial::{AtomId, Polynomial, integer_gcd};
use super::work::{ExactResult, spend};

/// The Mersenne prime 2³¹ − 1. A product of two residues fits in a `u64`.
const PRIME: u64 = 2_147_483_647;
/// Linear factors p·x + q of a polynomial in one atom are tried for |p| and |q| up to this. A missed factor only leaves
/// a formula less simplified.
const MAX_LINEAR_COEFFICIENT: i32 = 9;

/// The greatest common divisor, with a positive leading coefficient.
pub fn gcd(a: &Polynomial, b: &Polynomial) -> ExactResult<Polynomial> {
    if a.is_zero() || b.is_zero() {
        return Ok(with_positive_lead(a.plus(b)?));
    }
    spend(a.len() + b.len())?;
    if a.is_one() || b.is_one() {
        return Ok(Polynomial::integer(1));
    }
    let (a_content, b_content) = (a.content(), b.content());
    let common = Polynomial::term(integer_gcd(&a_content.0, &b_content.0), a_content.1.common(&b_content.1));
    if a.len() == 1 || b.len() == 1 {
        return Ok(common);
    }
    let (a, b) = (
        a.exact_div(&Polynomial::term(a_content.0, a_content.1))?,
        b.exact_div(&Polynomial::term(b_content.0, b_content.1))?,
    );
    let (small, large) = if a.len() <= b.len() { (&a, &b) } else { (&b, &a) };
    with_positive_lead(primitive_gcd(small, large)?).times(&common)
}

fn with_positive_lead(polynomial: Polynomial) -> Polynomial {
    if polynomial.leads_with_minus() { polynomial.negated() } else { polynomial }
}

fn primitive_gcd(small: &Polynomial, large: &Polynomial) -> ExactResult<Polynomial> {
    let (small_atoms, large_atoms) = (small.atoms(), large.atoms());
    let unshared = small_atoms.symmetric_difference(&large_atoms).next().copied();
    let Some(atom) = unshared
        .or_else(|| small_atoms.iter().copied().min_by_key(|atom| small.degree(*atom).max(large.degree(*atom))))
    else {
        return Ok(Polynomial::integer(1));
    };
    if unshared.is_some() || is_provably_coprime_in(atom, small, large)? {
        return gcd_of(small.in_powers_of(atom).into_values().chain(large.in_powers_of(atom).into_values()).collect());
    }
    if large.checked_div(small)?.is_some() {
        return Ok(small.clone());
    }
    // The primitive Euclidean algorithm: pseudo-remainders, each divided by its content (Knuth, The Art of Computer
    // Programming, vol. 2, §4.6.1).
    let contents = [content_in(small, atom)?, content_in(large, atom)?];
    let (mut a, mut b) = (large.exact_div(&contents[1])?, small.exact_div(&contents[0])?);
    while let Some((degree, lead)) = b.in_powers_of(atom).pop_last() {
        while let Some((a_degree, a_lead)) = a.in_powers_of(atom).pop_last().filter(|term| term.0 >= degree) {
            a = a
                .times(&lead)?
                .plus(&b.times(&a_lead)?.times(&Polynomial::atom(atom, a_degree - degree))?.negated())?;
        }
        let rest = if a.is_zero() { a } else { a.exact_div(&content_in(&a, atom)?)? };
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

/// A cheap proof that `a` and `b` have no common factor in `atom`. Such a factor would survive substituting numbers for
/// the other atoms, modulo a prime, as long as the degrees do not drop. `false` proves nothing.
fn is_provably_coprime_in(atom: AtomId, a: &Polynomial, b: &Polynomial) -> ExactResult<bool> {
    spend(a.len() + b.len())?;
    let image = |polynomial: &Polynomial| {
        let mut coefficients = vec![0; polynomial.degree(atom) as usize + 1];
        for (monomial, coefficient) in &polynomial.0 {
            let residue = u64::try_from(coefficient.rem_euclid(IBig::from(PRIME))).unwrap_or(0);
            let others = monomial.0.iter().filter(|factor| factor.0 != atom);
            let term = others.fold(residue, |product, (other, power)| {
                product * modular_power(evaluation_point(*other), u64::from(*power)) % PRIME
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
        // The modular inverse, by Fermat's little theorem.
        let inverse = modular_power(lead, PRIME - 2);
        while a.len() >= b.len() {
            let (shift, factor) = (a.len() - b.len(), a[a.len() - 1] * inverse % PRIME);
            a[shift..]
                .iter_mut()
                .zip(&b)
                .for_each(|(target, source)| *target = (*target + PRIME - factor * source % PRIME) % PRIME);
            while a.pop_if(|last| *last == 0).is_some() {}
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a.len() == 1)
}

/// A repeatable pseudo-random residue for an atom. The multiplier is 2⁶⁴/φ, as in Fibonacci hashing; the offset is
/// arbitrary.
fn evaluation_point(atom: AtomId) -> u64 {
    ((u64::from(atom) + 17).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33).pow(2) % PRIME
}

fn modular_power(base: u64, exponent: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(1, |power, bit| power * power % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME)
}

/// A polynomial as an integer times powers of atoms and of sums.
#[derive(Clone)]
pub struct Factored {
    pub integer: IBig,
    pub factors: Vec<(Polynomial, u32)>,
}

impl Factored {
    /// Extracts only the common factor of the terms.
    pub fn shallow(polynomial: &Polynomial) -> ExactResult<Self> {
        let (integer, monomial) = polynomial.content();
        let integer = if polynomial.leads_with_minus() { -integer } else { integer };
        let mut factors: Vec<_> = monomial.0.iter().map(|(atom, power)| (Polynomial::atom(*atom, 1), *power)).collect();
        if polynomial.len() > 1 {
            factors.push((polynomial.exact_div(&Polynomial::term(integer.clone(), monomial))?, 1));
        }
        Ok(Self { integer, factors })
    }

    /// Also extracts repeated factors, factors that lack one of the atoms, and small linear factors. Every factor is
    /// square-free, but not necessarily irreducible.
    pub fn deep(polynomial: &Polynomial) -> ExactResult<Self> {
        let Self { integer, factors: mut pending } = Self::shallow(polynomial)?;
        let mut factors: Vec<(Polynomial, u32)> = Vec::new();
        while let Some((factor, power)) = pending.pop() {
            match (find_factor(&factor)?, factors.iter_mut().find(|known| known.0 == factor)) {
                (Some(part), _) => pending.extend([(factor.exact_div(&part)?, power), (part, power)]),
                (None, Some(known)) => known.1 += power,
                (None, None) => factors.push((factor, power)),
            }
        }
        Ok(Self { integer, factors })
    }
}

fn find_factor(sum: &Polynomial) -> ExactResult<Option<Polynomial>> {
    let atoms = sum.atoms();
    let Some(&first) = atoms.first().filter(|_| sum.len() > 1) else { return Ok(None) };
    for atom in &atoms {
        let content = content_in(sum, *atom)?;
        if !content.is_one() {
            return Ok(Some(content));
        }
    }
    // A repeated factor also divides the derivative.
    let repeated = gcd(sum, &sum.derivative(first))?;
    if !repeated.is_one() {
        return Ok(Some(repeated));
    }
    let ratios = (1..=MAX_LINEAR_COEFFICIENT)
        .flat_map(|p| (-MAX_LINEAR_COEFFICIENT..=MAX_LINEAR_COEFFICIENT).map(move |q| (p, q)));
    for (p, q) in ratios.filter(|_| atoms.len() == 1 && sum.degree(first) > 1) {
        let (value, size) = sum.evaluate(|_| -f64::from(q) / f64::from(p));
        // The float test only saves time; the exact division decides.
        if value.abs() <= 1e-12 * size {
            let linear = Polynomial::atom(first, 1).times(&Polynomial::integer(p))?.plus(&Polynomial::integer(q))?;
            if sum.checked_div(&linear)?.is_some() {
                return Ok(Some(linear));
            }
        }
    }
    Ok(None)
}
