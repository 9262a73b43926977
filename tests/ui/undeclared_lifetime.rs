earley_datalog::datalog! {
    struct Db;
    input word(&'a str);
}

fn main() {}
