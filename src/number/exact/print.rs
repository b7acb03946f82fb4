//! Normal forms as a textbook would print them, in the language's own syntax.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use dashu_base::UnsignedAbs;
use dashu_int::IBig;

use super::algebra::{Algebra, Atom, Known, Ratio, Share};
use super::factor::Factored;
use super::polynomial::{AtomId, Monomial, Polynomial};
use super::tape::{NodeId, Tape};
use super::work::{DEGENERATE, ExactResult, TOO_LARGE, spend};
use crate::base::limits;
use crate::number::{Quantity, significant};

/// A formula with more terms than this could not be short enough.
const MOST_TERMS: usize = limits::FORMULA_LENGTH / 4;

/// The shortest of the ways to write a ratio.
fn shortest(algebra: &mut Algebra, tape: &Tape, form: &Ratio, is_angle: bool) -> ExactResult<String> {
    let form = algebra.in_finest_angles(form).and_then(|form| algebra.simplest(&form))?;
    if form.terms() > MOST_TERMS {
        return Err(TOO_LARGE);
    }
    let symbols = algebra.symbols(tape, &form);
    let parameters: Vec<&str> =
        symbols.iter().filter(|symbol| !symbol.is_unit).map(|symbol| symbol.name.as_str()).collect();
    if parameters.iter().enumerate().any(|(index, name)| parameters[..index].contains(name)) {
        return Err("two of its parameters have the same name");
    }
    let mut forms = vec![form.clone()];
    if !algebra.angles(&form).is_empty() {
        forms.extend(
            [algebra.in_cosines(&form), algebra.in_equal_degrees(&form), algebra.in_multiple_angles(&form)]
                .into_iter()
                .flatten(),
        );
    }
    let folded = |known: &Known| match known.atom {
        Atom::Symbol(index) => Some((index, tape.symbols[index].name.to_lowercase())),
        _ => None,
    };
    let printer = Printer {
        algebra,
        tape,
        folded_names: algebra.atoms.iter().filter_map(folded).collect(),
        shows_units: !parameters.is_empty(),
        guards_units: parameters.iter().any(|name| Quantity::<f64>::named(name).is_some()),
    };
    let texts = forms.iter().filter_map(|form| if is_angle { printer.angle(form) } else { printer.ratio(form) }.ok());
    texts.min_by_key(|text| length(text)).filter(|text| text.len() <= limits::FORMULA_LENGTH).ok_or(TOO_LARGE)
}

/// As the eye takes it: a name is one sign.
fn length(text: &str) -> usize {
    let is_in_a_word = |pair: &[char]| pair[0].is_alphabetic() && pair[1].is_alphabetic();
    let signs: Vec<char> = text.chars().filter(|sign| *sign != ' ').collect();
    signs.len() - signs.windows(2).filter(|pair| is_in_a_word(pair)).count() + 2 * text.matches(['+', '-']).count()
        - text.matches(")*(").count() * 3
}

struct Printer<'a> {
    algebra: &'a Algebra,
    tape: &'a Tape,
    /// The parameters' names in small letters, by their symbols.
    folded_names: BTreeMap<usize, String>,
    /// Units matter only beside parameters that have them.
    shows_units: bool,
    /// Whether a parameter could be misread as part of a unit before it.
    guards_units: bool,
}

/// One side of a fraction: a positive whole number, atoms, and sums.
struct Product {
    whole: IBig,
    monomial: Monomial,
    sums: Vec<(Polynomial, u32)>,
}

fn raised(text: String, power: u32) -> String {
    if power == 1 { text } else { format!("{text}^{power}") }
}

/// Whether it has one of these signs outside all brackets.
fn has_outside(text: &str, signs: &[char]) -> bool {
    let mut depth = 0;
    text.chars().any(|sign| {
        depth += i32::from(sign == '(') - i32::from(sign == ')');
        depth == 0 && signs.contains(&sign)
    })
}

fn enclosed(text: String, signs: &[char]) -> String {
    if has_outside(&text, signs) { format!("({text})") } else { text }
}

impl Printer<'_> {
    fn ratio(&self, form: &Ratio) -> ExactResult<String> {
        if form.is_zero() {
            return Ok("0".to_owned());
        }
        let ways = |side: &Polynomial| {
            Ok::<_, &str>([Some(Factored::shallow(side)?), Factored::deep(side).ok().filter(|_| side.len() > 1)])
        };
        let (above, below) = (ways(&form.above)?, ways(&form.below)?);
        let pairs = above.iter().flatten().flat_map(|above| below.iter().flatten().map(move |below| (above, below)));
        let mut texts =
            pairs.rev().map(|(above, below)| self.fraction(above, below)).collect::<ExactResult<Vec<_>>>()?;
        // 2*pi + 12 reads better than 2*(pi + 6).
        if form.below.is_one() && form.above.content().1.0.is_empty() {
            texts.insert(0, self.sum(&form.above)?);
        }
        texts.into_iter().min_by_key(|text| length(text)).ok_or(TOO_LARGE)
    }

    /// Sums are turned to be positive, as in b − t. Returns whether a minus is left over.
    fn product(&self, factored: &Factored) -> (bool, Product) {
        let mut is_negative = factored.whole < IBig::ZERO;
        let mut product =
            Product { whole: (&factored.whole).unsigned_abs().into(), monomial: Monomial::default(), sums: Vec::new() };
        for (factor, power) in &factored.factors {
            if let (1, Some(atom)) = (factor.len(), factor.atoms().first()) {
                product.monomial = product.monomial.with_power(*atom, *power);
            } else {
                let is_reversed = self.algebra.value_of(factor) < 0.0;
                is_negative ^= is_reversed && power % 2 == 1;
                product.sums.push((if is_reversed { factor.clone().negated() } else { factor.clone() }, *power));
            }
        }
        (is_negative, product)
    }

    fn fraction(&self, above: &Factored, below: &Factored) -> ExactResult<String> {
        let ((above_sign, mut above), (below_sign, mut below)) = (self.product(above), self.product(below));
        let mut is_negative = above_sign != below_sign;
        if let Some((sum, _)) = above.sums.iter_mut().find(|(sum, power)| {
            is_negative && power % 2 == 1 && sum.0.values().any(|coefficient| *coefficient < IBig::ZERO)
        }) {
            (*sum, is_negative) = (sum.clone().negated(), false);
        }
        // √x/x is 1/√x.
        for (atom, _) in above.monomial.clone().0 {
            let Atom::Root(radicand, 2) = self.algebra.kind(atom) else { continue };
            let single = radicand
                .atoms()
                .first()
                .copied()
                .filter(|inner| *radicand == Polynomial::atom(*inner, 1) && below.monomial.power(*inner) > 0);
            match (below.sums.iter_mut().find(|(sum, power)| sum == radicand && *power > 0), single) {
                (Some(sum), _) => sum.1 -= 1,
                (_, Some(inner)) => below.monomial = below.monomial.with_power(inner, below.monomial.power(inner) - 1),
                _ => continue,
            }
            (above.monomial, below.monomial) = (above.monomial.with_power(atom, 0), below.monomial.with_power(atom, 1));
        }
        let sign = if is_negative { "-" } else { "" };
        Ok(match (self.factors(&above)?, self.factors(&below)?) {
            (above, below)
                if below == "1" && !is_negative && above.starts_with('(') && !has_outside(&above, &['*', '^']) =>
            {
                above[1..above.len() - 1].to_owned()
            }
            (above, below) if below == "1" => format!("{sign}{above}"),
            (above, below) => format!("{sign}{above}/{}", enclosed(below, &['*'])),
        })
    }

    /// Numbers come first, then π, the parameters by the alphabet, and functions.
    fn rank(&self, atom: AtomId) -> (u8, &str, AtomId) {
        match self.algebra.kind(atom) {
            Atom::Symbol(index) if self.tape.symbols[*index].is_unit => (5, &self.tape.symbols[*index].name, atom),
            Atom::Pi => (0, "", atom),
            Atom::Symbol(index) => (1, &self.folded_names[index], atom),
            Atom::Root(..) | Atom::Power(..) => (2, "", atom),
            Atom::Sin(_) | Atom::Cos(_) => (3, "", atom),
            _ => (4, "", atom),
        }
    }

    fn factors(&self, product: &Product) -> ExactResult<String> {
        spend(4)?;
        let mut atoms = product.monomial.0.to_vec();
        atoms.sort_by_key(|(atom, _)| self.rank(*atom));
        let (mut units, mut words, mut radicand) =
            (Vec::new(), Vec::new(), Product { whole: IBig::ONE, monomial: Monomial::default(), sums: Vec::new() });
        for (atom, power) in atoms {
            match self.algebra.kind(atom) {
                Atom::Symbol(index) if self.tape.symbols[*index].is_unit => {
                    units.extend(self.shows_units.then(|| raised(self.tape.symbols[*index].name.clone(), power)))
                }
                Atom::Root(inner, 2) if power == 1 => match (inner.0.first_key_value(), inner.len()) {
                    (Some((monomial, whole)), 1) if *whole > IBig::ZERO => {
                        (radicand.whole, radicand.monomial) =
                            (radicand.whole * whole, radicand.monomial.times(monomial))
                    }
                    _ => radicand.sums.push((inner.clone(), 1)),
                },
                _ => words.push(self.atom(atom, power)?),
            }
        }
        let mut sums = product
            .sums
            .iter()
            .filter(|sum| sum.1 > 0)
            .map(|(sum, power)| Ok(raised(format!("({})", self.sum(sum)?), *power)))
            .collect::<ExactResult<Vec<_>>>()?;
        sums.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        words.extend(sums);
        if !radicand.sums.is_empty() || !radicand.monomial.0.is_empty() {
            let expanded = radicand.sums.iter().try_fold(Polynomial::whole(1), |product, sum| product.times(&sum.0))?;
            if radicand.sums.len() > 1 && expanded.len() == 2 {
                radicand.sums = vec![(expanded, 1)];
            }
            let inner = self.factors(&radicand)?;
            words.push(if inner.starts_with('(') && !has_outside(&inner, &['*', '^']) {
                format!("sqrt{inner}")
            } else {
                format!("sqrt({inner})")
            });
        } else if !radicand.whole.is_one() {
            words.insert(0, format!("sqrt({})", radicand.whole));
        }
        let number = format!("{}{}", product.whole, units.join("*"));
        if !units.is_empty() || !product.whole.is_one() || words.is_empty() {
            words.insert(0, if self.guards_units && !units.is_empty() { format!("({number})") } else { number });
        }
        Ok(words.join("*"))
    }

    /// The highest powers of the first parameters first, but never a minus in front if that can be helped.
    fn sum(&self, sum: &Polynomial) -> ExactResult<String> {
        let mut atoms: Vec<AtomId> = sum.atoms().into_iter().collect();
        atoms.sort_by_cached_key(|atom| (self.rank(*atom).0 == 0, self.rank(*atom)));
        let mut terms: Vec<(&Monomial, &IBig)> = sum.0.iter().collect();
        terms.sort_by_cached_key(|(monomial, _)| {
            let has_function = monomial.0.iter().any(|(atom, _)| (2..5).contains(&self.rank(*atom).0));
            (has_function, Reverse(atoms.iter().map(|atom| monomial.power(*atom)).collect::<Vec<_>>()))
        });
        let first_positive = terms.iter().position(|(_, coefficient)| **coefficient > IBig::ZERO).unwrap_or(0);
        terms[..=first_positive].rotate_right(1);
        let mut text = String::new();
        for (monomial, coefficient) in terms {
            text += match (text.is_empty(), *coefficient < IBig::ZERO) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &self.factors(&Product {
                whole: coefficient.unsigned_abs().into(),
                monomial: monomial.clone(),
                sums: Vec::new(),
            })?;
        }
        Ok(text)
    }

    fn atom(&self, atom: AtomId, power: u32) -> ExactResult<String> {
        const OPERATORS: [char; 5] = ['+', '-', '*', '/', '^'];
        let base = |base: &Polynomial| {
            self.sum(base).map(|text| {
                if text.starts_with(|c: char| c.is_ascii_digit()) && base.as_whole().is_none() {
                    format!("({text})")
                } else {
                    enclosed(text, &OPERATORS)
                }
            })
        };
        let text = match self.algebra.kind(atom) {
            Atom::Pi => "pi".to_owned(),
            Atom::Symbol(index) => self.tape.symbols[*index].name.clone(),
            Atom::Root(radicand, index) => {
                return Ok(format!("{}^({})", base(radicand)?, self.ratio(&Ratio::fraction(power, *index)?)?));
            }
            Atom::Power(own, exponent) => {
                return Ok(format!(
                    "{}^{}",
                    base(own)?,
                    enclosed(self.ratio(&self.share(exponent, power)?)?, &OPERATORS)
                ));
            }
            Atom::Sin(angle) => format!("sin({})", self.angle(&self.share(angle, 1)?)?),
            Atom::Cos(angle) => format!("cos({})", self.angle(&self.share(angle, 1)?)?),
            Atom::Atan(tangent) => format!("atan({})", self.ratio(tangent)?),
            Atom::Exp(inner) => format!("exp({})", self.ratio(inner)?),
            Atom::Ln(inner) => format!("ln({})", self.ratio(inner)?),
        };
        Ok(raised(text, power))
    }

    fn share(&self, share: &Share, multiple: u32) -> ExactResult<Ratio> {
        self.algebra.multiply(&share.of, &Ratio::fraction(&share.times * multiple, share.over.clone())?)
    }

    /// So that it reads back as an angle: multiples of π in degrees, and bare numbers with `rad`.
    fn angle(&self, form: &Ratio) -> ExactResult<String> {
        let is_angle = |atom: &AtomId| match self.algebra.kind(*atom) {
            Atom::Symbol(index) => self.tape.symbols[*index].unit.is_angle(),
            kind => matches!(kind, Atom::Atan(_)),
        };
        let mut terms = Vec::new();
        for share in form.shares()? {
            let size = Share { times: (&share.times).unsigned_abs().into(), ..share.clone() };
            let angles: u32 = share
                .of
                .above
                .atoms()
                .iter()
                .filter(|atom| is_angle(atom))
                .map(|atom| share.of.above.degree(*atom))
                .sum();
            let text = if self.algebra.id_of(&Atom::Pi).is_some_and(|pi| share.of == Polynomial::atom(pi, 1).into()) {
                let degrees = Ratio::fraction(&size.times * 180, size.over)?;
                let is_decimal =
                    degrees.below.as_whole().is_some_and(|below| (IBig::from(1_000_000) % below).is_zero());
                if is_decimal {
                    format!("{}deg", significant(self.algebra.value(&degrees), 15))
                } else {
                    format!("{}deg/{}", self.sum(&degrees.above)?, self.sum(&degrees.below)?)
                }
            } else if angles == 1 && !share.of.below.atoms().iter().any(is_angle) {
                self.ratio(&self.share(&size, 1)?)?
            } else {
                format!("({}) rad", self.ratio(&self.share(&size, 1)?)?)
            };
            terms.push((share.times < IBig::ZERO, text));
        }
        terms.sort();
        let joined = terms.iter().enumerate().map(|(index, (is_negative, text))| {
            format!("{}{text}", [["", "-"], [" + ", " - "]][index.min(1)][usize::from(*is_negative)])
        });
        Ok(if terms.is_empty() { "0deg".to_owned() } else { joined.collect() })
    }
}

impl Algebra {
    /// `value` is what the formula must come to; one that does not is never given out.
    pub fn formula(&mut self, tape: &Tape, id: NodeId, value: f64, is_angle: bool) -> ExactResult<String> {
        self.budgeted(|algebra| {
            let form = algebra.form(tape, id)?;
            let [(above, above_size), (below, below_size)] =
                [&form.above, &form.below].map(|side| side.evaluate(|atom| algebra.atoms[atom as usize].value));
            if !above_size.is_finite() || !below_size.is_finite() {
                return Err(TOO_LARGE);
            }
            if below.abs() <= 1e-13 * below_size
                || (above - value * below).abs() > 1e-7 * (above_size + value.abs() * below_size)
            {
                return Err(DEGENERATE);
            }
            let key = (form, is_angle);
            if let Some(text) = algebra.texts.get(&key) {
                return text.clone();
            }
            let text = shortest(algebra, tape, &key.0, is_angle);
            algebra.texts.insert(key, text.clone());
            text
        })
    }
}
