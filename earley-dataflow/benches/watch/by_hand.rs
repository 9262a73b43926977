//! The same question as a typed dataflow: one join and one `distinct`, over pairs of `u32`.

use std::cell::RefCell;
use std::rc::Rc;

use differential_dataflow::input::Input;
use differential_dataflow::operators::iterate::Variable;
use timely::order::Product;

use crate::gauge::{cost, memory};
use crate::graph::{TOGGLES, edges};

pub fn watch() {
    let all: Vec<_> = edges().collect();
    timely::execute_directly(move |worker| {
        let found = Rc::new(RefCell::new(Vec::new()));
        let sink = found.clone();
        let (mut edges, mut sources, probe) = worker.dataflow::<u64, _, _>(|outer| {
            let (edge_input, edges) = outer.new_collection::<(u32, u32), isize>();
            let (source_input, sources) = outer.new_collection::<u32, isize>();
            let edges = edges.arrange_by_key();
            let reached = outer.iterative::<u32, _, _>(|scope| {
                let (variable, earlier) = Variable::new(scope, Product::new(0, 1));
                let reached = (sources.map(|source| (source, source)).enter(scope).concat(earlier))
                    .join_core(edges.enter(scope), |_, &source, &next| Some((next, source)))
                    .distinct();
                variable.set(reached.clone());
                reached.leave(outer)
            });
            let told =
                reached.inspect(move |&((node, _), _, diff)| sink.borrow_mut().push((node, diff)));
            (edge_input, source_input, told.probe().0)
        });
        sources.insert(0);
        drop(sources);
        let mut update = |rows: &[(u32, u32)], diff| {
            rows.iter().for_each(|&edge| edges.update(edge, diff));
            edges.advance_to(edges.time() + 1);
            edges.flush();
            worker.step_while(|| probe.less_than(edges.time()));
            found.take().len()
        };
        let (answers, first) = cost(|| update(&all, 1));
        println!("  first: {answers} answers in {first}; {}", memory());
        let toggle = |edge| _ = [-1, 1].map(|diff| update(&[edge], diff));
        let ((), changes) = cost(|| all[..TOGGLES as usize].iter().copied().for_each(toggle));
        println!("  one change: {}", changes.per(2 * TOGGLES));
    });
}
