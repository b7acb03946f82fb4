//! A problem's statement: its text, what is given beside the figure, and its questions.

use super::meanings::meaning;
use crate::document::captions::as_engineers_say;
use crate::document::{Block, Document, Inline, Math, Posed, ReportOptions};
use crate::eval::{Asked, Choice, Ground, Margin, Paragraph, Question, SectionResults, Solving, Use, Value, Working};
use crate::geometry::Vector;
use crate::number::{Notation, Quantity, Scalar, plain};
use crate::section::{ResultDimension, SectionView, Weighting};
use crate::syntax::ast::Method;

pub fn statement<S: Scalar>(posed: &Posed<S>, options: &ReportOptions) -> Document {
    let mut document = givens(posed, options);
    if !posed.questions.is_empty() {
        document.extend([Block::prose("Find:"), Block::List(prompts(posed, options))]);
    }
    document
}

/// All but the questions.
pub fn givens<S: Scalar>(posed: &Posed<S>, options: &ReportOptions) -> Document {
    let options = &ReportOptions { has_letters: true, ..*options };
    let mut document: Document =
        posed.section.paragraphs().map(|paragraph| self::paragraph(paragraph, options)).collect();
    if let Some(results) = &posed.section.results {
        document.extend(materials(results, options));
        document.extend(loads(posed, results, options));
    }
    document.extend(posed.section.solvings.iter().map(|solving| unknowns(posed, solving, options)));

    document
}

pub fn paragraph<S: Scalar>(paragraph: &Paragraph<S>, options: &ReportOptions) -> Block {
    let piece = |value: &Value<S>| match value {
        Value::Number(number) if options.in_letters(number).is_some() => Inline::Math(options.given(value)),
        other => Inline::Text(other.text(options.digits)),
    };
    Block::Paragraph(paragraph.0.iter().map(piece).collect())
}

/// "a = 1, b = 2"
fn listed<S: Scalar>(
    values: impl IntoIterator<Item = (String, Quantity<S>, &'static str)>,
    options: &ReportOptions,
) -> Vec<Inline> {
    let item = |(name, value, remark): (String, Quantity<S>, &str)| {
        [
            Inline::text(", "),
            Inline::Math(Math::symbol(&name).related('=', options.given(&Value::Number(value)))),
            Inline::text(remark),
        ]
    };
    values.into_iter().flat_map(item).skip(1).collect()
}

fn materials<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Document {
    let (section, mut names, mut document) = (&results.view.section, Vec::new(), Vec::new());
    let reference = if let Weighting::Transformed(reference) = &section.weighting {
        Some(reference).filter(|_| section.is_transformed())
    } else {
        None
    };
    for material in section.composite.added().filter_map(|piece| piece.substance.material.as_ref()).chain(reference) {
        let constants = [
            ("E", material.modulus),
            ("nu", material.poisson.map(Quantity::bare)),
            ("fy", material.strength),
            ("rho", material.density),
        ];
        let constants =
            listed(constants.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?, ""))), options);
        let is_worth_telling = !constants.is_empty() || !material.takes_tension;
        if is_worth_telling && !names.contains(&&material.name) {
            names.push(&material.name);
            let (verb, end) = match (constants.is_empty(), material.takes_tension) {
                (true, _) => ("", "carries no tension."),
                (false, false) => ("has ", ", and carries no tension."),
                (false, true) => ("has ", "."),
            };
            document.push(Block::Paragraph(
                [vec![Inline::text(format!("The {} {verb}", material.name))], constants, vec![Inline::text(end)]]
                    .concat(),
            ));
        }
    }
    document.extend(reference.map(|reference| {
        Block::Paragraph(vec![Inline::text(format!("Refer the section to the {}.", reference.name))])
    }));
    document
}

/// Each load that a question is asked under, or else the last.
fn load_cases<'a, S: Scalar>(posed: &'a Posed<S>) -> Vec<&'a SectionView<S>> {
    let workings = posed.questions.iter().filter_map(|question| question.answer.working.as_deref());
    let asked = workings.flat_map(Working::inquiries).map(|(inquiry, _)| &inquiry.view);
    let mut views: Vec<&SectionView<S>> =
        asked.chain(posed.section.results.iter().map(|results| &results.view)).collect();
    views.retain(|view| view.load.is_some());
    views.dedup_by_key(|view| view.load.map(|load| load.key()));
    views
}

/// ", in case 2", if there are several loads and the question is asked under one.
fn case_of<S: Scalar>(cases: &[&SectionView<S>], question: &Question<S>) -> Option<String> {
    if cases.len() < 2 {
        return None;
    }
    let load =
        question.answer.working.as_deref()?.inquiries().into_iter().find_map(|(inquiry, _)| inquiry.view.load)?;
    let index = cases.iter().position(|case| case.load.is_some_and(|other| other.key() == load.key()))?;
    Some(format!(", in case {}", index + 1))
}

fn loads<S: Scalar>(posed: &Posed<S>, results: &SectionResults<S>, options: &ReportOptions) -> Document {
    let views = load_cases(posed);
    let sentence = |(index, view): (usize, &&SectionView<S>)| {
        let (load, under) = (view.load?, SectionResults { view: (*view).clone(), ..results.clone() });
        let forces = load.as_given().components().into_iter().filter(|force| force.1.value() != 0.0).map(
            |(name, value, power)| {
                let senses = match name {
                    "N" => [" (tension)", " (compression)"],
                    "Mx" => [" (stretching the top)", " (stretching the bottom)"],
                    "My" => [" (stretching the left)", " (stretching the right)"],
                    _ => ["", ""],
                };
                let force = as_engineers_say(under.quantity(value, ResultDimension::Force(power)));
                (results.axes.rename(name), force, senses[usize::from(value.value() < 0.0)])
            },
        );
        let lead = Inline::text(if views.len() == 1 {
            "The section carries ".to_owned()
        } else {
            format!("In case {} the section carries ", index + 1)
        });
        let place = load.eccentric.map(|eccentric| options.given(&under.point(Vector::in_plane(eccentric.place))));
        let end = match place {
            Some(_) => ", with the forces acting at {}.",
            None if load.shear.max_norm() != 0.0 => ", with the shear acting through the shear centre.",
            None => ".",
        };
        let end = Inline::mixed(end, place);
        Some(listed(forces, options))
            .filter(|forces| !forces.is_empty())
            .map(|forces| Block::Paragraph([vec![lead], forces, end].concat()))
    };
    views.iter().enumerate().filter_map(sentence).collect()
}

/// "h lies between 0 and 1, and is such that yc = h."
fn unknowns<S: Scalar>(posed: &Posed<S>, solving: &Solving<S>, options: &ReportOptions) -> Block {
    let has_equations = solving.has_equations();
    let (mut text, mut maths) = ("Take ".to_owned(), Vec::new());
    for (index, unknown) in solving.unknowns.iter().enumerate() {
        text += if index == 0 { "{} as " } else { ", and {} as " };
        maths.push(Math::symbol(&unknown.name));
        match &unknown.choice {
            Choice::Between(ends) => {
                text += if has_equations && solving.unknowns.len() > 1 {
                    "a value between {} and {}"
                } else {
                    "the least value between {} and {}"
                };
                maths.extend(ends.iter().map(|end| options.given(end)));
            }
            Choice::Among(values, has_more) => {
                text += &format!(
                    "the first of {}{}",
                    vec!["{}"; values.len()].join(", "),
                    if *has_more { ", …" } else { "" }
                );
                maths.extend(values.iter().map(|value| options.given(value)));
            }
            Choice::Profiles(families) => text += &format!("the lightest {} profile", families.replace(['{', '}'], "")),
        }
    }
    text += &format!(" for which {}", vec!["{}"; solving.conditions.len()].join(" and "));
    maths.extend(solving.conditions.iter().map(|condition| posed.formula(&condition.working, Some(options))));
    let workings: Vec<&Working<S>> = solving.conditions.iter().map(|condition| &*condition.working).collect();
    Block::Paragraph(
        [Inline::mixed(&text, maths), glossary(posed, &workings, options), vec![Inline::text(".")]].concat(),
    )
}

/// The wording of each question.
pub fn prompts<S: Scalar>(posed: &Posed<S>, options: &ReportOptions) -> Vec<Vec<Inline>> {
    let cases = load_cases(posed);
    posed.questions.iter().map(|question| prompt(posed, question, &cases, options)).collect()
}

fn prompt<S: Scalar>(
    posed: &Posed<S>,
    question: &Question<S>,
    cases: &[&SectionView<S>],
    options: &ReportOptions,
) -> Vec<Inline> {
    let options = &ReportOptions { has_letters: true, ..*options };
    let value = question
        .answer
        .value
        .coordinates()
        .and_then(|all| all.into_iter().next())
        .unwrap_or(question.answer.value.clone());
    let unit = match value.number().map(|number| number.unit.label(Notation::Typeset)) {
        Ok(unit) if unit == "°" => " in degrees".to_owned(),
        Ok(unit) if !unit.is_empty() => format!(" in {unit}"),
        _ => String::new(),
    };
    let (mut symbol, mut lead, mut rest) = (posed.symbol_of(question), None, Vec::new());
    if let Some(working) = question.answer.working.as_deref() {
        match working.sole_use() {
            // "volume, the volume" says it twice.
            Some(Use { ground: Ground::Section(inquiry), .. }) if matches!(&symbol, Math::Words(name) if meaning(posed, inquiry).contains(name)) => {
                lead = Some(Inline::Text(meaning(posed, inquiry)))
            }
            Some(Use { ground: Ground::Section(inquiry), .. }) => {
                rest.push(Inline::text(format!(", {}", meaning(posed, inquiry))))
            }
            Some(Use { ground: Ground::Given, .. }) => {}
            _ => {
                let formula = posed.formula(working, Some(options));
                symbol = if question.is_named { symbol.related('=', formula) } else { formula };
                rest = glossary(posed, &[working], options);
            }
        }
    }
    let method = match question.method {
        Some(Method::Integration) => ", by integration",
        Some(Method::Mohr) => ", by Mohr's circle",
        None => "",
    };
    let points = posed
        .questions
        .iter()
        .any(|other| other.points != 1.0)
        .then(|| format!("{} point{}", plain(question.points), if question.points == 1.0 { "" } else { "s" }));
    let tolerance = question.tolerance.map(|tolerance| match tolerance {
        Margin::Share(share) => format!("within {} %", plain(100.0 * share)),
        Margin::Amount(amount) => format!("within ±{}", plain(amount)),
    });
    let terms: Vec<String> = tolerance.into_iter().chain(points).collect();
    let terms = if terms.is_empty() { String::new() } else { format!(" ({})", terms.join(", ")) };
    [
        vec![lead.unwrap_or(Inline::Math(symbol)), Inline::Text(unit)],
        rest,
        vec![Inline::text(format!("{}{method}{terms}", case_of(cases, question).unwrap_or_default()))],
    ]
    .concat()
}

/// ", where Ix is the second moment about …"
fn glossary<S: Scalar>(posed: &Posed<S>, workings: &[&Working<S>], options: &ReportOptions) -> Vec<Inline> {
    let (mut entries, mut pending): (Vec<(Math, String)>, _) = (Vec::new(), workings.to_vec());
    while let Some(working) = pending.pop() {
        for used in &working.uses {
            let entry = match &used.ground {
                Ground::Section(inquiry) if !matches!(inquiry.asked, Asked::Piece(..)) => {
                    (posed.references.symbol(inquiry), format!(" is {}", meaning(posed, inquiry)))
                }
                Ground::Variable(inner) => {
                    pending.push(inner);
                    (Math::symbol(used.name()).related('=', posed.formula(inner, Some(options))), String::new())
                }
                _ => continue,
            };
            entries.extend((!entries.contains(&entry)).then_some(entry));
        }
    }
    let item = |(index, (symbol, words)): (usize, (Math, String))| {
        [Inline::text(if index == 0 { ", where " } else { "; " }), Inline::Math(symbol), Inline::Text(words)]
    };
    entries.into_iter().enumerate().flat_map(item).collect()
}
