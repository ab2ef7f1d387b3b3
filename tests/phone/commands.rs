//! `phone setup`, `test`, `status` and `off`.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use serde_json::json;

use crate::app::*;
use crate::mock::{Mock, Mood};
use crate::world::*;

#[test]
fn setup_stores_new_private_topics_and_sends_nothing() {
    let (world, mock) = (World::new(), Mock::start());
    let setup = ["phone", "setup", "--server", &mock.url];
    let first = world.json(&setup);
    assert_eq!(first, json!({"server": mock.url, "topic": first["topic"]}));
    let file = world.home.join(SETTINGS);
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    assert_eq!(world.json(&["phone", "status"])["after_s"], 20);

    let kept = world.json(&["phone", "setup", "--keep-topics", "--after", "5"]);
    assert_eq!(kept, first);
    assert_eq!(world.json(&["phone", "status"])["after_s"], 5);
    assert_ne!(world.json(&setup), first);

    let screen = world.run(&setup).ok().out;
    assert_has(&screen, &["█▀", "cedar-ask-", &mock.url]);
    assert!(screen.lines().count() < 24, "{screen}");
    assert!(!world.run(&["phone", "status"]).out.contains("cedar-ask"));
    assert!(mock.seen().requests.is_empty());

    fs::set_permissions(file, Permissions::from_mode(0o644)).unwrap();
    world.run(&["phone", "test"]).fails(&["other users"]);
    world.run(&["phone", "off"]).ok();
    world.run(&["phone", "off"]).ok();
    world.run(&["phone", "test"]).fails(&["no phone is set up"]);
}

#[test]
fn a_bad_setup_leaves_the_earlier_one() {
    let (world, mock) = (World::new(), Mock::start());
    App::subscribed(&world, &mock.url, &[]);
    let before = world.read(SETTINGS);
    world.write("project/one", "tk_one\n");
    world.write("project/empty", "");
    let twice = ["--token-file", "one", "--button-token-file", "one"];
    for (options, expected) in [
        (&["--token-file", "absent"][..], "cannot read a token"),
        (&["--token-file", "empty"], "one word"),
        (&twice, "a token of their own"),
    ] {
        let setup = [&["phone", "setup", "--server", &mock.url], options].concat();
        world.run(&setup).fails(&[expected]);
    }
    let with_topic = format!("{}/topic", mock.url);
    let setup = ["phone", "setup", "--server", &with_topic];
    world.run(&setup).fails(&["no topic or path"]);
    assert_eq!(world.read(SETTINGS), before);
}

#[test]
fn a_test_reports_the_tap_or_the_failure() {
    let (world, mock) = (World::new(), Mock::start());
    let app = App::subscribed(&world, &mock.url, &[]);
    let waiting = start(&mut world.gate(&["phone", "test", "--wait", "90"]), "");
    tap(&app.titled("a test"), "Deny");
    let printed = finish(waiting).ok().out;
    assert_has(&printed, &["Anyone who knows", "arrived: denied"]);
    let untapped = world.run(&["phone", "test", "--wait", "1"]);
    untapped.fails(&["no tap arrived"]);

    mock.seen().mood = Mood::Refusing(403);
    let refused = world.run(&["phone", "test"]);
    refused.fails(&["cannot push", "403", "access token"]);
}

#[test]
fn a_server_without_tls_is_reached_through_the_proxy_of_setup() {
    let (world, server, proxy) = (World::new(), Mock::start(), Mock::start());
    let set_up_with = |address: &str| {
        let mut setup = world.gate(&["phone", "setup", "--server", &server.url]);
        finish(start(setup.env("http_proxy", address), "")).ok();
    };
    set_up_with(&proxy.url);
    world.run(&["phone", "test"]).ok();
    assert!(!proxy.times_of("CONNECT 127.0.0.1:").is_empty());

    set_up_with(&proxy.url.replace("http", "socks5"));
    world.run(&["phone", "test"]).fails(&["SOCKS"]);
    assert!(server.seen().requests.is_empty());
}
