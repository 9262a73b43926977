use earley_datalog::datalog;
use earley_datalog::dataflow::{Dataflow, Workers};

datalog! {
    struct Db<T>;
    input item(T);
    query items() -> X :- item(X).
}

fn main() {
    let flow = Dataflow::new(Workers::threads(1)).unwrap();
    let _ = flow.watch(Db::<String>::new().items());
}
