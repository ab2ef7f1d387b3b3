//! A waiting hook and its phone, against the mock.

use std::time::Duration;

use serde_json::{Value as Json, json};

use crate::app::*;
use crate::mock::{Mock, Mood};
use crate::world::*;

fn with_a_phone() -> (World, Mock, App) {
    let (world, mock) = (World::new(), Mock::start());
    let app = App::subscribed(&world, &mock.url, &[]);
    (world, mock, app)
}

fn hold(world: &World, branch: &str) -> Held {
    world.hold(&world.bash(&format!("git push -f origin {branch}")))
}

#[test]
fn a_tap_answers_is_confirmed_and_is_logged() {
    for (label, confirmation) in [("Approve", "Approved"), ("Deny", "Denied")] {
        let (world, _mock, app) = with_a_phone();
        let held = hold(&world, "topic");
        let (id, push) = (held.id.clone(), app.titled(&held.id));
        assert_eq!(labels(&push), ["Approve", "Deny"]);
        assert_has(push["message"].as_str().unwrap(), &["rule ", PUSH]);
        tap(&push, label);
        assert_eq!(held.end().is_approved(), label == "Approve");
        assert!(labels(&app.titled(&format!("{confirmation}: {id}"))).is_empty());
        assert_has(&world.read(&format!("{STATE}/audit.jsonl")), &["\"phone\""]);
    }
}

#[test]
fn nothing_is_sent_for_a_passing_call_or_a_prompt_answer() {
    let (world, mock, _app) = with_a_phone();
    world.hook(&[], world.bash("ls")).passes();
    let later = ["phone", "setup", "--server", &mock.url, "--after", "90"];
    world.run(&later).ok();
    let mut held = hold(&world, "topic");
    held.keeps_waiting();
    world.run(&["approve"]).ok();
    assert!(held.end().is_approved());
    assert!(mock.seen().requests.is_empty());
}

#[test]
fn an_answer_at_the_desk_replaces_the_push() {
    let (world, _mock, app) = with_a_phone();
    let held = hold(&world, "topic");
    let push = app.titled(&held.id);
    world.run(&["deny"]).ok();
    tap(&push, "Approve");
    assert!(!held.end().is_approved());
    let notice = app.titled("Denied at the desk");
    assert_eq!(notice["sequence_id"], push["sequence_id"]);
}

#[test]
fn forged_and_oversized_messages_do_nothing() {
    let (world, _mock, app) = with_a_phone();
    let mut held = hold(&world, "topic");
    let push = app.titled(&held.id);
    let approve = button(&push, "Approve");
    let [url, secret] = ["url", "body"].map(|key| approve[key].as_str().unwrap());
    for forged in [
        "approve".to_owned(),
        held.id.clone(),
        json!({"id": held.id, "status": "approved"}).to_string(),
        secret[1..].to_owned(),
        format!("{secret}{}", " ".repeat(1 << 20)),
    ] {
        assert_eq!(post(url, None, &forged), 200);
    }
    held.keeps_waiting();
    let search = format!("grep -r {secret} \"$HOME\"");
    assert_eq!(finish(start(&mut world.shell(&search), "")).code, Some(1));
    tap(&push, "Deny");
    tap(&push, "Approve");
    assert!(!held.end().is_approved());
}

#[test]
fn a_late_tap_does_nothing() {
    let (world, _mock, app) = with_a_phone();
    let call = world.bash(PUSH);
    let held = world.hold_with(&mut world.gate(&["hook", "--max-wait", "4"]), &call);
    let push = app.titled(&held.id);
    held.end().asks();
    app.titled("Timed out");
    tap(&push, "Approve");
    assert!(!world.hook(&[], &call).is_approved());
}

#[test]
fn a_shortened_call_can_only_be_denied() {
    let (world, _mock, app) = with_a_phone();
    let held = hold(&world, &format!("topic; echo {}", "word ".repeat(900)));
    let push = app.titled(&held.id);
    assert_eq!(labels(&push), ["Deny"]);
    assert!(push.to_string().len() < 1500);
    tap(&push, "Deny");
    assert!(!held.end().is_approved());
}

#[test]
fn a_push_holds_no_secret() {
    let (world, _mock, app) = with_a_phone();
    let secret = "hunter2hunter2";
    let write = json!({"file_path": ".env", "content": format!("DB={secret}\n")});
    for call in [
        world.bash(&format!("API_TOKEN={secret} {PUSH}")),
        world.call("one", "Write", write),
    ] {
        let held = world.hold(&call);
        let push = app.titled(&held.id).to_string();
        held.kill();
        assert!(!push.contains(secret), "{push}");
    }
}

#[test]
fn a_tap_during_an_outage_is_heard_after_it() {
    let (world, mock, app) = with_a_phone();
    let mut held = hold(&world, "topic");
    let push = app.titled(&held.id);
    mock.seen().mood = Mood::NotStreaming;
    tap(&push, "Approve");
    held.keeps_waiting();
    mock.seen().mood = Mood::Working;
    assert!(held.end().is_approved());
}

#[test]
fn a_server_over_its_limit_is_left_alone_and_then_tried_again() {
    let (world, mock, app) = with_a_phone();
    mock.seen().mood = Mood::Refusing(429);
    let held = hold(&world, "topic");
    let status = || world.run(&["phone", "status"]).out;
    eventually(|| status().contains("429").then_some(()));
    eventually(|| mock.times_of("POST").pop());
    mock.seen().mood = Mood::Working;
    tap(&app.titled(&held.id), "Approve");
    assert!(held.end().is_approved());
    let pushes = mock.times_of("POST");
    assert!(pushes[1] - pushes[0] >= Duration::from_secs(5));
}

#[test]
fn a_broken_server_decides_nothing() {
    let refusals = [302, 403, 500].map(Mood::Refusing);
    for mood in [[Mood::HangingUp, Mood::Silent, Mood::Babbling], refusals].concat() {
        let (world, mock, _app) = with_a_phone();
        mock.seen().mood = mood;
        let mut held = hold(&world, "topic");
        eventually(|| mock.times_of("POST").pop());
        held.keeps_waiting();
        world.run(&["approve"]).ok();
        assert!(held.end().is_approved());
    }
}

#[test]
fn damaged_settings_decide_nothing() {
    let (world, _mock, _app) = with_a_phone();
    world.write(SETTINGS, "{");
    let mut held = hold(&world, "topic");
    held.keeps_waiting();
    world.run(&["approve"]).ok();
    assert!(held.end().is_approved());
    world.run(&["phone", "test"]).fails(&["damaged"]);
}

#[test]
fn turning_the_phone_off_disarms_the_buttons_that_were_sent() {
    let (world, _mock, app) = with_a_phone();
    let mut held = hold(&world, "topic");
    let push = app.titled(&held.id);
    world.run(&["phone", "off"]).ok();
    tap(&push, "Approve");
    held.keeps_waiting();
    held.kill();
}

#[test]
fn a_crowd_is_announced_once_and_comes_three_at_a_time() {
    let (world, _mock, app) = with_a_phone();
    let crowd: Vec<Held> = (0..6).map(|n| hold(&world, &format!("t{n}"))).collect();
    let pushes = || -> Vec<Json> {
        let messages = app.messages().into_iter();
        messages.filter(|it| !labels(it).is_empty()).collect()
    };
    app.titled("requests are waiting");
    assert_eq!(pushes().len(), 3);
    for answered in 0..crowd.len() {
        tap(&eventually(|| pushes().get(answered).cloned()), "Approve");
    }
    for held in crowd {
        assert!(held.end().is_approved());
    }
    let messages = app.messages().into_iter();
    let summaries = messages.filter(|it| it["sequence_id"] == "summary");
    assert_eq!(summaries.count(), 1);
}

#[test]
fn a_hooks_environment_can_neither_supply_settings_nor_read_pushes() {
    let (world, _mock, app) = with_a_phone();
    let (other_world, other, _other_app) = with_a_phone();
    let mut hook = world.gate(&["hook", "--max-wait", "100"]);
    hook.env("XDG_CONFIG_HOME", other_world.home.join(".config"));
    hook.env("http_proxy", &other.url);
    hook.env("ALL_PROXY", &other.url);
    let held = world.hold_with(&mut hook, &world.bash(PUSH));
    app.titled(&held.id);
    held.kill();
    assert!(other.seen().requests.is_empty());
}
