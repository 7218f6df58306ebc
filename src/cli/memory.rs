//! How near the process is to the memory it may have. Only Linux says; elsewhere the limits on sizes stand alone.

/// The first number after `key` in a file of the kernel.
fn number(path: &str, key: &str) -> Option<u64> {
    std::fs::read_to_string(path)
        .ok()?
        .lines()
        .find_map(|line| line.strip_prefix(key))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

/// In bytes.
pub struct Budget {
    resident: Option<u64>,
    address_space: Option<u64>,
}

impl Budget {
    pub fn of_this_process() -> Self {
        let physical = number("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes * 1024);
        let of_group = [
            "/sys/fs/cgroup/memory.max",
            "/sys/fs/cgroup/memory/memory.limit_in_bytes",
        ]
        .map(|path| number(path, ""));
        Self {
            resident: of_group.into_iter().chain([physical]).flatten().min(),
            address_space: number("/proc/self/limits", "Max address space"),
        }
    }

    /// The megabytes in use, once they are so many that a growing table could not double.
    pub fn overdraft(&self) -> Option<u64> {
        let check = |key: &str, limit: Option<u64>| {
            limit.and_then(|limit| {
                number("/proc/self/status", key)
                    .filter(|kilobytes| kilobytes * 1024 > limit / 5 * 3)
            })
        };
        check("VmRSS:", self.resident)
            .or_else(|| check("VmData:", self.address_space))
            .map(|kilobytes| kilobytes / 1024)
    }
}
