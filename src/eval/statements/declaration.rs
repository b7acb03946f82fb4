//! Statements that define names and settings.

use std::rc::Rc;
use std::sync::Arc;

use crate::base::spelling::{in_latin, look_alike};
use crate::base::{At, Code, Problem, SourceResult, limits};
use crate::eval::scope::Closure;
use crate::eval::{Interpreter, Value, Working};
use crate::number::{Base, Dimension, Notation, Quantity, Scalar, System, Unit};
use crate::section::Axes;
use crate::syntax::ast::{Definition, Expression, Word};

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn define_variable(&mut self, name: &Word, value: &Expression) -> SourceResult<()> {
        let (number, uses) = self.with_trail(|this| this.evaluate(value))?;
        let working = (!uses.is_empty()).then(|| self.working(value, uses));
        self.bind_worked(name, number, working);
        Ok(())
    }

    pub(in crate::eval) fn bind_worked(&mut self, name: &Word, value: Value<S>, working: Option<Rc<Working<S>>>) {
        if let (Value::Number(number), Some(working)) = (&value, working) {
            self.state.scope.workings.insert_mut(name.text.clone(), (number.magnitude.identity(), working));
        }
        self.bind(name, value);
    }

    /// Binds a variable, with a warning if its name looks the same as that of another.
    fn bind(&mut self, name: &Word, value: Value<S>) {
        if !name.text.is_ascii() || !self.homoglyphs.is_empty() {
            let latin = in_latin(&name.text);
            let twins = [Some(latin.as_str()), self.homoglyphs.get(&latin).map(|twin| &**twin)];
            let defined = twins.into_iter().flatten().filter(|twin| self.state.scope.variables.contains_key(*twin));
            if let Some(help) = look_alike(&name.text, defined) {
                let problem = Problem::new(
                    Code::LookAlike,
                    format!("`{}` is another variable than the one it looks like", name.text),
                );
                self.warn_once(problem.help(help), &name.span);
            }
            if latin != *name.text {
                self.homoglyphs.insert(latin, name.text.clone());
            }
        }
        self.state.scope.variables.insert_mut(name.text.clone(), value);
    }

    pub(in crate::eval) fn define_param(&mut self, name: &Word, default: &Expression) -> SourceResult<()> {
        let mut value = self.evaluate(default)?;
        let section = self.state.builder.number.filter(|_| self.is_in_section);
        let giver = self.settings.giver_for(&name.text, section);
        let column = self.settings.row.iter().position(|cell| cell.column == giver);
        let cell = column.map(|column| &self.settings.row[column]);
        let cell = cell.map(|cell| cell.expression(matches!(value, Value::Text(_)), &name.span)).transpose()?;
        let setting =
            self.settings.overrides.iter().rfind(|(param, _)| *param == giver).map(|(_, value)| value.clone());
        let argument = self.settings.arguments.iter().rfind(|(param, _)| *param == giver);
        let argument = argument.map(|(_, given)| given.expression(Some(&value), &name.span)).transpose()?;
        if let Some(setting) = cell.or(argument).or(setting) {
            let new_value = self.evaluate(&setting).map_err(|error| match column {
                Some(column) => self.settings.row[column].explain(error, &name.span),
                None => error,
            })?;
            self.overridden.push((name.text.clone(), default.span.clone()));
            value = self
                .checked_override(&value, new_value)
                .at(&setting.span)
                .map_err(|error| error.related(&name.span.to(&default.span), "the parameter"))?;
        }
        self.run.params.insert(name.text.clone());
        if giver != name.text {
            self.run.params.insert(giver);
        }
        if self.settings.notes_ranges {
            self.run.declarations.push((section, name.text.clone()));
        }
        let symbol = |number: &Quantity<S>, symbol: String| {
            let perturbation =
                self.settings.perturbation.as_ref().map_or(1.0, |perturbation| perturbation.factor(&symbol));
            Quantity::new(
                number.magnitude.with_value(number.value() * perturbation).named(&symbol, number.unit),
                number.unit,
            )
        };
        value = match &value {
            Value::Number(number) => Value::Number(symbol(number, name.text.to_string())),
            Value::Point(coordinates) => Value::Point(
                coordinates
                    .iter()
                    .zip(["x", "y", "z"])
                    .map(|(coordinate, axis)| symbol(coordinate, format!("{}.{axis}", name.text)))
                    .collect(),
            ),
            _ => value,
        };
        self.state.scope.params.insert_mut(name.text.clone(), value.clone());
        self.bind(name, value);
        Ok(())
    }

    /// A parameter's new value, if it is of the default's kind.
    fn checked_override(&self, default: &Value<S>, new_value: Value<S>) -> Result<Value<S>, Problem> {
        match (default, &new_value) {
            (Value::Number(default), Value::Number(number)) if default.unit.is_angle() => {
                number.into_angle().map(|angle| Value::Number(Quantity::new(angle, Unit::ANGLE)))
            }
            (Value::Number(default), Value::Number(number)) if !default.unit.is_bare() => {
                let (number, _) = number.aligned(*default, self.state.builder.units.declared, "").map_err(|_| {
                    let help = format!("give it a unit like the default's, `{}`", default.unit.label(Notation::Ascii));
                    Problem::new(
                        Code::BadOverride,
                        format!(
                            "this parameter is {}, but is set to {}",
                            default.unit.describe(),
                            number.unit.describe()
                        ),
                    )
                    .help(help)
                })?;
                Ok(Value::Number(number))
            }
            _ if std::mem::discriminant(default) == std::mem::discriminant(&new_value) => Ok(new_value),
            _ => Err(Problem::new(
                Code::BadOverride,
                format!("this parameter is {}, but is set to {}", default.describe(), new_value.describe()),
            )),
        }
    }

    pub(in crate::eval) fn close_over<Body>(
        &mut self,
        definition: &Arc<Definition<Body>>,
    ) -> SourceResult<Rc<Closure<S, Body>>> {
        let scope = &mut self.state.scope;
        scope.definitions += 1;
        if scope.definitions > limits::DEFINITIONS {
            let problem = Problem::new(
                Code::Limit,
                format!("more than {} shapes and functions are defined", limits::DEFINITIONS),
            );
            return Err(problem.help("define it once, outside the loop").at(&definition.name.span));
        }
        Ok(Rc::new(Closure { definition: definition.clone(), scope: scope.clone() }))
    }

    pub(in crate::eval) fn declare_units(&mut self, names: &[Word]) -> SourceResult<()> {
        let mut system = System::default();
        for (position, name) in names.iter().enumerate() {
            let fits = |unit: Unit| {
                if position == 0 {
                    unit.dimension == Dimension::LENGTH
                } else {
                    [Dimension::MASS, Dimension::new(1, 0, 0)].contains(&unit.dimension)
                }
            };
            if !Unit::named(&name.text).is_some_and(fits) {
                let (kind, bases) = if position == 0 {
                    ("length", &[Base::Length][..])
                } else {
                    ("mass or force", &[Base::Mass, Base::Force][..])
                };
                let known: Vec<&str> = bases.iter().flat_map(|base| base.unit_names()).collect();
                return Err(Problem::new(Code::UnknownUnit, format!("`{}` is not a unit of {kind}", name.text))
                    .help(format!("use one of {}", known.join(", ")))
                    .at(&name.span));
            }
            system = system.using(&name.text);
        }
        self.state.builder.units.declare(system);
        Ok(())
    }

    pub(in crate::eval) fn declare_axes(&mut self, name: &Word) -> SourceResult<()> {
        self.state.builder.axes = match name.text.to_lowercase().as_str() {
            "xy" => Axes::Xy,
            "yz" => Axes::Yz,
            _ => {
                return Err(Problem::new(Code::UnknownName, format!("the axes cannot be called `{}`", name.text))
                    .help("write `axes xy` or `axes yz`")
                    .at(&name.span));
            }
        };
        Ok(())
    }
}
