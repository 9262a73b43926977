earley_datalog::datalog! {
    struct Db;
    input parent(String, Option<String>);
    query children() -> C :- parent(tom, C).
    query empty() -> X :- parent(X, Some(String::new())).
    query known() -> X :- Parent(X, _).
}

fn main() {}
