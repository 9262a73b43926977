//! The macro answers any input with code or with a diagnostic, and always with the same.

use earley_oracle::{Features, Program, Rng};
use proc_macro2::{Group, TokenStream, TokenTree};

const EVERY_FEATURE: &str = r#"
    #[derive(Debug)] pub struct Db<'a, T: Ord = u8> where T: Copy { top: u64 }
    /// Roads.
    input road(from: T, to: T, length: u64);
    input name(T, &'a str);
    input on;
    #[table] relation near(T, T);
    relation cost(T, T, min u64);
    near(X, Y) :- (road(X, Y, _) ; road(Y, X, L), L < 3), !name(Y, "shut"), on.
    cost(X, Y, L) :- road(X, Y, L).
    cost(X, Z, C + L * 2) :- cost(X, Y, C), road(Y, Z, L).
    level(1, 'a', Role::Admin). level(-2, 'b', Role::Guest).
    query total(X) -> (S: u64, N) :- S = sum(L : road(X, _, L)), N = count(near(X, _)), N < 3.
    query letters(W: String) -> (C: char) :- C: char in { W.chars() }, { format!("{C}") != W }.
    input op(u8, Op, Option<f64>);
    #[keep] relation known(u8, join Known);
    relation size(in Op, u64);
    size(Op::Call { callee: N: String, .. }, { N.len() as u64 + self.top }).
    known(A, Known::Is(S)), seen((A, 1.5)) :- op(A, O, Some(_)), size(O, S), !(op(A, Op::Add(B: u8, _), None), B > 1).
    query lists() -> (L, I: usize) :- L = collect((A, F) : op(A, _, Some(F))), (I, 'a') in { "a".char_indices() }.
    answer(M) :- M = max(C : cost(_, _, C)), !near(_, _).
"#;

const SPARE_TOKENS: &str = r#"input relation query answer count sum min max in not struct pub self crate
    new true None _ X r#type 0 3. 1.5 "\u{1}" 'c' b"x" 1u8 :- :: : . , ; ! = < - % # -> () (X) (a; b)
    {} { X } [] [table] f64 join collect include .. ? Some(X) { a: X } (X, 1) edge 'a"#;

fn expand(program: &TokenStream) -> String {
    crate::expand(quote::quote!(root #program)).to_string()
}

/// Deletes, repeats, replaces or swaps one token, at any depth.
fn mutate(tokens: TokenStream, spare: &[TokenTree], rng: &mut Rng) -> TokenStream {
    let mut trees: Vec<_> = tokens.into_iter().collect();
    let new = spare[rng.below(spare.len())].clone();
    if trees.is_empty() {
        return new.into();
    }
    let (at, other) = (rng.below(trees.len()), rng.below(trees.len()));
    match (&trees[at], rng.below(10)) {
        (TokenTree::Group(group), 3..) => {
            trees[at] = Group::new(group.delimiter(), mutate(group.stream(), spare, rng)).into();
        }
        (_, 0 | 5) => _ = trees.remove(at),
        (_, 1 | 6) => trees[at] = new,
        (_, 2 | 7) => trees.insert(at, new),
        (_, 3 | 8) => trees[at] = trees[other].clone(),
        _ => trees.swap(at, other),
    }
    trees.into_iter().collect()
}

#[test]
fn a_mutated_program_gives_code_or_a_diagnostic() {
    let (mut compiled, mut refused) = (0, 0);
    for seed in 0..3000 {
        let mut rng = Rng::new(seed);
        let mut text = EVERY_FEATURE.to_owned();
        if seed % 4 == 0 {
            text =
                Program::random(&mut rng, Features { blocks: true, positive: false, terms: true })
                    .to_string();
        }
        let mut program: TokenStream = text.parse().unwrap();
        let spare: Vec<_> = SPARE_TOKENS.parse::<TokenStream>().unwrap().into_iter().collect();
        for _ in 0..=rng.below(3) {
            program = mutate(program, &spare, &mut rng);
        }
        let output = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| expand(&program)));
        let output =
            output.unwrap_or_else(|_| panic!("seed {seed} made the macro panic:\n{program}"));
        let is_refused = output.contains("compile_error");
        assert!(is_refused != output.contains("__PROGRAM"), "seed {seed}:\n{program}");
        *if is_refused { &mut refused } else { &mut compiled } += 1;
    }
    assert!(compiled > 50 && refused > 1000, "{compiled} compiled and {refused} were refused");
}

#[test]
fn the_output_is_the_same_every_time_and_has_no_unsafe() {
    let program = EVERY_FEATURE.parse().unwrap();
    let output = expand(&program);
    assert!(output.contains("__PROGRAM") && !output.contains("unsafe"));
    assert!((0..5).all(|_| expand(&program) == output));
}

#[test]
fn input_past_a_limit_is_refused_and_input_at_it_is_not() {
    type Make = fn(usize) -> String;
    let limits: [(usize, &str, Make); 6] = [
        (63, "nest", |n| format!("answer(X) :- e({}X{}).", "(".repeat(n), ")".repeat(n))),
        (63, "nest", |n| {
            format!("answer(X) :- {}e(X){}.", "(e(X) ; X > 0, ".repeat(n), ", e(X))".repeat(n))
        }),
        (128, "operators", |n| format!("answer(X{}) :- e(X).", " + 1".repeat(n))),
        (128, "operators", |n| format!("answer({}X) :- e(X).", "- ".repeat(n))),
        (256, "literals", |n| format!("answer(X) :- e(X){}.", ", e(X + 1)".repeat(n - 1))),
        (64, "marks", |n| format!("input deep({}u8{});", "Vec<".repeat(n), ">".repeat(n))),
    ];
    // As much stack as rustc gives a macro.
    let thread = std::thread::Builder::new().stack_size(8 << 20).spawn(move || {
        for (limit, word, make) in limits {
            let output =
                |n| expand(&format!("struct Db; input e(i32); {}", make(n)).parse().unwrap());
            assert!(!output(limit).contains("compile_error"), "{}", make(limit));
            for n in [limit + 1, 2000] {
                assert!(
                    output(n).contains("compile_error") && output(n).contains(word),
                    "{}",
                    make(n)
                );
            }
        }
    });
    thread.unwrap().join().unwrap();
}

#[test]
fn a_long_chain_of_relations_needs_no_deep_stack() {
    let chain: String = (0..3000).map(|n| format!("p{}(X) :- p{n}(X), !e(X).", n + 1)).collect();
    let checked = super::Checked::new(&format!(
        "struct Db; input e(i32); input p0(i32); {chain} answer(X) :- p3000(X)."
    ));
    assert!(checked.compile("answer", crate::automaton::Tabling::Needed).machines.len() <= 3001);
}
