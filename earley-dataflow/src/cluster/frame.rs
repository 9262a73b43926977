//! Bytes with a length and a checksum. Timely trusts what it reads, and would panic, wait for ever
//! or give other rows for a message that has been spoilt on its way.

use std::io::{self, Read, Write};

/// Each step is one to one, so a change within one word always shows.
fn checksum(bytes: &[u8]) -> u64 {
    let step =
        |sum: u64, word: u64| (sum.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let (words, rest) = bytes.as_chunks();
    let words = words.iter().map(|&word| u64::from_le_bytes(word));
    words.chain(rest.iter().map(|&byte| byte.into())).fold(1, step)
}

pub(super) fn write(mut stream: impl Write, body: &[u8]) -> io::Result<()> {
    let length = body.len() as u64;
    // The length has a check of its own, since a wrong one would be waited for.
    let header = [length, !length, checksum(body)].map(u64::to_be_bytes);
    stream.write_all(&[header.as_flattened(), body].concat())
}

/// Appends the next body. After an error, what it has appended is of no use.
pub(super) fn read(mut stream: impl Read, bytes: &mut Vec<u8>) -> io::Result<()> {
    let mut header = [[0; 8]; 3];
    stream.read_exact(header.as_flattened_mut())?;
    let [length, inverse, sum] = header.map(u64::from_be_bytes);
    let start = bytes.len();
    let is_sound = length == !inverse
        && stream.take(length).read_to_end(bytes)? as u64 == length
        && checksum(&bytes[start..]) == sum;
    if is_sound { Ok(()) } else { Err(io::ErrorKind::InvalidData.into()) }
}
