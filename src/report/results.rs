//! The report of a section's results.

use super::{Block, Document, Inline, Math, Options, Row, design, notes};
use crate::eval::{Entry, Readout, Shown, Solved, Value};
use crate::geometry::Vector;
use crate::number::{Base, Dimension, Notation, Quantity, Scalar, System, significant};
use crate::problem::counted;
use crate::section::{Group, Metric, Property, Turn, View, Weighing};
use crate::shapes::Measure;
use crate::syntax::{TokenKind, tokens};

/// A section's title, its output in the order of the script, its report, and how its checks went.
pub fn section<S: Scalar>(solved: &Solved<S>, title: Option<&str>, options: &Options) -> Document {
    S::start_afresh();
    let mut document: Document = title.map(|title| Block::heading(1, title)).into_iter().collect();
    document.extend(output(solved, options));
    document.extend(
        solved.readout.iter().filter(|_| options.has_steps).flat_map(|readout| super::steps::steps(readout, options)),
    );
    let last_report = solved
        .entries
        .iter()
        .rev()
        .find_map(|entry| if let Entry::Report(readout) = entry { Some(readout) } else { None });
    document.extend(
        solved
            .readout
            .iter()
            .filter(|last| !last_report.is_some_and(|earlier| earlier.says_the_same_as(last)))
            .flat_map(|readout| report(readout, options)),
    );
    document.extend(checks(solved).map(|text| Block::prose(&text)));
    document
}

/// What `show` and `report` printed.
pub fn output<S: Scalar>(solved: &Solved<S>, options: &Options) -> Document {
    let mut document = Document::new();
    let mut is_showing = false;
    for entry in &solved.entries {
        match (entry, document.last_mut()) {
            (Entry::Shown(shown), Some(Block::Values(rows))) if is_showing => rows.push(shown_row(shown, options)),
            (Entry::Shown(shown), _) => document.push(Block::Values(vec![shown_row(shown, options)])),
            (Entry::Report(readout), _) => document.extend(report(readout, options)),
            (Entry::Check(_), _) => continue,
        }
        is_showing = matches!(entry, Entry::Shown(_));
    }
    document
}

pub fn checks<S>(solved: &Solved<S>) -> Option<String> {
    match (solved.checks().count(), solved.failed_checks().count()) {
        (0, _) => None,
        (all, 0) => Some(format!("{} passed", counted(all, "check"))),
        (all, failed) => Some(format!("{failed} of {} failed", counted(all, "check"))),
    }
}

fn shown_row<S: Scalar>(shown: &Shown<S>, options: &Options) -> Row {
    match &shown.value {
        Value::Text(text) if tokens(&shown.expression).all(|token| token.kind == TokenKind::Text) => Row {
            name: Inline::text(""),
            value: text.to_string(),
            unit: String::new(),
            meaning: String::new(),
            formula: None,
        },
        value => {
            let row = row(
                Inline::Code(shown.expression.clone()),
                value,
                String::new(),
                &Options { is_exact: options.is_exact || shown.is_exact, ..*options },
            );
            Row { meaning: row.formula.clone().and_then(Result::err).unwrap_or_default().to_owned(), ..row }
        }
    }
}

fn row<S: Scalar>(name: Inline, value: &Value<S>, meaning: String, options: &Options) -> Row {
    let formula = options.is_exact.then(|| value.closed_form()).flatten();
    match value {
        Value::Number(number) => Row {
            name,
            value: significant(number.reading(), options.digits),
            unit: number.unit.label(Notation::Typeset),
            meaning,
            formula,
        },
        other => Row { name, value: other.text(options.digits), unit: String::new(), meaning, formula },
    }
}

/// After each part in the REPL: the total, the centroid and the centroidal moments.
pub fn one_line<S: Scalar>(readout: &Readout<S>, options: &Options) -> String {
    let section = &readout.view.section;
    let moments = if section.is_spatial() { ["Ix", "Iy", "Iz"] } else { ["Ix", "Iy", "Ixy"] };
    let names = [total_name(section.weighing.measure()), "centroid"].into_iter().chain(moments);
    named_values(readout, names, options)
}

pub fn named_values<'a, S: Scalar>(
    readout: &Readout<S>,
    names: impl IntoIterator<Item = &'a str>,
    options: &Options,
) -> String {
    let value =
        |name: &str| Some(format!("{} = {}", readout.axes.rename(name), readout.value(name)?.text(options.digits)));
    names.into_iter().filter_map(value).collect::<Vec<_>>().join("   ")
}

fn total_name(measure: Measure) -> &'static str {
    if measure == Measure::Area { "A" } else { measure.noun() }
}

pub fn report<S: Scalar>(readout: &Readout<S>, options: &Options) -> Document {
    let report = Report { readout, options };
    let (view, section) = (&readout.view, &readout.view.section);
    let [x, y] = readout.axes.letters();
    let noun = section.weighing.measure().noun();
    let mut document = report.materials();
    let (totals, center) = match section.weighing {
        Weighing::Transformed(_) if section.is_transformed() => {
            ("Transformed area and centroid".to_owned(), "centroid")
        }
        Weighing::By(Measure::Mass) => ("Mass and centre of mass".to_owned(), "centre of mass"),
        _ => (format!("{}{} and centroid", noun[..1].to_uppercase(), &noun[1..]), "centroid"),
    };
    document.extend(report.group(Group::Totals, &totals, view));
    document.extend(report.group(
        Group::Centroidal,
        &format!(
            "Centroidal axes, parallel to {x}{}",
            if section.is_spatial() { ", y and z".to_owned() } else { format!(" and {y}") }
        ),
        view,
    ));
    document.extend(report.tensor(center));
    document.extend(report.group(Group::Principal, "Principal axes", view));
    for turn in &readout.turns {
        document.extend(report.group(
            Group::Rotated,
            &turn_title(readout, turn, options),
            &View { turn: Some(*turn), ..view.clone() },
        ));
    }
    for (group, title) in [
        (Group::Origin, "Axes through the origin"),
        (Group::Stiffness, "Stiffness: E times the transformed values"),
        (Group::Extents, "Extents"),
        (Group::Moduli, "Elastic moduli"),
    ] {
        document.extend(report.group(group, title, view));
    }
    let under = design::load_text(readout, options).map_or(String::new(), |load| format!(" under {load}"));
    document.extend(report.group(Group::Normal, &format!("Normal stress{under}"), view));
    document.extend(design::stresses_by_material(readout, options));
    if options.has_all {
        document.extend(report.group(Group::Shear, "Shear and von Mises stress", view));
        document.extend(design::beam_shear(readout, options).into_iter().flatten());
        document.extend(report.group(Group::Plastic, "Plastic bending", view));
        document.extend(report.group(Group::Torsion, "Torsion and shear", view));
        document.extend(design::kern(readout, options).into_iter().flatten());
    }
    document.extend(notes::after(&document, readout, options));
    document
}

pub fn turn_title<S: Scalar>(readout: &Readout<S>, turn: &Turn<S>, options: &Options) -> String {
    let place = |pole: Vector<S>| readout.point(pole).text(options.digits);
    format!(
        "Axes u, v rotated {} about {}",
        readout.quantity(turn.angle, Metric::Angle).text(options.digits),
        turn.pole.map_or("the centroid".to_owned(), place)
    )
}

/// The inertia tensor in symbols and in numbers.
pub fn tensor_equation<S: Scalar>(readout: &Readout<S>, options: &Options) -> Option<Block> {
    let (inertia, letters) = (readout.view.inertia().ok()?, ["x", "y", "z"]);
    let size = if readout.view.section.is_spatial() { 3 } else { 2 };
    let moment = |number: S| readout.quantity(number, Metric::Weighted(2));
    let name = |i: usize, j: usize| match i == j {
        true => Math::symbol(&readout.axes.rename(&format!("I{}", letters[i]))),
        false => Math::symbol(&readout.axes.rename(&format!("I{}{}", letters[i.min(j)], letters[i.max(j)]))).negated(),
    };
    let matrix = |entry: &dyn Fn(usize, usize) -> Math| {
        Math::Matrix((0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect())
    };
    let numbers = matrix(&|i, j| Math::number(moment(inertia.entry(i, j)).reading(), options.digits));
    Some(Block::Equation(vec![matrix(&name), numbers.with_unit(&moment(S::one()))]))
}

struct Report<'a, S> {
    readout: &'a Readout<S>,
    options: &'a Options,
}

impl<S: Scalar> Report<'_, S> {
    fn group(&self, group: Group, title: &str, view: &View<S>) -> Document {
        let row = |property: &Property<S>| {
            if property.name == "torsion_error" {
                let torsion = view.section.torsion().ok()?;
                let meaning = format!("estimated error of these, on {}", counted(torsion.elements(), "element"));
                return Some(Row {
                    name: Inline::text("error"),
                    value: significant(100.0 * view.torsion_error().ok()?.value(), 2),
                    unit: "%".to_owned(),
                    meaning,
                    formula: None,
                });
            }
            let value = self
                .readout
                .read(property, view)
                .ok()?
                .map_numbers(&|number| Ok(per_running_length(property, number)))
                .ok()?;
            Some(row(
                Inline::Math(Math::symbol(&self.readout.axes.rename(property.name))),
                &value,
                self.meaning(property),
                self.options,
            ))
        };
        let rows: Vec<Row> =
            self.readout.properties().filter(|property| property.group == group).filter_map(row).collect();
        if rows.is_empty() { Vec::new() } else { vec![Block::heading(2, title), Block::Values(rows)] }
    }

    fn meaning(&self, property: &Property<S>) -> String {
        let weighing = &self.readout.view.section.weighing;
        let meaning = property.meaning(self.readout.axes, weighing.measure());
        match weighing {
            Weighing::Transformed(_)
                if matches!(property.name, "A" | "Ix" | "Iy" | "Ixy") && self.readout.view.section.is_transformed() =>
            {
                format!("transformed {meaning}")
            }
            _ => meaning,
        }
    }

    fn materials(&self) -> Document {
        let section = &self.readout.view.section;
        let Weighing::Transformed(reference) = &section.weighing else { return Vec::new() };
        let mut materials = vec![reference];
        for material in section.composite.pieces.iter().filter_map(|piece| piece.substance.material.as_ref()) {
            if !materials.iter().any(|known| std::rc::Rc::ptr_eq(known, material)) {
                materials.push(material);
            }
        }
        if materials.len() == 1 {
            return Vec::new();
        }
        let rows = materials.iter().filter_map(|material| {
            let meaning =
                format!("modular ratio of {}, E = {}", material.name, material.modulus?.text(self.options.digits));
            Some(row(
                Inline::Math(Math::symbol("n")),
                &Value::Number(Quantity::bare(material.modular_ratio(reference)?)),
                meaning,
                self.options,
            ))
        });
        vec![
            Block::heading(2, format!("Materials: each area counts n times, with {} as the reference", reference.name)),
            Block::Values(rows.collect()),
        ]
    }

    fn tensor(&self, center: &str) -> Document {
        let view = &self.readout.view;
        let moment = |number: S| self.readout.quantity(number, Metric::Weighted(2));
        let mut document = vec![Block::heading(
            2,
            format!("Inertia tensor about the {center}: it holds the products with a minus sign"),
        )];
        document.extend(tensor_equation(self.readout, self.options));
        if let (false, Ok(tensor)) = (view.section.is_spatial(), view.tensor()) {
            let unit = moment(S::one());
            let squared = unit.operate(crate::number::Operation::Multiply, moment(tensor.determinant()), None);
            let invariant = |name: &str, value: Quantity<S>, meaning: &str| {
                row(
                    Inline::Math(Math::symbol(name)),
                    &Value::Number(value),
                    meaning
                        .replace("Ix·Iy - Ixy", &self.readout.axes.rename("Ix·Iy - Ixy"))
                        .replace("Ix + Iy", &self.readout.axes.rename("Ix + Iy")),
                    self.options,
                )
            };
            let first = invariant("trace", moment(tensor.polar()), "first invariant, Ix + Iy");
            document.push(Block::Values(
                [first]
                    .into_iter()
                    .chain(squared.map(|value| invariant("det", value, "second invariant, Ix·Iy - Ixy²")))
                    .collect(),
            ));
        }
        document
    }
}

/// People read a member's mass per metre or per foot, whatever its section is measured in.
fn per_running_length<S: Scalar>(property: &Property<S>, number: Quantity<S>) -> Quantity<S> {
    let system: System = number.unit.system;
    match property.metric {
        Metric::Mass(-1) => number.converted(system.using(if system.is_imperial(Base::Length) { "ft" } else { "m" })),
        Metric::Strength => as_engineers_say(number),
        _ => number,
    }
}

/// Forces and moments in kN and m, or in kip and ft.
pub fn as_engineers_say<S: Scalar>(number: Quantity<S>) -> Quantity<S> {
    let (force, length) = if number.unit.system.is_imperial(Base::Length) { ("kip", "ft") } else { ("kN", "m") };
    if number.unit.dimension == Dimension::STRESS {
        number
    } else {
        number.converted(number.unit.system.using(force).using(length))
    }
}
