//! Telling annotation from a broken outline, among the edges that belong to no closed one.

use super::gaps::{self, EndGap, FreeEnd};
use super::grid::{Grid, WIDEST_GAP};
use crate::base::{Code, Problem};
use crate::geometry::overlay::strokes::{Stretch, stretches};
use crate::geometry::{Bounds, DisjointSets, Edge, Point, bounds};

/// A chain nearly closes if its gap is within this share of its length. It is below 1/3 so that three sides of a square
/// do not count.
const CLOSING_GAP: f64 = 0.25;
/// A stricter share for ends that point the same way, as a dimension's extension lines do.
const PARALLEL_GAP: f64 = 0.1;
/// Two chains nearly meet if their gap is within this share of the shorter one. It is well below 1/3, the usual gap
/// between an arrowhead's barbs.
const MUTUAL_GAP: f64 = 0.15;
/// Ends within about 18° of each other count as parallel. This is the cosine.
const PARALLEL: f64 = 0.95;

/// The `dangling` edges that do not merely retrace an outline. Fails if they look like a broken outline rather than
/// annotation.
pub fn outside(outlines: &[Vec<Edge>], dangling: &[Edge], extent: Bounds) -> Result<Vec<Edge>, Problem> {
    if dangling.is_empty() {
        return Ok(Vec::new());
    }
    let mut grid = Grid::new(extent, WIDEST_GAP);
    let mut stretches = stretches(outlines, dangling, grid.tolerance)?;
    stretches.retain(|stretch| !stretch.is_on_outline);
    // A dimension line runs between its extension lines, so it cannot be part of an outline.
    let sides = stretches.iter().filter(|stretch| !stretch.is_between_others);
    let sides: Vec<Edge> = sides.map(|stretch| stretch.edge.clone()).collect();
    let mut chains = Chains::new(&sides, &mut grid)?;
    let surrounded = chains.check_surrounding(outlines, grid.tolerance);
    chains.check_gaps(&mut grid)?;
    let drawn = |stretch: &Stretch| dangling[stretch.owners[0]].clone();
    if let Some(inner) = stretches.iter().find(|stretch| stretch.is_inside).map(drawn) {
        return Err(Problem::new(
            Code::BadDrawing,
            format!("a loose edge that ends at {} runs inside an outline", inner.from.text()),
        )
        .help("close it if it belongs to a hole; if not, erase it or give it a line type such as CENTER"));
    }
    surrounded?;
    stretches.dedup_by_key(|stretch| stretch.owners[0]);
    Ok(stretches.iter().map(drawn).collect())
}

/// A run of edges that does not branch.
#[derive(Clone, Copy, Default)]
struct Chain {
    length: f64,
    /// A curve counts as three, since it can go round an area by itself.
    sides: usize,
}

struct Chains<'a> {
    edges: &'a [Edge],
    /// For each edge, the position of its chain.
    chain_of: Vec<usize>,
    chains: Vec<Chain>,
    /// The connected components, which unlike chains continue through branch points.
    trees: DisjointSets,
}

impl<'a> Chains<'a> {
    fn new(edges: &'a [Edge], grid: &mut Grid) -> Result<Self, Problem> {
        let mut ends: Vec<(usize, usize)> =
            edges.iter().enumerate().flat_map(|(index, edge)| grid.ends(edge).map(|end| (end, index))).collect();
        ends.sort_unstable();
        let (mut runs, mut trees) = (DisjointSets::new(edges.len()), DisjointSets::new(edges.len()));
        for meeting in ends.chunk_by(|a, b| a.0 == b.0) {
            if let [first, second] = meeting {
                runs.unite(first.1, second.1);
            }
            let closes = |other: &(usize, usize)| !trees.unite(meeting[0].1, other.1);
            // Both ends of a tiny edge fall on one vertex, which is not a real cycle.
            if meeting[1..].iter().filter(|other| edges[other.1].length() > 4.0 * grid.tolerance).any(closes) {
                return Err(Problem::new(
                    Code::BadDrawing,
                    format!("the outline is unclear near {}", grid.points[meeting[0].0].text()),
                )
                .help("erase the edges that are not part of the boundary, and join the others end to end"));
            }
        }
        let chain_of: Vec<usize> = (0..edges.len()).map(|edge| runs.find(edge)).collect();
        let mut chains = vec![Chain::default(); edges.len()];
        for (edge, chain) in edges.iter().zip(&chain_of) {
            chains[*chain].length += edge.length();
            chains[*chain].sides += if edge.curve.is_some() { 3 } else { 1 };
        }
        Ok(Self { edges, chain_of, chains, trees })
    }

    /// Refuses chains that would form a ring but for small gaps.
    fn check_gaps(&mut self, grid: &mut Grid) -> Result<(), Problem> {
        let chain = |end: FreeEnd| self.chains[self.chain_of[end.edge]];
        let belong = |a: FreeEnd, b: FreeEnd| {
            let width = EndGap([a.place, b.place]).width();
            let are_parallel = a.heading(self.edges).dot(b.heading(self.edges)) > PARALLEL;
            if self.chain_of[a.edge] == self.chain_of[b.edge] {
                chain(a).sides > 2 && (!are_parallel || width <= PARALLEL_GAP * chain(a).length)
            } else {
                !are_parallel && width <= MUTUAL_GAP * chain(a).length.min(chain(b).length)
            }
        };
        let pairs = gaps::pairs(&gaps::free_ends(self.edges, grid), |end| CLOSING_GAP * chain(end).length, belong)?;
        match pairs.into_iter().find(|[a, b]| !self.trees.unite(a.edge, b.edge)) {
            Some(ends) => Err(EndGap(ends.map(|end| end.place)).problem()),
            None => Ok(()),
        }
    }

    /// Refuses edges on all four sides of the largest outline, or one chain on three: that outline may be their hole.
    fn check_surrounding(&mut self, outlines: &[Vec<Edge>], tolerance: f64) -> Result<(), Problem> {
        let largest = outlines.iter().map(|edges| bounds(edges)).max_by(|a, b| a.size().total_cmp(&b.size()));
        let Some(center) = largest.map(Bounds::center) else { return Ok(()) };
        let (mut by_tree, mut by_all) = (vec![0; self.edges.len()], 0);
        for (index, edge) in self.edges.iter().enumerate() {
            let (sides, tree) = (sides_passed(edge, center, tolerance), self.trees.find(index));
            by_tree[tree] |= sides;
            by_all |= sides;
            if by_tree[tree].count_ones() >= 3 || by_all.count_ones() == 4 {
                return Err(Problem::new(
                    Code::BadDrawing,
                    format!(
                        "edges that do not close surround the outline at {}; one of them ends at {}",
                        center.text(),
                        edge.to.text()
                    ),
                )
                .help("join them end to end if they are the section's outer boundary, and erase them if not"));
            }
        }
        Ok(())
    }
}

/// A bit for each of the four rays from `center` along the axes that the edge crosses.
fn sides_passed(edge: &Edge, center: Point, tolerance: f64) -> u8 {
    let points: Vec<Point> = [edge.from].into_iter().chain(edge.chords(tolerance)).map(|p| p - center).collect();
    let rays = [Point::of(1.0, 0.0), Point::of(0.0, 1.0), Point::of(-1.0, 0.0), Point::of(0.0, -1.0)];
    let crosses = |ray: Point, a: Point, b: Point| {
        let ends_on_the_left = ray.cross(b) > 0.0;
        (ray.cross(a) > 0.0) != ends_on_the_left && (a.cross(b) > 0.0) == ends_on_the_left
    };
    let is_passed = |ray: Point| points.windows(2).any(|chord| crosses(ray, chord[0], chord[1]));
    rays.into_iter().fold(0, |sides, ray| sides << 1 | u8::from(is_passed(ray)))
}
