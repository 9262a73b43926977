//! No row is taken for another kind of line, and no other kind for a row.

use crate::support::*;

#[test]
fn a_stated_header_is_one_line() {
    let stated = detect().header(true);
    for row in ["1,2,3", "1.5,2.5", "1:2", "x", "1,"] {
        for count in [1, 3, 300] {
            let file = format!("u,v\n{}", format!("{row}\n").repeat(count));
            assert_eq!(edge(&file, stated).expect_err(row).line(), Some(2), "{row}");
        }
    }
    for file in ["Who\nann,ops,x\n", "Who\n\nann,ops,x\n"] {
        refused(member(file, stated), &["3 cells"]);
    }
    assert_eq!(member(",Team\nann,\nbo,\ncy,ops\n", stated).unwrap().len(), 3);
    refused(member("Who,Team\nann,ops\nuser,group\n", stated), &["line 1", "skip_lines"]);
}

#[test]
fn stated_comments_hold_for_the_whole_file() {
    let file = "a,b\n# c,d\n#e,\"f\n\"#g\",h\n// i,j";
    let rows = member(file, detect().comments(true)).unwrap();
    assert_eq!(rows, texts(&[("#g", "h"), ("a", "b")]));
    assert_eq!(member("# a,b\nc,d\n# e,f\n", detect().comments(false)).unwrap().len(), 3);
    refused(member("# the staff\nann ops\n# guests\n", detect()), &["line 3", "Format::comments"]);
}

#[test]
fn a_repeated_header_is_never_a_row() {
    let rows = texts(&[("a", "b"), ("c", "d")]);
    for again in ["user,group", "\u{feff}user,group", "\"User\",\"Group\","] {
        assert_eq!(member(format!("user,group\na,b\n{again}\nc,d\n"), detect()).unwrap(), rows);
    }
    assert_eq!(member("p,q\na,b\np,q\nc,d\n", detect().header(true)).unwrap(), rows);
    assert_eq!(member("a,b\n\u{feff}c,d\n", detect()).unwrap(), rows);
    assert_eq!(edge("u v\n1 2\nu v\n3 4\n", detect()).unwrap(), [(1, 2), (3, 4)]);

    let shuffled = member("user,group\na,b\ngroup,user\n", detect());
    refused(shuffled, &["line 3", "second header", "skip_lines(1)"]);
    assert_eq!(tag("name\nage\nname\nsize\n", detect()).unwrap(), ["age", "size"]);
    assert_eq!(tag("Word\nage\nWord\n", detect().header(true)).unwrap(), ["age"]);
    let kept = tag("name\nage\nname\n", detect().header(false).skip_lines(1));
    assert_eq!(kept.unwrap(), ["age", "name"]);
}

#[test]
fn a_first_line_with_some_declared_names_needs_a_choice() {
    for top in ["user,Squad", "Login,GROUP", "group,Login", "Staff\n\nUser,Squad"] {
        let file = format!("{top}\na,b\n");
        refused(member(&file, detect()), &["Format::header(true)"]);
        assert_eq!(member(&file, detect().header(true)).unwrap(), texts(&[("a", "b")]));
    }
    assert_eq!(member("user,42\n", detect()).unwrap().len(), 1);
}

#[test]
fn a_first_line_with_a_declared_name_is_a_row_if_it_is_like_those_below() {
    for file in
        ["ann,user\nbo,user\n", "user,ops\nann,ops\n", "u17,group\nu42,x\n", "a@b.org,user\nc,d\n"]
    {
        assert_eq!(member(file, detect()).expect(file).len(), 2);
    }
    for file in ["user,Team\nuser1,ops\n", "user,Team\nann,ops\nuser,Team\n"] {
        refused(member(file, detect()), &["line 1", "Format::header(true)"]);
    }
}

#[test]
fn a_stated_header_may_have_a_comments_mark() {
    let stated = detect().header(true);
    assert_eq!(edge("#u,v\n# no loops\n1,2\n3,4\n", stated).unwrap(), [(1, 2), (3, 4)]);
    assert_eq!(edge("% 4 2\n1 2\n3 4\n", stated).unwrap(), [(1, 2), (3, 4)]);
}

#[test]
fn a_number_where_text_belongs_does_not_make_a_title_a_row() {
    let rows = stock("2024,Stock\n\npart,shelf_id\nnut,1\n", detect()).unwrap();
    assert_eq!(rows, parts(&[("nut", 1)]));
}

#[test]
fn a_first_row_with_a_bad_cell_is_not_a_header() {
    for cell in ["no count", "not a number", "level 3", "size unknown", "TBD"] {
        refused(stock(format!("nut,{cell}\nbolt,4\n"), detect()), &["line 1, column 2"]);
    }
}

#[test]
fn the_size_of_a_matrix_is_not_a_row() {
    let file = "%%MatrixMarket matrix coordinate pattern general\n%\n\n9 9 2\n1 2\n3 4\n";
    for format in [detect(), detect().header(true), detect().header(false), detect().skip_lines(4)]
    {
        assert_eq!(edge(file, format).unwrap(), [(1, 2), (3, 4)]);
    }
    let file = "%%MatrixMarket matrix coordinate real general\n9 9 1\n1 2 0.5\n";
    assert_eq!(edge(file, detect().columns(&[1, 2])).unwrap(), [(1, 2)]);
}

#[test]
fn comments_may_outgrow_the_longest_line() {
    let comment = format!("# a, b; c\td {}\n", "-".repeat(100));
    assert_eq!(edge(comment.repeat(160_000) + "1;2\n", detect()).unwrap(), [(1, 2)]);
}

#[test]
fn a_remark_with_a_heading_in_it_is_not_a_header() {
    for cell in ["from June", "To follow", "up to you", "next year", "on time", "to-do"] {
        let file = format!("nut,{cell}\nbolt,4\n");
        refused(stock(file, detect()), &["line 1, column 2", "Format::header(true)"]);
    }
    for top in ["Article,unit price", "Article,From node", "From bin,To bin", "Article,to_bin"] {
        assert_eq!(stock(format!("{top}\nbolt,4\n"), detect()).expect(top).len(), 1);
    }
}
