#[derive(Clone, PartialEq, Eq, Hash)]
enum Op {
    Add(u32, u32),
    Call { callee: String, line: u64 },
}

earley_datalog::datalog! {
    struct Db;
    input op(u32, Op);
    query variant() -> (A: u32, B: u32) :- op(_, Op::Sum(A, B)).
    query field() -> (N: String) :- op(_, Op::Call { name: N, .. }).
    query parts() -> (A: u32) :- op(_, Op::Add(A)).
    query other() -> At :- op(At, Some(_)).
    query built(At) -> (O: Op) :- op(At, _), O = Op::Call { callee: At, line: 1 }.
}

fn main() {}
