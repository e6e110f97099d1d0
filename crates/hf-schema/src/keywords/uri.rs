//! Resolves a URI reference against a base, as in section 5.2 of RFC 3986.
//!
//! The base may itself be relative, because a schema without an `$id` has no URI. A path that then
//! climbs above the start keeps its leading `..`.

use alloc::{string::String, vec::Vec};

/// Returns the URI that `reference` names. Neither argument may have a fragment.
pub(super) fn joined(base: &str, reference: &str) -> String {
    let (base_origin, base_path) = split(base.split('?').next().unwrap_or(base));
    let (origin, path) = split(reference);
    let scheme = &base[..scheme_length(base)];
    match reference {
        "" => base.into(),
        _ if scheme_length(reference) > 0 => [origin, &without_dots(path)].concat(),
        _ if !origin.is_empty() => [scheme, origin, &without_dots(path)].concat(),
        _ if path.starts_with('/') => [base_origin, &without_dots(path)].concat(),
        _ if path.starts_with('?') => [base_origin, base_path, path].concat(),
        _ => {
            let root = if base_origin.len() > scheme.len() { "/" } else { "" };
            let folder = base_path.rfind('/').map_or(root, |last| &base_path[..=last]);
            [base_origin, &without_dots(&[folder, path].concat())].concat()
        }
    }
}

/// Returns the length of the scheme with its colon, or 0 if there is none.
fn scheme_length(uri: &str) -> usize {
    uri.find([':', '/', '?']).filter(|&end| uri[end..].starts_with(':')).map_or(0, |end| end + 1)
}

/// Splits a URI into its scheme and authority, and the rest.
fn split(uri: &str) -> (&str, &str) {
    let scheme = scheme_length(uri);
    let host =
        uri[scheme..].strip_prefix("//").map(|it| 2 + it.find(['/', '?']).unwrap_or(it.len()));
    uri.split_at(scheme + host.unwrap_or(0))
}

/// Removes the segments `.` and `..` from a path.
fn without_dots(path: &str) -> String {
    let mut kept = Vec::new();
    for segment in path.split('/') {
        match (segment, &kept[..]) {
            (".", _) | ("..", [""]) => {}
            ("..", [.., last]) if *last != ".." => _ = kept.pop(),
            _ => kept.push(segment),
        }
    }
    if path == "." || path.ends_with("/.") || path.ends_with("/..") || path == ".." {
        kept.push("");
    }
    kept.join("/")
}

#[cfg(test)]
mod tests {
    /// The expected values are from section 5.4 of RFC 3986.
    #[test]
    fn the_examples_of_the_rfc() {
        let cases = "g:h g:h, g http://a/b/c/g, ./g http://a/b/c/g, g/ http://a/b/c/g/, /g http://a/g, \
            //g http://g, ?y http://a/b/c/d;p?y, g?y http://a/b/c/g?y, . http://a/b/c/, .. http://a/b/, \
            ../g http://a/b/g, ../.. http://a/, ../../../g http://a/g, /./g http://a/g, \
            g. http://a/b/c/g., ./g/. http://a/b/c/g/, g/../h http://a/b/c/h";
        for (reference, expected) in cases.split(", ").filter_map(|it| it.split_once(' ')) {
            assert_eq!(super::joined("http://a/b/c/d;p?q", reference), expected);
        }
        assert_eq!(super::joined("../shared/a.json", "../b.json"), "../b.json");
    }
}
