//! The shear flow in thin walls, and the stresses along them.
//!
//! Each cell is cut open, so that the flow follows from the first moment of what lies towards the free ends. A flow around
//! each cell then closes the cuts without twisting the section, and the torque adds its own.

use std::rc::Rc;

use super::{Spot, ThinWalls, net_flow};
use crate::base::{Code, Problem, effort};
use crate::geometry::{Point, Vector};
use crate::number::Scalar;
use crate::section::stress::LOCATED;
use crate::section::{NormalStress, Plot, Section, SectionView};

pub struct LoadedWalls<S> {
    pub walls: Rc<ThinWalls<S>>,
    /// How the normal stress changes along the member, for each unit of x and y.
    pub gradient: Point<S>,
    /// ∫r dA over all that lies before each wall's start, once the cells are cut open.
    before: Vec<Point<S>>,
    /// For each cell: ∮ q/t ds of the open flow, and the counter-clockwise flow that closes its cut.
    pub closing: Vec<(S, S)>,
    /// What closing the cuts and the torque add in each wall, along its direction.
    pub circulating: Vec<S>,
    /// T/J
    pub twist: S,
    /// It is needed only for some stresses, and a flat section has none for some loads.
    normal: Result<NormalStress<S>, Problem>,
    noise: f64,
    moment_noise: f64,
}

impl<S: Scalar> LoadedWalls<S> {
    /// Of all that lies before a point, about the centroid.
    pub fn first_moment(&self, spot: &Spot<S>) -> Point<S> {
        let moment =
            self.before[spot.wall] + spot.station.first_moment * self.walls.network.walls[spot.wall].normal_thickness;
        moment.map(|part| part.snapped(self.moment_noise))
    }

    /// With the cells cut open.
    pub fn open_flow(&self, spot: &Spot<S>) -> S {
        (-self.gradient.dot(self.first_moment(spot))).snapped(self.noise)
    }

    pub fn flow(&self, spot: &Spot<S>) -> S {
        (self.circulating[spot.wall] + self.open_flow(spot)).snapped(self.noise)
    }

    pub fn has_flow(&self) -> bool {
        self.gradient.max_norm() != 0.0 || self.circulating.iter().any(|flow| flow.value() != 0.0)
    }

    /// Along the wall's direction. In an open wall, torsion adds to it at one face, and this is at that face.
    fn shear_stress(&self, spot: &Spot<S>) -> S {
        let (wall, flow) = (&self.walls.network.walls[spot.wall], self.flow(spot));
        let at_the_face = if wall.bounds_a_cell() { S::zero() } else { self.twist.abs() * wall.shear_thickness };
        flow / wall.thickness + if flow.value() < 0.0 { -at_the_face } else { at_the_face }
    }

    /// Of the walls that meet at a place, that with the greatest flow.
    pub fn fullest(&self, section: &Section<S>, place: Point<S>) -> Result<Spot<S>, Problem> {
        self.greatest(section, place, Self::flow)
    }

    fn greatest(
        &self,
        section: &Section<S>,
        place: Point<S>,
        by: fn(&Self, &Spot<S>) -> S,
    ) -> Result<Spot<S>, Problem> {
        let mut spots = self.walls.spots_at(section, place)?;
        spots.sort_by(|a, b| by(self, b).value().abs().total_cmp(&by(self, a).value().abs()));
        Ok(spots.swap_remove(0))
    }

    /// Likewise, that with the greatest shear stress.
    pub fn most_sheared(&self, section: &Section<S>, place: Point<S>) -> Result<Spot<S>, Problem> {
        self.greatest(section, place, Self::shear_stress)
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
        let gradient = if section.is_flat() {
            self.gradient_in_line(load.shear, &walls)?
        } else {
            section.gradient_for(load.shear)?
        };
        let all = &walls.network.walls;
        effort::spend(effort::PER_SPAN * all.len());
        // What arrives at each joint, less what leaves it. A wall that closes a cell is cut at its start.
        let (mut before, mut surplus) =
            (vec![Point::origin(); all.len()], vec![Point::origin(); walls.network.joints.len()]);
        all.iter().for_each(|wall| {
            surplus[wall.ends[1]] = surplus[wall.ends[1]] + wall.end.first_moment * wall.normal_thickness
        });
        for &(index, end) in walls.network.tree.iter().rev() {
            let (inner, outer) = (all[index].ends[end], all[index].ends[1 - end]);
            before[index] = if end == 0 { -surplus[outer] } else { surplus[outer] };
            surplus[inner] = surplus[inner] + surplus[outer];
        }
        let mut slips = vec![S::zero(); walls.network.cell_areas.len()];
        for (wall, before) in all.iter().zip(&before).filter(|(wall, _)| wall.bounds_a_cell()) {
            let slip = wall.integral(|at| -gradient.dot(*before + at.first_moment * wall.normal_thickness))
                / wall.shear_thickness;
            for (cell, sign) in wall.cells.into_iter().zip([1.0, -1.0]) {
                cell.into_iter().for_each(|cell| slips[cell] = slips[cell] + slip * sign);
            }
        }
        let closing = walls.circulations_for(slips.iter().map(|slip| -*slip).collect());
        let twist = section.torque(load)? / walls.constant();
        let circulating: Vec<S> =
            all.iter().map(|wall| net_flow(wall, &closing) + twist * net_flow(wall, &walls.circulations)).collect();
        let moment_noise = 10.0 * section.noise * section.total()?.value() * section.size;
        let greatest = circulating.iter().map(|flow| flow.value().abs()).fold(0.0, f64::max);
        let noise = (10.0 * section.noise * greatest).max(moment_noise * gradient.max_norm());
        let (closing, normal) = (slips.into_iter().zip(closing).collect(), section.normal_stress(load));
        Ok(LoadedWalls { walls, gradient, before, closing, circulating, twist, normal, noise, moment_noise })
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
        Ok(loaded.flow(&loaded.fullest(&self.section, place)?).abs())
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
