//! The sizes past which Sectio refuses instead of hanging or exhausting memory.

use super::{Code, Problem};

/// Bytes in one script.
pub const FILE_BYTES: u64 = 64 << 20;
/// Bytes in a name or a number, and in a text.
pub const WORD_BYTES: usize = 1_000;
pub const TEXT_BYTES: usize = 10_000;
/// Parameters of one shape or function.
pub const PARAMETERS: usize = 1_000;
/// Brackets and blocks inside one another.
pub const NESTING: usize = 64;
/// Operators applied one upon another in an expression.
pub const EXPRESSION_DEPTH: usize = 2_000;
/// Calls of functions and shapes inside one another.
pub const CALL_DEPTH: usize = 200;
/// Shapes and functions, or materials, defined in one scope.
pub const DEFINITIONS: usize = 1_000;
/// Statements, operations and loop steps in one run or REPL input. A fuzzer cannot wait for as many.
pub const STEPS: u64 = if cfg!(fuzzing) { 20_000 } else { 20_000_000 };
/// Geometric work in one run or REPL input, as `effort` counts it.
pub const EFFORT: usize = 60_000_000;
/// What making a part counts for among the steps.
pub const STEPS_PER_PART: u64 = 10;
/// What a shown value or a check counts for, beside its length.
pub const STEPS_PER_OUTPUT: u64 = 20;
/// Parts made in one section, those inside groups included.
pub const PARTS: usize = 1_000_000;
/// Corners of one polygon or outline.
pub const CORNERS: usize = 1_000_000;
/// Groups read from one DXF drawing, in every copy of its blocks; an edge counts as ten.
pub const DRAWING_WORK: usize = 30_000_000;
/// Cells of one CSV table.
pub const TABLE_CELLS: usize = 8_000_000;
/// Values in one list, those of inner lists included.
pub const LIST_VALUES: usize = 4_000_000;
/// Values shown, checks made and reports asked for in one section.
pub const OUTPUTS: usize = 100_000;
/// Operations in the formula of a region's side.
pub const FORMULA_SIZE: usize = 2_000;
/// Smooth stretches and bends of a region's side.
pub const REGION_STRETCHES: usize = 500;
/// Pairs of edges and points compared in one overlay.
pub const OVERLAY_WORK: u64 = 100_000_000;
/// Points where edges cross in one overlay.
pub const OVERLAY_CROSSINGS: usize = 2_000_000;
/// Lengths stay between these, so that their eighth powers are finite and not zero.
pub const LARGEST_LENGTH: f64 = 1e30;
pub const SMALLEST_SIZE: f64 = 1e-30;
/// Operations recorded for exact results in one run. Later numbers are approximate.
pub const EXACT_STEPS: usize = 2_000_000;
/// Operations on terms for the formulas of one section.
pub const EXACT_WORK: u64 = 2_000_000;
/// Terms of a polynomial on the way to a formula.
pub const EXACT_TERMS: usize = 4_000;
/// Characters of a printed formula.
pub const FORMULA_LENGTH: usize = 2_000;
/// Points of a mesh for torsion. Refinement stops at half as many elements.
pub const MESH_ELEMENTS: usize = 60_000;
/// Closed cells of a section of thin walls, whose equations take cubic time.
pub const CELLS: usize = 500;
/// Geometric work on one mesh and its refinements.
pub const MESH_EFFORT: usize = 30_000_000;
/// Geometric work on checking one section's solids for overlaps.
pub const SOLIDS_EFFORT: usize = 15_000_000;
/// What a plastic or torsion result counts for among the steps.
pub const STEPS_PER_DESIGN_RESULT: u64 = 2_000;

/// Runs `work` with room on the stack, since scripts decide how deep it goes.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    with_room(512 << 10, 8 << 20, work)
}

/// The same for the parser, which cannot move to a new stack half way through the deepest nesting that is allowed.
pub fn with_stack_to_parse<T>(work: impl FnOnce() -> T) -> T {
    with_room(1 << 20, 16 << 20, work)
}

#[cfg(not(target_family = "wasm"))]
use stacker::maybe_grow as with_room;

/// WebAssembly's calls go on its host's stack, which a program cannot grow.
#[cfg(target_family = "wasm")]
fn with_room<T>(_needed: usize, _granted: usize, work: impl FnOnce() -> T) -> T {
    work()
}

pub fn check_file_size(bytes: usize, name: &str) -> Result<(), Problem> {
    if bytes as u64 > FILE_BYTES {
        return Err(Problem::new(Code::Limit, format!("`{name}` is larger than {} MB", FILE_BYTES >> 20))
            .help("check that it is the right file"));
    }
    Ok(())
}

/// The values that one `vary` may give a parameter.
pub const VARIED_VALUES: usize = 10_000;
