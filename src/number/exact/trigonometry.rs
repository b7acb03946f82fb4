//! Sines, cosines and arctangents. Sums and multiples of angles are expanded, and cos² becomes 1 − sin².

use std::collections::BTreeMap;
use std::f64::consts::PI;

use dashu_base::{DivRemEuclid, UnsignedAbs};
use dashu_int::IBig;

use super::algebra::{Algebra, Atom, Ratio, Share};
use super::polynomial::{AtomId, Polynomial, whole_gcd};
use super::work::{DEGENERATE, ExactResult, TOO_LARGE};

/// A higher multiple of an angle is not expanded.
const HIGHEST_MULTIPLE: u32 = 12;

/// Sine and cosine.
type SinCos = (Ratio, Ratio);

impl Algebra {
    pub fn sin_cos(&mut self, angle: &Ratio) -> ExactResult<SinCos> {
        let mut sum = (Ratio::whole(0), Ratio::whole(1));
        for share in angle.shares()? {
            let own = self.turn_by(&Share { times: (&share.times).unsigned_abs().into(), ..share.clone() })?;
            sum = self.compose(&sum, &if share.times < IBig::ZERO { (own.0.negated(), own.1) } else { own })?;
        }
        Ok(sum)
    }

    fn compose(&self, (sin, cos): &SinCos, other: &SinCos) -> ExactResult<SinCos> {
        let sum = self.add(&self.multiply(sin, &other.1)?, &self.multiply(cos, &other.0)?)?;
        Ok((sum, self.add(&self.multiply(cos, &other.1)?, &self.multiply(sin, &other.0)?.negated())?))
    }

    fn repeated(&self, turn: &SinCos, times: u32) -> ExactResult<SinCos> {
        (0..times).try_fold((Ratio::whole(0), Ratio::whole(1)), |sum, _| self.compose(&sum, turn))
    }

    fn turn_by(&mut self, share: &Share) -> ExactResult<SinCos> {
        if share.of == self.pi() {
            return self.turn_by_half_turns(&share.times, &share.over);
        }
        let Some(times) =
            u32::try_from(&share.times).ok().filter(|times| *times <= HIGHEST_MULTIPLE && share.of != Ratio::whole(1))
        else {
            return Ok(self.unknown_turn(share.clone()));
        };
        let tangent = share.of.atoms().into_iter().find_map(|id| match self.kind(id) {
            Atom::Atan(tangent) if share.of == Polynomial::atom(id, 1).into() && share.over <= IBig::from(2) => {
                Some(tangent.clone())
            }
            _ => None,
        });
        let Some(tangent) = tangent else {
            let once = self.unknown_turn(Share { times: IBig::ONE, ..share.clone() });
            return self.repeated(&once, times);
        };
        let secant = self.sqrt(&self.add(&self.multiply(&tangent, &tangent)?, &Ratio::whole(1))?)?;
        let whole = (self.divide(&tangent, &secant)?, self.divide(&Ratio::whole(1), &secant)?);
        let once = if share.over.is_one() { whole } else { self.halved(&whole)? };
        self.repeated(&once, times)
    }

    /// Of an acute angle. Both come from one root, so that their relation is known.
    fn halved(&mut self, (sin, cos): &SinCos) -> ExactResult<SinCos> {
        let sum = self.add(&Ratio::whole(1), cos)?;
        let half_cos = self.sqrt(&self.divide(&sum, &Ratio::whole(2))?)?;
        Ok((self.multiply(&half_cos, &self.divide(sin, &sum)?)?, half_cos))
    }

    fn unknown_turn(&mut self, angle: Share) -> SinCos {
        let (sin, cos) = (self.value(&angle.of) * angle.times.to_f64().value() / angle.over.to_f64().value()).sin_cos();
        let sine = self.atom(Atom::Sin(angle.clone()), sin, None);
        let mut rest = Polynomial::whole(1);
        sine.0.keys().for_each(|monomial| rest.add_term(monomial.times(monomial), IBig::NEG_ONE));
        (sine.into(), self.atom(Atom::Cos(angle), cos, Some((2, rest))).into())
    }

    /// By π·times/over. Multiples of 15° and 22.5° have roots; other angles are brought to below 45°.
    fn turn_by_half_turns(&mut self, times: &IBig, over: &IBig) -> ExactResult<SinCos> {
        let (quarters, rest) = (times * IBig::from(2)).div_rem_euclid(over.clone());
        let rest = IBig::from(rest);
        let is_steep = &rest * 2 > *over;
        let (above, below) = (if is_steep { over - rest } else { rest }, over * IBig::from(2));
        let common = whole_gcd(&above, &below);
        let angle = Share { of: self.pi(), times: above / &common, over: below / common };
        let mut root = |radicand: u8, over: u8| {
            self.sqrt(&Ratio::whole(radicand)).and_then(|root| self.divide(&root, &Ratio::whole(over)))
        };
        let (sin, cos) = match (angle.times.is_zero(), u8::try_from(&angle.over).unwrap_or(0)) {
            (true, _) => (Ratio::whole(0), Ratio::whole(1)),
            (_, 4) => (root(2, 2)?, root(2, 2)?),
            (_, 6) => (Ratio::fraction(1, 2)?, root(3, 2)?),
            (_, 8) => {
                let eighth = (root(2, 2)?, root(2, 2)?);
                self.halved(&eighth)?
            }
            (_, 12) => {
                let (six, two) = (root(6, 4)?, root(2, 4)?);
                (self.add(&six, &two.negated())?, self.add(&six, &two)?)
            }
            _ => self.unknown_turn(angle),
        };
        let turn = if is_steep { (cos, sin) } else { (sin, cos) };
        let quarters = u8::try_from(quarters.div_rem_euclid(IBig::from(4)).1).unwrap_or(0);
        Ok((0..quarters).fold(turn, |(sin, cos), _| (cos, sin.negated())))
    }

    fn half_turns(&mut self, times: i32, over: i32) -> ExactResult<Ratio> {
        let pi = self.pi();
        self.multiply(&pi, &Ratio::fraction(times, over)?)
    }

    pub fn atan2(&mut self, y: &Ratio, x: &Ratio) -> ExactResult<Ratio> {
        let (up, across) = (self.value(y), self.value(x));
        if up == 0.0 && across == 0.0 {
            return Err(DEGENERATE);
        }
        // The value only proposes a multiple of 7.5°, which then has to be proved.
        let angle = (up + 0.0).atan2(across + 0.0);
        let steps = (angle * 24.0 / PI).round();
        if (angle - steps * PI / 24.0).abs() < 1e-9 {
            let proposed = self.half_turns(steps as i32, 24)?;
            let (sin, cos) = self.sin_cos(&proposed)?;
            if self.add(&self.multiply(y, &cos)?, &self.multiply(x, &sin)?.negated())?.is_zero() {
                return Ok(proposed);
            }
        }
        let tangent = self.simplest(&if across == 0.0 { self.divide(x, y)?.negated() } else { self.divide(y, x)? })?;
        let slope = self.value(&tangent);
        let size = Ratio::from(self.atom(
            Atom::Atan(if slope < 0.0 { tangent.negated() } else { tangent }),
            slope.abs().atan(),
            None,
        ));
        let rest = self.half_turns(((angle - slope.atan()) * 2.0 / PI).round() as i32, 2)?;
        self.add(&if slope < 0.0 { size.negated() } else { size }, &rest)
    }

    /// The angles whose sines or cosines a ratio has.
    pub fn angles(&self, ratio: &Ratio) -> Vec<Share> {
        let mut angles: Vec<Share> = ratio
            .atoms()
            .into_iter()
            .filter_map(|id| {
                if let Atom::Sin(angle) | Atom::Cos(angle) = self.kind(id) { Some(angle.clone()) } else { None }
            })
            .collect();
        angles.dedup();
        angles
    }

    fn atoms_of(&self, angle: &Share) -> ExactResult<(AtomId, AtomId)> {
        self.id_of(&Atom::Sin(angle.clone())).zip(self.id_of(&Atom::Cos(angle.clone()))).ok_or(DEGENERATE)
    }

    /// Where α and α/2 both appear, with all in terms of α/2.
    pub fn in_finest_angles(&mut self, ratio: &Ratio) -> ExactResult<Ratio> {
        let (pi, mut ratio) = (self.pi(), ratio.clone());
        let angles: Vec<Share> =
            self.angles(&ratio).into_iter().filter(|angle| angle.times.is_one() && angle.of != pi).collect();
        for angle in &angles {
            let finest = angles
                .iter()
                .filter(|other| other.of == angle.of)
                .fold(IBig::ONE, |least, other| &least * &other.over / whole_gcd(&least, &other.over));
            if let Some(times) =
                u32::try_from(&finest / &angle.over).ok().filter(|times| (2..=HIGHEST_MULTIPLE).contains(times))
            {
                let once = self.unknown_turn(Share { over: finest, ..angle.clone() });
                let ((sin, cos), (sine, cosine)) = (self.repeated(&once, times)?, self.atoms_of(angle)?);
                let replaced =
                    |side: &Polynomial| side.replacing(sine, 1, &sin.above)?.replacing(cosine, 1, &cos.above);
                ratio = self.ratio(replaced(&ratio.above)?, replaced(&ratio.below)?)?;
            }
        }
        Ok(ratio)
    }

    /// For printing: with sin² as 1 − cos².
    pub fn in_cosines(&self, ratio: &Ratio) -> ExactResult<Ratio> {
        self.angles(ratio).iter().try_fold(ratio.clone(), |ratio, angle| {
            let (sine, cosine) = self.atoms_of(angle)?;
            let rest = Polynomial::whole(1).plus(&Polynomial::atom(cosine, 2).negated())?;
            Ratio::cancelled(ratio.above.replacing(sine, 2, &rest)?, ratio.below.replacing(sine, 2, &rest)?)
        })
    }

    /// For printing: with terms raised by sin² + cos² to one degree, as in a²cos²α + b²sin²α.
    pub fn in_equal_degrees(&self, ratio: &Ratio) -> ExactResult<Ratio> {
        self.angles(ratio).iter().try_fold(ratio.clone(), |ratio, angle| {
            let (sine, cosine) = self.atoms_of(angle)?;
            let one = Polynomial::atom(sine, 2).plus(&Polynomial::atom(cosine, 2))?;
            let raised = |side: &Polynomial| {
                let degree = |monomial: &super::polynomial::Monomial| monomial.power(sine) + monomial.power(cosine);
                let highest = side.0.keys().map(degree).max().unwrap_or(0);
                side.0.iter().try_fold(Polynomial::default(), |sum, (monomial, coefficient)| {
                    sum.plus(
                        &Polynomial::term(coefficient.clone(), monomial.clone())
                            .times(&one.power((highest - degree(monomial)) / 2)?)?,
                    )
                })
            };
            Ratio::cancelled(raised(&ratio.above)?, raised(&ratio.below)?)
        })
    }

    /// For printing: with products of sines and cosines as sines and cosines of multiples.
    pub fn in_multiple_angles(&mut self, ratio: &Ratio) -> ExactResult<Ratio> {
        self.angles(ratio).iter().try_fold(ratio.clone(), |ratio, angle| {
            let (above, below) = (self.linearised(&ratio.above, angle)?, self.linearised(&ratio.below, angle)?);
            Ratio::cancelled(above.above.times(&below.below)?, above.below.times(&below.above)?)
        })
    }

    fn linearised(&mut self, polynomial: &Polynomial, angle: &Share) -> ExactResult<Ratio> {
        let (sine, cosine) = self.atoms_of(angle)?;
        let highest = polynomial.degree(sine) + polynomial.degree(cosine);
        if highest > 2 * HIGHEST_MULTIPLE {
            return Err(TOO_LARGE);
        }
        let mut sum = Polynomial::default();
        for (monomial, coefficient) in &polynomial.0 {
            // In powers of z = e^(iθ): 2·cos = z + 1/z, and 2i·sin = z − 1/z.
            let (sines, cosines) = (monomial.power(sine), monomial.power(cosine));
            let mut waves = BTreeMap::from([(0_i32, 1_i64 << (highest - sines - cosines))]);
            for sign in std::iter::repeat_n(-1, sines as usize).chain(std::iter::repeat_n(1, cosines as usize)) {
                for (multiple, weight) in std::mem::take(&mut waves) {
                    *waves.entry(multiple + 1).or_default() += weight;
                    *waves.entry(multiple - 1).or_default() += sign * weight;
                }
            }
            let rest = Polynomial::term(
                coefficient * if sines % 4 < 2 { 1 } else { -1 },
                monomial.with_power(sine, 0).with_power(cosine, 0),
            );
            for (multiple, weight) in waves.into_iter().filter(|(multiple, weight)| *multiple >= 0 && *weight != 0) {
                let common = whole_gcd(&(&angle.times * multiple), &angle.over);
                let turn = (multiple > 0).then(|| {
                    self.unknown_turn(Share {
                        of: angle.of.clone(),
                        times: &angle.times * multiple / &common,
                        over: &angle.over / common,
                    })
                });
                let wave = turn.map_or(Ok(Polynomial::whole(weight)), |(sin, cos)| {
                    if sines % 2 == 1 { sin } else { cos }.above.times(&Polynomial::whole(2 * weight))
                })?;
                sum = sum.plus(&rest.times(&wave)?)?;
            }
        }
        Ok(Ratio { above: sum, below: Polynomial::whole(1_i64 << highest) })
    }
}
