//! The random programs are worth testing with: they evaluate, have answers and cover the language.

use earley_oracle::{Features, Program, Rng, random_arguments};

fn programs(count: u64, features: Features) -> impl Iterator<Item = (Program, Rng)> {
    (0..count).map(move |seed| {
        let mut rng = Rng::new(seed);
        (Program::random(&mut rng, features), rng)
    })
}

fn texts(features: Features) -> Vec<String> {
    programs(300, features).map(|(program, _)| program.to_string()).collect()
}

/// The evaluator panics on an unsafe rule, an overflow and a division by zero.
#[test]
fn programs_evaluate_and_most_queries_have_answers() {
    let (mut asked, mut answered) = (0, 0);
    for (program, mut rng) in
        programs(1000, Features { blocks: true, positive: false, terms: true })
    {
        let model = program.model(&program.random_facts(&mut rng));
        for query in program.queries() {
            let arguments = random_arguments(&mut rng, query.arguments);
            asked += 1;
            answered += usize::from(!model.answers(&query.name, &arguments).is_empty());
        }
    }
    assert!(2 * answered > asked, "only {answered} of {asked} queries have an answer");
}

#[test]
fn a_positive_program_keeps_its_answers_when_facts_are_added() {
    for (program, mut rng) in programs(300, Features { blocks: true, positive: true, terms: true })
    {
        let mut facts = program.random_facts(&mut rng);
        let before = program.model(&facts);
        for (name, columns) in program.inputs() {
            facts.entry(name).or_default().insert(random_arguments(&mut rng, columns));
        }
        let after = program.model(&facts);
        for query in program.queries() {
            let arguments = random_arguments(&mut rng, query.arguments);
            let [before, after] = [&before, &after].map(|it| it.answers(&query.name, &arguments));
            assert!(before.is_subset(&after), "{}{arguments:?} of\n{program}", query.name);
        }
    }
}

#[test]
fn programs_cover_the_language() {
    let texts = texts(Features { blocks: true, positive: false, terms: true });
    let marks = [
        "#[table]",
        "min i64",
        "max i64",
        "count(",
        "sum(",
        "= min(",
        "= max(",
        ", !",
        " ; ",
        " / ",
        " % ",
        " == ",
        " in { ",
        "= { ",
        "(_",
        "();",
        "(in ",
        "join ",
        "!(",
        "collect(",
        "f64",
        "Pair(",
        ".. }",
        "Some((",
        "self.zero",
        "u64",
    ];
    for mark in marks {
        let count = texts.iter().filter(|text| text.contains(mark)).count();
        assert!(count >= 10, "only {count} programs have `{mark}`");
    }
}

#[test]
fn features_leave_out_what_they_say() {
    for text in texts(Features { blocks: false, positive: true, terms: false }) {
        for mark in ["{", "!e", "!p", "count", "sum", "min", "max"] {
            assert!(!text.contains(mark), "`{mark}` in\n{text}");
        }
    }
}

#[test]
fn a_seed_gives_the_same_program_every_time() {
    assert_eq!(texts(Features::default()), texts(Features::default()));
}
