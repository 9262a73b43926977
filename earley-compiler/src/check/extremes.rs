//! The help for a `min` or `max` whose rule also wants to know where that value was found.

use earley_program::Variable;
use earley_program::text::Text;

use crate::syntax::listed;
use crate::syntax::tree::{self, Aggregate, Fold, TermKind};

/// `N = min(A : body)`, with a hole for each of its named variables.
pub struct Extremum {
    fold: Fold,
    result: String,
    term: Text,
    body: Text,
    /// The variable that is the whole term.
    value: Option<String>,
    /// The variables that it shares with its rule come first.
    names: Vec<String>,
    shared: Vec<Variable>,
}

impl Extremum {
    pub fn new(
        result: &tree::Term,
        Aggregate { fold, term, body, .. }: &Aggregate,
        shared: &[Variable],
        names: Vec<String>,
    ) -> Option<Self> {
        let term = term.as_ref().filter(|_| matches!(fold, Fold::Min | Fold::Max))?;
        let value = match &term.bare().kind {
            TermKind::Variable(name) => Some(name.text.clone()),
            _ => None,
        };
        let [term, body] = [term.to_string(), listed(body)].map(|text| Text::new(&text, &names));
        let (result, shared) = (result.to_string(), shared.to_vec());
        Some(Extremum { fold: *fold, result, term, body, value, names, shared })
    }

    /// Folds over the `unbound` variables too, and then looks up those that have the result.
    pub fn help(&self, unbound: &[Variable]) -> String {
        let renamed = |at: usize, prefix: &str| match self.term.holes(at) + self.body.holes(at) {
            1 => "_".to_owned(),
            _ => format!("{prefix}{}", self.names[at]),
        };
        let (mut inner, mut outer, mut wanted) =
            (self.names.clone(), self.names.clone(), Vec::new());
        let mut test = format!(", {} = ", self.result);
        for (at, name) in self.names.iter().enumerate() {
            match self.shared.get(at) {
                Some(variable) if unbound.contains(variable) => {
                    inner[at] = renamed(at, "Any");
                    wanted.push(format!("`{name}`"));
                }
                Some(_) => {}
                None if self.value.as_ref() == Some(name) => {
                    outer[at] = self.result.clone();
                    test.clear();
                }
                None => outer[at] = renamed(at, "Its"),
            }
        }
        if !test.is_empty() {
            test += &self.term.fill(&outer);
        }
        let Extremum { fold, result, term, body, .. } = self;
        format!(
            "for the {} with the {} value, find that value and then look it up: \
             `{result} = {fold}({} : {}), {}{test}`",
            listed(wanted),
            if *fold == Fold::Min { "least" } else { "greatest" },
            term.fill(&inner),
            body.fill(&inner),
            body.fill(&outer),
        )
    }
}
