//! Thin-wall theory by hand: J, the shear centre, the warping constant and the shear flow.

use super::derive::Known;
use super::steps::{LENGTH, Steps};
use crate::document::{Block, Inline, Math, Table, typeset};
use crate::geometry::Point;
use crate::number::Scalar;
use crate::section::{Plot, ResultDimension, SectionView, ThinWalls, Wall};

const TORSION: &str = "The torsion constant of thin walls";
const CENTER: &str = "The shear centre";
pub const WARPING: &str = "The principal sectorial coordinate";

/// Nobody would check a longer table, or more equations, by hand.
const MOST_WALLS: usize = 40;
pub const MOST_CELLS: usize = 8;
const SECTORIAL: ResultDimension = ResultDimension::Length(2);

/// A table's column: its heading, its dimension, and its value for each wall.
pub type WallColumn<'a, S> = (Math, ResultDimension, &'a dyn Fn(usize, &Wall<S>) -> S);

impl<S: Scalar> Steps<'_, S> {
    pub(super) fn by_thin_walls(&mut self, name: &str, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        let walls = self.section.walls().ok()?;
        match name {
            "J" => self.torsion_constant(&walls, result, view),
            "xs" | "ys" => self.shear_center(&walls, name, result, view),
            "Iw" => self.warping_constant(&walls, result, view),
            "tau_max" => self.greatest_shear(result, view),
            // The peak is read off the flow.
            _ => self.shear_flow(view).and(None),
        }
    }

    /// A row for each wall that `counts`, named by its ends.
    pub(super) fn wall_table(
        &mut self,
        walls: &ThinWalls<S>,
        view: &SectionView<S>,
        counts: impl Fn(&Wall<S>) -> bool,
        columns: &[WallColumn<S>],
    ) {
        let (results, centroid) = (self.under(view), self.section.centroid().xy());
        let end = |joint: usize| {
            let place = (walls.network.joints[joint] + centroid).map(|part| self.section.tidy(part));
            let [x, y] = [place.x, place.y].map(|part| self.number(part, LENGTH));
            Inline::Math(Math::Brackets(Box::new(x.related(',', y))))
        };
        let row = |(index, wall): (usize, &Wall<S>)| {
            let values = columns
                .iter()
                .map(|(_, dimension, of)| Inline::Math(self.reading(&results.quantity(of(index, wall), *dimension))));
            wall.ends.map(end).into_iter().chain(values).collect()
        };
        let listed: Vec<_> = walls.network.walls.iter().enumerate().filter(|(_, wall)| counts(wall)).collect();
        if listed.len() <= MOST_WALLS {
            let header = ["from a", "to b"]
                .map(Inline::text)
                .into_iter()
                .chain(columns.iter().map(|column| Inline::Math(column.0.clone())));
            let units = [LENGTH; 2]
                .into_iter()
                .chain(columns.iter().map(|column| column.1))
                .map(|dimension| results.unit_label(dimension));
            let table = Table {
                header: header.collect(),
                units: units.collect(),
                rows: listed.into_iter().map(row).collect(),
                sums: None,
                text_columns: 2,
            };
            self.document.push(Block::Table(table));
        }
    }

    fn torsion_constant(&mut self, walls: &ThinWalls<S>, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        self.step(TORSION);
        if self.section.is_transformed() {
            self.say("Each wall counts by its G over that of the reference material.");
        }
        let has_cells = !walls.network.cell_areas.is_empty();
        let has_both = has_cells && walls.network.walls.iter().any(|wall| !wall.bounds_a_cell());
        let [closed, open] = [("J_c", 0), ("J_o", 1)].map(|(name, index)| match has_both {
            true => {
                Known::new(name, self.results.quantity(walls.shares_of_constant()[index], ResultDimension::Length(4)))
            }
            false => result.clone(),
        });
        let sizes: [WallColumn<S>; 2] = [
            (Math::symbol("L"), LENGTH, &|_, wall| wall.end.length),
            (Math::symbol("t"), LENGTH, &|_, wall| wall.thickness),
        ];
        if has_cells {
            self.say("The walls that bound a cell:");
            let slenderness: WallColumn<S> =
                (typeset::typeset("L/t"), ResultDimension::Ratio, &|_, wall| wall.end.length / wall.shear_thickness);
            self.wall_table(walls, view, Wall::bounds_a_cell, &[&sizes[..], &[slenderness]].concat());
            self.cells(walls, &closed);
        }
        if has_both || !has_cells {
            self.say("Each open wall twists like a thin strip:");
            let share: WallColumn<S> = (typeset::typeset("L*t^3/3"), ResultDimension::Length(4), &|_, wall| {
                wall.end.length * wall.open_stiffness
            });
            self.wall_table(walls, view, |wall| !wall.bounds_a_cell(), &[&sizes[..], &[share]].concat());
            self.conclude(vec![open.symbol.clone(), typeset::typeset("sum(L_i*t_i^3/3)")], &open.quantity);
        }
        if has_both {
            self.substitute(result, "a + b", &[("a", closed), ("b", open)]);
        }
        Some(())
    }

    fn cells(&mut self, walls: &ThinWalls<S>, result: &Known<S>) {
        let (areas, flexibilities) = (&walls.network.cell_areas, walls.flexibilities());
        let known = |name: &str, value: S, dimension| Known::new(name, self.results.quantity(value, dimension));
        if let [area] = areas[..] {
            let around = Known {
                symbol: typeset::typeset("sum(L_i/t_i)"),
                ..known("s", flexibilities[0][0], ResultDimension::Ratio)
            };
            let terms = [("A", known("A_m", area, SECTORIAL)), ("s", around)];
            self.say("The area inside the centre line gives J by Bredt's formula:");
            self.conclude(vec![terms[0].1.symbol.clone()], &terms[0].1.quantity);
            self.substitute(result, "4*A^2/s", &terms);
            self.say("At a unit rate of twist, the flow around the cell is");
            return self.substitute(&known("q1", walls.circulations[0], SECTORIAL), "2*A/s", &terms);
        }
        let flows: Vec<Known<S>> =
            (1..).zip(&walls.circulations).map(|(cell, flow)| known(&format!("q{cell}"), *flow, SECTORIAL)).collect();
        self.say_with(
            "All cells twist alike. At a unit rate of twist, the flow {} around each makes {} along its walls twice its area {}:",
            [Math::symbol("q_i"), typeset::typeset("sum(q*L/t)"), Math::symbol("A_i")],
        );
        if areas.len() <= MOST_CELLS {
            for (cell, row) in flexibilities.iter().enumerate() {
                let neighbours = (0..row.len()).filter(|other| *other != cell && row[*other].value() != 0.0);
                let text = neighbours
                    .fold(format!("a{cell}*q{}", cell + 1), |text, other| format!("{text} - a{other}*q{}", other + 1));
                let factor = |name: &str| {
                    Some(self.number(row[name.strip_prefix('a')?.parse::<usize>().ok()?].abs(), ResultDimension::Ratio))
                };
                let twice = typeset::with_values("2*A", &|_| Some(self.number(areas[cell], SECTORIAL)));
                self.document.push(Block::Equation(vec![typeset::with_values(&text, &factor).related('=', twice)]));
            }
            flows.iter().for_each(|flow| self.conclude(vec![flow.symbol.clone()], &flow.quantity));
        }
        self.conclude(vec![result.symbol.clone(), typeset::typeset("2*sum(A_i*q_i)")], &result.quantity);
    }

    fn shear_center(
        &mut self,
        walls: &ThinWalls<S>,
        name: &str,
        result: &Known<S>,
        view: &SectionView<S>,
    ) -> Option<()> {
        let (products, centroid) = (walls.sectorial().ok()?.products, Point::origin());
        let (dimension, [x, y]) = (ResultDimension::Length(5), self.results.axes.letters());
        let product = |letter: &str, value: S| Known {
            symbol: Math::letter("I", &format!("ω{letter}")),
            quantity: self.results.quantity(value, dimension),
        };
        let terms = [("a", product(x, products.x)), ("b", product(y, products.y))];
        let text = match (name, self.is_skew()) {
            _ if products.max_norm() == 0.0 => name.replace('s', "c"),
            ("xs", false) => "xc + b/Ix".to_owned(),
            ("xs", true) => "xc + (Iy*b - Ixy*a)/(Ix*Iy - Ixy^2)".to_owned(),
            (_, false) => "yc - a/Iy".to_owned(),
            (_, true) => "yc - (Ix*a - Ixy*b)/(Ix*Iy - Ixy^2)".to_owned(),
        };
        if !terms.iter().all(|(_, product)| self.has_concluded(&product.symbol, &product.quantity)) {
            if !walls.network.cell_areas.is_empty() {
                self.known("J", view)?;
            }
            self.step(CENTER);
            let in_cells = if walls.network.cell_areas.is_empty() {
                ""
            } else {
                " In the wall of a cell it also falls by q·L/t, for the flow at a unit rate of twist."
            };
            let text = format!(
                "Along a wall, the sectorial coordinate {{}} grows by twice the area that the radius from the centroid sweeps counter-clockwise.{in_cells} Its products with {x} and {y}, counted from the centroid, are summed over the walls:"
            );
            self.say_with(&text, [Math::symbol("omega")]);
            let omega = walls.at_joints(centroid);
            let share = |wall: &Wall<S>, of: fn(Point<S>) -> S| {
                walls.share_of(wall, &omega, centroid, |omega, place| omega * of(place))
            };
            let noise = |value: S, power: i32| value.snapped(1e-12 * self.section.size.powi(power));
            let columns: [WallColumn<S>; 4] = [
                (Math::symbol("omega_a"), SECTORIAL, &|_, wall| noise(omega[wall.ends[0]], 2)),
                (Math::symbol("omega_b"), SECTORIAL, &|_, wall| noise(omega[wall.ends[1]], 2)),
                (over_the_area(&format!("ω{x}")), dimension, &|_, wall| noise(share(wall, |place| place.x), 5)),
                (over_the_area(&format!("ω{y}")), dimension, &|_, wall| noise(share(wall, |place| place.y), 5)),
            ];
            self.wall_table(walls, view, |_| true, &columns);
            terms.iter().for_each(|(_, product)| self.conclude(vec![product.symbol.clone()], &product.quantity));
        }
        self.by_rule(CENTER, result, &text, view, &terms)
    }

    fn warping_constant(&mut self, walls: &ThinWalls<S>, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        let sectorial = walls.sectorial().ok()?;
        self.known("shear_center", view);
        self.step(WARPING);
        self.say_with(
            "The shear centre is now the pole, and {} is counted from its mean over the area:",
            [Math::symbol("omega")],
        );
        let (omega, pole) = (&sectorial.at_joints, sectorial.shear_center);
        let noise = 1e-12 * sectorial.warping_constant.value();
        let columns: [WallColumn<S>; 3] = [
            (Math::symbol("omega_a"), SECTORIAL, &|_, wall| omega[wall.ends[0]]),
            (Math::symbol("omega_b"), SECTORIAL, &|_, wall| omega[wall.ends[1]]),
            (over_the_area("ω²"), ResultDimension::Length(6), &|_, wall| {
                if noise == 0.0 {
                    S::zero()
                } else {
                    walls.share_of(wall, omega, pole, |omega, _| omega.squared()).snapped(noise)
                }
            }),
        ];
        self.wall_table(walls, view, |_| true, &columns);
        self.conclude(vec![result.symbol.clone(), over_the_area("ω²")], &result.quantity);
        self.diagrams.push((Plot::Warping, view.clone()));
        Some(())
    }
}

fn over_the_area(integrand: &str) -> Math {
    Math::Row(vec![Math::Operator('∫'), Math::letter(integrand, ""), Math::Operator(' '), Math::letter("dA", "")])
}
