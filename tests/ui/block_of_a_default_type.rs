earley_datalog::datalog! {
    struct Db;
    input width(u32);
    input sizes(Vec<u64>);
    query large() -> W :- width(W), Area = { W.pow(2) }, Area > 10.
    query any_large() :- sizes(All), Size in { All }, Size > 10.
}

fn main() {}
