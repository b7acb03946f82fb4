//! Assembling and solving a symmetric positive definite system.

use faer::linalg::solvers::Solve;
use faer::sparse::{SparseColMat, SymbolicSparseColMat};
use faer::{Mat, Side};

/// The lower triangle by columns, with room for every element's entries before equal places are added up.
pub struct System {
    starts: Vec<usize>,
    ends: Vec<usize>,
    entries: Vec<(u32, f64)>,
    pub loads: Mat<f64>,
}

impl System {
    /// `nodes` holds the numbers of each element's nodes, `per_element` at a time.
    pub fn new(size: usize, nodes: &[usize], per_element: usize, cases: usize) -> Self {
        // One place more in each column serves for a spring.
        let mut counts = vec![1; size];
        for own in nodes.chunks(per_element) {
            own.iter().for_each(|node| counts[*node] += own.iter().filter(|other| *other >= node).count());
        }
        let starts: Vec<usize> =
            counts.iter().scan(0, |sum, count| Some(std::mem::replace(sum, *sum + count))).collect();
        Self {
            ends: starts.clone(),
            starts,
            entries: vec![(0, 0.0); counts.iter().sum()],
            loads: Mat::zeros(size, cases),
        }
    }

    pub fn add(&mut self, a: usize, b: usize, value: f64) {
        let end = &mut self.ends[a.min(b)];
        self.entries[*end] = (a.max(b) as u32, value);
        *end += 1;
    }

    /// None if rounding has made the matrix singular.
    pub fn solve(mut self) -> Option<Mat<f64>> {
        let (size, mut columns) = (self.starts.len(), vec![0_u32]);
        let (mut rows, mut values) = (Vec::with_capacity(self.entries.len()), Vec::with_capacity(self.entries.len()));
        for (start, end) in self.starts.into_iter().zip(self.ends) {
            let column = &mut self.entries[start..end];
            column.sort_unstable_by_key(|entry| entry.0);
            for same in column.chunk_by(|a, b| a.0 == b.0) {
                rows.push(same[0].0);
                values.push(same.iter().map(|entry| entry.1).sum::<f64>());
            }
            columns.push(rows.len() as u32);
        }
        drop(self.entries);
        let matrix = SparseColMat::new(SymbolicSparseColMat::new_checked(size, size, columns, None, rows), values);
        matrix.sp_cholesky(Side::Lower).ok()?.solve_in_place(self.loads.as_mut());
        Some(self.loads)
    }
}
