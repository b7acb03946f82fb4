//! The conversation with the editor.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use super::answers::OpenFile;
use super::positions::Position;
use super::transport::{Inbox, OpenRequests, Waiting, send};
use super::{timeout, workspace};
use crate::base::{CancelToken, Problem};
use crate::cli::host::disk::Disk;

/// How long a script may run for an answer. Whoever hovers waits, and whoever types does not.
const HOVER_TIME: Duration = Duration::from_secs(3);
const TYPING_TIME: Duration = Duration::from_secs(1);
/// The editor cancels a preview at the next key, so that may take as long as a script is likely to.
const PREVIEW_TIME: Duration = Duration::from_secs(20);

type Refusal = (ErrorCode, String);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

pub struct Server {
    disk: Disk,
    /// None until the editor names a folder.
    folders: Option<Vec<PathBuf>>,
    phase: Phase,
    /// By URI.
    documents: BTreeMap<String, OpenFile>,
    /// It stops whichever run is under way.
    cancel: CancelToken,
    /// The URIs whose diagnostics are out of date.
    stale: BTreeSet<String>,
}

impl Server {
    pub fn new(disk: Disk) -> Self {
        Self {
            disk,
            folders: None,
            phase: Phase::Starting,
            documents: BTreeMap::new(),
            cancel: CancelToken::new(),
            stale: BTreeSet::new(),
        }
    }

    /// Serves until the editor leaves. Returns whether it asked for a shutdown first.
    pub fn run(mut self, inbox: &Inbox) -> Result<bool, Problem> {
        while let Some(message) = inbox.next()? {
            match message {
                Message::Request(request) => send(self.respond(request, &inbox.requests))?,
                Message::Notification(Notification { method, .. }) if method == "exit" => break,
                Message::Notification(Notification { method, params }) if self.phase == Phase::Serving => {
                    if let Err((_, reason)) = self.take_note(&method, &params) {
                        let warning = json!({"type": 2, "message": format!("`{method}` is ignored: {reason}")});
                        send(Notification::new("window/logMessage".to_owned(), warning))?;
                    }
                }
                Message::Notification(_) | Message::Response(_) => {}
            }
            self.refresh_diagnostics(&inbox.waiting)?;
        }
        Ok(self.phase == Phase::ShutDown)
    }

    /// A cancelled request about a document is not begun, or is cut short. The others change the server's phase.
    fn respond(&mut self, Request { id, method, params }: Request, requests: &OpenRequests) -> Response {
        let is_cancelled =
            || (method.starts_with("textDocument/") || method == "sectio/preview") && requests.is_cancelled(&id);
        let allowed = match &*method {
            "textDocument/hover" => HOVER_TIME,
            "sectio/preview" => PREVIEW_TIME,
            _ => TYPING_TIME,
        };
        let cancel = self.cancel.clone();
        let is_over = |spent: Duration| spent > allowed || is_cancelled();
        let answer = (!is_cancelled()).then(|| timeout::until(&cancel, is_over, || self.answer(&method, &params)).0);
        let answer = answer.filter(|_| !is_cancelled());
        requests.close(&id);
        match answer {
            Some(Ok(result)) => Response::new_ok(id, result),
            Some(Err((code, message))) => Response::new_err(id, code as i32, message),
            None => Response::new_err(id, ErrorCode::RequestCanceled as i32, "the request was cancelled".to_owned()),
        }
    }

    fn answer(&mut self, method: &str, params: &Value) -> Result<Value, Refusal> {
        match (self.phase, method) {
            (Phase::Starting, "initialize") => {
                self.phase = Phase::Serving;
                self.folders = workspace::initial(params);
                Ok(introduction())
            }
            (Phase::Starting, _) => Err((ErrorCode::ServerNotInitialized, "send `initialize` first".to_owned())),
            (Phase::ShutDown, _) => Err((ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`".to_owned())),
            (_, "initialize") => Err((ErrorCode::InvalidRequest, "the server is initialized already".to_owned())),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                self.stale.clear();
                Ok(Value::Null)
            }
            (_, "textDocument/completion") => self.at_cursor(params, OpenFile::completions),
            (_, "textDocument/signatureHelp") => self.at_cursor(params, OpenFile::signature),
            (_, "textDocument/hover") => self.at_cursor(params, OpenFile::hover),
            (_, "textDocument/definition") => self.at_cursor(params, OpenFile::definition),
            (_, "sectio/preview") => self.at_cursor(params, OpenFile::preview),
            (_, "textDocument/documentSymbol") => Ok(self.document(params)?.symbols()),
            // The diagnostics already say why a script does not parse, and an error here would pop up at each save.
            (_, "textDocument/formatting") => match self.document(params)?.formatting() {
                Err(error) if error.span.is_none() => Err((ErrorCode::RequestFailed, error.problem.message)),
                edits => Ok(json!(edits.ok())),
            },
            _ => Err((ErrorCode::MethodNotFound, format!("there is no method called `{method}`"))),
        }
    }

    fn document(&self, params: &Value) -> Result<&OpenFile, Refusal> {
        let uri = text_at(params, "/textDocument/uri")?;
        let not_open = || (ErrorCode::InvalidParams, format!("`{uri}` is not open; send `textDocument/didOpen` first"));
        self.documents.get(uri).ok_or_else(not_open)
    }

    fn at_cursor(&self, params: &Value, ask: fn(&OpenFile, Position) -> Option<Value>) -> Result<Value, Refusal> {
        let cursor = Position::of(&params["position"]).ok_or((
            ErrorCode::InvalidParams,
            "the parameters need a `position` with a `line` and a `character`".to_owned(),
        ))?;
        let document = self.document(params)?;
        Ok(ask(document, cursor).unwrap_or_default())
    }

    fn take_note(&mut self, method: &str, params: &Value) -> Result<(), Refusal> {
        match method {
            "textDocument/didOpen" => self.store(params, text_at(params, "/textDocument/text")?),
            "textDocument/didChange" => {
                let change = params["contentChanges"].as_array().and_then(|changes| changes.last());
                let whole =
                    change.filter(|change| change["range"].is_null()).and_then(|change| change["text"].as_str());
                self.store(params, whole.ok_or((ErrorCode::InvalidParams, "send the whole text".to_owned()))?)
            }
            "textDocument/didClose" => {
                let uri = text_at(params, "/textDocument/uri")?;
                self.documents.remove(uri);
                self.stale.insert(uri.to_owned());
                Ok(())
            }
            "workspace/didChangeWorkspaceFolders" => {
                workspace::change(self.folders.get_or_insert_default(), &params["event"]);
                let disk = self.disk();
                self.documents.values_mut().for_each(|document| document.read_from(&disk));
                self.stale.extend(self.documents.keys().cloned());
                Ok(())
            }
            // Other scripts may import the file.
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.stale.extend(self.documents.keys().cloned());
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn disk(&self) -> Disk {
        // The server writes nothing, and would gather every half-typed name for as long as it runs.
        self.disk.inputs.take();
        self.folders.as_ref().map_or_else(|| self.disk.clone(), |folders| self.disk.in_workspace(folders))
    }

    fn store(&mut self, params: &Value, text: &str) -> Result<(), Refusal> {
        let uri = text_at(params, "/textDocument/uri")?;
        let version = params["textDocument"]["version"].clone();
        self.documents.insert(uri.to_owned(), OpenFile::new(uri, text, version, &self.disk(), &self.cancel));
        self.stale.insert(uri.to_owned());
        Ok(())
    }

    /// A slow run gives way to the next message, and starts anew after it.
    fn refresh_diagnostics(&mut self, waiting: &Waiting) -> Result<(), Problem> {
        for uri in self.stale.clone() {
            let mut params = json!({"uri": uri, "diagnostics": []});
            if let Some(document) = self.documents.get(&uri) {
                let (found, was_interrupted) =
                    timeout::until(&self.cancel, |_| waiting.any(), || document.diagnostics());
                if was_interrupted {
                    break;
                }
                params["diagnostics"] = found.into();
                if document.version.is_number() {
                    params["version"] = document.version.clone();
                }
            }
            self.stale.remove(&uri);
            send(Notification::new("textDocument/publishDiagnostics".to_owned(), params))?;
        }
        Ok(())
    }
}

fn text_at<'a>(params: &'a Value, pointer: &str) -> Result<&'a str, Refusal> {
    let missing = || (ErrorCode::InvalidParams, format!("the parameters need a string at `{pointer}`"));
    params.pointer(pointer).and_then(Value::as_str).ok_or_else(missing)
}

fn introduction() -> Value {
    const WHOLE_TEXT: u8 = 1;
    json!({
        "serverInfo": {"name": "sectio", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": {"openClose": true, "change": WHOLE_TEXT, "save": true},
            "completionProvider": {"triggerCharacters": [".", "\""]},
            "signatureHelpProvider": {"triggerCharacters": [" ", "(", ","]},
            "hoverProvider": true,
            "definitionProvider": true,
            "documentSymbolProvider": true,
            "documentFormattingProvider": true,
            "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
        },
    })
}
