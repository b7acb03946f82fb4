//! The pictures of the shape reference: each shape's example, with its origin and parameters.

use super::layout::Layout;
use super::parts::Palette;
use super::plane::Plane;
use super::{Purpose, solids};
use crate::document::{Color, Drawing, Label, Medium, Pen};
use crate::eval::SectionResults;
use crate::geometry::{Point, Vector, point};
use crate::section::PartsTable;
use crate::shapes::Shape;

/// The marks for each example, keyed by how its text starts, in that example's coordinates: `b 0,0 4,0` is a dimension
/// between two points, `r > 0,0 1,1` an arrow, `P1 1,2` a point, and `to < 90` an angle at the origin.
const MARKS: &[(&str, &str)] = &[
    ("rect", "b 0,-.3 4,-.3; h 4.3,0 4.3,3"),
    ("square", "a 3.3,0 3.3,3; radius > 2.5,2.5 2.854,2.854"),
    ("tri 4", "b 0,-.3 4,-.3; h 4.3,0 4.3,3; apex 1,3.2 0,3.2"),
    ("tri (", "P1 1,.5; P2 5,1; P3 2,3"),
    ("polygon", "P1 0,0; P2 4,0; P3 5,2; P4 2,1.5; P5 1,3"),
    ("trapezoid", "b 0,-.3 5,-.3; a 3.5,3.3 1.5,3.3; offset 1.5,3.3 0,3.3; h 5.3,0 5.3,3"),
    ("circle 2", "r > 0,0 1.414,1.414"),
    ("ring", "r > 0,0 1.414,1.414; inner > 0,0 -.99,.99; t .99,-.99 1.414,-1.414"),
    ("ellipse", "a 0,-.25 3,-.25; b -.25,2 -.25,0"),
    ("semicircle", "r > 0,0 1.414,1.414"),
    ("quarter_circle", "r > 0,0 1.414,1.414"),
    ("sector", "r > 0,0 1.5,2.598; inner > 0,0 .174,.985; from < 20; to < 110"),
    ("segment", "r > 0,0 1.026,2.819; from < 25; to < 155"),
    ("regular_polygon", "side -1,-1.6 1,-1.6"),
    ("spandrel", "b 0,-.3 4,-.3; h 4.3,0 4.3,3"),
    ("semisegment", "b 0,-.3 4,-.3; h -.3,3 -.3,0"),
    ("fillet", "r > 3,3 .879,.879"),
    ("sine_wave", "b 0,-.3 3,-.3; h 3.3,0 3.3,2"),
    ("i_section", "h 175,0 175,200; b 0,-15 120,-15; tw 66,110 54,110; tf 130,182 130,200; r > 92,44 70.4,22.4"),
    ("channel", "h 145,0 145,200; b 0,-15 90,-15; tw 0,110 12,110; tf 100,182 100,200; r > 38,44 16.4,22.4"),
    ("tee", "h 180,0 180,140; b 140,150 0,150; tw 63,50 77,50; tf 148,122 148,140; r > 98,101 80.5,118.5"),
    ("zed", "h 160,0 160,160; b 146,170 66,170; t 66,80 80,80; r > 45,35 63.1,16.9"),
    ("cee", "h -12,160 -12,0; b 0,-12 80,-12; lip 90,0 90,30; t 0,80 8,80; r > 36,36 10.3,10.3"),
    ("zee", "h 175,0 175,160; b 152,170 72,170; lip -10,30 -10,0; t 72,80 80,80; r > 44,36 69.7,10.3"),
    ("folded", "P1 0,3; P2 0,0; P3 4,0; P4 5,2; t -.15,1.8 .15,1.8"),
    ("offset", "d 4,.5 4.5,.5"),
    ("angle", "h -10,120 -10,0; b 0,-10 80,-10; t 0,70 12,70; r > 32,32 15.5,15.5; toe > 90,22 78.2,10.2"),
    ("box", "h 90,0 90,120; b 0,-10 80,-10; t 0,60 10,60; r > 86,126 74.1,114.1; inner_r > 52,92 67.1,107.1"),
    ("region", "a 0,0; b 4,0; f 3,2.25; g 1,2"),
    ("outline", "start 0,0; through 2.5,3; fillet > 4,1 4.707,.293"),
    ("rod 4", "length .15,-.26 3.614,1.74"),
    ("rod (", "P1 0,3; P2 0,0; P3 4,0; P4 5,2"),
    ("arc", "r > 0,0 2.121,2.121; to < 135"),
    ("cuboid", "l 2,1.8,-1 -2,1.8,-1; b 2.3,-1.5,-1 2.3,1.5,-1; h -2.3,1.5,-1 -2.3,1.5,1"),
    ("cylinder", "r > 0,0,2 -1.21,.88,2; h -1.5,1.1,-2 -1.5,1.1,2"),
    ("sphere", "r > 0,0,0 -1.14,.83,1.42"),
    ("cone", "r > 0,0,0 -1.62,1.18,0; h -1.9,1.4,0 -1.9,1.4,4"),
    ("hemisphere", "r > 0,0,0 -1.62,1.18,0"),
    ("pyramid", "l 2,1.8,0 -2,1.8,0; b 2.3,-1.5,0 2.3,1.5,0; h -2.3,1.8,0 -2.3,1.8,3"),
    ("wedge", "l 4,3.3,0 0,3.3,0; b 4.3,0,0 4.3,3,0; h -.3,3.2,0 -.3,3.2,2"),
    ("ellipsoid", "a > 0,0,0 2,0,0; b > 0,0,0 0,3,0; c > 0,0,0 0,0,1.5"),
    ("torus", "R > 0,0,0 -2.43,1.76,0; r > -2.43,1.76,0 -3.24,2.35,0"),
    ("polar", "r2 > 0,0 .75,1.299; t < 60"),
    ("curve", "a 0,0; P 1.44,1.2; b 4,2"),
    ("extrude", "h 4.3,0,1.5 4.3,0,-1.5"),
];

pub fn annotated(shape: &Shape<f64>, results: &SectionResults<f64>) -> Drawing {
    let (section, palette) = (&results.view.section, Palette::of(&results.view.section));
    let marks =
        MARKS.iter().find(|marks| shape.example.starts_with(marks.0)).into_iter().flat_map(|marks| marks.1.split("; "));
    let (mut layout, mut names, [origin, x, y, z]) = if section.is_spatial() {
        let (mut sketch, frame) = solids::bodies(section, &palette, Medium::Page);
        let (names, view) = (sketch.origin_axes(frame), sketch.view);
        (sketch.layout, names, [view.origin, view.axes[0], view.axes[1], view.axes[2]].map(Vector::xy))
    } else {
        let mut plane = Plane::new(results, Purpose::Problem, Medium::Page, &[]);
        plane.parts(&PartsTable::of(section), &palette);
        let (names, origin, scale) = (plane.origin_axes(), plane.on_page(Vector::zero()), plane.scale);
        (plane.layout, names, [origin, point(scale, 0.0), point(0.0, scale), Point::origin()])
    };
    let place = |text: &str| {
        text.split(',').zip([x, y, z]).fold(origin, |p, (coordinate, axis)| p + axis * coordinate.parse().unwrap())
    };
    layout.dot(origin, Color::INK);
    for (index, mark) in marks.enumerate() {
        let words: Vec<&str> = mark.split(' ').collect();
        let near = match words[1..] {
            ["<", degrees] => {
                angle(&mut layout, origin, 14.0 * index as f64 + 110.0, degrees.parse::<f64>().unwrap().to_radians())
            }
            [">", from, to] => (
                place(from).midway(place(to)),
                layout.axis(place(from), place(to), Pen::solid(Color::RED, 1.0)).1.left(),
            ),
            [from, to] => size(&mut layout, place(from), place(to)),
            _ => {
                layout.dot(place(words[1]), Color::RED);
                (place(words[1]), point(0.6, 0.8))
            }
        };
        names.insert(0, (Label { size: 16.0, ..Label::new(words[0], Color::RED) }, near));
    }
    names.into_iter().for_each(|(label, near)| layout.label(label, near));
    layout.finish(shape.summary, Vec::new())
}

fn angle(layout: &mut Layout, origin: Point, radius: f64, sweep: f64) -> (Point, Point) {
    layout.line(origin, origin + Point::towards(sweep) * (radius + 10.0), Pen::HIDDEN);
    layout.angle(origin, radius, 0.0, sweep, Color::RED)
}

fn size(layout: &mut Layout, from: Point, to: Point) -> (Point, Point) {
    let (_, direction) = layout.axis(from, to, Pen::solid(Color::RED, 1.0));
    layout.arrowhead(from, -direction, Color::RED);
    (from.midway(to), -direction.left())
}
