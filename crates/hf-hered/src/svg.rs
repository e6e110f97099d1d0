//! Writes a drawing as SVG. The crate dagre places the nodes in layers and routes the arrows.
//!
//! The picture has no background. Text is dark on a light shape, and arrows are a middle grey, so it
//! can be read on a light page and on a dark one.

use crate::Dot;
use crate::tree::graph::{Id, Node};
use alloc::string::{String, ToString};
use alloc::{collections::BTreeMap, format, vec::Vec};
use core::fmt::{self, Write};
use dagre::graph::Graph;
use dagre::{EdgeLabel, GraphLabel, LayoutOptions, NodeLabel, Point};
use hf_bits::internal::with_detail;
use hf_bits::{Fault, Result};

/// A picture with more arrows cannot be read, and its layout would take seconds.
const MOST_ARROWS: usize = 200;

const MARGIN: f64 = 8.0;
const NODE_HEIGHT: f64 = 28.0;
const NODE_FONT: f64 = 14.0;
const ARROW_FONT: f64 = 10.0;
const ARROW_COLOUR: &str = "#848b94";
const TEXT_COLOUR: &str = "#1b1f24";

/// All the edges from one node to one child.
struct Arrow {
    ends: [String; 2],
    /// The positions of the child, if the order of the children matters.
    label: String,
}

impl Dot {
    /// Not public API. The most nodes that `to_svg` draws.
    #[doc(hidden)]
    pub const MOST_NODES: usize = 100;

    /// Lays the drawing out, and returns it as an SVG document. Requires the feature `svg`.
    ///
    /// If a node has one child several times, they share an arrow, which lists their positions. The
    /// exact text of the result may change in any release.
    ///
    /// ```
    /// use hf_hered::{Draw, Hereditary, Sets};
    ///
    /// let svg = Hereditary::new(Sets).draw(&42u64)?.to_svg()?;
    /// assert!(svg.starts_with("<svg") && svg.contains(">42</text>"));
    /// # Ok::<(), hf_hered::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) if the drawing has more than 100 nodes or more than 200
    /// arrows, which is too large to read.
    pub fn to_svg(&self) -> Result<String> {
        check_size(self.graph.len(), Self::MOST_NODES, "nodes")?;
        let arrows: Vec<_> = (0..=self.graph.root()).rev().flat_map(|id| self.arrows(id)).collect();
        check_size(arrows.len(), MOST_ARROWS, "arrows")?;

        let mut layout = Graph::new();
        for (id, label) in self.labels.iter().enumerate().rev() {
            let width = NODE_HEIGHT.max(text_width(label, NODE_FONT) + 16.0);
            layout.set_node(
                id.to_string(),
                Some(NodeLabel { width, height: NODE_HEIGHT, ..NodeLabel::default() }),
            );
        }
        for Arrow { ends: [from, to], label } in &arrows {
            let (width, height) = label_size(label);
            // The default position of a label is beside its arrow, where it is hard to attribute.
            let labelpos = NodeLabel::default().labelpos;
            layout.set_edge(
                from,
                to,
                Some(EdgeLabel { width, height, labelpos, ..EdgeLabel::default() }),
                None,
            );
        }
        let options = LayoutOptions {
            nodesep: 20.0,
            edgesep: 12.0,
            ranksep: 36.0,
            marginx: MARGIN,
            marginy: MARGIN,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut layout, Some(options));

        let mut svg = String::new();
        self.write_svg(&layout, &arrows, &mut svg)
            .or(Err(Fault::Other("the layout is incomplete")))?;
        Ok(svg)
    }

    /// The arrows from one node, in the order in which their children first occur.
    fn arrows(&self, id: Id) -> impl Iterator<Item = Arrow> {
        let mut runs = BTreeMap::<Id, Vec<(usize, usize)>>::new();
        let mut start = 0;
        for run in self.graph.children(id).chunk_by(|a, b| a == b) {
            runs.entry(run[0]).or_default().push((start, start + run.len() - 1));
            start += run.len();
        }
        let mut runs: Vec<_> = runs.into_iter().collect();
        runs.sort_by_key(|(_, runs)| runs[0]);
        runs.into_iter().map(move |(child, runs)| Arrow {
            ends: [id, child].map(|it| it.to_string()),
            label: if self.ordered { positions(&runs) } else { String::new() },
        })
    }

    fn write_svg(
        &self,
        layout: &Graph<NodeLabel, EdgeLabel>,
        arrows: &[Arrow],
        svg: &mut String,
    ) -> fmt::Result {
        let edges = arrows.iter().map(|Arrow { ends: [from, to], .. }| layout.edge(from, to, None));
        let edges: Vec<_> = edges.collect::<Option<_>>().ok_or(fmt::Error)?;
        // The width of the layout leaves out the arrows that pass around the outermost nodes.
        let GraphLabel { width, height, .. } = layout.graph_label().ok_or(fmt::Error)?;
        let corners = edges.iter().flat_map(|edge| &edge.points);
        let left = corners.clone().fold(0.0, |left, it| f64::min(left, it.x - MARGIN));
        let width = corners.fold(*width, |right, it| right.max(it.x + MARGIN)) - left;
        writeln!(
            svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="{left:.0} 0 {width:.0} {height:.0}" font-family="sans-serif" text-anchor="middle">"#
        )?;
        edges.iter().try_for_each(|edge| write_arrow(&edge.points, svg))?;
        for (edge, Arrow { label, .. }) in
            edges.iter().zip(arrows).filter(|(_, it)| !it.label.is_empty())
        {
            let centre = edge.x.zip(edge.y).ok_or(fmt::Error)?;
            write_shape(centre, label_size(label), r##"rx="4" fill="#e9ebee""##, svg)?;
            write_text(centre, ARROW_FONT, label, svg)?;
        }
        for (id, label) in (0..).zip(&self.labels) {
            let node = layout.node(&id.to_string()).ok_or(fmt::Error)?;
            let centre = node.x.zip(node.y).ok_or(fmt::Error)?;
            let style = match self.graph.node(id) {
                Node::Atom(_) => r##"class="atom" fill="#ffeec2" stroke="#b98a1b""##,
                Node::Branch(_) => r##"class="node" rx="14" fill="#dceafb" stroke="#4f86c6""##,
            };
            write_shape(centre, (node.width, node.height), style, svg)?;
            write_text(centre, NODE_FONT, label, svg)?;
        }
        svg.write_str("</svg>")
    }
}

fn check_size(found: usize, most: usize, what: &str) -> Result<()> {
    if found <= most {
        return Ok(());
    }
    let error = Fault::Other("the picture would be too large to read").into();
    Err(with_detail(error, format!(": it has {found} {what}, and the most is {most}")))
}

/// Writes runs of positions, each given by its first and its last, as in `0,3–6`.
fn positions(runs: &[(usize, usize)]) -> String {
    const MOST_RUNS: usize = 4;

    let run = |&(first, last): &(usize, usize)| match last - first {
        0 => first.to_string(),
        1 => format!("{first},{last}"),
        _ => format!("{first}–{last}"),
    };
    let shown = runs.iter().take(MOST_RUNS).map(run);
    shown.chain((runs.len() > MOST_RUNS).then(|| "…".into())).collect::<Vec<_>>().join(",")
}

/// Estimates the width of a text, because the viewer chooses the font. Most characters are digits.
fn text_width(text: &str, font: f64) -> f64 {
    text.chars().map(|it| if it == ',' { 0.35 } else { 0.65 } * font).sum()
}

fn label_size(label: &str) -> (f64, f64) {
    if label.is_empty() {
        (0.0, 0.0)
    } else {
        (text_width(label, ARROW_FONT) + 6.0, ARROW_FONT + 4.0)
    }
}

/// Writes a curve that rounds off the corners between `points`, and its head.
fn write_arrow(points: &[Point], svg: &mut String) -> fmt::Result {
    const HEAD_LENGTH: f64 = 8.0;
    const HEAD_HALF_WIDTH: f64 = 3.0;

    let ([first, ..], [.., before, tip]) = (points, points) else { return Err(fmt::Error) };
    write!(
        svg,
        r#"<path class="arrow" fill="none" stroke="{ARROW_COLOUR}" stroke-width="1.3" d="M{:.1} {:.1}"#,
        first.x, first.y
    )?;
    for [previous, corner, next] in points.array_windows() {
        // The curve stays close to the corner, because a label may be there.
        let towards =
            |other: &Point| (0.6 * corner.x + 0.4 * other.x, 0.6 * corner.y + 0.4 * other.y);
        let ((x, y), (end_x, end_y)) = (towards(previous), towards(next));
        write!(svg, "L{x:.1} {y:.1}Q{:.1} {:.1} {end_x:.1} {end_y:.1}", corner.x, corner.y)?;
    }
    // `hypot` would make the Python wheel need a newer C library.
    let length = ((tip.x - before.x).powi(2) + (tip.y - before.y).powi(2)).sqrt();
    let (along_x, along_y) = ((tip.x - before.x) / length, (tip.y - before.y) / length);
    let (x, y) = (tip.x - HEAD_LENGTH * along_x, tip.y - HEAD_LENGTH * along_y);
    let (across_x, across_y) = (HEAD_HALF_WIDTH * along_y, -HEAD_HALF_WIDTH * along_x);
    writeln!(
        svg,
        r#"L{x:.1} {y:.1}"/><path fill="{ARROW_COLOUR}" d="M{:.1} {:.1}L{:.1} {:.1}L{:.1} {:.1}Z"/>"#,
        tip.x,
        tip.y,
        x + across_x,
        y + across_y,
        x - across_x,
        y - across_y
    )
}

fn write_shape(
    (x, y): (f64, f64),
    (width, height): (f64, f64),
    style: &str,
    svg: &mut String,
) -> fmt::Result {
    let (x, y) = (x - width / 2.0, y - height / 2.0);
    write!(svg, r#"<rect {style} x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}"/>"#)
}

fn write_text((x, y): (f64, f64), font: f64, text: &str, svg: &mut String) -> fmt::Result {
    // Not every viewer can centre text vertically, so move the baseline down by half a digit.
    let y = y + 0.36 * font;
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(
        svg,
        r#"<text x="{x:.1}" y="{y:.1}" font-size="{font}" fill="{TEXT_COLOUR}">{text}</text>"#
    )
}
