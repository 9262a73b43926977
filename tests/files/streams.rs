//! Readers that are slow, broken, endless or full of noise.

use std::io::{self, Read};

use earley_oracle::Rng;

use crate::support::*;

const LIMIT: usize = 16 << 20;

/// Gives one byte at a time, and is interrupted before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(io::ErrorKind::Interrupted.into()) } else { self.0.read(&mut buffer[..1]) }
    }
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("the cable is out"))
    }
}

#[test]
fn the_count_includes_repeats_and_rows_add_to_those_present() {
    let mut db = Db::new();
    db.edge_mut().extend([(1, 2), (8, 9)]);
    assert_eq!(db.edge_mut().read(&b"1,2\n3,4\n3,4\n"[..], detect()).unwrap(), 3);
    assert_eq!(db.edge().len(), 3);
}

#[test]
fn the_size_of_a_read_does_not_matter() {
    let mut db = Db::new();
    let file = "\u{feff}shelf_id;part\r\n1;écrou\r\n";
    db.stock_mut().read(Trickle(file.as_bytes(), false), detect()).unwrap();
    assert!(db.stock().contains(("écrou", 1)));
}

#[test]
fn a_reader_that_fails_late_adds_nothing() {
    let (mut db, rows) = (Db::new(), "1,2\n".repeat(100_000));
    refused(db.edge_mut().read(rows.as_bytes().chain(Broken), detect()), &["the cable is out"]);
    assert!(db.edge().is_empty());
}

#[test]
fn a_bad_row_is_reported_before_the_rest_is_read() {
    let rows = "1,2\n".repeat(500) + "3,x\n" + &"1,2\n".repeat(100_000);
    refused(Db::new().edge_mut().read(rows.as_bytes().chain(Broken), detect()), &["line 501"]);
}

#[test]
fn an_endless_line_is_refused() {
    let read = |start: &str, byte| {
        Db::new().member_mut().read(start.as_bytes().chain(io::repeat(byte)), detect())
    };
    let rows = "a,b\n".repeat(200);
    refused(read("", b'x'), &["line 1:", "16 MiB", "not a table"]);
    refused(read(&rows, b'x'), &["line 201:", "16 MiB"]);
    refused(read(&(rows + "c,\""), b'\n'), &["line 201:", "16 MiB", "quote"]);
}

#[test]
fn the_limit_is_exact() {
    let file = |length| "a\n".repeat(200) + &"x".repeat(length) + "\r\n";
    assert_eq!(tag(file(LIMIT), detect()).unwrap()[1].len(), LIMIT);
    refused(tag(file(LIMIT + 1), detect()).map(|rows| rows.len()), &["line 201:"]);
}

#[test]
fn noise_gives_rows_or_an_error_on_one_of_its_lines() {
    let pieces: Vec<_> = "\"|\"|,|;|\t| |\n|\n|\r|#|# |1|a|é|\u{feff}|from|to|user|group|name|()"
        .split('|')
        .collect();
    let mut rng = Rng::new(1);
    let mut next = |bound| rng.below(bound);
    let (mut read, mut refused) = (0, 0);
    for _ in 0..400 {
        let file: String = (0..next(14)).map(|_| pieces[next(pieces.len())]).collect();
        let format = detect();
        let format =
            [format, format.header(true), format.trim(true), format.quotes(false)][next(4)];
        let lines = 1 + file.matches(['\r', '\n']).count();
        for outcome in [
            edge(&file, format).map(|rows| rows.len()),
            member(&file, format).map(|rows| rows.len()),
            tag(&file, format).map(|rows| rows.len()),
            done(&file, format).map(|rows| rows.len()),
        ] {
            match outcome {
                Ok(rows) => {
                    assert!(rows <= lines, "{file:?}");
                    read += usize::from(rows > 0);
                }
                Err(error) => {
                    assert!(
                        error.line().is_some_and(|line| line <= lines as u64),
                        "{file:?}: {error}"
                    );
                    refused += 1;
                }
            }
        }
    }
    assert!(read > 100 && refused > 100, "{read} were read and {refused} refused");
}

#[test]
fn whatever_a_spreadsheet_writes_reads_back_unchanged() {
    let pieces = ["\"", ",", ";", "\t", " ", "\n", "\r\n", "#", "0", "a", "é", "user"];
    let mut rng = Rng::new(1);
    let mut next = |bound| rng.below(bound);
    for _ in 0..1_000 {
        let (delimiter, end) = ([',', ';', '\t'][next(3)], ["\n", "\r\n", "\r"][next(3)]);
        let (count, quote_all) = (1 + next(4), next(4) == 0);
        let mut cell = || (0..next(5)).map(|_| pieces[next(pieces.len())]).collect::<String>();
        let mut rows: Vec<_> = (0..count).map(|_| (cell(), cell())).collect();
        rows.retain(|(user, group)| !(user.trim().is_empty() && group.trim().is_empty()));

        let write = |cell: &String| {
            let quoted = quote_all || cell.contains(['"', '\r', '\n', delimiter]);
            if quoted { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.clone() }
        };
        let mut file = format!("user{delimiter}group{end}");
        file.extend(rows.iter().map(|(a, b)| format!("{}{delimiter}{}{end}", write(a), write(b))));
        rows.sort();
        rows.dedup();
        assert_eq!(member(&file, detect().quotes(true)).expect(&file), rows, "{file:?}");
    }
}
