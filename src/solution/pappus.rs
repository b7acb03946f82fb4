//! Pappus' theorems, and the lengths of outlines.

use super::derive::Known;
use super::steps::{LENGTH, Steps};
use crate::document::typeset::typeset;
use crate::document::{Block, Inline, Math, Table};
use crate::geometry::{Edge, Moments, Sweep, SweepPath, Turn, edge_length, length_moments};
use crate::number::{Quantity, Scalar};
use crate::section::{PartsRow, Piece, ResultDimension};
use crate::shapes::Form;

/// An outline with more edges is not listed.
const MOST_EDGES: usize = 16;

impl<S: Scalar> Steps<'_, S> {
    /// The size of a body of revolution from that of its figure, as a check of the integral.
    pub(super) fn pappus(&mut self, line: &PartsRow<S>) -> Option<()> {
        let [piece] = &line.pieces[..] else { return None };
        let (figure, turn, power, words) = match &piece.form {
            Form::Solid(solid) if let Sweep { profile, path: SweepPath::Turned(turn), .. } = solid.sweep() => {
                (profile.moments(), turn, 2, "second theorem, the volume is the figure's area")
            }
            Form::Shell(shell, _) => {
                let curve = Moments::sum(&shell.meridian.iter().map(length_moments).collect::<Vec<_>>());
                (curve, shell.turn, 1, "first theorem, the area is the curve's length")
            }
            _ => return None,
        };
        self.say(format!("By Pappus' {words} times the path of its centroid:"));
        let name = if power == 2 { "V" } else { "A" };
        let size = self.results.quantity(
            figure.total * figure.centroid().x * turn.side * turn.angle(),
            ResultDimension::Length(power + 1),
        );

        self.by_pappus(&Known::new(name, size), &figure, turn, power);
        Some(())
    }

    fn by_pappus(&mut self, result: &Known<S>, figure: &Moments<S>, turn: Turn<S>, power: i16) {
        let terms = [
            ("g", Known::new("φ", Quantity::bare(turn.angle()))),
            ("r", self.length("r_c", figure.centroid().x * turn.side)),
            (
                "a",
                Known::new(
                    if power == 2 { "A" } else { "L" },
                    self.results.quantity(figure.total, ResultDimension::Length(power)),
                ),
            ),
        ];
        self.substitute(result, if turn.part.is_some() { "g*r*a" } else { "2*pi*r*a" }, &terms);
    }

    pub(super) fn surface(&mut self, result: &Known<S>) -> Option<()> {
        let [Piece { form: Form::Solid(solid), .. }] = &self.section.composite.pieces[..] else { return None };
        let sweep = Some(solid.sweep())
            .filter(|sweep| (sweep.frame.axes.iter()).all(|axis| (axis.length().value() - 1.0).abs() < 1e-12))?;
        let edges: Vec<Edge<S>> =
            sweep.profile.figure.edges.iter().map(|edge| edge.placed(&sweep.profile.placement)).collect();
        let area =
            ("A", Known::new("A", self.results.quantity(sweep.profile.moments().total, ResultDimension::Length(2))));
        match sweep.path {
            SweepPath::Straight(depth) => {
                self.step("The surface: two ends, and the sides");
                let terms = [
                    area,
                    ("L", self.length("L", S::total(edges.iter().map(edge_length)))),
                    ("h", self.length("h", depth)),
                ];
                self.substitute(result, "2*A + L*h", &terms);
            }
            SweepPath::Turned(turn) => {
                self.step("The surface, by Pappus' first theorem");
                self.say("Each edge of the figure sweeps its length times the path of its centroid:");
                let row = |edge: &Edge<S>| {
                    let moments = length_moments(edge);
                    let radius = self.section.tidy(moments.centroid().x * turn.side);
                    (radius.value() != 0.0).then_some([moments.total, radius, moments.total * radius])
                };
                let rows: Vec<[S; 3]> = edges.iter().filter_map(row).collect();
                self.list_edges(
                    &["L_i", "r_i", "L_i*r_i"],
                    &[1, 1, 2],
                    rows.iter().map(|row| row.to_vec()).collect(),
                    &[false, false, true],
                );
                let sum = self.results.quantity(S::total(rows.iter().map(|row| row[2])), ResultDimension::Length(2));
                let sum = Known { symbol: typeset("sum(L_i*r_i)"), quantity: sum };
                let terms = [area, ("s", sum), ("g", Known::new("φ", Quantity::bare(turn.angle())))];
                self.substitute(result, if turn.part.is_some() { "g*s + 2*A" } else { "2*pi*s" }, &terms);
            }
            SweepPath::Tapered(_) => return None,
        }
        Some(())
    }

    pub(super) fn perimeter(&mut self, result: &Known<S>) -> Option<()> {
        let edges = self
            .section
            .composite
            .outline(self.section.moments().base.value())
            .ok()
            .filter(|edges| edges.len() <= MOST_EDGES)?;
        let scale = self.results.quantity(S::one(), LENGTH).value();
        let lengths = edges.iter().map(|edge| Math::number(edge.length() * scale, self.options.digits));
        self.step("The perimeter, edge by edge");
        self.conclude(
            vec![result.symbol.clone(), lengths.reduce(|sum, length| sum.related('+', length))?],
            &result.quantity,
        );
        Some(())
    }

    /// A numbered table of numbers that are these powers of a length.
    pub(super) fn list_edges(&mut self, titles: &[&str], powers: &[i16], rows: Vec<Vec<S>>, is_summed: &[bool]) {
        let cell = |value: S, column: usize| Inline::Math(self.number(value, ResultDimension::Length(powers[column])));
        let sum = |column: usize| {
            let noise = 1e-13 * rows.iter().map(|row| row[column].value().abs()).sum::<f64>();
            if is_summed[column] {
                cell(S::total(rows.iter().map(|row| row[column])).snapped(noise), column)
            } else {
                Inline::text("")
            }
        };
        let line = |(number, row): (usize, &Vec<S>)| {
            [Inline::text(number.to_string())]
                .into_iter()
                .chain(row.iter().enumerate().map(|(column, value)| cell(*value, column)))
                .collect()
        };
        let table = Table {
            header: [Inline::text("i")]
                .into_iter()
                .chain(titles.iter().map(|title| Inline::Math(self.symbolic(title))))
                .collect(),
            units: [String::new()]
                .into_iter()
                .chain(powers.iter().map(|power| self.results.unit_label(ResultDimension::Length(*power))))
                .collect(),
            rows: (1..).zip(&rows).map(line).collect(),
            sums: Some([Inline::text("Σ")].into_iter().chain((0..titles.len()).map(sum)).collect()),
            text_columns: 1,
        };
        self.document.extend((rows.len() <= 2 * MOST_EDGES).then_some(Block::Table(table)));
    }
}
