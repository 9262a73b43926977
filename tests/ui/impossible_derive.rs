earley_datalog::datalog! {
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Db;
    input edge(u32, u32);
}

fn main() {}
