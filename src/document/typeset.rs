//! Formulas in the language's own syntax, laid out as a textbook would.

use super::Math;
use super::math::INVISIBLE_TIMES;
use crate::base::Source;
use crate::base::limits::with_stack;
use crate::number::{Operation, significant};
use crate::syntax::ast::{Comparison, Expression, ExpressionKind as Kind, Operator};
use crate::syntax::parse_expression;

/// A longer formula would not fit across a page.
pub const LONGEST_TYPESET: usize = 200;

pub fn parsed(text: &str) -> Option<Expression> {
    parse_expression(&Source::new("formula", None, text)).ok()
}

/// `sum(…)` becomes Σ, and `pm(a, b)` becomes a ± b.
pub fn typeset(text: &str) -> Math {
    with_values(text, &|_| None)
}

/// With some of its names replaced.
pub fn with_values(text: &str, value_of: &dyn Fn(&str) -> Option<Math>) -> Math {
    parsed(text).map_or_else(
        || Math::Words(text.to_owned()),
        |expression| {
            laid_out(&expression, &|piece| if let Kind::Name(name) = &piece.kind { value_of(name) } else { None })
        },
    )
}

fn bracketed(math: Math, is_needed: bool) -> Math {
    if is_needed { Math::Brackets(Box::new(math)) } else { math }
}

fn is_signed(math: &Math) -> bool {
    match math {
        Math::Number(number) => number.starts_with('-'),
        Math::Operator(sign) => *sign == '−',
        Math::Row(items) => items.first().is_some_and(is_signed),
        Math::Fraction(sides) => is_signed(&sides[0]),
        _ => false,
    }
}

/// Whether it could follow another factor without a dot and not be misread.
fn starts_with_a_letter(math: &Math) -> bool {
    match math {
        Math::Symbol { .. } | Math::Brackets(_) | Math::Root(_) | Math::Words(_) => true,
        Math::Row(items) => items.first().is_some_and(starts_with_a_letter),
        Math::Power(sides) => {
            starts_with_a_letter(&sides[0])
                && !matches!(&sides[0], Math::Brackets(inner) if matches!(**inner, Math::Number(_)))
        }
        _ => false,
    }
}

fn joined(left: Math, sign: char, right: Math) -> Math {
    match left {
        Math::Row(mut items) if matches!(sign, '+' | '−') && !matches!(items.last(), Some(Math::Unit(_))) => {
            items.extend([Math::Operator(sign), right]);
            Math::Row(items)
        }
        left => Math::Row(vec![left, Math::Operator(sign), right]),
    }
}

/// With the pieces replaced that `value_of` has something for.
pub fn laid_out(expression: &Expression, value_of: &dyn Fn(&Expression) -> Option<Math>) -> Math {
    value_of(expression).unwrap_or_else(|| with_stack(|| composed(expression, value_of)))
}

pub fn sign_of(comparison: Comparison) -> char {
    match comparison {
        Comparison::Equal => '=',
        Comparison::Unequal => '≠',
        Comparison::Less => '<',
        Comparison::AtMost => '≤',
        Comparison::Greater => '>',
        Comparison::AtLeast => '≥',
    }
}

fn composed(expression: &Expression, value_of: &dyn Fn(&Expression) -> Option<Math>) -> Math {
    let inner = |expression: &Expression| laid_out(expression, value_of);
    let factor = |math: Math| {
        let is_needed = math.is_sum() || is_signed(&math);
        bracketed(math, is_needed)
    };
    match &expression.kind {
        Kind::Number(..)
            if let Some(digits) = Some(expression.span.text().trim_matches(['(', ')']))
                .filter(|text| text.bytes().all(|byte| byte.is_ascii_digit())) =>
        {
            Math::Number(digits.to_owned())
        }
        Kind::Number(value, _) => Math::Number(significant(*value, 15)),
        Kind::Name(name) => Math::symbol(if &**name == "pi" { "π" } else { name }),
        Kind::Binary(Operator::Compare(comparison), sides) => {
            inner(&sides[0]).related(sign_of(*comparison), inner(&sides[1]))
        }
        Kind::Binary(operator @ (Operator::And | Operator::Or), sides) => {
            let word = Math::Words(if *operator == Operator::And { "and" } else { "or" }.to_owned());
            Math::Brackets(Box::new(inner(&sides[0]).related(' ', word).related(' ', inner(&sides[1]))))
        }
        Kind::Negate(operand) => factor(inner(operand)).negated(),
        Kind::WithUnit(number, unit) if unit.span.text() == "rad" => inner(number),
        Kind::WithUnit(number, unit) => Math::Row(vec![
            factor(inner(number)),
            Math::Unit(
                unit.span
                    .text()
                    .replace("deg", "°")
                    .replace('*', "·")
                    .replace("^2", "²")
                    .replace("^3", "³")
                    .replace("^4", "⁴"),
            ),
        ]),
        Kind::Binary(Operator::Arithmetic(operation), sides) => {
            let (left, right) = (inner(&sides[0]), inner(&sides[1]));
            match operation {
                Operation::Add => joined(left, '+', bracketed(right.clone(), is_signed(&right))),
                Operation::Subtract => joined(left, '−', factor(right)),
                Operation::Multiply => {
                    // A formula that stands in for one name keeps to itself: (8a)(2a).
                    let is_product = |math: &Math| matches!(math, Math::Row(items) if matches!(items[..], [Math::Number(_), Math::Operator(_), ..]));
                    let [left, right] = [(left, &sides[0]), (right, &sides[1])].map(|(math, side)| {
                        let is_needed = matches!(side.kind, Kind::Name(_)) && is_product(&math);
                        bracketed(math, is_needed)
                    });
                    let sign = if starts_with_a_letter(&right) || right.is_sum() { INVISIBLE_TIMES } else { '·' };
                    let is_needed = left.is_sum()
                        || (is_signed(&left) && !matches!(sides[0].kind, Kind::Negate(_) | Kind::Binary(..)));
                    joined(bracketed(left, is_needed), sign, factor(right))
                }
                Operation::Divide => match left.without_sign() {
                    Some(size) => Math::Fraction(Box::new([size, right])).negated(),
                    None => Math::Fraction(Box::new([left, right])),
                },
                _ => match left {
                    // sin²α
                    Math::Row(mut items)
                        if matches!((&sides[0].kind, &items[..]), (Kind::Call(_), [Math::Words(_), _])) =>
                    {
                        items[0] = Math::Power(Box::new([items[0].clone(), right]));
                        Math::Row(items)
                    }
                    base => {
                        let is_plain = base.is_single()
                            && !matches!(&base, Math::Power(_))
                            && !matches!(&base, Math::Number(number) if number.contains('e'));
                        Math::Power(Box::new([bracketed(base, !is_plain), right]))
                    }
                },
            }
        }
        Kind::Member(..) => Math::symbol(&expression.span.text().replace('.', "_")),
        Kind::Point(items) | Kind::List(items) => bracketed(
            items.iter().map(inner).reduce(|left, right| joined(left, ',', right)).unwrap_or(Math::Row(Vec::new())),
            true,
        ),
        Kind::Call(call) => {
            let mut arguments: Vec<Math> = call.arguments.iter().map(|argument| inner(&argument.value)).collect();
            match (&*call.name.text, arguments.len()) {
                ("sqrt", 1) => Math::Root(Box::new(arguments.remove(0))),
                ("sum", 1) => Math::Row(vec![Math::Operator('Σ'), arguments.remove(0)]),
                ("pm", 2) => Math::Row(vec![arguments.remove(0), Math::Operator('±'), arguments.remove(0)]),
                (name, _) => {
                    let listed = arguments
                        .into_iter()
                        .reduce(|left, right| joined(left, ',', right))
                        .unwrap_or(Math::Row(Vec::new()));
                    Math::Row(vec![
                        Math::Words(if name == "atan" { "arctan" } else { name }.to_owned()),
                        bracketed(listed, true),
                    ])
                }
            }
        }
        _ => Math::Words(expression.span.text().to_owned()),
    }
}
