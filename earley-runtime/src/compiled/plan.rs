//! A compiled query, whether it is part of the binary or was compiled at run time.

use std::ops::Deref;
use std::sync::atomic::AtomicU8;
use std::sync::{Arc, OnceLock};

use earley_program::wire::decode;
use earley_program::{Program, Shape, Site, Trust};

/// The automata that a query was compiled to. It displays each state's rules and each transition,
/// and whether an automaton runs as generated code or in the interpreter.
///
/// In the text, `c0`, `c1` are a state's symbols, `X0`, `X1` variables, and `$0`, `$1` the
/// arguments of the query or of a tabled call. The wording may change between releases.
pub struct Plan {
    pub(crate) program: Arc<Program>,
    pub(crate) shape: Shape,
    /// Whether the query must see to the kept relations before it starts.
    pub(crate) meets_keeper: bool,
    /// Whether those may hold values that no input does.
    pub(crate) may_keep_values: bool,
    /// How many of its walks have lately given up.
    pub(crate) failed_walks: AtomicU8,
    /// Those of [`Shape::others`].
    pub(crate) others: Vec<Arc<Plan>>,
}

impl Plan {
    #[doc(hidden)]
    #[must_use]
    pub fn new(program: Arc<Program>, mut shape: Shape) -> Self {
        let others = shape
            .others
            .drain(..)
            .map(|other| Arc::new(Plan::new(program.clone(), other)))
            .collect();
        let is_reentrant = program.operations.iter().any(|code| code.trust == Trust::Database);
        let meets_keeper = is_reentrant || !shape.goal.kept.is_empty();
        let may_keep_values = !shape.goal.kept.is_empty() && !program.kept_domains().is_empty();
        Plan { program, shape, meets_keeper, may_keep_values, failed_walks: 0.into(), others }
    }

    /// The number of automata: one for the query, and one for each table that has rules to run.
    #[must_use]
    pub fn automata(&self) -> usize {
        self.shape.shown().filter(|automaton| !automaton.states.is_empty()).count()
    }

    /// The number of states in all the automata.
    #[must_use]
    pub fn states(&self) -> usize {
        self.shape.shown().map(|automaton| automaton.states.len()).sum()
    }

    /// The number of transitions in all the automata.
    #[must_use]
    pub fn transitions(&self) -> usize {
        self.shape.shown().map(|automaton| automaton.transitions().count()).sum()
    }
}

/// A running query's hold on its plan. One in the binary needs no count, which threads would share.
#[derive(Clone)]
pub enum PlanRef {
    /// From the macro.
    Static(&'static Plan),
    /// Compiled at run time.
    Owned(Arc<Plan>),
}

impl Deref for PlanRef {
    type Target = Plan;

    #[inline]
    fn deref(&self) -> &Plan {
        match self {
            PlanRef::Static(plan) => plan,
            PlanRef::Owned(plan) => plan,
        }
    }
}

/// A program as the macro wrote it.
pub struct StaticProgram {
    text: &'static str,
    /// One for each rule.
    sites: &'static [Site],
    program: OnceLock<Arc<Program>>,
}

impl StaticProgram {
    /// Takes what the macro wrote.
    #[must_use]
    pub const fn new(text: &'static str, sites: &'static [Site]) -> Self {
        StaticProgram { text, sites, program: OnceLock::new() }
    }

    /// The program, which is read on first use.
    pub fn get(&self) -> &Arc<Program> {
        self.program.get_or_init(|| {
            let mut program: Program = decode(self.text);
            for (rule, &site) in program.origins.iter_mut().zip(self.sites) {
                rule.site = site;
            }
            Arc::new(program)
        })
    }
}

/// The same for one of its queries.
pub struct StaticPlan {
    program: &'static StaticProgram,
    text: &'static str,
    plan: OnceLock<Plan>,
}

impl StaticPlan {
    /// Takes what the macro wrote.
    #[must_use]
    pub const fn new(program: &'static StaticProgram, text: &'static str) -> Self {
        StaticPlan { program, text, plan: OnceLock::new() }
    }

    /// The plan, which is read on first use.
    #[inline]
    pub fn get(&self) -> &Plan {
        self.plan.get().unwrap_or_else(|| self.read())
    }

    #[cold]
    fn read(&self) -> &Plan {
        self.plan.get_or_init(|| Plan::new(self.program.get().clone(), decode(self.text)))
    }
}
