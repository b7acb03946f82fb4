//! Whether a path stays within some folders, judged so that the answer tells nothing of what lies outside them.

use std::fs;
use std::path::{Component, Path, PathBuf, Prefix};

use super::links::MOST_LINKS;

/// No system opens a path of more components: Linux allows 4096 bytes, and each takes two.
const MOST_COMPONENTS: usize = 2048;

/// Whether `path`, counted from `start`, ends under one of the `roots`. Those and `start` are canonical.
pub fn is_within(roots: &[PathBuf], start: PathBuf, path: &Path) -> bool {
    let mut walk = PathWalk { roots, place: start, links: 0, has_strayed: false };
    path.components().count() <= MOST_COMPONENTS
        && walk.follow(path, false)
        && if walk.links > MOST_LINKS { !walk.has_strayed } else { walk.is_inside() }
}

/// Whether an absolute path of Windows is on a drive, or on the share of a `known` place. Merely looking for a file on
/// another share would have Windows log on to its server.
pub fn is_on_a_known_volume(path: &Path, known: &[PathBuf]) -> bool {
    fn prefix_of(path: &Path) -> Option<Prefix<'_>> {
        if let Some(Component::Prefix(prefix)) = path.components().next() { Some(prefix.kind()) } else { None }
    }
    let share_of = |path: &Path| match prefix_of(path)? {
        Prefix::UNC(server, share) | Prefix::VerbatimUNC(server, share) => {
            Some([server, share].map(|name| name.to_string_lossy().to_lowercase()))
        }
        _ => None,
    };
    matches!(prefix_of(path), Some(Prefix::Disk(_) | Prefix::VerbatimDisk(_)))
        || share_of(path).is_some_and(|share| known.iter().any(|place| share_of(place).as_ref() == Some(&share)))
}

/// Resolves a path as the system does, but goes on by the names where nothing exists.
struct PathWalk<'a> {
    roots: &'a [PathBuf],
    place: PathBuf,
    links: usize,
    has_strayed: bool,
}

impl PathWalk<'_> {
    fn is_inside(&self) -> bool {
        self.roots.iter().any(|root| self.place.starts_with(root))
    }

    /// The folders above a root are known to exist.
    fn is_astray(&self) -> bool {
        !self.is_inside() && !self.roots.iter().any(|root| root.starts_with(&self.place))
    }

    /// Fails at a `..` out of a place outside, since that works only if the place exists.
    /// A link that lies outside `is_trusted` to do so, because the script's author did not make it.
    fn follow(&mut self, path: &Path, is_trusted: bool) -> bool {
        for component in path.components() {
            match component {
                // The rest is left to the system, which will report the loop.
                _ if self.links > MOST_LINKS => break,
                Component::CurDir => {}
                Component::ParentDir if self.is_astray() && !is_trusted => return false,
                Component::ParentDir => drop(self.place.pop()),

                Component::Prefix(_) | Component::RootDir => self.place.push(component),
                Component::Normal(name) => {
                    let (next, was_inside) = (self.place.join(name), self.is_inside());
                    if let Ok(target) = fs::read_link(&next) {
                        self.links += 1;
                        self.has_strayed |= !was_inside;
                        if !self.follow(&target, !was_inside) {
                            return false;
                        }
                    } else {
                        // Where the file system ignores case, this gives the spelling that the roots have.
                        self.place = fs::canonicalize(&next).unwrap_or(next);
                        self.has_strayed |= self.is_astray();
                    }
                }
            }
        }
        true
    }
}
