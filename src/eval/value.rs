//! The values of expressions, and arithmetic on them.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::base::{Code, Problem, limits};
use crate::number::{Formula, Function, Operation, Quantity, Scalar, System};
use crate::section::{Part, SectionView};
use crate::syntax::ast::Name;

#[derive(Clone, Debug)]
pub enum Value<S> {
    Number(Quantity<S>),
    /// A value that depends on a region's variable.
    Varying(Quantity<Formula<S>>),
    Point(Rc<[Quantity<S>]>),
    /// A point that depends on a curve's variable.
    Path(Rc<[Quantity<Formula<S>>]>),
    List(Rc<List<S>>),
    Text(Name),
    Bool(bool),
    Subject(Rc<Subject<S>>),
}

#[derive(Debug)]
pub struct List<S> {
    pub items: Vec<Value<S>>,
    size: usize,
    depth: usize,
}

/// Something with results of its own.
#[derive(Debug)]
pub enum Subject<S> {
    /// A labelled part, with its units. Its section is computed when a result is first asked for.
    Part(Rc<Part<S>>, Option<System>, OnceCell<SectionView<S>>),
    View(SectionView<S>),
    /// What carries stress under a load, and the whole section.
    Cracked(SectionView<S>, SectionView<S>),
    /// The empty side of a cut that misses this section.
    Nothing(SectionView<S>),
}

impl<S: Scalar> Value<S> {
    pub fn list(items: Vec<Self>) -> Result<Self, Problem> {
        let inner = || items.iter().filter_map(|item| if let Self::List(list) = item { Some(list) } else { None });
        let (size, depth) = (
            items.len() + inner().map(|list| list.size).sum::<usize>(),
            1 + inner().map(|list| list.depth).max().unwrap_or(0),
        );
        if size > limits::LIST_VALUES || depth > limits::NESTING {
            return Err(Problem::new(Code::Limit, "this list is too large or too deeply nested")
                .help("check whether a loop puts it into itself"));
        }
        Ok(Self::List(Rc::new(List { items, size, depth })))
    }

    /// An estimate for the step budget. A number counts as 20 bytes, a rough allowance for its digits and unit.
    pub fn printed_length(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Point(coordinates) => 20 * coordinates.len(),
            Self::List(list) => list.items.iter().map(Self::printed_length).sum(),
            _ => 20,
        }
    }

    pub fn describe(&self) -> String {
        match self {
            Self::Number(number) => number.unit.describe(),
            Self::Varying(_) => "a function of the variable".to_owned(),
            Self::Point(_) => "a point".to_owned(),
            Self::Path(_) => "a point that depends on the variable".to_owned(),
            Self::List(_) => "a list".to_owned(),
            Self::Text(_) => "a text".to_owned(),
            Self::Bool(_) => "a condition".to_owned(),
            Self::Subject(subject) if matches!(**subject, Subject::Part(..)) => "a part".to_owned(),
            Self::Subject(_) => "a set of results".to_owned(),
        }
    }

    /// The type error for finding this value where `needed` was expected.
    pub fn instead_of(&self, needed: &str) -> Problem {
        let problem = Problem::new(Code::WrongType, format!("{needed} is needed here, not {}", self.describe()));
        match self {
            Self::Subject(_) => problem.help("name one of its results or anchors after a dot, such as `.Ix` or `.top`"),
            Self::Point(_) => problem.help("its coordinates are `.x` and `.y`"),
            _ if needed == "a point" => problem.help("a point is written in brackets, as in `(2, 1)`"),
            _ => problem,
        }
    }

    pub fn number(&self) -> Result<Quantity<S>, Problem> {
        if let Self::Number(number) = self { Ok(*number) } else { Err(self.instead_of("a number")) }
    }

    /// The section that it is, if it is a piece of one or has axes of its own.
    pub fn view(&self) -> Option<&SectionView<S>> {
        match self {
            Self::Subject(subject) if let Subject::View(view) | Subject::Cracked(view, _) = &**subject => Some(view),
            _ => None,
        }
    }

    pub fn truth(&self) -> Result<bool, Problem> {
        if let Self::Bool(truth) = self {
            Ok(*truth)
        } else {
            Err(self.instead_of("a condition").help("compare two values, as in `b > h`, or write `true` or `false`"))
        }
    }

    pub fn varying(&self) -> Result<Quantity<Formula<S>>, Problem> {
        match self {
            Self::Varying(varying) => Ok(varying.clone()),
            other => other.number().map(|Quantity { magnitude, unit, scale }| Quantity {
                magnitude: Formula::fixed(magnitude),
                unit,
                scale,
            }),
        }
    }

    fn from_varying(varying: Quantity<Formula<S>>) -> Result<Self, Problem> {
        if varying.magnitude.size() > limits::FORMULA_SIZE {
            return Err(Problem::new(
                Code::Limit,
                format!("this formula takes more than {} operations", limits::FORMULA_SIZE),
            )
            .help("write it more simply"));
        }
        Ok(Self::Varying(varying))
    }

    pub fn operate(&self, operation: Operation, other: &Self, declared: Option<System>) -> Result<Self, Problem> {
        let point = |coordinates: &mut dyn Iterator<Item = (Quantity<S>, Quantity<S>)>| {
            coordinates.map(|(a, b)| a.operate(operation, b, declared)).collect::<Result<_, _>>().map(Self::Point)
        };
        match (self, operation, other) {
            (Self::Number(a), _, Self::Number(b)) => a.operate(operation, *b, declared).map(Self::Number),
            (Self::Number(_) | Self::Varying(_), _, Self::Number(_) | Self::Varying(_)) => {
                Self::from_varying(self.varying()?.operate(operation, other.varying()?, declared)?)
            }
            (Self::Path(_), ..)
            | (.., Self::Path(_))
            | (Self::Varying(_), _, Self::Point(_))
            | (Self::Point(_), _, Self::Varying(_)) => self.operate_on_path(operation, other, declared),
            (Self::Point(a), Operation::Add | Operation::Subtract, Self::Point(b)) => {
                point(&mut coordinate_pairs(a, b))
            }
            (Self::Point(a), Operation::Multiply | Operation::Divide, Self::Number(b)) => {
                point(&mut a.iter().map(|a| (*a, *b)))
            }
            (Self::Number(a), Operation::Multiply, Self::Point(b)) => point(&mut b.iter().map(|b| (*a, *b))),
            (Self::Point(_), _, Self::Number(_) | Self::Point(_)) | (Self::Number(_), _, Self::Point(_)) => {
                Err(self.not_for_points(other))
            }
            (Self::Number(_) | Self::Varying(_) | Self::Point(_), _, operand) | (operand, ..) => {
                Err(operand.instead_of("a number"))
            }
        }
    }

    /// A point's coordinates, each as a value.
    pub fn coordinates(&self) -> Option<Vec<Self>> {
        match self {
            Self::Point(coordinates) => Some(coordinates.iter().copied().map(Self::Number).collect()),
            Self::Path(coordinates) => Some(coordinates.iter().cloned().map(Self::Varying).collect()),
            _ => None,
        }
    }

    fn operate_on_path(&self, operation: Operation, other: &Self, declared: Option<System>) -> Result<Self, Problem> {
        let (zero, sides) = (Self::Number(Quantity::bare(S::zero())), [self, other].map(Self::coordinates));
        if !matches!(
            (&sides, operation),
            ([Some(_), Some(_)], Operation::Add | Operation::Subtract)
                | ([Some(_), None], Operation::Multiply | Operation::Divide)
                | ([None, Some(_)], Operation::Multiply)
        ) {
            return Err(self.not_for_points(other));
        }
        let coordinate = |axis: usize| {
            let [a, b] = [(&sides[0], self), (&sides[1], other)]
                .map(|(side, whole)| side.as_ref().map_or(whole, |side| side.get(axis).unwrap_or(&zero)));
            a.operate(operation, b, declared)?.varying()
        };
        (0..sides.iter().flatten().map(Vec::len).max().unwrap_or(0))
            .map(coordinate)
            .collect::<Result<_, _>>()
            .map(Self::Path)
    }

    fn not_for_points(&self, other: &Self) -> Problem {
        Problem::new(Code::WrongType, format!("this does not work on {} and {}", self.describe(), other.describe()))
            .help(
                "points are added to points, and multiplied or divided by numbers; their coordinates are `.x` and `.y`",
            )
    }

    /// `report` is the system in which whole units are counted.
    pub fn applied(&self, function: Function, report: Option<System>) -> Result<Self, Problem> {
        match self {
            Self::Varying(varying) => Self::from_varying(varying.clone().applied(function, report)?),
            Self::Path(_) if function == Function::Negate => {
                self.operate(Operation::Multiply, &Self::Number(Quantity::bare(-S::one())), None)
            }
            Self::Point(coordinates) if function == Function::Negate => coordinates
                .iter()
                .map(|coordinate| coordinate.applied(function, report))
                .collect::<Result<_, _>>()
                .map(Self::Point),
            other => other.number()?.applied(function, report).map(Self::Number),
        }
    }

    /// Applies `change` to every number, including those in points and lists.
    pub fn map_numbers(&self, change: &impl Fn(Quantity<S>) -> Result<Quantity<S>, Problem>) -> Result<Self, Problem> {
        match self {
            Self::Number(number) => change(*number).map(Self::Number),
            Self::Point(coordinates) => {
                coordinates.iter().map(|coordinate| change(*coordinate)).collect::<Result<_, _>>().map(Self::Point)
            }
            Self::List(list) => {
                Self::list(list.items.iter().map(|item| item.map_numbers(change)).collect::<Result<_, _>>()?)
            }
            other => Ok(other.clone()),
        }
    }

    /// The formula of a number, a point or a list of them, or why there is none. None for other values.
    pub fn closed_form(&self) -> Option<Result<String, &'static str>> {
        let joined = |parts: Vec<Result<String, &'static str>>| {
            parts.into_iter().collect::<Result<Vec<_>, _>>().map(|parts| parts.join(", "))
        };
        match self {
            Self::Number(number) => Some(number.closed_form()),
            Self::Point(coordinates) => {
                Some(joined(coordinates.iter().map(Quantity::closed_form).collect()).map(|parts| format!("({parts})")))
            }
            Self::List(list) => Some(
                joined(list.items.iter().map(Self::closed_form).collect::<Option<_>>()?)
                    .map(|parts| format!("[{parts}]")),
            ),
            _ => None,
        }
    }

    pub fn text(&self, digits: usize) -> String {
        match self {
            Self::Number(number) => number.text(digits),
            Self::Point(coordinates) => {
                format!(
                    "({})",
                    coordinates.iter().map(|coordinate| coordinate.text(digits)).collect::<Vec<_>>().join(", ")
                )
            }
            Self::List(list) => {
                format!("[{}]", list.items.iter().map(|item| item.text(digits)).collect::<Vec<_>>().join(", "))
            }
            Self::Text(text) => text.to_string(),
            Self::Bool(truth) => truth.to_string(),
            Self::Varying(_) | Self::Path(_) | Self::Subject(_) => self.describe(),
        }
    }
}

/// Coordinate by coordinate; a point in the plane has z = 0.
pub fn coordinate_pairs<S: Scalar>(
    a: &[Quantity<S>],
    b: &[Quantity<S>],
) -> impl Iterator<Item = (Quantity<S>, Quantity<S>)> {
    let at = |point: &[Quantity<S>], index: usize| point.get(index).copied().unwrap_or(Quantity::bare(S::zero()));
    (0..a.len().max(b.len())).map(move |index| (at(a, index), at(b, index)))
}
