//! The count of a run's steps and calls, by which a script that would never end is refused.

use crate::base::{Code, Problem, SourceResult, Span, effort, is_cancelled, limits};

#[derive(Default)]
pub struct Budget {
    steps: u64,
    call_depth: usize,
}

impl Budget {
    /// The whole allowance, that for geometric work too.
    pub fn renewed() -> Self {
        effort::reset();
        Self::default()
    }

    /// Work that counts as this many steps. The next `step` finds out if it was too much.
    pub fn charge(&mut self, steps: u64) {
        self.steps = self.steps.saturating_add(steps);
    }

    pub fn step(&mut self, span: &Span) -> SourceResult<()> {
        self.charge(1);
        self.overrun().map_or(Ok(()), |problem| Err(problem.at(span)))
    }

    /// Why the whole run must end, and not only the section that failed.
    pub fn overrun(&self) -> Option<Problem> {
        if is_cancelled() {
            Some(Problem::cancelled())
        } else if effort::is_exhausted() {
            let problem =
                Problem::new(Code::WorkLimit, "the script has reached the limit on geometric work in one run");
            Some(problem.help("ask for results after a loop and not in it"))
        } else if self.steps > limits::STEPS {
            let problem = Problem::new(Code::Limit, format!("the script has taken more than {} steps", limits::STEPS));
            Some(problem.help("check the ends and steps of its loops"))
        } else {
            None
        }
    }

    /// Refuses a call of `name` that would be nested too deep.
    pub fn check_depth(&self, name: &str) -> Result<(), Problem> {
        if self.call_depth < limits::CALL_DEPTH {
            return Ok(());
        }
        let problem = Problem::new(Code::Limit, format!("calls are nested more than {} deep", limits::CALL_DEPTH));
        Err(problem.help(format!("`{name}` seems to call itself without end")))
    }

    pub fn enter_call(&mut self) {
        self.call_depth += 1;
    }

    pub fn leave_call(&mut self) {
        self.call_depth -= 1;
    }
}
