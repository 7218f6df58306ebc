//! Regions and point sets as SVG, in the manner of the paper's figures.

use itertools::{Itertools, iproduct};

use crate::error::{Result, ensure};
use crate::poly::Degree;
use crate::residual::Region;

const MARGIN: i64 = 48;
const COLOURS: [&str; 5] = ["#707070", "#2b6cb0", "#c05621", "#2f855a", "#805ad5"];

fn escape(text: &str) -> String {
    let spell = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", c as u32),
        _ if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => " ".into(),
        _ => c.into(),
    };
    text.chars().map(spell).collect()
}

fn label(x: i64, y: i64, anchor: &str, text: &str) -> String {
    format!(
        "<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\">{}</text>\n",
        escape(text)
    )
}

fn stroke([x1, y1]: [i64; 2], [x2, y2]: [i64; 2]) -> String {
    format!(
        "<line x1=\"{x1}\" y1=\"{y1}\" x2=\"{x2}\" y2=\"{y2}\" stroke=\"black\" stroke-width=\"1.5\"/>\n"
    )
}

fn dot([x, y]: [i64; 2], radius: f32, colour: &str) -> String {
    format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" fill=\"{colour}\"/>\n")
}

/// About the room that a text needs.
fn text_width(text: &str) -> i64 {
    8 * text.chars().count() as i64
}

fn document([width, height]: [i64; 2], title: Option<&str>, body: &str) -> String {
    let width = width.max(title.map_or(0, text_width) + 16);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"serif\" font-size=\"14\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}{body}</svg>\n",
        title
            .map(|title| label(width / 2, 22, "middle", title))
            .unwrap_or_default()
    )
}

/// Shaded staircases over the lattice, with a dot at each mark and a legend for the labels.
pub fn regions_svg(
    regions: &[&Region],
    labels: &[String],
    marks: &[Degree],
    title: Option<&str>,
) -> Result<String> {
    let all = regions
        .iter()
        .flat_map(|region| region.corners())
        .chain(marks)
        .collect_vec();
    let low = [0, 1].map(|k| all.iter().map(|d| d.0[k]).fold(0, i64::min));
    let high = [0, 1].map(|k| all.iter().map(|d| d.0[k]).fold(2, i64::max) + 2);
    let reach = (high[0] - low[0]).max(high[1] - low[1]);
    ensure!(
        reach <= 200,
        "the bidegrees are too far apart to draw: the limit is 200"
    );
    let unit = (640 / reach).min(40);
    let place = |x: i64, y: i64| [MARGIN + (x - low[0]) * unit, MARGIN + (high[1] - y) * unit];
    let ([right, bottom], mut body) = (place(high[0], low[1]), String::new());
    for (k, (region, colour)) in regions.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let heights = [high[1]]
            .into_iter()
            .chain(region.corners().iter().map(|corner| corner.0[1]));
        let steps = region
            .corners()
            .iter()
            .zip(heights)
            .flat_map(|(corner, above)| {
                [place(corner.0[0], above), place(corner.0[0], corner.0[1])]
            });
        let edge = steps
            .chain(
                region
                    .corners()
                    .last()
                    .map(|corner| place(high[0], corner.0[1])),
            )
            .map(|[x, y]| format!("{x},{y}"))
            .join(" ");
        body += &format!(
            "<polygon points=\"{edge} {right},{MARGIN}\" fill=\"{colour}\" fill-opacity=\"0.25\"/>\n"
        );
        body += &format!(
            "<polyline points=\"{edge}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"/>\n"
        );
        if let Some(text) = labels.get(k) {
            let y = MARGIN + 10 + 22 * k as i64;
            body += &(dot([right + 24, y], 6.0, colour) + &label(right + 36, y + 5, "start", text));
        }
    }
    body += &(stroke(place(low[0], 0), place(high[0], 0))
        + &stroke(place(0, low[1]), place(0, high[1])));
    let ticks = |k: usize| (low[k]..high[k]).step_by((24 / unit + 1) as usize);
    body.extend(iproduct!(ticks(0), ticks(1)).map(|(x, y)| dot(place(x, y), 1.2, "#555")));
    body.extend(ticks(0).map(|x| label(place(x, 0)[0], bottom + 20, "middle", &x.to_string())));
    body.extend(ticks(1).map(|y| label(MARGIN - 10, place(0, y)[1] + 5, "end", &y.to_string())));
    for mark in marks {
        let [x, y] = place(mark.0[0], mark.0[1]);
        body += &(dot([x, y], 4.5, "#c53030")
            + &label(
                x + 6,
                y - 7,
                "start",
                &format!("({})", mark.0.iter().join(",")),
            ));
    }
    Ok(document(
        [
            right
                + MARGIN
                + labels
                    .iter()
                    .map(|text| text_width(text))
                    .max()
                    .unwrap_or(0),
            bottom + MARGIN,
        ],
        title,
        &body,
    ))
}

/// A point is the names of its two rulings; the first is drawn vertically.
pub fn points_svg(points: &[[String; 2]], title: Option<&str>) -> String {
    let rulings = [0, 1].map(|k| points.iter().map(|point| &point[k]).unique().collect_vec());
    let widest = |k: usize| {
        rulings[k]
            .iter()
            .map(|name| text_width(name))
            .max()
            .unwrap_or(0)
    };
    let (step, top) = ([widest(0).max(32) + 12, 40], MARGIN + 12);
    let place = |k: usize, i: usize| [MARGIN / 2, top][k] + step[k] / 2 + step[k] * i as i64;
    let [right, bottom] = [0, 1].map(|k| place(k, rulings[k].len()) - step[k] / 2);
    let mut body = String::new();
    for (i, name) in rulings[0].iter().enumerate() {
        body += &(stroke([place(0, i), top], [place(0, i), bottom])
            + &label(place(0, i), top - 8, "middle", name));
    }
    for (i, name) in rulings[1].iter().enumerate() {
        body += &(stroke([MARGIN / 2, place(1, i)], [right, place(1, i)])
            + &label(right + 8, place(1, i) + 5, "start", name));
    }
    body.extend(points.iter().map(|point| {
        dot(
            [0, 1].map(|k| {
                place(
                    k,
                    rulings[k]
                        .iter()
                        .position(|&name| *name == point[k])
                        .unwrap_or(0),
                )
            }),
            6.0,
            "black",
        )
    }));
    document(
        [right + widest(1) + MARGIN / 2, bottom + MARGIN / 2],
        title,
        &body,
    )
}
