//! The shear flow in thin walls by hand: first moments, the flows that close the cells, and the stress at a point.

use super::derive::{FLOW, Known};
use super::steps::Steps;
use super::walls::{MOST_CELLS, WallColumn};
use crate::document::{Math, typeset};
use crate::geometry::Point;
use crate::number::{Quantity, Scalar};
use crate::section::{Load, LoadedWalls, Plot, ResultDimension, SectionView, Spot, Wall};

pub const SHEAR: &str = "Shear stress";
const FIRST_MOMENT: ResultDimension = ResultDimension::Weighted(1);
const PER_LENGTH: ResultDimension = ResultDimension::Force(-1);
const STATIONS: [(&str, f64); 3] = [("a", 0.0), ("mid", 0.5), ("b", 1.0)];

impl<S: Scalar> Steps<'_, S> {
    /// The open flow is the negative of this. It is empty without a shear force.
    fn flow_formula(&self, load: &Load<S>) -> String {
        let shares = match self.is_skew() {
            false => [(load.shear.y, "Vy*Qx/Ix"), (load.shear.x, "Vx*Qy/Iy")],
            // Walls in one sloping line have no determinant.
            true if self.section.is_flat() => [(load.shear.y, "Vy*Qx/Ip"), (load.shear.x, "Vx*Qy/Ip")],
            true => [
                (load.shear.y, "Vy*(Iy*Qx - Ixy*Qy)/(Ix*Iy - Ixy^2)"),
                (load.shear.x, "Vx*(Ix*Qy - Ixy*Qx)/(Ix*Iy - Ixy^2)"),
            ],
        };
        shares.into_iter().filter(|share| !share.0.vanishes()).map(|share| share.1).collect::<Vec<_>>().join(" - ")
    }

    /// Columns of a value at each wall's ends and middle.
    fn table_along(
        &mut self,
        loaded: &LoadedWalls<S>,
        view: &SectionView<S>,
        (name, dimension): (&str, ResultDimension),
        value: &dyn Fn(&Spot<S>) -> S,
    ) {
        let values =
            STATIONS.map(|(_, share)| move |wall: usize, _: &Wall<S>| value(&loaded.walls.spot(wall, S::of(share))));
        let column = |index: usize| -> WallColumn<S> {
            (Math::symbol(&format!("{name}_{}", STATIONS[index].0)), dimension, &values[index])
        };
        self.wall_table(&loaded.walls, view, |_| true, &[0, 1, 2].map(column));
    }

    pub(super) fn shear_flow(&mut self, view: &SectionView<S>) -> Option<()> {
        let (loaded, load) = (view.loaded_walls().ok()?, view.load?);
        let is_it = |(plot, other): &(Plot, SectionView<S>)| {
            *plot == Plot::Shear && other.load.map(|other| other.key()) == Some(load.key())
        };
        if self.diagrams.iter().any(is_it) {
            return Some(());
        }
        let (torque, formula, has_cells) = (self.torque(view)?, self.flow_formula(&load), !loaded.closing.is_empty());
        ["Ix", "Iy", "Ixy", "Ip"]
            .into_iter()
            .filter(|name| formula.contains(name))
            .for_each(|name| drop(self.known(name, view)));
        if !loaded.twist.vanishes() || has_cells {
            self.known("J", view)?;
        }
        self.step(FLOW);
        if !formula.is_empty() {
            let start = if has_cells {
                "Each cell is cut open where one of its walls begins. From the cuts and the free ends"
            } else {
                "From the free ends"
            };
            self.say(format!("{start}, the walls' first moments about the centroid are summed, from a towards b. Each straight stretch adds t·L times the distance of its middle:"));
            for (name, is_about_x) in
                [("Qx", true), ("Qy", false)].into_iter().filter(|(name, _)| formula.contains(name))
            {
                let value =
                    |spot: &Spot<S>| if is_about_x { loaded.first_moment(spot).y } else { loaded.first_moment(spot).x };
                self.table_along(&loaded, view, (&self.results.axes.rename(name), FIRST_MOMENT), &value);
            }
            self.say_with("The flow from a towards b is then {}:", [self.symbolic(&format!("-{formula}"))]);
            self.table_along(&loaded, view, ("q", PER_LENGTH), &|spot| loaded.open_flow(spot));
        }
        if has_cells {
            self.close_the_cells(&loaded, view, torque, !formula.is_empty());
            self.say("In all, from a towards b:");
            self.table_along(&loaded, view, ("q", PER_LENGTH), &|spot| loaded.flow(spot));
        } else if formula.is_empty() {
            self.say("Open walls carry a torque with no flow, by stresses that turn within their thickness.");
        }
        self.diagrams.push((Plot::Shear, view.clone()));
        Some(())
    }

    fn close_the_cells(&mut self, loaded: &LoadedWalls<S>, view: &SectionView<S>, torque: Known<S>, has_shear: bool) {
        let (walls, results) = (&loaded.walls, self.under(view));
        let known = |name: &str, value: S, dimension| Known::new(name, results.quantity(value, dimension));
        let is_one_cell = loaded.closing.len() == 1;
        if has_shear {
            self.say_with("Around each cell, counter-clockwise, that flow has a sum {} of q·ds/t. A constant flow {} cancels it, so that the cell does not twist:", ["D", "q_0"].map(Math::symbol));
            for (cell, (slip, flow)) in (1..).zip(&loaded.closing).take(MOST_CELLS) {
                let number = if is_one_cell { String::new() } else { format!(",{cell}") };
                let noise = 1e-9 * view.load.map_or(0.0, |load| load.shear.max_norm()) / self.section.size;
                let slip = known(&format!("D{}", number.trim_start_matches(',')), slip.snapped(noise), PER_LENGTH);
                let flow = known(&format!("q_0{number}"), flow.snapped(noise), PER_LENGTH);
                self.conclude(vec![slip.symbol.clone()], &slip.quantity);
                if is_one_cell {
                    let around = Known {
                        symbol: typeset::typeset("sum(L_i/t_i)"),
                        quantity: Quantity::bare(walls.flexibilities()[0][0]),
                    };
                    self.substitute(&flow, "-D/s", &[("D", slip), ("s", around)]);
                } else {
                    self.conclude(vec![flow.symbol], &flow.quantity);
                }
            }
        }
        if !loaded.twist.vanishes() {
            self.say("The torque adds a flow around each cell:");
            let is_bredt = is_one_cell && walls.network.walls.iter().all(Wall::bounds_a_cell);
            for (cell, (area, unit_flow)) in
                (1..).zip(walls.network.cell_areas.iter().zip(&walls.circulations)).take(MOST_CELLS)
            {
                let name = if is_one_cell { "q_T".to_owned() } else { format!("q_T,{cell}") };
                let terms = [
                    ("T", torque.clone()),
                    ("A", known("A_m", *area, ResultDimension::Length(2))),
                    ("q", known(&format!("q{cell}"), *unit_flow, ResultDimension::Length(2))),
                    ("J", known("J", walls.constant(), ResultDimension::Length(4))),
                ];
                self.substitute(
                    &known(&name, loaded.twist * *unit_flow, PER_LENGTH),
                    if is_bredt { "T/(2*A)" } else { "T*q/J" },
                    &terms,
                );
            }
        }
    }

    /// The flow at a point with its sign, and then its size, which is returned.
    fn flow_in_wall(&mut self, loaded: &LoadedWalls<S>, spot: &Spot<S>, view: &SectionView<S>) -> Option<Known<S>> {
        self.shear_flow(view)?;
        let (results, load, circulating) = (self.under(view), view.load?, loaded.circulating[spot.wall]);
        let known = |name: &str, value: S, dimension| {
            Known::new(&results.axes.rename(name), results.quantity(value, dimension))
        };
        let (flow, moment, formula) = (loaded.flow(spot), loaded.first_moment(spot), self.flow_formula(&load));
        if !formula.is_empty() && !self.has_concluded(&Math::symbol("q"), &results.quantity(flow, PER_LENGTH)) {
            let mut terms = self.forces(view)?;
            terms.extend([
                ("Qx", known("Qx", moment.y, FIRST_MOMENT)),
                ("Qy", known("Qy", moment.x, FIRST_MOMENT)),
                ("c", known("q_c", circulating, PER_LENGTH)),
            ]);
            let in_a_cell = loaded.walls.network.walls[spot.wall].bounds_a_cell();
            self.step(FLOW);
            match in_a_cell {
                true => self
                    .say_with("At the point, with the flow {} that the cells add to its wall:", [Math::symbol("q_c")]),
                false => self.say("At the point, with the first moment up to there:"),
            }
            self.by_rule(
                FLOW,
                &known("q", flow, PER_LENGTH),
                &format!("{}-{formula}", if in_a_cell { "c " } else { "" }),
                view,
                &terms,
            )?;
        }
        Some(known("q", flow.abs(), PER_LENGTH))
    }

    pub(super) fn flow_at(&mut self, place: Point<S>, view: &SectionView<S>) -> Option<()> {
        let loaded = view.loaded_walls().ok()?;
        self.flow_in_wall(&loaded, &loaded.fullest(self.section, place).ok()?, view).map(drop)
    }

    pub(super) fn greatest_shear(&mut self, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        let place = view.greatest_shear().ok()?.1?;
        self.shear_flow(view)?;
        self.say_with("The shear stress is greatest at {}.", [self.options.given(&self.results.point(place))]);
        self.shear_in_wall(result, place.xy(), view)
    }

    pub(super) fn shear_in_wall(&mut self, result: &Known<S>, place: Point<S>, view: &SectionView<S>) -> Option<()> {
        let (loaded, torque) = (view.loaded_walls().ok()?, self.torque(view)?);
        let spot = loaded.most_sheared(self.section, place).ok()?;
        let wall = &loaded.walls.network.walls[spot.wall];
        let terms = [
            ("q", self.flow_in_wall(&loaded, &spot, view)?),
            ("t", self.length("t", wall.thickness)),
            ("T", Known { quantity: Quantity::new(torque.quantity.magnitude.abs(), torque.quantity.unit), ..torque }),
            ("g", self.length(if self.section.is_transformed() { "t_G" } else { "t" }, wall.shear_thickness)),
        ];
        let is_twisted = !wall.bounds_a_cell() && !loaded.twist.vanishes();
        self.by_rule(SHEAR, result, if is_twisted { "q/t + T*g/J" } else { "q/t" }, view, &terms)
    }
}
