//! Text in whatever encoding people save it, and writes that never leave half a file.

use std::io::{Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::limits;

/// UTF-8 or UTF-16, with or without a byte-order mark; a line that is not UTF-8 is Latin-1. Lines end in `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let unmarked = match bytes {
        [1..=127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    };
    let (encoding, mark) = Encoding::for_bom(bytes)
        .or(unmarked)
        .unwrap_or((encoding_rs::UTF_8, 0));
    let text: String = if encoding == encoding_rs::UTF_8 {
        let line = |line| {
            std::str::from_utf8(line).map_or_else(
                |_| WINDOWS_1252.decode_without_bom_handling(line).0,
                Into::into,
            )
        };
        bytes[mark..]
            .split_inclusive(|&byte| byte == b'\n')
            .map(line)
            .collect()
    } else {
        encoding
            .decode_without_bom_handling(&bytes[mark..])
            .0
            .into()
    };
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    }
}

pub fn read_from(reader: impl Read, name: &str) -> Result<String> {
    let mut bytes = Vec::new();
    reader
        .take(limits::STRING.most as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| Error::Invalid(format!("cannot read {name}: {error}")))?;
    limits::STRING.admit(bytes.len())?;
    Ok(decode(&bytes))
}

pub fn read(path: &Path) -> Result<String> {
    let name = path.display().to_string();
    read_from(
        std::fs::File::open(path)
            .map_err(|error| Error::Invalid(format!("cannot read {name}: {error}")))?,
        &name,
    )
}

/// Writes beside the file and then renames, so the old contents stay until the new ones are whole.
pub fn write(path: &Path, contents: &[u8]) -> Result<()> {
    let attempt = || -> std::io::Result<()> {
        // A link keeps pointing at the file, and the file keeps its permissions.
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        let existing = target.metadata().ok();
        if existing
            .as_ref()
            .is_some_and(|old| !old.is_file() || old.permissions().readonly())
        {
            return Err(std::io::Error::other(
                "it is read-only, or not a plain file",
            ));
        }
        let folder = target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        folder.metadata()?;
        let mut file =
            tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name))?;
        existing
            .map(|old| file.as_file().set_permissions(old.permissions()))
            .transpose()?;
        file.write_all(contents)?;
        file.as_file().sync_all()?;
        Ok(file.persist(&target).map(drop)?)
    };
    attempt().map_err(|error| Error::Invalid(format!("cannot write {}: {error}", path.display())))
}
