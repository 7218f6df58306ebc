//! Answers the requests of the shell channel, in the order in which they come.

use std::collections::HashMap;
use std::sync::mpsc::Receiver;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use itertools::Itertools;
use jupyter_protocol::{
    CodeMirrorMode, CommClose, CommInfoReply, ErrorOutput, ExecuteInput, ExecuteReply,
    ExecuteRequest, ExpressionResult, HistoryReply, JupyterMessage,
    JupyterMessageContent as Content, KernelInfoReply, LanguageInfo, Payload, ReplyError,
    ReplyStatus, ShutdownReply, Status,
};
use serde_json::json;
use tokio::sync::Notify;
use tokio::sync::mpsc::UnboundedSender;

use super::cell::{self, Cell};
use super::editing;
use super::page::{Page, Visibility};
use crate::cli::memory::Budget;
use crate::cli::{diagnostics, worker};
use crate::context::{Context, locked};
use crate::error::Error;
use crate::interp::{Outcome, Session, Signal, Source};

/// After an error, the cells that were sent together with the failed one get this long to arrive.
const STRAGGLERS: Duration = Duration::from_millis(50);

/// Lets other threads interrupt the running cell, and hear of a shutdown.
#[derive(Clone, Default)]
pub struct Remote {
    running: Arc<Mutex<Context>>,
    shutdown: Arc<Notify>,
}

impl Remote {
    /// Cancels the cell that runs, if one does.
    pub fn interrupt(&self) {
        locked(&self.running).cancel();
    }

    /// Ends when an older client has asked for a shutdown on the shell channel.
    pub async fn shutdown_asked(&self) {
        self.shutdown.notified().await;
    }
}

/// A session, with the channels that it answers on.
pub struct Shell {
    session: Session,
    page: Arc<Page>,
    replies: UnboundedSender<JupyterMessage>,
    publisher: UnboundedSender<JupyterMessage>,
    remote: Remote,
    memory: Budget,
    seed: u64,
    /// The number of the latest cell.
    count: usize,
}

/// What a request for execution meets.
#[derive(Clone, Copy, PartialEq)]
enum Course {
    Run,
    /// An earlier cell has failed.
    Abort,
}

impl Shell {
    /// `publisher` reaches every client, and `replies` only the one that asked.
    pub fn new(
        replies: UnboundedSender<JupyterMessage>,
        publisher: UnboundedSender<JupyterMessage>,
        seed: u64,
    ) -> Self {
        let page = Arc::new(Page::new(publisher.clone()));
        Self {
            session: Session::new(page.clone(), seed),
            page,
            replies,
            publisher,
            remote: Remote::default(),
            memory: Budget::of_this_process(),
            seed,
            count: 0,
        }
    }

    /// The handle by which other threads reach it.
    pub fn remote(&self) -> Remote {
        self.remote.clone()
    }

    /// Answers requests on a thread of its own.
    pub fn start(mut self, requests: Receiver<JupyterMessage>) -> std::io::Result<()> {
        let builder = std::thread::Builder::new().stack_size(worker::STACK_BYTES);
        let answer_all = move || {
            for request in &requests {
                self.attend(&request, Course::Run, &requests);
            }
        };
        builder.spawn(answer_all).map(drop)
    }

    fn publish(&self, content: impl Into<Content>, request: &JupyterMessage) {
        _ = self
            .publisher
            .send(JupyterMessage::new(content, Some(request)));
    }

    /// Answers one request. If it is a cell that fails, the cells in the queue are aborted.
    fn attend(
        &mut self,
        request: &JupyterMessage,
        course: Course,
        queue: &Receiver<JupyterMessage>,
    ) {
        self.publish(Status::busy(), request);
        let reply = worker::guarded(|| Ok(self.reply_to(request, course))).unwrap_or_default();

        // The queue is emptied before the reply, since a cell sent in answer to it must run.
        let mut doomed = Vec::new();
        if stops_the_queue(&request.content, reply.as_ref()) {
            std::thread::sleep(STRAGGLERS);
            doomed = queue.try_iter().collect_vec();
        }
        if let Some(reply) = reply {
            _ = self.replies.send(JupyterMessage::new(reply, Some(request)));
        }
        self.publish(Status::idle(), request);
        if let Content::ShutdownRequest(_) = request.content {
            self.remote.shutdown.notify_one();
        }
        for later in &doomed {
            self.attend(later, Course::Abort, queue);
        }
    }

    fn reply_to(&mut self, request: &JupyterMessage, course: Course) -> Option<Content> {
        Some(match &request.content {
            Content::ExecuteRequest(_) if course == Course::Abort => {
                self.execute_reply(ReplyStatus::Aborted).into()
            }
            Content::ExecuteRequest(asked) => self.execute(asked, request).into(),
            Content::CompleteRequest(asked) => editing::complete(asked, &self.session).into(),
            Content::InspectRequest(asked) => editing::inspect(asked, &self.session).into(),
            Content::IsCompleteRequest(asked) => editing::is_complete(&asked.code).into(),
            Content::CommOpen(opened) => {
                // There are no widgets to talk to, and the protocol says to close at once.
                let close = CommClose {
                    comm_id: opened.comm_id.clone(),
                    ..CommClose::default()
                };
                self.publish(close, request);
                return None;
            }
            other => return standard_reply(other),
        })
    }

    fn execute_reply(&self, status: ReplyStatus) -> ExecuteReply {
        ExecuteReply {
            status,
            execution_count: self.count.into(),
            user_expressions: Some(HashMap::new()),
            ..ExecuteReply::default()
        }
    }

    fn execute(&mut self, asked: &ExecuteRequest, request: &JupyterMessage) -> ExecuteReply {
        let is_numbered = asked.store_history && !asked.silent;
        self.count += usize::from(is_numbered);
        let cell = Cell {
            source: Source::typed(&format!("i{}", self.count), asked.code.clone()),
            session: self.session.clone(),
            page: self.page.clone(),
            cx: self.new_context(),
            count: self.count,
            is_numbered,
        };
        if asked.silent {
            self.page.open(request, Visibility::Hidden);
        } else {
            self.page.open(request, Visibility::Shown);
            self.page.publish(ExecuteInput {
                code: asked.code.clone(),
                execution_count: self.count.into(),
            });
        }

        let mut reply = self.execute_reply(ReplyStatus::Ok);
        match self.supervise(move || cell.run()) {
            Ok(()) => reply.user_expressions = Some(self.user_expressions(asked)),
            Err(Signal::Exit(_)) => reply.payload.push(Payload::AskExit { keepkernel: false }),
            Err(signal) => {
                let error = described(&signal);
                self.page.publish(ErrorOutput {
                    ename: error.ename.clone(),
                    evalue: error.evalue.clone(),
                    traceback: error.traceback.clone(),
                });
                reply.status = ReplyStatus::Error;
                reply.error = Some(Box::new(error));
            }
        }
        self.page.close();
        reply
    }

    /// The context of the next job, which an interrupt cancels from now on.
    fn new_context(&self) -> Context {
        let cx = Context::with_seed(self.seed);
        *locked(&self.remote.running) = cx.clone();
        cx
    }

    /// Runs a job, passing on what it prints, and stopping it before memory runs out.
    fn supervise<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> Outcome<T> + Send + 'static,
    ) -> Outcome<T> {
        let cx = locked(&self.remote.running).clone();
        worker::attended(job, &cx, || {
            self.page.flush();
            if let Some(megabytes) = self.memory.overdraft() {
                let message =
                    format!("too large: stopped at {megabytes} MB, before memory runs out");
                cx.stop(Error::Limit(message));
            }
        })
    }

    /// The values that a client wants to know after a cell.
    fn user_expressions(&self, asked: &ExecuteRequest) -> HashMap<String, ExpressionResult> {
        let mut results = HashMap::new();
        for (name, code) in asked.user_expressions.iter().flatten() {
            let source = Source::typed(name, code.clone());
            let session = self.session.clone();
            let cx = self.new_context();
            let result = match self.supervise(move || cell::evaluate(&source, &session, &cx)) {
                Ok(data) => ExpressionResult::Ok {
                    data,
                    metadata: serde_json::Map::new(),
                },
                Err(signal) => {
                    let ReplyError {
                        ename,
                        evalue,
                        traceback,
                    } = described(&signal);
                    ExpressionResult::Error {
                        ename,
                        evalue,
                        traceback,
                    }
                }
            };
            results.insert(name.clone(), result);
        }
        results
    }
}

fn stops_the_queue(request: &Content, reply: Option<&Content>) -> bool {
    let (Content::ExecuteRequest(asked), Some(Content::ExecuteReply(reply))) = (request, reply)
    else {
        return false;
    };
    reply.status == ReplyStatus::Error && asked.stop_on_error && !asked.silent
}

/// A notebook shows the traceback alone, which is here the message of the prompt.
fn described(signal: &Signal) -> ReplyError {
    let Signal::Failure(failure) = signal else {
        return described(&Signal::invalid("this gives no value".into()));
    };
    let name = match failure.error {
        Error::Interrupted => "Interrupted",
        _ => "Error",
    };
    ReplyError {
        ename: name.into(),
        evalue: failure.error.to_string(),
        traceback: diagnostics::render(failure, true)
            .lines()
            .map(String::from)
            .collect(),
    }
}

/// The reply to a request that needs no session. None for a message that is no request.
pub fn standard_reply(request: &Content) -> Option<Content> {
    Some(match request {
        Content::KernelInfoRequest(_) => kernel_info().into(),
        Content::CommInfoRequest(_) => CommInfoReply::default().into(),
        Content::HistoryRequest(_) => HistoryReply::default().into(),
        Content::ShutdownRequest(asked) => Content::ShutdownReply(ShutdownReply {
            restart: asked.restart,
            ..ShutdownReply::default()
        }),
        Content::UnknownMessage(unknown) if unknown.msg_type.ends_with("_request") => unknown
            .reply(json!({
                "status": "error",
                "ename": "Error",
                "evalue": format!("this {} is malformed or not supported", unknown.msg_type),
                "traceback": [],
            })),
        _ => return None,
    })
}

fn kernel_info() -> KernelInfoReply {
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    KernelInfoReply {
        status: ReplyStatus::Ok,
        protocol_version: "5.3".into(),
        implementation: "imp".into(),
        implementation_version: VERSION.into(),
        language_info: LanguageInfo {
            name: "imp".into(),
            version: VERSION.into(),
            mimetype: Some("text/x-imp".into()),
            file_extension: Some(".imp".into()),
            pygments_lexer: Some("macaulay2".into()),
            // Of the languages that the editor knows, Lua has these comments and most keywords.
            codemirror_mode: Some(CodeMirrorMode::Simple("lua".into())),
            nbconvert_exporter: None,
        },
        banner: format!("imp {VERSION}. Type help for the commands."),
        help_links: Vec::new(),
        debugger: false,
        error: None,
    }
}
