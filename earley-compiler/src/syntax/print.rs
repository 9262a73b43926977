//! The syntax tree as text again, for messages, plans and proofs.

use std::fmt::{self, Display};

use super::tree::{
    Aggregate, Atom, Branches, Comparison, Compound, Extreme, Literal, Modifier, Operator,
    Parameter, Query, Rule, Shape, Term, TermKind,
};

/// The items, with commas between.
pub fn listed(items: impl IntoIterator<Item: Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// Rust tokens without the spaces that printing them adds. It is for show; `Spelling` compares.
pub fn compact(tokens: impl quote::ToTokens) -> String {
    let mut text = tokens.into_token_stream().to_string().replace('\n', " ");
    for mark in ["::", "<", "&", "(", "["] {
        text = text.replace(&format!("{mark} "), mark);
    }
    for mark in ["::", "<", ">", ",", ")", "]", ";"] {
        text = text.replace(&format!(" {mark}"), mark);
    }
    text
}

impl Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.body.as_slice() {
            [] => write!(f, "{}.", listed(&self.heads)),
            body => write!(f, "{} :- {}.", listed(&self.heads), listed(body)),
        }
    }
}

impl Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = |list: &[Parameter]| listed(list.iter().map(|p| &p.name));
        write!(f, "query {}({})", self.name, names(&self.arguments))?;
        match self.outputs.len() {
            0 => {}
            1 => write!(f, " -> {}", names(&self.outputs))?,
            _ => write!(f, " -> ({})", names(&self.outputs))?,
        }
        write!(f, " :- {}.", listed(&self.body))
    }
}

impl Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.terms.as_slice() {
            [] => write!(f, "{}", self.name),
            terms => write!(f, "{}({})", self.name, listed(terms)),
        }
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Literal::Holds(term) => write!(f, "{term}"),
            Literal::Not(term) => write!(f, "!{term}"),
            Literal::Compare(left, comparison, right) => write!(f, "{left} {comparison} {right}"),
            Literal::In(item, items) => write!(f, "{item} in {items}"),
            Literal::Either(branches) => write!(f, "{branches}"),
            Literal::Neither(branches) => write!(f, "!{branches}"),
            Literal::Aggregate(result, aggregate) => write!(f, "{result} = {aggregate}"),
        }
    }
}

impl Display for Branches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.bodies.iter().map(listed).collect::<Vec<_>>().join(" ; "))
    }
}

impl Display for Compound<Term> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts: Vec<_> = self.parts.iter().map(Term::to_string).collect();
        if let Shape::Named(_, labels) = &self.shape {
            parts
                .iter_mut()
                .zip(labels)
                .for_each(|(part, label)| *part = format!("{label}: {part}"));
        }
        parts.extend(self.rest.map(|_| "..".to_owned()));
        match &self.shape {
            Shape::Tuple if parts.len() == 1 => write!(f, "({},)", parts[0]),
            Shape::Tuple => write!(f, "({})", listed(parts)),
            Shape::Positional(path) => write!(f, "{}({})", compact(path), listed(parts)),
            Shape::Named(path, _) => write!(f, "{} {{ {} }}", compact(path), listed(parts)),
        }
    }
}

impl Display for Aggregate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.term {
            Some(term) => write!(f, "{}({term} : {})", self.fold, listed(&self.body)),
            None => write!(f, "{}({})", self.fold, listed(&self.body)),
        }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            TermKind::Variable(name) | TermKind::Typed(name, _) => write!(f, "{name}"),
            TermKind::Value(tokens) => write!(f, "{}", tokens.to_string().replace('\n', "\\n")),
            TermKind::Path(tokens) => f.write_str(&compact(tokens)),
            TermKind::Block(block) => {
                let code = block.stream().to_string();
                write!(f, "{{ {} }}", code.lines().map(str::trim).collect::<Vec<_>>().join(" "))
            }
            TermKind::Atom(atom) => write!(f, "{atom}"),
            TermKind::Negative(term) => write!(f, "-{term}"),
            TermKind::Binary(left, operator, right) => write!(f, "{left} {operator} {right}"),
            TermKind::Parenthesised(term) => write!(f, "({term})"),
            TermKind::Compound(compound) => write!(f, "{compound}"),
        }
    }
}

impl Display for Modifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Modifier::Given => "in",
            Modifier::Merged(Extreme::Min) => "min",
            Modifier::Merged(Extreme::Max) => "max",
            Modifier::Merged(Extreme::Join) => "join",
        })
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Comparison::Equal => "=",
            Comparison::Differ => "!=",
            Comparison::Less => "<",
            Comparison::AtMost => "<=",
            Comparison::Greater => ">",
            Comparison::AtLeast => ">=",
        })
    }
}

impl Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::Remainder => "%",
        })
    }
}
