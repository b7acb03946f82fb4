//! Sparse Cholesky factorisation, A = L·Lᵀ, by the multifrontal method (Duff and Reid, ACM Transactions on Mathematical
//! Software 9, 1983).
//!
//! Neighbouring columns with the same rows form a supernode, and are eliminated together in a small dense matrix, the
//! front. What is left of the front is added into that of its first remaining row. No library is used, because those
//! that do this depend on a whole dense linear algebra package, which is slow to compile.

/// A sparse lower triangle in compressed columns. The rows of a column may be in any order.
pub struct LowerTriangle {
    pub starts: Vec<usize>,
    pub entries: Vec<(u32, f64)>,
}

pub struct Factor {
    /// The numbers of rows and of columns of each supernode. Its first rows are its own columns.
    supernodes: Vec<(usize, usize)>,
    /// The supernodes' row indices and values, concatenated. The values are in column-major order.
    rows: Vec<u32>,
    values: Vec<f64>,
}

/// A dense lower triangle by columns, of which the first `eliminated` are no longer needed.
struct Front {
    rows: Vec<u32>,
    values: Vec<f64>,
    eliminated: usize,
}

const ABSENT: usize = usize::MAX;

impl LowerTriangle {
    fn column(&self, column: usize) -> &[(u32, f64)] {
        &self.entries[self.starts[column]..self.starts[column + 1]]
    }
}

/// None unless the matrix is positive definite.
pub fn factor(matrix: &LowerTriangle) -> Option<Factor> {
    let size = matrix.starts.len() - 1;
    let mut factor = Factor { supernodes: Vec::new(), rows: Vec::new(), values: Vec::new() };
    let mut waiting: Vec<Vec<Front>> = (0..size).map(|_| Vec::new()).collect();
    let (mut positions, mut first) = (vec![ABSENT; size], 0);
    while first < size {
        let rows_of = |column: usize| {
            let updates = waiting[column].iter().flat_map(|front| &front.rows[front.eliminated..]);
            matrix.column(column).iter().map(|entry| entry.0).chain(updates.copied())
        };
        let mut rows: Vec<u32> =
            rows_of(first).filter(|row| std::mem::replace(&mut positions[*row as usize], 0) == ABSENT).collect();
        rows.sort_unstable();
        rows.iter().enumerate().for_each(|(position, row)| positions[*row as usize] = position);
        let joins = |offset: &usize| {
            rows[*offset] as usize == first + offset
                && rows_of(first + offset).all(|row| positions[row as usize] != ABSENT)
        };
        let (height, width) = (rows.len(), 1 + (1..rows.len()).take_while(joins).count());
        let mut front = Front { rows, values: vec![0.0; height * height], eliminated: width };
        for offset in 0..width {
            for (row, value) in matrix.column(first + offset) {
                front.values[offset * height + positions[*row as usize]] += value;
            }
            std::mem::take(&mut waiting[first + offset]).iter().for_each(|child| front.add(child, &positions));
        }
        front.eliminate()?;
        front.rows.iter().for_each(|row| positions[*row as usize] = ABSENT);
        factor.supernodes.push((height, width));
        factor.rows.extend(&front.rows);
        factor.values.extend(&front.values[..width * height]);
        if let Some(&parent) = front.rows.get(width) {
            waiting[parent as usize].push(front);
        }
        first += width;
    }
    Some(factor)
}

impl Front {
    /// The extend-add step: adds the update matrix of a child front. `positions` says where each row is in this one.
    fn add(&mut self, child: &Self, positions: &[usize]) {
        let (height, child_height) = (self.rows.len(), child.rows.len());
        for column in child.eliminated..child_height {
            let target = &mut self.values[positions[child.rows[column] as usize] * height..][..height];
            let source = &child.values[column * child_height..][column..child_height];
            child.rows[column..].iter().zip(source).for_each(|(row, value)| target[positions[*row as usize]] += value);
        }
    }

    fn eliminate(&mut self) -> Option<()> {
        let height = self.rows.len();
        for column in 0..height {
            let (earlier, rest) = self.values.split_at_mut(column * height);
            let target = &mut rest[column..height];
            // Four pivots at a time, so that the target is loaded and stored a quarter as often.
            let mut fours = earlier[..column.min(self.eliminated) * height].chunks_exact(4 * height);
            for four in &mut fours {
                let [a, b, c, d] = [0, 1, 2, 3].map(|pivot| &four[pivot * height + column..][..target.len()]);
                let (fa, fb, fc, fd) = (a[0], b[0], c[0], d[0]);
                for row in 0..target.len() {
                    target[row] -= fa * a[row] + fb * b[row] + fc * c[row] + fd * d[row];
                }
            }
            for pivot in fours.remainder().chunks_exact(height) {
                let factor = pivot[column];
                target.iter_mut().zip(&pivot[column..]).for_each(|(entry, taken)| *entry -= factor * taken);
            }
            if column < self.eliminated {
                let scale = 1.0 / Some(target[0]).filter(|pivot| *pivot > 0.0)?.sqrt();
                target.iter_mut().for_each(|entry| *entry *= scale);
            }
        }
        Some(())
    }
}

impl Factor {
    /// Replaces each of the right-hand sides by its solution.
    pub fn solve<const N: usize>(&self, sides: &mut [[f64; N]]) {
        let (mut rows, mut values, mut columns) = (&self.rows[..], &self.values[..], Vec::with_capacity(sides.len()));
        for &(height, width) in &self.supernodes {
            columns
                .extend((0..width).map(|column| (&rows[column..height], &values[column * height..][column..height])));
            (rows, values) = (&rows[height..], &values[width * height..]);
        }
        for (rows, values) in &columns {
            let known = sides[rows[0] as usize].map(|side| side / values[0]);
            sides[rows[0] as usize] = known;
            for (row, value) in rows.iter().zip(*values).skip(1) {
                sides[*row as usize].iter_mut().zip(known).for_each(|(side, known)| *side -= value * known);
            }
        }
        for (rows, values) in columns.iter().rev() {
            let mut rest = sides[rows[0] as usize];
            for (row, value) in rows.iter().zip(*values).skip(1) {
                rest.iter_mut().zip(sides[*row as usize]).for_each(|(rest, known)| *rest -= value * known);
            }
            sides[rows[0] as usize] = rest.map(|side| side / values[0]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Springs between random nodes, and from each to the ground, give a positive definite matrix.
    #[test]
    fn recovers_the_displacements_that_made_the_forces() {
        for seed in 0..40 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let size = rng.usize(1..60);
            let wanted: Vec<f64> = (0..size).map(|_| rng.f64()).collect();
            let mut columns: Vec<Vec<(u32, f64)>> = (0..size).map(|node| vec![(node as u32, 1.0)]).collect();
            let mut forces: Vec<[f64; 1]> = wanted.iter().map(|displacement| [*displacement]).collect();
            for _ in 0..rng.usize(0..4 * size) {
                let (a, b, stiffness) = (rng.usize(..size), rng.usize(..size), rng.f64());
                if a < b {
                    columns[a].extend([(a as u32, stiffness), (b as u32, -stiffness)]);
                    columns[b].push((b as u32, stiffness));
                    forces[a][0] += stiffness * (wanted[a] - wanted[b]);
                    forces[b][0] += stiffness * (wanted[b] - wanted[a]);
                }
            }
            let starts = (0..=size).map(|column| columns[..column].iter().map(Vec::len).sum()).collect();
            factor(&LowerTriangle { starts, entries: columns.concat() }).unwrap().solve(&mut forces);
            assert!(forces.iter().zip(&wanted).all(|([got], wanted)| (got - wanted).abs() < 1e-12), "seed {seed}");
        }
    }

    #[test]
    fn an_indefinite_matrix_has_no_factor() {
        assert!(
            factor(&LowerTriangle { starts: vec![0, 2, 3], entries: vec![(0, 1.0), (1, 2.0), (1, 1.0)] }).is_none()
        );
    }
}
