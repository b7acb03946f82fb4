//! Messages over the standard streams.

use std::collections::HashMap;
use std::io::{self, BufRead, Read, Write};
use std::sync::atomic::{AtomicIsize, Ordering};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lsp_server::{ErrorCode, Message, RequestId};
use serde_json::json;

use crate::base::{Code, Problem, limits};
use crate::cli::host::files::cause;

const LONGEST_HEADER: u64 = 1024;
/// Room for the largest script, with its escapes.
const LONGEST_BODY: u64 = 4 * limits::FILE_BYTES;

/// Reads on a thread of its own, so that slow work can tell that the editor is waiting.
pub struct Inbox {
    messages: Receiver<Result<Option<serde_json::Result<Message>>, Problem>>,
    pub waiting: Arc<Waiting>,
    pub requests: Arc<OpenRequests>,
}

/// The requests that have no answer yet, each with whether the editor has cancelled it.
#[derive(Default)]
pub struct OpenRequests(Mutex<HashMap<RequestId, bool>>);

impl OpenRequests {
    fn all(&self) -> MutexGuard<'_, HashMap<RequestId, bool>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns whether the message is a cancellation, which must not wait behind the request that it is about.
    fn note(&self, message: &Message) -> bool {
        match message {
            Message::Request(request) => drop(self.all().insert(request.id.clone(), false)),
            Message::Notification(notification) if notification.method == "$/cancelRequest" => {
                if let Ok(id) = serde_json::from_value(notification.params["id"].clone()) {
                    self.all().entry(id).and_modify(|is_cancelled| *is_cancelled = true);
                }
                return true;
            }
            Message::Notification(_) | Message::Response(_) => {}
        }
        false
    }

    pub fn is_cancelled(&self, id: &RequestId) -> bool {
        self.all().get(id) == Some(&true)
    }

    pub fn close(&self, id: &RequestId) {
        self.all().remove(id);
    }
}

/// How many messages are unread. The end of the input counts as one.
#[derive(Default)]
pub struct Waiting(AtomicIsize);

impl Waiting {
    pub fn any(&self) -> bool {
        self.0.load(Ordering::SeqCst) > 0
    }
}

impl Inbox {
    pub fn open() -> Result<Self, Problem> {
        let (sender, messages) = channel();
        let (waiting, requests) = (Arc::new(Waiting::default()), Arc::new(OpenRequests::default()));
        let (count, open) = (waiting.clone(), requests.clone());
        let read = move || {
            loop {
                let message = read_body(&mut io::stdin().lock()).map(|body| Some(serde_json::from_slice(&body?)));
                if matches!(&message, Ok(Some(Ok(message))) if open.note(message)) {
                    continue;
                }
                let is_last = !matches!(message, Ok(Some(_)));
                count.0.fetch_add(1, Ordering::SeqCst);
                if sender.send(message).is_err() || is_last {
                    break;
                }
            }
        };
        std::thread::Builder::new().spawn(read).map_err(|error| broken(&error))?;
        Ok(Self { messages, waiting, requests })
    }

    /// None at the end of the input. What is no message is answered here.
    pub fn next(&self) -> Result<Option<Message>, Problem> {
        while let Some(parsed) = self.messages.recv().unwrap_or(Ok(None))? {
            self.waiting.0.fetch_sub(1, Ordering::SeqCst);
            let error = match parsed {
                Ok(message) => return Ok(Some(message)),
                Err(error) => error,
            };
            let code = if error.is_data() { ErrorCode::InvalidRequest } else { ErrorCode::ParseError };
            let error = json!({"code": code as i32, "message": format!("this is no JSON-RPC message: {error}")});
            // The library's responses cannot have a null id.
            let reply = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
            let mut out = io::stdout().lock();
            write!(out, "Content-Length: {}\r\n\r\n{reply}", reply.len())
                .and_then(|()| out.flush())
                .map_err(|error| broken(&error))?;
        }
        Ok(None)
    }
}

pub fn send(message: impl Into<Message>) -> Result<(), Problem> {
    message.into().write(&mut io::stdout().lock()).map_err(|error| broken(&error))
}

fn broken(error: &io::Error) -> Problem {
    Problem::new(Code::Unreadable, format!("the connection to the editor failed: {}", cause(error)))
        .help("restart the server")
}

/// The library's reader would allocate any length that a header claims, and give up at the first bad JSON.
fn read_body(input: &mut impl BufRead) -> Result<Option<Vec<u8>>, Problem> {
    let unframed = || {
        Problem::new(Code::Unreadable, "a message has no usable `Content-Length` header")
            .help("`sectio lsp` is for an editor to start; for the REPL, run `sectio` alone")
    };
    let mut length = None;
    loop {
        let mut line = String::new();
        if input.by_ref().take(LONGEST_HEADER).read_line(&mut line).map_err(|error| broken(&error))? == 0 {
            return Ok(None);
        }
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("content-length") => length = value.trim().parse().ok(),
            Some(_) => {}
            None if line.trim().is_empty() => break,
            None => return Err(unframed()),
        }
    }
    let length: u64 = length.filter(|length| *length <= LONGEST_BODY).ok_or_else(unframed)?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).map_err(|error| broken(&error))?;
    Ok((body.len() as u64 == length).then_some(body))
}
