//! What one view has to dimension, and the ways to fix a point: by its coordinates, or by a distance and an angle.

use super::lettering::Lettering;
use crate::figure::layout::sides;
use crate::geometry::{Affine, Bounds, Edge, Point, bounds};
use crate::number::Scalar;

/// The points that another may be measured from. Each is tried for each such point.
const MOST_DATUMS: usize = 16;

/// A value of a coordinate, and the values of the other at which the figure has something there.
#[derive(Clone)]
pub struct Stop<S> {
    pub level: S,
    pub places: Vec<f64>,
}

/// Axes that dimensions run along: the view's own, or those of a part that lies skew.
pub struct DatumFrame<S> {
    pub placement: Affine<S>,
    pub stops: [Vec<Stop<S>>; 2],
}

pub struct Radius<S> {
    pub center: Point<S>,
    pub length: S,
    /// A point of it that can be seen.
    pub rim: Point,
    pub is_whole: bool,
}

/// A direction from a point, whose angle is to be shown.
pub struct Bearing<S> {
    pub center: Point,
    pub direction: Point<S>,
    pub reach: f64,
}

pub struct Draught<'a, S> {
    pub lettering: &'a Lettering<'a, S>,
    pub letters: [String; 2],
    /// The edges that can be seen.
    pub outline: Vec<Edge>,
    pub extent: Bounds,
    pub frames: Vec<DatumFrame<S>>,
    pub radii: Vec<Radius<S>>,
    pub bearings: Vec<Bearing<S>>,
    /// Distances that are measured straight from one point to another.
    pub distances: Vec<([Point; 2], String)>,
    pub notes: Vec<(Point, String)>,
    /// Thin lines to the points outside the figure that its edges are fixed by.
    pub guides: Vec<[Point; 2]>,
    pub axes_of_revolution: Vec<[Point; 2]>,
    pub facts: Vec<String>,
    /// The sizes and the places that the script has, which a reader expects to find.
    pub sizes: Vec<f64>,
    pub positions: Vec<Point>,
    pub spots: Vec<Point>,
    chords: Vec<[Point; 2]>,
    datums: Vec<Point<S>>,
    /// Points with round coordinates, which may yet prove to lie on a pitch circle.
    pending: Vec<Point<S>>,
}

impl<'a, S: Scalar> Draught<'a, S> {
    pub fn new(lettering: &'a Lettering<'a, S>, letters: [String; 2], outline: Vec<Edge>) -> Self {
        let extent = bounds(&outline);
        Self {
            lettering,
            letters,
            chords: sides(&outline, 1e-4 * extent.size()).collect(),
            outline,
            extent,
            frames: vec![DatumFrame { placement: Affine::identity(), stops: Default::default() }],
            radii: Vec::new(),
            bearings: Vec::new(),
            distances: Vec::new(),
            notes: Vec::new(),
            guides: Vec::new(),
            axes_of_revolution: Vec::new(),
            facts: Vec::new(),
            sizes: Vec::new(),
            positions: Vec::new(),
            pending: Vec::new(),
            spots: Vec::new(),
            datums: vec![Point::origin()],
        }
    }

    /// The points of the figure that lie on no edge.
    pub fn include(&mut self, spots: &[Point]) {
        self.spots = spots.to_vec();
        if self.outline.is_empty() {
            self.extent = Bounds::around(spots.iter().copied());
        }
    }

    /// Places that are nearer than this are one.
    pub fn tolerance(&self) -> f64 {
        1e-9 * self.extent.size() + 100.0 * self.lettering.noise
    }

    pub fn is_same(&self, a: Point, b: Point) -> bool {
        (a - b).length() <= self.tolerance()
    }

    /// Whether the outline passes through the point; with a `direction`, running that way or against it.
    pub fn passes(&self, place: Point, direction: Option<Point>) -> bool {
        let is_it = |[a, b]: &[Point; 2]| {
            place.distance_to_segment(*a, *b) <= 3e-4 * self.extent.size()
                && direction.is_none_or(|direction| (*b - *a).unit().cross(direction).abs() < 0.3)
        };
        self.chords.iter().any(is_it)
    }

    pub fn local(&self, frame: usize, place: Point<S>) -> Point<S> {
        let placement = &self.frames[frame].placement;
        placement.pull_back(place - placement.origin)
    }

    pub fn stop(&mut self, frame: usize, axis: usize, level: S, places: impl IntoIterator<Item = f64>) {
        let (tolerance, stops) = (self.tolerance(), &mut self.frames[frame].stops[axis]);
        match stops.iter_mut().find(|stop| (stop.level.value() - level.value()).abs() <= tolerance) {
            Some(stop) => stop.places.extend(places),
            None => stops.push(Stop { level, places: places.into_iter().collect() }),
        }
    }

    pub fn is_plain(&self, frame: usize, place: Point<S>) -> bool {
        let local = self.local(frame, place);
        self.lettering.is_plain_length(local.x) && self.lettering.is_plain_length(local.y)
    }

    pub fn by_coordinates(&mut self, frame: usize, place: Point<S>) {
        let local = self.local(frame, place);
        self.stop(frame, 0, local.x, [local.y.value()]);
        self.stop(frame, 1, local.y, [local.x.value()]);
    }

    pub fn locate(&mut self, frame: usize, place: Point<S>) {
        if !self.locate_plainly(frame, place) {
            self.by_coordinates(frame, place);
        }
    }

    /// Does nothing, and says so, if that would take a number that nobody wrote.
    pub fn locate_plainly(&mut self, frame: usize, place: Point<S>) -> bool {
        if self.datums[1..].iter().any(|known| self.is_same(known.value(), place.value())) {
            return true;
        }
        let skew = (1..self.frames.len()).find(|other| self.is_plain(*other, place));
        if frame > 0 && self.is_plain(frame, place) {
            self.by_coordinates(frame, place);
        } else if self.is_plain(0, place) {
            self.pending.push(place);
        } else if self.by_angle(place) {
            return true;
        } else if !self.by_distance(place) {
            let Some(skew) = skew else { return false };
            self.by_coordinates(skew, place);
        }
        self.datums.extend((self.datums.len() < MOST_DATUMS).then_some(place));
        true
    }

    /// For the end of an arc or of a radius, which a reader sees to lie on its circle.
    pub fn locate_on_circle(&mut self, frame: usize, place: Point<S>) {
        if !self.by_angle(place) {
            self.locate(frame, place);
        }
    }

    /// To be called once all points are located.
    pub fn settle(&mut self) {
        for place in std::mem::take(&mut self.pending) {
            let is_on = |([center, other], _): &&([Point; 2], String)| {
                ((place.value() - *center).length() - (*other - *center).length()).abs() <= self.tolerance()
            };
            let pitch: Vec<_> = self.distances.iter().filter(is_on).cloned().collect();
            let center =
                pitch.get(1).and_then(|(ends, _)| self.datums.iter().find(|datum| datum.value() == ends[0]).copied());
            match center.filter(|center| self.lettering.is_plain_angle(Point::of(1.0, 0.0).angle_to(place - *center))) {
                Some(center) => {
                    self.bear(center.value(), place - center, (place - center).value().length());
                    self.distances.push(([center.value(), place.value()], pitch[1].1.clone()));
                }
                None => self.by_coordinates(0, place),
            }
        }
    }

    /// For a point on a circle whose radius is shown.
    fn by_angle(&mut self, place: Point<S>) -> bool {
        let is_on = |radius: &&Radius<S>| {
            let arm = place - radius.center;
            (arm.value().length() - radius.length.value()).abs() <= self.tolerance()
                && self.passes(place.value(), Some(arm.value().unit().left()))
                && self.datums.iter().any(|known| self.is_same(known.value(), radius.center.value()))
                && self.lettering.is_plain_angle(arm.y.atan2(arm.x))
        };
        let center = self.radii.iter().find(is_on).map(|radius| radius.center);
        center
            .inspect(|center| self.bear(center.value(), place - *center, (place - *center).value().length()))
            .is_some()
    }

    fn by_distance(&mut self, place: Point<S>) -> bool {
        let serves = |datum: &&Point<S>| {
            let arm = place - **datum;
            arm.max_norm() > self.tolerance()
                && self.lettering.is_plain_length(arm.length())
                && self.lettering.is_plain_angle(arm.y.atan2(arm.x))
        };
        // A centre that serves several points makes a pitch circle.
        let is_used = |datum: &&Point<S>| self.distances.iter().any(|(ends, _)| ends[0] == datum.value());
        let Some(&datum) = self.datums.iter().filter(is_used).chain(&self.datums).find(serves) else { return false };
        let arm = place - datum;
        self.bear(datum.value(), arm, arm.value().length());
        self.distances.push(([datum.value(), place.value()], self.lettering.length(arm.length())));
        true
    }

    pub fn bear(&mut self, center: Point, direction: Point<S>, reach: f64) {
        let (unit, tolerance) = (direction.value().unit(), self.tolerance());
        let is_it = |known: &&mut Bearing<S>| {
            (known.center - center).length() <= tolerance && (known.direction.value().unit() - unit).length() < 1e-9
        };
        match self.bearings.iter_mut().find(is_it) {
            Some(known) => known.reach = known.reach.max(reach),
            None => self.bearings.push(Bearing { center, direction, reach }),
        }
    }
}
