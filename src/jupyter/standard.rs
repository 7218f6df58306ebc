//! The replies that need no session, which both the shell and the control channel give.

use jupyter_protocol::{
    CodeMirrorMode, CommInfoReply, HistoryReply, JupyterMessageContent as Content, KernelInfoReply,
    LanguageInfo, ReplyStatus, ShutdownReply,
};
use serde_json::json;

/// None for a message that is no request, or one that only the shell can answer.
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
