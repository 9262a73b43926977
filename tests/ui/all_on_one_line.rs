earley_datalog::datalog! { struct Db; input e(u32, u32); e(1, 2). e(2 3). e(3, 4). a(X) :- e(X, _) & e(_, X). b(X, Y) :- e(X, _). % a remark c(X) :- f(X). query q() -> X :- e(X, _). e(_, X), a(X). query r() -> X :- e(X). }

fn main() {
    let mut db = Db::new();
    db.e_mut().insert((1, 2));
    let _ = db.q().count() + db.r().count();
}
