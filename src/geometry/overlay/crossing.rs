//! The points where two spans cross or touch.
//!
//! Stretches that run together need no points here: they begin and end at ends of spans, which are vertices anyway.

use super::span::{MonotoneSpan, SpanKind};
use crate::geometry::Point;
use crate::geometry::point::point;
use crate::number::root;

/// Appends the points common to both spans. Curves that come within `tolerance` touch at one point.
pub fn meetings(a: &MonotoneSpan, b: &MonotoneSpan, tolerance: f64, found: &mut Vec<Point>) {
    let mut keep = |p: Point| {
        if a.bounds().grown(tolerance).contains(p) && b.bounds().grown(tolerance).contains(p) {
            found.push(p);
        }
    };
    match (a.kind, b.kind) {
        (SpanKind::Line, SpanKind::Line) => two_lines(a, b, tolerance).into_iter().for_each(keep),
        (SpanKind::Line, SpanKind::Circle { curve, radius, .. }) => {
            line_and_circle(a, curve.frame.origin, radius, tolerance, &mut keep)
        }
        (SpanKind::Circle { curve, radius, .. }, SpanKind::Line) => {
            line_and_circle(b, curve.frame.origin, radius, tolerance, &mut keep)
        }
        (SpanKind::Circle { curve: first, radius: r, .. }, SpanKind::Circle { curve: second, radius: s, .. }) => {
            two_circles((first.frame.origin, r), (second.frame.origin, s), tolerance, &mut keep);
        }
        (SpanKind::Other(_), _) => by_search(a, b, tolerance, &mut keep),
        (_, SpanKind::Other(_)) => by_search(b, a, tolerance, &mut keep),
    }
}

fn two_lines(a: &MonotoneSpan, b: &MonotoneSpan, tolerance: f64) -> Option<Point> {
    let (short, long) = if a.bounds().size() <= b.bounds().size() { (a, b) } else { (b, a) };
    let (first, last) = (long.offset(short.from), long.offset(short.to));
    if first.min(last) >= -tolerance || first.max(last) <= tolerance {
        return None;
    }
    let p = short.at(first / (first - last));
    // A vertical or horizontal line gives one coordinate exactly.
    Some(point(
        if long.from.x == long.to.x { long.from.x } else { p.x },
        if long.from.y == long.to.y { long.from.y } else { p.y },
    ))
}

fn line_and_circle(line: &MonotoneSpan, center: Point, radius: f64, tolerance: f64, keep: &mut impl FnMut(Point)) {
    let along = (line.to - line.from).unit();
    let offset = line.offset(center);
    let foot = center - along.left() * offset;
    let depth = radius - offset.abs();
    if depth.abs() <= tolerance {
        keep(foot);
    } else if depth > 0.0 {
        let half_chord = (depth * (radius + offset.abs())).sqrt();
        keep(foot + along * half_chord);
        keep(foot - along * half_chord);
    }
}

fn two_circles(a: (Point, f64), b: (Point, f64), tolerance: f64, keep: &mut impl FnMut(Point)) {
    let ((center, small), (other, large)) = if a.1 <= b.1 { (a, b) } else { (b, a) };
    let distance = (other - center).length();
    if distance <= tolerance {
        return;
    }
    let towards = (other - center) / distance;
    let (outer_gap, inner_gap) = (distance - large - small, large - small - distance);
    if outer_gap.abs() <= tolerance {
        keep(center + towards * small);
    } else if inner_gap.abs() <= tolerance {
        keep(center - towards * small);
    } else if outer_gap < 0.0 && inner_gap < 0.0 {
        // The distance from the smaller circle's centre to the radical line, on which both points lie.
        let along = (distance + (small - large) * (small + large) / distance) / 2.0;
        let aside = ((small - along) * (small + along)).max(0.0).sqrt();
        keep(center + towards * along + towards.left() * aside);
        keep(center + towards * along - towards.left() * aside);
    }
}

/// Intersects general curves: samples `moving` inside the box of `fixed`, and finds where its signed distance from
/// `fixed` changes sign or comes within `tolerance`.
fn by_search(moving: &MonotoneSpan, fixed: &MonotoneSpan, tolerance: f64, keep: &mut impl FnMut(Point)) {
    let window = fixed.bounds().grown(4.0 * tolerance);
    let (mut low, mut high) = (moving.start.min(moving.end), moving.start.max(moving.end));
    for axis in [point(1.0, 0.0), point(0.0, 1.0)] {
        if axis.dot(moving.to - moving.from).abs() > tolerance {
            let (a, b) = (moving.reaching(axis, axis.dot(window.min)), moving.reaching(axis, axis.dot(window.max)));
            (low, high) = (low.max(a.min(b)), high.min(a.max(b)));
        }
    }
    if low > high {
        return;
    }
    let offset = |t: f64| fixed.offset(moving.at(t));
    let mut samples = vec![(low, offset(low))];
    for quarter in 1..=4 {
        let t = if quarter == 4 { high } else { low + (high - low) * f64::from(quarter) / 4.0 };
        sample(&offset, (t, offset(t)), tolerance, 0, &mut samples);
    }
    let is_clear = |sample: &(f64, f64)| sample.1.abs() > tolerance;
    let mut last_clear: Option<usize> = None;
    for (index, sample) in samples.iter().enumerate().filter(|(_, sample)| is_clear(sample)) {
        if let Some(last) = last_clear {
            let close = &samples[last + 1..index];
            if samples[last].1 * sample.1 < 0.0 {
                keep(crossing_point(moving, fixed, samples[last].0, sample.0));
            } else if let Some(nearest) = close.iter().min_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) {
                keep(moving.at(nearest.0));
            }
        }
        last_clear = Some(index);
    }
    // A run of samples within tolerance at either end of the window is a meeting, unless a span ends there, which is a
    // vertex already.
    let is_explained = |run: &[(f64, f64)]| {
        let reach =
            crate::geometry::Bounds::around(run.iter().map(|sample| moving.at(sample.0))).grown(16.0 * tolerance);
        let lies_on =
            |end: Point, other: &MonotoneSpan| reach.contains(end) && other.passes_within(2.0 * tolerance, end);
        lies_on(moving.from, fixed)
            || lies_on(moving.to, fixed)
            || lies_on(fixed.from, moving)
            || lies_on(fixed.to, moving)
    };
    let head = &samples[..samples.iter().position(is_clear).unwrap_or(samples.len())];
    let tail = &samples[last_clear.map_or(samples.len(), |last| last + 1)..];
    for run in [head, tail].into_iter().filter(|run| !run.is_empty() && !is_explained(run)) {
        keep(moving.at(run[run.len() / 2].0));
    }
}

/// The crossing between two parameters. Near a vertical tangent even adjacent floats give points far apart, so the root
/// is refined on the chord between them.
fn crossing_point(moving: &MonotoneSpan, fixed: &MonotoneSpan, before: f64, after: f64) -> Point {
    let (a, b) = crate::number::bracket_root(|t| fixed.offset(moving.at(t)), before, after);
    let (from, to) = (moving.at(a), moving.at(b));
    let along = |fraction: f64| from + (to - from) * fraction;
    if fixed.offset(from) * fixed.offset(to) < 0.0 {
        along(root(|fraction| fixed.offset(along(fraction)), 0.0, 1.0))
    } else {
        to
    }
}

/// Extends `samples` to `end`, densely enough that straight lines between them miss no approach to zero.
fn sample(offset: &impl Fn(f64) -> f64, end: (f64, f64), tolerance: f64, depth: u32, samples: &mut Vec<(f64, f64)>) {
    // Each level quarters the interval, and 4²⁴ = 2⁴⁸ is close to the resolution of an f64.
    const MAX_DEPTH: u32 = 24;
    // Bounds the work on curves that run close together for a long way.
    const MAX_SAMPLES: usize = 20_000;
    let start = samples[samples.len() - 1];
    let inner = [0.25, 0.5, 0.75].map(|fraction| {
        let t = start.0 + (end.0 - start.0) * fraction;
        ((t, offset(t)), start.1 + (end.1 - start.1) * fraction)
    });
    let bulge = inner.iter().map(|((_, value), straight)| (value - straight).abs()).fold(0.0, f64::max);
    // `bulge` is only an estimate from three samples, so the factors 4, 24 and 8 are safety margins. Stop if the offset
    // cannot reach zero, is plainly monotonic, or is linear to well within the tolerance.
    let stays_clear = start.1 * end.1 > 0.0 && start.1.abs().min(end.1.abs()) > 4.0 * bulge + tolerance;
    let is_steady = (end.1 - start.1).abs() > 24.0 * bulge;
    let points = inner.into_iter().map(|(sample, _)| sample).chain([end]);
    if stays_clear || is_steady || bulge <= tolerance / 8.0 || depth == MAX_DEPTH || samples.len() > MAX_SAMPLES {
        samples.extend(points);
    } else {
        points.for_each(|next| sample(offset, next, tolerance, depth + 1, samples));
    }
}
