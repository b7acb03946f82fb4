//! What a report says about stresses beyond the table of results.

use crate::document::{Block, Document, Inline, Math, ReportOptions, Table};
use crate::eval::SectionResults;
use crate::geometry::Vector;
use crate::number::Scalar;
use crate::section::{Piece, ResultDimension};

/// The heights at which the beam formula's shear stress is tabulated divide the section into this many layers.
const LAYERS: u8 = 8;
/// A kern with more corners than this most likely approximates a curve, so the report points to the figure instead.
const MOST_LISTED_CORNERS: usize = 12;

pub fn stresses_by_material<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Option<Block> {
    let (section, load) = (&results.view.section, results.view.load.as_ref()?);
    let mut seen = std::collections::HashSet::new();
    let firsts: Vec<&Piece<S>> = section.composite.added().filter(|piece| seen.insert(piece.substance.key())).collect();
    let row = |first: &&Piece<S>| {
        let extreme =
            |sign: f64| section.extreme_stress(load, sign, |piece| piece.substance.key() == first.substance.key()).ok();
        let cells = [extreme(1.0)?, extreme(-1.0)?]
            .map(|(value, _)| Inline::Math(options.math(&results.quantity(value, ResultDimension::Stress))));
        Some([Inline::text(&first.substance.material.as_ref()?.name)].into_iter().chain(cells).collect())
    };
    let rows: Vec<Vec<Inline>> = firsts.iter().map(row).collect::<Option<_>>().filter(|_| firsts.len() > 1)?;
    let header = vec![
        Inline::text("material"),
        Inline::Math(Math::symbol("sigma_max")),
        Inline::Math(Math::symbol("sigma_min")),
    ];
    Some(Block::Table(Table {
        header,
        units: vec![
            String::new(),
            results.unit_label(ResultDimension::Stress),
            results.unit_label(ResultDimension::Stress),
        ],
        rows,
        sums: None,
        text_columns: 1,
    }))
}

pub fn beam_shear<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Option<Document> {
    let (section, load) =
        (&results.view.section, results.view.load.as_ref().filter(|load| load.shear.y.value() != 0.0)?);
    let (top, bottom) = (
        section.extent(Vector::axis(1), Vector::zero()).ok()?,
        -section.extent(-Vector::axis(1), Vector::zero()).ok()?,
    );
    let mut heights: Vec<S> = (0..=LAYERS)
        .map(|layer| section.tidy(top + (bottom - top) * f64::from(layer) / f64::from(LAYERS)))
        .chain([section.centroid().0[1]])
        .chain(section.critical_heights(load))
        .collect();
    heights.sort_by(|a, b| b.value().total_cmp(&a.value()));
    heights.dedup_by(|a, b| (*a - *b).value().abs() < 1e-9 * section.size);
    let dimensions =
        [ResultDimension::Length(1), ResultDimension::Length(1), ResultDimension::Weighted(1), ResultDimension::Stress];
    let cracked = section.is_cracked_by(load).then(|| section.cracked(load)).transpose().ok()?;
    let active = cracked.as_ref().map_or(section, |cracked| &cracked.section);
    let row = |y: S| {
        let values = [y, section.width(y).ok()?, active.first_moment_above(y).ok()?, section.beam_shear(load, y).ok()?];
        Some(
            values
                .into_iter()
                .zip(dimensions)
                .map(|(value, dimension)| {
                    Inline::Math(Math::number(results.quantity(value, dimension).reading(), options.digits))
                })
                .collect(),
        )
    };
    let header = [results.axes.letters()[1], "b", "Q", "tau"].map(|name| Inline::Math(Math::symbol(name))).to_vec();
    let table = Table {
        header,
        units: dimensions.map(|dimension| results.unit_label(dimension)).to_vec(),
        rows: heights.into_iter().map(row).collect::<Option<_>>()?,
        sums: None,
        text_columns: 0,
    };
    let is_plain = results.view.tensor().ok()?.xy.value() == 0.0 && load.shear.x.value() == 0.0;
    let title = format!(
        "Shear stress along the height, by VQ/(I·b){}",
        if is_plain { "" } else { " in its form for skew bending" }
    );
    Some(vec![Block::heading(2, title), Block::Table(table)])
}

pub fn kern<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Option<Document> {
    let corners: Vec<_> = results
        .view
        .section
        .kern()
        .ok()?
        .into_iter()
        .map(|corner| results.point(results.view.located(corner)).text(options.digits))
        .collect();
    let listed = match corners.len() {
        count if count <= MOST_LISTED_CORNERS => {
            Block::List(corners.into_iter().map(|corner| vec![Inline::Text(corner)]).collect())
        }
        count => Block::prose(&format!(
            "It has {count} points, which `show kern` lists and {} draws.",
            options.wording.design_picture
        )),
    };
    Some(vec![Block::heading(2, "Kern: a normal force inside it causes stress of one sign only"), listed])
}
