//! The elements of an SVG file. All lengths are pixels.

use itertools::Itertools;

/// About the width of a letter of the font.
pub const LETTER_WIDTH: i64 = 8;
/// A text is centred on a height if its base line is this far below.
pub const HALF_LETTER_HEIGHT: i64 = 5;
/// The distance between the lines of a legend.
pub const LINE_HEIGHT: i64 = 22;

/// A position from the top left corner.
pub type Pixel = [i64; 2];

/// The elements of a picture, in the order in which they are painted.
#[derive(Default)]
pub struct Drawing {
    body: String,
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' | '<' | '>' | '"' | '\'' => escaped += &format!("&#{};", u32::from(c)),
            // XML cannot hold these at all.
            _ if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// About the room that the longest of the texts needs.
pub fn widest<'a>(texts: impl IntoIterator<Item = &'a str>) -> i64 {
    let lengths = texts.into_iter().map(|text| text.chars().count());
    LETTER_WIDTH * lengths.max().unwrap_or(0) as i64
}

impl Drawing {
    /// Any element.
    pub fn add(&mut self, element: String) {
        self.body += &element;
        self.body.push('\n');
    }

    /// `anchor` is the part of the text that stands at the position: start, middle or end.
    pub fn label(&mut self, [x, y]: Pixel, anchor: &str, text: &str) {
        let text = escape(text);
        self.add(format!(
            r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{text}</text>"#
        ));
    }

    /// A straight black line.
    pub fn stroke(&mut self, [x1, y1]: Pixel, [x2, y2]: Pixel) {
        let style = r#"stroke="black" stroke-width="1.5""#;
        self.add(format!(
            r#"<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" {style}/>"#
        ));
    }

    /// A filled circle.
    pub fn dot(&mut self, [x, y]: Pixel, radius: f32, colour: &str) {
        self.add(format!(
            r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}"/>"#
        ));
    }

    /// Shades between an edge and a corner, and draws the edge.
    pub fn shade(&mut self, edge: &[Pixel], [x, y]: Pixel, colour: &str) {
        let edge = edge.iter().map(|[x, y]| format!("{x},{y}")).join(" ");
        self.add(format!(
            r#"<polygon points="{edge} {x},{y}" fill="{colour}" fill-opacity="0.25"/>"#
        ));
        self.add(format!(
            r#"<polyline points="{edge}" fill="none" stroke="{colour}" stroke-width="2"/>"#
        ));
    }

    /// The whole file, widened for the title if need be.
    pub fn finish(self, [width, height]: Pixel, title: Option<&str>) -> String {
        let width = width.max(widest(title) + 2 * LETTER_WIDTH);
        let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
        let font = r#"font-family="serif" font-size="14""#;
        let mut head = Self::default();
        head.add(format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>"#
        ));
        head.add(r#"<rect width="100%" height="100%" fill="white"/>"#.into());
        if let Some(title) = title {
            head.label([width / 2, LINE_HEIGHT], "middle", title);
        }
        head.body + &self.body + "</svg>\n"
    }
}
