//! Expressions: names, operators, calls and members.

mod call;
pub mod comparison;
pub mod expression;
pub mod member;
mod names;
