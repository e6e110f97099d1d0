//! Draws the manual's bar chart of benchmark results. Each bar is our speed relative to another
//! library, on a logarithmic scale. It points right of 1x where we are faster, and left where we
//! are slower.

use crate::results::Times;
use crate::summary::{Row, ratio};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::error::Error;
use std::path::Path;

/// The label and the colour of each of a row's two bars. Blue and orange are chosen because most
/// people can tell them apart.
const DIRECTIONS: [(&str, RGBColor); 2] =
    [("rank", RGBColor(0, 114, 178)), ("unrank, or list", RGBColor(230, 159, 0))];
const GREY: RGBColor = RGBColor(96, 96, 96);

const ROW_PIXELS: u32 = 36;
const LABEL_PIXELS: i32 = 270;

fn font(size: i32, colour: RGBColor, anchor: HPos) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&colour).pos(Pos::new(anchor, VPos::Center))
}

/// Writes the chart of the rows that have `is_charted` set to `file`, as SVG.
///
/// # Errors
///
/// Fails if the file cannot be written.
pub fn draw(rows: &[Row<'_>], file: &Path) -> Result<(), Box<dyn Error>> {
    let rows = Vec::from_iter(rows.iter().filter(|row| row.is_charted));
    let speeds = rows.iter().flat_map(|row| row.times).flatten().map(|times| times.speed().log2());
    let (least, most) = speeds.fold((-1f64, 1f64), |(least, most), x| (least.min(x), most.max(x)));
    let count = u32::try_from(rows.len())?;

    let picture = SVGBackend::new(file, (820, count * ROW_PIXELS + 100)).into_drawing_area();
    picture.fill(&WHITE)?;
    let title = "Our speed over theirs, side by side: right of 1x is faster";
    picture.draw(&Text::new(title, (20, 22), font(21, BLACK, HPos::Left)))?;
    let mut builder = ChartBuilder::on(&picture);
    builder.margin_top(66).margin_left(LABEL_PIXELS).margin_right(10).margin_bottom(34);
    let (across, bottom) = (least - 0.8..most + 0.8, -f64::from(count));
    let chart = builder.build_cartesian_2d(across.clone(), bottom..0.0)?;
    let label = |text: String, at, (right, down), style| {
        let (x, y) = chart.backend_coord(&at);
        picture.draw(&Text::new(text, (x + right, y + down), style))
    };

    for x in (-8..=16).map(f64::from).filter(|x| across.contains(x)) {
        let line = if x == 0.0 { BLACK.mix(1.0) } else { BLACK.mix(0.12) };
        chart.plotting_area().draw(&PathElement::new([(x, bottom), (x, 0.0)], line))?;
        label(format!("{}x", x.exp2()), (x, bottom), (0, 14), font(15, GREY, HPos::Center))?;
    }
    for (x, (name, colour)) in [20, 95].into_iter().zip(DIRECTIONS) {
        picture.draw(&Rectangle::new([(x, 42), (x + 14, 54)], colour.filled()))?;
        picture.draw(&Text::new(name, (x + 20, 48), font(16, BLACK, HPos::Left)))?;
    }
    for (top, row) in (0..).map(|i: i32| -f64::from(i)).zip(rows) {
        let (middle, indent) = ((across.start, top - 0.5), 20 - LABEL_PIXELS);
        label(row.label.replace('`', ""), middle, (indent, -7), font(16, BLACK, HPos::Left))?;
        label(format!("against {}", row.peer), middle, (indent, 7), font(14, GREY, HPos::Left))?;
        for ((times, (_, colour)), y) in
            row.times.iter().zip(DIRECTIONS).zip([top - 0.32, top - 0.68])
        {
            let Some(speed) = times.map(Times::speed) else { continue };
            let bar = [(0.0, y + 0.16), (speed.log2(), y - 0.16)];
            chart.plotting_area().draw(&Rectangle::new(bar, colour.filled()))?;
            let (gap, side) = if speed < 1.0 { (-4, HPos::Right) } else { (4, HPos::Left) };
            label(ratio(speed), (speed.log2(), y), (gap, 1), font(14, BLACK, side))?;
        }
    }
    Ok(picture.present()?)
}
