//! Fragments of `macro_rules!`, such as `$k:expr`, which arrive as groups with no delimiter.
//!
//! rustc ignores such a group once a macro has handled it, so `$k * 2` would be `1 + 1 * 2`.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::marks::{is_mark, is_word, starts_with};

pub fn is_fragment(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::None)
}

fn has_fragment(tree: &TokenTree) -> bool {
    let TokenTree::Group(group) = tree else { return false };
    is_fragment(tree) || group.stream().into_iter().any(|tree| has_fragment(&tree))
}

/// The trees, or if they are just one fragment, what it holds.
pub fn peeled(trees: impl IntoIterator<Item = TokenTree>) -> Vec<TokenTree> {
    let trees = Vec::from_iter(trees);
    match trees.as_slice() {
        [tree @ TokenTree::Group(group)] if is_fragment(tree) => peeled(group.stream()),
        _ => trees,
    }
}

/// A type without the fragments and parentheses around it.
pub fn bare_type(ty: &syn::Type) -> &syn::Type {
    match ty {
        syn::Type::Group(syn::TypeGroup { elem, .. })
        | syn::Type::Paren(syn::TypeParen { elem, .. }) => bare_type(elem),
        _ => ty,
    }
}

/// `group` around other tokens.
pub fn refilled(group: &Group, tokens: TokenStream) -> Group {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new
}

/// Code, with parentheses around each fragment that a neighbour could tear apart.
pub fn sealed_code(trees: &[TokenTree]) -> TokenStream {
    seal(trees, |form, before, after| {
        let is_loose = match form {
            Form::Whole => false,
            // As a bound of a range pattern, it can take no parentheses.
            Form::NegativeLiteral => starts_with(after, ".") && !starts_with(after, ".."),
            Form::Reference | Form::Bounds | Form::Expression => is_pulled(before, after),
        };
        is_loose.then_some(Delimiter::Parenthesis)
    })
}

/// The same for types, at any depth.
pub fn sealed_types(trees: impl IntoIterator<Item = TokenTree>) -> TokenStream {
    let inner = |tree| match &tree {
        // Nothing takes a constant's braces apart.
        TokenTree::Group(group) if group.delimiter() != Delimiter::Brace && has_fragment(&tree) => {
            refilled(group, sealed_types(group.stream())).into()
        }
        _ => tree,
    };
    seal(&Vec::from_iter(trees.into_iter().map(inner)), |form, before, after| {
        let is_argument = is_mark(before, "<,=") && is_mark(after.first(), ">,");
        match form {
            Form::Expression if is_argument => Some(Delimiter::Brace),
            Form::Expression => is_pulled(before, after).then_some(Delimiter::Parenthesis),
            Form::Bounds if !is_argument && !is_mark(before, ":") && is_pulled(before, &[]) => {
                Some(Delimiter::Parenthesis)
            }
            _ => None,
        }
    })
}

/// `brackets` is given each fragment's form, the tree before it and those after it.
fn seal(
    trees: &[TokenTree],
    brackets: impl Fn(Form, Option<&TokenTree>, &[TokenTree]) -> Option<Delimiter>,
) -> TokenStream {
    let sealed = trees.iter().enumerate().map(|(at, tree)| {
        if is_fragment(tree)
            && let form = Form::of(&peeled([tree.clone()]))
            && let Some(delimiter) = brackets(form, trees[..at].last(), &trees[at + 1..])
        {
            let mut group = Group::new(delimiter, tree.clone().into());
            // As ours, they cannot be linted as needless.
            group.set_span(Span::call_site().located_at(tree.span()));
            return group.into();
        }
        tree.clone()
    });
    sealed.collect()
}

/// Whether a neighbour may bind tighter than an operator between them.
fn is_pulled(before: Option<&TokenTree>, after: &[TokenTree]) -> bool {
    let is_operator = |tree| matches!(tree, Some(&TokenTree::Punct(_))) && !is_mark(tree, ",;#");
    let is_bracket =
        matches!(after.first(), Some(tree @ TokenTree::Group(_)) if !is_fragment(tree));
    is_operator(before)
        || is_word(before, &["mut", "const"])
        || is_operator(after.first())
        || is_word(after.first(), &["as"])
        || is_bracket
}

/// What a fragment holds. Its kind, such as `expr` or `ty`, does not reach a macro.
enum Form {
    /// One token, a path, a statement, an item, or anything else that holds together.
    Whole,
    NegativeLiteral,
    /// `&T`, or `&x`.
    Reference,
    /// `dyn A + B`
    Bounds,
    /// Or a pattern.
    Expression,
}

impl Form {
    fn of(trees: &[TokenTree]) -> Form {
        let items = ["enum", "fn", "impl", "macro_rules", "mod", "struct", "trait"];
        let is_statement = is_word(trees.first(), &["let", "pub"])
            || is_mark(trees.first(), "#")
            || is_mark(trees.last(), ";")
            || trees.iter().take(3).any(|tree| is_word(Some(tree), &items));
        match trees {
            _ if trees.len() < 2 || is_statement => Form::Whole,
            [first, _] if is_mark(Some(first), "'") => Form::Whole,
            [first, TokenTree::Literal(_)] if is_mark(Some(first), "-") => Form::NegativeLiteral,
            _ => match syn::parse2(trees.iter().cloned().collect()) {
                Ok(syn::Type::Reference(_)) => Form::Reference,
                Ok(syn::Type::TraitObject(object)) if object.dyn_token.is_some() => Form::Bounds,
                Ok(syn::Type::TraitObject(_)) | Err(_) => Form::Expression,
                Ok(_) => Form::Whole,
            },
        }
    }
}
