//! Narrow gaps in a section. They hardly show in a drawing, yet they can change J a hundredfold.

use super::domain::Domain;
use super::grid::key;
use super::mesh::Mesh;
use crate::geometry::overlay::BoxIndex;
use crate::geometry::{Bounds, Point};
use crate::number::Scalar;

/// A gap narrower than this share of the section's size is about as wide as a pen's line in a picture of it.
const HAIRLINE: f64 = 5e-3;
/// A void behind a gap is a cell if its area is this many times the gap's width by the void's perimeter. A crack, a
/// cusp or a sharp notch is nowhere much wider than its mouth, and has a ratio below 1.
const CELL_RATIO: f64 = 5.0;
/// Smaller voids, as a share of the size squared, carry too little shear flow to matter.
const SMALLEST_CELL: f64 = 1e-3;
/// How often the search window for the nearest points of two curves is halved. The error in the distance falls with the
/// window's square, to about 4⁻¹⁴ ≈ 4e-9 of a side.
const BISECTIONS: usize = 14;

/// Where two edges come nearest, and how near.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    place: Point,
    /// The uncertainty of `place`. Along two curves that nearly touch, it is about the square root of that of the
    /// distance.
    noise: f64,
    pub width: f64,
    pub is_hairline: bool,
}

impl Gap {
    pub fn place_text(&self) -> String {
        self.place.map(|coordinate| coordinate.snapped(self.noise)).text()
    }
}

/// An element's side on the free boundary. The material is on its left.
struct FreeSide {
    element: usize,
    side: usize,
    ends: [Point; 2],
    /// A bound on its distance from its chord: twice that of its midpoint.
    sag: f64,
    /// The contour that it belongs to, then that contour's swept area and length up to the start of this side.
    contour: usize,
    area_before: f64,
    length_before: f64,
}

struct Boundary<'a> {
    domain: &'a Domain,
    mesh: &'a Mesh,
    sides: Vec<FreeSide>,
    /// Of each contour: its area, which is negative for a hole, and its length.
    contours: Vec<(f64, f64)>,
    index: BoxIndex,
}

/// Between separate pieces, the narrowest gap. In one piece, a hairline slit that opens what would be a closed cell.
pub fn find(domain: &Domain, mesh: &Mesh) -> Option<Gap> {
    let boundary = Boundary::of(domain, mesh);
    let hairline = HAIRLINE * domain.size;
    let (width, place) = match mesh.pieces {
        1 => boundary.slit(hairline)?,
        // The search radius grows to 4⁵ hairlines, about five times the size, so it finds any pair of pieces.
        _ => (0..=5).find_map(|step| boundary.between_pieces(hairline * 4_f64.powi(step)))?,
    };
    Some(Gap {
        place: domain.center + place * domain.scale,
        noise: 1e-5 * domain.size * domain.scale,
        // The search along curves is no finer than this.
        width: if width > 1e-9 * domain.size { width * domain.scale } else { 0.0 },
        is_hairline: width <= hairline,
    })
}

impl<'a> Boundary<'a> {
    fn of(domain: &'a Domain, mesh: &'a Mesh) -> Self {
        let index = BoxIndex::new(std::iter::empty());
        let mut boundary = Self { domain, mesh, sides: Vec::new(), contours: Vec::new(), index };
        for contour in mesh.contours() {
            let (mut area, mut length) = (0.0, 0.0);
            for (element, side) in contour {
                let [from, middle, to] = [0.0, 0.5, 1.0].map(|share| mesh.on_side(domain, element, side, share));
                let free_side = FreeSide {
                    element,
                    side,
                    ends: [from, to],
                    sag: 2.0 * (middle - from.midway(to)).length(),
                    contour: boundary.contours.len(),
                    area_before: area,
                    length_before: length,
                };
                (area, length) = boundary.swept(&free_side, 1.0);
                boundary.sides.push(free_side);
            }
            boundary.contours.push((area, length));
        }
        boundary.index = BoxIndex::new(boundary.sides.iter().map(FreeSide::bounds));
        boundary
    }

    fn at(&self, side: &FreeSide, share: f64) -> Point {
        self.mesh.on_side(self.domain, side.element, side.side, share)
    }

    /// The area about the origin and the length of the contour, up to a point of this side. A curve counts as a parabola.
    fn swept(&self, side: &FreeSide, share: f64) -> (f64, f64) {
        let (from, middle, to) = (side.ends[0], self.at(side, share / 2.0), self.at(side, share));
        // Archimedes: a parabolic segment has 4/3 of the area of its inscribed triangle.
        let bulge = 2.0 / 3.0 * (middle - from).cross(to - from);
        (side.area_before + from.cross(to) / 2.0 + bulge, side.length_before + (to - from).length())
    }

    /// The pairs of sides that may come within `reach`, the earlier one first.
    fn pairs_within(&self, reach: f64) -> impl Iterator<Item = [&FreeSide; 2]> {
        self.sides.iter().enumerate().flat_map(move |(position, side)| {
            let later = self.index.meeting(side.bounds().grown(reach)).filter(move |other| *other > position);
            later.map(move |other| [side, &self.sides[other]])
        })
    }

    /// The distance between two sides and the share of the way along each at which it is found, unless it is over `reach`.
    fn nearest(&self, pair: [&FreeSide; 2], reach: f64) -> Option<(f64, [f64; 2])> {
        let (mut distance, mut shares) = between_segments(pair.map(|side| side.ends));
        if distance > reach + pair[0].sag + pair[1].sag {
            return None;
        }
        let is_curved = pair.iter().any(|side| self.mesh.elements[side.element].bends[side.side].is_some());
        let mut window = 1.0;
        for _ in 0..if is_curved { BISECTIONS } else { 0 } {
            let knots = |which: usize| {
                let start = (shares[which] - window / 2.0).clamp(0.0, 1.0 - window);
                [0.0, 0.25, 0.5, 0.75, 1.0].map(|step| start + step * window).map(|t| (t, self.at(pair[which], t)))
            };
            let (first, second) = (knots(0), knots(1));
            distance = f64::INFINITY;
            for chords in first.windows(2).flat_map(|a| second.windows(2).map(move |b| [a, b])) {
                let (chord_distance, along) = between_segments(chords.map(|chord| [chord[0].1, chord[1].1]));
                if chord_distance < distance {
                    (distance, shares) =
                        (chord_distance, [0, 1].map(|which| chords[which][0].0 + along[which] * window / 4.0));
                }
            }
            window /= 2.0;
        }
        (distance <= reach).then_some((distance, shares))
    }

    fn points(&self, pair: [&FreeSide; 2], shares: [f64; 2]) -> [Point; 2] {
        [0, 1].map(|which| self.at(pair[which], shares[which]))
    }

    fn between_pieces(&self, reach: f64) -> Option<(f64, Point)> {
        let piece = |side: &FreeSide| self.mesh.piece_of[side.element];
        let apart = self.pairs_within(reach).filter(|pair| piece(pair[0]) != piece(pair[1]));
        apart.fold(None, |best: Option<(f64, Point)>, pair| {
            let nearer = self.nearest(pair, best.map_or(reach, |best| best.0)).map(|(width, shares)| {
                let [a, b] = self.points(pair, shares);
                (width, a.midway(b))
            });
            nearer.or(best)
        })
    }

    /// A bridge over a gap cuts its contour in two. The gap is a slit if that leaves one more hole than there was.
    fn slit(&self, hairline: f64) -> Option<(f64, Point)> {
        let least_area = SMALLEST_CELL * self.domain.size.powi(2);
        // By the isoperimetric inequality, no shorter loop encloses that area.
        let least_length = (4.0 * std::f64::consts::PI * least_area).sqrt();
        let may_enclose = |[first, second]: &[&FreeSide; 2]| {
            let between = second.length_before - first.length_before;
            let length_of = |side: &FreeSide| (side.ends[1] - side.ends[0]).length();
            first.contour == second.contour
                && (between + length_of(second)).min(self.contours[first.contour].1 - between + length_of(first))
                    > least_length
                && first.ends[1] != second.ends[0]
        };
        let opening = |pair: [&FreeSide; 2]| {
            let (width, shares) = self.nearest(pair, hairline)?;
            let ([a, b], whole) = (self.points(pair, shares), self.contours[pair[0].contour]);
            let [start, end] = [0, 1].map(|which| self.swept(pair[which], shares[which]));
            let inner = (end.0 - start.0 + b.cross(a) / 2.0, end.1 - start.1);
            let is_cell = |(area, length): &(f64, f64)| -area > least_area.max(CELL_RATIO * width * length);
            let cells = [inner, (whole.0 - inner.0, whole.1 - inner.1)].into_iter().filter(is_cell).count();
            (cells > usize::from(whole.0 < 0.0)).then(|| (width, a.midway(b)))
        };
        let openings: Vec<(f64, Point)> = self.pairs_within(hairline).filter(may_enclose).filter_map(opening).collect();
        let least = openings.iter().map(|opening| opening.0).reduce(f64::min)?;
        // A slit with parallel sides is as narrow all along, and its place must not depend on the mesh.
        openings.into_iter().filter(|opening| opening.0 <= least * (1.0 + 1e-9)).min_by_key(|opening| key(opening.1))
    }
}

impl FreeSide {
    fn bounds(&self) -> Bounds {
        Bounds::around(self.ends).grown(self.sag)
    }
}

/// The distance between two segments that do not cross, and the share of the way along each at which it is found.
fn between_segments(segments: [[Point; 2]; 2]) -> (f64, [f64; 2]) {
    let from_end = |(which, end): (usize, usize)| {
        let (p, [from, to]) = (segments[which][end], segments[1 - which]);
        let mut shares = [end as f64; 2];
        shares[1 - which] = p.share_along(from, to);
        ((p - from - (to - from) * shares[1 - which]).length(), shares)
    };
    let candidates = [(0, 0), (0, 1), (1, 0), (1, 1)].map(from_end);
    candidates.into_iter().fold(candidates[0], |best, candidate| if candidate.0 < best.0 { candidate } else { best })
}
