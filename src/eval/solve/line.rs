//! The search for one unknown.
//!
//! The range is scanned, more finely wherever a residual bends enough to hide a root. Each change of sign and each dip
//! towards zero is then followed up, and counts only if the residual really vanishes there.

use std::cell::RefCell;

use super::residual::{Attempt, Residual, Solutions, magnitude, round_number};
use crate::number::{bracket_root, minimum};

/// Even steps of the first scan. Each trial builds a section, so more would slow every `solve`.
const STEPS: u32 = 32;
/// Even steps of a second scan, if the first found no solution.
const FINE_STEPS: u32 = 500;
/// How often an interval of the scan may be halved, and how many samples that may come to.
const HALVINGS: usize = 6;
const MOST_SAMPLES: usize = 2_000;
/// How near to a value at which the block fails the search goes, as a share of the range. Any nearer, a part that
/// shrinks to nothing would make residuals vanish in rounding.
const EDGE: f64 = 1e-9;

struct LineSearch<'a, 'b> {
    attempt: &'a mut Attempt<'b>,
    low: f64,
    high: f64,
    /// Every trial so far, in ascending order.
    samples: Vec<(f64, Option<Vec<Residual>>)>,
    solutions: Solutions,
}

pub fn search(attempt: &mut Attempt, [low, high]: [f64; 2]) -> Solutions {
    let mut line = LineSearch { attempt, low, high, samples: Vec::new(), solutions: Solutions::default() };
    // A generous range has its root crowded against an end, most often the lower one.
    let near_ends = (2..7).map(|power| 0.125_f64.powi(power)).chain([0.998]);
    line.scan(near_ends);
    for steps in [STEPS, FINE_STEPS] {
        line.scan((0..=steps).map(|step| f64::from(step) / f64::from(steps)));
        line.follow_up();
        let is_meshed = line.residuals().any(|residual| residual.accuracy * residual.scale > residual.noise());
        if !line.solutions.values.is_empty() || line.solutions.open_end.is_some() || is_meshed {
            break;
        }
    }
    if line.solutions.values.is_empty() {
        line.approach_nearest_miss();
    }
    line.solutions
}

impl LineSearch<'_, '_> {
    fn width(&self) -> f64 {
        self.high - self.low
    }

    fn scan(&mut self, shares: impl Iterator<Item = f64>) {
        for share in shares {
            self.at(if share == 1.0 { self.high } else { self.low + self.width() * share });
        }
    }

    fn at(&mut self, x: f64) -> Option<&[Residual]> {
        if !(self.low..=self.high).contains(&x) {
            return None;
        }
        let position = self.samples.partition_point(|sample| sample.0 < x);
        if self.samples.get(position).is_none_or(|sample| sample.0 != x) {
            self.samples.insert(position, (x, (self.attempt)(&[x])));
        }
        self.samples[position].1.as_deref()
    }

    fn residual(&mut self, index: usize, x: f64) -> Option<Residual> {
        self.at(x)?.get(index).copied()
    }

    /// Those of the first trial that ran.
    fn residuals(&self) -> impl Iterator<Item = &Residual> {
        self.samples.iter().find_map(|sample| sample.1.as_ref()).into_iter().flatten()
    }

    /// One residual's samples, in runs that no failure breaks.
    fn runs(&self, index: usize) -> Vec<Vec<(f64, Residual)>> {
        let samples: Vec<Option<(f64, Residual)>> =
            self.samples.iter().map(|(x, residuals)| Some((*x, *residuals.as_ref()?.get(index)?))).collect();
        samples.split(Option::is_none).map(|run| run.iter().flatten().copied().collect()).collect()
    }

    fn follow_up(&mut self) {
        let has_equations = self.residuals().any(Residual::is_equation);
        let sought: Vec<usize> = (0..)
            .zip(self.residuals())
            .filter(|(_, residual)| residual.is_equation() == has_equations)
            .map(|(index, _)| index)
            .collect();
        let (mut candidates, mut edges) = (Vec::new(), self.approach_failures());
        for &index in &sought {
            self.refine(index);
            self.follow_dips(index);
            let failures = self.samples.iter().filter(|sample| sample.1.is_none()).count();
            let mut found = self.zeros(index);
            // A bracket may have held a stretch where the block fails, with the root beside it.
            if self.samples.iter().filter(|sample| sample.1.is_none()).count() > failures {
                edges.extend(self.approach_failures());
                found = self.zeros(index);
            }
            candidates.extend(found.into_iter().map(|x| (index, x)));
        }
        candidates.sort_by(|a, b| a.1.total_cmp(&b.1));
        match has_equations {
            true => self.keep_roots(&candidates),
            false => self.keep_least(candidates.into_iter().map(|(_, x)| x).chain(edges).collect()),
        }
    }

    /// Samples ever nearer to each place where the block begins to fail. Returns the round numbers at those places.
    fn approach_failures(&mut self) -> Vec<f64> {
        let borders: Vec<(f64, f64)> = (self.samples.windows(2))
            .filter(|pair| pair[0].1.is_some() != pair[1].1.is_some())
            .map(|pair| if pair[0].1.is_some() { (pair[0].0, pair[1].0) } else { (pair[1].0, pair[0].0) })
            .collect();
        let mut edges = Vec::new();
        for (mut runs, mut fails) in borders {
            while (runs - fails).abs() > (EDGE * self.width()).max(4.0 * f64::EPSILON * runs.abs()) {
                // Most often it fails only at the very end of the range, such as at a size of 0.
                let share = if fails == self.low || fails == self.high { 0.125 } else { 0.5 };
                let next = fails + (runs - fails) * share;
                *(if self.at(next).is_some() { &mut runs } else { &mut fails }) = next;
            }
            edges.extend(round_number(runs, (runs - fails).abs()).filter(|edge| self.at(*edge).is_some()));
        }
        edges
    }

    /// Halves the intervals in which the residual bends enough to turn back and reach zero unseen.
    fn refine(&mut self, index: usize) {
        for _ in 0..HALVINGS {
            let mut middles = Vec::new();
            for triple in self.runs(index).iter().flat_map(|run| run.windows(3)) {
                let [a, b, c] = [0, 1, 2].map(|at| (triple[at].0, triple[at].1.difference));
                let curvature = ((c.1 - b.1) / (c.0 - b.0) - (b.1 - a.1) / (b.0 - a.0)).abs() / (c.0 - a.0);
                for (from, to) in [(a, b), (b, c)].into_iter().filter(|(from, to)| to.0 - from.0 > 1e-6 * self.width())
                {
                    // How far a parabola through the three points strays from this chord, doubled to be safe.
                    let bulge = curvature * (to.0 - from.0).powi(2) / 2.0;
                    let may_reach_zero = from.1 * to.1 <= 0.0 || bulge > from.1.abs().min(to.1.abs());
                    let error = triple[1].1.accuracy * triple[1].1.scale;
                    if 4.0 * bulge > (to.1 - from.1).abs() && may_reach_zero && bulge > error {
                        middles.push(from.0.midpoint(to.0));
                    }
                }
            }
            middles.truncate(MOST_SAMPLES.saturating_sub(self.samples.len()));
            for x in middles {
                self.at(x);
            }
        }
    }

    /// Samples down to the bottom of each dip that is deep enough to reach zero.
    fn follow_dips(&mut self, index: usize) {
        for triple in self.runs(index).iter().flat_map(|run| run.windows(3)) {
            let sign = triple[0].1.difference.signum();
            let [before, least, after] = [0, 1, 2].map(|at| sign * triple[at].1.difference);
            let depth = before.max(after) - least;
            if least > 0.0 && least < before && least <= after && 2.0 * depth > least && depth > triple[1].1.noise() {
                self.descend(triple[0].0, triple[2].0, &|residuals| Some(sign * residuals.get(index)?.difference));
            }
        }
    }

    fn descend(&mut self, from: f64, to: f64, height: &dyn Fn(&[Residual]) -> Option<f64>) {
        minimum(|x| self.at(x).and_then(height).unwrap_or(f64::INFINITY), from, to);
    }

    /// Where the residual changes sign or is zero, which may yet prove to be jumps.
    fn zeros(&mut self, index: usize) -> Vec<f64> {
        let mut zeros = Vec::new();
        for run in self.runs(index) {
            let sign = |(_, residual): &(f64, Residual)| {
                if residual.difference.abs() <= residual.noise() { 0.0 } else { residual.difference.signum() }
            };
            let stretches: Vec<&[(f64, Residual)]> = run.chunk_by(|a, b| sign(a) == sign(b)).collect();
            for (position, stretch) in stretches.iter().enumerate() {
                let before = position.checked_sub(1).and_then(|before| stretches[before].last());
                let after = stretches.get(position + 1).map(|after| &after[0]);
                let size = |sample: &&(f64, Residual)| sample.1.difference.abs();
                let Some(least) = stretch.iter().min_by(|a, b| size(a).total_cmp(&size(b))) else { continue };
                let last = &stretch[stretch.len() - 1];
                match (before, after) {
                    (Some(before), Some(after)) if sign(last) == 0.0 && sign(before) != sign(after) => {
                        zeros.extend(self.crossing(index, before.0, after.0))
                    }
                    _ if sign(last) == 0.0 => zeros.push(self.touch(index, least.0)),
                    (_, Some(after)) if sign(after) != 0.0 => zeros.extend(self.crossing(index, last.0, after.0)),
                    _ => {}
                }
                // `(x - 2)^2` has no scale of its own by which its bottom would count as zero.
                let is_inside = least.0 > stretch[0].0 && least.0 < last.0;
                if sign(last) != 0.0 && is_inside && self.is_root(index, least.0) {
                    zeros.push(self.touch(index, least.0));
                }
            }
        }
        zeros
    }

    /// The two ends of the narrowest bracket around a change of sign, or the round number that lies there.
    fn crossing(&mut self, index: usize, from: f64, to: f64) -> Vec<f64> {
        let line = RefCell::new(self);
        let difference = |x: f64| match line.borrow_mut().residual(index, x) {
            // Closer than this, an equation's sign is only noise.
            Some(residual)
                if residual.is_equation() && residual.miss() <= 1e-4 * residual.accuracy * residual.scale =>
            {
                0.0
            }
            residual => residual.map_or(0.0, |residual| residual.difference),
        };
        let (a, b) = bracket_root(difference, from, to);
        let line = line.into_inner();
        let is_equation = line.residual(index, from).is_some_and(|residual| residual.is_equation());
        match round_number(b, 1e-13 * line.magnitude(b)) {
            Some(round) if is_equation || line.is_met(round) => vec![round],
            _ => vec![a, b],
        }
    }

    /// A residual is flat where it only touches zero, so its bottom gives but half the digits. The zero of its slope,
    /// by a five-point difference, gives nearly all.
    fn touch(&mut self, index: usize, near: f64) -> f64 {
        let (step, mut x) = (5e-4 * self.magnitude(near), near);
        for _ in 0..2 {
            let values = [-2.0, -1.0, 0.0, 1.0, 2.0].map(|steps| self.residual(index, x + steps * step));
            let [Some(a), Some(b), Some(c), Some(d), Some(e)] = values.map(|value| Some(value?.difference)) else {
                break;
            };
            let better = x - step * (a - 8.0 * b + 8.0 * d - e) / (16.0 * (b + d) - 30.0 * c - a - e);
            let is_no_worse =
                self.residual(index, better).is_some_and(|new| new.difference.abs() <= c.abs() + 0.01 * new.noise());
            if (better - x).abs() < step && is_no_worse && self.is_root(index, better) {
                x = better;
            }
        }
        round_number(x, 1e-11 * self.magnitude(x)).unwrap_or(x)
    }

    fn magnitude(&self, x: f64) -> f64 {
        magnitude(x, [self.low, self.high])
    }

    /// The residual's size a thousandth to either side of `x`.
    fn beside(&mut self, index: usize, x: f64) -> [Option<f64>; 2] {
        [-1e-3, 1e-3].map(|side| Some(self.residual(index, x + side * self.magnitude(x))?.difference.abs()))
    }

    /// At a jump or a pole the residual is no smaller than beside it.
    fn is_root(&mut self, index: usize, x: f64) -> bool {
        let Some(residual) = self.residual(index, x) else { return false };
        let size = residual.difference.abs();
        size <= residual.accuracy * residual.scale
            || self.beside(index, x).into_iter().flatten().reduce(f64::min).is_some_and(|beside| size <= 1e-6 * beside)
    }

    fn keep_roots(&mut self, candidates: &[(usize, f64)]) {
        let mut roots: Vec<f64> = Vec::new();
        for &(index, mut x) in candidates {
            let Some(residual) = self.residual(index, x) else { continue };
            if !self.is_root(index, x) {
                self.solutions.jump.get_or_insert(x);
                continue;
            }
            let is_flat = self.beside(index, x).map(|size| size.is_some_and(|size| size <= 0.01 * residual.noise()));
            let is_interval = is_flat.contains(&true);
            if is_interval {
                x = self.start_of_interval(index, x);
            }
            let others_hold = |(other, residual): (usize, &Residual)| other == index || residual.holds_at_a_root();
            let apart = residual.accuracy.max(1e-7) * self.magnitude(x);
            if self.at(x).is_some_and(|all| all.iter().enumerate().all(others_hold))
                && roots.iter().all(|known| (known - x).abs() > apart)
            {
                let is_only_equation = self.residuals().filter(|residual| residual.is_equation()).count() == 1;
                self.solutions.is_interval |= is_interval && is_only_equation && roots.is_empty();
                roots.push(x);
            }
        }
        roots.sort_by(f64::total_cmp);
        self.solutions.values = roots.into_iter().map(|x| vec![x]).collect();
    }

    /// The least value of a stretch of roots around `x`.
    fn start_of_interval(&mut self, index: usize, x: f64) -> f64 {
        let is_zero = |residuals: Option<&[Residual]>| {
            residuals
                .and_then(|all| all.get(index))
                .is_some_and(|residual| residual.difference.abs() <= residual.noise())
        };
        let outside = self.samples.iter().rfind(|sample| sample.0 < x && !is_zero(sample.1.as_deref()));
        let Some(&(mut outside, ref runs)) = outside else { return self.low };
        let mut inside = x;
        if runs.is_none() {
            return self.samples.iter().map(|sample| sample.0).find(|next| *next > outside).unwrap_or(x);
        }
        while inside - outside > 1e-14 * self.magnitude(inside) {
            let middle = inside.midpoint(outside);
            *(if is_zero(self.at(middle)) { &mut inside } else { &mut outside }) = middle;
        }
        round_number(inside, 1e-11 * self.magnitude(inside)).filter(|round| is_zero(self.at(*round))).unwrap_or(inside)
    }

    fn is_met(&mut self, x: f64) -> bool {
        self.at(x).is_some_and(|all| all.iter().all(Residual::holds_at_a_root))
    }

    /// The least value that meets inequalities lies where one of them begins to hold, or where the block begins to run.
    fn keep_least(&mut self, mut candidates: Vec<f64>) {
        candidates.push(self.low);
        candidates.sort_by(f64::total_cmp);
        let least = candidates.into_iter().find(|x| self.is_met(*x));
        let tried: Vec<f64> = self.samples.iter().map(|sample| sample.0).collect();
        let Some(first) = tried.iter().position(|x| self.is_met(*x)) else { return };
        match least.filter(|least| *least - tried[first] <= 1e-5 * self.magnitude(*least)) {
            Some(least) => self.solutions.values = vec![vec![least]],
            None if first > 0 && self.samples[first - 1].1.is_none() => {
                let edge = round_number(tried[first], 2.0 * EDGE * self.width());
                self.solutions.open_end = Some(edge.unwrap_or(tried[first]));
            }
            None => self.solutions.values = vec![vec![tried[first]]],
        }
    }

    /// Samples around the best miss, so that the error can name it to all its digits.
    fn approach_nearest_miss(&mut self) {
        let miss = |residuals: &[Residual]| residuals.iter().map(Residual::miss).reduce(f64::max);
        let misses = self.samples.iter().enumerate().filter_map(|(at, sample)| Some((at, miss(sample.1.as_ref()?)?)));
        let best = misses.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at);
        if let Some(at) = best.filter(|at| *at > 0 && at + 1 < self.samples.len()) {
            self.descend(self.samples[at - 1].0, self.samples[at + 1].0, &miss);
        }
    }
}
