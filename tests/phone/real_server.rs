//! Against a real ntfy.

use crate::app::*;
use crate::mock::{Mock, Mood};
use crate::ntfy::{Ntfy, free_address};
use crate::world::*;

const OTHER_PUSH: &str = "git push -f origin other";

fn with_a_phone() -> (World, Ntfy, App) {
    let (world, ntfy) = (World::new(), Ntfy::start(""));
    let app = App::subscribed(&world, &ntfy.url, &[]);
    (world, ntfy, app)
}

#[test]
#[ignore = "needs ntfy"]
fn of_two_waiters_one_is_approved_and_one_denied() {
    let (world, _ntfy, app) = with_a_phone();
    let [mut first, second] = [PUSH, OTHER_PUSH].map(|call| world.hold(&world.bash(call)));
    tap(&app.titled(&second.id), "Approve");
    assert!(second.end().is_approved());
    app.titled("Approved: ");
    first.keeps_waiting();
    tap(&app.titled(&first.id), "Deny");
    first.end().denies(&[]);
    app.titled("Denied: ");
}

#[test]
#[ignore = "needs ntfy"]
fn a_replayed_tap_does_not_answer_the_same_call_again() {
    let (world, _ntfy, app) = with_a_phone();
    let first = world.hold(&world.bash(PUSH));
    let old = app.titled(&first.id);
    tap(&old, "Approve");
    assert!(first.end().is_approved());

    let mut second = world.hold(&world.bash(PUSH));
    let new = app.titled(&second.id);
    tap(&old, "Approve");
    second.keeps_waiting();
    tap(&new, "Deny");
    second.end().denies(&[]);
}

#[test]
#[ignore = "needs ntfy"]
fn a_restart_loses_neither_a_tap_nor_a_push() {
    let (world, mut ntfy, app) = with_a_phone();
    let mut before = world.hold(&world.bash(PUSH));
    let push = app.titled(&before.id);
    ntfy.stop();
    let during = world.hold(&world.bash(OTHER_PUSH));
    before.keeps_waiting();
    // Stopped, the hook cannot be listening again when the tap arrives.
    signal("STOP", before.child.id());
    ntfy.resume();
    tap(&push, "Approve");
    signal("CONT", before.child.id());
    assert!(before.end().is_approved());
    tap(&app.titled(&during.id), "Approve");
    assert!(during.end().is_approved());
}

#[test]
#[ignore = "needs ntfy"]
fn with_accounts_the_gates_own_tokens_cannot_approve() {
    let world = World::new();
    let ntfy = Ntfy::start("auth-file: users.db\nauth-default-access: deny-all\n");
    let (asks, taps) = ("cedar-ask-*", "cedar-tap-*");
    let gate = ntfy.account("gate", &[(asks, "write-only"), (taps, "read-only")]);
    let buttons = ntfy.account("button", &[(taps, "write-only")]);
    let person = ntfy.account("me", &[(asks, "read-only")]);
    world.write("project/gate", &gate);
    world.write("project/button", &buttons);
    let tokens = ["--token-file", "gate", "--button-token-file", "button"];

    App::subscribed(&world, &ntfy.url, &[]);
    world.run(&["phone", "test"]).fails(&["cannot push", "403"]);
    App::subscribed(&world, &ntfy.url, &tokens[..2]);
    world.run(&["phone", "test"]).fails(&["a button", "403"]);
    let mut app = App::subscribed(&world, &ntfy.url, &tokens);
    assert_eq!(world.json(&["phone", "test"])["readers"], "other_accounts");

    let held = world.hold(&world.bash(PUSH));
    for token in [None, Some(gate.clone()), Some(buttons)] {
        app.token = token;
        assert_eq!(app.read(), Err(403));
    }
    app.token = Some(person);
    let push = app.titled(&held.id);
    assert!(!push.to_string().contains(&gate));
    let [url, secret] = ["url", "body"].map(|key| button(&push, "Deny")[key].as_str().unwrap());
    assert_eq!(post(url, None, secret), 403);
    tap(&push, "Approve");
    assert!(held.end().is_approved());
}

#[test]
#[ignore = "needs ntfy and openssl"]
fn tls_trusts_the_certificates_of_setup_and_goes_through_the_proxy() {
    let world = World::new();
    let certify = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test \
        -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE -keyout key.pem -out own.pem";
    finish(start(&mut world.shell(certify), "")).ok();
    let (address, project) = (free_address(), world.project.display());
    let _ntfy = Ntfy::start(&format!(
        "listen-https: {address}\nkey-file: {project}/key.pem\ncert-file: {project}/own.pem\n"
    ));
    eventually(|| std::net::TcpStream::connect(&address).ok());
    let with = |variable: &str, value: &str, args: &[&str]| {
        finish(start(world.gate(args).env(variable, value), ""))
    };
    let server = format!("https://{address}");
    let (setup, test) = (["phone", "setup", "--server", &server], ["phone", "test"]);

    world.run(&setup).ok();
    world.run(&test).fails(&["certificate"]);
    with("SSL_CERT_FILE", "own.pem", &test).fails(&["certificate"]);
    with("SSL_CERT_FILE", "own.pem", &setup).ok();
    world.run(&test).ok();

    let proxy = Mock::start();
    proxy.seen().mood = Mood::Refusing(407);
    with("HTTPS_PROXY", &proxy.url, &test).fails(&["407"]);
    assert_eq!(proxy.times_of(&format!("CONNECT {address}")).len(), 1);
}
