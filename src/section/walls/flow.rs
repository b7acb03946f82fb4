//! The shear flow in thin walls, and the stresses along them.
//!
//! Each cell is cut open, so that the flow follows from the first moment of what lies towards the free ends. A flow around
//! each cell then closes the cuts without twisting the section, and the torque adds its own.

use std::rc::Rc;

use super::{Spot, ThinWalls, is_flat, net_flow};
use crate::base::{Code, Problem, effort};
use crate::geometry::{Point, Vector};
use crate::number::Scalar;
use crate::section::stress::LOCATED;
use crate::section::{NormalStress, Plot, Section, SectionView};

pub struct LoadedWalls<S> {
    pub walls: Rc<ThinWalls<S>>,
    /// How the normal stress changes along the member, for each unit of x and y.
    pub gradient: Point<S>,
    /// The flow at each wall's start, along its direction.
    pub starts: Vec<S>,
    /// T/J
    pub twist: S,
    /// It is needed only for some stresses, and a flat section has none for some loads.
    normal: Result<NormalStress<S>, Problem>,
    noise: f64,
}

impl<S: Scalar> LoadedWalls<S> {
    pub fn flow(&self, spot: &Spot<S>) -> S {
        let wall = &self.walls.network.walls[spot.wall];
        (self.starts[spot.wall] - wall.normal_thickness * self.gradient.dot(spot.station.first_moment))
            .snapped(self.noise)
    }

    pub fn has_flow(&self) -> bool {
        self.gradient.max_norm() != 0.0 || self.starts.iter().any(|flow| flow.value() != 0.0)
    }

    /// Along the wall's direction. In an open wall, torsion adds to it at one face, and this is at that face.
    fn shear_stress(&self, spot: &Spot<S>) -> S {
        let (wall, flow) = (&self.walls.network.walls[spot.wall], self.flow(spot));
        let at_the_face = if wall.bounds_a_cell() { S::zero() } else { self.twist.abs() * wall.shear_thickness };
        flow / wall.thickness + if flow.value() < 0.0 { -at_the_face } else { at_the_face }
    }

    /// Of the walls that meet at a place.
    pub fn most_sheared(&self, section: &Section<S>, place: Point<S>) -> Result<Spot<S>, Problem> {
        let mut spots = self.walls.spots_at(section, place)?;
        spots.sort_by(|a, b| self.shear_stress(b).value().abs().total_cmp(&self.shear_stress(a).value().abs()));
        Ok(spots.swap_remove(0))
    }

    pub fn value(&self, plot: Plot, spot: &Spot<S>) -> Result<S, Problem> {
        let wall = &self.walls.network.walls[spot.wall];
        let normal =
            || Ok::<S, Problem>(self.normal.clone()?.at(spot.station.place) * wall.normal_thickness / wall.thickness);
        Ok(match plot {
            Plot::Normal => normal()?,
            Plot::Shear => self.shear_stress(spot).abs(),
            Plot::VonMises => (normal()?.squared() + self.shear_stress(spot).squared() * 3.0).sqrt(),
            Plot::Warping => self.walls.omega(spot)?,
        })
    }
}

impl<S: Scalar> SectionView<S> {
    pub fn loaded_walls(&self) -> Result<LoadedWalls<S>, Problem> {
        let (section, walls, load) = (&self.section, self.section.walls()?, self.loaded()?);
        if load.has_shear() {
            walls.sectorial()?;
        }
        section.require_uncracked(load)?;
        let gradient = if is_flat(section) {
            self.gradient_in_line(load.shear, &walls)?
        } else {
            section.gradient_for(load.shear)?
        };
        let all = &walls.network.walls;
        effort::spend(effort::PER_SPAN * all.len());
        let losses: Vec<S> =
            all.iter().map(|wall| wall.normal_thickness * gradient.dot(wall.end.first_moment)).collect();
        // What arrives at each joint, less what leaves it. A wall that closes a cell is cut at its start.
        let (mut starts, mut surplus) = (vec![S::zero(); all.len()], vec![S::zero(); walls.network.joints.len()]);
        all.iter().zip(&losses).for_each(|(wall, loss)| surplus[wall.ends[1]] = surplus[wall.ends[1]] - *loss);
        for &(index, end) in walls.network.tree.iter().rev() {
            let (inner, outer) = (all[index].ends[end], all[index].ends[1 - end]);
            starts[index] = surplus[outer] * [-1.0, 1.0][end];
            surplus[inner] = surplus[inner] + surplus[outer];
        }
        let mut gaps = vec![S::zero(); walls.network.cell_areas.len()];
        for (wall, start) in all.iter().zip(&starts).filter(|(wall, _)| wall.bounds_a_cell()) {
            let slip = wall.integral(|at| *start - wall.normal_thickness * gradient.dot(at.first_moment))
                / wall.shear_thickness;
            for (cell, sign) in wall.cells.into_iter().zip([-1.0, 1.0]) {
                cell.into_iter().for_each(|cell| gaps[cell] = gaps[cell] + slip * sign);
            }
        }
        let (closing, twist) = (walls.circulations_for(gaps), section.torque(load)? / walls.constant());
        for (wall, start) in all.iter().zip(&mut starts).filter(|(wall, _)| wall.bounds_a_cell()) {
            *start = *start + net_flow(wall, &closing) + twist * net_flow(wall, &walls.circulations);
        }
        let noise = 10.0
            * section.noise
            * starts
                .iter()
                .chain(&losses)
                .map(|flow| flow.value().abs())
                .fold(load.shear.max_norm() / section.size, f64::max);
        Ok(LoadedWalls { walls, gradient, starts, twist, normal: section.normal_stress(load), noise })
    }

    /// Walls in one line carry shear only along it.
    fn gradient_in_line(&self, shear: Point<S>, walls: &ThinWalls<S>) -> Result<Point<S>, Problem> {
        let is_along =
            |wall: &super::Wall<S>| wall.direction(0.5).value().cross(shear.value()).abs() <= 1e-9 * shear.max_norm();
        match walls.network.walls.iter().all(is_along) {
            true => Ok(shear / self.section.moments().central.polar()),
            false => Err(Problem::new(Code::NotApplicable, "thin walls in one line carry no shear across it")
                .help("draw the part as a `rect`")),
        }
    }

    /// At a joint, that of the wall which has the greatest.
    pub(in crate::section) fn flow_at(&self, place: Point<S>) -> Result<S, Problem> {
        let loaded = self.loaded_walls()?;
        Ok(loaded
            .walls
            .spots_at(&self.section, place)?
            .iter()
            .map(|spot| loaded.flow(spot).abs())
            .fold(S::zero(), S::larger))
    }

    pub(in crate::section) fn shear_on_walls(&self, place: Point<S>) -> Result<Point<S>, Problem> {
        let loaded = self.loaded_walls()?;
        let spot = loaded.most_sheared(&self.section, place)?;
        Ok(loaded.walls.network.walls[spot.wall].direction(spot.share) * loaded.shear_stress(&spot))
    }

    /// The greatest shear or von Mises stress, with its place.
    pub(in crate::section) fn peak_on_walls(&self, plot: Plot) -> Result<(S, Vector<S>), Problem> {
        let (loaded, mut peak) = (self.loaded_walls()?, (-1.0, Point::origin()));
        for (index, wall) in loaded.walls.network.walls.iter().enumerate() {
            effort::spend(effort::PER_ELEMENT * if wall.edge.curve.is_some() { 20 } else { 1 });
            let at = |share: f64| {
                loaded.value(plot, &loaded.walls.spot(index, S::approximate(share, LOCATED))).map(S::value)
            };
            let share = wall.best_share(|share| at(share).unwrap_or(0.0));
            // The margin keeps rounding from choosing among equal peaks.
            if at(share)? > peak.0 * (1.0 + 1e-9) {
                peak = (at(share)?, wall.place(share));
            }
        }
        Ok((S::approximate(peak.0, LOCATED), self.located(peak.1 + self.section.centroid().xy().value())))
    }
}
