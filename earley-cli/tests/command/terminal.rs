//! The prompt, through a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use nix::pty::{Winsize, openpty};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::{earley, graph};

/// Only so that a failure ends.
const PATIENCE: Duration = Duration::from_secs(30);

struct Terminal {
    child: Child,
    keys: File,
    screen: Receiver<Vec<u8>>,
    unread: String,
}

impl Terminal {
    fn open(folder: &Path) -> Terminal {
        let size = Winsize { ws_row: 24, ws_col: 200, ws_xpixel: 0, ws_ypixel: 0 };
        let pair = openpty(&size, None).unwrap();
        let end = || pair.slave.try_clone().unwrap();
        let mut command = earley(folder, "graph.dl --facts .");
        command.env("TERM", "xterm").stdin(end()).stdout(end()).stderr(end());
        let child = command.spawn().unwrap();
        let keys = File::from(pair.master);
        let mut output = keys.try_clone().unwrap();
        let (sender, screen) = channel();
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(len @ 1..) = output.read(&mut bytes) {
                _ = sender.send(bytes[..len].to_vec());
            }
        });
        let mut terminal = Terminal { child, keys, screen, unread: String::new() };
        terminal.expect("earley> ");
        terminal
    }

    #[track_caller]
    fn expect(&mut self, text: &str) {
        while !self.unread.contains(text) {
            let more = self.screen.recv_timeout(PATIENCE);
            let Ok(more) = more else { panic!("no {text:?} in {:?}", self.unread) };
            self.unread += &String::from_utf8_lossy(&more);
        }
        self.unread.drain(..self.unread.find(text).unwrap() + text.len());
    }

    fn press(&mut self, keys: &str) {
        self.keys.write_all(keys.as_bytes()).unwrap();
    }

    /// Types an entry, and waits for what it shows and for the next prompt.
    #[track_caller]
    fn enter(&mut self, keys: &str, shown: &str) {
        self.press(&format!("{keys}\r"));
        self.expect("\n");
        self.expect(shown);
        self.expect("earley> ");
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

#[test]
fn the_prompt_completes_remembers_and_survives() {
    let folder = graph("terminal");
    let mut terminal = Terminal::open(&folder);
    terminal.enter("edge(3, 44).", "");
    terminal.enter("edge(3 4).", "expected");
    terminal.enter("pa\t(3, X)?", "44\r\n");
    terminal.enter("\x1b[A", "44\r\n");
    terminal.enter(":he\t", "query after(X: i8) -> (Y: i8)");
    terminal.enter(":why path(2, 44)", "edge(2, 3)");
    terminal.enter(":plan path(2, X)", "edge(2, X0)");
    terminal.enter(":profile path(2, X)", "graph.dl:");

    // The terminal is not the child's controlling one, so the test sends what Ctrl-C would.
    terminal.press("_N = count(n(_))?\r");
    terminal.expect("searching: ");
    kill(Pid::from_raw(terminal.child.id() as i32), Signal::SIGINT).unwrap();
    terminal.expect("cancelled");
    terminal.expect("earley> ");
    terminal.enter("after(3)?", "44\r\n");
    terminal.press("half a line\x03");
    terminal.expect("\n");
    terminal.expect("earley> ");
    terminal.enter("edge(X, 3)?", "2\r\n");
    terminal.press("\x04");
    assert!(terminal.child.wait().unwrap().success());

    let mut terminal = Terminal::open(&folder);
    terminal.enter("\x1b[A", "2\r\n");
    terminal.enter(":why-not path(3, 2)", "edge(3, _)");
}
