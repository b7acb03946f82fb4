//! The order in which a mesh's unknowns are eliminated. It is found once for both orders of element, on the corners and
//! sides, since the nodes of one side have the same neighbours.

/// A corner or a side of the mesh.
pub type Entity = u32;

/// Entities that are eliminated together, in one dense matrix: the front.
pub struct Supernode {
    /// In the order of elimination, so its own come first.
    pub entities: Vec<Entity>,
    /// How many of them it eliminates.
    pub width: usize,
    /// What is added into its front: elements, and what is left of earlier fronts.
    pub elements: Vec<usize>,
    pub children: Vec<usize>,
}

/// Each element lists its entities, which are numbered below `count`. Children come before their parents.
pub fn supernodes(count: usize, elements: &[[Entity; 6]]) -> Option<Vec<Supernode>> {
    let (order, ranks) = minimum_degree(count, elements)?;
    let ranked: Vec<[u32; 6]> = elements.iter().map(|entities| entities.map(|entity| ranks[entity as usize])).collect();
    // An element or a front waits for the first of its entities that is not yet eliminated.
    let mut waiting = Queues::new(count, elements.len() + count);
    ranked
        .iter()
        .enumerate()
        .for_each(|(index, entities)| waiting.push(entities.iter().copied().fold(u32::MAX, u32::min), index));
    let (mut all, mut seen_in, mut first): (Vec<Supernode>, _, _) = (Vec::new(), vec![usize::MAX; count], 0);
    while first < count {
        let rows_of = |source: usize| match source.checked_sub(elements.len()) {
            Some(child) => &all[child].entities[all[child].width..],
            None => &ranked[source][..],
        };
        let rows_at = |rank: usize| waiting.at(rank).flat_map(rows_of).copied();
        let mut entities: Vec<u32> =
            rows_at(first).filter(|row| std::mem::replace(&mut seen_in[*row as usize], first) != first).collect();
        entities.sort_unstable();
        let joins = |offset: &usize| {
            entities[*offset] as usize == first + offset
                && rows_at(first + offset).all(|row| seen_in[row as usize] == first)
        };
        let width = 1 + (1..entities.len()).take_while(joins).count();
        let sources = || (first..first + width).flat_map(|rank| waiting.at(rank));
        let children = sources().filter_map(|source| source.checked_sub(elements.len())).collect();
        let supernode = Supernode {
            width,
            elements: sources().filter(|source| *source < elements.len()).collect(),
            children,
            entities,
        };
        if let Some(&parent) = supernode.entities.get(width) {
            waiting.push(parent, elements.len() + all.len());
        }
        all.push(supernode);
        first += width;
    }
    all.iter_mut().flat_map(|supernode| &mut supernode.entities).for_each(|rank| *rank = order[*rank as usize]);
    Some(all)
}

/// The entities in order, and the rank of each. The approximate minimum degree ordering (Amestoy, Davis and Duff, 1996)
/// keeps the fronts small.
fn minimum_degree(count: usize, elements: &[[Entity; 6]]) -> Option<(Vec<u32>, Vec<u32>)> {
    let mut touching = Queues::new(count, 6 * elements.len());
    elements.as_flattened().iter().enumerate().for_each(|(index, entity)| touching.push(*entity, index));
    let (mut starts, mut rows, mut column) = (vec![0_u32], Vec::new(), Vec::new());
    for entity in 0..count {
        column.clear();
        column.extend(
            touching.at(entity).flat_map(|index| elements[index / 6]).filter(|other| *other as usize >= entity),
        );
        column.sort_unstable();
        column.dedup();
        rows.extend_from_slice(&column);
        starts.push(rows.len() as u32);
    }
    amd::order(count as u32, &starts, &rows, &amd::Control::default()).ok().map(|(order, ranks, _)| (order, ranks))
}

/// Linked lists of indices, of which each is in only one list. They save a vector for every entity.
struct Queues {
    heads: Vec<Option<u32>>,
    nexts: Vec<Option<u32>>,
}

impl Queues {
    fn new(lists: usize, items: usize) -> Self {
        Self { heads: vec![None; lists], nexts: vec![None; items] }
    }

    fn push(&mut self, list: u32, item: usize) {
        self.nexts[item] = self.heads[list as usize].replace(item as u32);
    }

    fn at(&self, list: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.heads[list], |item| self.nexts[*item as usize]).map(|item| item as usize)
    }
}
