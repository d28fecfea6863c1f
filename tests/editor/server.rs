//! A client of rust-analyzer, over the Language Server Protocol, with one open file in ASCII.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// The longest wait for one message. The first may follow a build of the macros.
const PATIENCE: Duration = Duration::from_secs(600);

/// The codes with which a server asks for a request to be sent again.
const RETRY: [i64; 2] = [-32801, -32802];

pub(crate) struct Server {
    process: Child,
    messages: Receiver<Value>,
    uri: String,
    text: String,
    /// Numbers both requests and versions of the file.
    count: u64,
}

impl Server {
    /// Loads the crate in `folder`, whose `src/main.rs` is the open file.
    pub(crate) fn start(folder: &Path, target: &Path) -> Self {
        let mut process: Child = Command::new("rust-analyzer")
            .current_dir(folder)
            .env("CARGO_TARGET_DIR", target)
            .env("CARGO_INCREMENTAL", "0")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("needs `rustup component add rust-analyzer rust-src`");
        let mut output: BufReader<ChildStdout> = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).try_for_each(|message| sender.send(message))
        });
        let root: String = format!("file://{}", folder.display());
        let uri: String = format!("{root}/src/main.rs");
        let text: String = std::fs::read_to_string(folder.join("src/main.rs")).unwrap();
        let document: Value =
            json!({ "uri": uri, "languageId": "rust", "version": 0, "text": text });
        let mut server = Self {
            process,
            messages,
            uri,
            text,
            count: 0,
        };
        let options: Value = json!({
            "rootUri": root,
            "capabilities": { "experimental": { "serverStatusNotification": true } },
            "initializationOptions": {
                "checkOnSave": false,
                "cachePriming": { "enable": false },
                "diagnostics": { "experimental": { "enable": true } },
            },
        });
        server.request("initialize", options).unwrap();
        server.send(json!({ "method": "initialized", "params": {} }));
        let status: Value = server.wait(|message| message["params"]["quiescent"] == true);
        assert_eq!(status["params"]["health"], "ok", "{status}");
        server.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
        server
    }

    /// Replaces the text of the file, as typing would.
    pub(crate) fn edit(&mut self, text: &str) {
        self.count += 1;
        self.text = text.to_owned();
        let document: Value = json!({ "uri": self.uri, "version": self.count });
        let params: Value =
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.send(json!({ "method": "textDocument/didChange", "params": params }));
    }

    /// Asks `textDocument/<what>` at an offset, with any further `params`. A refusal gives its message.
    pub(crate) fn ask(
        &mut self,
        what: &str,
        offset: usize,
        mut params: Value,
    ) -> Result<Value, String> {
        let before: &str = &self.text[..offset];
        let column: usize = before.rsplit('\n').next().unwrap().len();
        params["position"] = json!({ "line": before.matches('\n').count(), "character": column });
        params["textDocument"] = json!({ "uri": self.uri });
        self.request(&format!("textDocument/{what}"), params)
    }

    /// The bytes that each of a list of locations or edits covers, in order.
    pub(crate) fn ranges(&self, list: &Value) -> Vec<(usize, usize)> {
        let offset = |position: &Value| -> usize {
            let [line, column] =
                ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            self.text
                .split_inclusive('\n')
                .take(line)
                .map(str::len)
                .sum::<usize>()
                + column
        };
        let items = list.as_array().into_iter().flatten();
        let mut ranges: Vec<(usize, usize)> = items
            .map(|item| {
                (
                    offset(&item["range"]["start"]),
                    offset(&item["range"]["end"]),
                )
            })
            .collect();
        ranges.sort_unstable();
        ranges
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value, String> {
        loop {
            self.count += 1;
            let id: u64 = self.count;
            self.send(json!({ "id": id, "method": method, "params": params }));
            let mut reply: Value =
                self.wait(|message| message["id"] == id && message["method"].is_null());
            match reply["error"]["code"].as_i64() {
                None => return Ok(reply["result"].take()),
                Some(code) if RETRY.contains(&code) => {}
                Some(_) => return Err(reply["error"]["message"].to_string()),
            }
        }
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        let (body, input) = (message.to_string(), self.process.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn wait(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let next = || {
            self.messages
                .recv_timeout(PATIENCE)
                .expect("rust-analyzer does not answer")
        };
        std::iter::repeat_with(next).find(is_wanted).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let mut length: usize = 0;
    for line in output
        .lines()
        .map_while(Result::ok)
        .take_while(|line| !line.is_empty())
    {
        length = line
            .strip_prefix("Content-Length: ")
            .map_or(Some(length), |number| number.parse().ok())?;
    }
    serde_json::from_reader(output.take(length as u64)).ok()
}
