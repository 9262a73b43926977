//! Any text is taken or refused, and does no harm.

use std::fs;
use std::path::Path;

use earley_datalog::Limits;
use earley_datalog::dynamic::{Database, Program, Value};
use earley_oracle::Rng;

const SAMPLES: [&str; 5] = [
    "input e(u8, u8); input w(u8, u8, u32); relation cost(in u8, u32);
    ok(T) :- e(T, _), !(e(T, D), (!ok(D) ; D > 9, !big(D))). big(X) :- e(X, _), N = count(e(X, Y), ok(Y)), N >= 1 + 1.
    owns(A, B) :- w(A, B, _), S = sum(P : w(C, B, P), (C = A ; owns(A, C))), S > 50.
    cost(P, C) :- C = sum(N * Each : w(P, Q, N), cost(Q, Each), !cost(Q, 7)).
    query q(X) -> (Y, C) :- ok(X), (big(Y) ; owns(X, Y)), cost(Y, C).",
    include_str!("shop.dl"),
    include_str!("../../examples/rules/access.dl"),
    include_str!("../../examples/rules/routes.dl"),
    r#"input e(i8, i8); input l(Vec<String>, f64); e(1, 2). e(2, -128). e(2, 1).
    relation f(in i8, u64); f(0, 1). f(N, A * 3) :- N > 0, f(N - 1, A).
    #[table] relation p(i8, i8); p(X, Y), r((X, Some(Y))) :- e(X, Y). p(X, Z) :- p(X, Y), p(Y, Z).
    query a(X) -> (N, M: u64) :- N = count(p(X, _)), f(X, M), !(e(X, Y), !r((Y, ..))).
    query b() -> S :- l(L, F), (W in { items(L) } ; W = { to_string(F / 2) }), S = { len(W) }.
    answer(I, M) :- (I, M) = max((J, 'c') : J in { range(0, 3) }), { contains("a", "b") } = false."#,
];

const SPARE: &str = r#"input relation query answer count sum min max collect join in include true None Some _ X Y
    r#type 0 -1 3. 1.5 255 u8 i64 f32 char String bool Option<u8> Vec<X> (u8,) u8::MAX "a" 'c' b"x" 1u8 :- :: : . , ; !
    = != < - + * / % # -> () (X) (X,) (X,1) (_,..) Some(X) {} {len(X)} {range(0,X)} {u8(X)} [] #[keep] .. ? ( ) { } " ' \ é
    /* */ // (/*ERROR*/) $ struct"#;

/// Changes a few words or marks.
fn damage(text: &str, rng: &mut Rng) -> String {
    let pieces =
        text.as_bytes().chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric());
    let mut pieces: Vec<_> = pieces.map(|piece| str::from_utf8(piece).unwrap()).collect();
    let spare: Vec<_> = SPARE.split_whitespace().collect();
    for _ in 0..=rng.below(3) {
        let [at, other] = [(); 2].map(|()| rng.below(pieces.len()));
        let class = |piece: &str| {
            piece.chars().next().map(|it| (it.is_uppercase(), it.is_numeric(), it.is_lowercase()))
        };
        // One of its own kind is the likeliest to get past the parser.
        let alike = pieces[other..].iter().find(|piece| class(piece) == class(pieces[at])).copied();
        match rng.below(6) {
            0 => _ = pieces.remove(at),
            1 => pieces.insert(at, spare[rng.below(spare.len())]),
            2 | 3 => pieces[at] = spare[rng.below(spare.len())],
            _ => pieces[at] = alike.unwrap_or(" "),
        }
    }
    pieces.concat()
}

/// Fills each input with what it takes of some values, and asks each query in each way.
fn exercise(mut db: Database, rng: &mut Rng) {
    let values: [Value; 10] = [
        0.into(),
        1.into(),
        (-128).into(),
        u64::MAX.into(),
        1e30.into(),
        "a".into(),
        "b".into(),
        None::<u8>.into(),
        Some((255, 'a')).into(),
        vec!["a", ""].into(),
    ];
    let mut row = |width: usize| Vec::from_iter((0..width).map(|_| values[rng.below(10)].clone()));
    let program = db.program().clone();
    for input in program.inputs() {
        (0..200).for_each(|_| _ = db.insert(input.name(), row(input.columns().len())));
    }
    for query in program.queries() {
        let mut rows = (0..50).map(|_| row(query.columns().len()));
        let Some(arguments) = rows.find(|row| db.query(query.name(), row).is_ok()) else {
            continue;
        };
        let ask = || db.query(query.name(), &arguments).unwrap().within(Limits::new().steps(2000));
        ask().for_each(drop);
        _ = ask().why_not();
        ask().why().take(3).for_each(drop);
    }
}

/// `EARLEY_FIRST_SEED` and `EARLEY_PROGRAMS` make it a long fuzz.
#[test]
fn damaged_programs_run_or_are_refused() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |it| it.parse().unwrap());
    let (first, count) = (setting("EARLEY_FIRST_SEED", 0), setting("EARLEY_PROGRAMS", 600));
    let mut taken = 0;
    for seed in first..first + count {
        let mut rng = Rng::new(seed);
        let text = damage(SAMPLES[rng.below(SAMPLES.len())], &mut rng);
        let trial = std::panic::AssertUnwindSafe(|| match text.parse::<Program>() {
            Ok(program) => {
                exercise(program.database(), &mut rng);
                taken += 1;
            }
            Err(error) => assert!(!error.to_string().contains("has panicked")),
        });
        assert!(std::panic::catch_unwind(trial).is_ok(), "seed {seed}:\n{text}");
    }
    assert!(taken > count / 20, "only {taken} were taken");
}

/// Each pass must stop cleanly wherever the work runs out.
#[test]
fn too_little_work_is_always_the_same_refusal() {
    for text in SAMPLES {
        let parse = |work| Program::builder().max_work(work).parse(text);
        let mut work = 0;
        while let Err(error) = parse(work) {
            assert!(error.to_string().contains(&format!("more than {work} units")), "{error}");
            work += 20 + work / 16;
        }
        assert!((1000..200_000).contains(&work), "{work}");
    }
}

#[test]
fn each_limit_is_named() {
    let list =
        |count, each: &dyn Fn(usize) -> String| Vec::from_iter((0..count).map(each)).join(", ");
    let doubling = list(60, &|n| format!("X{} = (X{n}, X{n})", n + 1));
    let sum = format!("{}) }}", " + 1".repeat(100)).repeat(3);
    for (text, limit) in [
        (" ".repeat((1 << 20) + 1), "1048576 bytes"),
        (format!("p{}{}.", "(".repeat(50_000), ")".repeat(50_000)), "nest more than 64"),
        (format!("p({}).", "9".repeat(513)), "512 bytes"),
        (format!("p(X) :- X = 1{}.", " + 1".repeat(129)), "128 operators"),
        (format!("p(X) :- {}.", "< ".repeat(50_000)), "units of work"),
        (format!("input p([u8; {}]);", "return ".repeat(2000)), "1024 tokens"),
        (format!("p(X60) :- X0 = 1, {doubling}."), "1024 tokens"),
        (
            format!("p(X70) :- X0 = 1u8, {}.", list(70, &|n| format!("X{} = (X{n},)", n + 1))),
            "64 deep",
        ),
        (format!("p(X) :- X = {}1{sum}.", "{ u64(".repeat(3)), "256 deep"),
    ] {
        let error = text.parse::<Program>().unwrap_err().to_string();
        assert!(error.contains(limit) && error.len() < 10_000, "{limit}: {error}");
    }
    let error = "p(\u{1b}[2J).".parse::<Program>().unwrap_err();
    assert!(!error.to_string().contains('\u{1b}'));
}

#[test]
fn only_the_files_of_the_given_folder_can_be_included() {
    let top = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("rules-{}", std::process::id()));
    let folder = top.join("rules");
    fs::create_dir_all(folder.join("more")).unwrap();
    fs::write(top.join("secret.dl"), "secret(1).").unwrap();
    fs::write(folder.join("more/a.dl"), "include \"../b.dl\";").unwrap();
    fs::write(folder.join("b.dl"), "\nquery q(N: u8) -> M :- M = N - 1.").unwrap();
    let builder = Program::builder().include_from(&folder);
    let include = |name: &str| builder.parse(&format!("include {name:?};"));

    let db = include("./more/a.dl").unwrap().database();
    let error = db.query("q", 0).unwrap().exists().unwrap_err();
    assert!(error.to_string().ends_with(" b.dl:2"), "{error}");

    let twice = r#"include "b.dl" { q = one }; include "b.dl" { q = two };"#;
    assert_eq!(builder.parse(twice).unwrap().queries().len(), 2);

    let mut outside = vec!["../secret.dl", "../absent.dl", "../rules/b.dl", "/"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(top.join("secret.dl"), folder.join("link.dl")).unwrap();
        outside.push("link.dl");
    }
    for name in outside {
        assert!(include(name).unwrap_err().to_string().contains("is outside"), "{name}");
    }
    assert!(include("more").unwrap_err().to_string().contains("no plain file"));
    let small = builder.clone().max_bytes(30).parse("include \"b.dl\";").unwrap_err();
    assert!(small.to_string().contains("30 bytes"));
    let error = "include \"Cargo.toml\";".parse::<Program>().unwrap_err();
    assert!(error.to_string().contains("`include_from`"));
    fs::remove_dir_all(top).unwrap();
}

/// proc-macro2 would keep the text for as long as the thread that has read it.
#[test]
fn the_callers_thread_keeps_nothing_of_a_text() {
    let parse = || drop(SAMPLES[0].parse::<Program>().unwrap());
    parse();
    // What the compiler's thread allocates and this one frees counts below zero.
    assert!(allocation_counter::measure(parse).bytes_current <= 0);
}
