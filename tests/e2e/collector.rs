//! The recipe in `docs/teams.md`, with two homes and the real rsyslog at both ends, on loopback.

use std::fs;
use std::net::{TcpListener, TcpStream};
use std::process::Child;

use crate::docs::examples;
use crate::world::*;

struct Rsyslog(Child);

impl Drop for Rsyslog {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

/// Starts the recipe that loads this module.
fn rsyslog(world: &World, module: &str, port: u16) -> Rsyslog {
    let home = world.home.display();
    let recipe = examples("rsyslog")
        .into_iter()
        .find(|it| it.contains(module))
        .unwrap();
    let recipe = recipe
        .replace("/home/", &format!("{home}/homes/"))
        .replace("/var/log/", &format!("{home}/"))
        .replace("logs.example.com", "127.0.0.1")
        .replace(
            "input(type=\"imtcp\"",
            "input(type=\"imtcp\" address=\"127.0.0.1\"",
        )
        .replace("10514", &port.to_string());
    let file = world.write(
        &format!("{module}.conf"),
        format!("global(workDirectory=\"{home}\")\n{recipe}"),
    );
    let arguments = ["-n", "-iNONE", "-f", file.to_str().unwrap()];
    Rsyslog(
        world
            .program("/usr/sbin/rsyslogd", &arguments)
            .spawn()
            .unwrap(),
    )
}

#[test]
#[ignore = "needs rsyslog"]
fn the_collected_lines_verify_and_outlive_an_edit() {
    let world = World::new();
    let deny = |user: &str, note: &str| {
        let mut hook = world.gate(&["hook"]);
        hook.env("HOME", world.home.join("homes").join(user));
        finish(start(&mut hook, world.bash(&format!("rm -rf / # {note}")))).denies(&["rm_slash"]);
    };
    for user in ["one", "two"] {
        deny(user, "before the shipping starts");
    }
    let port = TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap()
        .port();
    let _collector = rsyslog(&world, "imtcp", port);
    eventually(|| TcpStream::connect(("127.0.0.1", port)).ok());
    let _shipper = rsyslog(&world, "imfile", port);
    for note in ["größer \"x\"\t\\", &"長".repeat(9000)] {
        for user in ["one", "two"] {
            deny(user, note);
        }
    }

    let collected = world.home.join("cedar-gate.jsonl");
    let read = || fs::read_to_string(&collected).ok();
    let text = eventually(|| read().filter(|text| text.matches('\n').count() >= 6));
    let verify = || world.run(&["log", "--verify", collected.to_str().unwrap()]);
    assert_eq!(verify().ok().out.matches("seq 1 to 3").count(), 2);
    fs::write(&collected, text.replacen("größer", "kleiner", 1)).unwrap();
    verify().fails(&["an edit at"]);
}
