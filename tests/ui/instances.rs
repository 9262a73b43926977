earley_datalog::datalog! {
    struct Inside;
    input parent(u32, u32);
    input member(String, String);
    include "included/generic.dl" { edge = parent, path = under };
    include "included/outer.dl" { arc = member };
    query steps() -> X :- step(X, _).
}

earley_datalog::datalog! {
    struct Lacking;
    input parent(u32, u32);
    include "included/generic.dl" { edg = parent };
    include "included/generic.dl" { parent = edge };
}

earley_datalog::datalog! {
    struct Lists;
    include "included/generic.dl" { edge: parent };
    include "included/generic.dl" { edge = a, edge = b };
    include "included/itself.dl" {};
}

fn main() {}
