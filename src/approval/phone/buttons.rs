//! The buttons of one push. Each has a secret of its own, which lives only in the memory of the hook that waits: it
//! answers no other request, and nothing once the hook has gone.

use anyhow::Result;
use serde_json::{Value as Json, json};

use super::settings::{Phone, random_word};
use crate::approval::request::Status;

const APPROVE: (&str, Status) = ("Approve", Status::Approved);
const DENY: (&str, Status) = ("Deny", Status::Denied);

#[derive(Clone)]
struct Button {
    label: &'static str,
    answer: Status,
    secret: String,
}

#[derive(Clone)]
pub struct Buttons(Vec<Button>);

impl Buttons {
    pub fn new(may_approve: bool) -> Result<Buttons> {
        let offered = may_approve.then_some(APPROVE).into_iter().chain([DENY]);
        let button = |(label, answer)| {
            random_word().map(|secret| Button {
                label,
                answer,
                secret,
            })
        };
        offered.map(button).collect::<Result<_>>().map(Buttons)
    }

    pub fn actions(&self, phone: &Phone) -> Vec<Json> {
        let action = |button: &Button| {
            let mut action = json!({
                "action": "http",
                "label": button.label,
                "url": format!("{}/{}", phone.server, phone.answer_topic),
                "method": "POST",
                "body": button.secret,
                "clear": true,
            });
            if let Some((fields, token)) = action.as_object_mut().zip(phone.button_token.as_ref()) {
                let headers = json!({"Authorization": format!("Bearer {token}")});
                fields.insert("headers".to_owned(), headers);
            }
            action
        };
        self.0.iter().map(action).collect()
    }

    /// What a message on the answer topic means, if anything.
    pub fn answer(&self, body: &str) -> Option<Status> {
        let tapped = self.0.iter().find(|button| button.secret == body);
        tapped.map(|button| button.answer)
    }
}
