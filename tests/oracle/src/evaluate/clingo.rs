//! The evaluator against clingo, on the programs that say the same in both languages. `.ci/clingo`
//! runs this.
//!
//! A "for all" becomes a conditional literal, and a threshold an aggregate with a guard. Both then
//! depend positively on their atoms, so that the one stable model is the least fixed point.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use super::order::{multiply_out, outside_aggregates};
use crate::program::{
    ARGUMENTS, Aggregate, Atom, Comparator, Comparison, Extreme, Function, Kind, Literal, Operator,
    Rule, Term, Variable,
};
use crate::{Facts, Features, Program, Rng};

/// clingo's integers have 32 bits.
const LARGEST: i64 = 1000;

/// Writes one rule. A method gives `None` for what clingo has no plain way to say.
struct Writer<'a> {
    program: &'a Program,
    stratum: usize,
    /// The variables that are private to no aggregate and no group.
    shared: Vec<Variable>,
}

fn term(term: &Term) -> Option<String> {
    Some(match term {
        Term::Variable(variable) => format!("V{}", variable.0),
        Term::Any => "_".to_owned(),
        Term::Constant(value) => (*value <= LARGEST).then(|| format!("({value})"))?,
        Term::Negative(variable) => format!("(-V{})", variable.0),
        Term::Binary(left, operator, right) => {
            let symbol = match operator {
                Operator::Add => '+',
                Operator::Subtract => '-',
                Operator::Multiply => '*',
                Operator::Divide => '/',
                Operator::Remainder => '\\',
            };
            format!("({} {symbol} {})", self::term(left)?, self::term(right)?)
        }
        Term::Block(_) | Term::Best(..) => return None,
    })
}

fn symbol(comparator: Comparator) -> &'static str {
    match comparator {
        Comparator::Equal => "=",
        Comparator::Unequal => "!=",
        Comparator::Less => "<",
        Comparator::AtMost => "<=",
        Comparator::Greater => ">",
        Comparator::AtLeast => ">=",
    }
}

fn atom(name: &str, terms: Vec<String>) -> String {
    if terms.is_empty() { name.to_owned() } else { format!("{name}({})", terms.join(",")) }
}

fn all(parts: impl Iterator<Item = Option<String>>, separator: &str) -> Option<String> {
    Some(parts.collect::<Option<Vec<_>>>()?.join(separator))
}

impl Writer<'_> {
    fn atom(&self, Atom { relation, terms }: &Atom) -> Option<String> {
        let terms = terms.iter().map(term).collect::<Option<_>>()?;
        Some(atom(&self.program.relations[relation.0].name, terms))
    }

    /// Whether it reads a recursion that means a least fixed point.
    fn recurs(&self, literal: &Literal) -> bool {
        match literal {
            Literal::Atom(atom) | Literal::Not(atom) => {
                let relation = &self.program.relations[atom.relation.0];
                relation.stratum == self.stratum && relation.kind != Kind::Acyclic
            }
            Literal::Either(branches) => branches.iter().flatten().any(|it| self.recurs(it)),
            Literal::Neither(body) | Literal::Aggregate(Aggregate { body, .. }) => {
                body.iter().any(|it| self.recurs(it))
            }
            _ => false,
        }
    }

    /// What may stand in a condition.
    fn simple(&self, literal: &Literal) -> Option<String> {
        match literal {
            Literal::Atom(atom) => self.atom(atom),
            Literal::Not(atom) => Some(format!("not {}", self.atom(atom)?)),
            Literal::Compare(Comparison { left, comparator, right }) => {
                Some(format!("{} {} {}", term(left)?, symbol(*comparator), term(right)?))
            }
            Literal::Given(Variable(it)) => {
                Some(format!("V{it} = {}..{}", ARGUMENTS.start(), ARGUMENTS.end()))
            }
            _ => None,
        }
    }

    fn condition(&self, literals: &[&Literal]) -> Option<String> {
        all(literals.iter().map(|it| self.simple(it)).chain([Some("#true".to_owned())]), ", ")
    }

    fn group(&self, body: &[Literal]) -> Option<String> {
        let each = multiply_out(body).into_iter().map(|literals| {
            let (wanted, cases): (Vec<_>, Vec<_>) =
                literals.into_iter().partition(|it| self.recurs(it));
            let wanted = match wanted[..] {
                [] => "#false".to_owned(),
                [Literal::Not(atom)] => self.atom(atom).filter(|text| !text.contains('_'))?,
                _ => return None,
            };
            Some(format!("{wanted} : {}", self.condition(&cases)?))
        });
        all(each, "; ")
    }

    fn fold(&self, aggregate: &Aggregate) -> Option<String> {
        let (name, first) = match &aggregate.function {
            Function::Count => ("count", "0".to_owned()),
            Function::Sum(value) => ("sum", term(value)?),
            Function::Best(Extreme::Min, value) => ("min", term(value)?),
            Function::Best(Extreme::Max, value) => ("max", term(value)?),
            _ => return None,
        };
        let own: BTreeSet<_> = aggregate.inner_variables().into_iter().collect();
        let own = own.into_iter().filter(|it| !self.shared.contains(it));
        let tuple: String = own.map(|it| format!(",V{}", it.0)).collect();
        let element =
            |literals: Vec<_>| Some(format!("{first}{tuple} : {}", self.condition(&literals)?));
        let elements = all(multiply_out(&aggregate.body).into_iter().map(element), "; ")?;
        Some(format!("#{name} {{ {elements} }}"))
    }

    fn body(&self, literals: &[&Literal]) -> Option<String> {
        let threshold = |side: &Term| {
            literals.iter().find_map(|&literal| match (literal, side) {
                (Literal::Aggregate(it), Term::Variable(result)) if it.result == *result => {
                    self.recurs(literal).then_some(it)
                }
                _ => None,
            })
        };
        let each = literals.iter().map(|&literal| match literal {
            Literal::Neither(body) => self.group(body),
            Literal::Aggregate(_) if self.recurs(literal) => Some("#true".to_owned()),
            Literal::Aggregate(it) => {
                Some(format!("V{0} = {1}; #inf < V{0}; V{0} < #sup", it.result.0, self.fold(it)?))
            }
            Literal::Compare(Comparison { left, comparator, right }) => {
                let side = |side| threshold(side).map_or_else(|| term(side), |it| self.fold(it));
                Some(format!("{} {} {}", side(left)?, symbol(*comparator), side(right)?))
            }
            _ => self.simple(literal),
        });
        all(each.chain([Some("#true".to_owned())]), "; ")
    }
}

fn rule(program: &Program, Rule { heads, body }: &Rule) -> Option<String> {
    let stratum = program.relations[heads[0].relation.0].stratum;
    let writer = Writer { program, stratum, shared: outside_aggregates(body) };
    let mut text = String::new();
    for literals in multiply_out(body) {
        for head in heads {
            text += &format!("{} :- {}.\n", writer.atom(head)?, writer.body(&literals)?);
        }
    }
    Some(text)
}

fn atoms<'a>(name: &str, rows: impl IntoIterator<Item = &'a Vec<i64>>) -> Vec<String> {
    rows.into_iter().map(|row| atom(name, row.iter().map(i64::to_string).collect())).collect()
}

/// Each stable model.
fn solve(rules: &str, facts: &Facts) -> Vec<BTreeSet<String>> {
    let facts = facts.iter().flat_map(|(name, rows)| atoms(name, rows));
    let text = facts.fold(rules.to_owned(), |text, fact| text + &fact + ".\n");
    let mut clingo = Command::new("clingo")
        .args(["--models=0", "--verbose=0", "--warn=none"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("clingo is installed");
    clingo.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = String::from_utf8(clingo.wait_with_output().unwrap().stdout).unwrap();
    let models = output.strip_suffix("SATISFIABLE\n").unwrap_or_else(|| panic!("{output}\n{text}"));
    models.lines().map(|line| line.split_whitespace().map(String::from).collect()).collect()
}

#[test]
#[ignore = "needs clingo"]
fn the_evaluator_agrees_with_clingo() {
    const OF_EACH_FORM: usize = 40;
    // Programs with a "for all", with a threshold, and with a recursion over data with no cycle.
    let mut checked = [0; 3];
    for seed in 0..10_000 {
        let rng = &mut Rng::new(seed);
        let program = Program::random(rng, Features::default());
        let forms = forms(&program);
        let is_wanted = (0..3).any(|form| forms[form] && checked[form] < OF_EACH_FORM);
        let has_best = program.relations.iter().any(|it| matches!(it.kind, Kind::Best(_)));
        let rules = all(program.rules.iter().map(|it| rule(&program, it)), "");
        let Some(rules) = rules.filter(|_| is_wanted && !has_best) else { continue };
        let mut facts = program.random_facts(rng);
        facts.values_mut().for_each(|rows| rows.retain(|row| row.iter().all(|&it| it <= LARGEST)));
        let tables = program.relations.iter().zip(program.model(&facts).tables);
        let expected: BTreeSet<_> = tables.flat_map(|(it, rows)| atoms(&it.name, &rows)).collect();
        assert_eq!(
            solve(&rules, &facts),
            [expected],
            "seed {seed}:\n{program}\n{rules}\n{facts:?}"
        );
        (0..3).for_each(|form| checked[form] += usize::from(forms[form]));
    }
    assert!(checked.iter().all(|&count| count >= OF_EACH_FORM), "only {checked:?} were checked");
}

fn forms(program: &Program) -> [bool; 3] {
    let has = |is_form: fn(&Literal) -> bool| {
        program.rules.iter().any(|Rule { heads, body }| {
            let stratum = program.relations[heads[0].relation.0].stratum;
            let writer = Writer { program, stratum, shared: Vec::new() };
            body.iter().any(|literal| is_form(literal) && writer.recurs(literal))
        })
    };
    [
        has(|literal| matches!(literal, Literal::Neither(_))),
        has(|literal| matches!(literal, Literal::Aggregate(_))),
        program.relations.iter().any(|relation| relation.kind == Kind::Acyclic),
    ]
}
