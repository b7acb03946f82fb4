//! The tables, blocks and dictionaries that CAD programs expect around a DXF file's entities.

use std::collections::BTreeSet;
use std::fmt::Display;

use crate::geometry::Point;

/// Fixed handles for the records that others refer to. All other handles are numbered after these.
const MODEL_SPACE: u32 = 1;
const PAPER_SPACE: u32 = 2;
const ROOT: u32 = 3;
const GROUPS: u32 = 4;
const PLOT_STYLES: u32 = 5;
const PLOT_STYLE: u32 = 6;
const SPACES: [(u32, &str); 2] = [(MODEL_SPACE, "*Model_Space"), (PAPER_SPACE, "*Paper_Space")];

pub struct File {
    text: String,
    last_handle: u32,
    layer: String,
    layers: BTreeSet<String>,
}

impl File {
    pub fn new() -> Self {
        Self { text: String::new(), last_handle: PLOT_STYLE, layer: "0".to_owned(), layers: ["0".to_owned()].into() }
    }

    pub fn group(&mut self, code: u16, value: impl Display) -> &mut Self {
        self.text.push_str(&format!("{code:>3}\n{value}\n"));
        self
    }

    pub fn point(&mut self, code: u16, p: Point) -> &mut Self {
        self.group(code, p.x).group(code + 10, p.y).group(code + 20, 0)
    }

    /// The layer of the entities to come.
    pub fn start_layer(&mut self, name: &str) {
        let escaped = |unit: u16| match u8::try_from(unit) {
            Ok(ascii @ ..128) => char::from(ascii).to_string(),
            _ => format!("\\U+{unit:04X}"),
        };
        self.layer = name.encode_utf16().map(escaped).collect();
        self.layers.insert(self.layer.clone());
    }

    pub fn entity(&mut self, kind: &str, class: &str) -> &mut Self {
        self.owned_entity(kind, class, MODEL_SPACE)
    }

    fn owned_entity(&mut self, kind: &str, class: &str, owner: u32) -> &mut Self {
        let (handle, layer) = (self.new_handle(), self.layer.clone());
        self.record(kind, handle, owner).group(100, "AcDbEntity").group(8, layer).group(100, class)
    }

    fn new_handle(&mut self) -> u32 {
        self.last_handle += 1;
        self.last_handle
    }

    fn handle(&mut self, code: u16, handle: u32) -> &mut Self {
        self.group(code, format_args!("{handle:X}"))
    }

    fn record(&mut self, kind: &str, handle: u32, owner: u32) -> &mut Self {
        self.group(0, kind).handle(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).handle(330, owner)
    }

    fn section(&mut self, name: &str, fill: impl FnOnce(&mut Self)) {
        fill(self.group(0, "SECTION").group(2, name));
        self.group(0, "ENDSEC");
    }

    /// `unit_code` is that of `$INSUNITS`.
    pub fn finish(mut self, unit_code: i32) -> String {
        let entities = std::mem::take(&mut self.text);
        self.start_layer("0");
        self.section("CLASSES", |_| {});
        self.section("TABLES", Self::tables);
        self.section("BLOCKS", Self::blocks);
        self.section("ENTITIES", |file| file.text.push_str(&entities));
        self.section("OBJECTS", Self::dictionaries);
        // The header comes first, but states how many handles there are.
        let (body, next_handle) = (std::mem::take(&mut self.text), self.new_handle());
        self.section("HEADER", |file| {
            file.group(9, "$ACADVER").group(1, "AC1015").group(9, "$DWGCODEPAGE").group(3, "ANSI_1252");
            file.group(9, "$HANDSEED").handle(5, next_handle).group(9, "$INSUNITS").group(70, unit_code);
        });
        self.text.push_str(&body);
        self.group(0, "EOF");
        self.text
    }

    fn tables(&mut self) {
        let layers = std::mem::take(&mut self.layers);
        let tables: [(&str, &str, Vec<&str>); 9] = [
            ("VPORT", "Viewport", Vec::new()),
            ("LTYPE", "Linetype", vec!["ByBlock", "ByLayer", "Continuous"]),
            ("LAYER", "Layer", layers.iter().map(String::as_str).collect()),
            ("STYLE", "TextStyle", vec!["Standard"]),
            ("VIEW", "View", Vec::new()),
            ("UCS", "UCS", Vec::new()),
            ("APPID", "RegApp", vec!["ACAD"]),
            ("DIMSTYLE", "DimStyle", vec!["Standard"]),
            ("BLOCK_RECORD", "Block", SPACES.map(|space| space.1).to_vec()),
        ];
        for (kind, class, names) in tables {
            let table = self.new_handle();
            self.group(0, "TABLE").group(2, kind).handle(5, table).handle(330, 0);
            self.group(100, "AcDbSymbolTable").group(70, names.len());
            if kind == "DIMSTYLE" {
                self.group(100, "AcDbDimStyleTable");
            }
            for name in names {
                let handle =
                    SPACES.iter().find(|space| space.1 == name).map_or_else(|| self.new_handle(), |space| space.0);
                self.record(kind, handle, table).group(100, "AcDbSymbolTableRecord");
                self.group(100, format_args!("AcDb{class}TableRecord")).group(2, name);
                match kind {
                    "BLOCK_RECORD" => continue,
                    "LTYPE" => self.group(70, 0).group(3, "").group(72, 65).group(73, 0).group(40, 0),
                    "LAYER" => self.group(70, 0).group(62, 7).group(6, "Continuous").handle(390, PLOT_STYLE),
                    "STYLE" => self.group(70, 0).group(40, 0).group(41, 1).group(3, "txt"),
                    _ => self.group(70, 0),
                };
            }
            self.group(0, "ENDTAB");
        }
    }

    fn blocks(&mut self) {
        for (owner, name) in SPACES {
            self.owned_entity("BLOCK", "AcDbBlockBegin", owner).group(2, name).group(70, 0);
            self.point(10, Point::origin()).group(3, name).group(1, "");
            self.owned_entity("ENDBLK", "AcDbBlockEnd", owner);
        }
    }

    fn dictionaries(&mut self) {
        self.record("DICTIONARY", ROOT, 0).group(100, "AcDbDictionary");
        self.group(3, "ACAD_GROUP").handle(350, GROUPS).group(3, "ACAD_PLOTSTYLENAME").handle(350, PLOT_STYLES);
        self.record("DICTIONARY", GROUPS, ROOT).group(100, "AcDbDictionary");
        self.record("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT).group(100, "AcDbDictionary");
        self.group(3, "Normal").handle(350, PLOT_STYLE).group(100, "AcDbDictionaryWithDefault").handle(340, PLOT_STYLE);
        self.record("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES);
    }
}
