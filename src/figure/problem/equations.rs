//! The equations of a figure's curves, in the axes that are drawn.

use super::draught::Draught;
use crate::geometry::{Affine, Curve, CurveKind, Point, Pose, Vector};
use crate::number::{Formula, Magnitude, Scalar};

/// A longer equation is put under the figure.
const LONGEST_NOTE: usize = 30;

impl<S: Scalar> Draught<'_, S> {
    pub fn equation(&mut self, frame: usize, curve: &Curve<S>, seen: Point) {
        let (lettering, placement) = (self.lettering, self.frames[frame].placement);
        let [x, y] = self.letters.clone().map(|letter| if frame == 0 { letter } else { letter + "′" });
        let scale = lettering.scale();
        let into_frame = Affine {
            origin: -placement.pull_back(placement.origin),
            u: placement.pull_back(Point::of(1.0, 0.0)),
            v: placement.pull_back(Point::of(0.0, 1.0)),
        };
        let tidy = |p: Point<S>| p.map(|part| part.snapped(1e-12 * p.max_norm()).snapped(lettering.noise));
        let in_frame = |map: Affine<S>| {
            let Affine { origin, u, v } =
                map.after(&Affine::stretch(Point::origin(), scale, scale)).after(&into_frame).after(&curve.frame);
            Curve { frame: Affine { origin: tidy(origin), u: tidy(u), v: tidy(v) }, ..curve.clone() }
        };
        let own = in_frame(Affine::identity());
        let swapped = in_frame(Affine::swap());
        let [low, high] = [curve.start.smaller(curve.end), curve.end.larger(curve.start)];
        let text = match (&curve.kind, own.as_graph(), swapped.as_graph()) {
            (_, Some(graph), _) => format!("{y} = {}", lettering.formula(&graph, &[&x])),
            (_, _, Some(graph)) => format!("{x} = {}", lettering.formula(&graph, &[&y])),
            (CurveKind::Polar(radius, _), ..) => {
                self.locate(frame, curve.frame.origin);
                let zero = Vector::in_plane(own.frame.u).0.iter().position(|part| part.value() != 0.0).unwrap_or(0);
                let sign = if Vector::in_plane(own.frame.u).0[zero].value() < 0.0 { "−" } else { "" };
                let sense = if own.frame.mirrors() { "clockwise" } else { "counter-clockwise" };
                let pole = if curve.frame.origin.max_norm() == 0.0 {
                    "O".to_owned()
                } else {
                    lettering.point(Vector::in_plane(curve.frame.origin))
                };
                self.facts.push(format!(
                    "r is measured from {pole}, and θ in radians {sense} from {sign}{}.",
                    [&x, &y][zero]
                ));
                format!("r = {}", lettering.formula(&(radius.clone() * scale), &["θ"]))
            }
            _ => {
                let [first, second] = curve.kind.formulas();
                let [first, second, _] = Pose::of_plane(&own.frame).apply_to(&[first, second, Formula::constant(0.0)]);
                let [first, second, low, high] = [first, second, Formula::fixed(low), Formula::fixed(high)]
                    .map(|formula| lettering.formula(&formula, &["t"]));
                format!("{x} = {first}, {y} = {second}, {low} ≤ t ≤ {high}")
            }
        };
        if frame > 0 {
            self.facts.push(format!(
                "{x} runs from {} along the line whose angle is shown there.",
                lettering.point(Vector::in_plane(placement.origin))
            ));
        }
        if text.chars().count() <= LONGEST_NOTE {
            return self.note(seen, text);
        }
        if !self.facts.iter().any(|fact| fact.ends_with(&format!(" {text}."))) {
            let number = 1 + self.notes.iter().filter(|note| note.1.starts_with("curve ")).count();
            self.facts.push(format!("Curve {number} has {text}."));
            self.note(seen, format!("curve {number}"));
        }
    }

    fn note(&mut self, place: Point, text: String) {
        if !self.notes.iter().any(|known| known.1 == text) {
            self.notes.push((place, text));
        }
    }
}
