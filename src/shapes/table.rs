//! The one table of shapes. It feeds the evaluator, the help, completion and the reference page.

use super::arguments::SECOND_MOMENT;
use super::solids::{self, solid};
use super::structural::{Flanged, hollow_box};
use super::{Build, Form, Need, Parameter, ParameterKind, Shape, catalogue, cold_formed, given, plane, thin};
use crate::base::limits;
use crate::geometry::{Edge, Solid};
use crate::number::{Dimension, Scalar};

const fn required(name: &'static str, kind: ParameterKind, help: &'static str) -> Parameter {
    Parameter { name, kind, need: Need::Required, help, alternative: None }
}

const fn size(name: &'static str, help: &'static str) -> Parameter {
    required(name, ParameterKind::Size, help)
}

const fn optional(name: &'static str, default: &'static str, kind: ParameterKind, help: &'static str) -> Parameter {
    Parameter { name, kind, need: Need::Optional(default), help, alternative: None }
}

const WIDTH: Parameter = size("b", "width");
const HEIGHT: Parameter = size("h", "height");
const RADIUS: Parameter = Parameter { alternative: Some("d"), ..size("r", "radius, or the diameter as `d=`") };
const FROM: Parameter = required("from", ParameterKind::Angle, "first angle, counter-clockwise from +x");
const TO: Parameter = required("to", ParameterKind::Angle, "last angle");
const CORNER_RADIUS: Parameter = optional("radius", "0", ParameterKind::SizeOrZero, "radius of the corners");
const FILLET: Parameter = optional("fillet", "0", ParameterKind::SizeOrZero, "radius of the corners");
const QUADRANT: Parameter = optional("quadrant", "1", ParameterKind::Whole(1, 4), "the quadrant it is mirrored into");
const DEGREE: Parameter = optional("n", "2", ParameterKind::Positive(Dimension::NONE), "degree of the curve");
const ROOT: Parameter = optional("r", "0", ParameterKind::SizeOrZero, "root radius");
const TOE: Parameter = optional("toe", "0", ParameterKind::SizeOrZero, "radius at the inner corner of each tip");
const THICKNESS: Parameter = optional("thickness", "", ParameterKind::Size, "makes it a thin wall, with an area");
const FILE: Parameter = required("file", ParameterKind::File, "its path, counted from the script");
const FILE_UNIT: Parameter =
    optional("unit", "", ParameterKind::LengthUnit, "the unit of its numbers, in place of the one it states");
const FILE_SCALE: Parameter = optional("scale", "", ParameterKind::Size, "the length that 1 in the file stands for");
const FLANGED: &[Parameter] =
    &[HEIGHT, WIDTH, size("tw", "thickness of the web"), size("tf", "thickness of a flange"), ROOT, TOE];
const FOLDED: &[Parameter] = &[HEIGHT, WIDTH, size("t", "thickness"), ROOT, TOE];
const SHEET: Parameter = size("t", "thickness");
const BEND: Parameter =
    optional("r", "0", ParameterKind::SizeOrZero, "inner radius of the bends; at 0 both sides are sharp");
const LIPPED: &[Parameter] = &[HEIGHT, size("b", "width of a flange"), size("lip", "length of a lip"), SHEET, BEND];
const FRUSTUM_ACROSS: &str =
    "3*M*(r^5 - top^5)/(20*(r^3 - top^3)) + 3*M*h^2*((r + top)^4 + 4*r^2*top^2)/(80*(r^2 + r*top + top^2)^2)";
const BOX_CORNER: &str = "bottom left of its bounding box";
const CIRCLE_CENTER: &str = "centre of the circle";

/// What every part takes besides its own parameters.
pub const COMMON_PARAMETERS: &[Parameter] = &[
    optional("material", "", ParameterKind::Material, "a declared material"),
    optional(
        "density",
        "",
        ParameterKind::Density,
        "mass or weight per length, area or volume, or the name of a function of x, y and z",
    ),
    optional("mass", "", ParameterKind::Positive(Dimension::MASS), "the mass of the whole part"),
    optional(
        "displace",
        "true",
        ParameterKind::Flag,
        "whether it replaces what lies under it; only drawn areas do so unasked",
    ),
    optional(
        "weight",
        "",
        ParameterKind::Positive(Dimension::FORCE),
        "the weight of the whole part, in place of its mass",
    ),
];

impl<S: Scalar> Shape<S> {
    /// Where a name stands twice, the second entry is the one that takes points.
    pub const ALL: &'static [Self] = &[
        Self {
            name: "rect",
            parameters: &[WIDTH, HEIGHT, CORNER_RADIUS],
            summary: "a rectangle",
            origin: "bottom-left corner",
            example: "rect 4 3",
            formulas: &[["b*h", "b*h^3/12", "h*b^3/12", "0"]],
            build: Build::From(|a| plane::rect(a.number("b"), a.number("h"), a)),
        },
        Self {
            name: "square",
            parameters: &[size("a", "side"), CORNER_RADIUS],
            summary: "a square",
            origin: "bottom-left corner",
            example: "square 3 radius=0.5",
            formulas: &[["a^2", "a^4/12", "a^4/12", "0"]],
            build: Build::From(|a| plane::rect(a.number("a"), a.number("a"), a)),
        },
        Self {
            name: "tri",
            parameters: &[
                size("b", "base"),
                HEIGHT,
                optional("apex", "0", ParameterKind::Coordinate, "x of the apex"),
                QUADRANT,
            ],
            summary: "a triangle, right-angled unless `apex` is given",
            origin: "left end of the base",
            example: "tri 4 3 apex=1",
            formulas: &[
                ["b*h/2", "b*h^3/36", "h*b^3/36", "b^2*h^2/72"],
                ["b*h/2", "b*h^3/36", "b*h*(b^2 - b*apex + apex^2)/36", "b*h^2*(2*apex - b)/72"],
            ],
            build: Build::From(plane::triangle),
        },
        Self {
            name: "tri",
            parameters: &[
                required("P1", ParameterKind::Point, "a corner"),
                required("P2", ParameterKind::Point, "a corner"),
                required("P3", ParameterKind::Point, "a corner"),
                FILLET,
            ],
            summary: "a triangle by its corners",
            origin: "(0, 0) of its points",
            example: "tri (1, 0.5) (5, 1) (2, 3)",
            formulas: &[],
            build: Build::From(plane::through_corners),
        },
        Self {
            name: "polygon",
            parameters: &[
                required("points", ParameterKind::Points(3), "its corners in either direction, loose or in a list"),
                FILLET,
            ],
            summary: "a polygon",
            origin: "(0, 0) of its points",
            example: "polygon (0, 0) (4, 0) (5, 2) (2, 1.5) (1, 3)",
            formulas: &[],
            build: Build::From(plane::through_corners),
        },
        Self {
            name: "trapezoid",
            parameters: &[
                size("b", "base"),
                size("a", "top"),
                HEIGHT,
                optional("offset", "", ParameterKind::Coordinate, "x of the top's left end; centred if left out"),
            ],
            summary: "a trapezoid",
            origin: "left end of the base",
            example: "trapezoid 5 2 3",
            formulas: &[["h*(a + b)/2", "h^3*(a^2 + 4*a*b + b^2)/(36*(a + b))", "h*(a + b)*(a^2 + b^2)/48", "0"]],
            build: Build::From(plane::trapezoid),
        },
        Self {
            name: "circle",
            parameters: &[RADIUS],
            summary: "a disc",
            origin: "centre",
            example: "circle 2",
            formulas: &[["pi*r^2", "pi*r^4/4", "pi*r^4/4", "0"], ["pi*d^2/4", "pi*d^4/64", "pi*d^4/64", "0"]],
            build: Build::From(|a| Ok(Form::area(plane::annulus(a.radius(), S::zero())))),
        },
        Self {
            name: "circle",
            parameters: &[required("area", ParameterKind::Positive(Dimension::length(2)), "its area")],
            summary: "a disc of a given area, such as a bar",
            origin: "centre",
            example: "circle area=12",
            formulas: &[["area", "area^2/(4*pi)", "area^2/(4*pi)", "0"]],
            build: Build::From(|a| Ok(Form::area(plane::annulus((a.number("area") / S::pi()).sqrt(), S::zero())))),
        },
        Self {
            name: "ring",
            parameters: &[
                RADIUS,
                Parameter { alternative: Some("t"), ..size("inner", "inner radius, or the wall as `t=`") },
            ],
            summary: "a ring",
            origin: "centre",
            example: "ring 2 1.4",
            formulas: &[
                ["pi*(r^2 - inner^2)", "pi*(r^4 - inner^4)/4", "pi*(r^4 - inner^4)/4", "0"],
                ["pi*(r^2 - (r - t)^2)", "pi*(r^4 - (r - t)^4)/4", "pi*(r^4 - (r - t)^4)/4", "0"],
            ],
            build: Build::From(plane::ring),
        },
        Self {
            name: "ellipse",
            parameters: &[size("a", "half-axis along x"), size("b", "half-axis along y")],
            summary: "an ellipse",
            origin: "centre",
            example: "ellipse 3 2",
            formulas: &[["pi*a*b", "pi*a*b^3/4", "pi*b*a^3/4", "0"]],
            build: Build::From(|a| Ok(Form::area(vec![Edge::ellipse(a.number("a"), a.number("b"))]))),
        },
        Self {
            name: "semicircle",
            parameters: &[RADIUS],
            summary: "half a disc, bulging up",
            origin: CIRCLE_CENTER,
            example: "semicircle 2",
            formulas: &[["pi*r^2/2", "(pi/8 - 8/(9*pi))*r^4", "pi*r^4/8", "0"]],
            build: Build::From(plane::semicircle),
        },
        Self {
            name: "quarter_circle",
            parameters: &[RADIUS, QUADRANT],
            summary: "a quarter of a disc",
            origin: CIRCLE_CENTER,
            example: "quarter_circle 2",
            formulas: &[["pi*r^2/4", "(pi/16 - 4/(9*pi))*r^4", "(pi/16 - 4/(9*pi))*r^4", "(4/(9*pi) - 1/8)*r^4"]],
            build: Build::From(plane::quarter_circle),
        },
        Self {
            name: "sector",
            parameters: &[RADIUS, FROM, TO, optional("inner", "0", ParameterKind::SizeOrZero, "inner radius")],
            summary: "a sector of a disc or a ring",
            origin: CIRCLE_CENTER,
            example: "sector 3 20deg 110deg inner=1",
            formulas: &[
                [
                    "alpha*r^2",
                    "r^4*(2*alpha - sin(2*alpha))/8",
                    "r^4*((2*alpha + sin(2*alpha))/8 - 4*sin(alpha)^2/(9*alpha))",
                    "0",
                ],
                [
                    "alpha*(r^2 - inner^2)",
                    "(r^4 - inner^4)*(2*alpha - sin(2*alpha))/8",
                    "(r^4 - inner^4)*(2*alpha + sin(2*alpha))/8 - 4*sin(alpha)^2*(r^3 - inner^3)^2/(9*alpha*(r^2 - inner^2))",
                    "0",
                ],
            ],
            build: Build::From(plane::sector),
        },
        Self {
            name: "segment",
            parameters: &[RADIUS, FROM, TO],
            summary: "the piece of a disc that a chord cuts off",
            origin: CIRCLE_CENTER,
            example: "segment 3 25deg 155deg",
            formulas: &[[
                "r^2*(2*alpha - sin(2*alpha))/2",
                "r^4*(12*alpha - 8*sin(2*alpha) + sin(4*alpha))/48",
                "r^4*((4*alpha - sin(4*alpha))/16 - 8*sin(alpha)^6/(9*(2*alpha - sin(2*alpha))))",
                "0",
            ]],
            build: Build::From(plane::segment),
        },
        Self {
            name: "regular_polygon",
            parameters: &[
                required("n", ParameterKind::Whole(3, limits::CORNERS as i64), "number of sides"),
                size("side", "length of a side"),
            ],
            summary: "a regular polygon, a flat side down",
            origin: "centre",
            example: "regular_polygon 5 2",
            formulas: &[[
                "n*side^2/(4*tan(pi/n))",
                "M*side^2*(3/tan(pi/n)^2 + 1)/48",
                "M*side^2*(3/tan(pi/n)^2 + 1)/48",
                "0",
            ]],
            build: Build::From(plane::regular_polygon),
        },
        Self {
            name: "spandrel",
            parameters: &[WIDTH, HEIGHT, DEGREE],
            summary: "the area under y = h·(x/b)ⁿ",
            origin: "the curve's vertex",
            example: "spandrel 4 3",
            formulas: &[
                ["b*h/3", "37*b*h^3/2100", "h*b^3/80", "b^2*h^2/120"],
                [
                    "b*h/(n + 1)",
                    "b*h^3*(7*n^2 + 4*n + 1)/(12*(3*n + 1)*(2*n + 1)^2)",
                    "h*b^3/((n + 3)*(n + 2)^2)",
                    "n*b^2*h^2/(4*(n + 1)*(n + 2)*(2*n + 1))",
                ],
            ],
            build: Build::From(plane::spandrel),
        },
        Self {
            name: "semisegment",
            parameters: &[WIDTH, HEIGHT, DEGREE],
            summary: "the area under y = h·(1 − (x/b)ⁿ)",
            origin: "the right angle",
            example: "semisegment 4 3",
            formulas: &[["2*b*h/3", "8*b*h^3/175", "19*h*b^3/480", "b^2*h^2/60"]],
            build: Build::From(plane::semisegment),
        },
        Self {
            name: "fillet",
            parameters: &[RADIUS, QUADRANT],
            summary: "an r × r square less the disc about (r, r)",
            origin: "the right angle",
            example: "fillet 3",
            formulas: &[[
                "(1 - pi/4)*r^2",
                "(1/3 - pi/16 - 1/(9*(4 - pi)))*r^4",
                "(1/3 - pi/16 - 1/(9*(4 - pi)))*r^4",
                "(1/(9*(4 - pi)) - 1/8)*r^4",
            ]],
            build: Build::From(plane::fillet),
        },
        Self {
            name: "sine_wave",
            parameters: &[size("b", "half the base"), HEIGHT],
            summary: "the area under y = h·cos(πx/2b), for x from −b to b",
            origin: "middle of the base",
            example: "sine_wave 3 2",
            formulas: &[["4*b*h/pi", "(8/(9*pi) - pi/16)*b*h^3", "(4/pi - 32/pi^3)*h*b^3", "0"]],
            build: Build::From(plane::sine_wave),
        },
        Self {
            name: "i_section",
            parameters: FLANGED,
            summary: "an I, its web upright",
            origin: BOX_CORNER,
            example: "i_section 200 120 12 18 r=15",
            formulas: &[[
                "2*b*tf + (h - 2*tf)*tw",
                "(b*h^3 - (b - tw)*(h - 2*tf)^3)/12",
                "(2*tf*b^3 + (h - 2*tf)*tw^3)/12",
                "0",
            ]],
            build: Build::From(|a| Flanged::from(a).i_section().map(Form::area)),
        },
        Self {
            name: "channel",
            parameters: FLANGED,
            summary: "a channel, open to the right",
            origin: BOX_CORNER,
            example: "channel 200 90 12 18 r=15",
            formulas: &[[
                "2*b*tf + (h - 2*tf)*tw",
                "(b*h^3 - (b - tw)*(h - 2*tf)^3)/12",
                "(2*tf*b^3 + (h - 2*tf)*tw^3)/3 - M*xc^2",
                "0",
            ]],
            build: Build::From(|a| Flanged::from(a).channel().map(Form::area)),
        },
        Self {
            name: "tee",
            parameters: FLANGED,
            summary: "a T, its flange on top",
            origin: BOX_CORNER,
            example: "tee 140 140 14 18 r=12",
            formulas: &[[
                "b*tf + (h - tf)*tw",
                "(b*h^3 - (b - tw)*(h - tf)^3)/3 - M*yc^2",
                "(tf*b^3 + (h - tf)*tw^3)/12",
                "0",
            ]],
            build: Build::From(|a| Flanged::from(a).tee().map(Form::area)),
        },
        Self {
            name: "zed",
            parameters: FOLDED,
            summary: "a Z, its top flange to the right; `b` includes the web",
            origin: BOX_CORNER,
            example: "zed 160 80 14 r=10",
            formulas: &[[
                "t*(h + 2*(b - t))",
                "(b*h^3 - (b - t)*(h - 2*t)^3)/12",
                "(t*(2*b - t)^3 + (h - t)*t^3)/12",
                "b*t*(b - t)*(h - t)/2",
            ]],
            build: Build::From(|a| Flanged::from(a).zed().map(Form::area)),
        },
        Self {
            name: "cee",
            parameters: LIPPED,
            summary: "a cold-formed C with lips, by its outer sizes, its web on the left",
            origin: BOX_CORNER,
            example: "cee 160 80 30 8 r=8",
            formulas: &[],
            build: Build::From(cold_formed::cee),
        },
        Self {
            name: "zee",
            parameters: LIPPED,
            summary: "a cold-formed Z with lips, by its outer sizes, its top flange to the right",
            origin: BOX_CORNER,
            example: "zee 160 80 30 8 r=8",
            formulas: &[],
            build: Build::From(cold_formed::zee),
        },
        Self {
            name: "folded",
            parameters: &[
                required(
                    "points",
                    ParameterKind::Points(2),
                    "its centre line, which closes it by ending where it began",
                ),
                SHEET,
                BEND,
            ],
            summary: "a sheet that is folded along a centre line",
            origin: "(0, 0) of its points",
            example: "folded (0, 3) (0, 0) (4, 0) (5, 2) t=0.3 r=0.4",
            formulas: &[],
            build: Build::From(cold_formed::folded),
        },
        Self {
            name: "angle",
            parameters: FOLDED,
            summary: "an L, leg `h` up",
            origin: "the heel",
            example: "angle 120 80 12 r=12 toe=6",
            formulas: &[[
                "t*(h + b - t)",
                "(t*h^3 + (b - t)*t^3)/3 - M*yc^2",
                "(t*b^3 + (h - t)*t^3)/3 - M*xc^2",
                "b*h*t*(b - t)*(h - t)/(4*(b + h - t))",
            ]],
            build: Build::From(|a| Flanged::from(a).angle().map(Form::area)),
        },
        Self {
            name: "box",
            parameters: &[
                HEIGHT,
                WIDTH,
                size("t", "wall"),
                optional("r", "0", ParameterKind::SizeOrZero, "outer corner radius"),
                optional("inner_r", "", ParameterKind::SizeOrZero, "inner corner radius; r − t if left out"),
            ],
            summary: "a rectangular tube",
            origin: BOX_CORNER,
            example: "box 120 80 10 r=20",
            formulas: &[[
                "b*h - (b - 2*t)*(h - 2*t)",
                "(b*h^3 - (b - 2*t)*(h - 2*t)^3)/12",
                "(h*b^3 - (h - 2*t)*(b - 2*t)^3)/12",
                "0",
            ]],
            build: Build::From(|a| {
                hollow_box(a.number("h"), a.number("b"), a.number("t"), a.number("r"), a.optional("inner_r"))
                    .map(Form::area)
            }),
        },
        Self {
            name: "profile",
            parameters: &[
                required("name", ParameterKind::Profile, "its designation, in quotes"),
                optional("tabulated", "false", ParameterKind::Flag, "take the table's area, centroid and moments"),
            ],
            summary: "rolled steel from the catalogue",
            origin: BOX_CORNER,
            example: "profile \"UPN 200\"",
            formulas: &[],
            build: Build::From(catalogue::build),
        },
        Self {
            name: "region",
            parameters: &[],
            summary: "the area between two functions of x, or of y",
            origin: "(0, 0) of its functions",
            example: "region x in 0..4 between x^2/4 and 2*sqrt(x)",
            formulas: &[],
            build: Build::Region,
        },
        Self {
            name: "polar",
            parameters: &[],
            summary: "the area between two radii that depend on the angle",
            origin: "the pole",
            example: "polar t in 0..360deg between 0 and 1 + cos(t)",
            formulas: &[],
            build: Build::Polar,
        },
        Self {
            name: "outline",
            parameters: &[required("start", ParameterKind::Point, "where the path begins and ends")],
            summary: "a closed path of `line P [fillet=r]` and `arc P through=P`",
            origin: "(0, 0) of its points",
            example: "outline (0, 0) { line (5, 0) fillet=1; line (5, 2); arc (0, 2) through=(2.5, 3) }",
            formulas: &[],
            build: Build::Outline,
        },
        Self {
            name: "rod",
            parameters: &[size("length", "length, along +x"), THICKNESS],
            summary: "a thin straight rod or wire",
            origin: "left end",
            example: "rod 4 rotate 30deg",
            formulas: &[["length", "0", "M*length^2/12", "0"], ["length*thickness", "0", "M*length^2/12", "0"]],
            build: Build::From(thin::straight),
        },
        Self {
            name: "rod",
            parameters: &[
                required("points", ParameterKind::Points(2), "its ends and bends, in the plane or in space"),
                THICKNESS,
            ],
            summary: "a thin rod through points",
            origin: "(0, 0) of its points",
            example: "rod (0, 3) (0, 0) (4, 0) (5, 2)",
            formulas: &[],
            build: Build::From(thin::bent),
        },
        Self {
            name: "arc",
            parameters: &[RADIUS, FROM, TO, THICKNESS],
            summary: "a thin rod or wire bent to a circle",
            origin: CIRCLE_CENTER,
            example: "arc 3 0 135deg",
            formulas: &[
                [
                    "2*alpha*r",
                    "M*r^2*(1 - sin(2*alpha)/(2*alpha))/2",
                    "M*r^2*((1 + sin(2*alpha)/(2*alpha))/2 - sin(alpha)^2/alpha^2)",
                    "0",
                ],
                [
                    "2*alpha*r*thickness",
                    "M*r^2*(1 - sin(2*alpha)/(2*alpha))/2",
                    "M*r^2*((1 + sin(2*alpha)/(2*alpha))/2 - sin(alpha)^2/alpha^2)",
                    "0",
                ],
            ],
            build: Build::From(thin::arc),
        },
        Self {
            name: "curve",
            parameters: &[THICKNESS],
            summary: "a thin wire along a point that depends on t, in the plane or in space",
            origin: "(0, 0) of its point",
            example: "curve t in 0..2 along (t^2, t)",
            formulas: &[],
            build: Build::Curve,
        },
        Self {
            name: "given",
            parameters: &[
                optional(
                    "A",
                    "",
                    ParameterKind::Positive(Dimension::length(2)),
                    "area; a section's only part may leave it out",
                ),
                required("Ix", ParameterKind::Positive(SECOND_MOMENT), "centroidal second moment about x"),
                required("Iy", ParameterKind::Positive(SECOND_MOMENT), "centroidal second moment about y"),
                optional("Ixy", "0", ParameterKind::Signed(SECOND_MOMENT), "centroidal product"),
                optional("I1", "", ParameterKind::Positive(SECOND_MOMENT), "major principal moment, instead of Ixy"),
                optional("I2", "", ParameterKind::Positive(SECOND_MOMENT), "minor principal moment, instead of Ixy"),
                optional("sign", "", ParameterKind::Whole(-1, 1), "sign of the product, with I1 or I2"),
            ],
            summary: "known properties, with no outline",
            origin: "centroid",
            example: "given A=11.5 Ix=116 Iy=19.5 I2=12.7 sign=-1",
            formulas: &[],
            build: Build::From(given::given),
        },
        Self {
            name: "point",
            parameters: &[optional(
                "area",
                "",
                ParameterKind::Positive(Dimension::length(2)),
                "the area gathered there, unless `mass=` is given",
            )],
            summary: "an area or a mass gathered in a point",
            origin: "the point",
            example: "point area=3 at (2, 1)",
            formulas: &[],
            build: Build::From(thin::concentrated),
        },
        Self {
            name: "offset",
            parameters: &[
                required("d", ParameterKind::Coordinate, "how far it grows; it shrinks if this is negative"),
                optional("sharp", "false", ParameterKind::Flag, "whether corners are mitred that would be rounded"),
            ],
            summary: "the block, grown or shrunk all round, its holes too",
            origin: "the block's own origin",
            example: "offset 0.5 { angle 3 4 1 }",
            formulas: &[],
            build: Build::Offset,
        },
        Self {
            name: "intersection",
            parameters: &[],
            summary: "what all the block's parts cover, in the first one's material",
            origin: "the block's own origin",
            example: "intersection { circle 2; circle 2 at (2, 0) }",
            formulas: &[],
            build: Build::Intersection,
        },
        Self {
            name: "group",
            parameters: &[],
            summary: "parts placed as one; a `subtract` inside cuts only there",
            origin: "the block's own origin",
            example: "group { square 4; subtract circle 1 at (2, 2) } rotate 20deg",
            formulas: &[],
            build: Build::Group,
        },
        Self {
            name: "dxf",
            parameters: &[
                FILE,
                optional(
                    "layer",
                    "",
                    ParameterKind::Layers,
                    "the layer to read, or a list; all visible ones if left out",
                ),
                FILE_UNIT,
                FILE_SCALE,
                optional("join", "", ParameterKind::SizeOrZero, "closes gaps between loose ends up to this width"),
            ],
            summary: "the area inside the outlines of a DXF drawing",
            origin: "(0, 0) of the drawing",
            example: "dxf \"examples/bracket.dxf\"",
            formulas: &[],
            build: Build::Drawing,
        },
        Self {
            name: "points",
            parameters: &[FILE, FILE_UNIT, FILE_SCALE],
            summary: "a polygon whose corners are the rows of a CSV or airfoil file",
            origin: "(0, 0) of its points",
            example: "points \"examples/pier.csv\"",
            formulas: &[],
            build: Build::PointTable,
        },
        Self {
            name: "cuboid",
            parameters: &[size("l", "size along x"), size("b", "size along y"), size("h", "size along z")],
            summary: "a rectangular block",
            origin: "centre",
            example: "cuboid 4 3 2",
            formulas: &[["l*b*h", "M*(b^2 + h^2)/12", "M*(l^2 + h^2)/12", "M*(l^2 + b^2)/12"]],
            build: Build::From(|a| solid(Solid::Cuboid(a.numbers(["l", "b", "h"])))),
        },
        Self {
            name: "cylinder",
            parameters: &[RADIUS, HEIGHT],
            summary: "a cylinder, its axis along z",
            origin: "centre",
            example: "cylinder 1.5 4",
            formulas: &[["pi*r^2*h", "M*(3*r^2 + h^2)/12", "M*(3*r^2 + h^2)/12", "M*r^2/2"]],
            build: Build::From(|a| solid(Solid::Cylinder { radius: a.radius(), height: a.number("h") })),
        },
        Self {
            name: "sphere",
            parameters: &[RADIUS],
            summary: "a ball",
            origin: "centre",
            example: "sphere 2",
            formulas: &[["4*pi*r^3/3", "2*M*r^2/5", "2*M*r^2/5", "2*M*r^2/5"]],
            build: Build::From(|a| solid(Solid::Sphere { radius: a.radius() })),
        },
        Self {
            name: "cone",
            parameters: &[
                RADIUS,
                HEIGHT,
                optional("top", "0", ParameterKind::SizeOrZero, "radius of the top, which makes it a frustum"),
            ],
            summary: "a cone, its tip up the z axis",
            origin: "centre of the base",
            example: "cone 2 4",
            formulas: &[
                ["pi*r^2*h/3", "3*M*(4*r^2 + h^2)/80", "3*M*(4*r^2 + h^2)/80", "3*M*r^2/10"],
                [
                    "pi*h*(r^2 + r*top + top^2)/3",
                    FRUSTUM_ACROSS,
                    FRUSTUM_ACROSS,
                    "3*M*(r^5 - top^5)/(10*(r^3 - top^3))",
                ],
            ],
            build: Build::From(solids::cone),
        },
        Self {
            name: "hemisphere",
            parameters: &[RADIUS],
            summary: "half a ball, or a dome, bulging up the z axis",
            origin: "centre of the flat face",
            example: "hemisphere 2",
            formulas: &[["2*pi*r^3/3", "83*M*r^2/320", "83*M*r^2/320", "2*M*r^2/5"]],
            build: Build::From(solids::hemisphere),
        },
        Self {
            name: "pyramid",
            parameters: &[size("l", "size along x"), size("b", "size along y"), size("h", "size along z")],
            summary: "a pyramid on a rectangle, its tip up the z axis",
            origin: "centre of the base",
            example: "pyramid 4 3 3",
            formulas: &[["l*b*h/3", "M*(4*b^2 + 3*h^2)/80", "M*(4*l^2 + 3*h^2)/80", "M*(l^2 + b^2)/20"]],
            build: Build::From(solids::pyramid),
        },
        Self {
            name: "wedge",
            parameters: &[size("l", "size along x"), size("b", "size along y"), size("h", "size along z")],
            summary: "a triangular prism, sloping from x = l on the ground up to z = h over x = 0",
            origin: "the corner with three right angles",
            example: "wedge 4 3 2",
            formulas: &[["l*b*h/2", "M*(3*b^2 + 2*h^2)/36", "M*(l^2 + h^2)/18", "M*(2*l^2 + 3*b^2)/36"]],
            build: Build::From(solids::wedge),
        },
        Self {
            name: "ellipsoid",
            parameters: &[
                size("a", "half-axis along x"),
                size("b", "half-axis along y"),
                size("c", "half-axis along z"),
            ],
            summary: "an ellipsoid",
            origin: "centre",
            example: "ellipsoid 2 3 1.5",
            formulas: &[["4*pi*a*b*c/3", "M*(b^2 + c^2)/5", "M*(a^2 + c^2)/5", "M*(a^2 + b^2)/5"]],
            build: Build::From(|a| solid(Solid::Ellipsoid(a.numbers(["a", "b", "c"])))),
        },
        Self {
            name: "torus",
            parameters: &[
                size("R", "radius of the ring, to the middle of the tube"),
                Parameter { help: "radius of the tube, or its diameter as `d=`", ..RADIUS },
            ],
            summary: "a solid ring, its axis along z",
            origin: "centre",
            example: "torus 3 1",
            formulas: &[["2*pi^2*R*r^2", "M*(4*R^2 + 5*r^2)/8", "M*(4*R^2 + 5*r^2)/8", "M*(4*R^2 + 3*r^2)/4"]],
            build: Build::From(solids::torus),
        },
        Self {
            name: "extrude",
            parameters: &[size("h", "depth along z")],
            summary: "a plane section drawn out from z = −h/2 to h/2",
            origin: "the block's own origin",
            example: "extrude 3 { angle 3 4 1 }",
            formulas: &[],
            build: Build::Extrude,
        },
        Self {
            name: "revolve",
            parameters: &[
                optional(
                    "axis",
                    "y",
                    ParameterKind::Axis,
                    "x or y as drawn; or z, which stands the figure up, its x the radius and its y along z",
                ),
                optional(
                    "angle",
                    "360deg",
                    ParameterKind::Angle,
                    "how far it is turned from the figure, by the right-hand rule",
                ),
            ],
            summary: "a plane section turned about an axis; rods, arcs and curves give a thin shell",
            origin: "the block's own origin",
            example: "revolve { trapezoid 2 1 3 offset=0 at (1, 0) }",
            formulas: &[],
            build: Build::Revolve,
        },
    ];
}
