//! Tells Jupyter how to start the kernel.

use std::path::PathBuf;

use serde_json::json;

use crate::error::{Error, Result, bail};
use crate::formats::files;

/// The folder that an environment variable names, unless it is empty.
fn folder_in(variable: &str) -> Option<PathBuf> {
    let value = std::env::var_os(variable)?;
    (!value.is_empty()).then(|| value.into())
}

/// Where Jupyter keeps a user's data on this system.
fn data_folder() -> Option<PathBuf> {
    if let Some(chosen) = folder_in("JUPYTER_DATA_DIR") {
        return Some(chosen);
    }
    if cfg!(target_os = "macos") {
        return Some(std::env::home_dir()?.join("Library/Jupyter"));
    }
    let base = if cfg!(windows) {
        folder_in("APPDATA")?
    } else if let Some(chosen) = folder_in("XDG_DATA_HOME") {
        chosen
    } else {
        std::env::home_dir()?.join(".local/share")
    };
    Some(base.join("jupyter"))
}

/// Registers the running program as the kernel `imp`, and gives the folder of its description.
pub fn install() -> Result<PathBuf> {
    let Some(data) = data_folder() else {
        bail!("cannot tell where Jupyter keeps its data; set JUPYTER_DATA_DIR");
    };
    let program = std::env::current_exe()
        .map_err(|error| Error::Invalid(format!("cannot find this program: {error}")))?;
    let Some(program) = program.to_str() else {
        bail!(
            "Jupyter cannot start {}, whose path is not Unicode",
            program.display()
        );
    };
    let description = json!({
        "argv": [program, "--kernel", "{connection_file}"],
        "display_name": "imp",
        "language": "imp",
        "interrupt_mode": "message",
    });
    let folder = data.join("kernels").join("imp");
    std::fs::create_dir_all(&folder)
        .map_err(|error| Error::Invalid(format!("cannot make {}: {error}", folder.display())))?;
    let text = format!("{description:#}\n");
    files::write(&folder.join("kernel.json"), text.as_bytes())?;
    Ok(folder)
}
