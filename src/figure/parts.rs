//! The parts in a figure: their colours, their numbers and the legend.

use super::Purpose;
use super::axes::PendingLabel;
use super::layout::{circle, heading, rectangle, sides};
use super::plane::Plane;
use super::purpose::DIGITS;
use crate::document::captions::density_text;
use crate::document::{Color, DrawnElement, Label, Medium, Pen, ReportOptions};
use crate::eval::SectionResults;
use crate::geometry::overlay::union;
use crate::geometry::{Affine, Bounds, Edge, Point, bounds, chained, encloses, point};
use crate::number::{Base, Scalar};
use crate::section::{PartsTable, Piece, Section};
use crate::shapes::{Form, Measure};

/// With more parts than this, numbers would crowd the figure, so none is drawn and the legend is cut short.
pub const MOST_NUMBERED: usize = 40;
/// A part's number is tried on a grid of this many points a side. A finer grid finds room in thinner parts, but takes
/// longer.
const GRID: usize = 13;

/// One piece of each substance, in the order of their colours.
pub struct Palette<'a, S>(Vec<&'a Piece<S>>);

impl<'a, S: Scalar> Palette<'a, S> {
    pub fn of(section: &'a Section<S>) -> Self {
        let mut palette = Self(Vec::new());
        for piece in section.composite.added().filter(|piece| piece.form.measure() != Measure::Mass) {
            if palette.position(piece).is_none() && palette.0.len() < MOST_NUMBERED {
                palette.0.push(piece);
            }
        }
        palette
    }

    fn position(&self, piece: &Piece<S>) -> Option<usize> {
        self.0.iter().position(|known| {
            known.substance.key() == piece.substance.key() && known.form.measure() == piece.form.measure()
        })
    }

    pub fn color(&self, piece: &Piece<S>) -> Color {
        Color::FILLS[self.position(piece).unwrap_or(0) % Color::FILLS.len()]
    }

    /// For a rod or a point.
    pub fn ink(&self, piece: &Piece<S>) -> Color {
        if self.0.len() > 1 && self.position(piece).is_some() { self.color(piece).darker() } else { Color::INK }
    }
}

pub fn legend<S: Scalar>(
    results: &SectionResults<S>,
    palette: &Palette<S>,
    medium: Medium,
) -> Vec<(Option<Color>, Label)> {
    let line = |text: String| Label::new(text.chars().take(110).collect::<String>(), Color::INK).small();
    let substance = |piece: &&Piece<S>| {
        let material = piece.substance.material.as_ref().map(|material| {
            material
                .modulus
                .iter()
                .fold(material.name.clone(), |name, modulus| format!("{name}, E = {}", modulus.text(DIGITS)))
        });
        let density = density_text(piece, results, &ReportOptions { digits: DIGITS, ..ReportOptions::default() });
        let color = if matches!(piece.form, Form::Rod(..) | Form::Point(..)) {
            palette.ink(piece)
        } else {
            palette.color(piece)
        };
        Some((Some(color), line(material.or(density)?)))
    };
    let mut legend: Vec<_> = palette.0.iter().filter(|_| medium.is_page()).filter_map(substance).collect();
    legend.extend(results.value("centroid").map(|centroid| (None, line(format!("C = {}", centroid.text(DIGITS))))));
    legend.extend(results.system.map(|system| {
        (None, Label::new(format!("Unit of length: {}", system.name(Base::Length)), Color::GREY).small())
    }));
    legend
}

impl<S: Scalar> Plane<'_, S> {
    /// Returns the legend's line for the compressed zone, if the section cracks.
    pub fn parts(&mut self, parts_table: &PartsTable<S>, palette: &Palette<S>) -> Option<(Option<Color>, Label)> {
        let (outlines, zone) = (self.fill(palette), self.compressed_zone());
        self.split(parts_table);
        for (piece, edges) in self.results.view.section.composite.pieces.iter().zip(&outlines) {
            if piece.form.figure().is_some() {
                self.layout.path(edges.clone(), None, Some(Pen::OUTLINE));
            }
        }
        self.thin_parts(&outlines, palette, Purpose::Answer);
        zone
    }

    /// For a problem, which must not show how the section is divided. `outline` is its [`true_outline`].
    pub fn undivided(
        &mut self,
        outline: &[Edge],
        palette: &Palette<S>,
        is_solution: bool,
    ) -> Option<(Option<Color>, Label)> {
        let (outlines, zone) = (self.fill(palette), is_solution.then(|| self.compressed_zone()).flatten());
        let seen = outline.iter().map(|edge| edge.placed(&self.to_page())).collect();
        self.layout.path(chained(seen).concat(), None, Some(Pen::OUTLINE));
        self.thin_parts(&outlines, palette, Purpose::Problem);
        zone
    }

    /// Returns each piece's edges on the page.
    fn fill(&mut self, palette: &Palette<S>) -> Vec<Vec<Edge>> {
        let pieces = &self.results.view.section.composite.pieces;
        let outlines: Vec<Vec<Edge>> = pieces.iter().map(|piece| chained(self.edges(piece)).concat()).collect();
        for (piece, edges) in pieces.iter().zip(&outlines).filter(|(piece, _)| piece.form.figure().is_some()) {
            self.layout.path(
                edges.clone(),
                Some(if piece.is_negative { Color::WHITE } else { palette.color(piece) }),
                None,
            );
        }
        outlines
    }

    /// The rods, the points, and the parts that are known by their properties.
    fn thin_parts(&mut self, outlines: &[Vec<Edge>], palette: &Palette<S>, purpose: Purpose) {
        for (piece, edges) in self.results.view.section.composite.pieces.iter().zip(outlines) {
            let (center, ink) = (self.on_page(piece.pose.origin), palette.ink(piece));
            match piece.form {
                Form::Rod(..) if piece.is_negative => {
                    self.layout.path(edges.clone(), None, Some(Pen::solid(Color::WHITE, 3.0)))
                }
                Form::Rod(..) => self.layout.path(edges.clone(), None, Some(Pen::solid(ink, 4.0))),
                Form::Point(..) => self.layout.mark(center, '●', 6.0, ink, |layout| {
                    layout.path(
                        circle(center, 5.0),
                        Some(if piece.is_negative { Color::WHITE } else { ink }),
                        Some(Pen::OUTLINE),
                    )
                }),
                Form::Given { .. } => self.given(piece, palette.color(piece), purpose),
                _ => {}
            }
        }
    }

    /// The parts' own outlines show how the table divides the section.
    pub fn split(&mut self, parts_table: &PartsTable<S>) {
        if (2..=MOST_NUMBERED).contains(&parts_table.lines.len()) {
            let near = self.frame.grown(0.55 * self.frame.size());
            let drawn = parts_table
                .lines
                .iter()
                .filter(|line| line.count == 1 && (line.is_negative || self.layout.is_page()))
                .flat_map(|line| &line.pieces)
                .filter(|piece| piece.form.figure().is_some());
            let part_outlines: Vec<Vec<Edge>> = drawn
                .map(|piece| self.edges(piece))
                .filter(|edges| near.contains(bounds(edges).min) && near.contains(bounds(edges).max))
                .collect();
            without_repeats(part_outlines.concat())
                .into_iter()
                .for_each(|edge| self.layout.path(vec![edge], None, Some(Pen::HIDDEN)));
        }
    }

    /// Draws a `given` part: a square at its centroid, inside the solid ellipse with the same radii of gyration. Such
    /// an ellipse's semi-axes are twice those radii.
    fn given(&mut self, piece: &Piece<S>, color: Color, purpose: Purpose) {
        let (center, properties) =
            (self.on_page(piece.pose.origin), piece.form.mass_properties().placed(&piece.pose).plane());
        let principal = properties.central.principal(1e-12);
        let [along, across] = [principal.minor, principal.major]
            .map(|moment| 2.0 * self.scale * (moment / properties.total).value().sqrt());
        let ellipse =
            Edge::ellipse(along, across).placed(&Affine::similarity(center, Point::towards(principal.angle.value())));
        // A problem omits the ellipse, which would give away the principal directions.
        self.layout.path(
            Vec::from_iter((purpose != Purpose::Problem).then_some(ellipse)),
            None,
            Some(Pen { color: color.darker(), ..Pen::HIDDEN }),
        );
        self.layout.mark(center, '■', 7.0, Color::INK, |layout| {
            layout.path(
                rectangle(Bounds::around([center]).grown(6.0)),
                Some(if piece.is_negative { Color::WHITE } else { color }),
                Some(Pen::OUTLINE),
            )
        });
    }

    pub fn elements(&mut self, elements: &[DrawnElement]) -> Vec<PendingLabel> {
        let to_page = self.to_page();
        elements.iter().map(|element| self.layout.element(element, |p| to_page.apply(p.xy()))).collect()
    }

    pub fn numbers(&mut self, parts_table: &PartsTable<S>) {
        if !(2..=MOST_NUMBERED).contains(&parts_table.lines.len()) {
            return;
        }
        let outlines: Vec<Vec<[Point; 2]>> = parts_table
            .lines
            .iter()
            .map(|line| sides(&self.edges(&line.pieces[0]), 1.0).take(4000).collect())
            .collect();
        for (index, line) in parts_table.lines.iter().enumerate() {
            let (piece, outline) = (&line.pieces[0], &outlines[index]);
            let centroid = self.on_page(piece.mass_properties().centroid_from(crate::geometry::Vector::zero()));
            let later = || {
                parts_table
                    .lines
                    .iter()
                    .zip(&outlines)
                    .skip(index + 1)
                    .filter(|(other, _)| other.pieces[0].form.figure().is_some())
            };
            let shows = |p: &Point| {
                piece.form.figure().is_some()
                    && self.body.contains(*p)
                    && encloses(outline.iter().copied(), *p)
                    && !later().any(|(_, other)| encloses(other.iter().copied(), *p))
            };
            let inside = spots(outline, centroid, shows);
            // A leader goes to the part where it is not crowded by the centroid's axes.
            let outward = |p: Point| heading(p - self.body.center());
            let on_a_side = || {
                outline
                    .get(outline.len() / 3)
                    .map(|[a, b]| *a + (*b - *a) * 0.35)
                    .filter(|p| self.frame.grown(1.0).contains(*p))
            };
            let target = inside.get(inside.len() / 3).copied().or_else(on_a_side).unwrap_or(point(
                centroid.x.clamp(self.frame.min.x, self.frame.max.x),
                centroid.y.clamp(self.frame.min.y, self.frame.max.y),
            ));
            self.layout.number(&line.number, &inside, (target, outward(target)));
        }
    }
}

/// Drops straight edges that lie on longer ones, since two dashed lines on a shared side would fill each other's gaps.
/// The search is quadratic, so the number of edges is capped.
fn without_repeats(mut edges: Vec<Edge>) -> Vec<Edge> {
    edges.truncate(2000);
    edges.sort_by(|a, b| b.length().total_cmp(&a.length()));
    let mut kept: Vec<Edge> = Vec::new();
    for edge in edges {
        let lies_on =
            |other: &Edge, p: Point| (p - other.from).length() + (p - other.to).length() < other.length() + 1e-3;
        if edge.curve.is_some()
            || !kept.iter().any(|other| other.curve.is_none() && lies_on(other, edge.from) && lies_on(other, edge.to))
        {
            kept.push(edge);
        }
    }
    kept
}

/// The points of a grid over an outline that `shows` accepts, those nearest to `middle` first.
pub fn spots(outline: &[[Point; 2]], middle: Point, shows: impl Fn(&Point) -> bool) -> Vec<Point> {
    let area = Bounds::around(outline.iter().map(|side| side[0]));
    let share = |step: usize| (step as f64 + 0.5) / GRID as f64;
    let grid = (0..GRID * GRID)
        .map(|step| area.min + point(area.sides().x * share(step % GRID), area.sides().y * share(step / GRID)));
    let mut inside: Vec<Point> = [middle].into_iter().chain(grid).filter(shows).collect();
    inside.sort_by(|a, b| (*a - middle).length().total_cmp(&(*b - middle).length()));
    inside
}

/// The edges of the areas, without the seams between parts of one substance.
pub fn true_outline<S: Scalar>(pieces: &[Piece<S>], base: Point) -> Vec<Edge> {
    let mut substances: Vec<(_, Vec<Vec<Edge>>)> = Vec::new();
    for (piece, area) in pieces.iter().filter_map(|piece| Some((piece, piece.area()?))) {
        let key = (piece.substance.key(), piece.is_negative, matches!(piece.form, Form::Tabulated(_)));
        match substances.iter_mut().take(MOST_NUMBERED).find(|known| known.0 == key) {
            Some(known) => known.1.push(area.edges_from(base)),
            None => substances.push((key, vec![area.edges_from(base)])),
        }
    }
    let joined = |(_, outlines): (_, Vec<Vec<Edge>>)| {
        (outlines.len() > 1).then(|| union(&outlines, 0.0).ok()).flatten().unwrap_or_else(|| outlines.concat())
    };
    substances.into_iter().flat_map(joined).collect()
}
