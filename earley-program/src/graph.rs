//! Searches over directed graphs. None recurses, as a program may chain thousands of relations.

use std::collections::VecDeque;

use crate::ids::{Component, IdVec, Number};

/// Each node's successors.
pub type Graph<N> = IdVec<N, Vec<N>>;

/// The nodes that `roots` reach, each after all that it leads to, cycles aside.
pub fn postorder<N: Number>(graph: &Graph<N>, roots: impl Iterator<Item = N>) -> Vec<N> {
    let mut visited = graph.map(|_| false);
    let mut order = Vec::new();
    for root in roots {
        let new = !std::mem::replace(&mut visited[root], true);
        let mut path = Vec::from_iter(new.then(|| (root, graph[root].iter())));
        while let Some((node, successors)) = path.last_mut() {
            match successors.find(|&&next| !std::mem::replace(&mut visited[next], true)) {
                Some(&next) => path.push((next, graph[next].iter())),
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}

/// Each node's component, by Kosaraju's two searches.
pub fn components<N: Number>(graph: &Graph<N>) -> IdVec<N, Component> {
    let mut reverse: Graph<N> = graph.map(|_| Vec::new());
    for (node, successors) in graph.pairs() {
        successors.iter().for_each(|&next| reverse[next].push(node));
    }
    let mut found: IdVec<N, Option<Component>> = graph.map(|_| None);
    for (number, root) in postorder(&reverse, graph.ids()).into_iter().rev().enumerate() {
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            if found[node].is_none() {
                found[node] = Some(Component(number));
                stack.extend(&graph[node]);
            }
        }
    }
    found.into_iter().flatten().collect()
}

/// The nodes of a shortest path, both ends included. There must be one.
pub fn shortest_path<N: Number + Eq>(graph: &Graph<N>, from: N, to: N) -> Vec<N> {
    let mut before: IdVec<N, Option<N>> = graph.map(|_| None);
    let mut queue = VecDeque::from([from]);
    while let Some(node) = queue.pop_front().filter(|&node| node != to) {
        for &next in &graph[node] {
            if next != from && before[next].is_none() {
                before[next] = Some(node);
                queue.push_back(next);
            }
        }
    }
    let mut path: Vec<_> = std::iter::successors(Some(to), |&node| before[node]).collect();
    path.reverse();
    path
}
