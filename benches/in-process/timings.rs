//! The timings that need a process of their own, in seconds: `moments CORNERS` prints Sectio's and the peer's,
//! and `parse FILE` that of pest alone.

use std::f64::consts::TAU;
use std::hint::black_box;
use std::time::Instant;

use pest::Parser;
use section_properties::{Polygon, Section, SectionProperties};

/// The geometry is no part of the public interface, so its source is compiled in.
#[allow(dead_code, unused_imports, unexpected_cfgs)]
#[path = "../../src"]
mod product {
    pub mod base;
    pub mod geometry;
    pub mod number;
}
use product::{base, geometry, number};

#[derive(pest_derive::Parser)]
#[grammar = "../../grammar/sectio.pest"]
struct Grammar;

/// The best of several batches.
fn seconds<T>(repeats: u32, work: impl Fn() -> T) -> f64 {
    let batch = |_| {
        let start = Instant::now();
        (0..repeats).for_each(|_| drop(black_box(work())));
        start.elapsed().as_secs_f64() / f64::from(repeats)
    };
    (0..5).map(batch).fold(f64::INFINITY, f64::min)
}

fn moments(count: u32) {
    let corners = || (0..count).map(|corner| (TAU * f64::from(corner) / f64::from(count)).sin_cos());
    let edges = geometry::polygon(&corners().map(|(y, x)| geometry::point(x, y)).collect::<Vec<_>>());
    let outline = Polygon::new(corners().map(|(y, x)| section_properties::Point::new(x, y)).collect());
    let section = Section::new(outline, Vec::new());
    let own = || {
        let moments = geometry::area_moments(black_box(&edges));
        (moments.central, moments.central.principal(1e-13), geometry::bounds(&edges))
    };
    let peer = || SectionProperties::from_section(black_box(&section));
    assert!((own().0.yy / peer().ix - 1.0).abs() < 1e-9, "the two disagree");
    let repeats = 2_000_000 / count;
    println!("{} {}", seconds(repeats, own), seconds(repeats, peer));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [what, count] if what == "moments" => moments(count.parse()?),
        [what, path] if what == "parse" => {
            let text = std::fs::read_to_string(path)?;
            Grammar::parse(Rule::script, &text)?;
            println!("{}", seconds(1, || Grammar::parse(Rule::script, &text).is_ok()));
        }
        _ => return Err("use `moments CORNERS` or `parse FILE`".into()),
    }
    Ok(())
}
