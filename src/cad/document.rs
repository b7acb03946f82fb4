//! What a DXF file's sections hold: its unit, layers, blocks and entities.

use std::collections::{HashMap, HashSet};

use encoding_rs::{Encoding, WINDOWS_1252};

use super::groups::{Group, SAVE_AGAIN};
use crate::geometry::{Point, point};
use crate::problem::Problem;

/// A group of code 0, and those after it up to the next.
#[derive(Clone, Copy)]
pub struct Record<'a>(pub &'a [Group<'a>]);

impl<'a> Record<'a> {
    pub fn kind(self) -> &'a str {
        str::from_utf8(self.0[0].bytes()).unwrap_or("unreadable entity")
    }

    pub fn get(self, code: i16) -> Option<&'a Group<'a>> {
        self.0.iter().find(|group| group.code == code)
    }

    pub fn number(self, code: i16, default: f64) -> Result<f64, Problem> {
        self.get(code).map_or(Ok(default), Group::number)
    }

    pub fn numbers(self, code: i16) -> Result<Vec<f64>, Problem> {
        self.0.iter().filter(|group| group.code == code).map(Group::number).collect()
    }

    pub fn required(self, code: i16) -> Result<f64, Problem> {
        self.get(code).ok_or_else(|| self.damaged(&format!("lacks its group {code}")))?.number()
    }

    /// Whether any of these bits is set in its flags.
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
        Problem::new(format!("the {} at {} {predicate}", self.kind(), self.0[0].place))
    }

    pub fn damaged(self, predicate: &str) -> Problem {
        self.problem(predicate).help(SAVE_AGAIN)
    }
}

pub struct Block<'a> {
    pub head: Record<'a>,
    pub entities: Vec<Record<'a>>,
}

/// Names of blocks and layers match in any letter case, so they are kept in lower case.
pub struct Document<'a> {
    pub unit_code: i32,
    pub hidden_layers: HashSet<String>,
    pub blocks: HashMap<String, Block<'a>>,
    pub entities: Vec<Record<'a>>,
    code_page: &'static Encoding,
}

impl<'a> Document<'a> {
    pub fn new(groups: &'a [Group<'a>]) -> Result<Self, Problem> {
        let records: Vec<Record> =
            groups.chunk_by(|_, next| next.code != 0).filter(|groups| groups[0].code == 0).map(Record).collect();
        match records.last() {
            None => return Err(Problem::new("it holds no drawing").help(SAVE_AGAIN)),
            Some(last) if last.kind() != "ENDSEC" => return Err(last.damaged("is the last: the file is cut short")),
            Some(_) => {}
        }
        let mut document = Self {
            unit_code: 0,
            hidden_layers: HashSet::new(),
            blocks: HashMap::new(),
            entities: Vec::new(),
            code_page: WINDOWS_1252,
        };
        for section in records.chunk_by(|_, next| next.kind() != "SECTION") {
            let body = section[1..].split(|record| record.kind() == "ENDSEC").next().unwrap_or_default();
            match section[0].get(2).map(Group::bytes) {
                Some(b"HEADER") => document.read_header(section[0])?,
                Some(b"TABLES") => document.read_layers(body)?,
                Some(b"BLOCKS") => document.read_blocks(body),
                Some(b"ENTITIES") => document.entities.extend(body),
                _ => {}
            }
        }
        Ok(document)
    }

    fn read_header(&mut self, header: Record) -> Result<(), Problem> {
        let variable = |name: &[u8]| header.0.iter().skip_while(|group| group.bytes() != name).nth(1);
        self.unit_code = variable(b"$INSUNITS").map_or(Ok(0.0), Group::number)? as i32;
        let page = variable(b"$DWGCODEPAGE").and_then(|name| name.bytes().get("ANSI_".len()..));
        self.code_page = match page.unwrap_or_default() {
            b"932" => encoding_rs::SHIFT_JIS,
            b"936" => encoding_rs::GBK,
            b"949" => encoding_rs::EUC_KR,
            b"950" => encoding_rs::BIG5,
            page => Encoding::for_label(&[b"windows-", page].concat()).unwrap_or(WINDOWS_1252),
        };
        Ok(())
    }

    fn read_layers(&mut self, tables: &[Record]) -> Result<(), Problem> {
        const FROZEN: u32 = 1;
        for layer in tables.iter().filter(|record| record.kind() == "LAYER") {
            // A layer is switched off by the sign of its colour.
            if layer.has_flag(FROZEN)? || layer.number(62, 0.0)? < 0.0 {
                self.hidden_layers.insert(self.text(*layer, 2).to_lowercase());
            }
        }
        Ok(())
    }

    fn read_blocks(&mut self, body: &[Record<'a>]) {
        for block in body.split(|record| record.kind() == "ENDBLK") {
            if let [head, entities @ ..] = block {
                self.blocks
                    .insert(self.text(*head, 2).to_lowercase(), Block { head: *head, entities: entities.to_vec() });
            }
        }
    }

    /// UTF-8 from release 2007 on. Before that a code page, with other letters written as `\U+0142`.
    pub fn text(&self, record: Record, code: i16) -> String {
        let bytes = record.get(code).map_or(&[][..], Group::bytes);
        let text = str::from_utf8(bytes).map_or_else(|_| self.code_page.decode(bytes).0, Into::into);
        let mut pieces = text.split("\\U+");
        let start = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(start, |mut text, piece| {
            match piece.get(..4).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)) {
                Some(letter) => text.extend([letter].into_iter().chain(piece[4..].chars())),
                None => text.extend(["\\U+", piece]),
            }
            text
        })
    }
}
