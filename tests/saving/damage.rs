//! Bad data is an error that names its cause.

use earley_datalog::datalog;
use serde::{Deserialize, Serialize};

use crate::support::assert_refused;
use crate::versions::{Db, JSON, POSTCARD};

#[test]
fn each_mistake_is_named() {
    let mistakes = [
        (": 1,", ": 99,", "unknown format version 99"),
        (": 1,", ": -1,", "unknown format version -1"),
        (": 1,", r#": "1","#, "expected format version 1"),
        (r#""version": 1,"#, "", "missing field `version`"),
        (r#""version": 1,"#, r#""version": 1, "version": 1,"#, "duplicate field `version`"),
        (r#""version": 1,"#, r#""version": 1, "inputs": {},"#, "duplicate field `inputs`"),
        (r#""version": 1,"#, r#""version": 1, "rules": [],"#, "unknown field `rules`"),
        (r#""version": 1,"#, r#""rules": [], "version": 2,"#, "unknown format version 2"),
        ("banned", "barred", "unknown input `barred`"),
        ("banned", "inside", "unknown input `inside`"),
        (r#""open": [[]]"#, r#""banned": []"#, "duplicate input `banned`"),
        (r#"["ann", "ops"]"#, r#"["ann"]"#, "length 1, expected a row of `member`"),
        (r#"["ann", "ops"]"#, r#"["a", "b", "c"]"#, "length 3, expected a row of `member`"),
        (r#"["ann", "ops"]"#, r#""ann""#, "expected a row of `member`, which has 2 columns"),
        ("[[]]", "[[1]]", "length 1, expected a row of `open`"),
        (r#"["eve"]"#, r#""eve""#, "expected a list of the rows of `banned`"),
        ("Until", "Since", "unknown variant `Since`"),
        ("tenant", "owner", "unknown field `owner`"),
        (r#""tenant": "acme""#, "", "missing field `tenant`"),
    ];
    for (right, wrong, cause) in mistakes {
        assert_refused::<Db>(&JSON.replace(right, wrong), cause);
    }
    assert_refused::<Db>(r#"{"version": 1, "inputs": {}}"#, "missing field `tenant`");
    assert_refused::<Db>(r#"{"version": 1, "fields": {"tenant": ""}}"#, "missing field `inputs`");
    assert_refused::<Db>("7", "expected a saved database");
}

#[test]
fn data_that_is_cut_short_is_refused() {
    for end in 0..JSON.trim_end().len() {
        assert!(serde_json::from_str::<Db>(&JSON[..end]).unwrap_err().is_eof());
    }
    for end in 0..POSTCARD.len() {
        let error = postcard::from_bytes::<Db>(&POSTCARD[..end]).unwrap_err();
        assert_eq!(error, postcard::Error::DeserializeUnexpectedEnd);
    }
}

#[test]
fn no_changed_byte_causes_a_panic() {
    let changed = |data: &'static [u8]| {
        let bytes = [0, 1, 2, b'"', b'1', b'[', b'}', 0x7f, 0x80, 0xff];
        (0..data.len())
            .flat_map(move |at| bytes.map(|byte| [&data[..at], &[byte], &data[at + 1..]].concat()))
    };
    changed(JSON.as_bytes()).for_each(|data| _ = serde_json::from_slice::<Db>(&data));
    changed(POSTCARD).for_each(|data| _ = postcard::from_bytes::<Db>(&data));
    assert!(postcard::from_bytes::<Db>(&[&[2], &POSTCARD[1..]].concat()).is_err());
}

datalog! {
    #[derive(Serialize, Deserialize)]
    struct Odd;
    input level(f32);
    input path(u8, Vec<Option<f64>>);
    input flag();
    input boxed(Box<()>);
}

#[test]
fn a_huge_length_ends_in_an_error() {
    for input in ["level", "path", "flag", "boxed"] {
        let data = postcard::to_allocvec(&(1u32, 1usize, input, usize::MAX)).unwrap();
        assert!(postcard::from_bytes::<Odd>(&data).is_err(), "{input}");
    }
    let data = postcard::to_allocvec(&(1u32, usize::MAX, "flag", 0usize)).unwrap();
    assert!(postcard::from_bytes::<Odd>(&data).is_err());
}

#[test]
fn nan_is_refused() {
    let read = |level: &str, path: &str| {
        let inputs = format!("level = [{level}]\npath = [[1, [0.5, {path}]]]");
        toml::from_str::<Odd>(&format!("version = 1\n[inputs]\n{inputs}"))
    };
    assert!(read("inf", "-inf").unwrap().level().contains(f32::INFINITY));
    assert!(read("nan", "1.0").unwrap_err().message().contains("`level` holds NaN"));
    assert!(read("1.0", "nan").unwrap_err().message().contains("`path` holds NaN"));
}

#[test]
fn repeated_rows_count_once() {
    let text = r#"{"version": 1, "inputs": {"level": [0.0, -0.0, 0.0], "flag": [[], []]}}"#;
    let db: Odd = serde_json::from_str(text).unwrap();
    assert_eq!((db.level().len(), db.flag().len()), (1, 1));
}
