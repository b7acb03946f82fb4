//! The clauses that place a part.

use super::Interpreter;
use super::expression::not_in_plane;
use super::member::box_anchor;
use crate::geometry::Vector;
use crate::number::Scalar;
use crate::problem::Problem;
use crate::section::Part;
use crate::shapes::Measure;
use crate::syntax::ast::{Clause, Expression, Word};
use crate::syntax::{ANCHORS, At, Outcome};

impl<S: Scalar> Interpreter<S> {
    pub(super) fn apply(&mut self, clause: &Clause, part: &mut Part<S>) -> Outcome<()> {
        match clause {
            Clause::At { anchor: None, target } => part.pose.origin = self.point_for(target, part)?,
            Clause::At { anchor: Some(anchor), target } => {
                let target = self.point_for(target, part)?;
                // Found with the part at the origin, the anchor loses no digits to where it lies now.
                part.pose.origin = Vector::zero();
                part.pose.origin = target - self.anchor(part, anchor)?;
            }
            Clause::Move(shift) => part.pose.origin = part.pose.origin + self.point_for(shift, part)?,
            Clause::Rotate(rotation) => {
                let angle = self.angle(&rotation.angle)?;
                let pivot = self.pivot(rotation.about.as_ref(), part)?;
                let axis = rotation
                    .around
                    .as_ref()
                    .map_or(Ok(Vector::axis(2)), |axis| self.direction(axis).map(Vector::unit))?;
                if let Some(around) = rotation.around.as_ref().filter(|_| axis.xy().magnitude() != 0.0) {
                    if is_flat(part) {
                        let help = "give it a depth with `extrude h { … }`; to mirror it, use `flip`";
                        return Err(Problem::new("a plane area cannot be turned out of its plane")
                            .help(help)
                            .at(&around.span));
                    }
                    part.is_spatial = true;
                }
                part.pose = part.pose.turned(axis, angle, pivot);
            }
            Clause::Flip { is_horizontal, about } => {
                let pivot = self.pivot(about.as_ref(), part)?;
                let upwards = if part.is_spatial { 2 } else { 1 };
                part.pose = part.pose.mirrored(if *is_horizontal { 0 } else { upwards }, pivot);
            }
        }
        Ok(())
    }

    fn pivot(&mut self, about: Option<&Expression>, part: &mut Part<S>) -> Outcome<Vector<S>> {
        about.map_or(Ok(part.pose.origin), |about| self.point_for(about, part))
    }

    /// A third coordinate takes rods and points into space.
    fn point_for(&mut self, expression: &Expression, part: &mut Part<S>) -> Outcome<Vector<S>> {
        let (point, is_spatial) = self.point(expression)?;
        if is_spatial && !part.is_spatial && is_flat(part) {
            return Err(not_in_plane(&expression.span));
        }
        part.is_spatial |= is_spatial;
        Ok(point)
    }

    fn anchor(&mut self, part: &Part<S>, name: &Word) -> Outcome<Vector<S>> {
        let alone = self.alone(part, &name.span)?;
        match ANCHORS.iter().find(|anchor| anchor.0.eq_ignore_ascii_case(&name.text)) {
            Some((_, sides)) => box_anchor(&alone, *sides).at(&name.span),
            None => Ok(self.weigh(alone, None, &name.span)?.centroid()),
        }
    }
}

fn is_flat<S: Scalar>(part: &Part<S>) -> bool {
    part.pieces(0).iter().any(|piece| piece.form.measure() == Measure::Area)
}
