//! The five sockets of a kernel, and the requests that cannot wait for a cell to end.

use std::io::Write;
use std::net::TcpListener;
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use jupyter_protocol::{
    ConnectionInfo, InterruptReply, JupyterMessage, JupyterMessageContent as Content, Status,
    Transport,
};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use zeromq::{PubSocket, RepSocket, RouterSocket, Socket, SocketRecv, SocketSend};

use super::shell::{Remote, Shell};
use super::standard::standard_reply;
use super::wire::Wire;
use crate::error::{Error, Result, ensure};
use crate::formats::files;

/// The last messages get this long to leave before the kernel ends.
const FAREWELL: Duration = Duration::from_millis(50);

/// Between two looks at whether Jupyter is still there.
#[cfg(unix)]
const PARENT_POLL: Duration = Duration::from_secs(1);

/// Serves a client until it asks for a shutdown.
pub fn serve(connection_file: &Path, seed: u64) -> Result<()> {
    let connection = read_connection(connection_file)?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build();
    runtime
        .map_err(cannot_start)?
        .block_on(run(&connection, seed))
}

fn cannot_start(error: impl std::error::Error) -> Error {
    Error::Invalid(format!("cannot start the kernel: {error}"))
}

fn read_connection(path: &Path) -> Result<ConnectionInfo> {
    let name = path.display();
    let connection: ConnectionInfo = serde_json::from_str(&files::read(path)?)
        .map_err(|error| Error::Invalid(format!("{name} is no connection file: {error}")))?;
    ensure!(
        connection.transport == Transport::TCP,
        "{name} asks for the transport {}, but the kernel has only tcp",
        connection.transport
    );
    ensure!(
        connection.key.is_empty() || connection.signature_scheme == "hmac-sha256",
        "{name} asks for signatures by {}, but the kernel has only hmac-sha256",
        connection.signature_scheme
    );
    Ok(connection)
}

/// A socket that listens at exactly this address.
async fn listen<S: Socket>(ip: &str, port: u16) -> Result<S> {
    // The system would choose a port that no client knows.
    ensure!(port != 0, "the connection file gives 0 as a port");
    let host = if ip == "*" { "0.0.0.0" } else { ip };
    let listener = TcpListener::bind((host, port))
        .map_err(|error| Error::Invalid(format!("cannot listen at {ip}:{port}: {error}")))?;
    let mut socket = S::new();
    socket.bind_listener(listener).await.map_err(cannot_start)?;
    Ok(socket)
}

async fn run(connection: &ConnectionInfo, seed: u64) -> Result<()> {
    let ip = &connection.ip;
    let shell_socket: RouterSocket = listen(ip, connection.shell_port).await?;
    let control: RouterSocket = listen(ip, connection.control_port).await?;
    let iopub: PubSocket = listen(ip, connection.iopub_port).await?;
    let heartbeat: RepSocket = listen(ip, connection.hb_port).await?;
    // No command reads from the keyboard, but clients connect all the same.
    let _stdin: RouterSocket = listen(ip, connection.stdin_port).await?;

    let (request_sender, requests) = mpsc::channel();
    let (reply_sender, replies) = unbounded_channel();
    let (publisher, publications) = unbounded_channel();
    let shell = Shell::new(reply_sender, publisher.clone(), seed);
    let remote = shell.remote();
    shell.start(requests).map_err(cannot_start)?;

    // Some clients interrupt by a signal, whatever the kernel's description says.
    let on_signal = remote.clone();
    _ = ctrlc::set_handler(move || on_signal.interrupt());

    let wire = Arc::new(Wire::new(&connection.key));
    let (shell_out, shell_in) = shell_socket.split();
    tokio::spawn(echo(heartbeat));
    tokio::spawn(queue_requests(shell_in, request_sender, wire.clone()));
    tokio::spawn(send_all(replies, shell_out, wire.clone()));
    tokio::spawn(send_all(publications, iopub, wire.clone()));
    tokio::select! {
        () = obey(control, &wire, &publisher, &remote) => {}
        () = remote.shutdown_asked() => {}
        () = orphaned() => {}
    }
    remote.interrupt();
    tokio::time::sleep(FAREWELL).await;
    Ok(())
}

async fn echo(mut heartbeat: RepSocket) {
    loop {
        // An error means that one client has left, or has sent something that is no beat.
        match heartbeat.recv().await {
            Ok(beat) => _ = heartbeat.send(beat).await,
            Err(_) => tokio::task::yield_now().await,
        }
    }
}

/// The next message that is signed and new. None if the socket has closed.
async fn receive(socket: &mut impl SocketRecv, wire: &Wire) -> Option<JupyterMessage> {
    loop {
        match wire.decode(socket.recv().await.ok()?) {
            Ok(message) => return Some(message),
            Err(refusal) => log(&format!("ignored a message, because {refusal}")),
        }
    }
}

/// Jupyter keeps the standard error of a kernel in its own log.
fn log(line: &str) {
    _ = writeln!(std::io::stderr(), "imp: {line}");
}

async fn queue_requests(
    mut socket: impl SocketRecv,
    queue: mpsc::Sender<JupyterMessage>,
    wire: Arc<Wire>,
) {
    while let Some(request) = receive(&mut socket, &wire).await {
        _ = queue.send(request);
    }
}

async fn send_all(
    mut messages: UnboundedReceiver<JupyterMessage>,
    mut socket: impl SocketSend,
    wire: Arc<Wire>,
) {
    while let Some(message) = messages.recv().await {
        // A client that has gone away is no reason to stop.
        _ = socket.send(wire.encode(message)).await;
    }
}

/// Answers the control channel, until it asks for a shutdown.
async fn obey(
    mut control: RouterSocket,
    wire: &Wire,
    publisher: &UnboundedSender<JupyterMessage>,
    remote: &Remote,
) {
    while let Some(request) = receive(&mut control, wire).await {
        _ = publisher.send(Status::busy().as_child_of(&request));
        let reply = match &request.content {
            Content::InterruptRequest(_) => {
                remote.interrupt();
                Some(InterruptReply::new().into())
            }
            other => standard_reply(other),
        };
        let is_last = matches!(reply, Some(Content::ShutdownReply(_)));
        if let Some(reply) = reply {
            _ = control
                .send(wire.encode(JupyterMessage::new(reply, Some(&request))))
                .await;
        }
        _ = publisher.send(Status::idle().as_child_of(&request));
        if is_last {
            return;
        }
    }
}

/// Ends when the Jupyter that started the kernel has died without a word.
async fn orphaned() {
    #[cfg(unix)]
    if std::env::var_os("JPY_PARENT_PID").is_some() {
        let parent = std::os::unix::process::parent_id();
        while std::os::unix::process::parent_id() == parent {
            tokio::time::sleep(PARENT_POLL).await;
        }
        return;
    }
    std::future::pending().await
}
