//! Looking names up, and saying what was meant when that fails.

use std::rc::Rc;

use super::book_names::respelt;
use crate::base::spelling::{did_you_mean, look_alike};
use crate::base::{At, Code, Problem, SourceResult, Span, limits};
use crate::eval::value::Subject;
use crate::eval::{Asked, BUILTINS, Interpreter, Scope, Value, book_name};
use crate::number::{Quantity, Scalar, Unit};
use crate::section::{Axes, Property, SectionView};
use crate::shapes::Shape;
use crate::syntax::{ANCHORS, CLAUSES, KEYWORDS, Keyword, is_pi};

/// Words that users may try as statements, each with a hint.
const OTHER_STATEMENTS: &[(&[&str], &str)] = &[
    (&["frustum"], "a frustum is written as in `cone 3 4 top=2`"),
    (&["dome"], "a solid dome is a `hemisphere`, and a thin one `revolve axis=z { arc r 0 90deg }`"),
    (&["shell", "paraboloid"], "`revolve` makes a solid of an area, and a thin shell of a rod, an arc or a curve"),
    (&["wire", "bar", "helix"], "a wire is a `rod`, an `arc` or a `curve`"),
    (
        &["plate", "sheet", "disc", "disk"],
        "a thin plate is a plane shape such as `rect` or `circle`, which may be turned into space",
    ),
    (&["print", "echo", "display"], "values are printed with `show`"),
    (&["hole", "cut", "remove", "minus"], "a hole is a part with `subtract` before it"),
    (&["IPE", "HEA", "HEB", "HEM", "UPN", "UPE"], "rolled steel is written as in `profile \"IPE 300\"`"),
    (&["sectio"], "that is a command for the shell; in the REPL, `:help` lists the commands"),
];

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn look_up<'a, T>(&'a self, find: impl Fn(&'a Scope<S>) -> Option<T>) -> Option<T> {
        find(&self.state.scope).or_else(|| find(self.caller.as_ref()?))
    }

    pub(in crate::eval) fn name(&mut self, name: &str, span: &Span) -> SourceResult<Value<S>> {
        if let Some(value) = self.state.scope.variables.get(name).cloned() {
            self.note_variable(name, &value, span);
            return Ok(value);
        }
        if is_pi(name) {
            return Ok(Value::Number(Quantity::new(S::pi(), Unit::RADIANS)));
        }
        if name.eq_ignore_ascii_case("origin") {
            return Ok(Value::Point([Quantity::bare(S::zero()); 2].into()));
        }
        if name.eq_ignore_ascii_case("section") {
            return Ok(Value::Subject(Rc::new(Subject::View(self.section_view(span)?))));
        }
        if let Some(value) = self.look_up(|scope| scope.variables.get(name)) {
            return Ok(value.clone());
        }
        if name == "cracked" {
            let whole = self.section_view(span)?;
            let piece = SectionView::new(whole.cracked().at(span)?.section.clone(), whole.system);
            let value = Value::Subject(Rc::new(Subject::Cracked(piece, whole.clone())));
            self.budget.charge(limits::STEPS_PER_DESIGN_RESULT);
            self.note_inquiry(Asked::Cracked, &whole, &value, span);
            return Ok(value);
        }
        let (builder, axes) = (&self.state.builder, self.state.builder.axes);
        if [false, true]
            .into_iter()
            .all(|is_spatial| Property::<S>::named(name, axes, is_spatial && axes == Axes::Xy).is_none())
        {
            return Err(self.unknown_value(name).at(span));
        }
        if builder.parts.is_empty() && builder.blocks.iter().all(|block| block.parts.is_empty()) {
            let help = format!("add a part first, such as `rect 4 3`; for a variable, write `let {name} = …`");
            return Err(Problem::new(
                Code::EmptySection,
                format!("`{name}` is a result, and the section is empty so far"),
            )
            .help(help)
            .at(span));
        }
        let view = self.nearest_view(span)?;
        self.result(self.property(name, view.section.is_spatial()).at(span)?, &view, span)
    }

    pub(in crate::eval) fn property(&self, name: &str, is_spatial: bool) -> Result<&'static Property<S>, Problem> {
        let axes = self.state.builder.axes;
        Property::named(name, axes, is_spatial).ok_or_else(|| match Property::<S>::named(name, Axes::Xy, !is_spatial) {
            Some(_) if is_spatial => Problem::new(
                Code::NotApplicable,
                format!("`{name}` belongs to plane sections, and this one lies in space"),
            )
            .help("in space there are Ix, Iy, Iz, their products, I1, I2, I3 and `about(P, direction).I`"),
            Some(_) if axes == Axes::Xy => {
                Problem::new(Code::NotApplicable, format!("`{name}` belongs to solids, and this section is plane"))
                    .help(
                        book_name(name)
                            .unwrap_or("for the Eurocode names Iy and Iz, write `axes yz`; the polar moment is `Ip`"),
                    )
            }
            _ => self.suggest(
                format!("there is no result or anchor called `{name}`"),
                name,
                self.result_names().chain(ANCHORS.iter().map(|anchor| anchor.0.to_owned())),
                "`:help results` in the REPL lists them",
            ),
        })
    }

    pub fn result_names(&self) -> impl Iterator<Item = String> + use<S> {
        let (axes, is_spatial) = (self.state.builder.axes, self.state.is_spatial());
        Property::<S>::all_for(is_spatial).map(move |property| property.name_in(axes).to_owned())
    }

    fn suggest(
        &self,
        message: String,
        name: &str,
        candidates: impl Iterator<Item = String>,
        otherwise: &str,
    ) -> Problem {
        let candidates: Vec<String> = candidates.collect();
        let axes = self.state.builder.axes;
        let in_axes = |prose: &str| {
            let piece = |(at, piece): (usize, &str)| {
                if at % 2 == 1 { axes.rename(piece) } else { piece.to_owned() }
            };
            prose.split('`').enumerate().map(piece).collect::<Vec<_>>().join("`")
        };
        let renamed = (axes == Axes::Yz && Property::<S>::named(name, Axes::Xy, false).is_some())
            .then(|| format!("under `axes yz` it is called `{}`", axes.rename(name)));
        Problem::new(Code::UnknownName, message).help(
            renamed
                .or_else(|| look_alike(name, &candidates))
                .or_else(|| book_name(name).map(in_axes))
                .or_else(|| respelt(name, |name| Property::<S>::named(name, axes, self.state.is_spatial()).is_some()))
                .or_else(|| did_you_mean(name, &candidates))
                .unwrap_or_else(|| otherwise.to_owned()),
        )
    }

    fn unknown_value(&self, name: &str) -> Problem {
        let scope = &self.state.scope;
        let is_variable = |name: &str| scope.variables.contains_key(name) || name == "π" || name == "pi";
        // Look for a product that lacks its `*`, as in `bh`. Trying only 32 splits keeps a long name cheap.
        let factors = name
            .char_indices()
            .skip(1)
            .map(|(index, _)| name.split_at(index))
            .take(32)
            .find(|(left, right)| is_variable(left) && is_variable(right));
        let not_a_value = |what: &str, help: String| {
            Problem::new(Code::WrongType, format!("`{name}` is {what}, not a value")).help(help)
        };
        if let Some(keyword) = Keyword::find(KEYWORDS, name).or(Keyword::find(CLAUSES, name)) {
            not_a_value("a keyword", keyword.hint())
        } else if scope.functions.contains_key(name) || BUILTINS.iter().any(|builtin| builtin.name == name) {
            not_a_value("a function", format!("call it with no space before the bracket: `{name}(…)`"))
        } else if scope.shapes.contains_key(name) || Shape::<S>::named(name).next().is_some() {
            not_a_value("a shape", format!("each part is a statement of its own; to name one, write `label: {name} …`"))
        } else if scope.material(name).is_some() {
            not_a_value(
                "a material",
                format!("give it to a part as `material={name}`; its constants are `{name}.E`, `{name}.n` and so on"),
            )
        } else if ANCHORS.iter().any(|anchor| anchor.0 == name) {
            not_a_value(
                "an anchor",
                format!("write `{name} at P` to place a part, or `label.{name}` for a labelled part's point"),
            )
        } else if book_name(name).is_some() {
            self.suggest(format!("`{name}` is not defined"), name, scope.variables.keys().map(ToString::to_string), "")
        } else if let Some(problem) = crate::syntax::misspelt_unit(name) {
            problem
        } else if let Some(size) = name.strip_prefix(['Ø', 'ø']).filter(|size| size.parse::<f64>().is_ok()) {
            Problem::new(Code::UnknownName, format!("`{name}` is not defined"))
                .help(format!("a diameter is written `d={size}`"))
        } else if let Some((left, right)) = factors {
            Problem::new(Code::UnknownName, format!("`{name}` is not defined"))
                .help(format!("a product needs its `*`: `{left}*{right}`"))
        } else if name.len() > 1 && Quantity::<S>::named(name).is_some() {
            not_a_value(
                "a unit",
                format!("a unit follows a number or a closing bracket, as in `2{name}` or `(b + 1) {name}`"),
            )
        } else {
            let constants =
                ["pi", "origin"].into_iter().chain(CLAUSES.iter().map(|clause| clause.word)).map(str::to_owned);
            let candidates =
                scope.variables.keys().map(ToString::to_string).chain(self.result_names()).chain(constants);
            self.suggest(
                format!("`{name}` is not defined"),
                name,
                candidates,
                &format!("define it first, as in `let {name} = 1`"),
            )
        }
    }

    pub(in crate::eval) fn unknown_function(&self, name: &str) -> Problem {
        if self.state.scope.variables.contains_key(name) || name == "pi" || name == "π" {
            return Problem::new(Code::WrongType, format!("`{name}` is a value, not a function"))
                .help(format!("write `{name}*(…)` to multiply, or put a space before the bracket"));
        }
        let candidates = self
            .state
            .scope
            .functions
            .keys()
            .map(ToString::to_string)
            .chain(BUILTINS.iter().map(|builtin| builtin.name.to_owned()))
            .chain(self.shape_names());
        self.suggest(
            format!("there is no function called `{name}`"),
            name,
            candidates,
            &format!("define it first, as in `fn {name}(x) = …`"),
        )
    }

    fn shape_names(&self) -> impl Iterator<Item = String> {
        self.state
            .scope
            .shapes
            .keys()
            .map(ToString::to_string)
            .chain(Shape::<S>::ALL.iter().map(|shape| shape.name.to_owned()))
    }

    pub(in crate::eval) fn unknown_shape(&self, name: &str) -> Problem {
        if let Some(keyword) = Keyword::find(CLAUSES, name) {
            return Problem::new(
                Code::Misplaced,
                format!("`{}` places a part, and must be on that part's line", keyword.word),
            )
            .help("move it up; or end the line before with a comma to go on here");
        }
        if let Some(keyword) = Keyword::find(KEYWORDS, name) {
            return Problem::new(Code::Syntax, format!("this is not how `{}` is written", keyword.word))
                .help(keyword.hint());
        }
        if name.eq_ignore_ascii_case("line") {
            return Problem::new(Code::Misplaced, "`line` belongs inside an `outline`")
                .help("for a thin bar, use `rod`");
        }
        if self.state.scope.variables.contains_key(name) || self.result_names().any(|result| result == name) {
            return Problem::new(Code::WrongType, format!("`{name}` is a value, not a shape"))
                .help("put an operator or a comma between values");
        }
        if self.state.scope.functions.contains_key(name) || BUILTINS.iter().any(|builtin| builtin.name == name) {
            return self.unknown_value(name);
        }
        if let Some((_, help)) = OTHER_STATEMENTS.iter().find(|other| other.0.contains(&name)) {
            let guess = did_you_mean(name, self.state.scope.shapes.keys());
            return Problem::new(Code::UnknownName, format!("there is no shape called `{name}`"))
                .help(guess.unwrap_or((*help).to_owned()));
        }
        let candidates = self.shape_names().chain(KEYWORDS.iter().map(|keyword| keyword.word.to_owned()));
        self.suggest(
            format!("there is no shape called `{name}`"),
            name,
            candidates,
            "`:help shapes` in the REPL lists them; define your own with `shape`",
        )
    }
}
