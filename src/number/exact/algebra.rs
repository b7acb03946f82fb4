//! Normal forms: reduced ratios of polynomials in atoms.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use dashu_int::IBig;

use super::factor::gcd;
use super::polynomial::{AtomId, Polynomial};
use super::tape::{Node, NodeId, Symbol, Tape, TapeOperation};
use super::work::{self, DEGENERATE, ExactResult};
use crate::base::limits::{self, with_stack};
use crate::number::Identity;

/// What every formula may take, however much the section's others took.
const LEAST_ALLOWANCE: u64 = 4_000;
/// A step counts as this many operations on terms.
const STEP_COST: usize = 3;
const MOST_TERMS_TO_RATIONALISE: usize = 60;

/// In lowest terms; the denominator leads with a positive term.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ratio {
    pub above: Polynomial,
    pub below: Polynomial,
}

/// A fraction of some quantity that is an angle's or an exponent's building block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Share {
    pub of: Ratio,
    pub times: IBig,
    pub over: IBig,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Pi,
    Symbol(usize),
    /// Of a positive radicand, with its index.
    Root(Polynomial, u32),
    /// A positive base, to a power that is no rational number.
    Power(Polynomial, Share),
    Sin(Share),
    Cos(Share),
    /// Of a ratio that is not negative.
    Atan(Ratio),
    Exp(Ratio),
    Ln(Ratio),
}

pub struct Known {
    pub atom: Atom,
    pub value: f64,
    /// This power of the atom equals this polynomial in earlier ones.
    pub relation: Option<(u32, Polynomial)>,
}

#[derive(Default)]
pub struct Algebra {
    pub atoms: Vec<Known>,
    ids: HashMap<Atom, AtomId>,
    forms: HashMap<NodeId, ExactResult<Rc<Ratio>>>,
    pub(super) texts: HashMap<(Rc<Ratio>, bool), ExactResult<String>>,
    spent: u64,
}

impl From<Polynomial> for Ratio {
    fn from(above: Polynomial) -> Self {
        Self { above, below: Polynomial::whole(1) }
    }
}

impl Ratio {
    pub fn whole(number: impl Into<IBig>) -> Self {
        Polynomial::whole(number).into()
    }

    /// Cancelled as if no atom were related to another.
    pub fn cancelled(above: Polynomial, below: Polynomial) -> ExactResult<Self> {
        if below.is_zero() {
            return Err(DEGENERATE);
        }
        if below.is_one() {
            return Ok(above.into());
        }
        let common = gcd(&above, &below)?;
        if common.is_one() && !below.leads_with_minus() {
            return Ok(Self { above, below });
        }
        let common = if below.leads_with_minus() { common.negated() } else { common };
        Ok(Self { above: above.without(&common)?, below: below.without(&common)? })
    }

    pub fn fraction(above: impl Into<IBig>, below: impl Into<IBig>) -> ExactResult<Self> {
        Self::cancelled(Polynomial::whole(above), Polynomial::whole(below))
    }

    pub fn is_zero(&self) -> bool {
        self.above.is_zero()
    }

    pub fn terms(&self) -> usize {
        self.above.len() + self.below.len()
    }

    pub fn negated(&self) -> Self {
        Self { above: self.above.clone().negated(), below: self.below.clone() }
    }

    pub fn atoms(&self) -> BTreeSet<AtomId> {
        &self.above.atoms() | &self.below.atoms()
    }

    /// As a sum of rational multiples of simpler ratios.
    pub fn shares(&self) -> ExactResult<Vec<Share>> {
        let (whole, _) = self.below.content();
        let below = self.below.without(&Polynomial::whole(whole.clone()))?;
        let share = |(monomial, coefficient): (&super::polynomial::Monomial, &IBig)| {
            let common = super::polynomial::whole_gcd(coefficient, &whole);
            Ok(Share {
                of: Self::cancelled(Polynomial::term(IBig::ONE, monomial.clone()), below.clone())?,
                times: coefficient / &common,
                over: &whole / &common,
            })
        };
        self.above.0.iter().map(share).collect()
    }
}

fn decimal(value: f64) -> ExactResult<Ratio> {
    let text = format!("{value:e}");
    let (digits, exponent) = text.split_once('e').ok_or(DEGENERATE)?;
    let exponent = exponent.parse::<i32>().map_err(|_| DEGENERATE)?
        - digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
    let (whole, scale) = (
        digits.replace('.', "").parse::<IBig>().map_err(|_| DEGENERATE)?,
        IBig::from(10).pow(exponent.unsigned_abs() as usize),
    );
    if exponent < 0 { Ratio::fraction(whole, scale) } else { Ok(Ratio::whole(whole * scale)) }
}

impl Algebra {
    pub fn atom(&mut self, atom: Atom, value: f64, relation: Option<(u32, Polynomial)>) -> Polynomial {
        let id = *self.ids.entry(atom.clone()).or_insert_with(|| {
            self.atoms.push(Known { atom, value, relation });
            (self.atoms.len() - 1) as AtomId
        });
        Polynomial::atom(id, 1)
    }

    pub fn kind(&self, atom: AtomId) -> &Atom {
        &self.atoms[atom as usize].atom
    }

    pub fn id_of(&self, atom: &Atom) -> Option<AtomId> {
        self.ids.get(atom).copied()
    }

    pub fn pi(&mut self) -> Ratio {
        self.atom(Atom::Pi, std::f64::consts::PI, None).into()
    }

    /// Its value at the parameters' values, and 0 if that is only rounding.
    pub fn value_of(&self, polynomial: &Polynomial) -> f64 {
        let (value, size) = polynomial.evaluate(|atom| self.atoms[atom as usize].value);
        if value.abs() <= 1e-14 * size && polynomial.len() > 1 { 0.0 } else { value }
    }

    pub fn value(&self, ratio: &Ratio) -> f64 {
        self.value_of(&ratio.above) / self.value_of(&ratio.below)
    }

    /// With every relation between atoms applied.
    pub fn reduced(&self, mut polynomial: Polynomial) -> ExactResult<Polynomial> {
        let is_reducible = |(atom, power): &(AtomId, u32)| {
            self.atoms[*atom as usize].relation.as_ref().is_some_and(|relation| *power >= relation.0)
        };
        while let Some((atom, _)) =
            polynomial.0.keys().flat_map(|monomial| &monomial.0).copied().filter(is_reducible).max()
        {
            if let Some((power, value)) = &self.atoms[atom as usize].relation {
                polynomial = polynomial.replacing(atom, *power, value)?;
            }
        }
        Ok(polynomial)
    }

    fn has_relations(&self, polynomial: &Polynomial) -> bool {
        polynomial.atoms().iter().any(|atom| self.atoms[*atom as usize].relation.is_some())
    }

    /// Relations would hide the factors of a denominator such as (α − sin α cos α)², which are likely to cancel later.
    pub fn ratio(&self, above: Polynomial, below: Polynomial) -> ExactResult<Ratio> {
        if below.len() == 1 || !self.has_relations(&below) {
            return self.fully_reduced(above, below);
        }
        let reduced = self.reduced(above.clone())?;
        let is_changed = reduced != above;
        let plain = Ratio::cancelled(above, below.clone())?;
        let other = is_changed.then(|| Ratio::cancelled(reduced, below)).transpose()?;
        Ok(other.filter(|other| other.below.len() < plain.below.len() || other.is_zero()).unwrap_or(plain))
    }

    /// With no square root or cosine left in the denominator, unless that would divide by zero.
    pub fn rationalised(&self, form: &Ratio) -> ExactResult<Ratio> {
        let is_quadratic = |atom: &AtomId| matches!(self.atoms[*atom as usize].relation, Some((2, _)));
        let mut form = self.fully_reduced(form.above.clone(), form.below.clone())?;
        while let Some(atom) = form.below.atoms().into_iter().rfind(is_quadratic) {
            let conjugate = form.below.replacing(atom, 1, &Polynomial::atom(atom, 1).negated())?;
            if self.value_of(&conjugate) == 0.0 {
                break;
            }
            form = self.fully_reduced(form.above.times(&conjugate)?, form.below.times(&conjugate)?)?;
        }
        Ok(form)
    }

    /// The same ratio with as few terms as its relations can give it.
    pub fn simplest(&self, form: &Ratio) -> ExactResult<Ratio> {
        if !self.has_relations(&form.below) {
            return Ok(form.clone());
        }
        let reduced = self.fully_reduced(form.above.clone(), form.below.clone())?;
        let rationalised =
            (reduced.terms() < MOST_TERMS_TO_RATIONALISE).then(|| self.rationalised(&reduced).ok()).flatten();
        Ok([reduced, form.clone()]
            .into_iter()
            .chain(rationalised)
            .min_by_key(Ratio::terms)
            .unwrap_or_else(|| form.clone()))
    }

    fn fully_reduced(&self, above: Polynomial, below: Polynomial) -> ExactResult<Ratio> {
        let Ratio { above, below } = Ratio::cancelled(self.reduced(above)?, self.reduced(below)?)?;
        // A root that is a factor of the denominator moves up, so that √2/2 and 1/√2 are one form.
        let root = below.content().1.0.into_iter().find_map(|(atom, power)| {
            if let Atom::Root(_, index) = self.kind(atom) { Some(Polynomial::atom(atom, index - power)) } else { None }
        });
        match root {
            Some(root) => self.fully_reduced(above.times(&root)?, below.times(&root)?),
            None => Ok(Ratio { above, below }),
        }
    }

    pub fn add(&self, a: &Ratio, b: &Ratio) -> ExactResult<Ratio> {
        if a.below == b.below && !self.has_relations(&a.below) {
            return Ratio::cancelled(a.above.plus(&b.above)?, a.below.clone());
        }
        let common = gcd(&a.below, &b.below)?;
        let (for_a, for_b) = (b.below.without(&common)?, a.below.without(&common)?);
        self.ratio(a.above.times(&for_a)?.plus(&b.above.times(&for_b)?)?, a.below.times(&for_a)?)
    }

    pub fn multiply(&self, a: &Ratio, b: &Ratio) -> ExactResult<Ratio> {
        let (first, second) =
            (Ratio::cancelled(a.above.clone(), b.below.clone())?, Ratio::cancelled(b.above.clone(), a.below.clone())?);
        let (above, below) = (first.above.times(&second.above)?, first.below.times(&second.below)?);
        if self.has_relations(&above) || self.has_relations(&below) {
            self.ratio(above, below)
        } else {
            Ok(Ratio { above, below })
        }
    }

    pub fn divide(&self, a: &Ratio, b: &Ratio) -> ExactResult<Ratio> {
        self.multiply(a, &Ratio { above: b.below.clone(), below: b.above.clone() })
    }

    pub(super) fn form(&mut self, tape: &Tape, id: NodeId) -> ExactResult<Rc<Ratio>> {
        if let Some(known) = self.forms.get(&id) {
            return known.clone();
        }
        let form = with_stack(|| self.work_out(tape, id)).map(Rc::new);
        self.forms.insert(id, form.clone());
        form
    }

    fn work_out(&mut self, tape: &Tape, id: NodeId) -> ExactResult<Ratio> {
        work::spend(STEP_COST)?;
        let (step, a, b) = match tape.node(id) {
            Node::Decimal(bits) => return decimal(f64::from_bits(bits)),
            Node::Pi => return Ok(self.pi()),
            Node::Symbol(index) => return Ok(self.atom(Atom::Symbol(index), tape.symbols[index].value, None).into()),
            Node::Approximate(reason) => return Err(reason),
            Node::Step(step, a, b) => (step, self.form(tape, a)?, self.form(tape, b)?),
        };
        match step {
            TapeOperation::Add => self.add(&a, &b),
            TapeOperation::Subtract => self.add(&a, &b.negated()),
            TapeOperation::Multiply => self.multiply(&a, &b),
            TapeOperation::Divide => self.divide(&a, &b),
            TapeOperation::Power if b.below.is_one() => self.power(&a, &b),
            TapeOperation::Power => self.power(&self.simplest(&a)?, &b),
            TapeOperation::Atan2 => self.atan2(&a, &b),
            TapeOperation::Sin => Ok(self.sin_cos(&a)?.0),
            TapeOperation::Cos => Ok(self.sin_cos(&a)?.1),
            TapeOperation::Exp if a.is_zero() => Ok(Ratio::whole(1)),
            TapeOperation::Exp => Ok(self.atom(Atom::Exp((*a).clone()), self.value(&a).exp(), None).into()),
            TapeOperation::Ln if a.above == a.below => Ok(Ratio::whole(0)),
            TapeOperation::Ln if self.value(&a) < 1.0 => {
                let inverse = self.divide(&Ratio::whole(1), &a)?;
                Ok(Ratio::from(self.atom(Atom::Ln(inverse), -self.value(&a).ln(), None)).negated())
            }
            TapeOperation::Ln => Ok(self.atom(Atom::Ln((*a).clone()), self.value(&a).ln(), None).into()),
        }
    }

    /// Gives `work` its share of what is left of the section's allowance.
    pub(super) fn budgeted<T>(&mut self, work: impl FnOnce(&mut Self) -> ExactResult<T>) -> ExactResult<T> {
        let allowance = (limits::EXACT_WORK.saturating_sub(self.spent) / 2).max(LEAST_ALLOWANCE);
        work::allow(allowance);
        let result = work(self);
        self.spent += allowance - work::left();
        result
    }

    /// The atoms of a ratio, and those that they are made of.
    fn all_atoms(&self, ratio: &Ratio) -> BTreeSet<AtomId> {
        let mut all = ratio.atoms();
        for id in (0..self.atoms.len() as AtomId).rev() {
            if all.contains(&id) {
                all.extend(match self.kind(id) {
                    Atom::Pi | Atom::Symbol(_) => BTreeSet::new(),
                    Atom::Root(radicand, _) => radicand.atoms(),
                    Atom::Power(base, exponent) => &base.atoms() | &exponent.of.atoms(),
                    Atom::Sin(Share { of: inner, .. })
                    | Atom::Cos(Share { of: inner, .. })
                    | Atom::Atan(inner)
                    | Atom::Exp(inner)
                    | Atom::Ln(inner) => inner.atoms(),
                });
            }
        }
        all
    }

    pub fn symbols<'t>(&self, tape: &'t Tape, ratio: &Ratio) -> Vec<&'t Symbol> {
        self.all_atoms(ratio)
            .into_iter()
            .filter_map(|id| if let Atom::Symbol(index) = self.kind(id) { Some(&tape.symbols[*index]) } else { None })
            .collect()
    }

    pub fn parameters(&mut self, tape: &Tape, id: NodeId) -> Vec<String> {
        let form = self.budgeted(|algebra| algebra.form(tape, id));
        form.iter().flat_map(|form| self.symbols(tape, form)).map(|symbol| symbol.name.clone()).collect()
    }

    pub fn is_zero(&mut self, tape: &Tape, id: NodeId) -> Identity {
        let Ok(form) = self.budgeted(|algebra| algebra.form(tape, id).and_then(|form| algebra.in_finest_angles(&form)))
        else {
            return Identity::Undecided;
        };
        // Other atoms may be related in ways that are not known here, as cos 20° and cos 40° are.
        let is_free = |id: &AtomId| match self.kind(*id) {
            Atom::Pi | Atom::Symbol(_) => true,
            Atom::Root(radicand, 2) => {
                radicand.len() == 1 && radicand.atoms().iter().all(|atom| matches!(self.kind(*atom), Atom::Symbol(_)))
            }
            Atom::Sin(angle) | Atom::Cos(angle) => {
                angle.times.is_one()
                    && angle.of.below.is_one()
                    && angle.of.atoms().iter().any(|atom| matches!(self.kind(*atom), Atom::Symbol(_)))
            }
            _ => false,
        };
        let atoms = self.all_atoms(&form.above.clone().into());
        // A form that is plainly not zero somewhere needs no such care. A parameter inside another atom cannot vary alone.
        let inner = atoms
            .iter()
            .filter(|atom| !matches!(self.kind(**atom), Atom::Symbol(_)))
            .flat_map(|atom| self.all_atoms(&Polynomial::atom(*atom, 1).into()));
        let bound: BTreeSet<AtomId> = inner.collect();
        let (value, size) = form.above.evaluate(|atom| {
            self.atoms[atom as usize].value
                * if bound.contains(&atom) { 1.0 } else { 1.0 + 0.01 * f64::from(atom + 2).ln() }
        });
        match form.is_zero() {
            true => Identity::Same,
            false if atoms.iter().all(is_free) || value.abs() > 1e-9 * size => Identity::Different,
            false => Identity::Undecided,
        }
    }
}
