//! Torsion and warping of thin walls, on their centre lines: Bredt's theory for cells and Vlasov's sectorial coordinate.
//!
//! Twisting at a unit rate, a flow circulates in each cell such that ∮ q/t ds is twice the cell's area. Along a wall the
//! sectorial coordinate then grows by r × dr − q/t ds, and the shear centre is the pole that frees it of bending.

mod cautions;
mod flow;
mod network;
mod wall;

use std::rc::Rc;

pub use self::flow::LoadedWalls;
use self::network::WallNetwork;
pub use self::wall::{Station, Wall};
use super::Section;
use super::stress::EDGE_TOLERANCE;
use crate::base::{Code, Problem, effort};
use crate::geometry::{BY_QUADRATURE, Point, point};
use crate::number::Scalar;

pub struct ThinWalls<S> {
    pub network: WallNetwork<S>,
    /// The flow in each cell at a unit rate of twist and a unit G, counter-clockwise.
    pub circulations: Vec<S>,
    sectorial: Option<Sectorial<S>>,
    pub(super) cautions: Vec<Problem>,
}

pub struct Sectorial<S> {
    /// ∫ωx dA and ∫ωy dA, for the centroid as the pole.
    pub products: Point<S>,
    /// From the centroid.
    pub shear_center: Point<S>,
    /// The principal coordinate at each joint.
    pub at_joints: Vec<S>,
    pub warping_constant: S,
    /// What rounding leaves of a coordinate that is zero.
    noise: f64,
}

/// A point of a wall.
pub struct Spot<S> {
    pub wall: usize,
    pub share: f64,
    pub station: Station<S>,
}

impl<S: Scalar> Section<S> {
    pub fn is_of_walls(&self) -> bool {
        !self.is_spatial() && self.composite.pieces.iter().all(|piece| piece.form.wall_thickness().is_some())
    }

    pub fn walls(&self) -> Result<Rc<ThinWalls<S>>, Problem> {
        self.require_areas("torsion and shear results")?;
        let odd = self.composite.pieces.iter().find(|piece| piece.is_negative || piece.form.wall_thickness().is_none());
        if let Some(piece) = odd {
            let fault = if piece.is_negative { "is subtracted" } else { "is no wall" };
            let message = format!("thin-wall theory needs walls alone, and {} {fault}", self.composite.name_of(piece));
            return Err(Problem::new(Code::NotApplicable, message)
                .help("draw each wall as a `rod`, `arc` or `curve` with `thickness=`"));
        }
        self.caches.get_or_try((), || ThinWalls::of(self).map(Rc::new))
    }
}

impl<S: Scalar> ThinWalls<S> {
    fn of(section: &Section<S>) -> Result<Self, Problem> {
        let network = WallNetwork::of(section)?;
        let cautions = cautions::of(&network, section.centroid().xy().value());
        let mut walls = Self { network, circulations: Vec::new(), sectorial: None, cautions };
        walls.circulations = walls.circulations_for(walls.network.cell_areas.iter().map(|area| *area * 2.0).collect());
        walls.sectorial = (walls.network.pieces == 1).then(|| walls.find_sectorial(section)).transpose()?;
        Ok(walls)
    }

    /// The factors of the cells' flows in ∮ q/t ds around each cell.
    pub fn flexibilities(&self) -> Vec<Vec<S>> {
        let mut rows = vec![vec![S::zero(); self.network.cell_areas.len()]; self.network.cell_areas.len()];
        for wall in self.network.walls.iter().filter(|wall| wall.bounds_a_cell()) {
            let (flexibility, cells) = (wall.end.length / wall.shear_thickness, || wall.cells.into_iter().flatten());
            for (row, column) in cells().flat_map(|row| cells().map(move |column| (row, column))) {
                rows[row][column] = rows[row][column] + if row == column { flexibility } else { -flexibility };
            }
        }
        rows
    }

    /// The flows that give each cell this ∮ q/t ds. The matrix is positive definite, so elimination needs no pivoting.
    fn circulations_for(&self, mut flows: Vec<S>) -> Vec<S> {
        let (mut rows, count) = (self.flexibilities(), flows.len());
        for pivot in 0..count {
            let (done, later) = rows.split_at_mut(pivot + 1);
            for (index, row) in (pivot + 1..).zip(later).filter(|(_, row)| row[pivot].value() != 0.0) {
                effort::spend(count / effort::OPERATIONS_PER_UNIT);
                let factor = row[pivot] / done[pivot][pivot];
                let filled = row.iter_mut().zip(&done[pivot]).skip(pivot).filter(|(_, above)| above.value() != 0.0);
                filled.for_each(|(entry, above)| *entry = *entry - factor * *above);
                flows[index] = flows[index] - factor * flows[pivot];
            }
        }
        for (index, row) in rows.iter().enumerate().rev() {
            let known = (index + 1..count)
                .filter(|column| row[*column].value() != 0.0)
                .map(|column| row[column] * flows[column]);
            flows[index] = (flows[index] - S::total(known)) / row[index];
        }
        flows
    }

    /// J of the cells, and of the walls that bound none.
    pub fn shares_of_constant(&self) -> [S; 2] {
        let open = self.network.walls.iter().filter(|wall| !wall.bounds_a_cell());
        [
            S::total(self.network.cell_areas.iter().zip(&self.circulations).map(|(area, flow)| *area * *flow * 2.0)),
            S::total(open.map(|wall| wall.end.length * wall.open_stiffness)),
        ]
    }

    pub fn constant(&self) -> S {
        S::total(self.shares_of_constant())
    }

    /// How much the sectorial coordinate about `pole` has grown from a wall's start.
    fn growth(&self, wall: &Wall<S>, station: &Station<S>, pole: Point<S>) -> S {
        let slip = net_flow(wall, &self.circulations) * station.length / wall.shear_thickness;
        station.swept - pole.cross(station.place - wall.edge.from) - slip
    }

    /// The coordinate at each joint, from zero at the first.
    pub fn at_joints(&self, pole: Point<S>) -> Vec<S> {
        let mut values = vec![S::zero(); self.network.joints.len()];
        for &(index, end) in &self.network.tree {
            let wall = &self.network.walls[index];
            values[wall.ends[1 - end]] = values[wall.ends[end]] + self.growth(wall, &wall.end, pole) * [1.0, -1.0][end];
        }
        values
    }

    /// ∫ f(ω, r) dA along one wall.
    pub fn share_of(&self, wall: &Wall<S>, at_joints: &[S], pole: Point<S>, of: impl Fn(S, Point<S>) -> S) -> S {
        wall.normal_thickness * wall.integral(|at| of(at_joints[wall.ends[0]] + self.growth(wall, at, pole), at.place))
    }

    fn integral(&self, at_joints: &[S], pole: Point<S>, of: impl Fn(S, Point<S>) -> S) -> S {
        S::total(self.network.walls.iter().map(|wall| self.share_of(wall, at_joints, pole, &of)))
    }

    fn find_sectorial(&self, section: &Section<S>) -> Result<Sectorial<S>, Problem> {
        let (centroid, area, noise) = (Point::origin(), section.total()?, 100.0 * section.noise * section.size.powi(2));
        let first = self.at_joints(centroid);
        let products = point(
            self.integral(&first, centroid, |omega, r| omega * r.x),
            self.integral(&first, centroid, |omega, r| omega * r.y),
        )
        .map(|product| product.snapped(noise * area.value() * section.size));
        // Walls in one line sweep no area about their centroid, and then that is the pole.
        let shear_center = match products.max_norm() == 0.0 && section.is_flat() {
            true => centroid,
            false => -section.gradient_for(products)?.left(),
        };
        let shifted = self.at_joints(shear_center);
        let mean = self.integral(&shifted, shear_center, |omega, _| omega) / area;
        let at_joints: Vec<S> = shifted.into_iter().map(|omega| (omega - mean).snapped(noise)).collect();
        let warping_constant =
            self.integral(&at_joints, shear_center, |omega, _| omega.squared()).snapped(noise * noise * area.value());
        Ok(Sectorial { products, shear_center, at_joints, warping_constant, noise })
    }

    pub fn sectorial(&self) -> Result<&Sectorial<S>, Problem> {
        self.sectorial.as_ref().ok_or_else(|| {
            let message = format!(
                "the walls are in {} separate pieces; how they warp and share shear depends on what joins them",
                self.network.pieces
            );
            Problem::new(Code::SeparatePieces, message)
                .help("walls join only where their centre lines meet, so draw each up to the middle of the next")
        })
    }

    pub fn omega(&self, spot: &Spot<S>) -> Result<S, Problem> {
        let (sectorial, wall) = (self.sectorial()?, &self.network.walls[spot.wall]);
        Ok((sectorial.at_joints[wall.ends[0]] + self.growth(wall, &spot.station, sectorial.shear_center))
            .snapped(sectorial.noise))
    }

    pub fn spot(&self, wall: usize, share: S) -> Spot<S> {
        Spot { wall, share: share.value(), station: self.network.walls[wall].station(share) }
    }

    /// The nearest point of a centre line, if `place` is within that wall. At a joint there is one for each wall.
    pub fn spots_at(&self, section: &Section<S>, place: Point<S>) -> Result<Vec<Spot<S>>, Problem> {
        let arm = place - section.centroid().xy();
        let nearest = |(index, wall): (usize, &Wall<S>)| {
            effort::spend(if wall.edge.curve.is_some() { effort::PER_ELEMENT } else { 1 });
            let run = wall.edge.to - wall.edge.from;
            let share = match wall.edge.curve {
                None => ((arm - wall.edge.from).dot(run) / run.dot(run)).larger(S::zero()).smaller(S::one()),
                Some(_) => {
                    S::approximate(wall.best_share(|share| -(wall.place(share) - arm.value()).length()), BY_QUADRATURE)
                }
            };
            let distance = (wall.place(share.value()) - arm.value()).length();
            (distance <= wall.thickness.value() / 2.0 + EDGE_TOLERANCE * section.size)
                .then_some((distance, index, share))
        };
        let found: Vec<(f64, usize, S)> = self.network.walls.iter().enumerate().filter_map(nearest).collect();
        let least = found.iter().map(|candidate| candidate.0).reduce(f64::min).ok_or_else(|| {
            Problem::new(Code::NotApplicable, format!("there is no wall at {}", place.text()))
                .help("give a point of a centre line")
        })?;
        Ok(found
            .into_iter()
            .filter(|candidate| candidate.0 <= least + 1e-9 * section.size)
            .map(|(_, wall, share)| self.spot(wall, share))
            .collect())
    }
}

/// In a wall, along its direction, from the flows around the cells.
fn net_flow<S: Scalar>(wall: &Wall<S>, circulations: &[S]) -> S {
    let [left, right] =
        wall.cells.map(|cell| cell.filter(|_| wall.bounds_a_cell()).map_or(S::zero(), |cell| circulations[cell]));
    left - right
}

impl<S: Scalar> Section<S> {
    /// Whether all the walls lie in one line.
    pub fn is_flat(&self) -> bool {
        let tensor = self.moments().map(S::value).central;
        tensor.determinant() <= self.noise * tensor.polar().powi(2)
    }
}
