//! An error offers an option only if it helps.

use crate::support::*;

#[test]
fn the_option_that_is_offered_loads_the_file() {
    for (file, option, format) in [
        ("1 2 0.5\n3 4 1.5\n", "columns(&[1, 2])", detect().columns(&[1, 2])),
        ("kind,u,v\nx,1,2\ny,3,4\n", "columns(&[2, 3])", detect().columns(&[2, 3])),
        ("1~2\n3~4\n", "delimiter(b'~')", detect().delimiter(b'~')),
        ("1\t2\n3 4\n", "whitespace()", detect().whitespace()),
        ("Roads\nof 2024\n1,2\n3,4\n", "skip_lines(2)", detect().skip_lines(2)),
        ("Roads,\n\n1,2\n3,4\n", "skip_lines(2)", detect().skip_lines(2)),
        ("to,origin\n1,2\n3,4\n", "header(true)", detect().header(true)),
        ("1,2\n# more\n3,4\n", "comments(true)", detect().comments(true)),
    ] {
        refused(edge(file, detect()), &[&format!("`Format::{option}`")]);
        assert_eq!(edge(file, format).expect(file), [(1, 2), (3, 4)]);
    }
}

#[test]
fn nothing_is_offered_for_a_plain_mistake() {
    for file in
        [&b"1,x\n3,4\n"[..], b"1\n2\n", b"a,b,c\nd,e,f\n", b"\xef\xbb\xbf1,\xe9\n", b"PK\x03\x04"]
    {
        let message = edge(file, detect()).unwrap_err().to_string();
        assert!(!message.contains("Format::"), "{message}");
    }
    let message = stock("hex bolt\t4\nnut 5\n", detect()).unwrap_err().to_string();
    assert!(!message.contains("Format::"), "{message}");
}

#[test]
fn a_first_row_with_a_gap_is_not_offered_as_a_header() {
    for cell in ["", "n/a", "#DIV/0!"] {
        let message = stock(format!("nut,{cell}\nbolt,4\n"), detect()).unwrap_err().to_string();
        assert!(!message.contains("Format::"), "{message}");
    }
}

#[test]
fn spaces_are_offered_where_every_value_has_punctuation() {
    for file in ["a|b 1\nc|d 2\n", "a,b 1\nd,e 2\n"] {
        refused(stock(file, detect()), &["line 1", "Format::delimiter(b' ')"]);
        assert_eq!(stock(file, detect().delimiter(b' ')).unwrap().len(), 2);
    }
}

#[test]
fn positions_outrank_names_and_are_checked() {
    let format = detect().columns(&[3, 1]);
    assert_eq!(edge("from,to,x\n1,2,3\n4,5,6,{}\n", format).unwrap(), [(3, 1), (6, 4)]);
    assert_eq!(tag("a,b\nc,d\n", detect().columns(&[2])).unwrap(), ["b", "d"]);
    refused(edge("1,2,3\n4,5\n", format), &["line 2", "cell 3"]);
    refused(edge("1,2,x\n", format), &["line 1, column 3", "`from`"]);
    for positions in [&[0, 1][..], &[1], &[1; 40]] {
        refused(edge("1,2\n", detect().columns(positions)), &["counted from 1", "edge("]);
    }
}
