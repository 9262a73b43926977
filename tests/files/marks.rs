//! Comments with a mark that the caller names.

use crate::support::*;

#[test]
fn named_marks_are_skipped_anywhere_and_have_no_say_in_the_layout() {
    let notes = "c a, \"b; c|d\n".repeat(5_000);
    let file = format!("{notes}p edge 4 2\ne 1 2\n{notes}c\n  c indented\ne 3 4\nc");
    let format = detect().comment("p").comment("c").columns(&[2, 3]);
    assert_eq!(edge(file, format).unwrap(), [(1, 2), (3, 4)]);

    let file = "-- roads\nto,from\n--\n2,1\n;x\n4,3\n";
    assert_eq!(edge(file, detect().comment("--").comment(";")).unwrap(), [(1, 2), (3, 4)]);
}

#[test]
fn a_mark_that_ends_in_a_letter_is_a_whole_cell() {
    let rows = stock("c d,1\nc,2\ncat,3\nc\n\"c\",4\n", detect().comment("c")).unwrap();
    assert_eq!(rows, parts(&[("c", 4), ("c d", 1), ("cat", 3)]));
    assert_eq!(stock("c:x\ncat:3\n", detect().comment("c").delimiter(b':')).unwrap().len(), 1);
    assert_eq!(tag("c\ncat\nc d\n", detect().comment("c")).unwrap(), ["c d", "cat"]);
}

#[test]
fn a_named_mark_leaves_no_doubt_and_spares_other_lines() {
    let rows = member("# a,b\nc,\"d\n# e\"\n#f,g\n%h,i\n", detect().comment("#")).unwrap();
    assert_eq!(rows, texts(&[("%h", "i"), ("c", "d\n# e")]));
}

#[test]
fn a_mark_that_would_start_every_line_is_refused() {
    refused(edge("1,2\n", detect().comment("")), &["Format::comment", "not empty"]);
}
