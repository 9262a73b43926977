//! What an expert would write in safe Rust, where plain search is not the best known.

mod aliases;
mod both_ends;
mod many_sources;
mod sparse;

pub use aliases::Aliases;
pub use both_ends::BothEnds;
pub use many_sources::search_from_all;

/// The places of a word's ones, from the lowest.
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        (word != 0).then(|| {
            let place = word.trailing_zeros() as usize;
            word &= word - 1;
            place
        })
    })
}
