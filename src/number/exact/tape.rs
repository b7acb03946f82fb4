//! The record of how exact numbers were computed. Equal steps are stored once.

use std::collections::HashMap;

use super::work::{Reason, TOO_LARGE};
use crate::base::limits::{self, with_stack};
use crate::number::{Base, Dimension, Notation, System, Unit};

pub type NodeId = u32;

const ZERO: NodeId = 0;
const ONE: NodeId = 1;
const OVERFLOW: NodeId = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TapeOperation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Atan2,
    // These use only the first operand.
    Sin,
    Cos,
    Exp,
    Ln,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The shortest decimal that reads as the float with these bits.
    Decimal(u64),
    Pi,
    Symbol(usize),
    Approximate(Reason),
    Step(TapeOperation, NodeId, NodeId),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    pub name: String,
    pub value: f64,
    pub unit: Unit,
    /// A unit such as cm, and not a parameter.
    pub is_unit: bool,
}

pub struct Tape {
    /// Each with whether a parameter that has a dimension went into it.
    nodes: Vec<(Node, bool)>,
    known: HashMap<Node, NodeId>,
    pub symbols: Vec<Symbol>,
    /// For each kind of rewriting, what it made of the nodes so far.
    rewritten: HashMap<String, HashMap<NodeId, NodeId>>,
}

impl Node {
    pub fn decimal(value: f64) -> Self {
        Self::Decimal((value + 0.0).to_bits())
    }
}

impl Tape {
    pub fn new() -> Self {
        let mut tape =
            Self { nodes: Vec::new(), known: HashMap::new(), symbols: Vec::new(), rewritten: HashMap::new() };
        for node in [Node::decimal(0.0), Node::decimal(1.0), Node::Approximate(TOO_LARGE)] {
            tape.record(node);
        }
        tape
    }

    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize].0
    }

    pub fn record(&mut self, node: Node) -> NodeId {
        let is_approximate = |id: NodeId| matches!(self.node(id), Node::Approximate(_));
        let has_units = match node {
            Node::Step(TapeOperation::Multiply, ZERO, _)
            | Node::Step(TapeOperation::Multiply, _, ZERO)
            | Node::Step(TapeOperation::Divide | TapeOperation::Sin, ZERO, _) => return ZERO,
            Node::Step(TapeOperation::Cos, ZERO, _) | Node::Step(TapeOperation::Power, ONE, _) => return ONE,
            Node::Step(TapeOperation::Add, ZERO, same)
            | Node::Step(TapeOperation::Add | TapeOperation::Subtract, same, ZERO) => return same,
            Node::Step(TapeOperation::Multiply, ONE, same)
            | Node::Step(TapeOperation::Multiply | TapeOperation::Divide | TapeOperation::Power, same, ONE) => {
                return same;
            }
            Node::Step(_, a, b) if is_approximate(a) || is_approximate(b) => {
                return if is_approximate(a) { a } else { b };
            }
            Node::Step(TapeOperation::Subtract, a, b) if a == b => return ZERO,
            Node::Step(_, a, b) => self.nodes[a as usize].1 || self.nodes[b as usize].1,
            Node::Symbol(index) => self.symbols[index].unit.dimension != Dimension::NONE,
            _ => false,
        };
        if self.nodes.len() >= limits::EXACT_STEPS {
            return self.known.get(&node).copied().unwrap_or(OVERFLOW);
        }
        *self.known.entry(node).or_insert_with(|| {
            self.nodes.push((node, has_units));
            (self.nodes.len() - 1) as NodeId
        })
    }

    fn symbol(&mut self, symbol: Symbol) -> NodeId {
        let index = self
            .symbols
            .iter()
            .rev()
            .take(1000)
            .position(|known| *known == symbol)
            .map(|back| self.symbols.len() - 1 - back);
        let index = index.unwrap_or_else(|| {
            self.symbols.push(symbol);
            self.symbols.len() - 1
        });
        self.record(Node::Symbol(index))
    }

    pub fn parameter(&mut self, name: &str, value: f64, unit: Unit) -> NodeId {
        self.symbol(Symbol { name: name.to_owned(), value, unit, is_unit: false })
    }

    fn number(&mut self, value: f64) -> NodeId {
        self.record(Node::decimal(value))
    }

    /// `product · base^power`
    fn times(&mut self, product: NodeId, base: NodeId, power: f64) -> NodeId {
        let exponent = self.number(power);
        let factor = self.record(Node::Step(TapeOperation::Power, base, exponent));
        self.record(Node::Step(TapeOperation::Multiply, product, factor))
    }

    /// With each symbol replaced. `kind` names the replacement, so that work on it is kept.
    fn rewrite(&mut self, id: NodeId, kind: String, replace: &dyn Fn(&mut Self, Symbol) -> Option<NodeId>) -> NodeId {
        fn visit(
            tape: &mut Tape,
            id: NodeId,
            done: &mut HashMap<NodeId, NodeId>,
            replace: &dyn Fn(&mut Tape, Symbol) -> Option<NodeId>,
        ) -> NodeId {
            if let Some(known) = done.get(&id) {
                return *known;
            }
            let new = match tape.node(id) {
                Node::Symbol(index) => replace(tape, tape.symbols[index].clone()).unwrap_or(id),
                Node::Step(step, a, b) => {
                    let (a, b) = with_stack(|| (visit(tape, a, done, replace), visit(tape, b, done, replace)));
                    tape.record(Node::Step(step, a, b))
                }
                _ => id,
            };
            done.insert(id, new);
            new
        }
        let mut done = self.rewritten.remove(&kind).unwrap_or_default();
        let new = visit(self, id, &mut done, replace);
        self.rewritten.insert(kind, done);
        new
    }

    /// With the parameters of these names replaced by their values.
    pub fn with_fixed(&mut self, id: NodeId, names: &[String]) -> NodeId {
        self.rewrite(id, names.join(" "), &|tape, symbol| {
            let degrees = crate::number::Quantity::new(symbol.value, Unit::ANGLE).reading();
            names.contains(&symbol.name).then(|| {
                if !symbol.unit.is_angle() {
                    return tape.number(symbol.value);
                }
                let (degrees, pi, half_turn) = (tape.number(degrees), tape.record(Node::Pi), tape.number(180.0));
                let product = tape.times(degrees, pi, 1.0);
                tape.times(product, half_turn, -1.0)
            })
        })
    }

    /// `product` times one of `system`'s unit for this dimension, raised to `power`.
    fn times_unit(&mut self, mut product: NodeId, dimension: Dimension, system: System, power: f64) -> NodeId {
        for base in Base::ALL.into_iter().filter(|base| dimension.has(*base)) {
            let unit =
                self.symbol(Symbol { name: system.name(base).to_owned(), value: 1.0, unit: Unit::BARE, is_unit: true });
            product = self.times(product, unit, power * dimension.power_of(base));
        }
        product
    }

    /// On the tape, a parameter with a unit is its count of that unit; in a script it is the whole quantity.
    /// This rewrites a count of `unit` as a quantity in terms of such quantities, if any went into it.
    pub fn with_units(&mut self, id: NodeId, unit: Unit) -> NodeId {
        if !self.nodes[id as usize].1 {
            return id;
        }
        let system = unit.system;
        let count =
            self.rewrite(id, Unit::new(Dimension::new(1, 1, 1), system).label(Notation::Ascii), &|tape, symbol| {
                let (dimension, own) = (symbol.unit.dimension, symbol.unit.system);
                let value = crate::number::Quantity::new(symbol.value, symbol.unit).converted(system).magnitude;
                let whole = (dimension != Dimension::NONE)
                    .then(|| tape.symbol(Symbol { value, unit: Unit::BARE, ..symbol }))?;
                let mut count = tape.times_unit(whole, dimension, system, -1.0);
                for base in Base::ALL.into_iter().filter(|base| dimension.has(*base)) {
                    let (times, over) = system.ratio(own, base);
                    let (times, over) = (tape.number(times), tape.number(over));
                    count = tape.times(count, times, dimension.power_of(base));
                    count = tape.times(count, over, -dimension.power_of(base));
                }
                Some(count)
            });
        self.times_unit(count, unit.dimension, system, 1.0)
    }
}
