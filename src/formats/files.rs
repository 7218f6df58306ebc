//! Text in whatever encoding people save it, and writes that never leave half a file.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::limits;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// UTF-8 or UTF-16, with or without a byte-order mark; a line that is not UTF-8 is Latin-1.
/// Lines end in `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let (encoding, mark_length) = match (Encoding::for_bom(bytes), bytes) {
        (Some(marked), _) => marked,
        // Text starts with an ASCII character, whose other byte is zero in UTF-16.
        (None, [1..=127, 0, ..]) => (UTF_16LE, 0),
        (None, [0, 1..=127, ..]) => (UTF_16BE, 0),
        (None, _) => (UTF_8, 0),
    };
    let body = &bytes[mark_length..];
    let text = if encoding == UTF_8 {
        decode_by_lines(body)
    } else {
        encoding.decode_without_bom_handling(body).0.into_owned()
    };
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    }
}

fn decode_by_lines(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        match std::str::from_utf8(line) {
            Ok(line) => text.push_str(line),
            Err(_) => text.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0),
        }
    }
    text
}

fn unreadable(name: &str, error: io::Error) -> Error {
    Error::Invalid(format!("cannot read {name}: {error}"))
}

/// All the text of a stream. `name` is what an error calls it.
pub fn read_from(reader: impl Read, name: &str) -> Result<String> {
    let mut bytes = Vec::new();
    reader
        .take(limits::STRING.most as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(name, error))?;
    limits::STRING.admit(bytes.len())?;
    Ok(decode(&bytes))
}

/// All the text of a file.
pub fn read(path: &Path) -> Result<String> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| unreadable(&name, error))?;
    read_from(file, &name)
}

/// Writes beside the file and then renames, so the old contents stay until the new ones are whole.
/// A link keeps pointing at the file, and the file keeps its permissions.
pub fn write(path: &Path, contents: &[u8]) -> Result<()> {
    end_of_links(path)
        .and_then(|target| replace(&target, contents))
        .map_err(|error| Error::Invalid(format!("cannot write {}: {error}", path.display())))
}

/// The path that a chain of links leads to, whether or not a file is there.
fn end_of_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        match path.read_link() {
            Ok(next) => path = folder_of(&path).join(next),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its links lead in a circle"))
}

fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

fn replace(target: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = target.metadata().ok();
    if let Some(old) = &existing
        && (!old.is_file() || old.permissions().readonly())
    {
        return Err(io::Error::other("it is read-only, or not a plain file"));
    }
    let folder = folder_of(target);
    // Asked first, so that the error does not name a temporary file.
    folder.metadata()?;
    let mut file = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    if let Some(old) = existing {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(contents)?;
    file.as_file().sync_all()?;
    file.persist(target)?;
    Ok(())
}
