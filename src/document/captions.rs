//! The words for parts, axes and loads that figures, steps and reports share.

use super::typeset::typeset;
use super::{Block, Math, ReportOptions};
use crate::eval::SectionResults;
use crate::geometry::Vector;
use crate::number::{Base, Dimension, Formula, Notation, Quantity, Scalar, significant};
use crate::section::{Part, PartsRow, Piece, ResultDimension, RotatedAxes};
use crate::shapes::{ArgumentValue, Measure, ParameterKind, ShapeCall};

/// The values that a formula's names stand for.
pub type Bindings<S> = Vec<(&'static str, S, ResultDimension)>;

pub fn profile_of<S: Scalar>(part: &Part<S>) -> Option<String> {
    match part.call.as_ref()?.arguments.if_any("name")? {
        ArgumentValue::Profile(profile, _) => Some(profile.name()),
        _ => None,
    }
}

pub fn numeric_arguments<S: Scalar>(call: &ShapeCall<S>) -> Bindings<S> {
    let metric = |name: &str| {
        let parameter = call
            .entry()?
            .parameters
            .iter()
            .find(|parameter| parameter.name == name || parameter.alternative == Some(name))?;
        Some(match parameter.kind {
            ParameterKind::Size | ParameterKind::SizeOrZero | ParameterKind::Coordinate => ResultDimension::Length(1),
            ParameterKind::Angle => ResultDimension::Angle,
            ParameterKind::Positive(dimension) | ParameterKind::Signed(dimension) => {
                ResultDimension::Length(dimension.power_of(Base::Length) as i16)
            }
            _ => ResultDimension::Ratio,
        })
    };
    call.arguments
        .values
        .iter()
        .filter_map(|(name, _)| Some((*name, call.arguments.number_if_any(name)?, metric(name)?)))
        .collect()
}

/// "web: rect, b = 4 cm, h = 1 cm, steel"
pub fn described<S: Scalar>(line: &PartsRow<S>, results: &SectionResults<S>, options: &ReportOptions) -> String {
    let (part, piece) = (&line.part, &line.pieces[0]);
    let text = |value: S, metric: ResultDimension| match results.quantity(value, metric) {
        quantity if let Some(Some(formula)) = options.in_letters(&quantity) => typeset(&formula).plain(),
        quantity => quantity.text(options.digits),
    };
    let shape = profile_of(part).unwrap_or_else(|| part.shape().to_owned());
    let is_labelled = !part.call.as_ref().is_some_and(|call| call.shape.eq_ignore_ascii_case(&part.name.text));
    let count = if line.count > 1 { format!("{} × ", line.count) } else { String::new() };
    // What is cut from a part has only that part's name.
    let names = [is_labelled.then_some(&*part.name.text), Some(&*shape).filter(|shape| !shape.is_empty())];
    let mut facts = vec![count + &names.into_iter().flatten().collect::<Vec<_>>().join(": ")];
    let first_size = |piece: &crate::section::Piece<S>| piece.form.mass_properties().total.value();
    if line.pieces.iter().all(|other| (first_size(other) - first_size(piece)).abs() <= 1e-12 * first_size(piece))
        || line.count == 1
    {
        let arguments =
            part.call.iter().flat_map(|call| numeric_arguments(call)).filter(|argument| argument.0 != "quadrant");
        facts.extend(arguments.map(|(name, value, metric)| {
            format!(
                "{} = {}",
                if shape == "given" { results.axes.rename(name) } else { name.to_owned() },
                text(value, metric)
            )
        }));
    }
    facts.extend(piece.substance.material.iter().filter(|_| !line.is_negative).map(|material| material.name.clone()));
    match piece.form.measure() {
        Measure::Mass => facts.push(format!("mass {}", text(line.mass_properties.total, ResultDimension::Mass(0)))),
        _ => facts.extend(density_text(piece, results, options)),
    }
    facts.extend(line.is_negative.then(|| "subtracted".to_owned()));
    facts.join(", ")
}

/// "density 2 kg/m²", or "density (x + y) kg/m²".
pub fn density_text<S: Scalar>(
    piece: &Piece<S>,
    results: &SectionResults<S>,
    options: &ReportOptions,
) -> Option<String> {
    let density =
        results.quantity(piece.substance.density?, ResultDimension::Mass(-piece.form.measure().length_power()));
    let Some(grading) = &piece.substance.grading else {
        return Some(format!("density {}", density.text(options.digits)));
    };
    let per_length = results.quantity(S::one(), ResultDimension::Length(1)).magnitude;
    let formula =
        grading.written.of(&Formula::variables().map(|coordinate| coordinate / per_length)) * density.magnitude;
    let formula =
        typeset(&formula.text(&["x", "y", "z"], &|constant| significant(constant.value(), options.digits))).plain();
    Some(match density.unit.label(Notation::Typeset) {
        unit if unit.is_empty() => format!("density {formula}"),
        unit => format!("density ({formula}) {unit}"),
    })
}

pub fn turn_title<S: Scalar>(results: &SectionResults<S>, turn: &RotatedAxes<S>, options: &ReportOptions) -> String {
    let place = |pole: Vector<S>| results.point(pole).text(options.digits);
    format!(
        "Axes u, v rotated {} about {}",
        results.quantity(turn.angle, ResultDimension::Angle).text(options.digits),
        turn.pole.map_or("the centroid".to_owned(), place)
    )
}

/// The inertia tensor in symbols and in numbers.
pub fn tensor_equation<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Option<Block> {
    let (inertia, letters) = (results.view.inertia().ok()?, ["x", "y", "z"]);
    let size = if results.view.section.is_spatial() { 3 } else { 2 };
    let moment = |number: S| results.quantity(number, ResultDimension::Weighted(2));
    let name = |i: usize, j: usize| match i == j {
        true => Math::symbol(&results.axes.rename(&format!("I{}", letters[i]))),
        false => Math::symbol(&results.axes.rename(&format!("I{}{}", letters[i.min(j)], letters[i.max(j)]))).negated(),
    };
    let matrix = |entry: &dyn Fn(usize, usize) -> Math| {
        Math::Matrix((0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect())
    };
    let numbers = matrix(&|i, j| Math::number(moment(inertia.entry(i, j)).reading(), options.digits));
    Some(Block::Equation(vec![matrix(&name), numbers.with_unit(&moment(S::one()))]))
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

/// "N = -50 kN, Mx = 20 kN·m"
pub fn load_text<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Option<String> {
    let load = results.view.load?;
    let all = load.as_given().components();
    let texts = all.into_iter().filter(|(_, value, _)| value.value() != 0.0).map(|(name, value, power)| {
        format!(
            "{} = {}",
            results.axes.rename(name),
            as_engineers_say(results.quantity(value, ResultDimension::Force(power))).text(options.digits)
        )
    });
    let place =
        load.eccentric.map(|own| format!(" at {}", results.point(Vector::in_plane(own.place)).text(options.digits)));
    Some(texts.collect::<Vec<_>>().join(", "))
        .filter(|text| !text.is_empty())
        .map(|text| text + &place.unwrap_or_default())
}
