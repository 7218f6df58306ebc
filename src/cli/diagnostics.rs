//! Failures, shown with the text that caused them.

use std::sync::Mutex;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use crate::context::locked;
use crate::interp::{Failure, Place, Signal};

/// How many bytes of a long expression are marked.
const MARKED: usize = 200;
/// How many bytes of its line are kept after the mark.
const AFTER: usize = 2000;
/// The width to which source lines are cut where standard error is no terminal.
const PAGE_WIDTH: usize = 120;
/// A narrower terminal counts as this wide.
const LEAST_WIDTH: usize = 40;

/// The message of the last panic, on any thread.
static PANIC: Mutex<Option<String>> = Mutex::new(None);

/// The hook that keeps a panic's message for [`internal_error`].
pub fn record_panic(info: &std::panic::PanicHookInfo) {
    *locked(&PANIC) = Some(info.to_string().replace('\n', " "));
}

/// The failure that stands for the last panic.
pub fn internal_error() -> Signal {
    let details = locked(&PANIC).take().unwrap_or_default();
    Signal::invalid(format!(
        "internal error, which is a fault of imp: {details}"
    ))
}

fn terminal_width() -> Option<usize> {
    let (width, _) = terminal_size::terminal_size_of(std::io::stderr())?;
    Some(usize::from(width.0).max(LEAST_WIDTH))
}

/// On a terminal, broken at spaces so that it fits after a title of this width.
fn fitted(message: &str, title_width: usize) -> String {
    let Some(width) = terminal_width() else {
        return message.into();
    };
    let options = textwrap::Options::new(width - title_width)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(message, options)
}

/// The same, with its further lines indented to stand below the first.
pub fn hanging(message: &str, title_width: usize) -> String {
    if terminal_width().is_none() {
        return message.into();
    }
    let line_break = format!("\n{}", " ".repeat(title_width));
    fitted(message, title_width).replace('\n', &line_break)
}

/// The message, the line with the cause marked, and the hint.
pub fn render(failure: &Failure, is_coloured: bool) -> String {
    let message = fitted(&failure.error.to_string(), "error: ".len());
    let mut group = Group::with_title(Level::ERROR.primary_title(message));
    if let Some(place) = &failure.place {
        group = group.element(snippet(place));
    }
    if let Some(hint) = &failure.hint {
        group = group.element(Level::HELP.message(fitted(hint, "1000 = help: ".len())));
    }
    let renderer = if is_coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer
        .term_width(terminal_width().unwrap_or(PAGE_WIDTH))
        .render(&[group])
}

/// The first line of the place, with the expression marked.
fn snippet(Place { source, span }: &Place) -> Snippet<'_, Annotation<'_>> {
    let text = &source.text;
    let line_start = text[..span.start].rfind('\n').map_or(0, |i| i + 1);
    let line_end = text[span.start..]
        .find('\n')
        .map_or(text.len(), |length| span.start + length);
    let line_number = text[..line_start].matches('\n').count() + 1;

    let mark_end = span
        .end
        .min(line_end)
        .min(text.floor_char_boundary(span.start + MARKED));
    let shown_end = line_end.min(text.floor_char_boundary(mark_end + AFTER));
    let mark = AnnotationKind::Primary.span(span.start - line_start..mark_end - line_start);
    Snippet::source(&text[line_start..shown_end])
        .path(&source.name)
        .line_start(line_number)
        .annotation(mark)
}
