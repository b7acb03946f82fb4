//! Triangles with curved sides, and the numbering of their nodes.

use std::ops::Range;

use super::domain::Domain;
use super::element::ReferenceElement;
use super::elimination::{Entity, Supernode, supernodes};
use super::moduli::Moduli;
use crate::geometry::{DisjointSets, Point};

/// The stretch of a border that a side follows.
#[derive(Clone, Copy)]
pub struct CurvedSide {
    pub border: usize,
    pub range: [f64; 2],
}

/// Side i runs from corner i to the next, counter-clockwise.
pub struct Element {
    pub corners: [usize; 3],
    pub moduli: Moduli,
    pub segments: [Option<usize>; 3],
    pub bends: [Option<CurvedSide>; 3],
}

pub struct Mesh {
    places: Vec<Point>,
    pub elements: Vec<Element>,
    /// Of each element, the numbers of its corners and sides. Elements that touch only in a point do not share it.
    numbers: Vec<([usize; 3], [usize; 3])>,
    corners: usize,
    sides: usize,
    pub pieces: usize,
    /// Of each element, the first element of its piece.
    pub piece_of: Vec<usize>,
    /// One element of each piece.
    pub anchors: Vec<usize>,
}

impl Mesh {
    pub fn new(places: Vec<Point>, elements: Vec<Element>) -> Self {
        let (mut fans, mut pieces) = (DisjointSets::new(3 * elements.len()), DisjointSets::new(elements.len()));
        let mut numbers = vec![([0; 3], [0; 3]); elements.len()];
        // Sorting brings the two elements of each side together.
        let side_key = |half: usize| {
            let (from, to) = (elements[half / 3].corners[half % 3], elements[half / 3].corners[(half + 1) % 3]);
            ((from.min(to) as u64) << 32 | from.max(to) as u64, half)
        };
        let mut halves: Vec<(u64, usize)> = (0..3 * elements.len()).map(side_key).collect();
        halves.sort_unstable();
        let mut sides = 0;
        for shared in halves.chunk_by(|a, b| a.0 == b.0) {
            shared.iter().for_each(|(_, half)| numbers[half / 3].1[half % 3] = sides);
            sides += 1;
            if let [(_, first), (_, second)] = *shared {
                let next = |half: usize| half - half % 3 + (half + 1) % 3;
                fans.unite(first, next(second));
                fans.unite(next(first), second);
                pieces.unite(first / 3, second / 3);
            }
        }
        let mut corners = 0;
        for corner in 0..3 * elements.len() {
            let first = fans.find(corner);
            numbers[corner / 3].0[corner % 3] = if first == corner { corners } else { numbers[first / 3].0[first % 3] };
            corners += usize::from(first == corner);
        }
        // Each piece is anchored at its largest element. An anchor in a cusp would make the system ill-conditioned.
        let area = |index: usize| {
            let [a, b, c] = elements[index].corners.map(|corner| places[corner]);
            (b - a).cross(c - a)
        };
        let mut largest: Vec<usize> = (0..elements.len()).collect();
        for index in 0..elements.len() {
            let piece = pieces.find(index);
            if area(index) > area(largest[piece]) {
                largest[piece] = index;
            }
        }
        let anchors: Vec<usize> =
            (0..elements.len()).filter(|index| pieces.find(*index) == *index).map(|piece| largest[piece]).collect();
        let piece_of = (0..elements.len()).map(|index| pieces.find(index)).collect();
        Self { places, elements, numbers, corners, sides, pieces: anchors.len(), piece_of, anchors }
    }

    /// The closed boundaries, each as its elements and their sides, with the material on the left.
    pub fn contours(&self) -> Vec<Vec<(usize, usize)>> {
        let mut uses = vec![0_u8; self.sides];
        self.numbers.iter().flat_map(|(_, sides)| sides).for_each(|side| uses[*side] += 1);
        let mut leaving = vec![None; self.corners];
        for (element, (corners, sides)) in self.numbers.iter().enumerate() {
            (0..3)
                .filter(|side| uses[sides[*side]] == 1)
                .for_each(|side| leaving[corners[side]] = Some((element, side)));
        }
        let mut contours = Vec::new();
        for start in 0..self.corners {
            let (mut contour, mut corner) = (Vec::new(), start);
            while let Some((element, side)) = leaving[corner].take() {
                contour.push((element, side));
                corner = self.numbers[element].0[(side + 1) % 3];
            }
            contours.extend((!contour.is_empty()).then_some(contour));
        }
        contours
    }

    pub fn corners_of(&self, index: usize) -> [Point; 3] {
        self.elements[index].corners.map(|corner| self.places[corner])
    }

    /// An element's longest side, and its height over that.
    pub fn length_and_height(&self, index: usize) -> (f64, f64) {
        let [a, b, c] = self.corners_of(index);
        let length = (b - a).length().max((c - b).length()).max((a - c).length());
        (length, (b - a).cross(c - a).abs() / length)
    }

    /// For each point, the distance along element sides to the nearest of the first `count` points. Only a few
    /// Bellman–Ford sweeps are made, since only short distances matter; points not reached get `f64::MAX`.
    pub fn distances_from(&self, count: usize) -> Vec<f64> {
        const STEPS: usize = 3;
        let mut distances = vec![f64::MAX; self.places.len()];
        distances[..count].fill(0.0);
        for element in (0..STEPS).flat_map(|_| &self.elements) {
            for side in 0..3 {
                let (from, to) = (element.corners[side], element.corners[(side + 1) % 3]);
                let length = (self.places[to] - self.places[from]).length();
                distances[to] = distances[to].min(distances[from] + length);
                distances[from] = distances[from].min(distances[to] + length);
            }
        }
        distances
    }

    /// The point a `share` of the way along an element's side.
    pub fn on_side(&self, domain: &Domain, index: usize, side: usize, share: f64) -> Point {
        let mut weights = [0.0; 3];
        (weights[side], weights[(side + 1) % 3]) = (1.0 - share, share);
        self.place(domain, index, weights)
    }

    /// The number of nodes at corners and on sides.
    pub fn node_count(&self, reference: &ReferenceElement) -> usize {
        self.corners + self.sides * (reference.order - 1)
    }

    /// The order in which to solve for the corners and sides. None if it cannot be found.
    pub fn elimination_order(&self) -> Option<Vec<Supernode>> {
        let entities = |(corners, sides): &([usize; 3], [usize; 3])| {
            std::array::from_fn(|index| {
                (if index < 3 { corners[index] } else { self.corners + sides[index - 3] }) as Entity
            })
        };
        supernodes(self.corners + self.sides, &self.numbers.iter().map(entities).collect::<Vec<_>>())
    }

    pub fn nodes_of(&self, entity: Entity, reference: &ReferenceElement) -> Range<usize> {
        let (entity, per_side) = (entity as usize, reference.order - 1);
        match entity.checked_sub(self.corners) {
            Some(side) => self.corners + side * per_side..self.corners + (side + 1) * per_side,
            None => entity..entity + 1,
        }
    }

    /// The numbers of an element's outer nodes.
    pub fn nodes(&self, index: usize, reference: &ReferenceElement) -> impl Iterator<Item = usize> {
        let ((corners, sides), sites, per_side) =
            (self.numbers[index], self.elements[index].corners, reference.order - 1);
        let along = move |side: usize| {
            let is_forwards = sites[side] < sites[(side + 1) % 3];
            (0..per_side).map(move |step| sides[side] * per_side + if is_forwards { step } else { per_side - 1 - step })
        };
        corners.into_iter().chain((0..3).flat_map(along).map(|node| self.corners + node))
    }

    /// The point of an element with these barycentric coordinates. A curved side's bulge is carried inwards by the
    /// blending function method.
    pub fn place(&self, domain: &Domain, index: usize, weights: [f64; 3]) -> Point {
        let element = &self.elements[index];
        let corners = self.corners_of(index);
        let mut place = corners[0] + (corners[1] - corners[0]) * weights[1] + (corners[2] - corners[0]) * weights[2];
        for (side, bend) in element.bends.iter().enumerate() {
            let next = (side + 1) % 3;
            if let Some(bend) = bend.filter(|_| weights[side] * weights[next] > 0.0) {
                let share = (1.0 + weights[next] - weights[side]) / 2.0;
                let bulge = domain.borders[bend.border].course.between(bend.range, share).1
                    - (corners[side] + (corners[next] - corners[side]) * share);
                place = place + bulge * (weights[side] * weights[next] / (share * (1.0 - share)));
            }
        }
        place
    }
}
