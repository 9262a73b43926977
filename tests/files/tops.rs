//! What stands above the rows: comments, titles and headers.

use crate::support::*;

#[test]
fn comments_titles_and_headers_are_not_rows() {
    for top in [
        "# Directed graph, \"small\n# Nodes: 4 Edges: 2\n# FromNodeId\tToNodeId\n",
        "% sym unweighted\n% 2 4 4\n",
        "// edges from a to b\n#\n#no space\n",
        "from,to\n",
        "FROM , To \n",
        "\"from\",\"to\",\n# no loops\n",
        "src,dst\n",
        "#u,v\n",
        "Flights from here to there\n\nfrom,to\n",
        "Roads,\n,\nExported,today\nfrom,to\n",
        "Road map\n\nStart,End\n",
        "# 2024\nRoads\nStart,End\n",
    ] {
        for delimiter in [",", "\t", ";", " "] {
            let file = format!("{top}1,2\n3,4\n").replace(',', delimiter);
            assert_eq!(edge(&file, detect()).expect(&file), [(1, 2), (3, 4)], "{file:?}");
        }
    }
    assert_eq!(edge("from,to\n", detect()).unwrap(), []);
    assert_eq!(edge("source,target\n", detect()).unwrap(), []);
    assert_eq!(edge("# nothing yet", detect()).unwrap(), []);
    assert_eq!(edge("# licence\n".repeat(20_000) + "to,from\n2,1", detect()).unwrap(), [(1, 2)]);
}

#[test]
fn the_same_holds_above_strings() {
    for top in [
        "User,Group\n",
        "Staff,\n,\nuser,group\n",
        "Staff list\nuser,group\n",
        "# Staff, by team\nuser,group\n",
        "# Staff\n# Person,Team\n",
        "#note\n",
    ] {
        let file = format!("{top}ann,ops\n");
        assert_eq!(member(&file, detect()).expect(&file), texts(&[("ann", "ops")]), "{file:?}");
    }
}

#[test]
fn a_header_places_the_columns_that_it_names() {
    for file in [
        "shelf_id,part\n4,bolt\n",
        "Shelf ID;PART\n4;bolt\n",
        "# shelf_id\tpart\n4\tbolt\n",
        "#shelf_id part\n4 bolt\n",
        ",part,\"unit\nprice\",shelfId\n0,bolt,0.10,4\n",
    ] {
        assert_eq!(stock(file, detect()).expect(file), parts(&[("bolt", 4)]), "{file:?}");
    }
    refused(edge("from,to,km\n1,2,3\n4,5\n", detect()), &["line 3", "2 cells", "header"]);
    refused(edge("from,to,to\n1,2,3\n", detect()), &["line 1", "more than one", "`to`"]);
    refused(edge("to,origin\n1,2\n", detect()), &["line 1", "Format::header(true)"]);
}

#[test]
fn a_line_that_may_be_a_row_is_never_skipped() {
    assert_eq!(member("Person,Team\nann,ops\n", detect()).unwrap().len(), 2);
    assert_eq!(member("ann,ops\nuser,group\n", detect()).unwrap().len(), 2);
    assert_eq!(member("#user,#group\n#a,#b\n", detect()).unwrap().len(), 2);
    assert_eq!(stock("# Parts\n#8,1\n#10,2\n", detect()).unwrap().len(), 2);
    assert_eq!(stock("bolt,1\n# 8,2\n", detect()).unwrap().len(), 2);

    for first in ["1,two", "-1,-2", "1.0,2.0", "n/a,NaN", "1,", "1", "1,2,3", "1,x\nfrom,to"] {
        refused(edge(format!("{first}\n3,4\n"), detect()), &["line 1"]);
    }
    for first in ["#DIV/0!,2", "#REF!,#REF!"] {
        refused(edge(format!("{first}\n3,4\n"), detect()), &["line 1, column 1"]);
    }
    for first in ["nut,six", "#8,-1", "#8,1,2", "nut", "nut,"] {
        refused(stock(format!("{first}\nbolt,4\n"), detect()), &["line 1"]);
    }
    refused(role("admn\nguest\n", detect()), &["line 1", "admn", "Role"]);
    refused(edge("hello world", detect()), &["line 1"]);
}

#[test]
fn a_header_with_other_names_over_text_is_known_by_its_words_or_stated() {
    let rows = parts(&[("bolt", 4)]);
    assert_eq!(stock("Article,Qty\nbolt,4\n", detect()).unwrap(), rows);
    assert_eq!(stock("Part,Where\nbolt,4\n", detect()).unwrap(), rows);
    refused(stock("Teil,Fach\nbolt,4\n", detect()), &["line 1", "Format::header(true)"]);
    for top in ["Teil,Fach", "Lager\n\nTeil,Fach", "#Teil,Fach", "# Teil,Fach", "2023,2024"] {
        assert_eq!(stock(format!("{top}\nbolt,4\n"), detect().header(true)).expect(top), rows);
    }
    assert_eq!(member(",Team\nann,ops\n", detect().header(true)).unwrap().len(), 1);
}

#[test]
fn without_a_header_every_line_is_a_row() {
    assert_eq!(member("user,group\n", detect().header(false)).unwrap().len(), 1);
    refused(edge("from,to\n1,2\n", detect().header(false)), &["line 1", "u32"]);
}

#[test]
fn a_comment_or_a_title_that_could_be_a_row_needs_a_choice() {
    let file = "\n# 1 fan,ops\nann,ops\n";
    refused(member(file, detect()), &["line 2", "# 1 fan", "Format::comments"]);
    assert_eq!(member(file, detect().comments(true)).unwrap().len(), 1);
    assert_eq!(member(file, detect().comments(false)).unwrap().len(), 2);

    let file = "Tags\n\nname\nrust\n";
    refused(tag(file, detect()), &["line 1", "Tags", "Format::header"]);
    assert_eq!(tag(file, detect().header(true)).unwrap(), ["rust"]);
    assert_eq!(tag(file, detect().header(false)).unwrap().len(), 3);
    refused(tag("Tags\n\"\"\nname\nrust\n", detect()), &["line 1", "Tags"]);
}

#[test]
fn skipped_lines_still_count() {
    assert_eq!(edge("4 2\r\n\"\r\n1,2\r\n", detect().skip_lines(2)).unwrap(), [(1, 2)]);
    assert_eq!(edge("1,2\n", detect().skip_lines(9)).unwrap(), []);
    refused(edge("4\n1,2\n3,x\n", detect().skip_lines(1)), &["line 3"]);
}

#[test]
fn a_promised_header_with_a_mark_may_have_a_comment_below_it() {
    let rows = member("#group;user\n# a note\nops;ann\ndev;bob\n", detect().header(true));
    assert_eq!(rows.unwrap(), texts(&[("ann", "ops"), ("bob", "dev")]));
}

#[test]
fn phrases_above_the_header_of_a_list_of_words_are_its_title() {
    for top in ["Tags in use\n", "Tags, 2024\n\n", "All tags\nof 2024\n"] {
        for format in [detect(), detect().header(true)] {
            assert_eq!(tag(format!("{top}name\nrust\n"), format).expect(top), ["rust"]);
        }
    }
    refused(tag("ann lee\nbob ray\nname\n", detect()), &["line 1", "Format::header(false)"]);
    assert_eq!(tag("ann lee\nname\nbob ray\n", detect()).unwrap().len(), 3);
    assert_eq!(tag("ann lee\nbob\nname\ncy\n", detect()).unwrap().len(), 4);
}

#[test]
fn a_mark_that_ends_the_rows_and_not_their_header_is_text() {
    let rows = member("Method Class\nrun Ljob;\nstop Ltask;\n", detect().header(true));
    assert_eq!(rows.unwrap(), texts(&[("run", "Ljob;"), ("stop", "Ltask;")]));
    let rows = member("Full name;\nann lee;\n", detect().header(true));
    assert_eq!(rows.unwrap(), texts(&[("ann lee", "")]));
}

#[test]
fn a_promised_header_in_a_comment_may_have_a_delimiter_of_its_own() {
    let promised = || detect().header(true);
    for top in ["# to from", "#to,from", "% to\tfrom", "#to;from\n# a longer note"] {
        for rows in ["1\t2\n3\t4\n", "1,2\n3,4\n", "1 2\n3 4\n"] {
            let file = format!("{top}\n{rows}");
            assert_eq!(edge(&file, promised()).expect(&file), [(2, 1), (4, 3)], "{file}");
        }
    }
    assert_eq!(member("# user group\nann\tops\n", promised()).unwrap(), texts(&[("ann", "ops")]));
    assert_eq!(edge("# from to\nu,v\n1,2\n", promised()).unwrap(), [(1, 2)]);
}

#[test]
fn a_promised_comment_shows_whether_a_semicolon_ends_a_value() {
    let read = |file: &str| stock(file, detect().header(true)).expect(file);
    for (mark, blank) in [("# ", ' '), ("#", ' '), ("# ", '\t'), ("#", '\t')] {
        let rows = format!("Ljob;{blank}2\nLtask;{blank}3\n");
        let classes = parts(&[("Ljob;", 2), ("Ltask;", 3)]);
        assert_eq!(read(&format!("{mark}Class{blank}Count\n{rows}")), classes);
        let words = parts(&[("Ljob", 2), ("Ltask", 3)]);
        assert_eq!(read(&format!("{mark}Class;{blank}Count\n{rows}")), words);
    }
    assert_eq!(read("# Our stock\nTeil; Fach\nbolt; 4\n"), parts(&[("bolt", 4)]));
    assert_eq!(read("#Teil,Fach\n"), []);
}

#[test]
fn a_promised_header_in_a_comment_may_stand_below_titles() {
    for title in ["Roads\n", "Roads\n\n", "Roads,\n,\n", "Roads\nof 2024\n\n"] {
        for header in ["# to,from", "#to,from"] {
            let file = format!("{title}{header}\n1,2\n3,4\n");
            assert_eq!(edge(&file, detect().header(true)).expect(&file), [(2, 1), (4, 3)]);
        }
    }
    let later = edge("u,v\n1,2\n\n# to,from\n3,4\n", detect().header(true).comments(true));
    assert_eq!(later.unwrap(), [(1, 2), (3, 4)]);
}
