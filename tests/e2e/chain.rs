//! The log's chain, and `log --verify`.

use std::fs::{self, File};
use std::time::Duration;

use serde_json::{Value as Json, json};
use sha2::{Digest, Sha256};

use crate::world::*;

fn deny(world: &World, times: usize) {
    for _ in 0..times {
        world
            .hook(&[], world.bash("rm -rf /"))
            .denies(&["rm_slash"]);
    }
}

fn lines(world: &World, name: &str) -> Vec<String> {
    let text = fs::read_to_string(world.state(name)).unwrap();
    text.lines().map(|line| format!("{line}\n")).collect()
}

fn verify(world: &World) -> Ran {
    world.run(&["log", "--verify"])
}

/// Without the gate's own verifier.
fn assert_chained(lines: &[String]) {
    for pair in lines.windows(2) {
        let [before, line] =
            [&pair[0], &pair[1]].map(|it| serde_json::from_str::<Json>(it).unwrap());
        let hash: String = Sha256::digest(pair[0].trim_end())
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        assert_eq!(
            json!([line["seq"], line["prev"]]),
            json!([before["seq"].as_u64().unwrap_or(0) + 1, hash])
        );
    }
}

#[test]
fn a_line_that_is_removed_edited_moved_or_added_is_found() {
    let world = World::new();
    deny(&world, 4);
    let all = lines(&world, "audit.jsonl");
    assert_chained(&all);
    let first = &world.json(&["log"])[0];
    let machine = finish(start(&mut world.program("uname", &["-n"]), "")).out;
    assert_eq!(
        json!([first["machine"], first["gate_version"], first["seq"]]),
        json!([machine.trim(), env!("CARGO_PKG_VERSION"), 1])
    );
    assert_has(&verify(&world).ok().out, &["seq 1 to 4", "audit.jsonl:1"]);

    let [a, b, c, d] = [0, 1, 2, 3].map(|at| all[at].as_str());
    let (edited, unchained) = (b.replace("rm -rf", "ls -rf"), b.replace("\"seq\"", "\"x\""));
    for (lines, fault) in [
        (vec![a, c, d], "a gap before"),
        (vec![b, c, d], "starts at seq 2"),
        (vec![a, &edited, c, d], "an edit at"),
        (vec![a, c, b, d], "out of order"),
        (vec![a, b, b, c, d], "out of order"),
        (vec![a, b, c, d, &unchained], "outside the chain"),
        (vec![a, b, c, &d[..40]], "not a line of the log"),
    ] {
        fs::write(world.state("audit.jsonl"), lines.concat()).unwrap();
        verify(&world).fails(&[fault]);
    }
}

#[test]
fn it_begins_after_the_lines_of_an_earlier_release() {
    let world = World::new();
    world.open_sample("1");
    assert_has(
        &verify(&world).ok().out,
        &["4 lines from before", "No chain begins yet"],
    );
    deny(&world, 2);
    assert_has(
        &verify(&world).ok().out,
        &["4 lines from before", "begins at", "audit.jsonl:5"],
    );
    assert_chained(&lines(&world, "audit.jsonl")[3..]);
    assert_eq!(world.json(&["log"]).as_array().unwrap().len(), 6);
}

#[test]
fn a_stored_chain_goes_on_with_what_was_spooled() {
    let world = World::new();
    world.open_sample("log-2");
    deny(&world, 1);
    assert_eq!(world.json(&["log", "--verify"])["chains"][0]["last_seq"], 5);
    assert_eq!(world.json(&["status"])["observed"][0]["rule_id"], "zap");
}

#[test]
fn it_holds_across_rotation_and_when_the_oldest_file_has_gone() {
    let world = World::new();
    world.open_sample("1");
    // Just under the size at which the log rotates.
    let old = lines(&world, "audit.jsonl").remove(0);
    fs::write(
        world.state("audit.jsonl"),
        old.repeat(((5 << 20) - 1000) / old.len()),
    )
    .unwrap();
    deny(&world, 8);
    let (older, current) = (lines(&world, "audit.1.jsonl"), lines(&world, "audit.jsonl"));
    assert_chained(&[&older[older.len() - 2..], &current].concat());
    assert_has(&verify(&world).ok().out, &["seq 1 to 8", "audit.1.jsonl"]);

    fs::write(
        world.state("audit.1.jsonl"),
        older[..older.len() - 1].concat(),
    )
    .unwrap();
    verify(&world).fails(&["a gap before", "audit.jsonl:1"]);
    fs::remove_file(world.state("audit.1.jsonl")).unwrap();
    assert_has(&verify(&world).ok().out, &[" to 8", "audit.jsonl:1"]);
}

#[test]
fn a_busy_lock_costs_no_verdict_and_no_entry() {
    let world = World::new();
    deny(&world, 1);
    let busy = gate_files::lock::acquire(
        File::open(world.state("audit.lock")).unwrap(),
        Duration::ZERO,
    );
    deny(&world, 2);
    assert_eq!(lines(&world, "audit.jsonl").len(), 1);
    drop(busy.unwrap());
    assert_has(&verify(&world).ok().out, &["seq 1 to 3"]);
}

#[test]
fn collected_lines_verify_in_any_order_and_twice() {
    let worlds = [World::new(), World::new()];
    let mut all = Vec::new();
    for world in &worlds {
        deny(world, 3);
        all.extend(
            lines(world, "audit.jsonl")
                .iter()
                .map(|it| format!(" {}\r\n", it.trim_end())),
        );
    }
    let verify = |order: &[usize]| {
        worlds[0].write(
            "project/all.jsonl",
            order.iter().map(|at| all[*at].as_str()).collect::<String>(),
        );
        worlds[0].run(&["log", "--json", "--verify", "all.jsonl"])
    };
    assert_eq!(
        verify(&[0, 4, 2, 1, 1, 5]).ok().json()["chains"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
    verify(&[0, 3, 1, 2, 5]).fails(&["a gap before all.jsonl:5"]);
    verify(&[]).fails(&["no chained line"]);
}
