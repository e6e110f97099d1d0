//! Checks the parts of the manual that are not code blocks: its links, and its tables of first values.

use hf_types::{Order, Ranked};
use std::collections::BTreeSet;
use std::fmt::{self, Debug};
use std::fs;
use std::path::{Path, PathBuf};

fn workspace() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The lines of a page that are outside its code blocks.
fn prose(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    text.split("```").step_by(2).flat_map(str::lines).map(String::from).collect()
}

/// The fragments that GitHub gives to the headings of a page.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
    };
    prose(page).iter().filter(|line| line.starts_with('#')).map(|line| anchor(line)).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let docs = fs::read_dir(workspace().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let (mut links, mut broken) = (0, Vec::new());
    for page in docs.filter(|page| page.is_file()).chain([workspace().join("README.md")]) {
        for rest in prose(&page).join(" ").split("](").skip(1) {
            let link = rest.split(')').next().unwrap();
            if link.starts_with("https://") {
                continue;
            }
            let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if path.is_empty() { page.clone() } else { page.with_file_name(path) };
            let has_anchor = || anchors(&target).iter().any(|heading| heading == anchor);
            if !target.exists() || !(anchor.is_empty() || has_anchor()) {
                broken.push(format!("{}: {link}", page.display()));
            }
            links += 1;
        }
    }
    assert_eq!(broken, [""; 0]);
    assert!(links > 200);
}

#[derive(Ranked)]
enum Tree {
    Leaf,
    Node(Box<Tree>, Box<Tree>),
}

impl Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Leaf => f.write_str("x"),
            Self::Node(left, right) => write!(f, "({left:?} {right:?})"),
        }
    }
}

#[test]
fn the_first_values_of_each_order_are_as_in_the_tables() {
    fn cell<T: Ranked + Debug>(rank: u64, is_by_size: bool) -> String {
        let order: Order<T> = if is_by_size { T::by_size() } else { T::plain() };
        let value = order.unrank(&rank).unwrap();
        let size = order.size_of(&value).unwrap();
        if is_by_size { format!("`{value:?}`: {size}") } else { format!("`{value:?}`") }
    }

    let page = prose(&workspace().join("docs/type-orders.md"));
    for (is_by_size, rank) in [false, true].into_iter().flat_map(|it| (0..6).map(move |r| (it, r)))
    {
        let columns = [
            cell::<i8>,
            cell::<(bool, Option<bool>)>,
            cell::<Vec<u8>>,
            cell::<BTreeSet<u8>>,
            cell::<Tree>,
        ];
        let row = format!("| {rank} | {} |", columns.map(|it| it(rank, is_by_size)).join(" | "));
        assert!(page.contains(&row), "{row}");
    }
}
