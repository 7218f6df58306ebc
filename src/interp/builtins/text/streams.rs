//! Reading and writing files of text.

use std::path::Path;

use crate::error::bail;
use crate::formats::files;
use crate::interp::Outcome;
use crate::interp::declaration::{Builtin, Call, form, object_argument};
use crate::interp::kinds::stream::{Output, Start, create};
use crate::interp::support::paths::input_path;

object_argument!(Output, "a file that was opened for writing");

pub const END_LINE: Builtin = Builtin::declare(&[form!("endl f", end_line)])
    .summary("Ends a line, as in `f << x << endl`.")
    .arguments(&[
        "f: stdio, stderr, an open file, or the name of a file to create; stdio if `<<` has no \
         left side",
    ])
    .example(&["<< \"2^10 = \" << 2^10 << endl;"]);

fn end_line(call: &Call, output: &Output) -> Outcome {
    output.write("\n", call.machine)?;
    Ok(call.args[0].clone())
}

pub const FLUSH: Builtin = Builtin::declare(&[form!("flush f", flush)])
    .summary("Does nothing, since output is never held back.")
    .arguments(&["f: stdio, stderr or an open file"])
    .example(&["<< \"working\" << flush << endl;"]);

fn flush(call: &Call, _: &Output) -> Outcome {
    Ok(call.args[0].clone())
}

pub const CLOSE: Builtin = Builtin::declare(&[form!("close f", close)])
    .summary("Closes a file, as in f << x << close.")
    .arguments(&["f: an open file"])
    .example(&["\"note.txt\" << 2^10 << close;", "get \"note.txt\""]);

fn close(call: &Call, output: &Output) -> Outcome {
    output.close();
    Ok(call.args[0].clone())
}

pub const OPEN_OUT: Builtin = Builtin::declare(&[form!("openOut \"file\"", open_out)])
    .summary("Opens a file for <<, and empties it.")
    .arguments(&["\"file\": its path, from the working folder"])
    .example(&[
        "f = openOut \"note.txt\";",
        "f << 1 << endl << close;",
        "lines get \"note.txt\"",
    ]);

fn open_out(call: &Call, path: &str) -> Outcome {
    call.cx.check()?;
    create(path, Start::Empty)
}

pub const OPEN_OUT_APPEND: Builtin =
    Builtin::declare(&[form!("openOutAppend \"file\"", open_out_append)])
        .summary("Opens a file for <<, to write after what it holds.")
        .arguments(&["\"file\": its path, from the working folder"])
        .example(&[
            "for i to 1 do openOutAppend \"log.txt\" << i << endl << close;",
            "lines get \"log.txt\"",
        ]);

fn open_out_append(call: &Call, path: &str) -> Outcome {
    call.cx.check()?;
    create(path, Start::AsItIs)
}

pub const IS_OPEN: Builtin = Builtin::declare(&[form!("isOpen f", is_open)])
    .summary("Whether a file can still be written to.")
    .arguments(&["f: a result of openOut, or stdio or stderr"])
    .example(&["isOpen stdio"]);

fn is_open(_: &Call, output: &Output) -> Outcome<bool> {
    Ok(output.is_open())
}

pub const GET: Builtin = Builtin::declare(&[form!("get \"file\"", get)])
    .summary("The text of a file.")
    .arguments(&["\"file\": its path, from the working folder or else from that of the script"])
    .example(&[
        "\"list.txt\" << toString {1, 2} << close;",
        "value get \"list.txt\"",
    ]);

/// The working folder comes first, since that is where `<<` writes.
fn get(call: &Call, name: &str) -> Outcome<String> {
    let given = Path::new(name);
    let path = if given.exists() {
        given.into()
    } else {
        input_path(call, &call.args[0])?
    };
    let text = files::read(&path)?;
    call.cx.absorb(&text);
    Ok(text)
}

pub const FILE_EXISTS: Builtin = Builtin::declare(&[form!("fileExists \"file\"", file_exists)])
    .summary("Whether there is a file or a folder of that name.")
    .arguments(&["\"file\": its path"])
    .example(&["fileExists \"knob.step\", fileExists \"teapot.bpt\""]);

fn file_exists(_: &Call, path: &str) -> Outcome<bool> {
    Ok(Path::new(path).exists())
}

pub const REMOVE_FILE: Builtin = Builtin::declare(&[form!("removeFile \"file\"", remove_file)])
    .summary("Deletes a file.")
    .arguments(&["\"file\": its path, from the working folder"])
    .example(&[
        "\"scratch.txt\" << 1 << close;",
        "removeFile \"scratch.txt\"",
        "fileExists \"scratch.txt\"",
    ]);

fn remove_file(call: &Call, path: &str) -> Outcome<()> {
    call.cx.check()?;
    match std::fs::remove_file(path) {
        Ok(()) => Ok(()),
        Err(error) => bail!("cannot remove {path}: {error}"),
    }
}

pub const TEMPORARY_FILE_NAME: Builtin =
    Builtin::declare(&[form!("temporaryFileName()", temporary_file_name)])
        .summary("A name that no file has, in the system's folder for temporary files.")
        .example(&["fileExists temporaryFileName()"]);

/// The file is made to find a free name, and goes again at once.
fn temporary_file_name(_: &Call) -> Outcome<String> {
    match tempfile::Builder::new().prefix("imp-").tempfile() {
        Ok(file) => Ok(file.path().display().to_string()),
        Err(error) => bail!("cannot make a temporary file: {error}"),
    }
}

/// Of the files that are given to `load` by mistake.
const MODEL_EXTENSIONS: [&str; 7] = ["step", "stp", "iges", "igs", "obj", "bpt", "bez"];

pub const LOAD: Builtin = Builtin::declare(&[form!("load \"file.imp\"", load)])
    .summary("Runs a script, without showing its values.")
    .arguments(&[
        "\"file.imp\": its path; a relative one starts from the folder of the script that loads it",
    ])
    .example(&[
        "\"setup.imp\" << \"R = QQ[x]; f = x^2 - 1\" << close;",
        "load \"setup.imp\"",
        "factor f",
    ]);

fn load(call: &Call, _: &str) -> Outcome<()> {
    let path = input_path(call, &call.args[0])?;
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let is_model = MODEL_EXTENSIONS.iter().any(|model| extension == *model);
    call.machine.load(path).map_err(|signal| {
        signal.amend(|failure| {
            if is_model {
                failure.hint = Some("load runs a script; readModel reads a model".into());
            }
        })
    })
}
