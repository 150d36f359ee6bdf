//! How much memory the process may use.
//!
//! There are two kinds of bound. Past a resource limit (`ulimit -d` or `-v`), an allocation fails. Past the memory of
//! the machine or of a control group, as in a container, allocations succeed and the system then kills the process.

use std::path::Path;
use std::sync::OnceLock;

/// The least of all the known bounds, in bytes, or `u64::MAX`. It is found once.
pub fn usable() -> u64 {
    static USABLE: OnceLock<u64> = OnceLock::new();
    *USABLE.get_or_init(|| system::allocation_limit().unwrap_or(u64::MAX).min(capacity()))
}

/// The bytes that the process can fill before it is killed, swap included, or `u64::MAX`. It is found once.
pub fn capacity() -> u64 {
    static CAPACITY: OnceLock<u64> = OnceLock::new();
    *CAPACITY.get_or_init(|| {
        let swap = listed("/proc/meminfo", &["SwapTotal"]).unwrap_or(0);
        let machine = system::physical_memory().map(|memory| memory.saturating_add(swap));
        let groups = read("/proc/self/cgroup").and_then(|groups| group_limit(&groups, swap, &|path| read(path)));
        machine.into_iter().chain(groups).min().unwrap_or(u64::MAX)
    })
}

/// The bytes that the process fills now, where the system tells.
pub fn filled() -> Option<u64> {
    listed("/proc/self/status", &["RssAnon", "VmSwap"])
}

/// The bytes that all the processes of the machine could still fill, where the system tells.
pub fn unfilled() -> Option<u64> {
    listed("/proc/meminfo", &["MemAvailable", "SwapFree"])
}

/// One of the files in which Linux describes the process and the machine.
fn read(path: impl AsRef<Path>) -> Option<String> {
    cfg!(target_os = "linux").then(|| std::fs::read_to_string(path).ok())?
}

/// The sum, in bytes, of the lines of a file such as `SwapTotal:  1024 kB`.
fn listed(path: &str, names: &[&str]) -> Option<u64> {
    let text = read(path)?;
    let bytes = |name: &&str| {
        let value = text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':'))?;
        value.trim().strip_suffix(" kB")?.parse::<u64>().ok()?.checked_mul(1024)
    };
    names.iter().map(bytes).sum()
}

/// The least limit of the control groups, which are listed as `number:controllers:path`, and of the groups above them.
fn group_limit(groups: &str, swap: u64, read: &dyn Fn(&Path) -> Option<String>) -> Option<u64> {
    // A group without a limit has no such file, or the word `max` in it.
    let number = |folder: &Path, name: &str| read(&folder.join(name))?.trim().parse::<u64>().ok();
    let version_1 = |folder: &Path| {
        let with_all_swap = number(folder, "memory.limit_in_bytes")?.saturating_add(swap);
        Some(with_all_swap.min(number(folder, "memory.memsw.limit_in_bytes").unwrap_or(u64::MAX)))
    };
    let version_2 = |folder: &Path| {
        let memory = number(folder, "memory.max")?;
        Some(memory.saturating_add(swap.min(number(folder, "memory.swap.max").unwrap_or(u64::MAX))))
    };
    let limit_of_line = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let folders = |root: &'static str| {
            Path::new(group.trim_start_matches('/')).ancestors().map(move |group| Path::new(root).join(group))
        };
        if controllers.is_empty() {
            folders("/sys/fs/cgroup").filter_map(|folder| version_2(&folder)).min()
        } else if controllers.split(',').any(|name| name == "memory") {
            folders("/sys/fs/cgroup/memory").filter_map(|folder| version_1(&folder)).min()
        } else {
            None
        }
    };
    groups.lines().filter_map(limit_of_line).min()
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
#[allow(unsafe_code)]
mod system {
    pub fn allocation_limit() -> Option<u64> {
        let soft_limit = |resource| {
            let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            // SAFETY: The call only writes to `limit`, which is valid.
            let status = unsafe { libc::getrlimit(resource, &mut limit) };
            // Linux takes a data limit of 0 to mean none.
            (status == 0 && limit.rlim_cur > 0).then_some(limit.rlim_cur)
        };
        [libc::RLIMIT_DATA, libc::RLIMIT_AS].into_iter().filter_map(soft_limit).min()
    }

    pub fn physical_memory() -> Option<u64> {
        // SAFETY: The call takes no pointer, and returns −1 for a name that it does not know.
        let setting = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok();
        setting(libc::_SC_PHYS_PAGES)?.checked_mul(setting(libc::_SC_PAGESIZE)?)
    }
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
mod system {
    pub fn allocation_limit() -> Option<u64> {
        None
    }

    pub fn physical_memory() -> Option<u64> {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_group_above_the_process_counts() {
        let files = [
            ("/sys/fs/cgroup/a/b/memory.max", "max\n"),
            ("/sys/fs/cgroup/a/memory.max", "1000\n"),
            ("/sys/fs/cgroup/a/memory.swap.max", "30\n"),
            ("/sys/fs/cgroup/memory.max", "5000\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "700\n"),
            ("/sys/fs/cgroup/memory/memory.memsw.limit_in_bytes", "750\n"),
        ];
        let read = |path: &Path| files.iter().find(|(name, _)| Path::new(name) == path).map(|(_, text)| (*text).into());
        assert_eq!(group_limit("0::/a/b\n", 0, &read), Some(1000));
        assert_eq!(group_limit("0::/a/b\n", 100, &read), Some(1030));
        assert_eq!(group_limit("0::/\n", 100, &read), Some(5100));
        // A container sees its own group at the root, whatever the path says.
        assert_eq!(group_limit("5:cpu:/a\n4:memory:/docker/1\n", 20, &read), Some(720));
        assert_eq!(group_limit("4:memory:/\n", 100, &read), Some(750));
        assert_eq!(group_limit("5:cpu:/a\n", 0, &read), None);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn linux_tells_what_is_filled() {
        let held = std::hint::black_box(vec![1u8; 1 << 24]);
        assert!((held.len() as u64..capacity()).contains(&filled().unwrap()));
        assert!(unfilled().unwrap() > 0 && capacity() < u64::MAX);
    }
}
