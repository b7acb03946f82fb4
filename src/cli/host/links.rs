//! Telling where a name leads, and whether two names are one file.

use std::fs;
use std::path::{Path, PathBuf};

/// Linux takes a longer chain of symbolic links for a loop.
pub const MOST_LINKS: usize = 40;

/// `path`, and then each name that its symbolic links lead to. The last need not exist.
pub fn chain(path: &Path) -> Vec<PathBuf> {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS + 1).collect()
}

#[cfg(unix)]
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let inode = |path| fs::metadata(path).map(|found| (found.dev(), found.ino()));
    matches!((inode(one), inode(other)), (Ok(one), Ok(other)) if one == other)
}

/// Hard links are not seen here. Saving parts a file from them, so their content is safe.
#[cfg(not(unix))]
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((fs::canonicalize(one), fs::canonicalize(other)), (Ok(one), Ok(other)) if one == other)
}

#[cfg(unix)]
pub fn has_hard_links(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
pub fn has_hard_links(_: &fs::Metadata) -> bool {
    false
}
