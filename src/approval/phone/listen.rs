//! Hears a tap. Anyone may be writing to the answer topic, so all that is not exactly a button's secret is skipped.

use std::io::{BufRead, BufReader, Read};
use std::sync::mpsc::Sender;
use std::thread;
use std::time::{Duration, Instant};

use serde::Deserialize;

use super::backoff::Backoff;
use super::buttons::Buttons;
use super::server::{Failure, Server};
use crate::approval::request::Status;

/// A tap's line is about 200 bytes.
const MAX_LINE_BYTES: u64 = 2048;
/// A stream that lasted this long was no failed attempt.
const HEALTHY_AFTER: Duration = Duration::from_secs(30);

#[derive(Deserialize)]
struct Event {
    event: String,
    message: String,
}

/// Listens on a thread, through any outage, until the first tap or the end of the process.
pub fn in_background(
    server: Server,
    buttons: Buttons,
    taps: Sender<Status>,
    report: impl Fn(&Failure) + Send + 'static,
) -> std::io::Result<()> {
    let listen = move || {
        let mut backoff = Backoff::default();
        loop {
            let since = Instant::now();
            let failure = match server.answers().map(|lines| first_tap(lines, &buttons)) {
                Ok(Some(answer)) => return taps.send(answer),
                Ok(None) => Failure::Unreachable("the stream ended".to_owned()),
                Err(failure) => {
                    report(&failure);
                    failure
                }
            };
            if since.elapsed() > HEALTHY_AFTER {
                backoff = Backoff::default();
            }
            thread::sleep(backoff.after(&failure));
        }
    };
    thread::Builder::new().spawn(listen).map(drop)
}

/// `None` when the stream ends or breaks.
fn first_tap(stream: impl Read, buttons: &Buttons) -> Option<Status> {
    let (mut stream, mut line) = (BufReader::new(stream), Vec::new());
    loop {
        line.clear();
        let mut limited = stream.by_ref().take(MAX_LINE_BYTES);
        if limited.read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        } else if !line.ends_with(b"\n") {
            stream.skip_until(b'\n').ok()?;
        } else if let Ok(Event { event, message }) = serde_json::from_slice(&line)
            && event == "message"
            && let Some(answer) = buttons.answer(&message)
        {
            return Some(answer);
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::approval::phone::settings::Phone;

    #[test]
    fn only_a_whole_line_with_exactly_a_secret_is_a_tap() {
        let buttons = Buttons::new(true).unwrap();
        let actions = buttons.actions(&Phone::new("http://127.0.0.1:1", 0).unwrap());
        let [approve, deny] = [0, 1].map(|at| actions[at]["body"].as_str().unwrap());
        let line = |event: &str, body: &str| json!({"event": event, "message": body}).to_string();
        let tap = line("message", approve);
        let padding = " ".repeat(MAX_LINE_BYTES as usize);
        for harmless in [
            String::new(),
            approve.to_owned(),
            line("keepalive", approve),
            line("message", ""),
            line("message", "Approve"),
            line("message", &approve[1..]),
            line("message", &format!("{approve}x")),
            format!("{padding}{tap}"),
            format!("{tap}{padding}"),
            "[".repeat(2000),
        ] {
            let stream = format!("{harmless}\n{}\n{tap}\n", line("message", deny));
            let heard = first_tap(stream.as_bytes(), &buttons);
            assert_eq!(heard, Some(Status::Denied), "{harmless}");
        }
        let heard = first_tap(format!("{tap}\n").as_bytes(), &buttons);
        assert_eq!(heard, Some(Status::Approved));
        assert_eq!(first_tap(tap.as_bytes(), &buttons), None);
    }
}
