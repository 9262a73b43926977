#[derive(Clone, PartialEq, Eq, Hash)]
enum Op {
    Add(u32, u32),
    Call { callee: String, line: u64 },
}

earley_datalog::datalog! {
    struct Db;
    input op(u32, Op);
    a(Op::Add(X, _)) :- op(X, _).
    b(X) :- op(X, Op::Call { callee, .. }).
    c(O) :- op(X, _), O = Op::Add(X, Y), Y != X.
    d(X) :- op(X, Op::Add(.., X)).
}

fn main() {}
