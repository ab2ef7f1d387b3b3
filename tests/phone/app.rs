//! What the ntfy app does: it reads a topic, and makes the request that a button describes.

use serde_json::Value as Json;
use ureq::{Agent, RequestBuilder};

use crate::world::*;

pub const SETTINGS: &str = ".config/cedar-gate/phone.json";

pub struct App {
    pub server: String,
    pub topic: String,
    pub token: Option<String>,
}

fn agent() -> Agent {
    let config = Agent::config_builder().proxy(None);
    config.http_status_as_error(false).build().new_agent()
}

fn signed<B>(request: RequestBuilder<B>, authorization: Option<&str>) -> RequestBuilder<B> {
    match authorization {
        Some(value) => request.header("Authorization", value),
        None => request,
    }
}

pub fn post(url: &str, authorization: Option<&str>, body: &str) -> u16 {
    assert!(url.starts_with("http://127.0.0.1:"), "{url}");
    let sent = signed(agent().post(url), authorization).send(body);
    sent.unwrap().status().as_u16()
}

pub fn labels(push: &Json) -> Vec<&str> {
    let actions = push["actions"].as_array().into_iter().flatten();
    actions.map(|it| it["label"].as_str().unwrap()).collect()
}

pub fn button<'a>(push: &'a Json, label: &str) -> &'a Json {
    let mut actions = push["actions"].as_array().unwrap().iter();
    actions.find(|action| action["label"] == label).unwrap()
}

#[track_caller]
pub fn tap(push: &Json, label: &str) {
    let button = button(push, label);
    assert_eq!(button["action"], "http");
    let (url, body) = (button["url"].as_str(), button["body"].as_str());
    let authorization = button["headers"]["Authorization"].as_str();
    assert_eq!(post(url.unwrap(), authorization, body.unwrap()), 200);
}

impl App {
    /// Sets the gate up to push at once.
    pub fn subscribed(world: &World, server: &str, options: &[&str]) -> App {
        let setup = ["phone", "setup", "--server", server, "--after", "0"];
        let printed = world.json(&[&setup, options].concat());
        App {
            server: server.to_owned(),
            topic: printed["topic"].as_str().unwrap().to_owned(),
            token: None,
        }
    }

    /// An error is the status of a refusal.
    pub fn read(&self) -> Result<Vec<Json>, u16> {
        let url = format!("{}/{}/json?poll=1", self.server, self.topic);
        let bearer = self.token.as_ref().map(|token| format!("Bearer {token}"));
        let mut reply = signed(agent().get(url), bearer.as_deref()).call().unwrap();
        if !reply.status().is_success() {
            return Err(reply.status().as_u16());
        }
        let text = reply.body_mut().read_to_string().unwrap();
        let messages = text.lines().map(|line| serde_json::from_str(line).unwrap());
        Ok(messages.collect())
    }

    pub fn messages(&self) -> Vec<Json> {
        self.read().unwrap()
    }

    /// Waits for a message whose title has this.
    #[track_caller]
    pub fn titled(&self, part: &str) -> Json {
        let has_it = |message: &Json| message["title"].as_str().unwrap().contains(part);
        eventually(|| self.messages().into_iter().find(has_it))
    }
}
