//! The table of parts and the parallel-axis table.

use super::steps::{AXES, LENGTH, MOMENT, Steps, letter};
use crate::document::captions::profile_of;
use crate::document::{Block, Inline, Math, Table, typeset};
use crate::geometry::{Matrix, Vector};
use crate::number::Scalar;
use crate::section::{PartsRow, ResultDimension, Weighting};
use crate::shapes::Measure;

/// A row of the parts table, or its correction, with the sign applied.
struct SignedRow<'a, S> {
    line: Option<&'a PartsRow<S>>,
    total: S,
    first: Vector<S>,
    /// None for a correction that has no total.
    centroid: Option<Vector<S>>,
    /// From the section's centroid to its own.
    arm: Vector<S>,
    /// The integrals of x², xy and so on about its own centroid.
    own: Matrix<S>,
}

/// Computes a row's cell, or `None` for a blank one.
type CellFormula<'a, S> = Box<dyn Fn(&SignedRow<S>) -> Option<S> + 'a>;

/// A column of numbers.
struct NumberColumn<'a, S> {
    title: Math,
    dimension: ResultDimension,
    cell: CellFormula<'a, S>,
    is_summed: bool,
}

impl<S: Scalar> Steps<'_, S> {
    fn entries(&self) -> Vec<SignedRow<'_, S>> {
        let section = self.section;
        let tidy = |vector: Vector<S>| Vector(vector.0.map(|part| section.tidy(part)));
        let lines = self.parts_table.lines.iter().map(|line| {
            let mass_properties = line.signed();
            let (centroid, arm) = (
                tidy(mass_properties.centroid_from(Vector::zero())),
                tidy(mass_properties.centroid_from(section.mass_properties.base) - section.mass_properties.offset),
            );
            SignedRow {
                line: Some(line),
                total: mass_properties.total,
                first: centroid * mass_properties.total,
                centroid: Some(centroid),
                arm,
                own: mass_properties.central.cleaned(section.noise),
            }
        });
        let correction = self.parts_table.correction.iter().map(|rest| {
            let centroid = (rest.total.value() != 0.0).then(|| tidy(rest.first.divided(rest.total)));
            let arm = centroid.map_or(Vector::zero(), |centroid| tidy(centroid - section.centroid()));
            // The correction is a difference of nearly equal sums, so it gets a wide margin for rounding.
            let noise = 1e3 * section.noise * section.mass_properties.central.trace().value();
            let own = Matrix(
                rest.second
                    .plus(&Matrix::outer(arm, -rest.total))
                    .0
                    .map(|row| Vector(row.0.map(|part| part.snapped(noise)))),
            );
            SignedRow { line: None, total: rest.total, first: rest.first, centroid, arm, own }
        });
        lines.chain(correction).collect()
    }

    fn column<'a>(
        &self,
        title: &str,
        dimension: ResultDimension,
        is_summed: bool,
        cell: impl Fn(&SignedRow<S>) -> Option<S> + 'a,
    ) -> NumberColumn<'a, S> {
        NumberColumn { title: self.symbolic(title), dimension, cell: Box::new(cell), is_summed }
    }

    /// The table, and the sum of each column.
    fn table(&self, columns: &[NumberColumn<S>], names_the_parts: bool) -> (Table, Vec<S>) {
        let entries = self.entries();
        let words = |entry: &SignedRow<S>| {
            let all = match entry.line {
                Some(line) => [line.number.clone(), named(line), if line.is_negative { "−" } else { "+" }.to_owned()],
                None if names_the_parts => [String::new(), "correction".to_owned(), String::new()],
                None => ["correction".to_owned(), String::new(), String::new()],
            };
            all.into_iter().take(if names_the_parts { 3 } else { 1 }).map(Inline::Text)
        };
        let cell = |value: Option<S>, column: &NumberColumn<S>| {
            value.map_or(Inline::text(""), |value| Inline::Math(self.number(value, column.dimension)))
        };
        let sum = |column: &NumberColumn<S>| {
            let terms = || entries.iter().filter_map(|entry| (column.cell)(entry));
            S::total(terms()).snapped(10.0 * self.section.noise * terms().map(|term| term.value().abs()).sum::<f64>())
        };
        let sums: Vec<S> = columns.iter().map(sum).collect();
        let opening = if names_the_parts { &["no.", "part", "sign"][..] } else { &["no."] };
        let table = Table {
            header: opening
                .iter()
                .copied()
                .map(Inline::text)
                .chain(columns.iter().map(|column| Inline::Math(column.title.clone())))
                .collect(),
            units: opening
                .iter()
                .map(|_| String::new())
                .chain(columns.iter().map(|column| self.results.unit_label(column.dimension)))
                .collect(),
            rows: entries
                .iter()
                .map(|entry| {
                    words(entry).chain(columns.iter().map(|column| cell((column.cell)(entry), column))).collect()
                })
                .collect(),
            sums: Some(
                ["Σ", "", ""][..opening.len()]
                    .iter()
                    .copied()
                    .map(Inline::text)
                    .chain(
                        columns.iter().zip(&sums).map(|(column, sum)| cell(column.is_summed.then_some(*sum), column)),
                    )
                    .collect(),
            ),
            text_columns: opening.len(),
        };
        (table, sums)
    }

    fn axes(&self) -> std::ops::Range<usize> {
        0..if self.section.is_spatial() { 3 } else { 2 }
    }

    /// The size and the weight of each part, in a pair of columns for each kind of part.
    fn weight_columns(&self) -> Vec<NumberColumn<'static, S>> {
        let is_used = |measure: &Measure| {
            self.is_weighted() && self.parts_table.lines.iter().any(|line| line.pieces[0].form.measure() == *measure)
        };
        let pair = |measure: Measure| {
            let size = move |entry: &SignedRow<S>| {
                entry.line.filter(|line| line.pieces[0].form.measure() == measure).and_then(PartsRow::measure)
            };
            let (weight, dimension) = match (&self.section.weighting, measure) {
                (Weighting::Transformed(_), _) => ("n_i", ResultDimension::Ratio),
                (_, Measure::Length) => ("mu_i", ResultDimension::Mass(-1)),
                _ => ("rho_i", ResultDimension::Mass(-measure.length_power())),
            };
            [
                self.column(
                    &format!("{}_i", letter(measure)),
                    ResultDimension::Length(measure.length_power()),
                    false,
                    size,
                ),
                self.column(weight, dimension, false, move |entry| {
                    Some(entry.line?.mass_properties.total / size(entry)?)
                }),
            ]
        };
        [Measure::Length, Measure::Area, Measure::Volume].into_iter().filter(is_used).flat_map(pair).collect()
    }

    pub(super) fn parts_and_centroid(&mut self) {
        self.step(if self.section.weighting.measure() == Measure::Mass {
            "The parts and the centre of mass"
        } else {
            "The parts and the centroid"
        });
        if let Weighting::Transformed(reference) = &self.section.weighting {
            self.say(format!("Each area counts n times, n being its modulus over that of {}.", reference.name));
        }
        let mut columns = self.weight_columns();
        let total_column = columns.len();
        columns.push(self.column("M_i", ResultDimension::Weighted(0), true, |entry| Some(entry.total)));
        columns.extend(
            self.axes().map(|i| {
                self.column(&format!("{}_i", AXES[i]), LENGTH, false, move |entry| Some(entry.centroid?.0[i]))
            }),
        );
        columns.extend(self.axes().map(|i| {
            self.column(&format!("M_i*{}_i", AXES[i]), ResultDimension::Weighted(1), true, move |entry| {
                Some(entry.first.0[i])
            })
        }));
        let (table, sums) = self.table(&columns, true);
        self.document.push(Block::Table(table));
        if self.parts_table.correction.is_some() {
            self.say("The correction takes out what overlapping parts count twice, and puts back what a cut takes where there is nothing.");
        }
        for i in self.axes() {
            let values = [
                ("a", self.number(sums[sums.len() - self.axes().len() + i], ResultDimension::Weighted(1))),
                ("b", self.number(sums[total_column], ResultDimension::Weighted(0))),
            ];
            self.work_as(
                &format!("{}c", AXES[i]),
                &format!("sum(M_i*{}_i)/sum(M_i)", AXES[i]),
                "a/b",
                &values,
                self.results.quantity(self.section.centroid().0[i], LENGTH),
            );
        }
    }

    pub(super) fn parallel_axes(&mut self) {
        self.step("The parallel-axis theorem");
        let arms = self.axes().flat_map(|i| {
            let (arm, difference) =
                (self.symbolic(&format!("d{}", AXES[i])), self.symbolic(&format!("{0}_i - {0}c", AXES[i])));
            [
                Inline::text(if i == 0 {
                    "With "
                } else if i + 1 == self.axes().len() {
                    " and "
                } else {
                    ", "
                }),
                Inline::Math(Math::Row(vec![arm, Math::Operator('='), difference])),
            ]
        });
        self.document.push(Block::Paragraph(arms.chain([Inline::text(":")]).collect()));
        // Each moment is a sum of the integrals of these products of coordinates.
        let plane: &[(&str, &[[usize; 2]])] = &[("Ix", &[[1, 1]]), ("Iy", &[[0, 0]]), ("Ixy", &[[0, 1]])];
        let moments: &[(&str, &[[usize; 2]])] =
            &[("Ix", &[[1, 1], [2, 2]]), ("Iy", &[[0, 0], [2, 2]]), ("Iz", &[[0, 0], [1, 1]])];
        let products: &[(&str, &[[usize; 2]])] = &[("Ixy", &[[0, 1]]), ("Iyz", &[[1, 2]]), ("Ixz", &[[0, 2]])];
        let has_products = self.entries().iter().any(|entry| {
            (0..3).any(|i| {
                !entry.own.entry(i, (i + 1) % 3).vanishes() || !(entry.arm.0[i] * entry.arm.0[(i + 1) % 3]).vanishes()
            })
        });
        self.transfer(if self.section.is_spatial() { moments } else { plane }, true);
        if self.section.is_spatial() && has_products {
            self.transfer(products, false);
        } else if self.section.is_spatial() {
            self.say("Every part's own products and transfer products are 0, and so are the section's.");
        }
    }

    fn transfer(&mut self, moments: &[(&str, &'static [[usize; 2]])], shows_arms: bool) {
        let term = |pairs: &[[usize; 2]]| {
            let product = |[i, j]: &[usize; 2]| {
                if i == j { format!("d{}^2", AXES[*i]) } else { format!("d{}*d{}", AXES[*i], AXES[*j]) }
            };
            format!(" M_i*({})", pairs.iter().map(product).collect::<Vec<_>>().join(" + "))
        };
        let mut columns: Vec<NumberColumn<S>> = moments
            .iter()
            .map(|&(name, pairs)| {
                self.column(&format!("{name}_i"), MOMENT, true, move |entry| {
                    Some(S::total(pairs.iter().map(|[i, j]| entry.own.entry(*i, *j))))
                })
            })
            .collect();
        columns.extend(self.axes().filter(|_| shows_arms).map(|i| {
            self.column(&format!("d{}", AXES[i]), LENGTH, false, move |entry| entry.centroid.map(|_| entry.arm.0[i]))
        }));
        let first_transfer = columns.len();
        columns.extend(moments.iter().map(|&(_, pairs)| {
            self.column(&term(pairs), MOMENT, true, move |entry| {
                Some(entry.total * S::total(pairs.iter().map(|[i, j]| entry.arm.0[*i] * entry.arm.0[*j])))
            })
        }));
        let (table, sums) = self.table(&columns, false);
        self.document.push(Block::Table(table));
        for (index, (name, pairs)) in moments.iter().enumerate() {
            let filled = typeset::with_values("a + b", &|symbol| {
                Some(self.number(sums[if symbol == "a" { index } else { first_transfer + index }], MOMENT))
            });
            if let Some(result) = self.results.number(name) {
                self.conclude(
                    vec![self.symbolic(name), self.symbolic(&format!("sum({name}_i) + sum({})", term(pairs))), filled],
                    &result,
                );
            }
        }
    }
}

/// "web", "IPE 300" or "12 × circle".
fn named<S: Scalar>(line: &PartsRow<S>) -> String {
    let profile = profile_of(&line.part).filter(|_| line.part.name.text.eq_ignore_ascii_case("profile"));
    let name = profile.unwrap_or_else(|| line.part.name.text.to_string());
    if line.count > 1 { format!("{} × {name}", line.count) } else { name }
}
