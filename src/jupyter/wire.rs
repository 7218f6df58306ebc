//! Messages as signed frames.
//!
//! ```text
//! identities ... | <IDS|MSG> | signature | header | parent | metadata | content | buffers ...
//!                                        \---------- JSON, signed -------------/
//! ```

use std::collections::HashSet;
use std::sync::Mutex;

use bytes::Bytes;
use hmac::{Hmac, KeyInit, Mac};
use jupyter_protocol::{Header, JupyterMessage, JupyterMessageContent, UnknownMessage};
use serde_json::{Value as Json, json};
use sha2::Sha256;
use zeromq::ZmqMessage;

use crate::context::locked;

/// The frame between the route of a message and the message itself.
const DELIMITER: &[u8] = b"<IDS|MSG>";

/// Why a message is not obeyed.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("it lacks some frames")]
    Incomplete,
    #[error("its signature is wrong")]
    Forged,
    #[error("it has been sent before")]
    Replayed,
    #[error("its JSON is malformed: {0}")]
    Malformed(#[from] serde_json::Error),
}

/// Signs and checks messages with the key of a connection file.
pub struct Wire {
    /// None for an empty key, by which the protocol turns signatures off.
    keyed: Option<Hmac<Sha256>>,
    /// The signatures of all the messages that have been accepted.
    seen: Mutex<HashSet<Vec<u8>>>,
    /// Names this run of the kernel, so that a client can notice a restart.
    session: String,
}

impl Wire {
    /// For HMAC with SHA-256.
    pub fn new(key: &str) -> Self {
        let keyed = Hmac::new_from_slice(key.as_bytes()).expect("HMAC takes keys of any length");
        Self {
            keyed: (!key.is_empty()).then_some(keyed),
            seen: Mutex::default(),
            session: format!("imp-{:032x}", fastrand::u128(..)),
        }
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        let mut digest = self.keyed.clone()?;
        for part in parts {
            digest.update(part);
        }
        Some(digest)
    }

    fn authenticate(&self, signature: &[u8], parts: &[Bytes]) -> Result<(), Refusal> {
        let Some(digest) = self.digest(parts) else {
            return Ok(());
        };
        let signature = hex::decode(signature).map_err(|_| Refusal::Forged)?;
        // This comparison takes the same time wherever the two differ.
        digest
            .verify_slice(&signature)
            .map_err(|_| Refusal::Forged)?;
        if !locked(&self.seen).insert(signature) {
            return Err(Refusal::Replayed);
        }
        Ok(())
    }

    /// The request in some frames. Nothing is parsed before the signature has been checked.
    pub fn decode(&self, frames: ZmqMessage) -> Result<JupyterMessage, Refusal> {
        let frames = frames.into_vec();
        let delimiter = frames.iter().position(|frame| frame == DELIMITER);
        let (route, rest) = frames.split_at(delimiter.ok_or(Refusal::Incomplete)?);
        let [_, signature, header, parent, metadata, content, ..] = rest else {
            return Err(Refusal::Incomplete);
        };
        let signed = [header, parent, metadata, content].map(Bytes::clone);
        self.authenticate(signature, &signed)?;

        let header: Header = serde_json::from_slice(header)?;
        let content = typed(&header.msg_type, serde_json::from_slice(content)?);
        let mut message = JupyterMessage::new(content, None).with_zmq_identities(route.to_vec());
        message.header = header;
        Ok(message)
    }

    /// The frames of a message, for the route that it carries.
    pub fn encode(&self, mut message: JupyterMessage) -> ZmqMessage {
        message.header.session.clone_from(&self.session);
        message.header.username = "imp".into();
        let parent = message
            .parent_header
            .map_or(json!({}), |header| json!(header));
        let parts = [
            json!(message.header),
            parent,
            message.metadata,
            json!(message.content),
        ];
        let signed = parts.map(|part| Bytes::from(part.to_string()));
        let signature = match self.digest(&signed) {
            Some(digest) => hex::encode(digest.finalize().into_bytes()),
            None => String::new(),
        };

        let mut frames = ZmqMessage::from(Bytes::from_static(DELIMITER));
        for identity in message.zmq_identities.into_iter().rev() {
            frames.push_front(identity);
        }
        frames.push_back(signature.into());
        for part in signed {
            frames.push_back(part);
        }
        frames
    }
}

/// Content that does not fit its type counts as unknown, so that it still gets a reply.
fn typed(message_type: &str, mut content: Json) -> JupyterMessageContent {
    if message_type == "execute_request"
        && let Some(fields) = content.as_object_mut()
    {
        // The protocol has defaults for these, which its crate does not fill in.
        fields.entry("silent").or_insert(false.into());
        fields.entry("store_history").or_insert(true.into());
    }
    JupyterMessageContent::from_type_and_content(message_type, content).unwrap_or_else(|_| {
        JupyterMessageContent::UnknownMessage(UnknownMessage {
            msg_type: message_type.into(),
            content: Json::Null,
        })
    })
}
