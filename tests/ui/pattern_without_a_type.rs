#[derive(Clone, PartialEq, Eq, Hash)]
enum Op {
    Add(u32, u32),
    Call { callee: String, line: u64 },
}

earley_datalog::datalog! {
    struct Db;
    input op(u32, Op);
    query doubles() -> At :- op(At, Op::Add(V, V)).
}

earley_datalog::datalog! {
    struct Defaulted;
    input op(u32, Op);
    query late() -> At :- op(At, Op::Call { line: Line, .. }), Line > 9.
}

fn main() {}
