//! What the hand-written contenders share: offset arrays, numbers for keys, a bit set and
//! breadth-first search.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub type Edge = (u32, u32);

/// One more than the greatest node number.
pub fn node_count(edges: impl IntoIterator<Item = Edge>) -> usize {
    edges.into_iter().map(|(from, to)| from.max(to) as usize + 1).max().unwrap_or(0)
}

/// Values grouped by a dense key, as offsets into one array.
pub struct Adjacency<V = u32> {
    offsets: Vec<u32>,
    values: Vec<V>,
}

impl<V: Copy + Default> Adjacency<V> {
    /// A counting sort of `rows`, whose keys are all below `keys`.
    pub fn new(keys: usize, rows: impl Iterator<Item = (u32, V)> + Clone) -> Self {
        let mut offsets = vec![0_u32; keys + 1];
        for (key, _) in rows.clone() {
            offsets[key as usize] += 1;
        }
        let mut total = 0;
        for offset in &mut offsets {
            total += *offset;
            *offset = total;
        }
        // Filling each group from its end leaves its offset at its start.
        let mut values = vec![V::default(); total as usize];
        for (key, value) in rows {
            let offset = &mut offsets[key as usize];
            *offset -= 1;
            values[*offset as usize] = value;
        }
        Self { offsets, values }
    }

    pub fn keys(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn of(&self, key: u32) -> &[V] {
        let key = key as usize;
        &self.values[self.offsets[key] as usize..self.offsets[key + 1] as usize]
    }
}

impl Adjacency {
    pub fn from_edges(edges: &[Edge]) -> Self {
        Self::new(node_count(edges.iter().copied()), edges.iter().copied())
    }

    pub fn both_ways(edges: impl Iterator<Item = Edge> + Clone) -> Self {
        Self::new(node_count(edges.clone()), edges.flat_map(|(a, b)| [(a, b), (b, a)]))
    }

    /// The nodes that have an edge out.
    pub fn sources(&self) -> impl Iterator<Item = u32> {
        (0..self.keys() as u32).filter(|&node| !self.of(node).is_empty())
    }
}

/// Dense numbers for keys of any kind.
#[derive(Default)]
pub struct Numbering<K> {
    numbers: FxHashMap<K, u32>,
    keys: Vec<K>,
}

impl<K: Copy + Eq + Hash> Numbering<K> {
    pub fn number(&mut self, key: K) -> u32 {
        *self.numbers.entry(key).or_insert_with(|| {
            self.keys.push(key);
            self.keys.len() as u32 - 1
        })
    }

    pub fn key(&self, number: u32) -> K {
        self.keys[number as usize]
    }

    pub fn graph(&mut self, edges: impl Iterator<Item = (K, K)>) -> Adjacency {
        let edges: Vec<_> = edges.map(|(x, y)| (self.number(x), self.number(y))).collect();
        Adjacency::new(self.keys.len(), edges.iter().copied())
    }
}

pub struct BitSet(Vec<u64>);

impl BitSet {
    pub fn new(bits: usize) -> Self {
        Self(vec![0; bits.div_ceil(64)])
    }

    /// Returns whether the bit was clear.
    pub fn insert(&mut self, bit: usize) -> bool {
        let (word, mask) = (&mut self.0[bit / 64], 1 << (bit % 64));
        let clear = *word & mask == 0;
        if clear {
            *word |= mask;
        }
        clear
    }

    pub fn contains(&self, bit: usize) -> bool {
        self.0[bit / 64] & (1 << (bit % 64)) != 0
    }

    pub fn remove(&mut self, bit: usize) {
        self.0[bit / 64] &= !(1 << (bit % 64));
    }
}

/// A breadth-first search that keeps its buffers from one source to the next.
pub struct Search<'a> {
    graph: &'a Adjacency,
    seen: BitSet,
    queue: Vec<u32>,
}

impl<'a> Search<'a> {
    pub fn new(graph: &'a Adjacency) -> Self {
        Self { graph, seen: BitSet::new(graph.keys()), queue: Vec::with_capacity(graph.keys()) }
    }

    /// The nodes that are one edge or more from `source`.
    pub fn reached_from(&mut self, source: u32) -> &[u32] {
        self.reached_through(source, |_| true)
    }

    /// The same, on paths whose inner nodes are all `passable`.
    pub fn reached_through(&mut self, source: u32, passable: impl Fn(u32) -> bool) -> &[u32] {
        for node in self.queue.drain(..) {
            self.seen.remove(node as usize);
        }
        let mut successors = self.graph.of(source);
        for visited in 0.. {
            for &next in successors {
                if self.seen.insert(next as usize) {
                    self.queue.push(next);
                }
            }
            let Some(&next) = self.queue.get(visited) else { break };
            successors = if passable(next) { self.graph.of(next) } else { &[] };
        }
        &self.queue
    }
}
