//! Drawings as PNG, by way of SVG.

use resvg::{tiny_skia, usvg};

use crate::base::{Code, Problem};
use crate::engine::Drawing;
use crate::engine::write::svg;

/// Pixels of a PNG to one of the drawing, unless that would make it longer than the limit.
const PNG_SCALE: f32 = 2.0;

const LONGEST_PNG_SIDE: f32 = 8000.0;

pub fn png(drawing: &Drawing) -> Result<Vec<u8>, Problem> {
    let failed = |cause: String| {
        Problem::new(Code::Unwritable, format!("the picture cannot be made: {cause}"))
            .help("write it as `.svg` instead")
    };
    let font = usvg::FontdbResolver::new(|| {
        let mut fonts = usvg::fontdb::Database::new();
        fonts.load_font_data(dejavu::sans::regular().to_vec());
        fonts
    });
    let tree = usvg::Tree::from_str(
        &svg::write(drawing),
        &usvg::Options::default(),
        &usvg::Resolvers { font: &font, ..usvg::Resolvers::default() },
    )
    .map_err(|error| failed(error.to_string()))?;
    let scale = PNG_SCALE.min(LONGEST_PNG_SIDE / tree.size().width().max(tree.size().height()));
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * scale).max(1.0) as u32);
    let mut pixels = tiny_skia::Pixmap::new(width, height).ok_or_else(|| failed("it is too large".to_owned()))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    pixels.encode_png().map_err(|error| failed(error.to_string()))
}
