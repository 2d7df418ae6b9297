//! Lines of a file or of standard input, however an editor saved them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Well above the limit on an input, so that a line cut here is still refused as too long.
const LONGEST_LINE: usize = 1 << 20;

/// Lines end at LF, CRLF or CR, and each is returned as soon as it has arrived.
pub fn open(path: Option<&Path>) -> io::Result<impl Iterator<Item = io::Result<String>>> {
    let named = |error: io::Error| match path {
        Some(path) => {
            io::Error::new(error.kind(), format!("cannot read {}: {error}", path.display()))
        }
        None => error,
    };
    let mut source: BufReader<Box<dyn Read>> = BufReader::new(match path {
        Some(path) if path != Path::new("-") => Box::new(File::open(path).map_err(named)?),
        _ => Box::new(io::stdin()),
    });
    // UTF-16 without a byte-order mark gives itself away by the zero bytes of ASCII characters.
    let start = source.fill_buf().map_err(named)?;
    let encoding = start
        .iter()
        .take(64)
        .position(|&byte| byte == 0)
        .map(|at| if at % 2 == 0 { UTF_16BE } else { UTF_16LE });
    let decoded = DecodeReaderBytesBuilder::new()
        .encoding(encoding)
        .bom_override(true)
        .strip_bom(true)
        .build(source);

    let mut bytes = BufReader::new(decoded).bytes();
    let mut after_return = false;
    Ok(std::iter::from_fn(move || {
        let mut line = Vec::new();
        loop {
            let byte = match bytes.next() {
                Some(Ok(byte)) => byte,
                Some(Err(error)) => return Some(Err(error)),
                None if line.is_empty() => return None,
                None => b'\n',
            };
            let ends_pair = std::mem::replace(&mut after_return, byte == b'\r') && byte == b'\n';
            match byte {
                _ if ends_pair => {}
                b'\r' | b'\n' => return Some(Ok(String::from_utf8_lossy(&line).into_owned())),
                _ if line.len() < LONGEST_LINE => line.push(byte),
                _ => {}
            }
        }
    }))
}
