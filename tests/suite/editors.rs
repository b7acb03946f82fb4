//! The language server over its standard streams, real Neovim, and shell completions.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Folder, PROGRAM, command, for_seeds, project, run, run_in, uri_of};

const UNTITLED: &str = "untitled:Untitled-1";

struct Editor {
    server: Child,
    messages: Receiver<Value>,
    /// The document that questions are about.
    uri: String,
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let header: Vec<String> = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = header.first()?.strip_prefix("Content-Length: ")?.parse().ok()?;
    serde_json::from_reader(output.take(length)).ok()
}

impl Editor {
    fn connected() -> Self {
        let mut server = command(&project("")).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, messages)) = (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|own| sender.send(own))
        });
        Self { server, messages, uri: UNTITLED.to_owned() }
    }

    fn new() -> Self {
        let mut editor = Self::connected();
        assert_eq!(
            editor.ask("initialize", json!({"capabilities": {}}))["result"]["capabilities"]["hoverProvider"],
            true
        );
        editor.tell("initialized", json!({}));
        editor
    }

    fn send(&mut self, body: &str) {
        write!(self.server.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        std::iter::repeat_with(|| self.messages.recv_timeout(Duration::from_secs(60)).unwrap()).find(is_wanted).unwrap()
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(&json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).to_string());
        self.wait_for(|message| message["id"] == 1)
    }

    fn open(&mut self, text: &str) {
        let document = json!({"uri": self.uri, "languageId": "sectio", "version": 1, "text": text});
        self.tell("textDocument/didOpen", json!({"textDocument": document}));
    }

    fn change(&mut self, text: &str) {
        let document = json!({"uri": self.uri, "version": 2});
        self.tell("textDocument/didChange", json!({"textDocument": document, "contentChanges": [{"text": text}]}));
    }

    fn published(&self) -> Value {
        self.wait_for(|message| message["method"] == "textDocument/publishDiagnostics")["params"].take()
    }

    /// Opens the text, and asks about the place where it has a `|`.
    fn at_bar(&mut self, feature: &str, text: &str) -> Value {
        let before = text.split('|').next().unwrap();
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({"line": before.matches('\n').count(), "character": character});
        self.open(&text.replace('|', ""));
        let params = json!({"textDocument": {"uri": self.uri}, "position": position});
        let reply = self.ask(&format!("textDocument/{feature}"), params);
        reply.get("result").unwrap_or_else(|| panic!("{text}: {reply}")).clone()
    }

    fn hover(&mut self, text: &str) -> String {
        self.at_bar("hover", text)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    fn exit(&mut self) -> Option<i32> {
        self.tell("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        drop(self.server.kill());
        drop(self.server.wait());
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

#[test]
fn diagnostics_follow_the_typing() {
    let mut editor = Editor::new();
    editor.open("# a\u{2028}\r\nsection \"😀\" { rectt 4 3 }");
    let error = &editor.published()["diagnostics"][0];
    assert_eq!((&error["range"], &error["severity"]), (&range(1, 15, 20), &json!(1)));
    assert!(error["message"].as_str().unwrap().contains("did you mean `rect`?"));

    editor.change("rect 4 3\nsubtract circle 1 at (9, 9)\nfor i in 1..3 { expect A = i }");
    let found = editor.published()["diagnostics"].take();
    assert_eq!(found.as_array().unwrap().len(), 2, "{found}");
    assert_eq!((&found[0]["range"], &found[0]["severity"]), (&range(1, 0, 27), &json!(2)));
    assert!(found[1]["message"].as_str().unwrap().starts_with("check failed: got 12"));

    editor.tell("textDocument/didClose", json!({"textDocument": {"uri": UNTITLED}}));
    assert_eq!(editor.published()["diagnostics"], json!([]));
}

#[test]
fn a_slow_script_gives_way_to_the_next_change() {
    let mut editor = Editor::new();
    editor.open("for i in 1..19000000 { let a = sin(i*1deg) }");
    editor.change("rect 4 3");
    assert_eq!(editor.published(), json!({"uri": UNTITLED, "diagnostics": [], "version": 2}));
}

#[test]
fn completion_knows_the_place() {
    let mut editor = Editor::new();
    for (text, wanted) in [
        ("rec|", "rect"),
        ("fin|", "find"),
        ("rect 4 3\nfind Ix, Ixy|", "Ixy0"),
        ("rect 4 3\nfind Ix by m|", "mohr"),
        ("rect 4 3 rad|", "radius="),
        ("section {\n  web: rect 1 9\n  circle 1 at web.top_l|\n}", "top_left"),
        ("rect (\n;let półka = 2\nshow pó|", "półka"),
        ("shape s(depth) {\n  rect 1 dep|", "depth"),
        ("axes yz\nrect 1 1\nshow Iy|", "Iyz"),
        ("profile \"HEB 20|\"", "HEB 200"),
    ] {
        let items = editor.at_bar("completion", text)["items"].take();
        assert!(items.as_array().unwrap().iter().any(|item| item["label"] == wanted), "{text}: {items}");
    }
    let edit = &editor.at_bar("completion", "profile \"IPE 30|\"")["items"][0]["textEdit"];
    assert_eq!(edit, &json!({"range": range(0, 9, 16), "newText": "IPE 300\""}));
    assert_eq!(editor.at_bar("completion", "section { let hidden = 1 }\nshow hid|")["items"], json!([]));
}

#[test]
fn signatures_are_of_the_innermost_call() {
    let mut editor = Editor::new();
    for (text, wanted) in [
        ("a: subtract rect 4 |", "rect b h"),
        ("rect atan2(1, |", "atan2(y, x)"),
        ("rect atan2(1, 2) |", "rect b h"),
        ("shape bolt(d, n=2) {}\nbolt |", "bolt(d, n=2)"),
    ] {
        let help = editor.at_bar("signatureHelp", text);
        assert!(
            help["signatures"][0]["label"].as_str().is_some_and(|label| label.starts_with(wanted)),
            "{text}: {help}"
        );
    }
}

#[test]
fn hover_gives_the_value_at_that_line() {
    let mut editor = Editor::new();
    for (text, wanted) in [
        ("units cm\nrect 4 3\nshow I|x\nrect 9 9", "Ix = 9 cm⁴"),
        ("rect 9 9\nsection {\n  rect 4 3; expect |A = 1\n}\nnot ) a script", "A = 12\n"),
        ("rect 9 9\nw|eb: rect 4 3 at (9, 0)", "web.A = 12\n"),
        ("web: rect 4 3\nrect 9 9 at web.t|op", "web.top = (2, 3)"),
        ("rect 4 3\nshow about((0, 0)).I|x", "about((0, 0)).Ix = 36\n"),
        ("rect 9 9\ngroup { rect 4 3; show A| }", "A = 12\n"),
        ("let y = 1\nlet y = y| + 1", "y = 1\n"),
        ("let y = 1\nlet y| = y + 1", "y = 2\n"),
        ("let y = 0\nfor i in 1..3 { show y|; let y = y + i }", "y = 0\ny = 1\ny = 3\n"),
        ("fn f(x) = x^2\nshow f|(3)", "f(3) = 9\n"),
        ("let angle = 2\nang|le 9 9 1", "angle h b t"),
        ("rect 4 3\nfind edge = I|x0 within 2%", "Ix0 = 36\n"),
        ("let t = 2\ntext \"It is {t|} thick.\"", "t = 2\n"),
        ("rect 4 3 rad|ius=1", "`radius`: "),
    ] {
        let shown = editor.hover(text);
        assert!(shown.contains(wanted), "{text}\n{shown}");
    }
    for text in ["rect 4 3\nrect 1 oops\nshow A|", "rect 4 3\nif false { show A| }"] {
        let shown = editor.hover(text);
        assert!(shown.contains("area") && !shown.contains("A = "), "{text}\n{shown}");
    }
    for text in ["let x = 4\nfn f(x) = sq|rt(x)", "let x = 4\nfn f(x) = x|", "let x = 4\nlet x = 9, y = sq|rt(x)"] {
        let shown = editor.hover(text);
        assert!(!shown.is_empty() && !shown.contains("= 2") && !shown.contains("= 4"), "{text}\n{shown}");
    }
    assert_eq!(editor.hover("let m = 3\nrect 2m| 1m # m"), "");
}

#[test]
fn definitions_follow_the_scopes() {
    let mut editor = Editor::new();
    for (text, wanted) in [
        ("let a = 1, b = 2\nsection { let b = 3 }\nshow b|", range(0, 11, 12)),
        ("let b = 1\nshape s(a, b) { rect a b| }", range(1, 11, 12)),
        ("shape leg(a) {}\nleg: leg 1\nle|g 2", range(0, 6, 9)),
        ("shape leg(a) {}\nleg: leg 1\nshow le|g.A", range(1, 0, 3)),
        ("if true { let t = 1 }\nshow t|", range(0, 14, 15)),
        ("fn f(x) = g|(x)\nfn g(x) = x", range(1, 3, 4)),
        ("material oak E=1\nrect 1 1 material=o|ak", range(0, 9, 12)),
        ("param b = 1\nvary b| in 1..3", range(0, 6, 7)),
        ("square 1\nfind edge = Ix0\nshow ed|ge", range(1, 5, 9)),
        ("for i in 1..2 {}\nshow i|", Value::Null),
        ("let b = 1\nrect b|=2 h=1", Value::Null),
    ] {
        assert_eq!(editor.at_bar("definition", text)["range"], wanted, "{text}");
    }
}

#[test]
fn imports_are_found_from_an_escaped_uri() {
    let folder = Folder::with(&[("my ż/parts.sec", "\nlet t = 2"), ("my ż/bad.sec", "import \"bad.sec\"\nrect (")]);
    let base = uri_of(&folder.path("")) + "my%20%C5%BC";
    let mut editor = Editor::new();
    editor.uri = format!("{base}/main.sec");
    let text = "import \"parts.sec\"\nrect t| 1";
    assert_eq!(editor.at_bar("definition", text), json!({"uri": format!("{base}/parts.sec"), "range": range(1, 4, 5)}));
    assert!(editor.hover(text).contains("t = 2"));
    assert_eq!(editor.at_bar("definition", "import \"bad.sec\"\nshow t|"), Value::Null);

    editor.change("\nimport \"bad.sec\"");
    let error = &editor.wait_for(|message| message["params"]["version"] == 2)["params"]["diagnostics"][0];
    assert_eq!(error["range"], range(1, 7, 16));
    assert_eq!(error["relatedInformation"][0]["location"]["uri"], format!("{base}/bad.sec"));
}

#[test]
fn scripts_read_under_the_workspace_folders() {
    let folder = Folder::with(&[("one/lib.sec", "let a = 1"), ("one/set/keep", ""), ("two/lib.sec", "let b = 1")]);
    let uri = |name: &str| uri_of(&folder.path(name));
    let folders = |name: &str| json!([{"uri": uri(name), "name": name}]);
    let is_refused = |editor: &Editor| {
        let diagnostics = editor.published()["diagnostics"].take();
        assert!(diagnostics == json!([]) || diagnostics.to_string().contains("leads outside"), "{diagnostics}");
        diagnostics != json!([])
    };
    for params in [json!({"rootUri": uri("one")}), json!({"rootUri": uri("two"), "workspaceFolders": folders("one")})] {
        let mut editor = Editor::connected();
        editor.ask("initialize", params);
        editor.uri = uri("one/set/a.sec");
        editor.open("import \"../lib.sec\"");
        assert!(!is_refused(&editor));
        // The server's working folder is no part of the workspace.
        editor.change(&format!("import '{}'", project("examples/first.sec").display()));
        assert!(is_refused(&editor));
        editor.change("import \"../../two/lib.sec\"");
        assert!(is_refused(&editor));
        for (change, is_then_refused) in [("added", false), ("removed", true)] {
            editor.tell("workspace/didChangeWorkspaceFolders", json!({"event": {change: folders("two")}}));
            assert_eq!(is_refused(&editor), is_then_refused);
        }
    }
}

#[test]
fn cancelled_requests_are_dropped() {
    const REQUEST_CANCELLED: i32 = -32800;
    let mut editor = Editor::new();
    editor.open("for i in 1..900000 { circle 1 at (i, 0) }\nshow A");
    let params = json!({"textDocument": {"uri": UNTITLED}, "position": {"line": 1, "character": 5}});
    for id in [json!(7), json!("next")] {
        editor.send(&json!({"jsonrpc": "2.0", "id": id, "method": "textDocument/hover", "params": params}).to_string());
    }
    for id in [json!("next"), json!(7), json!(1)] {
        editor.tell("$/cancelRequest", json!({"id": id}));
    }
    for id in [json!(7), json!("next")] {
        assert_eq!(editor.wait_for(|message| message["id"] == id)["error"]["code"], REQUEST_CANCELLED);
    }
    // Cancelling an id that is not in use does not spoil it.
    assert!(editor.hover("rect 4 3\nshow |A").contains("A = 12"));
}

#[test]
fn the_outline_survives_a_mistake() {
    let symbols = Editor::new().at_bar("documentSymbol", "section \"Tee\"\n{\n  web: rect (1\n}\nsection \"\" {|");
    assert_eq!(
        [&symbols[0]["name"], &symbols[0]["children"][0]["name"], &symbols[1]["name"]],
        ["Tee", "web", "section"]
    );
    assert_eq!(symbols[0]["range"]["end"], json!({"line": 3, "character": 1}));
}

#[test]
fn formatting_replaces_the_text_only_if_need_be() {
    let mut editor = Editor::new();
    let edit = &editor.at_bar("formatting", "|rect  4 3\r\nshow  A")[0];
    assert_eq!(edit["newText"], "rect 4 3\r\nshow A\r\n");
    assert_eq!(edit["range"]["end"], json!({"line": 1, "character": 7}));
    assert_eq!(editor.at_bar("formatting", "|rect 4 3\r\n"), json!([]));
    assert_eq!(editor.at_bar("formatting", "|rect  (4"), Value::Null);
}

#[test]
fn every_request_is_answered_on_half_typed_text() {
    const PIECES: &str = "rect~let ~fn ~shape ~for ~section ~import ~show ~if ~else~a~A~m~ż~😀~1~.~..~=~:~,~;~(~)~{~}~[~\"~#~ ~ ~\n~\r\n~-";
    let pieces: Vec<&str> = PIECES.split('~').collect();
    for_seeds(10, |random| {
        let mut editor = Editor::new();
        for _ in 0..30 {
            let mut text: Vec<&str> = (0..random.usize(..16)).map(|_| *random.choice(&pieces).unwrap()).collect();
            text.insert(random.usize(..=text.len()), "|");
            for feature in ["hover", "completion", "signatureHelp", "definition", "documentSymbol", "formatting"] {
                editor.at_bar(feature, &text.concat());
            }
        }
    });
}

#[test]
fn bad_requests_get_errors_and_the_server_goes_on() {
    let mut editor = Editor::connected();
    assert_eq!(editor.ask("textDocument/hover", json!({}))["error"]["code"], -32002);
    editor.ask("initialize", json!({}));
    editor.tell("textDocument/didOpen", json!([1]));
    editor.send("{ not json");
    assert_eq!(editor.wait_for(|message| message.get("error").is_some())["error"]["code"], -32700);
    assert_eq!(editor.ask("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.ask("textDocument/hover", json!({"position": "x"}))["error"]["code"], -32602);
    let far = json!({"textDocument": {"uri": UNTITLED}, "position": {"line": 99, "character": 99}});
    assert_eq!(editor.ask("textDocument/hover", far.clone())["error"]["code"], -32602);
    editor.open("rect 4 3\n");
    assert_eq!(editor.ask("textDocument/hover", far.clone()).get("result"), Some(&Value::Null));
    editor.ask("shutdown", Value::Null);
    assert_eq!(editor.ask("textDocument/hover", far)["error"]["code"], -32600);
    assert_eq!(editor.exit(), Some(0));
}

#[test]
fn the_status_tells_of_an_unclean_end() {
    assert_eq!(Editor::new().exit(), Some(1));
    run(&["lsp"]).with_status(1);
    for input in ["rect 4 3\n", "Content-Length: 99999999999999\r\n\r\n"] {
        assert!(run_in(&project(""), &["lsp"], input).with_status(2).err.contains("Content-Length"));
    }
}

const NEOVIM_SCRIPT: &str = r#"
vim.opt.runtimepath:append(vim.env.VIM_FILES)
vim.cmd("runtime! ftdetect/sectio.vim | syntax on | edit a.sec")
local function group(line, column) return vim.fn.synIDattr(vim.fn.synID(line, column, 1), "name") end
local seen = { groups = { group(1, 1), group(1, 7), group(1, 8), group(1, 15), group(2, 1), group(2, 8) } }
local client = vim.lsp.start_client({ cmd = { vim.env.SECTIO, "lsp" } })
vim.lsp.buf_attach_client(0, client)
vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end)
seen.failure = vim.diagnostic.get(0)[1].message
local function ask(method, params)
  params.textDocument = { uri = vim.uri_from_bufnr(0) }
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000)[client].result
end
seen.hover = ask("hover", { position = { line = 1, character = 7 } }).contents.value
vim.lsp.util.apply_text_edits(ask("formatting", {}), vim.api.nvim_get_current_buf(), "utf-16")
vim.cmd("write")
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
"#;

#[test]
#[ignore = "needs Neovim"]
fn neovim_highlights_diagnoses_hovers_and_formats() {
    let folder = Folder::with(&[("a.sec", "rect  4cm 3cm # ż\nexpect A=13cm^2\n"), ("test.lua", NEOVIM_SCRIPT)]);
    let output = Command::new("nvim")
        .args(["--headless", "--clean", "-n", "-c", "luafile test.lua", "-c", "qall!"])
        .current_dir(folder.path(""))
        .envs([("SECTIO", PROGRAM.into()), ("VIM_FILES", project("grammar/vim"))])
        .envs(["XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"].map(|name| (name, folder.path("home"))))
        .output()
        .unwrap();
    assert!(folder.path("seen.json").exists(), "{}", String::from_utf8_lossy(&output.stderr));
    let seen: Value = serde_json::from_str(&folder.read("seen.json")).unwrap();
    let groups = ["Shape", "Number", "Unit", "Comment", "Keyword", "Argument"].map(|group| format!("sectio{group}"));
    assert_eq!(seen["groups"], json!(groups));
    assert!(seen["failure"].as_str().unwrap().starts_with("check failed: got 12"), "{seen}");
    assert!(seen["hover"].as_str().unwrap().contains("A = 12 cm²"), "{seen}");
    assert_eq!(folder.read("a.sec"), "rect 4cm 3cm  # ż\nexpect A = 13cm^2\n");
}

#[test]
fn a_preview_is_of_the_section_at_the_cursor() {
    let mut editor = Editor::new();
    let mut preview = |text: &str, line: usize| {
        editor.open(text);
        let position = json!({"line": line, "character": 0});
        editor.ask("sectio/preview", json!({"textDocument": {"uri": UNTITLED}, "position": position}))["result"].take()
    };
    let text = "let a = 2\nsection \"one\" { square a }\n\nsection \"<two>\" {\n  square 3\n}\n";
    for (line, area) in [(0, "A = 4"), (1, "A = 4"), (2, "A = 9"), (4, "A = 9"), (6, "A = 9")] {
        assert_eq!(preview(text, line)["section"]["summary"][0], area, "line {line}");
    }
    let whole = preview(text, 4);
    assert_eq!((&whole["error"], &whole["section"]["title"]), (&Value::Null, &json!("<two>")));
    roxmltree::Document::parse(whole["section"]["svg"].as_str().unwrap()).unwrap();
    let broken = text.replace("square 3", "square b");
    assert!(preview(&broken, 4)["section"].is_null() && preview(&broken, 1)["section"]["title"] == "one");
    assert!(preview(&broken, 1)["error"].as_str().unwrap().starts_with("line 5: `b` is not defined"));
}

/// As VS Code writes them, with a small drive letter and an escaped colon.
#[cfg(windows)]
#[test]
fn an_address_with_a_drive_letter_finds_its_imports() {
    let folder = Folder::with(&[("parts.sec", "let t = 2")]);
    let plain = uri_of(&folder.path("main.sec"));
    let mut editor = Editor::new();
    editor.uri = format!("file:///{}%3A{}", plain[8..9].to_lowercase(), &plain[10..]);
    let found = editor.at_bar("definition", "import \"parts.sec\"\nrect t| 1");
    assert_eq!(found["uri"], editor.uri.replace("%3A", ":").replace("main.sec", "parts.sec"));
}

#[cfg(windows)]
#[test]
#[ignore = "needs SECTIO_SHARE, which tests/windows/run sets"]
fn an_address_on_a_share_finds_its_imports() {
    let folder = Folder::on_the_share(&[("lib/parts.sec", "let t = 2"), ("set/keep", "")]);
    let base = format!("file:{}", folder.path("").display()).replace('\\', "/");
    let mut editor = Editor::connected();
    editor.ask("initialize", json!({"rootUri": base}));
    editor.uri = format!("{base}set/main.sec");
    let text = "import \"../lib/parts.sec\"\nrect t| 1";
    assert_eq!(editor.at_bar("definition", text)["uri"], format!("{base}lib/parts.sec"));
    assert!(editor.hover(text).contains("t = 2"));
}

#[test]
fn the_extension_names_files_that_exist() {
    let read = |name: &Value| -> Value {
        serde_json::from_slice(&std::fs::read(project("editors/vscode").join(name.as_str().unwrap())).unwrap()).unwrap()
    };
    let offered = &read(&json!("package.json"))["contributes"];
    assert_eq!(read(&offered["grammars"][0]["path"])["scopeName"], offered["grammars"][0]["scopeName"]);
    assert_eq!(read(&offered["languages"][0]["configuration"])["comments"]["lineComment"], "#");
}

#[test]
fn every_shell_gets_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&["completions", shell]).with_status(0).out;
        assert!(script.contains("profiles") && script.contains("allow-read"), "{shell}");
    }
    assert!(run(&["completions", "dos"]).with_status(2).err.contains("bash"));
}

#[cfg(unix)]
#[test]
fn bash_completes_a_command() {
    let ask = "COMP_WORDS=(sectio prof); COMP_CWORD=1; _sectio sectio prof sectio; echo \"${COMPREPLY[@]}\"";
    let folder = Folder::with(&[("ask.sh", &(run(&["completions", "bash"]).out + ask))]);
    assert_eq!(Command::new("bash").arg(folder.path("ask.sh")).output().unwrap().stdout, b"profiles\n");
}
