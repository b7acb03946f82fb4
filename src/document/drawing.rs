//! A drawing: paths and labels on a page, in pixels, with y upwards.

use unicode_width::UnicodeWidthStr;

use super::Math;
use crate::geometry::{Affine, Bounds, Edge, Point, Vector, bounds, point};

pub const SUBSCRIPT_SIZE: f64 = 0.75;
pub const SUBSCRIPT_DROP: f64 = 0.22;
const MARGIN: f64 = 14.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub u8, pub u8, pub u8);

impl Color {
    pub const INK: Self = Self(0x1f, 0x24, 0x2b);
    pub const GREY: Self = Self(0x6b, 0x72, 0x7c);
    pub const WHITE: Self = Self(0xff, 0xff, 0xff);
    pub const RED: Self = Self(0xc2, 0x2f, 0x2a);
    pub const GREEN: Self = Self(0x14, 0x7a, 0x4b);
    pub const ORANGE: Self = Self(0xc2, 0x6a, 0x00);
    pub const PURPLE: Self = Self(0x76, 0x48, 0xb0);
    /// For materials, in turn.
    pub const FILLS: [Self; 6] = [
        Self(0xd3, 0xe3, 0xf5),
        Self(0xf6, 0xd5, 0xa3),
        Self(0xc4, 0xe4, 0xc0),
        Self(0xe3, 0xcd, 0xe8),
        Self(0xf3, 0xc3, 0xbd),
        Self(0xd2, 0xd2, 0xd2),
    ];

    pub fn darker(self) -> Self {
        let deepened = |part: u8| (f64::from(part.saturating_sub(160)) * 1.9) as u8;
        Self(deepened(self.0), deepened(self.1), deepened(self.2))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    pub color: Color,
    pub width: f64,
    pub dashes: &'static [f64],
}

impl Pen {
    pub const OUTLINE: Self = Self::solid(Color::INK, 1.4);
    pub const THIN: Self = Self::solid(Color::GREY, 0.7);
    pub const HIDDEN: Self = Self { dashes: &[4.0, 3.0], ..Self::THIN };
    pub const CENTER_LINE: Self = Self { dashes: &[10.0, 3.0, 2.0, 3.0], ..Self::THIN };

    pub const fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dashes: &[] }
    }
}

/// Where a drawing will be seen, which decides the size of its letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Page,
    /// Among text, where several must fit on a sheet of paper.
    Print,
    Terminal,
}

impl Medium {
    /// The pixels of a terminal's character.
    pub const CELL: Point = point(8.0, 16.0);

    pub fn is_page(self) -> bool {
        self != Self::Terminal
    }
}

#[derive(Clone, Debug)]
pub struct Label {
    /// Each with whether it is a subscript.
    pub runs: Vec<(String, bool)>,
    pub size: f64,
    pub color: Color,
    /// Whether it starts at the left of its box, and not in the middle.
    pub is_flush: bool,
}

impl Label {
    pub fn new(text: impl Into<String>, color: Color) -> Self {
        Self { runs: vec![(text.into(), false)], size: 12.5, color, is_flush: false }
    }

    /// A result's name with its subscript.
    pub fn symbol(name: &str, color: Color) -> Self {
        match Math::symbol(name) {
            Math::Symbol { base, subscript, .. } => {
                Self { runs: vec![(base, false), (subscript, true)], ..Self::new("", color) }
            }
            _ => Self::new(name, color),
        }
    }

    pub fn then(mut self, text: impl Into<String>) -> Self {
        self.runs.push((text.into(), false));
        self
    }

    pub fn small(self) -> Self {
        Self { size: 11.0, ..self }
    }

    pub fn plain(&self) -> String {
        self.runs.iter().map(|run| run.0.as_str()).collect()
    }

    pub fn anchor(&self, place: Bounds) -> Point {
        if self.is_flush { point(place.min.x, place.center().y) } else { place.center() }
    }

    /// Width and height. The embedded font is wider than the usual stand-ins for it, so those fit too.
    pub fn extent(&self, medium: Medium) -> Point {
        if medium == Medium::Terminal {
            return point(Medium::CELL.x * (self.plain().width() + 1) as f64, Medium::CELL.y);
        }
        let width = |text: &str| text.chars().map(advance).sum::<f64>();
        point(
            self.runs
                .iter()
                .map(|(text, is_subscript)| width(text) * if *is_subscript { SUBSCRIPT_SIZE } else { 1.0 })
                .sum(),
            1.2,
        ) * self.size
    }
}

/// A character's width in DejaVu Sans, in ems. The font is a hundred times the size of this table of it.
fn advance(character: char) -> f64 {
    const UNITS_PER_EM: f64 = 2048.0;
    let (runs, _) = include_bytes!("../../data/font/widths.bin").as_chunks::<6>();
    let next = runs.partition_point(|[a, b, c, d, ..]| u32::from_be_bytes([*a, *b, *c, *d]) <= character.into());
    let [.., high, low] = runs[next - 1];
    f64::from(u16::from_be_bytes([high, low])) / UNITS_PER_EM
}

#[derive(Clone, Debug)]
pub enum Item {
    /// A fill covers what the edges wind around.
    Path {
        edges: Vec<Edge>,
        fill: Option<Color>,
        pen: Option<Pen>,
    },
    Text(Label, Bounds),
}

#[derive(Clone, Debug)]
pub struct Drawing {
    /// For those who cannot see it.
    pub description: String,
    pub items: Vec<Item>,
}

impl Drawing {
    /// The page: all that is drawn, with a margin.
    pub fn page(&self) -> Bounds {
        let bounds_of = |item: &Item| match item {
            Item::Path { edges, .. } => bounds(edges),
            Item::Text(_, place) => *place,
        };
        self.items.iter().map(bounds_of).fold(Bounds::EMPTY, Bounds::union).grown(MARGIN)
    }

    fn shifted(&self, shift: Point) -> impl Iterator<Item = Item> {
        self.items.iter().map(move |item| match item {
            Item::Path { edges, fill, pen } => Item::Path {
                edges: edges.iter().map(|edge| edge.placed(&Affine::shift(shift))).collect(),
                fill: *fill,
                pen: *pen,
            },
            Item::Text(label, place) => {
                Item::Text(label.clone(), Bounds { min: place.min + shift, max: place.max + shift })
            }
        })
    }

    /// The items of these drawings side by side, in rows of at most this width.
    pub fn beside(drawings: &[Self], width: f64) -> Vec<Item> {
        let (mut items, mut corner, mut bottom) = (Vec::new(), Point::origin(), 0.0_f64);
        for drawing in drawings {
            let page = drawing.page();
            if corner.x > 0.0 && corner.x + page.sides().x > width {
                corner = point(0.0, bottom);
            }
            items.extend(drawing.shifted(corner - point(page.min.x, page.max.y)));
            bottom = bottom.min(corner.y - page.sides().y);
            corner.x += page.sides().x;
        }
        items
    }

    /// Several drawings in rows, each under its title.
    pub fn sheet(drawings: Vec<(String, Self)>) -> Self {
        let columns = (drawings.len() as f64 / 1.5).sqrt().ceil() as usize;
        let titles: Vec<Label> = drawings
            .iter()
            .map(|(title, _)| Label {
                size: 15.0,
                ..Label::new(title.chars().take(120).collect::<String>(), Color::INK)
            })
            .collect();
        let widths = drawings
            .iter()
            .map(|(_, drawing)| drawing.page().sides().x)
            .chain(titles.iter().map(|title| title.extent(Medium::Page).x + 2.0 * MARGIN));
        let (width, mut top, mut items) = (widths.fold(0.0, f64::max), 0.0, Vec::new());
        for (row, titles) in drawings.chunks(columns).zip(titles.chunks(columns)) {
            for (column, ((_, drawing), title)) in row.iter().zip(titles).enumerate() {
                let (page, middle, half) =
                    (drawing.page(), point((column as f64 + 0.5) * width, top), title.extent(Medium::Page) / 2.0);
                let shift = middle - point(page.center().x, page.max.y + half.y);
                items.push(Item::Text(title.clone(), Bounds { min: middle - half, max: middle + half }));
                items.extend(drawing.shifted(shift));
            }
            top -= row.iter().map(|(_, drawing)| drawing.page().sides().y).fold(0.0, f64::max) + 3.0 * MARGIN;
        }
        Self { description: drawings.iter().map(|(title, _)| title.as_str()).collect::<Vec<_>>().join("; "), items }
    }
}

/// The element of an integration, as a figure shows it.
pub struct DrawnElement {
    /// Polylines in the section's axes.
    pub lines: Vec<Vec<Vector>>,
    /// Whether the first of them goes round an area.
    pub is_filled: bool,
    pub name: String,
}
