//! Many hooks, many answers and kills, all at once.

use std::fs;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use serde_json::{Value as Json, json};

use crate::world::*;

/// A hundred processes at once would starve a test that has a deadline to meet.
static PROCESSORS: Mutex<()> = Mutex::new(());

#[test]
fn a_hundred_hooks_each_get_their_own_answer() {
    let _alone = PROCESSORS.lock();
    let world = World::with(BLUEPRINT, "security:\n  approvalGateCap: 100\n");
    let hooks: Vec<_> = (0..100)
        .map(|n| {
            start(
                &mut world.gate(&["hook"]),
                world.bash(&format!("{PUSH}-{n}")),
            )
        })
        .collect();
    eventually(|| (world.requests().len() == 100).then_some(()));
    for request in world.json(&["pending"]).as_array().unwrap() {
        let (id, file) = (
            request["id"].as_str().unwrap(),
            request["file"].as_str().unwrap(),
        );
        let number: usize = request["command"]
            .as_str()
            .unwrap()
            .rsplit('-')
            .next()
            .unwrap()
            .parse()
            .unwrap();
        match number % 2 {
            0 => fs::write(
                file,
                fs::read_to_string(file)
                    .unwrap()
                    .replace("status: pending", "status: approved"),
            )
            .unwrap(),
            _ => drop(
                world
                    .run(&["deny", id, "--reason", &format!("number {number}.")])
                    .ok(),
            ),
        }
    }
    for (number, ran) in hooks.into_iter().map(finish).enumerate() {
        if number % 2 == 0 {
            assert!(ran.is_approved(), "{ran:?}")
        } else {
            ran.denies(&[&format!("number {number}.")])
        }
    }
}

#[test]
fn of_two_answers_at_once_exactly_one_stands() {
    let world = World::new();
    for round in 0..10 {
        let held = world.hold(&world.bash(&format!("{PUSH}{round}")));
        let mut commands = [
            vec!["approve", &held.id],
            vec!["deny", &held.id, "--reason", "no"],
        ];
        commands.rotate_left(round % 2);
        let mut won = commands
            .map(|args| start(&mut world.gate(&args), ""))
            .map(|answer| finish(answer).code == Some(0));
        won.rotate_left(round % 2);
        assert_ne!(won[0], won[1]);
        assert_eq!(held.end().is_approved(), won[0]);
    }
}

/// Whether `approve` succeeded, this long after a hook that waits `max_wait` seconds was started. The hook must agree.
fn approved_after(delay: Duration, max_wait: &str) -> bool {
    let (world, started) = (World::new(), Instant::now());
    let hook = start(
        &mut world.gate(&["hook", "--max-wait", max_wait]),
        world.bash(PUSH),
    );
    let log = || fs::read_to_string(world.state("audit.jsonl")).ok();
    eventually(|| log().filter(|log| log.contains("\"ask\"")));
    std::thread::sleep(delay.saturating_sub(started.elapsed()));
    let id = world.json(&["log"])[0]["request_id"]
        .as_str()
        .unwrap()
        .to_owned();
    let (answer, hook) = (world.run(&["approve", &id]), finish(hook));
    if answer.code == Some(0) {
        assert!(hook.is_approved(), "{hook:?}");
    } else {
        answer.fails(&["has timed out"]);
        hook.denies(&["timed out"]);
    }
    answer.code == Some(0)
}

#[test]
fn an_answer_against_the_deadline_either_stands_or_is_told_that_it_is_late() {
    let _alone = PROCESSORS.lock();
    assert!(approved_after(Duration::ZERO, "100"));
    assert!(!approved_after(Duration::from_secs(3), "0"));
    std::thread::scope(|scope| {
        for step in 0..8 {
            scope.spawn(move || approved_after(Duration::from_millis(900 + 20 * step), "1"));
        }
    });
}

#[test]
fn a_saved_answer_and_its_grant_stand_while_another_process_holds_the_lock() {
    let world = World::new();
    let [by_file, by_command] = [PUSH, "npm publish"].map(|call| world.hold(&world.bash(call)));
    let lock = fs::File::open(world.state("lock")).unwrap();
    lock.lock().unwrap();
    by_file.edit("scope: this_call", "scope: rule:force_push_any");
    by_file.edit("status: pending", "status: approved");
    assert!(by_file.end().is_approved());
    world.run(&["deny", "--reason", "not today"]).ok();
    by_command.end().denies(&["not today"]);
    assert_eq!(
        world.json(&["grants", "list"])[0]["scope"],
        "rule:force_push_any"
    );
    drop(lock);
    world
        .hook(&[], world.bash("git push -f origin other"))
        .passes();
    world
        .hook(&[], world.bash("npm publish"))
        .denies(&["the same call was denied", "not today"]);
}

#[test]
fn an_answer_that_was_saved_first_wins_over_a_command_and_the_deadline() {
    let _alone = PROCESSORS.lock();
    for second_answer in [true, false] {
        let world = World::new();
        let held = world.hold_with(
            &mut world.gate(&["hook", "--max-wait", "4"]),
            &world.bash(PUSH),
        );
        // By now the hook has let go of the state's lock.
        std::thread::sleep(Duration::from_millis(300));
        signal("STOP", held.child.id());
        held.edit("status: pending", "status: approved");
        if second_answer {
            world
                .run(&["deny"])
                .fails(&["already approved in its file"])
        } else {
            std::thread::sleep(Duration::from_secs(4))
        }
        signal("CONT", held.child.id());
        assert!(held.end().is_approved());
    }
}

#[test]
fn an_answer_that_was_saved_after_the_deadline_is_too_late() {
    let _alone = PROCESSORS.lock();
    let world = World::new();
    let held = world.hold_with(
        &mut world.gate(&["hook", "--max-wait", "3"]),
        &world.bash(PUSH),
    );
    signal("STOP", held.child.id());
    std::thread::sleep(Duration::from_millis(3200));
    held.edit("status: pending", "status: approved");
    signal("CONT", held.child.id());
    held.end().denies(&["timed out"]);
}

fn assert_no_file_is_half_written(world: &World) {
    for folder in ["waiting", "ended", "sessions"] {
        for file in fs::read_dir(world.state(folder)).into_iter().flatten() {
            assert_eq!(
                serde_json::from_slice::<Json>(&fs::read(file.unwrap().path()).unwrap()).unwrap()["version"],
                1
            );
        }
    }
    assert!(
        world
            .requests()
            .iter()
            .all(|file| fs::read_to_string(file).unwrap().ends_with("Z\"\n"))
    );
    assert_eq!(world.run(&["log"]).ok().err, "");
}

/// Three files are written to file a request and two to end it, and each write has a point before and after it.
#[test]
fn a_hook_killed_at_any_write_leaves_whole_files_and_no_approval() {
    for point in 0..10 {
        let world = World::new();
        let killed = finish(start(
            world
                .gate(&["hook", "--max-wait", "0"])
                .env("CEDAR_GATE_FAULT", format!("kill:{point}")),
            world.bash(PUSH),
        ));
        assert_eq!((killed.code, &*killed.out), (None, ""));
        assert_no_file_is_half_written(&world);
        world.run(&["approve"]).fails(&[]);
        world.hook(&[], world.bash(PUSH)).denies(&["timed out"]);
    }
}

#[test]
fn an_approver_killed_at_any_write_has_answered_or_not() {
    for (point, answered) in [(0, false), (1, true), (2, true), (3, true)] {
        let world = World::new();
        let mut held = world.hold(&world.bash(PUSH));
        let killed = finish(start(
            world
                .gate(&["approve", "--scope", "all_session"])
                .env("CEDAR_GATE_FAULT", format!("kill:{point}")),
            "",
        ));
        assert_eq!(killed.code, None);
        if !answered {
            held.keeps_waiting();
            assert_eq!(world.json(&["grants", "list"]), json!([]));
            world.run(&["deny"]).ok();
        }
        assert_eq!(held.end().is_approved(), answered);
        assert_no_file_is_half_written(&world);
    }
}

#[test]
#[ignore = "starts 1,000 processes"]
fn a_thousand_hooks_at_once_write_one_chain() {
    let _alone = PROCESSORS.lock();
    let world = World::new();
    world.write("call.json", world.bash("rm -rf /"));
    // All wait at a FIFO, until the shell opens its other end.
    let script = "mkfifo ~/go; i=0; while [ $((i += 1)) -le 1000 ]; do (: <~/go; exec \"$0\" hook <~/call.json) & done; exec 3>~/go; wait";
    let ran = finish(start(&mut world.shell(script), "")).ok();
    assert_eq!(ran.out.matches("Rule rm_slash matched").count(), 1000);
    let verified = world.json(&["log", "--verify"]);
    assert_eq!(verified["chains"][0]["last_seq"], 1000);
}

#[test]
fn a_call_that_reaches_two_registrations_asks_once() {
    for answer in ["approve", "deny"] {
        let world = World::new();
        let mut call: Json = serde_json::from_str(&world.bash(PUSH)).unwrap();
        call["tool_use_id"] = json!("call_1");
        let mut first = world.hold(&call.to_string());
        let second = start(&mut world.gate(&["hook"]), call.to_string());
        first.keeps_waiting();
        world.run(&[answer]).ok();
        for ran in [first.end(), finish(second)] {
            assert_eq!(ran.is_approved(), answer == "approve", "{ran:?}");
        }
        let report = world.json(&["report"]);
        assert_eq!(
            json!([report["held"].as_array().unwrap().len(), report["refused"]]),
            json!([1, []])
        );
    }

    // A hook that starts after the approval gets it only where there is a second registration, and only once.
    let world = World::new();
    let call = world
        .bash(PUSH)
        .replacen('{', "{\"tool_use_id\": \"call_1\", ", 1);
    let held = world.hold(&call);
    world.run(&["approve"]).ok();
    held.end();
    world.hook(&[], &call).asks();
    world.run(&["install", "--host", "claude"]).ok();
    world
        .run(&["install", "--host", "claude", "--project"])
        .ok();
    world
        .hook(&[], call.replace("call_1", "call_2"))
        .denies(&["timed out"]);
    assert!(world.hook(&[], &call).is_approved());
    world.hook(&[], &call).denies(&["timed out"]);
}
