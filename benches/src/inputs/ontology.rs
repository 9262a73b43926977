//! An ontology in the description logic EL, where every compound class has a number of its own.

use std::iter;
use std::path::Path;

use anyhow::{Result, ensure};

use super::files::{facts, members};
use super::{Pair, Random, Triple};

/// Class 0 is everything and class 1 nothing, in the rules too.
const NOTHING: u32 = 1;
const FIRST_NAMED: u32 = 2;

#[derive(Default)]
pub struct Ontology {
    /// The classes that the authors named.
    pub named: Vec<u32>,
    /// The classes that stand on the left of an axiom, so that it pays to recognise them.
    pub premise: Vec<u32>,
    /// A class, and the two whose intersection it is.
    pub both: Vec<Triple>,
    /// A class, and the role and the filler by which it is defined.
    pub some: Vec<Triple>,
    /// A class, and one that an axiom puts above it.
    pub axiom: Vec<Pair>,
    /// A role, and each that it implies, itself included.
    pub implies: Vec<Pair>,
    /// Two roles, and the one that they make in a row.
    pub composes: Vec<Triple>,
}

impl Ontology {
    pub(super) fn read(folder: &Path) -> Result<Self> {
        let named = members(folder, "main_class")?;
        ensure!(!named.is_empty(), "{} names no class", folder.display());
        Ok(Self {
            named,
            premise: members(folder, "is_sub")?,
            both: facts(folder, "conj")?,
            some: facts(folder, "exists")?,
            axiom: facts(folder, "told")?,
            implies: facts(folder, "sub_prop")?,
            composes: facts(folder, "chain")?,
        })
    }

    /// A random tree of classes, of which every other one is defined as those members of its parent
    /// that have some role to an earlier class.
    pub(super) fn seeded(classes: u32) -> Self {
        const ROLES: u32 = 32;

        let mut random = Random::new(5);
        let named = FIRST_NAMED..FIRST_NAMED + classes;
        let mut ontology = Self { named: named.clone().collect(), ..Self::default() };
        for role in 1..=ROLES {
            let broader = iter::successors(Some(role), |&role| (role > 1).then_some(role / 2));
            ontology.implies.extend(broader.map(|broad| (role, broad)));
        }
        ontology.composes.push((ROLES, ROLES, ROLES));
        ontology.axiom.push((named.end - 1, NOTHING));
        for class in named.clone().skip(1) {
            let mut earlier = || FIRST_NAMED + random.below(class - FIRST_NAMED);
            let (parent, filler) = (earlier(), earlier());
            if class % 2 == 1 {
                ontology.axiom.push((class, parent));
                continue;
            }
            let (restriction, definition) = (named.end + class, named.end + class + 1);
            ontology.some.push((restriction, 1 + random.below(ROLES), filler));
            ontology.both.push((definition, parent, restriction));
            ontology.axiom.extend([(class, definition), (definition, class)]);
            ontology.premise.extend([restriction, definition]);
        }
        ontology
    }
}
