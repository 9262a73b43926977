earley_datalog::datalog! {
    struct Db;
    input parent(String, Option<String>);
    query children() -> C :- parent(tom, C).
    query orphans() -> X :- parent(X, None).
    query known() -> X :- parent(X, Some(X)).
}

fn main() {}
