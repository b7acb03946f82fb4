//! The report of a section's results.

use super::statement::{paragraph, statement};
use super::{design, notes};
use crate::base::counted;
use crate::document::captions::{as_engineers_say, load_text, tensor_equation, turn_title};
use crate::document::{Block, Document, Inline, Math, Posed, ReportOptions, Row};
use crate::eval::{Entry, EvaluatedSection, SectionResults, Shown, Value};
use crate::number::{Base, Notation, Quantity, Scalar, System, significant};
use crate::section::{Group, Property, PropertyFlag, ResultDimension, SectionView, Weighting};
use crate::shapes::Measure;
use crate::solution::solve;
use crate::syntax::{TokenKind, tokens};

/// A section's title, its output in the order of the script, its report, and how its checks went.
pub fn section<S: Scalar>(section: &EvaluatedSection<S>, title: Option<&str>, options: &ReportOptions) -> Document {
    S::start_afresh();
    let mut document: Document = title.map(|title| Block::heading(1, title)).into_iter().collect();
    let output = output(section, options);
    if options.is_quiet {
        return if output.is_empty() { output } else { [document, output].concat() };
    }
    if options.has_steps {
        let posed = Posed::of(section);
        let steps = solve(&posed, options).document;
        document.extend(match section.questions().next() {
            Some(_) => {
                [statement(&posed, options), steps, entries(section, options, Entry::is_beside_the_problem)].concat()
            }
            None => [output, steps].concat(),
        });
    } else {
        document.extend(output);
    }
    [document, closing(section, options)].concat()
}

/// The report, or only its notes if questions take its place, and how the checks went.
pub fn closing<S: Scalar>(section: &EvaluatedSection<S>, options: &ReportOptions) -> Document {
    let has_questions = section.questions().next().is_some();
    let mut document: Document =
        section.remarks.iter().filter(|_| section.results.is_none()).map(|note| Block::prose(note)).collect();
    let last_report = section
        .entries
        .iter()
        .rev()
        .find_map(|entry| if let Entry::Report(results) = entry { Some(results) } else { None });
    if let Some(results) =
        section.results.as_ref().filter(|last| !last_report.is_some_and(|earlier| earlier.says_the_same_as(last)))
    {
        let closing = if has_questions && !options.has_all {
            notes::after_answers(results, options)
        } else {
            report(results, options)
        };
        document.extend(closing);
    }
    document.extend(checks(section).map(|text| Block::prose(&text)));
    document
}

/// What `text`, `find`, `show` and `report` printed.
pub fn output<S: Scalar>(section: &EvaluatedSection<S>, options: &ReportOptions) -> Document {
    entries(section, options, |entry| !options.is_quiet || matches!(entry, Entry::Shown(_) | Entry::Found(_)))
}

pub fn entries<S: Scalar>(
    section: &EvaluatedSection<S>,
    options: &ReportOptions,
    is_wanted: impl Fn(&Entry<S>) -> bool,
) -> Document {
    let (mut document, mut rows) = (Document::new(), Vec::new());
    for entry in section.entries.iter().filter(|entry| is_wanted(entry)) {
        let blocks = match entry {
            Entry::Shown(shown) | Entry::Solved(shown) => {
                rows.push(shown_row(shown, options));
                continue;
            }
            Entry::Found(question) => {
                // An unknown that is asked for has its line already.
                rows.retain(|row: &Row| {
                    row.name.plain() != question.name
                        || !section.solved().any(|solved| solved.expression == question.name)
                });
                rows.push(Row { name: Inline::Code(question.name.clone()), ..shown_row(&question.answer, options) });
                continue;
            }
            Entry::Check(..) => continue,
            Entry::Text(text) => vec![paragraph(text, options)],
            Entry::Report(results) => report(results, options),
        };
        document.extend((!rows.is_empty()).then(|| Block::Values(std::mem::take(&mut rows))).into_iter().chain(blocks));
    }
    document.extend((!rows.is_empty()).then_some(Block::Values(rows)));
    document
}

pub fn checks<S>(section: &EvaluatedSection<S>) -> Option<String> {
    match (section.checks().count(), section.failed_checks().count()) {
        (0, _) => None,
        (all, 0) => Some(format!("{} passed", counted(all, "check"))),
        (all, failed) => Some(format!("{failed} of {} failed", counted(all, "check"))),
    }
}

fn shown_row<S: Scalar>(shown: &Shown<S>, options: &ReportOptions) -> Row {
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
                &ReportOptions { is_exact: options.is_exact || shown.is_exact, ..*options },
            );
            let reason = row.formula.clone().and_then(Result::err).unwrap_or_default();
            let remarks: Vec<&str> = [&shown.remark, reason].into_iter().filter(|remark| !remark.is_empty()).collect();
            Row { meaning: remarks.join("; "), ..row }
        }
    }
}

fn row<S: Scalar>(name: Inline, value: &Value<S>, meaning: String, options: &ReportOptions) -> Row {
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
pub fn main_values<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Vec<String> {
    let section = &results.view.section;
    let moments = if section.is_spatial() { ["Ix", "Iy", "Iz"] } else { ["Ix", "Iy", "Ixy"] };
    let names = [total_name(section.weighting.measure()), "centroid"].into_iter().chain(moments);
    named_values(results, names, options)
}

/// After each `rotate` in the REPL.
pub fn rotated_values<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Vec<String> {
    let names = results.properties().filter(|property| property.group == Group::Rotated).map(|property| property.name);
    named_values(results, names, options)
}

fn named_values<'a, S: Scalar>(
    results: &SectionResults<S>,
    names: impl IntoIterator<Item = &'a str>,
    options: &ReportOptions,
) -> Vec<String> {
    let value =
        |name: &str| Some(format!("{} = {}", results.axes.rename(name), results.value(name)?.text(options.digits)));
    names.into_iter().filter_map(value).collect()
}

fn total_name(measure: Measure) -> &'static str {
    if measure == Measure::Area { "A" } else { measure.noun() }
}

pub fn report<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Document {
    let report = ResultsReport { results, options };
    let (view, section) = (&results.view, &results.view.section);
    let [x, y] = results.axes.letters();
    let noun = section.weighting.measure().noun();
    let mut document = report.materials();
    let (totals, center) = match section.weighting {
        Weighting::Transformed(_) if section.is_transformed() => {
            ("Transformed area and centroid".to_owned(), "centroid")
        }
        Weighting::By(Measure::Mass) => ("Mass and centre of mass".to_owned(), "centre of mass"),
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
    for turn in &results.turns {
        document.extend(report.group(
            Group::Rotated,
            &turn_title(results, turn, options),
            &SectionView { turn: Some(*turn), ..view.clone() },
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
    let under = load_text(results, options).map_or(String::new(), |load| format!(" under {load}"));
    document.extend(report.group(Group::Normal, &format!("Normal stress{under}"), view));
    document.extend(design::stresses_by_material(results, options));
    if options.has_all {
        document.extend(report.group(Group::Shear, "Shear and von Mises stress", view));
        document.extend(design::beam_shear(results, options).into_iter().flatten());
        document.extend(report.group(Group::Plastic, "Plastic bending", view));
        document.extend(report.group(Group::Torsion, "Torsion and shear", view));
        document.extend(design::kern(results, options).into_iter().flatten());
    }
    document.extend(notes::after(&document, results, options));
    document
}

struct ResultsReport<'a, S> {
    results: &'a SectionResults<S>,
    options: &'a ReportOptions,
}

impl<S: Scalar> ResultsReport<'_, S> {
    fn group(&self, group: Group, title: &str, view: &SectionView<S>) -> Document {
        let row = |property: &Property<S>| {
            if property.has(PropertyFlag::ErrorEstimate) {
                let torsion = view.section.torsion().ok()?;
                let meaning = format!("estimated error of these, on {}", counted(torsion.elements(), "element"));
                return Some(Row {
                    name: Inline::text(property.name),
                    value: significant(100.0 * view.torsion_error().ok()?.value(), 2),
                    unit: "%".to_owned(),
                    meaning,
                    formula: None,
                });
            }
            let value = self
                .results
                .read(property, view)
                .ok()?
                .map_numbers(&|number| Ok(per_running_length(property, number)))
                .ok()?;
            Some(row(
                Inline::Math(Math::symbol(property.name_in(self.results.axes))),
                &value,
                self.meaning(property),
                self.options,
            ))
        };
        let rows: Vec<Row> =
            self.results.properties().filter(|property| property.group == group).filter_map(row).collect();
        if rows.is_empty() { Vec::new() } else { vec![Block::heading(2, title), Block::Values(rows)] }
    }

    fn meaning(&self, property: &Property<S>) -> String {
        let weighting = &self.results.view.section.weighting;
        let meaning = property.meaning(self.results.axes, weighting.measure());
        match weighting {
            Weighting::Transformed(_)
                if property.has(PropertyFlag::SaysTransformed) && self.results.view.section.is_transformed() =>
            {
                format!("transformed {meaning}")
            }
            _ => meaning,
        }
    }

    fn materials(&self) -> Document {
        let section = &self.results.view.section;
        let Weighting::Transformed(reference) = &section.weighting else { return Vec::new() };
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
                Inline::Code(format!("{}.n", material.name)),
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
        let title = format!("Inertia tensor about the {center}: it holds the products with a minus sign");
        let mut document = self.group(Group::Invariants, &title, &self.results.view);
        document.splice(
            ..document.len().min(1),
            [Block::heading(2, title)].into_iter().chain(tensor_equation(self.results, self.options)),
        );
        document
    }
}

/// People read a member's mass per metre or per foot, whatever its section is measured in.
fn per_running_length<S: Scalar>(property: &Property<S>, number: Quantity<S>) -> Quantity<S> {
    let system: System = number.unit.system;
    match property.dimension {
        ResultDimension::Mass(-1) => {
            number.converted(system.using(if system.is_imperial(Base::Length) { "ft" } else { "m" }))
        }
        ResultDimension::Strength => as_engineers_say(number),
        _ => number,
    }
}
