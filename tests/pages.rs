//! The pages that rustdoc shows.

const SHOWN: [&str; 4] = [
    include_str!("../docs/api.md"),
    include_str!("../docs/dynamic.md"),
    include_str!("../docs/language.md"),
    include_str!("../docs/watching.md"),
];

/// rustdoc copies such a link as it is, and has no such file.
#[test]
fn no_link_leads_to_a_file() {
    for target in SHOWN.iter().flat_map(|page| page.split("](").skip(1)) {
        let is_alive = target.starts_with('#') || target.starts_with("https://");
        assert!(is_alive, "{}", target.lines().next().unwrap_or_default());
    }
}
