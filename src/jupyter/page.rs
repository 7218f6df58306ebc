//! The space below the running cell, which takes printed text, warnings and pictures.

use std::sync::Mutex;

use base64::prelude::{BASE64_STANDARD, Engine};
use jupyter_protocol::{
    DisplayData, JupyterMessage, JupyterMessageContent as Content, MediaType, StreamContent,
};
use tokio::sync::mpsc::UnboundedSender;

use crate::context::{Context, locked};
use crate::formats::picture::Picture;
use crate::interp::{Host, Outcome, Stream, Value, display};

/// The bytes that one cell may print. Browsers crawl on more, and Jupyter's server drops it.
const PRINTED_BYTES: usize = 1_000_000;

/// A change of stream starts a new box on the page, which counts as this many bytes.
const BOX_BYTES: usize = 1_000;

const OVERFLOW: &str = "\nwarning: the rest of what this cell prints is left out; \
    \"file.txt\" << toString x << close writes a value in full\n";

/// The pixels that a web page needs around its drawing, for its margins and its captions.
const FRAME_PADDING: usize = 110;

/// Whether the client wants to see what a cell puts out.
#[derive(PartialEq)]
pub enum Visibility {
    Shown,
    Hidden,
}

/// Sends the output of a session to the clients.
pub struct Page {
    publisher: UnboundedSender<JupyterMessage>,
    /// None between cells, and during a hidden one.
    current: Mutex<Option<Sheet>>,
}

/// The output of one cell.
struct Sheet {
    request: JupyterMessage,
    publisher: UnboundedSender<JupyterMessage>,
    /// Text is gathered, so that a loop does not send a message for each line.
    unsent: String,
    stream: Stream,
    /// The bytes that may still be printed; None once some have been left out.
    room: Option<usize>,
}

impl Sheet {
    fn send(&self, content: Content) {
        _ = self
            .publisher
            .send(JupyterMessage::new(content, Some(&self.request)));
    }

    fn flush(&mut self) {
        if self.unsent.is_empty() {
            return;
        }
        let content = match self.stream {
            Stream::Output => StreamContent::stdout(&self.unsent),
            Stream::Errors => StreamContent::stderr(&self.unsent),
        };
        self.send(content.into());
        self.unsent.clear();
    }

    fn append(&mut self, stream: Stream, text: &str) {
        if stream != self.stream {
            self.flush();
            self.stream = stream;
        }
        self.unsent += text;
    }

    /// Appends as much as there is room for.
    fn write(&mut self, stream: Stream, text: &str) {
        let Some(mut room) = self.room else { return };
        if stream != self.stream {
            room = room.saturating_sub(BOX_BYTES);
        }
        self.append(stream, &text[..text.floor_char_boundary(room)]);
        self.room = room.checked_sub(text.len());
        if self.room.is_none() {
            self.append(Stream::Errors, OVERFLOW);
        }
    }
}

impl Page {
    /// It shows nothing until it is opened.
    pub fn new(publisher: UnboundedSender<JupyterMessage>) -> Self {
        Self {
            publisher,
            current: Mutex::new(None),
        }
    }

    /// Starts the output of the cell in a request.
    pub fn open(&self, request: &JupyterMessage, visibility: Visibility) {
        *locked(&self.current) = (visibility == Visibility::Shown).then(|| Sheet {
            request: request.clone(),
            publisher: self.publisher.clone(),
            unsent: String::new(),
            stream: Stream::Output,
            room: Some(PRINTED_BYTES),
        });
    }

    /// Ends the output of the cell.
    pub fn close(&self) {
        if let Some(mut sheet) = locked(&self.current).take() {
            sheet.flush();
        }
    }

    /// Sends the text that has been gathered.
    pub fn flush(&self) {
        if let Some(sheet) = &mut *locked(&self.current) {
            sheet.flush();
        }
    }

    /// Sends a message, after the text that came before it.
    pub fn publish(&self, content: impl Into<Content>) {
        if let Some(sheet) = &mut *locked(&self.current) {
            sheet.flush();
            sheet.send(content.into());
        }
    }

    fn put(&self, stream: Stream, text: &str) {
        if let Some(sheet) = &mut *locked(&self.current) {
            sheet.write(stream, text);
        }
    }
}

impl Host for Page {
    fn print(&self, value: &Value, cx: &Context) -> Outcome<()> {
        let text = display::pretty(value, None).join("\n") + "\n";
        cx.check()?;
        self.write(Stream::Output, &text)
    }

    fn write(&self, stream: Stream, text: &str) -> Outcome<()> {
        self.put(stream, text);
        Ok(())
    }

    fn warn(&self, message: &str) {
        self.put(Stream::Errors, &format!("warning: {message}\n"));
    }

    /// A notebook paints standard error red, which a timing does not deserve.
    fn remark(&self, message: &str) {
        self.put(Stream::Output, &format!("-- {message}\n"));
    }

    fn shows_pictures(&self) -> bool {
        true
    }

    fn show(&self, picture: &Picture) {
        let shown = match picture {
            Picture::Png(bytes) => MediaType::Png(BASE64_STANDARD.encode(bytes)),
            Picture::Svg(text) => MediaType::Svg(text.clone()),
            Picture::Page { html, size } => MediaType::Html(framed(html, *size)),
            Picture::Obj(_) => return,
        };
        let in_words = MediaType::Plain("a picture".into());
        self.publish(DisplayData::from(vec![shown, in_words]));
    }
}

/// A whole web page as an element of another. Its script can reach nothing outside the frame.
fn framed(html: &str, size: [usize; 2]) -> String {
    let [width, height] = size.map(|side| side + FRAME_PADDING);
    let escaped = html.replace('&', "&amp;").replace('"', "&quot;");
    format!(
        "<iframe sandbox=\"allow-scripts\" width=\"{width}\" height=\"{height}\" \
         style=\"border: 0; max-width: 100%\" srcdoc=\"{escaped}\"></iframe>"
    )
}
