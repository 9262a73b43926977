//! Finds the loops among some nodes.

use std::collections::BTreeMap;

use super::graph::{Node, NodeId};

/// For each of the `members` that depends on itself, one node that stands for its loop. `more` has
/// pairs of a node and an input that it will get.
pub(super) fn loops(
    nodes: &[Node],
    members: &[NodeId],
    more: impl Iterator<Item = (NodeId, NodeId)>,
) -> BTreeMap<NodeId, NodeId> {
    let places: BTreeMap<_, _> = members.iter().copied().zip(0..).collect();
    let (mut inputs, mut outputs) = (vec![vec![]; members.len()], vec![vec![]; members.len()]);
    let own =
        |&node: &NodeId| nodes[node.0].inputs(|_| true).into_iter().map(move |input| (node, input));
    for (node, input) in members.iter().flat_map(own).chain(more) {
        if let (Some(&node), Some(&input)) = (places.get(&node), places.get(&input)) {
            inputs[node].push(input);
            outputs[input].push(node);
        }
    }
    // Kosaraju's algorithm.
    let (mut seen, mut loops) = (vec![false; members.len()], BTreeMap::new());
    for root in postorder(&inputs).into_iter().rev() {
        let component = search(&outputs, root, &mut seen);
        if component.len() > 1 {
            loops.extend(component.into_iter().map(|node| (members[node], members[root])));
        }
    }
    loops
}

/// Every vertex, after those that it leads to unless they lead back.
pub(crate) fn postorder(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    (0..edges.len()).flat_map(|root| search(edges, root, &mut seen)).collect()
}

fn search(edges: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let (mut finished, mut path) = (Vec::new(), Vec::new());
    let mut next = Some(root);
    loop {
        if let Some(node) = next.filter(|&node| !std::mem::replace(&mut seen[node], true)) {
            path.push((node, edges[node].iter()));
        }
        let Some((node, rest)) = path.last_mut() else { return finished };
        next = rest.next().copied();
        if next.is_none() {
            finished.push(*node);
            path.pop();
        }
    }
}
