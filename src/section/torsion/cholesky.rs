//! Solving the elements' equations by the multifrontal Cholesky method (Duff and Reid, ACM Transactions on Mathematical
//! Software 9, 1983).
//!
//! Each element is added straight into the front that first needs it, so the whole matrix is never stored. No library is
//! used, because those that do this depend on a whole dense linear algebra package, which is slow to compile.

use std::ops::Range;

use super::element::{ElementMatrix, NodeValues};
use super::elimination::{Entity, Supernode};

/// Torsion, and shear along x and y.
const CASES: usize = 3;
pub type Cases = [f64; CASES];

/// What one element adds to the system.
pub struct ElementEquations<'a> {
    pub nodes: &'a [u32],
    pub matrix: ElementMatrix,
    pub forces: [NodeValues; CASES],
}

/// A dense lower triangle by columns. The loads are three more rows, so that elimination also substitutes forwards.
#[derive(Default)]
struct Front {
    size: usize,
    values: Vec<f64>,
}

/// The value at each of `count` nodes. None unless the matrix is positive definite.
pub fn solve<'a>(
    supernodes: &[Supernode],
    count: usize,
    nodes_of: impl Fn(Entity) -> Range<usize>,
    mut equations_of: impl FnMut(usize) -> ElementEquations<'a>,
) -> Option<Vec<Cases>> {
    let nodes = |entities: &[Entity], listed: &mut Vec<usize>| {
        listed.clear();
        entities.iter().for_each(|entity| listed.extend(nodes_of(*entity)));
    };
    let size = |entities: &[Entity]| entities.iter().map(|entity| nodes_of(*entity).len()).sum::<usize>();
    let stored = |supernode: &Supernode| {
        packed(size(&supernode.entities)) - packed(size(&supernode.entities[supernode.width..]))
    };
    let mut factor = Vec::with_capacity(supernodes.iter().map(stored).sum());
    let (mut updates, mut positions) = (vec![Vec::new(); supernodes.len()], vec![0; count]);
    let (mut front, mut rows) = (Front::default(), Vec::new());
    for (index, supernode) in supernodes.iter().enumerate() {
        nodes(&supernode.entities, &mut rows);
        rows.iter().enumerate().for_each(|(position, node)| positions[*node] = position);
        front.reset(rows.len());
        supernode.elements.iter().for_each(|element| front.add_element(&equations_of(*element), &positions));
        for &child in &supernode.children {
            nodes(&supernodes[child].entities[supernodes[child].width..], &mut rows);
            rows.iter_mut().for_each(|row| *row = positions[*row]);
            rows.extend(front.size..front.size + CASES);
            front.add_update(&std::mem::take(&mut updates[child]), &rows);
        }
        let width = size(&supernode.entities[..supernode.width]);
        front.eliminate(width)?;
        front.pack(0..width, &mut factor);
        updates[index].reserve_exact(packed(front.size - width));
        front.pack(width..front.size, &mut updates[index]);
    }
    let (mut solution, mut rest, mut known) = (vec![[0.0; CASES]; count], &factor[..], Vec::new());
    for supernode in supernodes.iter().rev() {
        nodes(&supernode.entities, &mut rows);
        known.clear();
        known.extend(rows.iter().map(|node| solution[*node]));
        for position in (0..size(&supernode.entities[..supernode.width])).rev() {
            let column;
            (rest, column) = rest.split_at(rest.len() - (rows.len() + CASES - position));
            let mut sums: Cases = *column.last_chunk()?;
            for (entry, values) in column.iter().zip(&known[position..]).skip(1) {
                sums.iter_mut().zip(values).for_each(|(sum, value)| *sum -= entry * value);
            }
            known[position] = sums.map(|sum| sum / column[0]);
            solution[rows[position]] = known[position];
        }
    }
    Some(solution)
}

/// The entries of a front of this size, on and under its diagonal.
fn packed(size: usize) -> usize {
    size * (size + 1) / 2 + size * CASES
}

impl Front {
    fn height(&self) -> usize {
        self.size + CASES
    }

    fn reset(&mut self, size: usize) {
        self.size = size;
        self.values.clear();
        self.values.resize(size * self.height(), 0.0);
    }

    fn add_element(&mut self, element: &ElementEquations, positions: &[usize]) {
        let (size, height) = (self.size, self.height());
        let rows: [usize; 16] =
            std::array::from_fn(|local| element.nodes.get(local).map_or(0, |node| positions[*node as usize]));
        for (local, &position) in rows[..element.nodes.len()].iter().enumerate() {
            // What lands above the diagonal is never read.
            let column = &mut self.values[position * height..][..height];
            rows[..element.nodes.len()]
                .iter()
                .zip(&element.matrix[local])
                .for_each(|(row, entry)| column[*row] += entry);
            column[size..].iter_mut().zip(&element.forces).for_each(|(load, forces)| *load += forces[local]);
        }
    }

    /// The extend-add step. `rows` says where each row of the update is in this front.
    fn add_update(&mut self, mut update: &[f64], rows: &[usize]) {
        let height = self.height();
        for first in 0..rows.len() - CASES {
            let (source, target);
            ((source, update), target) =
                (update.split_at(rows.len() - first), &mut self.values[rows[first] * height..][..height]);
            rows[first..].iter().zip(source).for_each(|(row, value)| target[*row] += value);
        }
    }

    fn pack(&self, columns: Range<usize>, packed: &mut Vec<f64>) {
        columns
            .for_each(|column| packed.extend_from_slice(&self.values[column * self.height()..][column..self.height()]));
    }

    fn eliminate(&mut self, width: usize) -> Option<()> {
        let height = self.height();
        for column in 0..self.size {
            let (earlier, rest) = self.values.split_at_mut(column * height);
            let (target, mut pivots) = (&mut rest[column..height], &earlier[..column.min(width) * height]);
            // Several pivots at a time, so that the target is loaded and stored less often.
            while !pivots.is_empty() {
                pivots = match pivots.len() / height {
                    1 => subtract::<1>(target, pivots, height),
                    2 => subtract::<2>(target, pivots, height),
                    3 => subtract::<3>(target, pivots, height),
                    4 | 5 => subtract::<4>(target, pivots, height),
                    _ => subtract::<6>(target, pivots, height),
                };
            }
            if column < width {
                let scale = 1.0 / Some(target[0]).filter(|pivot| *pivot > 0.0)?.sqrt();
                target.iter_mut().for_each(|entry| *entry *= scale);
            }
        }
        Some(())
    }
}

/// Takes the first `N` of the pivots' columns from the lower end of a later one, and returns the other pivots.
fn subtract<'a, const N: usize>(target: &mut [f64], pivots: &'a [f64], height: usize) -> &'a [f64] {
    let length = target.len();
    let columns: [&[f64]; N] = std::array::from_fn(|pivot| &pivots[(pivot + 1) * height - length..][..length]);
    let factors = columns.map(|column| column[0]);
    for (row, entry) in target.iter_mut().enumerate() {
        *entry -= (1..N).fold(factors[0] * columns[0][row], |sum, pivot| sum + factors[pivot] * columns[pivot][row]);
    }
    &pivots[N * height..]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::section::torsion::elimination::supernodes;

    /// Springs within each element and to the ground give a positive definite matrix, unless `ground` is negative.
    fn recovers_displacements(rng: &mut fastrand::Rng, ground: f64) -> bool {
        let count = rng.u32(6..60);
        let pick = |first: u32| {
            let mut others: Vec<u32> = (0..count).filter(|other| *other != first).collect();
            rng.shuffle(&mut others);
            std::array::from_fn(|index| if index == 0 { first } else { others[index - 1] })
        };
        let elements: Vec<[u32; 6]> = (0..count).map(pick).collect();
        let nodes: Vec<Vec<u32>> =
            elements.iter().map(|own| own.iter().flat_map(|entity| [2 * entity, 2 * entity + 1]).collect()).collect();
        let wanted: Vec<Cases> = (0..2 * count).map(|_| [rng.f64(), rng.f64(), rng.f64()]).collect();
        let equations = |element: usize| {
            let (nodes, mut matrix) = (&nodes[element][..], [[0.0; 16]; 16]);
            for (a, b) in (0..12).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let stiffness = rng.f64();
                (matrix[a][b], matrix[b][a]) = (-stiffness, -stiffness);
                [a, b].into_iter().for_each(|end| matrix[end][end] += stiffness + ground);
            }
            let force = |case: usize, row: usize| {
                nodes.iter().zip(matrix[row]).map(|(node, entry)| entry * wanted[*node as usize][case]).sum()
            };
            ElementEquations {
                nodes,
                matrix,
                forces: std::array::from_fn(|case| std::array::from_fn(|row| force(case, row))),
            }
        };
        let order = supernodes(count as usize, &elements).unwrap();
        let found = solve(&order, wanted.len(), |entity| 2 * entity as usize..2 * entity as usize + 2, equations);
        found.is_some_and(|found| {
            found.as_flattened().iter().zip(wanted.as_flattened()).all(|(got, wanted)| (got - wanted).abs() < 1e-11)
        })
    }

    #[test]
    fn recovers_the_displacements_that_made_the_forces() {
        (0..40)
            .for_each(|seed| assert!(recovers_displacements(&mut fastrand::Rng::with_seed(seed), 0.1), "seed {seed}"));
    }

    #[test]
    fn an_indefinite_matrix_has_no_solution() {
        assert!(!recovers_displacements(&mut fastrand::Rng::with_seed(0), -0.1));
    }
}
