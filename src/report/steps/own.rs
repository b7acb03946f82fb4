//! Each part's own moments, by its textbook formula where it has one.

use super::{AXES, LENGTH, MOMENT, Steps, letter};
use crate::eval::{Readout, Value, evaluate_alone};
use crate::geometry::{Bulk, Point, Pose, Vector};
use crate::number::{Base, Quantity, Scalar, Unit};
use crate::report::{Block, Inline, Math, Options, formula};
use crate::section::{Line, Metric, Part, Weighing};
use crate::shapes::{Argument, Form, Kind, Measure, Recipe};
use crate::syntax::{TokenKind, tokens};

/// The values that a formula's names stand for.
type Bindings<S> = Vec<(&'static str, S, Metric)>;

pub fn profile_of<S: Scalar>(part: &Part<S>) -> Option<String> {
    match part.recipe.as_ref()?.arguments.get("name")? {
        Argument::Profile(profile, _) => Some(profile.name()),
        _ => None,
    }
}

fn numeric_arguments<S: Scalar>(recipe: &Recipe<S>) -> Bindings<S> {
    let metric = |name: &str| {
        let parameter = recipe
            .entry()?
            .parameters
            .iter()
            .find(|parameter| parameter.name == name || parameter.alternative == Some(name))?;
        Some(match parameter.kind {
            Kind::Size | Kind::Margin | Kind::Coordinate => LENGTH,
            Kind::Angle => Metric::Angle,
            Kind::Positive(dimension) | Kind::Signed(dimension) => {
                Metric::Length(dimension.power_of(Base::Length) as i16)
            }
            _ => Metric::Ratio,
        })
    };
    recipe
        .arguments
        .0
        .iter()
        .filter_map(|(name, _)| Some((*name, recipe.arguments.optional(name)?, metric(name)?)))
        .collect()
}

/// "web: rect, b = 4 cm, h = 1 cm, steel"
pub fn described<S: Scalar>(line: &Line<S>, readout: &Readout<S>, options: &Options) -> String {
    let (part, piece) = (&line.part, &line.pieces[0]);
    let text = |value: S, metric: Metric| readout.quantity(value, metric).text(options.digits);
    let shape = profile_of(part).unwrap_or_else(|| part.recipe.as_ref().map_or("", |recipe| recipe.shape).to_owned());
    let is_labelled = !part.recipe.as_ref().is_some_and(|recipe| recipe.shape.eq_ignore_ascii_case(&part.tag.name));
    let count = if line.count > 1 { format!("{} × ", line.count) } else { String::new() };
    let mut facts =
        vec![format!("{count}{}{shape}", if is_labelled { format!("{}: ", part.tag.name) } else { String::new() })];
    let first_size = |piece: &crate::section::Piece<S>| piece.form.bulk().total.value();
    if line.pieces.iter().all(|other| (first_size(other) - first_size(piece)).abs() <= 1e-12 * first_size(piece))
        || line.count == 1
    {
        let arguments =
            part.recipe.iter().flat_map(|recipe| numeric_arguments(recipe)).filter(|argument| argument.0 != "quadrant");
        facts.extend(arguments.map(|(name, value, metric)| {
            format!(
                "{} = {}",
                if shape == "given" { readout.axes.rename(name) } else { name.to_owned() },
                text(value, metric)
            )
        }));
    }
    facts.extend(piece.substance.material.iter().filter(|_| !line.is_negative).map(|material| material.name.clone()));
    match (piece.form.measure(), piece.substance.density) {
        (Measure::Mass, _) => facts.push(format!("mass {}", text(line.bulk.total, Metric::Mass(0)))),
        (measure, Some(density)) => {
            facts.push(format!("density {}", text(density, Metric::Mass(-measure.length_power()))))
        }
        _ => {}
    }
    facts.extend(line.is_negative.then(|| "subtracted".to_owned()));
    facts.join(", ")
}

fn evaluated<S: Scalar>(text: &str, bindings: &Bindings<S>) -> Option<f64> {
    let variables = bindings
        .iter()
        .map(|(name, value, _)| ((*name).into(), Value::Number(Quantity::new(value.value(), Unit::RADIANS))));
    Some(evaluate_alone(&formula::parsed(text)?, variables).ok()?.number().ok()?.value())
}

/// A part's textbook formulas, in axes of its own.
struct Textbook<S> {
    formulas: [&'static str; 4],
    bindings: Bindings<S>,
    /// Those axes as they lie in the section; a plane part's are never mirrored.
    axes: Pose<S>,
    /// Unweighted, in those axes.
    own: Bulk<S>,
}

impl<S: Scalar> Textbook<S> {
    /// A set of formulas is used only if it gives what the kernel does, so options such as fillets rule it out.
    fn of(line: &Line<S>) -> Option<Self> {
        let (recipe, [piece]) = (line.part.recipe.as_ref()?, &line.pieces[..]) else { return None };
        let (mut bindings, bulk, mut axes) =
            (numeric_arguments(recipe), piece.form.bulk(), Pose { origin: Vector::zero(), ..piece.pose });
        let centroid = bulk.centroid_from(Vector::zero());
        bindings.extend([
            ("r", recipe.arguments.radius(), LENGTH),
            ("xc", centroid.0[0], LENGTH),
            ("yc", centroid.0[1], LENGTH),
            ("M", bulk.total, Metric::Weighted(0)),
        ]);
        if let Some((half, bisector)) = recipe.sweep() {
            bindings.push(("alpha", half, Metric::Ratio));
            axes = axes.after(&Pose::identity().turned(Vector::axis(2), bisector, Vector::zero()));
        }
        if !line.part.is_spatial && axes.planar().mirrors() {
            axes.axes[1] = -axes.axes[1];
        }
        let inverse = Pose { origin: Vector::zero(), axes: std::array::from_fn(|i| axes.pull_back(Vector::axis(i))) };
        let own = bulk.placed(&inverse.after(&piece.pose));
        let own = Bulk { central: own.central.cleaned(1e-13), ..own };
        let tensor = own.central.inertia_tensor();
        let last = if matches!(piece.form, Form::Solid(_)) { tensor.entry(2, 2) } else { tensor.entry(0, 1) };
        let wanted = [own.total, tensor.entry(0, 0), tensor.entry(1, 1), last].map(|value| value.value().abs());
        let is_right = |(text, wanted): (&&str, f64)| {
            evaluated(text, &bindings)
                .is_some_and(|got| (got.abs() - wanted).abs() <= 1e-9 * wanted.max(1e-3 * tensor.trace().value()))
        };
        let uses_all = |set: &&[&str; 4]| {
            ["d", "n", "apex", "thickness"].iter().all(|name| {
                recipe.arguments.optional(name).is_none()
                    || set.iter().flat_map(|text| tokens(text)).any(|token| token.text == *name)
            })
        };
        let sets = || {
            recipe
                .entry()
                .into_iter()
                .flat_map(|shape| shape.formulas)
                .filter(|set| set.iter().zip(wanted).all(is_right))
        };
        let formulas = *sets().find(uses_all).or_else(|| sets().next())?;
        Some(Self { formulas, bindings, axes, own })
    }

    /// The own axis that lies along the section's axis `i`.
    fn along(&self, i: usize) -> Option<usize> {
        (0..3).find(|own| (self.axes.axes[*own].0[i].abs() - 1.0).vanishes())
    }
}

impl<S: Scalar> Steps<'_, S> {
    pub(super) fn own_moments(&mut self) {
        self.step("Each part's own moments, about its centroid");
        let lines = std::mem::take(&mut self.ledger.lines);
        for line in &lines {
            self.document.push(Block::heading(
                3,
                format!("Part {}: {}", line.number, described(line, self.readout, self.options)),
            ));
            match Textbook::of(line) {
                Some(textbook) => self.by_formula(line, &textbook),
                None => self.without_formula(line),
            }
        }
        self.ledger.lines = lines;
    }

    /// Each moment's name, with the entry of the inertia tensor that holds it.
    fn moment_names(&self) -> &'static [(&'static str, usize, usize)] {
        if self.section.is_spatial() {
            &[("Ix", 0, 0), ("Iy", 1, 1), ("Iz", 2, 2), ("Ixy", 0, 1), ("Iyz", 1, 2), ("Ixz", 0, 2)]
        } else {
            &[("Ix", 0, 0), ("Iy", 1, 1), ("Ixy", 0, 1)]
        }
    }

    fn moment_of(&self, bulk: &Bulk<S>, i: usize, j: usize) -> S {
        let entry = bulk.central.cleaned(self.section.noise).inertia_tensor().entry(i, j);
        if i == j { entry } else { -entry }
    }

    fn list_moments(&mut self, line: &Line<S>) {
        for &(name, i, j) in self.moment_names() {
            let value = self.moment_of(&line.bulk, i, j);
            if i == j || !value.vanishes() || !self.section.is_spatial() {
                self.conclude(vec![self.symbolic(name)], &self.readout.quantity(value, MOMENT));
            }
        }
    }

    fn without_formula(&mut self, line: &Line<S>) {
        let source = match line.pieces[0].form {
            _ if line.count > 1 => "Together, about their common centroid",
            Form::Point(..) => return self.say("A point has no moments of its own."),
            Form::Given { .. } => "As given, in the position in which it lies",
            Form::Tabulated(_) => "From its table, in the position in which it lies",
            Form::Rod(..) => "Integrated along its length",
            Form::Solid(_) => "Integrated over its volume",
            Form::Area(_) => "Integrated along its outline, by Green's theorem",
        };
        self.say(format!("{source}{}:", if self.is_weighted() { ", and weighted" } else { "" }));
        self.list_moments(line);
    }

    fn by_formula(&mut self, line: &Line<S>, textbook: &Textbook<S>) {
        let (measure, weight) = (line.pieces[0].form.measure(), line.bulk.total / textbook.own.total);
        let total = self.readout.quantity(textbook.own.total, Metric::Length(measure.length_power()));
        if let Some((_, half, _)) = textbook.bindings.iter().find(|binding| binding.0 == "alpha") {
            let half = Math::Row(vec![Math::symbol("α"), Math::Operator('='), self.number(*half, Metric::Ratio)]);
            self.document.push(Block::Paragraph(vec![
                Inline::text("With half the sweep, in radians, "),
                Inline::Math(half),
                Inline::text(":"),
            ]));
        }
        self.apply(Math::symbol(letter(measure)), textbook.formulas[0], textbook, None, &total);
        let is_solid = matches!(line.pieces[0].form, Form::Solid(_));
        let weighted = textbook.own.weighted(weight);
        let moment = |steps: &mut Self, name: Math, index: usize, value: S| {
            let text = textbook.formulas[index + 1];
            let is_opposite = evaluated(text, &textbook.bindings).is_some_and(|size| size * value.value() < 0.0);
            steps.apply(
                name,
                &if is_opposite { format!("-{text}") } else { text.to_owned() },
                textbook,
                Some(weight),
                &steps.readout.quantity(value, MOMENT),
            );
        };
        let is_upright = (0..3).all(|i| textbook.along(i).is_some()) && is_solid == self.section.is_spatial();
        for index in 0..3 {
            let (i, j) = if index < 2 || is_solid { (index, index) } else { (0, 1) };
            let name = if i == j { format!("I{}", AXES[i]) } else { "Ixy".to_owned() };
            match textbook.along(i).filter(|_| is_upright) {
                Some(own) => {
                    moment(self, self.symbolic(&name), if i == j { own } else { 2 }, self.moment_of(&line.bulk, i, j))
                }
                None => moment(self, primed(&self.readout.axes.rename(&name)), index, self.moment_of(&weighted, i, j)),
            }
        }
        let product = self.moment_of(&line.bulk, 0, 1).value();
        if !is_upright && self.section.is_spatial() {
            self.say("Those are in the part's own axes. Turned into the section's axes:");
            self.list_moments(line);
        } else if !is_upright {
            self.turn_into_place(line, textbook);
        } else if product != 0.0 && !is_solid {
            let (sign, quadrants) =
                if product > 0.0 { ("positive", "first and third") } else { ("negative", "second and fourth") };
            self.say(format!("The product is {sign}: as the part lies, it reaches further into the {quadrants} quadrants about its centroid."));
        }
    }

    /// One formula, then its numbers. Unless it has the total `M` to carry the weight, that goes in front.
    fn apply(&mut self, name: Math, text: &str, textbook: &Textbook<S>, weight: Option<S>, result: &Quantity<S>) {
        let weight = weight.filter(|_| self.is_weighted() && text != "0");
        let is_carried =
            tokens(text).find(|token| token.kind == TokenKind::Word).is_some_and(|first| first.text == "M")
                && self.section.weighing.measure() == Measure::Mass;
        let text = if weight.is_some() && !is_carried { format!("w*({text})") } else { text.to_owned() };
        let (weight_symbol, weight_metric) = match self.section.weighing {
            Weighing::Transformed(_) => ("n_i", Metric::Ratio),
            _ => ("ρ", Metric::Mass(-2)),
        };
        let symbol = |own: &str| match own {
            "w" => Some(Math::symbol(weight_symbol)),
            "M" => Some(Math::symbol(if is_carried {
                "m"
            } else if self.is_weighted() {
                "A"
            } else {
                self.total_letter()
            })),
            _ => [("alpha", "α"), ("length", "L"), ("thickness", "t"), ("inner", "r_i"), ("side", "a"), ("apex", "c")]
                .iter()
                .find(|short| short.0 == own)
                .map(|short| Math::symbol(short.1)),
        };
        let number = |own: &str| match (own, weight) {
            ("w", Some(weight)) => Some(self.number(weight, weight_metric)),
            ("M", Some(weight)) if is_carried => Some(self.number(textbook.own.total * weight, Metric::Weighted(0))),
            ("M", Some(_)) => Some(self.number(textbook.own.total, Metric::Length(2))),
            _ => textbook
                .bindings
                .iter()
                .find(|binding| binding.0 == own)
                .map(|(_, value, metric)| self.number(*value, *metric)),
        };
        self.conclude(vec![name, formula::with_values(&text, &symbol), formula::with_values(&text, &number)], result);
    }

    fn turn_into_place(&mut self, line: &Line<S>, textbook: &Textbook<S>) {
        let angle = Point::of(1.0, 0.0).angle_to(textbook.axes.axes[0].xy());
        let turned = Math::Row(vec![Math::symbol("φ"), Math::Operator('='), self.number(angle, Metric::Angle)]);
        self.document.push(Block::Paragraph(vec![
            Inline::text("Those are in the part's own axes, which lie turned by "),
            Inline::Math(turned),
            Inline::text(":"),
        ]));
        let names = [("a", "Ix", 0, 0), ("b", "Iy", 1, 1), ("c", "Ixy", 0, 1)];
        let texts = [
            "a*cos(φ)^2 + b*sin(φ)^2 + c*sin(2*φ)",
            "a*sin(φ)^2 + b*cos(φ)^2 - c*sin(2*φ)",
            "(b - a)/2*sin(2*φ) + c*cos(2*φ)",
        ];
        for ((_, name, i, j), text) in names.into_iter().zip(texts) {
            let find = |short: &str| names.iter().find(|entry| entry.0 == short);
            let symbolic = formula::with_values(text, &|short| {
                find(short).map(|entry| primed(&self.readout.axes.rename(entry.1)))
            });
            self.conclude(
                vec![self.symbolic(name), symbolic],
                &self.readout.quantity(self.moment_of(&line.bulk, i, j), MOMENT),
            );
        }
    }
}

/// Ix′: about the part's own x axis.
fn primed(name: &str) -> Math {
    let subscript = name[1..].chars().flat_map(|axis| [axis, '′']).collect();
    Math::Symbol { base: "I".to_owned(), subscript, plain: format!("{name}'") }
}
