//! Drawing marks, and finding each label a place where it touches no other and as few lines as it can.

use std::f64::consts::TAU;

use crate::document::{Color, Drawing, DrawnElement, Item, Label, Medium, Pen};
use crate::geometry::{Affine, Bounds, CurveKind, Edge, Point, Vector, point, polygon};

/// Labels avoid only the first this many lines. Each candidate position is tested against them all, so this bounds the
/// time.
const MOST_OBSTACLES: usize = 6000;
/// The least distance from a label to its anchor, in pixels.
const GAP: f64 = 3.0;

pub struct Layout {
    pub medium: Medium,
    items: Vec<Item>,
    /// They are drawn last, over all lines.
    labels: Vec<Item>,
    taken: Vec<Bounds>,
    lines: Vec<[Point; 2]>,
}

pub fn sides(edges: &[Edge], tolerance: f64) -> impl Iterator<Item = [Point; 2]> {
    edges.iter().flat_map(move |edge| {
        edge.chords(tolerance).into_iter().scan(edge.from, |from, to| Some([std::mem::replace(from, to), to]))
    })
}

pub fn circle(center: Point, radius: f64) -> Vec<Edge> {
    vec![Edge::ellipse(radius, radius).placed(&Affine::shift(center))]
}

pub fn rectangle(place: Bounds) -> Vec<Edge> {
    polygon(&[place.min, point(place.max.x, place.min.y), place.max, point(place.min.x, place.max.y)])
}

fn passes_through([a, b]: [Point; 2], place: Bounds) -> bool {
    let (run, half) = (b - a, place.sides() / 2.0);
    Bounds::around([a, b]).meets(place)
        && run.cross(place.center() - a).abs() <= run.x.abs() * half.y + run.y.abs() * half.x
}

/// How far a ray from `start`, which is inside `frame`, runs before it leaves.
pub fn exit(frame: Bounds, start: Point, direction: Point) -> f64 {
    let along = |from: f64, step: f64, low: f64, high: f64| {
        if step.abs() < 1e-9 { f64::INFINITY } else { (if step > 0.0 { high } else { low } - from) / step }
    };
    along(start.x, direction.x, frame.min.x, frame.max.x)
        .min(along(start.y, direction.y, frame.min.y, frame.max.y))
        .max(0.0)
}

impl Layout {
    pub fn new(medium: Medium) -> Self {
        Self { medium, items: Vec::new(), labels: Vec::new(), taken: Vec::new(), lines: Vec::new() }
    }

    /// To go on with what is drawn already.
    pub fn of(medium: Medium, items: Vec<Item>) -> Self {
        Self { items, ..Self::new(medium) }
    }

    pub fn is_page(&self) -> bool {
        self.medium.is_page()
    }

    /// The scale that fits something of these sides into the room for a figure.
    pub fn scale_for(&self, sides: Point) -> f64 {
        let room = match self.medium {
            Medium::Page => point(440.0, 360.0),
            Medium::Print => point(270.0, 190.0),
            Medium::Terminal => point(384.0, 240.0),
        };
        Some((room.x / sides.x).min(room.y / sides.y)).filter(|scale| scale.is_finite()).unwrap_or(1.0)
    }

    pub fn path(&mut self, edges: Vec<Edge>, fill: Option<Color>, pen: Option<Pen>) {
        if pen.is_some() {
            let room = MOST_OBSTACLES.saturating_sub(self.lines.len());
            self.lines.extend(sides(&edges, 1.0).take(room));
        }
        self.items.extend((!edges.is_empty()).then_some(Item::Path { edges, fill, pen }));
    }

    /// A filled area that labels need not avoid. A hairline of its own colour closes the seams to its neighbours.
    pub fn fill(&mut self, edges: Vec<Edge>, color: Color) {
        let pen = self.is_page().then_some(Pen::solid(color, 0.5));
        self.items.extend((!edges.is_empty()).then_some(Item::Path { edges, fill: Some(color), pen }));
    }

    pub fn line(&mut self, from: Point, to: Point, pen: Pen) {
        self.path(vec![Edge::line(from, to)], None, Some(pen));
    }

    /// Fills a cut face with slanting lines, which labels need not avoid.
    pub fn hatch(&mut self, edges: &[Edge]) {
        const PITCH: f64 = 9.0;
        if !self.is_page() {
            return;
        }
        let (outline, level): (Vec<[Point; 2]>, _) = (sides(edges, 0.3).collect(), |p: Point| (p.y - p.x) / PITCH);
        let mut crossings: Vec<(i64, Point)> = Vec::new();
        for [a, b] in outline {
            let lines = level(a).min(level(b)).ceil() as i64..level(a).max(level(b)).ceil() as i64;
            crossings
                .extend(lines.map(|line| (line, a + (b - a) * ((line as f64 - level(a)) / (level(b) - level(a))))));
        }
        crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.x.total_cmp(&b.1.x)));
        let edges: Vec<Edge> = crossings.chunks_exact(2).map(|ends| Edge::line(ends[0].1, ends[1].1)).collect();
        self.items.extend((!edges.is_empty()).then_some(Item::Path {
            edges,
            fill: None,
            pen: Some(Pen::solid(Color::GREY, 0.4)),
        }));
    }

    /// With a tick at each end, which fits where an arrowhead would not.
    pub fn dimension_line(&mut self, from: Point, to: Point) {
        self.line(from, to, Pen::THIN);
        let tick = (to - from).unit() * 3.0 + (to - from).unit().left() * 3.0;
        if self.is_page() {
            for end in [from, to] {
                self.line(end - tick, end + tick, Pen::solid(Color::INK, 1.1));
            }
        }
    }

    pub fn arrowhead(&mut self, tip: Point, direction: Point, color: Color) {
        if self.is_page() {
            let (back, aside) = (tip - direction * 8.0, direction.left() * 2.6);
            self.path(polygon(&[tip, back + aside, back - aside]), Some(color), None);
            self.lines.push([back + aside, back - aside]);
        }
    }

    /// A line with an arrow at `to`. Returns the anchor and the preferred side for its label.
    pub fn axis(&mut self, from: Point, to: Point, pen: Pen) -> (Point, Point) {
        let direction = (to - from).unit();
        self.line(from, to - direction * 3.0, pen);
        self.arrowhead(to, direction, pen.color);
        (to, direction)
    }

    /// An arc with an arrow, from the direction `start` through `sweep`. Returns its middle and the way out from there.
    pub fn angle(&mut self, center: Point, radius: f64, start: f64, sweep: f64, color: Color) -> (Point, Point) {
        let arc = Edge::along(Affine::stretch(center, radius, radius), CurveKind::Circle, start, start + sweep);
        if sweep.abs() * radius > 12.0 {
            self.arrowhead(
                arc.to,
                Point::towards(start + sweep - 4.0 / radius * sweep.signum()).left() * sweep.signum(),
                color,
            );
        }
        self.path(vec![arc], None, Some(Pen::solid(color, 0.9)));
        let outward = Point::towards(start + sweep / 2.0);
        (center + outward * radius, outward)
    }

    pub fn dot(&mut self, center: Point, color: Color) {
        self.mark(center, '●', 3.2, color, |layout| layout.path(circle(center, 3.2), Some(color), None));
    }

    pub fn centroid(&mut self, center: Point) {
        self.mark(center, '⊕', 6.0, Color::RED, |layout| {
            layout.path(circle(center, 5.5), Some(Color::WHITE), Some(Pen::solid(Color::INK, 1.1)));
            for start in [0.0, TAU / 2.0] {
                let arc = Edge::arc(5.5, start, start + TAU / 4.0).placed(&Affine::shift(center));
                layout.path(
                    vec![Edge::line(center, arc.from), arc.clone(), Edge::line(arc.to, center)],
                    Some(Color::INK),
                    None,
                );
            }
        });
    }

    /// A marker: `draw` draws it on a page, and the character `sign` stands for it in a terminal.
    pub fn mark(&mut self, center: Point, sign: char, radius: f64, color: Color, draw: impl FnOnce(&mut Self)) {
        let place = Bounds::around([center]).grown(if self.is_page() { radius } else { Medium::CELL.y / 2.0 });
        self.taken.push(place);
        if self.is_page() { draw(self) } else { self.labels.push(Item::Text(Label::new(sign, color), place)) }
    }

    fn is_free(&self, place: Bounds) -> bool {
        !self.taken.iter().any(|other| other.grown(1.0).meets(place))
    }

    fn lines_through(&self, place: Bounds) -> usize {
        self.lines.iter().filter(|line| passes_through(**line, place.grown(1.0))).take(3).count()
    }

    fn put(&mut self, label: Label, place: Bounds) {
        self.taken.push(place);
        self.labels.push(Item::Text(label, place));
    }

    /// Centred on the first of these points where it touches nothing.
    pub fn place_at(&self, extent: Point, centers: impl IntoIterator<Item = Point>) -> Option<Bounds> {
        let mut places =
            centers.into_iter().map(|center| Bounds { min: center - extent / 2.0, max: center + extent / 2.0 });
        places.find(|place| self.is_free(*place) && self.lines_through(*place) == 0)
    }

    /// The best place near `anchor`, preferably in the direction `side`, with a leader line if it is far.
    fn place_near(&mut self, extent: Point, (anchor, side): (Point, Point), color: Color, has_leader: bool) -> Bounds {
        let mut best: Option<(f64, Bounds, f64)> = None;
        for ring in 0_u32.. {
            let distance = GAP + f64::from(ring) * 7.0 + if has_leader { 14.0 } else { 0.0 };
            if best.is_some_and(|best| best.0 <= distance) {
                break;
            }
            for step in [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8] {
                let direction =
                    Affine::similarity(Point::origin(), Point::towards(f64::from(step) * TAU / 16.0)).vector(side);
                let half = Bounds { min: -extent / 2.0, max: extent / 2.0 };
                let center = anchor + direction * exit(half.grown(distance), Point::origin(), direction);
                let place = Bounds { min: center + half.min, max: center + half.max };
                // Costs are in pixels of distance: turning from the preferred side is cheap, and crossing a line is
                // dear.
                let cost = distance + 2.5 * f64::from(step).abs();
                if best.is_none_or(|best| cost < best.0) && self.is_free(place) {
                    let cost = cost + 45.0 * self.lines_through(place) as f64;
                    best = best.filter(|best| best.0 <= cost).or(Some((cost, place, distance)));
                }
            }
        }
        let (_, place, distance) = best.expect("the search goes on until there is a place");
        if distance > 16.0 && self.is_page() {
            let towards = (anchor - place.center()).unit();
            self.line(place.center() + towards * exit(place, place.center(), towards), anchor, Pen::solid(color, 0.6));
        }
        place
    }

    pub fn label(&mut self, label: Label, near: (Point, Point)) {
        let place = self.place_near(label.extent(self.medium), near, label.color, false);
        self.put(label, place);
    }

    /// Words about a part: at one of the points `inside` it if there is room, or else with a leader line to `edge`.
    pub fn tag(&mut self, label: Label, inside: &[Point], edge: (Point, Point)) {
        let extent = label.extent(self.medium);
        let place = self
            .place_at(extent, inside.iter().copied())
            .unwrap_or_else(|| self.place_near(extent, edge, Color::GREY, true));
        self.put(label, place);
    }

    /// The element of an integration, with each of its points where `on_page` puts it.
    pub fn element(&mut self, element: &DrawnElement, on_page: impl Fn(Vector) -> Point) -> (Label, (Point, Point)) {
        let lines: Vec<Vec<Point>> =
            element.lines.iter().map(|line| line.iter().map(|p| on_page(*p)).collect()).collect();
        for line in &lines {
            let fill = (element.is_filled && self.is_page()).then_some(Color::FILLS[1]);
            let edges = if element.is_filled {
                polygon(line)
            } else {
                line.windows(2).map(|ends| Edge::line(ends[0], ends[1])).collect()
            };
            self.path(edges, fill, Some(Pen::solid(Color::ORANGE, if line.len() == 2 { 6.0 } else { 1.0 })));
        }
        let top = lines.concat().into_iter().max_by(|a, b| (a.y + 0.3 * a.x).total_cmp(&(b.y + 0.3 * b.x)));
        (Label::new(&element.name, Color::ORANGE), (top.unwrap_or(Point::origin()), point(0.0, 1.0)))
    }

    /// A part's number in a frame: at one of the points `inside` the part if there is room, or else with a leader line
    /// to `edge`.
    pub fn number(&mut self, number: &str, inside: &[Point], edge: (Point, Point)) {
        let label =
            Label::new(if self.is_page() { number.to_owned() } else { format!("({number})") }, Color::INK).small();
        let text_extent = label.extent(self.medium);
        let extent = if self.is_page() { point((text_extent.x + 8.0).max(17.0), 17.0) } else { text_extent };
        let place = self
            .place_at(extent, inside.iter().copied())
            .unwrap_or_else(|| self.place_near(extent, edge, Color::GREY, true));
        if self.is_page() {
            let [left, right] =
                [place.min.x + 8.5, place.max.x - 8.5].map(|x| Affine::shift(point(x, place.center().y)));
            let frame = crate::geometry::closed(vec![
                Edge::arc(8.5, -TAU / 4.0, TAU / 4.0).placed(&right),
                Edge::arc(8.5, TAU / 4.0, 0.75 * TAU).placed(&left),
            ]);
            self.labels.push(Item::Path {
                edges: frame,
                fill: Some(Color::WHITE),
                pen: Some(Pen::solid(Color::INK, 0.8)),
            });
        }
        self.put(label, place);
    }

    /// With lines of text under it, each after a swatch of its colour if it has one.
    pub fn finish(mut self, description: &str, legend: Vec<(Option<Color>, Label)>) -> Drawing {
        let mut drawing = Drawing { description: description.to_owned(), items: self.items };
        drawing.items.append(&mut self.labels);
        let page = drawing.page();
        let mut corner = page.min + point(14.0, 4.0);
        for (swatch, label) in legend {
            let extent = label.extent(self.medium);
            corner.y -= extent.y + if self.medium.is_page() { 3.0 } else { 0.0 };
            let swatch = swatch.filter(|_| self.medium.is_page());
            let start = corner + point(if swatch.is_some() { 20.0 } else { 0.0 }, 0.0);
            drawing.items.extend(swatch.map(|fill| Item::Path {
                edges: rectangle(Bounds { min: corner + point(0.0, 1.0), max: corner + point(14.0, 12.0) }),
                fill: Some(fill),
                pen: Some(Pen::THIN),
            }));
            drawing
                .items
                .push(Item::Text(Label { is_flush: true, ..label }, Bounds { min: start, max: start + extent }));
        }
        drawing
    }
}

/// The way that a label leaves by. A step of less than a pixel shows none, and then it is up and to the right.
pub fn heading(step: Point) -> Point {
    if step.length() > 1.0 { step.unit() } else { point(0.6, 0.8) }
}
