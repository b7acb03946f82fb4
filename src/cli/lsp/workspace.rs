//! The editor's folders, under which scripts may read.

use std::path::PathBuf;

use serde_json::Value;

use super::uri;

/// None if the editor has opened no folder. `rootUri` and `rootPath` are the protocol's older ways to name one.
pub fn initial(params: &Value) -> Option<Vec<PathBuf>> {
    match (params["workspaceFolders"].as_array(), params["rootUri"].as_str(), params["rootPath"].as_str()) {
        (Some(folders), ..) if !folders.is_empty() => Some(paths(&params["workspaceFolders"]).collect()),
        (_, Some(root), _) => Some(uri::path_of(root).into_iter().collect()),
        (.., root) => root.filter(|root| !root.is_empty()).map(|root| vec![root.into()]),
    }
}

/// Applies the `event` of `workspace/didChangeWorkspaceFolders`.
pub fn change(folders: &mut Vec<PathBuf>, event: &Value) {
    folders.retain(|folder| paths(&event["removed"]).all(|removed| removed != *folder));
    folders.extend(paths(&event["added"]));
}

fn paths(folders: &Value) -> impl Iterator<Item = PathBuf> {
    folders.as_array().into_iter().flatten().filter_map(|folder| uri::path_of(folder["uri"].as_str()?))
}
