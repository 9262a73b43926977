//! The little that the macro reads in a Rust block: the names it uses, and hints of its type.

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::types::is_integer;

fn is_mark(tree: Option<&TokenTree>, mark: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

/// The identifiers that could be variables, those in format strings too. Each keeps its span, since
/// a variable that we declare for it must be visible under the same macro hygiene.
pub fn names(code: TokenStream) -> Vec<Ident> {
    let trees: Vec<_> = code.into_iter().collect();
    let mut found = Vec::new();
    for (at, tree) in trees.iter().enumerate() {
        let near = |offset: isize, mark| {
            is_mark(at.checked_add_signed(offset).and_then(|at| trees.get(at)), mark)
        };
        let is_member = near(-1, '.') && !near(-2, '.');
        let is_in_path = near(-1, ':') && near(-2, ':') || near(1, ':') && near(2, ':');
        match tree {
            TokenTree::Ident(ident) if !is_member && !is_in_path => found.push(ident.clone()),
            TokenTree::Group(group) => found.extend(names(group.stream())),
            TokenTree::Literal(literal) => {
                let Ok(text) = syn::parse2::<syn::LitStr>(tree.clone().into()) else { continue };
                found.extend(placeholders(&text.value()).filter_map(|name| {
                    let mut ident: Ident = syn::parse_str(&name).ok()?;
                    ident.set_span(literal.span());
                    Some(ident)
                }));
            }
            _ => {}
        }
    }
    found
}

/// The names in `{Name}`, `{Name:?}` and `{:Width$}`.
fn placeholders(format: &str) -> impl Iterator<Item = String> + use<> {
    let format = format.replace("{{", "");
    let inside = format.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut names = Vec::new();
    for placeholder in inside {
        let (name, options) = placeholder.split_once(':').unwrap_or((placeholder, ""));
        let counts =
            options.rsplit('$').skip(1).filter_map(|before| before.rsplit(|c| !is_word(c)).next());
        let counts = counts.map(|count| count.trim_start_matches('0'));
        names.extend(
            counts.chain([name.trim()]).filter(|n| n.chars().all(is_word)).map(str::to_owned),
        );
    }
    names.into_iter()
}

/// What the form of a block says of its value, or of its items.
pub enum Hint {
    Type(String),
    /// A range that ends at, or starts from, this name.
    Like(String),
    /// A range or an array of integer literals.
    Integer,
}

/// Used only where no declared type decides.
pub fn hint(code: TokenStream) -> Option<Hint> {
    let words: Vec<String> = code.into_iter().map(|tree| tree.to_string()).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let is_number = |word: &str| {
        word.trim_start_matches(['[', '-', ' ']).starts_with(|c: char| c.is_ascii_digit())
    };
    let ty = match *words.as_slice() {
        [.., "as", ty] if is_integer(ty) || ty == "char" => ty,
        [.., ".", "len" | "count", "()"] | [.., ".", "len", "()", "+" | "-" | "/", _] => "usize",
        [.., ".", "chars", "()"] => "char",
        [.., ".", "bytes", "()"] => "u8",
        [.., ".", "split" | "split_whitespace" | "lines", _]
        | ["format", "!", _]
        | [.., ".", "to_string" | "to_lowercase" | "to_uppercase", "()"] => "String",
        [.., ".", "." | "=", name] | [name, ".", ".", ..] if !is_number(name) => {
            return Some(Hint::Like(name.to_owned()));
        }
        [first] | [first, ".", ".", ..] if is_number(first) => return Some(Hint::Integer),
        _ => return None,
    };
    Some(Hint::Type(ty.to_owned()))
}
