//! How much memory this process may have, and how much it has.

/// In bytes.
#[derive(Clone, Copy)]
pub struct Usage {
    /// What is in physical memory, apart from the program's own code.
    pub resident: u64,
    /// The address space, which includes the untouched parts of stacks.
    pub mapped: u64,
}

/// The least of the machine's memory and the limits on the process, where the system tells them.
pub fn available() -> Option<u64> {
    os::memory_limits().into_iter().chain(address_space_cap()).min()
}

/// What `ulimit -v` and `ulimit -d` allow.
#[cfg(all(unix, not(target_os = "openbsd")))]
pub fn address_space_cap() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data]
        .into_iter()
        .filter_map(|resource| getrlimit(resource).current)
        .min()
}

#[cfg(not(all(unix, not(target_os = "openbsd"))))]
pub fn address_space_cap() -> Option<u64> {
    None
}

pub use os::usage;

#[cfg(target_os = "linux")]
mod os {
    use std::fs::{File, read_to_string};
    use std::io::Read;
    use std::path::{Path, PathBuf};

    use super::Usage;

    /// Allocates nothing, since memory may be short.
    pub fn usage() -> Option<Usage> {
        let mut buffer = [0; 256];
        let length = File::open("/proc/self/statm").ok()?.read(&mut buffer).ok()?;
        let mut pages = str::from_utf8(&buffer[..length]).ok()?.split(' ').map(str::parse::<u64>);
        let mut next = || Some(pages.next()?.ok()? * rustix::param::page_size() as u64);
        let (mapped, resident, from_files) = (next()?, next()?, next()?);
        Some(Usage { resident: resident.saturating_sub(from_files), mapped })
    }

    pub fn memory_limits() -> Vec<u64> {
        let files = limit_files(&read_to_string("/proc/self/cgroup").unwrap_or_default());
        let limits = files.iter().filter_map(|file| read_to_string(file).ok()?.trim().parse().ok());
        limits.chain(physical()).collect()
    }

    fn physical() -> Option<u64> {
        let report = read_to_string("/proc/meminfo").ok()?;
        let total = report.lines().find_map(|line| line.strip_prefix("MemTotal:"))?;
        Some(total.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
    }

    /// A container's limit can stand at any level above the process's own control group.
    fn limit_files(groups: &str) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for line in groups.lines() {
            let Some((controllers, own)) =
                line.split_once(':').and_then(|(_, rest)| rest.split_once(":/"))
            else {
                continue;
            };
            let (root, name) = match controllers {
                "" => ("/sys/fs/cgroup", "memory.max"),
                _ if controllers.split(',').any(|controller| controller == "memory") => {
                    ("/sys/fs/cgroup/memory", "memory.limit_in_bytes")
                }
                _ => continue,
            };
            files.extend(
                Path::new(own).ancestors().map(|group| Path::new(root).join(group).join(name)),
            );
        }
        files
    }

    #[test]
    fn control_groups_of_both_versions_are_searched_upwards() {
        let found = limit_files("5:cpu,cpuacct:/c\n4:memory:/jobs/7\n0::/user\n");
        let expected = [
            "memory/jobs/7/memory.limit_in_bytes",
            "memory/jobs/memory.limit_in_bytes",
            "memory/memory.limit_in_bytes",
            "user/memory.max",
            "memory.max",
        ];
        assert_eq!(found, expected.map(|file| Path::new("/sys/fs/cgroup").join(file)));
    }
}

#[cfg(not(target_os = "linux"))]
mod os {
    use super::Usage;

    pub fn usage() -> Option<Usage> {
        // macOS maps gigabytes for every process, and enforces no cap on that.
        Some(Usage { resident: memory_stats::memory_stats()?.physical_mem as u64, mapped: 0 })
    }

    pub fn memory_limits() -> Vec<u64> {
        let Ok(mut system) = sysinfo::System::new() else { return Vec::new() };
        system.refresh_memory();
        Some(system.total_memory()).into_iter().filter(|&bytes| bytes > 0).collect()
    }
}
