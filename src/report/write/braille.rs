//! Drawings in a terminal: each character is two by four braille dots.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthChar;

use super::style::{FAINT, paint, printable};
use crate::document::{Color, Drawing, Item, Medium, Pen};
use crate::geometry::{Bounds, Edge, Point, point};

/// Pixels from one dot to the next.
const DOT: f64 = Medium::CELL.x / 2.0;
/// The bit of each dot, by row and column, in Unicode's Braille Patterns block, which starts at U+2800.
const DOT_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// Ordered dithering: the order in which a cell's dots are set as its shade darkens.
const DITHER: [[u8; 2]; 4] = [[0, 4], [6, 2], [1, 5], [7, 3]];

#[derive(Clone, Copy, Default)]
struct BrailleCell {
    dots: u8,
    /// The dots set by fills. In a full cell a thin line clears dots instead, so that it stays visible.
    filled: u8,
    letter: Option<char>,
    style: Style,
}

struct Canvas {
    page: Bounds,
    rows: Vec<Vec<BrailleCell>>,
}

fn style(color: Color) -> Style {
    const FILLS: [AnsiColor; 6] =
        [AnsiColor::Blue, AnsiColor::Yellow, AnsiColor::Green, AnsiColor::Magenta, AnsiColor::Cyan, AnsiColor::White];
    match Color::FILLS.iter().position(|fill| *fill == color || fill.darker() == color) {
        Some(index) => FILLS[index].on_default(),
        None if color == Color::RED => AnsiColor::Red.on_default(),
        None if color == Color::GREEN => AnsiColor::Green.on_default(),
        None if color == Color::PURPLE => AnsiColor::Magenta.on_default(),
        None if color == Color::INK => Style::new(),
        None if color.0.abs_diff(color.2) < 24 && color.0 < 0xd0 => FAINT,
        None => anstyle::RgbColor(color.0, color.1, color.2).on_default(),
    }
}

/// Without colour, the shades of a contour plot are told apart by their dots.
fn density(color: Color) -> u8 {
    // Luma, with the weights of ITU-R BT.601 rounded.
    let lightness = (0.3 * f64::from(color.0) + 0.59 * f64::from(color.1) + 0.11 * f64::from(color.2)) / 255.0;
    let is_shade = matches!(style(color).get_fg_color(), Some(anstyle::Color::Rgb(_)));
    if is_shade { (12.0 * (1.0 - lightness)).round() as u8 } else { 8 }
}

pub fn write(drawing: &Drawing, is_colored: bool) -> Vec<String> {
    let page = drawing.page();
    let (columns, rows) =
        ((page.sides().x / Medium::CELL.x).ceil() as usize, (page.sides().y / Medium::CELL.y).ceil() as usize);
    let mut canvas = Canvas { page, rows: vec![vec![BrailleCell::default(); columns]; rows] };
    for item in &drawing.items {
        match item {
            Item::Path { edges, fill, pen } => {
                fill.iter().for_each(|color| canvas.fill(edges, *color, if is_colored { 8 } else { density(*color) }));
                pen.iter().for_each(|pen| canvas.stroke(edges, pen));
            }
            Item::Text(label, place) => canvas.text(&label.plain(), *place, label.color),
        }
    }
    let line = |row: &Vec<BrailleCell>| {
        let sign = |cell: &BrailleCell| {
            cell.letter.or(char::from_u32(0x2800 + u32::from(cell.dots)).filter(|_| cell.dots != 0)).unwrap_or(' ')
        };
        let runs = row.chunk_by(|a, b| a.style == b.style).map(|run| {
            paint(&run.iter().map(sign).filter(|sign| *sign != '\0').collect::<String>(), run[0].style, is_colored)
        });
        runs.collect::<String>().trim_end().to_owned()
    };
    let lines: Vec<String> = canvas.rows.iter().map(line).skip_while(String::is_empty).collect();
    lines[..lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1)].to_vec()
}

impl Canvas {
    /// In dots from the top left.
    fn sides(&self, edges: &[Edge]) -> Vec<[Point; 2]> {
        let place = |p: Point| point(p.x - self.page.min.x, self.page.max.y - p.y) / DOT;
        crate::figure::sides(edges, 1.0).map(|side| side.map(place)).collect()
    }

    fn cell(&mut self, x: f64, y: f64) -> Option<(&mut BrailleCell, u8)> {
        let (x, y) = (x as usize, y as usize);
        Some((self.rows.get_mut(y / 4)?.get_mut(x / 2)?, DOT_BITS[y % 4][x % 2]))
    }

    /// Scanline fill by the even-odd rule. `density` is how many of a cell's eight dots are set.
    fn fill(&mut self, edges: &[Edge], color: Color, density: u8) {
        let mut crossings = vec![Vec::new(); 4 * self.rows.len()];
        for [a, b] in self.sides(edges) {
            let rows = (a.y.min(b.y) - 0.5).ceil().max(0.0) as usize
                ..((a.y.max(b.y) - 0.5).ceil().max(0.0) as usize).min(crossings.len());
            rows.for_each(|row| crossings[row].push(a.x + (b.x - a.x) * (row as f64 + 0.5 - a.y) / (b.y - a.y)));
        }
        for (row, crossings) in crossings.iter_mut().enumerate() {
            crossings.sort_by(f64::total_cmp);
            for x in crossings.chunks_exact(2).flat_map(|pair| pair[0].round() as usize..pair[1].round() as usize) {
                if let Some((cell, bit)) = self.cell(x as f64, row as f64) {
                    let is_clear = color == Color::WHITE || DITHER[row % 4][x % 2] >= density;
                    cell.dots = if is_clear { cell.dots & !bit } else { cell.dots | bit };
                    (cell.filled, cell.style) = (cell.dots, style(color));
                }
            }
        }
    }

    fn stroke(&mut self, edges: &[Edge], pen: &Pen) {
        let (is_thin, is_heavy) = (pen.width < Pen::OUTLINE.width, pen.width > 2.0);
        for [a, b] in self.sides(edges) {
            let steps = (b - a).max_norm().ceil().clamp(1.0, 4000.0);
            for step in (0..=steps as usize).step_by(if is_thin && pen.color != Color::RED { 2 } else { 1 }) {
                let p = a + (b - a) * (step as f64 / steps);
                for offset in &[point(0.0, 0.0), point(1.0, 0.0), point(0.0, 1.0)][..if is_heavy { 3 } else { 1 }] {
                    let Some((cell, bit)) = self.cell(p.x + offset.x, p.y + offset.y) else { continue };
                    if cell.dots == 0 || (pen.color == Color::RED && cell.filled == 0) {
                        cell.style = style(pen.color);
                    }
                    let clears = pen.color == Color::WHITE || (is_thin && cell.filled == 0xff);
                    cell.dots = if clears { cell.dots & !bit } else { cell.dots | bit };
                }
            }
        }
    }

    fn text(&mut self, text: &str, place: Bounds, color: Color) {
        let text = printable(text);
        let width: usize = text.chars().filter_map(UnicodeWidthChar::width).sum();
        let row = ((self.page.max.y - place.center().y) / Medium::CELL.y) as usize;
        let start =
            ((place.center().x - self.page.min.x) / Medium::CELL.x - (width as f64 - 1.0) / 2.0).max(0.0) as usize;
        // A wide letter takes two cells, and the second then prints nothing.
        let letters = text.chars().flat_map(|letter| [letter, '\0'].into_iter().take(letter.width().unwrap_or(0)));
        for (cell, letter) in self.rows.get_mut(row).into_iter().flat_map(|row| row.iter_mut().skip(start)).zip(letters)
        {
            (cell.letter, cell.style) = (Some(letter), style(color).bold());
        }
    }
}
