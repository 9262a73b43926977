type Name = String;

earley_datalog::datalog! {
    struct Db;
    input name(Name);
    query longer() -> Y :- name(X), Y = X * 2 + 1.
}

fn main() {}
