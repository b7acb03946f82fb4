//! What a DXF file's sections hold: its unit, tables, blocks, entities and objects.

use std::collections::HashMap;

use super::groups::{DxfGroup, SAVE_AGAIN};
use super::record::Record;
use super::tables::Tables;
use super::text::Decoder;
use crate::base::{Code, Problem};

/// How many groups of a dictionary are searched. Real extension dictionaries have a few entries, and the search is
/// repeated for every copy of a block, so a huge one would be slow.
const LARGEST_EXTENSION: usize = 200;

pub struct BlockDefinition<'a> {
    pub head: Record<'a>,
    pub entities: Vec<Record<'a>>,
}

/// Names of blocks match in any letter case, so they are kept in lower case.
pub struct DxfFile<'a> {
    pub unit_code: i32,
    pub tables: Tables,
    pub blocks: HashMap<String, BlockDefinition<'a>>,
    pub entities: Vec<Record<'a>>,
    /// Dictionaries and what they hold, by their handles.
    objects: HashMap<&'a [u8], Record<'a>>,
    decoder: Decoder,
}

impl<'a> DxfFile<'a> {
    /// `is_unicode` if the file had a byte-order mark.
    pub fn new(groups: &'a [DxfGroup<'a>], is_unicode: bool) -> Result<Self, Problem> {
        let records: Vec<Record> =
            groups.chunk_by(|_, next| next.code != 0).filter(|groups| groups[0].code == 0).map(Record).collect();
        match records.last() {
            None => return Err(Problem::new(Code::BadDrawing, "it holds no drawing").help(SAVE_AGAIN)),
            Some(last) if last.kind() != "ENDSEC" => return Err(last.damaged("is the last: the file is cut short")),
            Some(_) => {}
        }
        let header = records.iter().find(|record| record.kind() == "SECTION" && record.bytes(2) == b"HEADER");
        let variable = |name: &[u8]| header?.0.iter().skip_while(|group| group.bytes() != name).nth(1);
        let [release, page] =
            [&b"$ACADVER"[..], b"$DWGCODEPAGE"].map(|name| variable(name).map_or(&[][..], DxfGroup::bytes));
        // Texts, and the names of blocks, line types and layers.
        let texts = groups.iter().filter(|group| matches!(group.code, 1 | 2 | 6 | 8)).map(DxfGroup::bytes);
        let mut document = Self {
            unit_code: variable(b"$INSUNITS").map_or(Ok(0.0), DxfGroup::number)? as i32,
            tables: Tables::default(),
            blocks: HashMap::new(),
            entities: Vec::new(),
            objects: HashMap::new(),
            decoder: if is_unicode { Decoder::utf8() } else { Decoder::new(release, page, texts) },
        };
        for section in records.chunk_by(|_, next| next.kind() != "SECTION") {
            let body = section[1..].split(|record| record.kind() == "ENDSEC").next().unwrap_or_default();
            match section[0].get(2).map(DxfGroup::bytes) {
                Some(b"TABLES") => document.tables.read(body, document.decoder)?,
                Some(b"BLOCKS") => document.read_blocks(body),
                Some(b"ENTITIES") => document.entities.extend(body),
                Some(b"OBJECTS") => document.objects.extend(body.iter().map(|object| (object.bytes(5), *object))),
                _ => {}
            }
        }
        Ok(document)
    }

    fn read_blocks(&mut self, body: &[Record<'a>]) {
        for block in body.split(|record| record.kind() == "ENDBLK") {
            if let [head, entities @ ..] = block {
                self.blocks.insert(
                    self.text(*head, 2).to_lowercase(),
                    BlockDefinition { head: *head, entities: entities.to_vec() },
                );
            }
        }
    }

    pub fn text(&self, record: Record, code: i16) -> String {
        self.decoder.decode(record.bytes(code))
    }

    /// The record's extension dictionary, whose handle is in group 360.
    pub fn extension(&self, record: Record) -> Option<Record<'a>> {
        self.objects.get(record.get(360)?.bytes()).copied()
    }

    pub fn entry(&self, dictionary: Record, name: &[u8]) -> Option<Record<'a>> {
        let mut from_name = dictionary.0.iter().take(LARGEST_EXTENSION).skip_while(|group| group.bytes() != name);
        self.objects.get(from_name.nth(1)?.bytes()).copied()
    }
}
