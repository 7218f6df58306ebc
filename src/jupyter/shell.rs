//! Answers the requests of the shell channel, in the order in which they come.

use std::collections::HashMap;
use std::sync::mpsc::Receiver;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use itertools::Itertools;
use jupyter_protocol::{
    CommClose, ErrorOutput, ExecuteInput, ExecuteReply, ExecuteRequest, ExpressionResult,
    JupyterMessage, JupyterMessageContent as Content, Payload, ReplyError, ReplyStatus, Status,
};
use tokio::sync::Notify;
use tokio::sync::mpsc::UnboundedSender;

use super::cell::{self, Cell};
use super::editing;
use super::page::{Page, Visibility};
use super::standard::standard_reply;
use crate::cli::memory::Budget;
use crate::cli::{diagnostics, worker};
use crate::context::{Context, locked};
use crate::error::Error;
use crate::formats::files;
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
        // A client may interrupt as soon as it sees that the kernel is busy.
        *locked(&self.remote.running) = Context::with_seed(self.seed);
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
            source: Source::typed(
                &format!("i{}", self.count),
                files::decode(asked.code.as_bytes()),
            ),
            session: self.session.clone(),
            page: self.page.clone(),
            cx: self.context(),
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

    /// That of the request at hand, which an interrupt cancels.
    fn context(&self) -> Context {
        locked(&self.remote.running).clone()
    }

    /// Runs a job, passing on what it prints, and stopping it before memory runs out.
    fn supervise<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> Outcome<T> + Send + 'static,
    ) -> Outcome<T> {
        let cx = self.context();
        worker::attended(job, &cx, || {
            self.page.flush();
            self.memory.enforce(&cx);
        })
    }

    /// The values that a client wants to know after a cell.
    fn user_expressions(&self, asked: &ExecuteRequest) -> HashMap<String, ExpressionResult> {
        let mut results = HashMap::new();
        for (name, code) in asked.user_expressions.iter().flatten() {
            let source = Source::typed(name, code.clone());
            let session = self.session.clone();
            let cx = self.context();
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
