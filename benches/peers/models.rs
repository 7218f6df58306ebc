//! Reading STEP and IGES files, beside OpenCASCADE. Each program times its own reading.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure;

/// Each model has ten times the faces of the one before.
const WASHERS: [usize; 3] = [10, 100, 1000];

/// Prints the least of a few times for reading a file, in seconds.
const READ: &str = "import generate, pathlib, sys, timeit
generate.start()
print(min(timeit.repeat(lambda: generate.read(pathlib.Path(sys.argv[1])), number=1, repeat=3)))";

/// Writes so many different washers in random places, as STEP and as IGES.
const WRITE: &str = "import generate, solids, sys
generate.start()
shape = solids.washers(int(sys.argv[2]))
generate.write_step(shape, sys.argv[1] + '.step')
generate.write_iges(shape, sys.argv[1] + '.igs')";

fn python(script: &str, arguments: &[&str]) -> String {
    let output = Command::new("python3")
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/opencascade"))
        .args(["-B", "-c", script])
        .args(arguments)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The STEP and IGES files in the folder `IMP_MODELS`, if that is set.
fn given_files() -> Vec<PathBuf> {
    let Some(folder) = std::env::var_os("IMP_MODELS") else {
        return Vec::new();
    };
    let is_model = |path: &PathBuf| {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        ["step", "stp", "iges", "igs"]
            .iter()
            .any(|known| extension == *known)
    };
    let entries = std::fs::read_dir(Path::new(&folder).canonicalize().unwrap()).unwrap();
    let mut files: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(is_model)
        .collect();
    files.sort();
    files
}

fn row(path: &Path) {
    let script = format!("time M = readModel {path:?};\nprint(\"faces \" | toString(#M))");
    let ours = measure::inner(measure::imp(&[], &script), 1.0);
    let faces = ours
        .text
        .split("faces ")
        .nth(1)
        .unwrap()
        .lines()
        .next()
        .unwrap();
    let theirs: f64 = python(READ, &[path.to_str().unwrap()])
        .trim()
        .parse()
        .unwrap();
    let name = path.file_name().unwrap().display();
    println!("| {name} | {faces} | {ours} | {:.1} ms |", theirs * 1e3);
}

pub fn run() {
    measure::header(&["File", "Faces", "imp", "OpenCASCADE"]);
    for path in given_files() {
        row(&path);
    }
    let folder = tempfile::tempdir().unwrap();
    for count in WASHERS {
        let stem = folder.path().join(format!("washers-{count}"));
        python(WRITE, &[stem.to_str().unwrap(), &count.to_string()]);
        row(&stem.with_extension("step"));
        row(&stem.with_extension("igs"));
    }
}
