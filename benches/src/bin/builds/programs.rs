//! The programs that are built. Each is written once, and spelt for both macros.

use clap::ValueEnum;
use earley_oracle::Rng;

#[derive(Clone, Copy, ValueEnum)]
pub enum Choice {
    /// The 11 rules that classify the Galen ontology, with one query
    Ontology,
    /// 1,000 generated rules with 20 queries, and nothing kept
    Generated,
}

/// A relation's name, and its number of `u32` columns.
type Relation = (String, usize);

pub struct Program {
    inputs: Vec<Relation>,
    derived: Vec<Relation>,
    /// In our syntax, without the full stop.
    rules: Vec<String>,
    /// For each query, a derived relation of two columns.
    asked: Vec<String>,
}

const ONTOLOGY: [&str; 12] = [
    "needed(A) :- named(A)",
    "needed(A) :- link(_, _, A)",
    "below(A, A) :- needed(A)",
    "below(A, 0) :- named(A)",
    "below(A, B) :- below(A, K), (both(K, B, _) ; both(K, _, B))",
    "below(A, K) :- below(A, L), below(A, R), both(K, L, R), premise(K)",
    "link(A, P, B) :- below(A, K), some(K, P, B)",
    "below(A, K) :- link(A, P, B), below(B, F), implies(P, Q), some(K, Q, F), premise(K)",
    "link(A, W, C) :- link(A, P, B), link(B, Q, C), implies(P, U), implies(Q, V), composes(U, V, W)",
    "below(A, C) :- below(A, B), axiom(B, C)",
    "below(A, 1) :- link(A, _, B), below(B, 1)",
    "taxonomy(A, B) :- below(A, B), named(A), named(B)",
];

impl Choice {
    pub fn program(self) -> Program {
        match self {
            Self::Ontology => ontology(),
            Self::Generated => generated(),
        }
    }
}

fn ontology() -> Program {
    let owned = |relations: &[(&str, usize)]| {
        relations.iter().map(|&(name, width)| (name.to_owned(), width)).collect()
    };
    Program {
        inputs: owned(&[
            ("named", 1),
            ("premise", 1),
            ("both", 3),
            ("some", 3),
            ("axiom", 2),
            ("implies", 2),
            ("composes", 3),
        ]),
        derived: owned(&[("needed", 1), ("below", 2), ("link", 3), ("taxonomy", 2)]),
        rules: ONTOLOGY.map(String::from).into(),
        asked: vec!["taxonomy".to_owned()],
    }
}

/// Layers of relations with two rules each, which read the layer below. The top one is asked, so
/// every rule is needed, and each query reaches most of them.
fn generated() -> Program {
    const LAYERS: usize = 25;
    const WIDTH: usize = 20;

    let name = |layer: usize, at: usize| format!("r{layer}_{at}");
    let layer = |layer| (0..WIDTH).map(move |at| name(layer, at));
    let (mut rng, mut rules) = (Rng::new(1), Vec::new());
    for layer in 1..=LAYERS {
        for at in 0..WIDTH {
            let (head, under) = (name(layer, at), name(layer - 1, at));
            let [input, other] = [0, layer - 1].map(|layer| name(layer, rng.below(WIDTH)));
            rules.push(format!("{head}(X, Z) :- {under}(X, Y), {input}(Y, Z)"));
            rules.push(match rng.below(4) {
                0 => format!("{head}(X, Z) :- {head}(X, Y), {other}(Y, Z)"),
                1 => format!("{head}(X, Y) :- {other}(X, Y), !{input}(X, Y)"),
                2 => format!("{head}(X, Y) :- {other}(X, Y), {under}(Y, _)"),
                _ => format!("{head}(X, Z) :- {input}(X, Y), {other}(Y, Z)"),
            });
        }
    }
    Program {
        inputs: layer(0).map(|name| (name, 2)).collect(),
        derived: (1..=LAYERS).flat_map(layer).map(|name| (name, 2)).collect(),
        rules,
        asked: layer(LAYERS).collect(),
    }
}

fn lines<T>(items: impl IntoIterator<Item = T>, line: impl FnMut(T) -> String) -> String {
    items.into_iter().map(line).collect::<Vec<_>>().join("\n")
}

fn declarations(keyword: &str, relations: &[Relation]) -> String {
    lines(relations, |(name, width)| {
        format!("{keyword} {name}({});", vec!["u32"; *width].join(", "))
    })
}

/// A `main` that fills the inputs with rows which the optimiser cannot know, and counts answers.
fn main_function(body: &str) -> String {
    format!(
        "#[allow(unused_parens)]
fn main() {{
    let state = std::cell::Cell::new(std::hint::black_box(1_u32));
    let next = || {{
        state.set(state.get().wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
        state.get() >> 28
    }};
    let mut answers = 0;
{body}
    println!(\"{{answers}}\");
}}
"
    )
}

fn rows(fields: &str) -> String {
    format!("(0..12).map(|_| ({fields}))")
}

impl Program {
    pub fn for_earley(&self) -> String {
        let inputs = declarations("input", &self.inputs);
        let rules = lines(&self.rules, |rule| format!("{rule}."));
        let queries =
            lines(&self.asked, |name| format!("query ask_{name}(X) -> Y :- {name}(X, Y)."));
        let fill = lines(&self.inputs, |(name, width)| {
            format!("db.{name}_mut().extend({});", rows(&vec!["next()"; *width].join(", ")))
        });
        let ask = lines(&self.asked, |name| {
            format!("for x in 0..16_u32 {{ answers += db.ask_{name}(x).count(); }}")
        });
        let main = main_function(&format!("let mut db = Db::new();\n{fill}\n{ask}"));
        format!("earley_datalog::datalog! {{\nstruct Db;\n{inputs}\n{rules}\n{queries}\n}}\n{main}")
    }

    pub fn for_ascent(&self) -> String {
        let [inputs, derived] = [&self.inputs, &self.derived].map(|r| declarations("relation", r));
        let rules = lines(&self.rules, |rule| {
            rule.to_lowercase().replace(":-", "<--").replace(';', "|") + ";"
        });
        let fill = lines(&self.inputs, |(name, width)| {
            format!("db.{name}.extend({});", rows(&"next(),".repeat(*width)))
        });
        let ask = lines(&self.asked, |name| format!("answers += db.{name}.len();"));
        let main = main_function(&format!("let mut db = Db::default();\n{fill}\ndb.run();\n{ask}"));
        format!("ascent::ascent! {{\nstruct Db;\n{inputs}\n{derived}\n{rules}\n}}\n{main}")
    }
}
