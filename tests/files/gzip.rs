//! Packed files.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::support::*;

fn pack(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
#[cfg(not(feature = "gzip"))]
fn without_the_feature_the_error_names_it() {
    refused(edge(pack("1,2\n"), detect()), &["feature `gzip`"]);
}

#[test]
#[cfg(feature = "gzip")]
fn every_member_is_read_and_damage_is_refused() {
    let file = [pack("to,from\n2,1\n"), pack("4,3\n")].concat();
    assert_eq!(edge(&file, detect()).unwrap(), [(1, 2), (3, 4)]);
    refused(edge(&file[..file.len() - 3], detect()), &["gzip", "cut short"]);
}

#[test]
#[cfg(feature = "gzip")]
fn a_line_of_gigabytes_is_refused_at_the_limit() {
    refused(tag(pack(&"x".repeat(1 << 20)).repeat(4_000), detect()), &["line 1", "16 MiB"]);
}

#[test]
#[cfg(feature = "gzip")]
fn a_packed_file_keeps_its_extension_and_yields_to_a_plain_one() {
    earley_datalog::datalog! {
        struct Words;
        input word(String);
    }
    let (folder, mut db) = (Folder::new("packed", &[]), Words::new());
    std::fs::write(folder.path().join("word.facts.gz"), pack("\"a\"\na\n")).unwrap();
    assert_eq!((db.load_dir(folder.path()).unwrap(), db.word().len()), (2, 2));
    std::fs::write(folder.path().join("word.facts"), "b\n").unwrap();
    assert_eq!(db.load_dir(folder.path()).unwrap(), 1);
}

#[test]
#[cfg(feature = "gzip")]
fn zeros_after_a_member_are_padding() {
    for count in [1, 7, 512, 100_000] {
        let zeros = vec![0; count];
        let file = [pack("1,2\n"), zeros.clone()].concat();
        assert_eq!(edge(&file, detect()).unwrap(), [(1, 2)]);
        let joined = [file.clone(), pack("3,4\n"), zeros].concat();
        assert_eq!(edge(joined, detect()).unwrap(), [(1, 2), (3, 4)]);
        refused(edge([&file[..], b"5,6\n"].concat(), detect()), &["gzip", "damaged"]);
    }
}
