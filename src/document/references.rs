//! The points, axes and levels that a problem refers to, under the names that its figure, statement and steps share.

use std::rc::Rc;

use super::Math;
use crate::eval::{Asked, Inquiry, SectionResults, Working};
use crate::geometry::{Point, Vector};
use crate::number::Scalar;
use crate::section::{Axes, Property, RotatedAxes, Section, SectionView};

pub struct References<S> {
    pub axes: Axes,
    /// Neither the origin nor the centroid is among them.
    pub points: Vec<NamedPoint<S>>,
    /// The axes u, v. A pole at the centroid is `None`.
    pub turns: Vec<RotatedAxes<S>>,
    /// Single axes in space, each by its pole and its direction.
    pub lines: Vec<(Option<Vector<S>>, Vector<S>)>,
    pub levels: Vec<Level<S>>,
    /// What is asked about beside the whole section.
    pub owners: Vec<Owner<S>>,
    /// The centroid, if it is known that the script placed something by it. Its coordinates must not be given away.
    centroid: Option<Vector>,
    size: f64,
}

pub struct NamedPoint<S> {
    pub place: Vector<S>,
    /// Which of its coordinates are the centroid's.
    pub is_central: [bool; 3],
}

/// A line on which one coordinate is constant.
pub struct Level<S> {
    pub axis: usize,
    pub value: S,
    pub is_central: bool,
}

pub struct Owner<S> {
    pub section: Rc<Section<S>>,
    /// For subscripts.
    pub name: String,
    /// "the web"
    pub words: String,
    pub is_labelled: bool,
}

/// A result as one about the view's own axes: `Ix0` is `Ix` about the origin, and `Iu` is `Ix` in turned axes.
pub fn in_own_axes<S: Scalar>(name: &'static str, view: &SectionView<S>) -> (&'static str, SectionView<S>) {
    match (name, name.strip_suffix('0'), view.turned()) {
        (_, Some(stem), _) => (stem, view.about_origin()),
        ("Iu", _, Ok(turned)) => ("Ix", turned),
        ("Iv", _, Ok(turned)) => ("Iy", turned),
        ("Iuv", _, Ok(turned)) => ("Ixy", turned),
        ("Sx" | "Sy", ..) if view.pole.is_none() => (name, view.about_origin()),
        _ => (name, view.clone()),
    }
}

impl<S: Scalar> References<S> {
    pub fn of(results: Option<&SectionResults<S>>, axes: Axes, workings: &[&Working<S>]) -> Self {
        let inquiries: Vec<_> = workings.iter().flat_map(|working| working.inquiries()).collect();
        let turns = results.map_or(&[][..], |results| &results.turns);
        let asks_for_centroid =
            |inquiry: &Inquiry<S>| matches!(inquiry.asked, Asked::Result("xc" | "yc" | "zc" | "centroid"));
        let is_central = !turns.is_empty() || inquiries.iter().any(|(inquiry, _)| asks_for_centroid(inquiry));
        let mut all = Self {
            axes,
            points: Vec::new(),
            turns: Vec::new(),
            lines: Vec::new(),
            levels: Vec::new(),
            owners: Vec::new(),
            centroid: results.filter(|_| is_central).map(|results| results.view.section.centroid().value()),
            size: results.map_or(0.0, |results| results.view.section.size),
        };
        // Only the last few are kept, since a loop may make thousands.
        turns[turns.len().saturating_sub(8)..].iter().for_each(|turn| all.add_axes(turn.pole, Some(turn.angle), None));
        for (inquiry, value) in inquiries {
            all.add(inquiry, value.view());
        }
        all
    }

    fn add(&mut self, inquiry: &Inquiry<S>, piece: Option<&SectionView<S>>) {
        let owner = |view: &SectionView<S>, name: &str, words: String, is_labelled: bool| Owner {
            section: view.section.clone(),
            name: name.to_owned(),
            words,
            is_labelled,
        };
        if let Some(label) = inquiry.owner.as_ref().filter(|_| self.owner_of(&inquiry.view).is_none()) {
            self.owners.push(owner(&inquiry.view, label, format!("the part “{label}”"), true));
        }
        match inquiry.asked {
            Asked::Result(name) => {
                let (_, view) = in_own_axes(name, &inquiry.view);
                self.add_axes(view.pole, view.angle, view.direction);
            }
            Asked::CompressedDepth => {}
            Asked::Cracked => {
                self.owners.extend(piece.map(|piece| owner(piece, "cr", "the cracked section".to_owned(), false)))
            }
            Asked::NormalStress(place) | Asked::AtPoint(_, place) => {
                self.add_axes(Some(Vector::in_plane(place)), None, None)
            }
            Asked::FirstMoment(level) | Asked::Width(level) | Asked::ShearStress(level) => self.add_level(1, level),
            Asked::Piece(Point { x, y }, level) => {
                let axis = usize::from(y != 0.0);
                self.add_level(axis, level);
                let side = [["left of", "right of"], ["below", "above"]][axis][usize::from(x + y > 0.0)];
                let words = format!("the piece {side} {}", self.level_words(axis, level));
                self.owners.extend(piece.map(|piece| owner(piece, side.trim_end_matches(" of"), words, false)));
            }
        }
    }

    fn add_axes(&mut self, pole: Option<Vector<S>>, angle: Option<S>, direction: Option<Vector<S>>) {
        let pole = self.pole(pole);
        if let Some(place) = pole.filter(|pole| !self.is_origin(*pole) && self.point_at(*pole).is_none()) {
            self.points.push(NamedPoint {
                place,
                is_central: std::array::from_fn(|axis| self.is_central(axis, place.0[axis])),
            });
        }
        if let Some(angle) = angle.filter(|angle| self.turn_at(pole, *angle).is_none()) {
            self.turns.push(RotatedAxes { angle, pole });
        }
        if let Some(direction) = direction.filter(|direction| self.line_at(pole, *direction).is_none()) {
            self.lines.push((pole, direction));
        }
    }

    fn add_level(&mut self, axis: usize, value: S) {
        if self.level_at(axis, value).is_none() {
            self.levels.push(Level { axis, value, is_central: self.is_central(axis, value) });
        }
    }

    fn is_near(&self, a: f64, b: f64) -> bool {
        (a - b).abs() <= 1e-10 * self.size
    }

    /// A centroid that lies on an axis does so by symmetry, which is no secret.
    fn is_central(&self, axis: usize, coordinate: S) -> bool {
        let is_it = |centroid: Vector| self.is_near(centroid.0[axis], coordinate.value());
        self.centroid.is_some_and(is_it) && !self.is_near(coordinate.value(), 0.0)
    }

    fn is_same(&self, a: Vector, b: Vector) -> bool {
        self.is_near((a - b).length(), 0.0)
    }

    pub fn is_origin(&self, place: Vector<S>) -> bool {
        self.is_same(place.value(), Vector::zero())
    }

    /// `None` for the centroid.
    pub fn pole(&self, pole: Option<Vector<S>>) -> Option<Vector<S>> {
        pole.filter(|pole| {
            self.is_origin(*pole) || !self.centroid.is_some_and(|centroid| self.is_same(centroid, pole.value()))
        })
    }

    pub fn is_same_pole(&self, a: Option<Vector<S>>, b: Option<Vector<S>>) -> bool {
        match (self.pole(a), self.pole(b)) {
            (Some(a), Some(b)) => self.is_same(a.value(), b.value()),
            (a, b) => a.is_none() && b.is_none(),
        }
    }

    fn point_at(&self, place: Vector<S>) -> Option<usize> {
        self.points.iter().position(|point| self.is_same(point.place.value(), place.value()))
    }

    fn turn_at(&self, pole: Option<Vector<S>>, angle: S) -> Option<usize> {
        self.turns.iter().position(|turn| self.is_same_pole(turn.pole, pole) && turn.angle.value() == angle.value())
    }

    fn line_at(&self, pole: Option<Vector<S>>, direction: Vector<S>) -> Option<usize> {
        self.lines.iter().position(|line| self.is_same_pole(line.0, pole) && line.1.value() == direction.value())
    }

    fn level_at(&self, axis: usize, value: S) -> Option<usize> {
        self.levels.iter().position(|level| level.axis == axis && self.is_near(level.value.value(), value.value()))
    }

    pub fn owner_of(&self, view: &SectionView<S>) -> Option<&Owner<S>> {
        self.owners.iter().find(|owner| Rc::ptr_eq(&owner.section, &view.section))
    }

    /// "C", "O", "P" or "P2".
    pub fn point_name(&self, pole: Option<Vector<S>>) -> String {
        match self.pole(pole) {
            None => "C".to_owned(),
            Some(place) if self.is_origin(place) => "O".to_owned(),
            Some(place) => numbered("P", self.point_at(place).unwrap_or(0), self.points.len()),
        }
    }

    pub fn point_words(&self, pole: Option<Vector<S>>) -> String {
        self.pole(pole).map_or("the centroid".to_owned(), |_| self.point_name(pole))
    }

    /// The letter `u` or `v` of these turned axes.
    pub fn turned_name(&self, letter: &str, pole: Option<Vector<S>>, angle: S) -> String {
        numbered(letter, self.turn_at(pole, angle).unwrap_or(0), self.turns.len())
    }

    pub fn line_name(&self, pole: Option<Vector<S>>, direction: Vector<S>) -> String {
        numbered("n", self.line_at(pole, direction).unwrap_or(0), self.lines.len())
    }

    /// A letter from `a` on, or "C" for a line through the centroid.
    pub fn level_name(&self, axis: usize, value: S) -> String {
        let before = &self.levels[..self.level_at(axis, value).unwrap_or(0)];
        match before.iter().filter(|level| !level.is_central).count() {
            _ if self.is_central(axis, value) => "C".to_owned(),
            count @ ..26 => char::from(b'a' + count as u8).to_string(),
            count => format!("a{count}"),
        }
    }

    pub fn level_words(&self, axis: usize, value: S) -> String {
        match self.level_name(axis, value) {
            _ if self.is_central(axis, value) => "the centroid".to_owned(),
            name => format!("the line {name}–{name}"),
        }
    }

    /// Of a result in the view's own axes.
    pub fn result_symbol(&self, name: &str, view: &SectionView<S>) -> String {
        let (is_spatial, point) = (view.section.is_spatial(), self.point_name(view.pole));
        let named = |name: &str| Property::<S>::named(name, Axes::Xy, is_spatial).map(|known| known.name_in(self.axes));
        let own = named(name).map_or_else(|| self.axes.rename(name), str::to_owned);
        match (view.angle, view.direction) {
            (_, Some(direction)) if name == "I" => format!("I{}", self.line_name(view.pole, direction)),
            (Some(angle), _) if name.contains(['x', 'y']) => {
                self.turned_name(&name.replace('x', "u").replace('y', "v"), view.pole, angle)
            }
            (Some(angle), _) if name == "theta" => format!("theta_{}", self.turned_name("u", view.pole, angle)),
            _ if point == "O" && name.starts_with('S') => own,
            _ if point == "C" && !name.starts_with('S') => own,
            _ if let ("O", Some(about_origin)) = (point.as_str(), named(&format!("{name}0"))) => {
                about_origin.to_owned()
            }
            _ => format!("{own}_{point}"),
        }
    }

    /// Without its owner, whom a heading may name instead.
    pub fn own_symbol(&self, asked: Asked<S>, view: &SectionView<S>) -> String {
        match asked {
            Asked::Result(name) => {
                let (name, view) = in_own_axes(name, view);
                self.result_symbol(name, &view)
            }
            Asked::FirstMoment(level) => format!("Q_{}", self.level_name(1, level)),
            Asked::Width(level) | Asked::Piece(_, level) => format!("b_{}", self.level_name(1, level)),
            Asked::ShearStress(level) => format!("tau_{}", self.level_name(1, level)),
            Asked::AtPoint(wanted, place) => {
                wanted.words().0.to_owned() + &self.point_name(Some(Vector::in_plane(place)))
            }
            Asked::Cracked | Asked::CompressedDepth => "c".to_owned(),
            Asked::NormalStress(place) => format!("sigma_{}", self.point_name(Some(Vector::in_plane(place)))),
        }
    }

    pub fn symbol(&self, inquiry: &Inquiry<S>) -> Math {
        let own = self.own_symbol(inquiry.asked, &inquiry.view);
        Math::symbol(&match self.owner_of(&inquiry.view) {
            Some(owner) => format!("{own}{}{}", if own.contains('_') { ',' } else { '_' }, owner.name),
            None => own,
        })
    }
}

/// `u`, or `u2` if there are several.
pub fn numbered(name: &str, index: usize, count: usize) -> String {
    if count > 1 { format!("{name}{}", index + 1) } else { name.to_owned() }
}
