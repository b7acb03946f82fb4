//! How walls join, and which cells they close.

use super::wall::Wall;
use crate::base::{Code, Problem, effort, limits};
use crate::geometry::overlay::strokes::{Branch, network};
use crate::geometry::{Edge, Point, TRACED, bounds, lifted};
use crate::number::Scalar;
use crate::section::{Piece, Section};

/// Ends that are nearer than this share of the section's size are joined: far above rounding, and below any slit.
const JOINED: f64 = 1e-9;

pub struct WallNetwork<S> {
    pub joints: Vec<Point<S>>,
    pub walls: Vec<Wall<S>>,
    /// The area that each cell encloses.
    pub cell_areas: Vec<S>,
    /// A way to every joint: each wall on it, with the end that it is entered by. The other walls close cells.
    pub tree: Vec<(usize, usize)>,
    pub pieces: usize,
}

impl<S: Scalar> WallNetwork<S> {
    pub fn of(section: &Section<S>) -> Result<Self, Problem> {
        let centroid = section.centroid().xy();
        let placed = |piece: &Piece<S>| -> Vec<Edge<S>> {
            piece.form.edges().iter().map(|edge| edge.placed(&piece.pose.planar().seen_from(centroid))).collect()
        };
        let pieces = &section.composite.pieces;
        let drawn: Vec<(Edge<S>, usize)> = (0..pieces.len())
            .flat_map(|index| placed(&pieces[index]).into_iter().map(move |edge| (edge, index)))
            .collect();
        let loose: Vec<Edge> = drawn.iter().map(|(edge, _)| edge.map(S::value)).collect();
        let tolerance = JOINED.max(10.0 * section.noise) * bounds(&loose).size();
        let (vertices, branches) = network(&loose, tolerance)?;
        let mut meeting = vec![Vec::new(); vertices.len()];
        for branch in &branches {
            branch.ends.iter().for_each(|end| meeting[*end].extend(branch.owners.iter().map(|owner| &drawn[*owner].0)));
        }
        let joints: Vec<Point<S>> =
            vertices.iter().zip(&meeting).map(|(place, edges)| joint(*place, edges, tolerance)).collect();
        let wall = |Branch { edge, ends, owners }: Branch| {
            effort::spend(if edge.curve.is_some() { 20 * effort::PER_ELEMENT } else { effort::PER_SPAN });
            let curve = edge.curve.is_some().then(|| lifted(&[edge], TRACED).remove(0).curve).flatten();
            let mut wall =
                Wall::along(Edge { from: joints[ends[0]], to: joints[ends[1]], curve }, ends, drawn[owners[0]].1);
            owners.iter().for_each(|owner| add_thickness(&mut wall, &pieces[drawn[*owner].1], section));
            wall
        };
        let walls = branches.into_iter().map(wall).collect();
        let mut network = Self { joints, walls, cell_areas: Vec::new(), tree: Vec::new(), pieces: 0 };
        let leaving = network.leaving();
        network.find_tree(&leaving);
        if network.walls.len() - network.tree.len() > limits::CELLS {
            return Err(Problem::new(Code::Limit, format!("these walls close more than {} cells", limits::CELLS))
                .help("draw the section as an area with holes"));
        }
        network.find_cells(&leaving);
        Ok(network)
    }

    /// For each joint, the walls that leave it in counter-clockwise order, each with its end there.
    pub fn leaving(&self) -> Vec<Vec<(usize, usize)>> {
        let mut leaving = vec![Vec::new(); self.joints.len()];
        for (index, wall) in self.walls.iter().enumerate() {
            (0..2).for_each(|end| leaving[wall.ends[end]].push((index, end)));
        }
        let heading = |&(index, end): &(usize, usize)| {
            // A chord, and not the tangent, so that walls which touch are told apart by how they bend.
            let wall = &self.walls[index];
            let chord = wall.place([0.01, 0.99][end]) - wall.place([0.0, 1.0][end]);
            chord.y.atan2(chord.x)
        };
        leaving.iter_mut().for_each(|walls| walls.sort_by(|a, b| heading(a).total_cmp(&heading(b))));
        leaving
    }

    fn find_tree(&mut self, leaving: &[Vec<(usize, usize)>]) {
        let mut is_reached = vec![false; self.joints.len()];
        for root in self.walls.iter().map(|wall| wall.ends[0]) {
            let mut open = Vec::from_iter((!std::mem::replace(&mut is_reached[root], true)).then_some(root));
            self.pieces += open.len();
            while let Some(joint) = open.pop() {
                for &(wall, end) in &leaving[joint] {
                    let other = self.walls[wall].ends[1 - end];
                    if !std::mem::replace(&mut is_reached[other], true) {
                        self.tree.push((wall, end));
                        open.push(other);
                    }
                }
            }
        }
    }

    /// Walks round each face, keeping it on the left. The faces that enclose an area that way round are the cells.
    fn find_cells(&mut self, leaving: &[Vec<(usize, usize)>]) {
        let mut is_walked = vec![[false; 2]; self.walls.len()];
        for start in (0..self.walls.len()).flat_map(|wall| [(wall, 0), (wall, 1)]) {
            let (mut face, (mut wall, mut end)) = (Vec::new(), start);
            while !std::mem::replace(&mut is_walked[wall][end], true) {
                face.push((wall, end));
                let around = &leaving[self.walls[wall].ends[1 - end]];
                let arrival = around.iter().position(|leaves| *leaves == (wall, 1 - end)).unwrap_or(0);
                (wall, end) = around[(arrival + around.len() - 1) % around.len()];
            }
            let swept = face.iter().map(|&(wall, end)| self.walls[wall].end.swept * [0.5, -0.5][end]);
            let (area, gross) = (S::total(swept.clone()), swept.map(|share| share.value().abs()).sum::<f64>());
            let length: f64 = face.iter().map(|(wall, _)| self.walls[*wall].end.length.value()).sum();
            if area.value() > 1e-12 * gross.max(length * length) {
                face.iter().for_each(|&(wall, end)| self.walls[wall].cells[end] = Some(self.cell_areas.len()));
                self.cell_areas.push(area);
            }
        }
    }
}

/// A joint with its formula, if it is the end of an edge or the crossing of two straight ones.
fn joint<S: Scalar>(place: Point, edges: &[&Edge<S>], tolerance: f64) -> Point<S> {
    let is_there = |found: &Point<S>| (found.value() - place).length() <= 4.0 * tolerance;
    let straight = || edges.iter().filter(|edge| edge.curve.is_none());
    let crossing = |other: &&Edge<S>| {
        let first = straight().next()?;
        let (run, across) = (first.to - first.from, other.to - other.from);
        (run.value().cross(across.value()) != 0.0)
            .then(|| first.from + run * ((other.from - first.from).cross(across) / run.cross(across)))
    };
    let mut candidates = edges.iter().flat_map(|edge| [edge.from, edge.to]).chain(straight().filter_map(crossing));
    candidates.find(is_there).unwrap_or_else(|| place.map(|part| S::approximate(part, TRACED)))
}

/// Walls that lie on one another all count, as they do in the area.
fn add_thickness<S: Scalar>(wall: &mut Wall<S>, piece: &Piece<S>, section: &Section<S>) {
    let (thickness, modular_ratio) =
        (piece.form.wall_thickness().unwrap_or(S::zero()), section.weighting.weight(piece));
    let shear_ratio = match (1.0 + section.reference_poisson()) / (1.0 + piece.substance.poisson()) {
        1.0 => modular_ratio,
        factor => modular_ratio * S::approximate(factor, "the materials differ in Poisson's ratio"),
    };
    wall.thickness = wall.thickness + thickness;
    wall.normal_thickness = wall.normal_thickness + modular_ratio * thickness;
    wall.shear_thickness = wall.shear_thickness + shear_ratio * thickness;
    wall.open_stiffness = wall.open_stiffness + shear_ratio * thickness.powi(3) / 3.0;
}
