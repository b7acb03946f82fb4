//! Drawings as SVG.

use std::f64::consts::PI;
use std::fmt::Write;

use super::xml::escaped;
use crate::document::{Color, Drawing, Item, Label, Pen, SUBSCRIPT_DROP, SUBSCRIPT_SIZE};
use crate::geometry::{Bounds, CurveKind, Edge, Point};

const FONT: &str = "DejaVu Sans";

/// Rounded to two decimals. Adding zero turns −0 into 0.
pub fn short(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

fn color(Color(red, green, blue): Color) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub fn write(drawing: &Drawing) -> String {
    let page = drawing.page();
    let (width, height) = (page.sides().x.ceil(), page.sides().y.ceil());

    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         font-family=\"{FONT}, Helvetica, Arial, sans-serif\" text-anchor=\"middle\" stroke-linejoin=\"round\">\n<title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n",
        escaped(&drawing.description)
    );
    for item in &drawing.items {
        let _ = match item {
            Item::Path { edges, fill, pen } => writeln!(
                svg,
                "<path d=\"{}\" fill=\"{}\"{}/>",
                path(edges, page),
                fill.map_or("none".to_owned(), color),
                pen.map(stroke).unwrap_or_default()
            ),
            Item::Text(label, place) => {
                let [x, y] = flipped(label.anchor(*place) - Point { x: 0.0, y: 0.34 * label.size }, page).map(short);
                writeln!(
                    svg,
                    "<text x=\"{x}\" y=\"{y}\" font-size=\"{}\" fill=\"{}\"{}>{}</text>",
                    label.size,
                    color(label.color),
                    if label.is_flush { " text-anchor=\"start\"" } else { "" },
                    runs(label)
                )
            }
        };
    }
    svg + "</svg>\n"
}

fn stroke(pen: Pen) -> String {
    let style = match pen.dashes {
        [] => "stroke-linecap=\"round\"".to_owned(),
        dashes => format!("stroke-dasharray=\"{}\"", dashes.iter().map(f64::to_string).collect::<Vec<_>>().join(" ")),
    };
    format!(" stroke=\"{}\" stroke-width=\"{}\" {style}", color(pen.color), pen.width)
}

fn runs(label: &Label) -> String {
    let (mut text, mut is_lowered) = (String::new(), false);
    for (run, is_subscript) in label.runs.iter().filter(|run| !run.0.is_empty()) {
        let (run, drop) = (escaped(run), short(SUBSCRIPT_DROP * label.size));
        text += &match (*is_subscript, std::mem::replace(&mut is_lowered, *is_subscript)) {
            (true, _) => {
                format!("<tspan dy=\"{drop}\" font-size=\"{}\">{run}</tspan>", short(SUBSCRIPT_SIZE * label.size))
            }
            (false, true) => format!("<tspan dy=\"-{drop}\">{run}</tspan>"),
            (false, false) => run,
        };
    }
    text
}

/// A point of a drawing as SVG counts, which is from the top left corner of the page.
pub fn flipped(p: Point, page: Bounds) -> [f64; 2] {
    [p.x - page.min.x, page.max.y - p.y]
}

/// The data of a `path` element.
pub fn path(edges: &[Edge], page: Bounds) -> String {
    let place = |p: Point| flipped(p, page).map(short).join(" ");
    let (mut data, mut start, mut end) = (String::new(), None, None);
    for edge in edges {
        if end != Some(edge.from) {
            data += &format!("M{}", place(edge.from));
            start = Some(edge.from);
        }
        match edge.curve.as_deref().filter(|curve| matches!(curve.kind, CurveKind::Circle)) {
            // Split into arcs of up to a quarter turn: SVG derives the centre from the rounded ends, which is
            // ill-conditioned for longer ones.
            Some(arc) => {
                let (frame, sweep) = (arc.frame, arc.end - arc.start);
                let count = (sweep.abs() / (PI / 2.0) - 1e-6).ceil().max(1.0);
                let shape = format!(
                    "{} {} {} 0 {}",
                    short(frame.u.length()),
                    short(frame.v.length()),
                    short(-frame.u.y.atan2(frame.u.x).to_degrees()),
                    u8::from((sweep > 0.0) == frame.mirrors())
                );
                (1..=count as usize).for_each(|step| {
                    data += &format!("A{shape} {}", place(arc.at(arc.start + sweep * step as f64 / count)))
                });
            }
            None => edge.chords(0.05).into_iter().for_each(|p| data += &format!("L{}", place(p))),
        }
        end = Some(edge.to).filter(|to| Some(*to) != start);
        data += if end.is_none() { "Z" } else { "" };
    }
    data
}
