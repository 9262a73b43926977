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

#[track_caller]
fn lacks<T: std::fmt::Debug>(outcome: Result<T, earley_datalog::LoadError>, words: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(!message.contains(words), "{message}");
}

#[test]
fn an_offer_that_would_load_a_header_as_a_row_names_the_header_too() {
    let chosen = detect().columns(&[1, 2]);
    for (file, option, format) in [
        ("Who,Team,Since\nann,ops,2019\n", "columns(&[1, 2])", chosen),
        (":FIRST,:SECOND,year:int\nann,ops,2019\n", "columns(&[1, 2])", chosen),
        ("Source,Target,Kind\nann,ops,x\n", "columns(&[1, 2])", chosen),
        ("Team,Kind,User\nops,x,ann\n", "columns(&[3, 1])", detect().columns(&[3, 1])),
        ("Source~Target\nann~ops\n", "delimiter(b'~')", detect().delimiter(b'~')),
        ("Staff\nSource,Target\nann,ops\n", "skip_lines(1)", detect().skip_lines(1)),
        ("Source, Target\nann, ops\n", "trim(true)", detect().trim(true)),
        ("group,Login\nops,ann\n", "columns(&[2, 1])", detect().columns(&[2, 1])),
    ] {
        refused(member(file, detect()), &[option, "Format::header(true)"]);
        assert_eq!(member(file, format.header(true)).expect(file), texts(&[("ann", "ops")]));
    }
    refused(member("Who,Team,Weight\nann,ops,1\n", chosen), &["line 1", "header(true)"]);
    refused(member("Who,Team,Kind\nann,ops,x\n", detect()), &["whether the table starts with"]);
    refused(edge("to,origin\n1,2\n", detect()), &["header(true)", "columns(&[2, 1])"]);
    refused(member("group,user\na,b\nuser,group\n", detect()), &["columns(&[2, 1])"]);
}

#[test]
fn a_table_without_a_header_is_not_told_to_drop_its_first_row() {
    for file in ["ann,ops,1\nbo,dev,2\n", "ann,ops,x\nbo,dev,y\n", "ann,ops,key\nbo,dev,key\n"] {
        lacks(member(file, detect()), "header(true)");
        assert_eq!(member(file, detect().columns(&[1, 2])).unwrap().len(), 2);
    }
}

#[test]
fn positions_are_left_to_the_caller_where_the_first_may_be_wrong() {
    for file in ["1,ann,ops\n2,bo,dev\n", "Id,Who,Team\nx,ann,ops\n", "a,b,c\nLee, Ann,ops,x\n"] {
        refused(member(file, detect()), &["`Format::columns`"]);
    }
    refused(edge(",u,v\n0,1,2\n", detect()), &["`Format::columns`"]);
}

#[test]
fn no_offer_cuts_a_value_or_drops_a_row() {
    for file in ["Lee, Ann,ops\nbo,dev\n", "(ann,ops)\n(bo,dev)\n", "\"a,b\",c\nd,\"e\n"] {
        lacks(member(file, detect()), "Format::");
    }
    lacks(member("a,\"say \\\"hi\\\"\"\n", detect()), "Format::");
    for file in ["u,v\n7,1,2\n8,3,4\n", "Roads\n1,x\n3,4\n", "1,2,3\n4,5\n"] {
        lacks(edge(file, detect()), "Format::");
    }
    for top in ["part,shelf_id", "Name,Room"] {
        lacks(stock(format!("{top}\nann,Room 12\n"), detect()), "Format::");
    }
}

#[test]
fn the_offer_for_a_comment_spares_rows_that_start_with_its_mark() {
    for file in ["a,1\n#b,2\n# note\n", "a,1\n# note\n#b,2\n"] {
        refused(stock(file, detect()), &["Format::comment(\"# \")"]);
        assert_eq!(stock(file, detect().comment("# ")).unwrap(), parts(&[("#b", 2), ("a", 1)]));
    }
}

#[test]
fn a_missing_column_is_named_and_the_table_is_not_taken_for_a_title() {
    let file = "group\nops\nnight shift\n";
    refused(member(file, detect()), &["line 1", "lacks `user`"]);
    lacks(member(file, detect()), "Format::");
}
