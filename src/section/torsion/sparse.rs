//! Assembling and solving a symmetric positive definite system.

use super::cholesky::{self, LowerTriangle};

/// One value for each load case: torsion, and shear along x and y.
pub type Cases = [f64; 3];

/// The lower triangle by columns, with room for every element's entries before duplicates are summed.
pub struct LinearSystem {
    starts: Vec<usize>,
    ends: Vec<usize>,
    entries: Vec<(u32, f64)>,
    pub loads: Vec<Cases>,
}

impl LinearSystem {
    /// `nodes` holds the numbers of each element's nodes, `per_element` at a time.
    pub fn new(size: usize, nodes: &[usize], per_element: usize) -> Self {
        // One extra entry per column leaves room for the spring that anchors a piece.
        let mut counts = vec![1; size];
        for element in nodes.chunks(per_element) {
            element.iter().for_each(|node| counts[*node] += element.iter().filter(|other| *other >= node).count());
        }
        let starts = starts_of(&counts)[..size].to_vec();
        Self { ends: starts.clone(), starts, entries: vec![(0, 0.0); counts.iter().sum()], loads: vec![[0.0; 3]; size] }
    }

    pub fn add(&mut self, a: usize, b: usize, value: f64) {
        let end = &mut self.ends[a.min(b)];
        self.entries[*end] = (a.max(b) as u32, value);
        *end += 1;
    }

    /// None if rounding has made the matrix singular.
    pub fn solve(mut self) -> Option<Vec<Cases>> {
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
        // The approximate minimum degree ordering (Amestoy, Davis and Duff, 1996) keeps the factor sparse.
        let (order, ranks, _) = amd::order(size as u32, &columns, &rows, &amd::Control::default()).ok()?;
        let reordered = || {
            let entries = |column: usize| (columns[column]..columns[column + 1]).map(move |at| (column, at as usize));
            (0..size).flat_map(entries).map(|(column, at)| {
                let (a, b) = (ranks[column], ranks[rows[at] as usize]);
                (a.min(b) as usize, (a.max(b), values[at]))
            })
        };
        let mut counts = vec![0; size];
        reordered().for_each(|(column, _)| counts[column] += 1);
        let mut matrix = LowerTriangle { starts: starts_of(&counts), entries: vec![(0, 0.0); rows.len()] };
        reordered().for_each(|(column, entry)| {
            counts[column] -= 1;
            matrix.entries[matrix.starts[column] + counts[column]] = entry;
        });
        drop((rows, values));
        let mut solution: Vec<Cases> = order.iter().map(|node| self.loads[*node as usize]).collect();
        cholesky::factor(&matrix)?.solve(&mut solution);
        Some(ranks.iter().map(|rank| solution[*rank as usize]).collect())
    }
}

/// Prefix sums: where each run starts if they lie end to end, followed by the total.
fn starts_of(lengths: &[usize]) -> Vec<usize> {
    lengths.iter().chain([&0]).scan(0, |sum, length| Some(std::mem::replace(sum, *sum + length))).collect()
}
