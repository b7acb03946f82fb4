//! One entity or table entry of a drawing, as a run of groups.

use super::groups::{DxfGroup, SAVE_AGAIN};
use crate::base::{Code, Problem};
use crate::geometry::{Point, point};

/// A group of code 0, and those after it up to the next; or the groups of a path or an edge in a hatch.
#[derive(Clone, Copy)]
pub struct Record<'a>(pub &'a [DxfGroup<'a>]);

impl<'a> Record<'a> {
    pub fn kind(self) -> &'a str {
        match self.0[0].code {
            0 => str::from_utf8(self.0[0].bytes()).unwrap_or("unreadable entity"),
            _ => "boundary of a HATCH",
        }
    }

    pub fn get(self, code: i16) -> Option<&'a DxfGroup<'a>> {
        self.0.iter().find(|group| group.code == code)
    }

    /// Empty if it has no such group.
    pub fn bytes(self, code: i16) -> &'a [u8] {
        self.get(code).map_or(&[], DxfGroup::bytes)
    }

    pub fn number(self, code: i16, default: f64) -> Result<f64, Problem> {
        self.get(code).map_or(Ok(default), DxfGroup::number)
    }

    pub fn numbers(self, code: i16) -> Result<Vec<f64>, Problem> {
        self.0.iter().filter(|group| group.code == code).map(DxfGroup::number).collect()
    }

    pub fn required(self, code: i16) -> Result<f64, Problem> {
        self.get(code).ok_or_else(|| self.damaged(&format!("lacks its group {code}")))?.number()
    }

    /// Whether any of these bits is set in group 70, the flags.
    pub fn has_flag(self, bits: u32) -> Result<bool, Problem> {
        Ok(self.number(70, 0.0)? as u32 & bits != 0)
    }

    pub fn point(self, code: i16) -> Result<Point, Problem> {
        Ok(point(self.required(code)?, self.required(code + 10)?))
    }

    pub fn points(self, code: i16) -> Result<Vec<Point>, Problem> {
        let (xs, ys) = (self.numbers(code)?, self.numbers(code + 10)?);
        if xs.len() != ys.len() {
            return Err(self.damaged("has a point with only one coordinate"));
        }
        Ok(xs.into_iter().zip(ys).map(|(x, y)| point(x, y)).collect())
    }

    pub fn problem(self, predicate: &str) -> Problem {
        Problem::new(Code::BadDrawing, format!("the {} at {} {predicate}", self.kind(), self.0[0].place))
    }

    pub fn damaged(self, predicate: &str) -> Problem {
        self.problem(predicate).help(SAVE_AGAIN)
    }
}
