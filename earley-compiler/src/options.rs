//! The choices that tests can force. None of them changes an answer.

use proc_macro2::{TokenStream, TokenTree};

use crate::automaton::Tabling;
use crate::lower::Coding;
use crate::plan::Ways;
use crate::syntax::marks::is_word;

#[derive(Clone, Copy)]
pub struct Options {
    pub tabling: Tabling,
    pub ways: Ways,
    pub coding: Coding,
}

impl Default for Options {
    fn default() -> Self {
        Options { tabling: Tabling::Needed, ways: Ways::Either, coding: Coding::Budgeted }
    }
}

impl Options {
    /// Takes a leading `__code_all` or `__code_none` off a block.
    pub(crate) fn read(trees: Vec<TokenTree>) -> (Options, TokenStream) {
        let words = [("__code_all", Coding::All), ("__code_none", Coding::None)];
        let forced = words.iter().find(|(word, _)| is_word(trees.first(), &[word]));
        let coding = forced.map_or(Coding::Budgeted, |&(_, coding)| coding);
        let rest = trees.into_iter().skip(usize::from(forced.is_some())).collect();
        (Options { coding, ..Options::default() }, rest)
    }
}
