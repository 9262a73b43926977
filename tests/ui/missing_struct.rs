earley_datalog::datalog! {
    input edge(from: u32, to: u32);
}

fn main() {
    Db::new().edge_mut().insert((1, 2));
}
