//! A section's true boundary as a DXF drawing of release 2000, the first to have both ellipses and units.

mod file;

use std::collections::HashSet;
use std::f64::consts::{PI, TAU};

use self::file::File;
use crate::base::{Code, Problem};
use crate::eval::SectionResults;
use crate::geometry::{Affine, Curve, CurveKind, Edge, Point, bounds, chained, fit_arcs};
use crate::import::dxf::DXF_UNITS;
use crate::number::{Base, Scalar};
use crate::section::{Piece, ResultDimension};
use crate::shapes::Form;

/// Each material, and each part that lies on top of others, gets a layer of its own.
pub fn write<S: Scalar>(results: &SectionResults<S>) -> Result<String, Problem> {
    let composite = &results.view.section.composite;
    let scale = results.quantity(S::one(), ResultDimension::Length(1)).value();
    let (mut file, mut taken) = (File::new(), HashSet::new());
    for piece in &composite.pieces {
        if composite.is_spatial || piece.is_negative || matches!(piece.form, Form::Given { .. }) {
            return Err(Problem::new(
                Code::NotApplicable,
                format!("{} has no plane outline to write as DXF", composite.name_of(piece)),
            )
            .help("write .svg or .png instead, or draw the section with plane shapes"));
        }
        file.start_layer(&layer_name(piece, &mut taken));
        let placement = Affine::stretch(Point::origin(), scale, scale).after(&piece.pose.planar().map(S::value));
        if matches!(piece.form, Form::Point(..)) {
            file.entity("POINT", "AcDbPoint").point(10, placement.origin);
        }
        let mut edges = Vec::new();
        for edge in piece.form.edges() {
            add_writable(edge.map(S::value).placed(&placement), &mut edges)?;
        }
        chained(edges).iter().for_each(|path| write_path(&mut file, path));
    }
    let unit = results.system.map(|system| system.name(Base::Length));
    Ok(file.finish(DXF_UNITS.iter().find(|entry| entry.1 == 1.0 && Some(entry.2) == unit).map_or(0, |entry| entry.0)))
}

fn layer_name<S>(piece: &Piece<S>, taken: &mut HashSet<String>) -> String {
    let name = match &piece.form {
        Form::Rod(..) => return "rods".to_owned(),
        Form::Point(..) => return "points".to_owned(),
        _ => piece.substance.material.as_ref().map_or("section", |material| &material.name),
    };
    if taken.insert(name.to_lowercase()) {
        return name.to_owned();
    }
    // No material's name has a hyphen, so this cannot clash with one.
    let numbered = format!("{name}-{}", taken.len() + 1);
    taken.insert(numbered.clone());
    numbered
}

/// DXF has no entity for the graph of a function, so it is approximated by arcs.
fn add_writable(edge: Edge, edges: &mut Vec<Edge>) -> Result<(), Problem> {
    let Some(curve) = edge.curve.as_deref().filter(|curve| !matches!(curve.kind, CurveKind::Circle)) else {
        edges.push(edge);
        return Ok(());
    };
    let at = |t: f64| match t {
        _ if t == curve.start => edge.from,
        _ if t == curve.end => edge.to,
        _ => curve.at(t),
    };
    // Fit between the curve's bends, so that the fit cannot step over a bump.
    let knots = curve.knots();
    let extent = bounds(std::slice::from_ref(&edge));
    knots.windows(2).try_for_each(|ends| fit_arcs(at, [ends[0], ends[1]], extent, edges))
}

fn as_ellipse(edge: &Edge) -> Option<&Curve> {
    edge.curve.as_deref().filter(|curve| curve.radius().is_none())
}

fn is_whole(curve: &Curve) -> bool {
    (curve.end - curve.start).abs() > TAU - 1e-12
}

fn write_path(file: &mut File, path: &[Edge]) {
    for run in path.chunk_by(|a, b| as_ellipse(a).is_none() && as_ellipse(b).is_none()) {
        match (run, run[0].curve.as_deref()) {
            (_, Some(curve)) if curve.radius().is_none() => write_ellipse(file, curve),
            ([_], Some(curve)) if is_whole(curve) => {
                file.entity("CIRCLE", "AcDbCircle").point(10, curve.frame.origin).group(40, curve.frame.u.length());
            }
            _ => write_polyline(file, run),
        }
    }
}

fn write_polyline(file: &mut File, edges: &[Edge]) {
    let mut corners = Vec::new();
    for edge in edges {
        let Some(curve) = &edge.curve else {
            corners.push((edge.from, 0.0));
            continue;
        };
        let sweep = (curve.end - curve.start) * curve.frame.determinant().signum();
        // The bulge, tan(sweep / 4), grows without bound as an arc closes, so a long arc is written as two halves.
        if sweep.abs() > 1.5 * PI {
            corners.extend([edge.from, curve.middle()].map(|p| (p, (sweep / 8.0).tan())));
        } else {
            corners.push((edge.from, (sweep / 4.0).tan()));
        }
    }
    let end = edges.last().map(|last| last.to).filter(|end| *end != edges[0].from);
    corners.extend(end.map(|end| (end, 0.0)));
    file.entity("LWPOLYLINE", "AcDbPolyline").group(90, corners.len()).group(70, u8::from(end.is_none()));
    for (corner, bulge) in corners {
        file.group(10, corner.x).group(20, corner.y);
        if bulge != 0.0 {
            file.group(42, bulge);
        }
    }
}

/// DXF counts counter-clockwise from the major axis, whereas a frame may hold any two conjugate radii.
fn write_ellipse(file: &mut File, curve: &Curve) {
    let Affine { origin, u, v } = curve.frame;
    let vertex = (2.0 * u.dot(v)).atan2(u.dot(u) - v.dot(v)) / 2.0;
    let (major, determinant) = (curve.frame.vector(Point::towards(vertex)), curve.frame.determinant());
    let [a, b] = [curve.start, curve.end].map(|t| (t - vertex) * determinant.signum());
    let [start, end] = if is_whole(curve) { [0.0, TAU] } else { [a.min(b), a.max(b)].map(|t| t.rem_euclid(TAU)) };
    file.entity("ELLIPSE", "AcDbEllipse").point(10, origin).point(11, major);
    file.group(40, (determinant.abs() / major.dot(major)).min(1.0)).group(41, start).group(42, end);
}
