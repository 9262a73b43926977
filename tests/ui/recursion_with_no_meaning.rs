earley_datalog::datalog! {
    struct Db;
    input node(u32);
    input edge(u32, u32);
    input gain(u32, i32);
    input share(u32, f64);

    three(X) :- node(X), !(edge(X, Y), !(edge(Y, Z), !three(Z))).
    few(X) :- node(X), N = count(edge(X, Y), few(Y)), N < 2.
    most(X) :- node(X), N = count(edge(X, Y), most(Y)), All = count(edge(X, _)), 2 * N > All.
    degree(X, N) :- node(X), N = count(edge(X, Y), degree(Y, _)), N >= 2.
    lonely(X) :- node(X), !(N = count(edge(X, Y), lonely(Y)), N >= 2).
    rich(X) :- node(X), S = sum(G : edge(X, Y), rich(Y), gain(Y, G)), S > 0.
    owns(X) :- node(X), S = sum(P : edge(X, Y), owns(Y), share(Y, P)), S > 0.5.

    relation wins(in u32);
    wins(X) :- edge(X, Y), !beaten(Y).
    beaten(X) :- node(X), wins(X).

    relation level(u32, min u32);
    level(X, 1) :- node(X), N = count(edge(X, Y), level(Y, _)), N >= 2.
}

type Gain = i32;

earley_datalog::datalog! {
    struct Aliased;
    input edge(u32, u32, Gain);
    rich(X) :- edge(X, _, _), S = sum(G : edge(X, Y, G), rich(Y)), S > 0.
}

fn main() {}
