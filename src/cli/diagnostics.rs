//! Failures, shown with the text that caused them.

use std::sync::Mutex;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::interp::{Failure, Place, Signal};

/// How much of a long expression is marked, and how much of its line is kept after it.
const MARKED: usize = 200;
const AFTER: usize = 2000;

static PANIC: Mutex<Option<String>> = Mutex::new(None);

pub fn record_panic(info: &std::panic::PanicHookInfo) {
    if let Ok(mut latest) = PANIC.lock() {
        *latest = Some(info.to_string().replace('\n', " "));
    }
}

pub fn internal_error() -> Signal {
    let details = PANIC
        .lock()
        .ok()
        .and_then(|mut latest| latest.take())
        .unwrap_or_default();
    Signal::invalid(format!(
        "internal error, which is a fault of imp: {details}"
    ))
}

pub fn render(failure: &Failure, is_coloured: bool) -> String {
    let message = failure.error.to_string();
    let mut group = Group::with_title(Level::ERROR.primary_title(&message));
    if let Some(Place { source, span }) = &failure.place {
        let text = &source.text;
        let line_end = |from: usize| {
            text[from..]
                .find('\n')
                .map_or(text.len(), |length| from + length)
        };
        let end = span
            .end
            .min(line_end(span.start))
            .min(text.floor_char_boundary(span.start + MARKED));
        let first = text[..span.start].rfind('\n').map_or(0, |i| i + 1);
        let shown = first..line_end(end).min(text.floor_char_boundary(end + AFTER));
        let marked = AnnotationKind::Primary.span(span.start - shown.start..end - shown.start);
        let line = text[..first].matches('\n').count() + 1;
        group = group.element(
            Snippet::source(&text[shown])
                .path(&source.name)
                .line_start(line)
                .annotation(marked),
        );
    }
    let width = terminal_size::terminal_size_of(std::io::stderr())
        .map_or(120, |(width, _)| usize::from(width.0).max(40));
    let renderer = if is_coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer
        .term_width(width)
        .render(&[group.elements(failure.hint.iter().map(|hint| Level::HELP.message(hint)))])
}
