//! Paths as text. They come from JSON and from shell words, and may name another machine, so `std::path` is no fit.

pub fn join(base: &str, path: &str) -> String {
    if path.starts_with('/') {
        path.to_owned()
    } else {
        format!("{}/{path}", base.trim_end_matches('/'))
    }
}

/// As [`join`], where a leading `~/` is the home.
pub fn join_or_home(base: &str, path: &str, home: &str) -> String {
    match path.strip_prefix("~/") {
        Some(rest) => join(home, rest),
        None => join(base, path),
    }
}

/// Resolves `.`, `..` and doubled slashes, and drops a trailing slash.
pub fn normalize(path: &str) -> String {
    let absolute = path.starts_with('/');
    let mut parts: Vec<&str> = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            // A relative path starts with something unknown, which `..` cannot cancel.
            ".." if absolute || (parts.len() > 1 && parts.last() != Some(&"..")) => {
                parts.pop();
            }
            name => parts.push(name),
        }
    }
    let joined = parts.join("/");
    if absolute {
        format!("/{joined}")
    } else {
        joined
    }
}

pub fn file_name(path: &str) -> &str {
    let path = path.trim_end_matches('/');
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

pub fn parent(path: &str) -> &str {
    match path.trim_end_matches('/').rsplit_once('/') {
        Some(("", _)) => "/",
        Some((parent, _)) => parent,
        None if path.starts_with('/') => "/",
        None => ".",
    }
}

/// The path and each folder above it.
pub fn ancestors(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| {
        let above = parent(path);
        (above != *path).then_some(above)
    })
}

pub fn is_within(path: &str, folder: &str) -> bool {
    path.strip_prefix(folder.trim_end_matches('/'))
        .is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_dots_and_spare_slashes_are_tidied() {
        let paths = ["/a/b", "/a/.b", "/a//b/", "/a/./b/..", "/..", "/", "a/../b"];
        let tidy = ["/a/b", "/a/.b", "/a/b", "/a", "/", "/", "a/../b"];
        assert_eq!(paths.map(normalize), tidy);
    }
}
