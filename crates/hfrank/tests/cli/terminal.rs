//! Tests of the progress display, on a pseudo-terminal that the `script` program provides.

use super::HFRANK;
use std::io::Read;
use std::process::{Command, Stdio};

/// Runs `command` on a terminal, and returns whether `sign` appears before the command ends. Some
/// commands would outlast any test, so `timeout` limits them.
fn shows(command: &str, sign: &str) -> bool {
    let command = command.replace("hfrank", &format!("timeout --foreground 60 '{HFRANK}'"));
    let mut script = Command::new("script");
    script.args(["--quiet", "--flush", "--command", &command, "/dev/null"]).env("TERM", "xterm");
    let mut child = script.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut terminal, mut seen, mut buffer) =
        (child.stdout.take().unwrap(), String::new(), [0; 256]);
    while !seen.contains(sign)
        && let Ok(length @ 1..) = terminal.read(&mut buffer)
    {
        seen += &String::from_utf8_lossy(&buffer[..length]);
    }
    // Killing `script` closes the terminal, which sends the command a hang-up signal.
    child.kill().and_then(|()| child.wait()).unwrap();
    seen.contains(sign)
}

#[test]
#[ignore = "needs script, from util-linux"]
fn long_work_shows_that_it_is_alive() {
    assert!(shows("hfrank list perm:20 > /dev/null", "/2,432,902,008,176,640,000"));
    assert!(shows("yes 2,0,1 | hfrank rank perm:3 > /dev/null", " values in 00:00:0"));
    assert!(shows("hfrank count perm:10000000", "working for 00:00:0"));
}

#[test]
#[ignore = "needs script, from util-linux"]
fn waiting_is_no_work() {
    assert!(!shows("(echo 1; sleep 2; echo 2) | hfrank unrank perm:3 > /dev/null", "00:00"));
}
