type Cost = f64;

earley_datalog::datalog! {
    struct Aliased;
    input price(u32, Cost);
}

earley_datalog::datalog! {
    struct Mixed;
    input price(u32, f64);
    query cheap() -> X :- price(X, _), X < 1.5.
}

fn main() {}
