//! serde's derives and attributes. The macro takes them off the struct, which has fields of ours too.

use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token, parse_quote};

use super::attributes::{derived, is_among};
use crate::diagnostic::{Diagnostic, Place, Report};
use crate::host::Saving;
use crate::syntax::tree::Database;

/// The options of the struct that leave the format as it is, but for the fields' names.
const OPTIONS: [&str; 3] = ["rename_all", "bound", "crate"];

fn take_serde(attributes: &mut Vec<Attribute>) -> Vec<Attribute> {
    attributes.extract_if(.., |attribute| attribute.path().is_ident("serde")).collect()
}

pub(super) fn take(database: &mut Database, report: &mut Report) -> Saving {
    let mut saving = Saving::default();
    for attribute in &mut database.attributes {
        let Some(traits) = derived(attribute) else { continue };
        let mut others = Vec::new();
        for path in traits {
            if is_among(&path, &["Serialize"]) {
                saving.serialize = Some(path);
            } else if is_among(&path, &["Deserialize"]) {
                saving.deserialize = Some(path);
            } else {
                others.push(path);
            }
        }
        *attribute = parse_quote!(#[derive(#(#others),*)]);
    }
    if saving.derives().next().is_some() {
        for attribute in take_serde(&mut database.attributes) {
            saving.options.extend(options(&attribute, report));
        }
        saving.fields =
            database.fields.iter_mut().map(|field| take_serde(&mut field.attrs)).collect();
    }
    saving
}

fn options(attribute: &Attribute, report: &mut Report) -> Vec<Meta> {
    let options = attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
    let options = options.map_err(|error| report.error(error.into())).unwrap_or_default();
    let mut keep = |option: &Meta| {
        let is_known = is_among(option.path(), &OPTIONS);
        // Unknown fields are always denied.
        if !is_known && !option.path().is_ident("deny_unknown_fields") {
            let error = Diagnostic::new(Place::of(option), "a saved database has a fixed format");
            report.error(error.help(
                "the struct takes serde's `rename_all`, `bound` and `crate`; put other options on its fields",
            ));
        }
        is_known
    };
    options.into_iter().filter(&mut keep).collect()
}
