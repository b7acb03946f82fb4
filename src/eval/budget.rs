//! Counts a run's steps and call depth, to stop a script that would never end.

use crate::base::{Code, Problem, SourceResult, Span, effort, is_cancelled, limits};

#[derive(Default)]
pub struct Budget {
    steps: u64,
    call_depth: usize,
}

impl Budget {
    /// A full budget. Also resets the count of geometric work.
    pub fn renewed() -> Self {
        effort::reset();
        Self::default()
    }

    /// Adds steps without checking the limit; the next `step` checks it.
    pub fn charge(&mut self, steps: u64) {
        self.steps = self.steps.saturating_add(steps);
    }

    pub fn step(&mut self, span: &Span) -> SourceResult<()> {
        self.charge(1);
        self.overrun().map_or(Ok(()), |problem| Err(problem.at(span)))
    }

    /// The problem that ends the whole run, if it was cancelled or is over a limit. Other errors end only a section.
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
