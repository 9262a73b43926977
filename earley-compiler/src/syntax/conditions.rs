//! `#[cfg]` on the struct's fields, and `#[cfg_attr]` around what is meant for serde.
//!
//! Only rustc can tell whether a condition holds. So the macro calls itself on both forms of the
//! program, each under its condition, and no later pass sees a field or a derive that may be missing.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::parse::Parser;

use super::fragment::{peeled, refilled};
use super::items::Cursor;
use super::limits;
use super::marks::{is_mark, is_word};

/// A program with one condition decided in both ways.
pub struct Fork {
    pub condition: TokenStream,
    pub if_true: TokenStream,
    pub if_false: TokenStream,
}

/// What an attribute does if its condition holds.
enum Effect {
    KeepsField,
    /// A `cfg_attr` that may give something which the macro must see.
    Adds(Vec<syn::Attribute>),
}

/// Decides the first condition, if there is one.
pub fn fork(program: &TokenStream) -> Option<Fork> {
    let trees = Vec::from_iter(program.clone());
    fork_on_struct(&trees).or_else(|| fork_on_field(&trees))
}

fn fork_on_struct(trees: &[TokenTree]) -> Option<Fork> {
    let pairs = trees.chunks_exact(2).take_while(|pair| is_mark(pair.first(), "#"));
    pairs.enumerate().find_map(|(at, pair)| {
        limits::types(pair).ok()?;
        let parsed = syn::Attribute::parse_outer.parse2(pair.iter().cloned().collect()).ok()?;
        let (condition, Effect::Adds(added)) = conditional(parsed.first()?)? else { return None };
        let (before, after) = (&trees[..2 * at], &trees[2 * at + 2..]);
        let if_true = quote!(#(#before)* #(#added)* #(#after)*);
        Some(Fork { condition, if_true, if_false: quote!(#(#before)* #(#after)*) })
    })
}

fn fork_on_field(trees: &[TokenTree]) -> Option<Fork> {
    let mut cursor = Cursor::new(trees);
    let fields = cursor.database()?.fields;
    let (field, attribute, (condition, effect)) =
        fields.iter().enumerate().find_map(|(field, syn::Field { attrs, .. })| {
            attrs.iter().enumerate().find_map(|(at, each)| Some((field, at, conditional(each)?)))
        })?;

    let mut if_true = fields.clone();
    let mut if_false = fields;
    match effect {
        Effect::KeepsField => {
            if_true[field].attrs.remove(attribute);
            if_false.remove(field);
        }
        Effect::Adds(added) => {
            if_true[field].attrs.splice(attribute..=attribute, added);
            if_false[field].attrs.remove(attribute);
        }
    }
    let database = &trees[..trees.len() - cursor.rest.len()];
    let (at, braces) = database.iter().enumerate().rev().find_map(|(at, tree)| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some((at, group)),
        _ => None,
    })?;
    let with = |fields: Vec<syn::Field>| {
        let mut trees = trees.to_vec();
        trees[at] = refilled(braces, quote!(#(#fields),*)).into();
        TokenStream::from_iter(trees)
    };
    Some(Fork { condition, if_true: with(if_true), if_false: with(if_false) })
}

/// `None` also for a malformed attribute, which rustc then reports.
fn conditional(attribute: &syn::Attribute) -> Option<(TokenStream, Effect)> {
    let list = attribute.meta.require_list().ok()?;
    if list.path.is_ident("cfg") {
        return Some((list.tokens.clone(), Effect::KeepsField));
    }
    list.path.is_ident("cfg_attr").then_some(())?;
    let trees = Vec::from_iter(list.tokens.clone());
    let mut parts = trees.split(|tree| is_mark(Some(tree), ",")).filter(|part| !part.is_empty());
    let condition = parts.next()?.iter().cloned().collect();
    let parts: Vec<_> = parts.map(|part| peeled(part.iter().cloned())).collect();
    parts.iter().any(|part| concerns_macro(part)).then_some(())?;
    let added = parts.into_iter().map(|part| {
        let meta = syn::parse2(TokenStream::from_iter(part)).ok()?;
        Some(syn::Attribute { meta, ..attribute.clone() })
    });
    Some((condition, Effect::Adds(added.collect::<Option<_>>()?)))
}

/// Whether the macro acts on an attribute with this content, or may.
fn concerns_macro(attribute: &[TokenTree]) -> bool {
    match attribute {
        [name, TokenTree::Group(traits)] if is_word(Some(name), &["derive"]) => {
            names_serde_trait(traits.stream())
        }
        _ => is_word(attribute.first(), &["cfg", "cfg_attr", "serde"]),
    }
}

fn names_serde_trait(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Group(fragment) => names_serde_trait(fragment.stream()),
        tree => is_word(Some(&tree), &["Serialize", "Deserialize"]),
    })
}
