//! The parser is committed, so that users need not build lalrpop. This keeps it current.

use std::path::Path;
use std::{env, fs};

#[test]
fn the_committed_parser_is_what_the_grammar_generates() {
    let syntax = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/syntax");
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("grammar");
    fs::create_dir_all(&scratch).unwrap();
    fs::copy(syntax.join("grammar.lalrpop"), scratch.join("grammar.lalrpop")).unwrap();
    lalrpop::Configuration::new()
        .force_build(true)
        .process_file(scratch.join("grammar.lalrpop"))
        .unwrap();

    let generated = fs::read_to_string(scratch.join("grammar.rs")).unwrap();
    if env::var_os("EARLEY_OVERWRITE").is_some() {
        fs::write(syntax.join("grammar.rs"), &generated).unwrap();
    }
    let committed = fs::read_to_string(syntax.join("grammar.rs")).unwrap();
    assert!(committed == generated, "grammar.rs is stale: run this test with EARLEY_OVERWRITE=1");
}
