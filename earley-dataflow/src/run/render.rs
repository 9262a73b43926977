//! Builds the operators of a plan.

use std::collections::HashMap;
use std::rc::Rc;

use timely::dataflow::Scope;
use timely::dataflow::operators::{Concatenate, ConnectLoop, Feedback};

use super::calculator::Calculator;
use super::inlet::Inlet;
use super::operators::{self, Sorted, Trace, Updates};
use super::recipe::Cook;
use super::time::{Epoch, Shift, Time};
use crate::plan::{Node, NodeId, Origin, Passage, Stream};
use crate::value::Row;

struct Renderer<'a, 's> {
    scope: Scope<'s, Time>,
    calculator: &'a Rc<Calculator>,
    since: Epoch,
    /// By [`NodeId`].
    nodes: Vec<Option<Sorted<'s>>>,
    /// The origins that are no nodes.
    roots: HashMap<Origin, Sorted<'s>>,
}

/// The answers of a job from the epoch `since` on. `indexes` are those that its plan lists.
pub(super) fn render<'s>(
    arguments: Updates<'s>,
    indexes: &mut [Trace],
    calculator: &Rc<Calculator>,
    since: Epoch,
) -> Updates<'s> {
    let (scope, plan) = (arguments.scope(), &calculator.job.plan);
    let (inlet, unit) = Inlet::new(scope);
    let first = (scope.index() == 0).then_some(((Row::EMPTY, Row::EMPTY), 1));
    inlet.send(since, Vec::from_iter(first));
    let roots = [(Origin::Unit, unit), (Origin::Arguments, arguments)];
    let roots = roots.map(|(origin, updates)| (origin, operators::arrange(updates))).into();
    let nodes = vec![None; plan.nodes.len()];
    let mut renderer = Renderer { scope, calculator, since, nodes, roots };
    let mut loops = Vec::new();
    for id in inputs_first(&plan.nodes) {
        renderer.nodes[id.0] = Some(match &plan.nodes[id.0] {
            Node::Index(index) => indexes[*index].import(scope),
            Node::Reduce(input, reduction) => {
                operators::reduced(renderer.node(*input), *reduction, calculator.clone())
            }
            Node::Arrange(streams) => {
                let each = streams.iter().map(|stream| {
                    if !is_late(stream) {
                        return renderer.stream(stream);
                    }
                    // The stream's own shift advances the time.
                    let (handle, later) = scope.feedback(Shift::default());
                    loops.push((stream, handle));
                    later
                });
                operators::arrange(renderer.all(each.collect()))
            }
        });
    }
    loops.into_iter().for_each(|(stream, handle)| renderer.stream(stream).connect_loop(handle));
    renderer.all(plan.answers.iter().map(|stream| renderer.stream(stream)).collect())
}

impl<'s> Renderer<'_, 's> {
    fn node(&self, id: NodeId) -> Sorted<'s> {
        self.nodes[id.0].clone().expect("every cycle has a stream that is late")
    }

    fn all(&self, streams: Vec<Updates<'s>>) -> Updates<'s> {
        match <[_; 1]>::try_from(streams) {
            Ok([only]) => only,
            Err(streams) => self.scope.concatenate(streams),
        }
    }

    fn stream(&self, Stream { origin, recipe, passage }: &Stream) -> Updates<'s> {
        let (cook, since) = (Cook::new(recipe, self.calculator), self.since.into());
        let updates = match *origin {
            Origin::Join(left, right) => operators::join(self.node(left), self.node(right), cook),
            Origin::Read(node) => operators::read(self.node(node), since, cook),
            root => operators::read(self.roots[&root].clone(), since, cook),
        };
        match *passage {
            Passage::Direct => updates,
            Passage::Again(depth) => operators::shifted(updates, Shift::again(depth)),
            Passage::Out(depth) => operators::shifted(updates, Shift::out(depth)),
        }
    }
}

fn is_late(stream: &Stream) -> bool {
    matches!(stream.passage, Passage::Again(_))
}

/// Each node after those that it reads, late streams aside.
fn inputs_first(nodes: &[Node]) -> Vec<NodeId> {
    let edges = nodes.iter().map(|node| node.inputs(|stream| !is_late(stream)));
    let edges: Vec<_> = edges.map(|inputs| inputs.iter().map(|id| id.0).collect()).collect();
    crate::plan::postorder(&edges).into_iter().map(NodeId).collect()
}
