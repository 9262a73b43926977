earley_datalog::datalog! {
    struct Missing;
    include "included/missing.dl";
    query all() -> X :- node(X).
}

earley_datalog::datalog! {
    struct Circular;
    include "included/first.dl";
}

earley_datalog::datalog! {
    struct Mistaken;
    input edge(u32, u32);
    include "included/mistakes.dl";
}

earley_datalog::datalog! {
    struct Unclosed;
    include "included/unclosed.dl";
}

fn main() {}
