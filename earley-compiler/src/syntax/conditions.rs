//! `#[cfg]` on the struct's fields.
//!
//! Only rustc can tell whether a condition holds. So the macro calls itself on both forms of the
//! program, each under its condition, and no later pass sees a field that may be missing.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::fragment::{peeled, refilled};
use super::items::Cursor;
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
    /// A `cfg_attr` that may give a `cfg`.
    Adds(Vec<syn::Attribute>),
}

/// Decides the first condition on a field, if there is one.
pub fn fork(program: &TokenStream) -> Option<Fork> {
    let trees = Vec::from_iter(program.clone());
    let mut cursor = Cursor::new(&trees);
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
        let mut trees = trees.clone();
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
    parts.iter().any(|part| is_word(part.first(), &["cfg", "cfg_attr"])).then_some(())?;
    let added = parts.into_iter().map(|part| {
        let meta = syn::parse2(TokenStream::from_iter(part)).ok()?;
        Some(syn::Attribute { meta, ..attribute.clone() })
    });
    Some((condition, Effect::Adds(added.collect::<Option<_>>()?)))
}
