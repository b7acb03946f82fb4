//! `offset` and `intersection`, which make one area of the parts in their blocks.

use std::rc::Rc;

use crate::base::{At, Code, Problem, SourceResult, Span};
use crate::eval::Interpreter;
use crate::eval::builder::{InheritedAttributes, OpenBlock};
use crate::geometry::overlay::combined;
use crate::geometry::{Affine, Edge, Point, TRACED, lifted, offset};
use crate::number::{Scalar, plain};
use crate::section::{Composite, Content, Part, Piece, Substance};
use crate::shapes::{Arguments, Form, ShapeNote};
use crate::syntax::ast::Statement;

pub struct DerivedArea<S> {
    pub form: Form<S>,
    pub substance: Substance<S>,
    /// The warnings about the parts in its block, which are no longer there to be asked.
    pub remarks: Vec<ShapeNote>,
}

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn offset(
        &mut self,
        arguments: &Arguments<S>,
        body: &[Statement],
        attributes: InheritedAttributes<S>,
        span: &Span,
    ) -> SourceResult<DerivedArea<S>> {
        let (block, distance) = (self.group(body, attributes, span)?, arguments.number("d").value());
        self.require_drawn_areas(&block, span)?;
        let (substance, base) = (only_substance(&block).at(span)?, block.pieces[0].pose.origin.xy().value());
        let mut edges = block.outline(base).at(span)?;
        if distance != 0.0 {
            edges = offset(&edges, distance, arguments.flag("sharp") == Some(true)).at(span)?;
        }
        let form = area_at(&edges, base).ok_or_else(|| {
            Problem::new(
                Code::EmptySection,
                format!("nothing is left once the block is shrunk by {}", plain(-distance)),
            )
            .help("it must be more than twice that thick somewhere")
            .at(span)
        })?;
        Ok(DerivedArea { form, substance, remarks: warnings_in(&block) })
    }

    /// A part that is subtracted in the block is taken from what the others share.
    pub(in crate::eval) fn intersection(
        &mut self,
        body: &[Statement],
        attributes: InheritedAttributes<S>,
        span: &Span,
    ) -> SourceResult<DerivedArea<S>> {
        let block = self.run_part_block(body, OpenBlock { parts: Vec::new(), attributes, path: None })?;
        let parts = block.map(|block| block.parts).unwrap_or_default();
        let first = parts
            .iter()
            .find(|part| !part.subtracts)
            .ok_or_else(|| Problem::no_parts("this block is empty").at(span))?;
        let alone =
            |part: &Rc<Part<S>>| Composite::disjoint(vec![Rc::new(Part { subtracts: false, ..(**part).clone() })]);
        let (base, mut outlines) = (first.pose.origin.xy().value(), Vec::new());
        for part in parts.iter().map(alone) {
            self.require_drawn_areas(&part, span)?;
            outlines.push(part.outline(base).at(span)?);
        }
        let added = parts.iter().filter(|part| !part.subtracts).count();
        let is_shared =
            |cover: &[u32]| cover.len() == added && cover.iter().all(|index| !parts[*index as usize].subtracts);
        let form = area_at(&combined(&outlines, |cover| is_shared(cover)).at(span)?, base).ok_or_else(|| {
            Problem::new(Code::EmptySection, "the parts of this block have no area in common")
                .help("check where they lie")
                .at(span)
        })?;
        let remarks = warnings_in(&Composite::disjoint(parts.clone()));
        Ok(DerivedArea { form, substance: only_substance(&alone(first)).at(span)?, remarks })
    }

    fn require_drawn_areas(&self, block: &Composite<S>, span: &Span) -> SourceResult<()> {
        let is_odd = |piece: &&Piece<S>| block.is_spatial || !matches!(piece.form, Form::Area(_));
        let Some(piece) = block.pieces.iter().find(is_odd) else { return Ok(()) };
        let name = block.name_of(piece);
        let problem =
            Problem::new(Code::BadShape, format!("`{}` needs areas in the x-y plane, and {name} is none", span.text()))
                .help(match piece.form {
                    Form::Tabulated(_) => "leave out `tabulated=true`",
                    _ => "use plane shapes here; `folded` gives a centre line its thickness",
                });
        Err(self.locate_part_error(name.error(problem), span))
    }
}

/// None if the edges enclose nothing.
fn area_at<S: Scalar>(edges: &[Edge], base: Point) -> Option<Form<S>> {
    let placed: Vec<Edge> = edges.iter().map(|edge| edge.placed(&Affine::shift(base))).collect();
    (!edges.is_empty()).then(|| Form::area(lifted(&placed, TRACED)))
}

fn only_substance<S: Scalar>(block: &Composite<S>) -> Result<Substance<S>, Problem> {
    let first = &block.pieces[0].substance;
    match block.pieces.iter().all(|piece| piece.substance.key() == first.key()) {
        true => Ok(first.clone()),
        false => Err(Problem::new(
            Code::MixedParts,
            "the new area can be of only one material and density, and these parts differ",
        )
        .help("use a block for each material")),
    }
}

fn warnings_in<S: Scalar>(block: &Composite<S>) -> Vec<ShapeNote> {
    let direct = block.notes.iter().filter(|note| note.fix.is_some()).map(|note| ShapeNote {
        code: note.code,
        predicate: format!("is made from its own {}, which {}", note.part_name, note.predicate),
        fix: note.fix,
    });
    let inner = block.parts.iter().flat_map(|part| match &part.content {
        Content::Group(group) => warnings_in(group),
        Content::Single { .. } => Vec::new(),
    });
    direct.chain(inner).collect()
}
