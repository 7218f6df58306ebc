//! How near the process is to the memory it may have.
//!
//! Only Linux says; elsewhere the limits on sizes stand alone.

use std::path::Path;

use crate::context::Context;
use crate::error::Error;

const KILOBYTE: u64 = 1024;

/// The part of a limit, in fifths, past which a growing table could no longer double.
const SAFE_FIFTHS: u64 = 3;

/// The first number after `key` in a file of the kernel. A limit of "max" is no number.
fn number(path: impl AsRef<Path>, key: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// The least limit among the process's control groups and the groups above them.
///
/// Each line of `membership` is `id:controllers:path`. Version 2 has no controllers there.
/// `root` is where the groups are mounted. In a container that is the group of the process
/// itself, and the folders below it on the path do not exist.
fn group_limit(membership: &str, root: &Path) -> Option<u64> {
    let mut limits = Vec::new();
    for line in membership.lines() {
        let [_, controllers, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else {
            continue;
        };
        let (mount, files) = match controllers {
            "" => (root.to_path_buf(), &["memory.max", "memory.high"][..]),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (root.join("memory"), &["memory.limit_in_bytes"][..])
            }
            _ => continue,
        };
        for group in Path::new(group.trim_start_matches('/')).ancestors() {
            limits.extend(
                files
                    .iter()
                    .filter_map(|file| number(mount.join(group).join(file), "")),
            );
        }
    }
    limits.into_iter().min()
}

/// The limits on the process, in bytes.
pub struct Budget {
    resident: Option<u64>,
    address_space: Option<u64>,
}

impl Budget {
    /// Read from the system; without limits where it does not say.
    pub fn of_this_process() -> Self {
        let physical = number("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes * KILOBYTE);
        let membership = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let of_group = group_limit(&membership, Path::new("/sys/fs/cgroup"));
        Self {
            resident: physical.into_iter().chain(of_group).min(),
            address_space: number("/proc/self/limits", "Max address space"),
        }
    }

    /// Stops a computation if the memory in use is too near a limit.
    pub fn enforce(&self, cx: &Context) {
        if let Some(megabytes) = self.overdraft() {
            let message = format!("too large: stopped at {megabytes} MB, before memory runs out");
            cx.stop(Error::Limit(message));
        }
    }

    /// The megabytes in use, once they are too near a limit.
    pub fn overdraft(&self) -> Option<u64> {
        let bytes =
            excess("VmRSS:", self.resident).or_else(|| excess("VmData:", self.address_space))?;
        Some(bytes / (KILOBYTE * KILOBYTE))
    }
}

/// The bytes that the status of the process gives under `key`, if they are not safe.
fn excess(key: &str, limit: Option<u64>) -> Option<u64> {
    let safe = limit? / 5 * SAFE_FIFTHS;
    let used = number("/proc/self/status", key)? * KILOBYTE;
    (used > safe).then_some(used)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn limit_under(membership: &str, files: &[[&str; 2]]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for [name, contents] in files {
            let path = root.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, contents).unwrap();
        }
        group_limit(membership, root.path())
    }

    #[test]
    fn the_limit_of_a_job_holds_for_the_groups_below_it() {
        let files = [
            ["slurm/memory.max", "9000\n"],
            ["slurm/job/memory.max", "5000\n"],
            ["slurm/job/step/memory.max", "max\n"],
            ["slurm/other/memory.max", "10\n"],
        ];
        assert_eq!(limit_under("0::/slurm/job/step\n", &files), Some(5000));
        assert_eq!(limit_under("0::/\n", &files), None);
    }

    #[test]
    fn version_one_and_containers_are_read() {
        let membership = "5:cpu,cpuacct:/a\n4:memory:/user/app\n";
        let own = [["memory/user/app/memory.limit_in_bytes", "700\n"]];
        let mounted_at_root = [["memory/memory.limit_in_bytes", "800\n"]];
        assert_eq!(limit_under(membership, &own), Some(700));
        assert_eq!(limit_under(membership, &mounted_at_root), Some(800));
    }
}
