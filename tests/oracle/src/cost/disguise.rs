//! A program with the same answers, whose lookups in two inputs must compute every row.

use super::generate::inputs;

/// Greater than every node, so that one number can hold two.
const BASE: i64 = 1 << 12;
/// The block that gives the rows of `r2`.
const GENERATOR: &str = "packed_rows(2)";

pub(super) fn disguised(program: &str) -> String {
    let unpack = format!("X = P / {BASE}, Y = P % {BASE}");
    let drawn = format!("r2(X, Y) :- P: u32 in {{ {GENERATOR} }}, {unpack}.");
    let rule = |line: &str| match line {
        _ if line.starts_with("input r2(") => format!("{drawn}\n"),
        _ if line.starts_with("input r1(") => {
            format!("{line}\nbuilt(X * {BASE} + Y) :- r1(X, Y).\nb1(X, Y) :- built(P), {unpack}.\n")
        }
        _ => line.replace("r1(", "b1(") + "\n",
    };
    program.lines().map(rule).collect()
}

/// The items of the block with this text.
///
/// # Panics
///
/// If no program here has it.
#[must_use]
pub fn generated(block: &str) -> Vec<i64> {
    assert_eq!(block, GENERATOR);
    inputs()[2].iter().map(|row| i64::from(row[0]) * BASE + i64::from(row[1])).collect()
}
