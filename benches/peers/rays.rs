//! Rays through whole models beside OpenCASCADE, and the exact queries on a patch of rounded data.
//!
//! `IMP_MODELS` is a folder of STEP and IGES files. Both sides prepare the model and cast one ray
//! before the clock starts. The time of imp includes its interpreter, and the records of the hits.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::Deserialize;

use crate::measure;

const PEER: &str = include_str!("rays.py");
const RAYS: usize = 2000;

/// What the peer prints.
#[derive(Deserialize)]
struct Casting {
    rays: Vec<[[f64; 3]; 2]>,
    hits: usize,
    seconds: f64,
}

fn opencascade(job: &str, model: &Path, number: usize) -> String {
    let number = number.to_string();
    let command = ["python3", "-", job, model.to_str().unwrap(), &number];
    measure::peer(&command, PEER).text
}

/// Prints the row of one model, and gives the seconds of imp and of the peer for all its rays.
fn row(model: &Path) -> [f64; 2] {
    let peer: Casting = serde_json::from_str(&opencascade("time", model, RAYS)).unwrap();
    let rays = serde_json::to_string(&peer.rays).unwrap();
    let rays = rays.replace('[', "{").replace(']', "}");
    let script = format!(
        "M = readModel {model:?}; rays = {rays};\n\
         cast = ray -> #intersectRay(M, ray#0, ray#1);\n\
         cast rays#0;\n\
         hits = time sum apply(rays, cast);\n\
         print(\"counts \" | toString(#M) | \" \" | toString hits)\n"
    );
    let run = measure::inner(measure::imp(&[], &script), 1.0);
    let (_, counts) = run.text.split_once("counts ").unwrap();
    let [faces, hits] = counts.split_whitespace().next_array().unwrap();
    let seconds = [run.seconds, peer.seconds];
    let [ours, theirs] = seconds.map(|total| total * 1e6 / RAYS as f64);
    let name = model.file_name().unwrap().display();
    let peer_hits = peer.hits;
    println!("| {name} | {faces} | {ours:.1} µs | {theirs:.1} µs | {hits} | {peer_hits} |");
    seconds
}

fn given_models() -> Vec<PathBuf> {
    let Some(folder) = std::env::var_os("IMP_MODELS") else {
        return vec![];
    };
    let is_model = |path: &PathBuf| {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        ["stp", "step", "igs", "iges"]
            .iter()
            .any(|known| extension == *known)
    };
    let entries = std::fs::read_dir(folder).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(is_model).sorted().collect()
}

fn models() {
    measure::header(&[
        "Model",
        "Faces",
        "imp, a ray",
        "OpenCASCADE",
        "Hits",
        "Its hits",
    ]);
    let times = given_models().iter().map(|model| row(model)).collect_vec();
    if !times.is_empty() {
        let rays = (RAYS * times.len()) as f64;
        let mean = |side: usize| times.iter().map(|pair| pair[side]).sum::<f64>() * 1e6 / rays;
        println!("| The mean | | {:.1} µs | {:.1} µs | | |", mean(0), mean(1));
    }
    let folder = tempfile::tempdir().unwrap();
    for rows in [3, 30] {
        let model = folder.path().join(format!("grid-{}.step", 10 * rows));
        opencascade("grid", &model, rows);
        row(&model);
    }
}

fn exact() {
    let patch = "digits = () -> random(10^15)/10^15;\n\
                 B = bezier table(4, 4, (i, j) -> {i + digits(), j + digits(), 2*digits()});\n\
                 p = pointAt(B, {digits(), digits()});\n\
                 origin = {1 + digits(), 1 + digits(), 5};\n\
                 direction = {digits()/9, digits()/9, -digits()};\n";
    measure::header(&["On a bicubic patch with fifteen digits", "imp"]);
    for query in ["intersectLine(B, origin, direction)", "parametersOf(B, p)"] {
        let run = measure::imp(&[], &format!("{patch}time {query};\n"));
        println!("| `{query}` | {} |", measure::inner(run, 1.0));
    }
}

pub fn run() {
    models();
    println!();
    exact();
}
