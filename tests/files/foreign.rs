//! Formats that are not delimited text.

use earley_datalog::datalog;

use crate::support::*;

datalog! {
    struct Graph;
    input triple(String, String, String);
}

const FILES: [(&str, &str); 21] = [
    ("JSON", "{\"user\":\"ann\",\"group\":\"ops\"}\n{\"user\":\"bo\",\"group\":\"dev\"}\n"),
    ("JSON", "{\"user\": \"a \\\"b\", \"group\": [1, null]}"),
    ("JSON", "[\"ann\", \"ops\"]\r\n[\"bo\", \"dev\"]\r\n"),
    ("JSON", "[[1,2],[3,4]]\n"),
    ("JSON", "[\n  {\n    \"user\": \"ann\",\n    \"group\": \"ops\"\n  }\n]\n"),
    ("N-Triples", "# staff\n<a:ann> <a:in> <a:ops> .\n_:b <a:name> \"Bo Ray\"@en .\n"),
    ("N-Triples", "<a:ann>\t<a:in>\t<a:ops> .\n"),
    ("Turtle", "@prefix a: <a:> .\na:ann a:in a:ops .\n"),
    ("Markdown", "| user | group |\n|---|---|\n| ann | ops |\n"),
    ("Markdown", "# Staff\n\nAs of May.\n\nWho | Team\n:-- | --:\nann | ops\n"),
    ("Markdown", "|a|b|\n|-|-|\n|1|2|\n"),
    ("Markdown", "```csv\nuser,group\nann,ops\n```\n"),
    ("Datalog", "member(ann,ops).\nmember(bo,dev).\n"),
    ("Datalog", "% staff\nmember(\"a)\", 'o p'). % new\nboss(X) :- member(X, _).\n"),
    ("Datalog", "member(1,2). member(3,4).\n"),
    ("Datalog", ".decl member(a: symbol, b: symbol)\n.input member\n"),
    ("SQL", "INSERT INTO member VALUES ('ann','ops');\n"),
    ("SQL", "-- dump\nBEGIN;\ncreate table member (\n  a text,\n  b text\n);\n"),
    ("SQL", "insert into member (a, b) values\n(1, 2),\n(3, 4);\n"),
    ("SQL", "SET client_encoding = 'UTF8';\nCOPY member (a, b) FROM stdin;\nann\tops\n\\.\n"),
    ("XML", "<?xml version=\"1.0\"?>\n<staff/>\n"),
];

#[test]
fn the_format_is_named_and_no_option_is_offered() {
    for (name, file) in FILES {
        for format in [detect(), detect().header(true), detect().quotes(false).trim(true)] {
            for error in [
                member(file, format).expect_err(file),
                edge(file, format).expect_err(file),
                Graph::new().triple_mut().read(file.as_bytes(), format).expect_err(file),
            ] {
                let message = error.to_string();
                assert!(message.contains(name) && !message.contains("Format::"), "{file}{message}");
            }
        }
    }
}

#[test]
fn a_document_longer_than_the_sample_is_known_by_its_start() {
    refused(member(format!("[\n{}[1, 2]\n]", "[1, 2],\n".repeat(50_000)), detect()), &["JSON"]);
}

#[test]
fn stated_cells_are_tried_and_a_failure_names_the_format() {
    let format = detect().columns(&[1, 3]);
    let file = "<a> <b> <c> .\n";
    assert_eq!(member(file, format).unwrap(), texts(&[("<a>", "<c>")]));
    refused(member(format!("{file}<a> <b> \"c d\"@en .\n"), format), &["line 2", "N-Triples"]);
}

#[test]
fn a_table_may_hold_such_text_in_its_cells() {
    for file in [
        "{\"a\":1}\t{\"b\":2}\n{}\t{}\n",
        "[1,2];[3,4]\n[5];[6]\n",
        "[\t1\n]\t2\n",
        "f(a).\tg(b).\nf(c).\tg(d).\n",
        "<a>\t<b>\n<c>\t.\n",
        "a|b\n-|--\n",
        "a,\"see\n| x | y |\n|---|---|\n\"\nb,c\n",
        "a,\"\nf(a).\nf(b).\nf(c).\nf(d).\n\"\nb,c\n",
        "INSERT INTO t VALUES (1);\tslow\ndrop table t;\tfast\n",
        "create table,ddl\ninsert into,dml\n",
    ] {
        assert_eq!(member(file, detect()).expect(file).len(), 2);
    }
    assert_eq!(edge("{\"rows\": 1}\nfrom,to\n1,2\n", detect()).unwrap(), [(1, 2)]);
}

#[test]
fn one_column_takes_lines_that_stand_alone() {
    for file in ["{\"a\":1}\n{\"a\":2}\n", "f(a).\nf(b).\n", "[\n]\n"] {
        assert_eq!(tag(file, detect()).expect(file).len(), 2);
    }
    refused(tag("tag(a).\ntag(b).\n", detect()), &["Datalog"]);
    refused(tag("INSERT INTO tag VALUES ('a');\n", detect()), &["SQL"]);
    refused(tag("[\n\"a\",\n\"b\"\n]\n", detect()), &["JSON"]);
    refused(tag("| name |\n|---|\n| a |\n", detect()), &["Markdown"]);
}
