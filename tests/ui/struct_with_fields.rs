earley_datalog::datalog! {
    struct Db { cache: u32 }
    input edge(from: u32, to: u32);
}

fn main() {}
