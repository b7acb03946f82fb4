//! Figures and rods with straight edges, from their corners.

use super::derive::Known;
use super::needs::{Needs, SecondMoment};
use super::steps::{AXES, Steps};
use crate::document::Math;
use crate::document::typeset::with_values;
use crate::geometry::{MassProperties, Matrix, Point, Vector};
use crate::number::Scalar;
use crate::section::{PartsRow, ResultDimension};
use crate::shapes::{Form, Rod};

/// With more, the table would fill a page.
const MOST_CORNERS: usize = 24;

/// A polygon's result, as the sum over its sides of their cross product times a factor, over a number.
struct CornerSum<S> {
    name: &'static str,
    factor: &'static str,
    term: fn(Point<S>, Point<S>) -> S,
    over: f64,
    /// Of length.
    power: i16,
}

impl<S: Scalar> CornerSum<S> {
    fn all() -> [Self; 6] {
        let sum = |name, over, power, factor, term| Self { name, factor, term, over, power };
        [
            sum("A", 2.0, 2, "", |_, _| S::one()),
            sum("Sy", 6.0, 3, "(x_i + x_j)", |a, b| a.x + b.x),
            sum("Sx", 6.0, 3, "(y_i + y_j)", |a, b| a.y + b.y),
            sum("Ix0", 12.0, 4, "(y_i^2 + y_i*y_j + y_j^2)", |a, b| a.y * a.y + a.y * b.y + b.y * b.y),
            sum("Iy0", 12.0, 4, "(x_i^2 + x_i*x_j + x_j^2)", |a, b| a.x * a.x + a.x * b.x + b.x * b.x),
            sum("Ixy0", 24.0, 4, "(x_i*(2*y_i + y_j) + x_j*(y_i + 2*y_j))", |a, b| {
                a.x * (a.y * 2.0 + b.y) + b.x * (a.y + b.y * 2.0)
            }),
        ]
    }
}

impl<S: Scalar> Steps<'_, S> {
    /// `None` if the part is not of this kind, and then nothing is written.
    pub(super) fn by_corners(&mut self, line: &PartsRow<S>, needs: &Needs<S>) -> Option<()> {
        let [piece] = &line.pieces[..] else { return None };
        let edges = piece.form.edges();
        let is_one_path = edges.windows(2).all(|pair| pair[0].to.value() == pair[1].from.value());
        (piece.substance.grading.is_none()
            && is_one_path
            && edges.len() <= MOST_CORNERS
            && edges.iter().all(|edge| edge.curve.is_none()))
        .then_some(())?;
        let placed = |p: Vector<S>| Vector(piece.pose.apply(p).0.map(|part| self.section.tidy(part)));
        let path = || {
            edges
                .iter()
                .map(|edge| edge.from)
                .chain(edges.last().map(|edge| edge.to))
                .map(|p| placed(Vector::in_plane(p)))
        };
        let own = piece.form.mass_properties().placed(&piece.pose);
        let moments: Vec<&SecondMoment> =
            SecondMoment::all(self.section.is_spatial()).iter().filter(|moment| needs.has(moment)).collect();
        match &piece.form {
            Form::Area(_) if !self.section.is_spatial() => {
                let mut corners: Vec<Point<S>> = path().take(edges.len()).map(Vector::xy).collect();
                if piece.pose.planar().mirrors() {
                    corners.reverse();
                }
                if corners.len() == 3 {
                    self.triangle(&corners, &own, needs, &moments)
                } else {
                    self.polygon(&corners, &own, needs, &moments)
                }
            }
            Form::Rod(rod, _) => {
                let corners: Vec<Vector<S>> = match &**rod {
                    Rod::Plane(_) => path().collect(),
                    Rod::Space(points) if points.len() <= MOST_CORNERS => points.iter().copied().map(placed).collect(),
                    _ => return None,
                };
                self.segments(&corners, needs, &moments);
            }
            _ => return None,
        }
        if self.is_weighted() || matches!(piece.form, Form::Rod(_, Some(_))) {
            self.say(if self.is_weighted() { "Weighted, these become" } else { "Times the thickness, these become" });
            self.conclude(
                vec![self.symbolic("M_i")],
                &self.results.quantity(line.mass_properties.total, ResultDimension::Weighted(0)),
            );
            self.list_moments(line, needs);
        }
        Some(())
    }

    fn plain(&self, name: &str, value: S, power: i16) -> Known<S> {
        Known { symbol: self.symbolic(name), quantity: self.results.quantity(value, ResultDimension::Length(power)) }
    }

    fn triangle(&mut self, corners: &[Point<S>], own: &MassProperties<S>, needs: &Needs<S>, moments: &[&SecondMoment]) {
        const NAMES: [[&str; 3]; 2] = [["x1", "x2", "x3"], ["y1", "y2", "y3"]];
        let centroid = own.centroid_from(Vector::zero());
        let coordinate = |axis: usize, corner: usize| {
            (NAMES[axis][corner], self.length(NAMES[axis][corner], Vector::in_plane(corners[corner]).0[axis]))
        };
        let mut terms: Vec<(&str, Known<S>)> = (0..6).map(|index| coordinate(index / 3, index % 3)).collect();
        let places = corners
            .iter()
            .map(|corner| self.options.given(&self.results.point(Vector::in_plane(*corner))))
            .collect::<Vec<_>>();
        self.say_with("Its corners, counter-clockwise, are {}, {} and {}.", places);
        let area = self.plain("A", own.total, 2);
        self.substitute(&area, "((x2 - x1)*(y3 - y1) - (x3 - x1)*(y2 - y1))/2", &terms);
        terms.push(("A", area));
        for (axis, name) in ["xc", "yc"].into_iter().enumerate().filter(|(axis, _)| needs.has_arm(*axis)) {
            let mean = self.length(name, centroid.0[axis]);
            self.substitute(&mean, &format!("({})/3", NAMES[axis].join(" + ")), &terms);
            terms.push((name, mean));
        }
        for moment in moments {
            let term = |corner: usize| moment.transfer(|axis| format!("({} - {}c)", NAMES[axis][corner], AXES[axis]));
            let result = self.plain(moment.name, moment.of(&own.central.cleaned(self.section.noise)), 4);
            self.substitute(&result, &format!("A/12*({})", [0, 1, 2].map(term).join(" + ")), &terms);
        }
    }

    /// Each side and the origin make a triangle, whose signed moments add up to the polygon's.
    fn polygon(&mut self, corners: &[Point<S>], own: &MassProperties<S>, needs: &Needs<S>, moments: &[&SecondMoment]) {
        let wanted = [true, needs.has_arm(0), needs.has_arm(1)]
            .into_iter()
            .chain(SecondMoment::all(false).iter().map(|moment| needs.has(moment)));
        let sums: Vec<CornerSum<S>> =
            CornerSum::all().into_iter().zip(wanted).filter(|(_, is_wanted)| *is_wanted).map(|(sum, _)| sum).collect();
        let row = |(a, b): (&Point<S>, &Point<S>)| {
            [a.x, a.y].into_iter().chain(sums.iter().map(|sum| a.cross(*b) * (sum.term)(*a, *b))).collect()
        };
        let rows: Vec<Vec<S>> = corners.iter().zip(corners.iter().cycle().skip(1)).map(row).collect();
        // The formulas are too wide for the headings, so letters stand for them there.
        let letters = ["c_i", "d_i", "e_i", "f_i", "g_i", "h_i"];
        let definition = |(sum, letter): (&CornerSum<S>, &str)| {
            self.symbolic(letter).related(
                '=',
                self.symbolic(&if sum.factor.is_empty() {
                    "x_i*y_j - x_j*y_i".to_owned()
                } else {
                    format!("c_i*{}", sum.factor)
                }),
            )
        };
        let definitions: Vec<Math> = sums.iter().zip(letters).map(definition).collect();
        self.say_with(
            &format!(
                "By the sums over its corners, counter-clockwise, with j the corner after i: {}.",
                vec!["{}"; sums.len()].join(", ")
            ),
            definitions,
        );
        let powers: Vec<i16> = [1, 1].into_iter().chain(sums.iter().map(|sum| sum.power)).collect();
        let is_summed: Vec<bool> = (0..powers.len()).map(|column| column >= 2).collect();
        self.list_edges(&[&["x_i", "y_i"], &letters[..sums.len()]].concat(), &powers, rows.clone(), &is_summed);
        let mut terms: Vec<(&str, Known<S>)> = Vec::new();
        for (column, CornerSum { name, over, power, .. }) in sums.iter().enumerate() {
            let noise = 1e-13 * rows.iter().map(|row| row[column + 2].value().abs()).sum::<f64>();
            let sum = S::total(rows.iter().map(|row| row[column + 2])).snapped(noise);
            let result = self.plain(name, sum / *over, *power);
            self.substitute(
                &result,
                &format!("s/{over}"),
                &[("s", self.plain(&format!("sum({})", letters[column]), sum, *power))],
            );
            terms.push((name, result));
        }
        for (axis, name, text) in
            [(0, "xc", "Sy/A"), (1, "yc", "Sx/A")].into_iter().filter(|rule| needs.has_arm(rule.0))
        {
            let coordinate = self.length(name, own.centroid_from(Vector::zero()).0[axis]);
            self.substitute(&coordinate, text, &terms);
            terms.push((name, coordinate));
        }
        for moment in moments {
            let result = self.plain(moment.name, moment.of(&own.central.cleaned(self.section.noise)), 4);
            self.substitute(
                &result,
                &format!("{}0 - A*{}", moment.name, moment.transfer(|axis| format!("{}c", AXES[axis]))),
                &terms,
            );
        }
    }

    /// A straight stretch has its centroid in its middle, and its own moments are L·Δ²/12.
    fn segments(&mut self, corners: &[Vector<S>], needs: &Needs<S>, moments: &[&SecondMoment]) {
        let stretches: Vec<MassProperties<S>> =
            corners.windows(2).map(|ends| MassProperties::segment(ends[0], ends[1])).collect();
        let whole = MassProperties::sum(&stretches);
        let (centroid, axes): (_, Vec<usize>) =
            (whole.centroid_from(Vector::zero()), self.axes().filter(|axis| needs.has_arm(*axis)).collect());
        let row = |stretch: &MassProperties<S>| {
            let (middle, second): (_, Matrix<S>) =
                (stretch.centroid_from(Vector::zero()), stretch.about(centroid).cleaned(self.section.noise));
            let places = axes.iter().map(|axis| self.section.tidy(middle.0[*axis]));
            [stretch.total]
                .into_iter()
                .chain(places.clone())
                .chain(places.map(|place| place * stretch.total))
                .chain(moments.iter().map(|moment| moment.of(&second)))
                .collect()
        };
        let rows: Vec<Vec<S>> = stretches.iter().map(row).collect();
        let mut columns = vec![("L_i".to_owned(), 1, true)];
        columns.extend(axes.iter().map(|axis| (format!("{}_i", AXES[*axis]), 1, false)));
        columns.extend(axes.iter().map(|axis| (format!("L_i*{}_i", AXES[*axis]), 2, true)));
        columns.extend(moments.iter().map(|moment| (format!("{}_i", moment.name), 3, true)));
        self.say("Each straight stretch has its centroid in its middle.");
        for moment in moments.iter().take(1) {
            let text = format!(
                "L_i*({}/12 + {})",
                moment.transfer(|axis| format!("Δ{}", AXES[axis])),
                moment.transfer(|axis| format!("({0}_i - {0}c)", AXES[axis]))
            );
            let spelt = with_values(&text, &|name| {
                Some(if name.starts_with('Δ') {
                    Math::letter(&self.results.axes.rename(name), "")
                } else {
                    self.symbolic(name)
                })
            });
            let rest = if moments.len() > 1 { ", and the others likewise" } else { "" };
            self.say_with(
                &format!("About the rod's centroid it has {{}}{rest}."),
                [self.symbolic(&format!("{}_i", moment.name)).related('=', spelt)],
            );
        }
        let titles: Vec<&str> = columns.iter().map(|column| column.0.as_str()).collect();
        let (powers, is_summed): (Vec<i16>, Vec<bool>) = columns.iter().map(|column| (column.1, column.2)).unzip();
        self.list_edges(&titles, &powers, rows, &is_summed);
        let length = self.plain("L", whole.total, 1);
        self.conclude(vec![length.symbol.clone(), self.symbolic("sum(L_i)")], &length.quantity);
        for axis in axes {
            let first =
                self.plain(&format!("sum(L_i*{}_i)", AXES[axis]), whole.total * self.section.tidy(centroid.0[axis]), 2);
            self.substitute(
                &self.length(&format!("{}c", AXES[axis]), centroid.0[axis]),
                "a/b",
                &[("a", first), ("b", length.clone())],
            );
        }
        for moment in moments {
            let result = self.plain(moment.name, moment.of(&whole.central.cleaned(self.section.noise)), 3);
            self.conclude(vec![result.symbol, self.symbolic(&format!("sum({}_i)", moment.name))], &result.quantity);
        }
    }
}
